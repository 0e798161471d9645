% Problem : A left identity is a right identity
% Status  : Theorem
% English : The one-sided group axioms give the identity law on the other side.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(right_identity, conjecture, ![X]: times(X, e) = X).
