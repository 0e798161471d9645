% Problem : Serial, symmetric and transitive gives reflexive
% Status  : Theorem
% English : A symmetric, transitive relation in which everything is related to something is
%           reflexive.

fof(symmetry, axiom, ![X, Y]: (related(X, Y) => related(Y, X))).
fof(transitivity, axiom, ![X, Y, Z]: ((related(X, Y) & related(Y, Z)) => related(X, Z))).
fof(seriality, axiom, ![X]: ?[Y]: related(X, Y)).

fof(reflexivity, conjecture, ![X]: related(X, X)).
