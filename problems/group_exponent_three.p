% Problem : A commutator law in groups of exponent three
% Status  : Theorem
% English : If every cube is the identity, then [[x, y], y] is the identity.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(commutator, definition,
    ![X, Y]: commutator(X, Y) = times(inverse(X), times(inverse(Y), times(X, Y)))).
fof(cubes, hypothesis, ![X]: times(X, times(X, X)) = e).

fof(engel_law, conjecture, ![X, Y]: commutator(commutator(X, Y), Y) = e).
