% Problem : Homomorphisms preserve inverses
% Status  : Theorem
% English : A map of a group to itself that preserves products also preserves inverses.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(homomorphism, hypothesis, ![X, Y]: h(times(X, Y)) = times(h(X), h(Y))).

fof(inverses, conjecture, ![X]: h(inverse(X)) = inverse(h(X))).
