% Problem : Subgroups of index two are normal
% Status  : Theorem
% English : If any two elements outside a subgroup lie in the same coset, then the subgroup is
%           closed under conjugation.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(subgroup, hypothesis, ![X, Y]: ((in_h(X) & in_h(Y)) => in_h(times(X, inverse(Y))))).
fof(index_two, hypothesis, ![X, Y]: ((~in_h(X) & ~in_h(Y)) => ?[Z]: (in_h(Z) & Y = times(X, Z)))).

fof(normal, conjecture, ![X, Y]: (in_h(Y) => in_h(times(X, times(Y, inverse(X)))))).
