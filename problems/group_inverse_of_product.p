% Problem : The inverse of a product
% Status  : Theorem
% English : In a group, the inverse of a product is the product of the inverses, reversed.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(reversal, conjecture, ![X, Y]: inverse(times(X, Y)) = times(inverse(Y), inverse(X))).
