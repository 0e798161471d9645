% Problem : No group is the union of two proper subgroups
% Status  : Theorem
% English : If two subgroups together cover a group, then one of them is the whole group.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(h_is_a_subgroup, hypothesis, ![X, Y]: ((in_h(X) & in_h(Y)) => in_h(times(X, inverse(Y))))).
fof(k_is_a_subgroup, hypothesis, ![X, Y]: ((in_k(X) & in_k(Y)) => in_k(times(X, inverse(Y))))).
fof(cover, hypothesis, ![X]: (in_h(X) | in_k(X))).

fof(one_is_everything, conjecture, (![X]: in_h(X)) | ![X]: in_k(X)).
