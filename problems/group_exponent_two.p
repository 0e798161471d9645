% Problem : Groups of exponent two are abelian
% Status  : Theorem
% English : A group in which every square is the identity is commutative.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(squares, hypothesis, ![X]: times(X, X) = e).

fof(commutativity, conjecture, ![X, Y]: times(X, Y) = times(Y, X)).
