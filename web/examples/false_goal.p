% Everybody loves somebody. Is there somebody whom everybody loves?
% No: the result is a small world in which the axiom is true and the conjecture false.

fof(everybody_loves, axiom, ![X]: ?[Y]: loves(X, Y)).

fof(one_is_loved_by_all, conjecture, ?[Y]: ![X]: loves(X, Y)).
