% Problem : Composition from S and K
% Status  : Theorem
% English : Some combination of S and K composes functions.

fof(s, axiom, ![X, Y, Z]: apply(apply(apply(s, X), Y), Z) = apply(apply(X, Z), apply(Y, Z))).
fof(k, axiom, ![X, Y]: apply(apply(k, X), Y) = X).

fof(composition, conjecture, ![F, G]: ?[H]: ![X]: apply(H, X) = apply(F, apply(G, X))).
