% Problem : Monoids need not be commutative
% Status  : CounterSatisfiable
% English : The monoid axioms are a complete rewrite system, in which commutativity fails.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(right_identity, axiom, ![X]: times(X, e) = X).

fof(commutativity, conjecture, ![X, Y]: times(X, Y) = times(Y, X)).
