% Problem : Everyone loves someone, but no one need be loved by all
% Status  : CounterSatisfiable
% English : A universal quantifier cannot be moved inside an existential one.

fof(everyone_loves_someone, axiom, ![X]: ?[Y]: loves(X, Y)).

fof(someone_is_loved_by_all, conjecture, ?[Y]: ![X]: loves(X, Y)).
