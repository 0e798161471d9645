% Problem : Groups need not be abelian
% Status  : CounterSatisfiable
% English : The group axioms complete to a finite rewrite system, in which commutativity fails.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(commutativity, conjecture, ![X, Y]: times(X, Y) = times(Y, X)).
