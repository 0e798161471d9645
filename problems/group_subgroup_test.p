% Problem : The one-step subgroup test
% Status  : Theorem
% English : A subset that is closed under division is closed under products.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(closed_under_division, hypothesis,
    ![X, Y]: ((in_subset(X) & in_subset(Y)) => in_subset(times(X, inverse(Y))))).

fof(closed_under_products, conjecture,
    ![X, Y]: ((in_subset(X) & in_subset(Y)) => in_subset(times(X, Y)))).
