% Problem : Cantor's theorem
% Status  : Theorem
% English : No function maps a set onto its power set, given that the diagonal set exists.

fof(subset, definition, ![A, B]: (subset(A, B) <=> ![X]: (member(X, A) => member(X, B)))).
fof(power_set, definition, ![A, X]: (member(X, power_set(A)) <=> subset(X, A))).
fof(diagonal, axiom,
    ![F, A]: ?[D]: ![X]: (member(X, D) <=> (member(X, A) & ~member(X, apply(F, X))))).

fof(no_surjection, conjecture,
    ~?[F, A]: ![Y]: (member(Y, power_set(A)) => ?[X]: (member(X, A) & apply(F, X) = Y))).
