% Problem : There is no set of all sets
% Status  : Theorem
% English : Russell's argument: separating the members that do not contain themselves gives a
%           set that is left out.

fof(separation, axiom, ![A]: ?[B]: ![X]: (member(X, B) <=> (member(X, A) & ~member(X, X)))).

fof(no_universal_set, conjecture, ~?[U]: ![X]: member(X, U)).
