% Problem : The barber paradox
% Status  : Unsatisfiable
% English : No barber can shave exactly those who do not shave themselves.

fof(barber, axiom, ?[B]: ![X]: (shaves(B, X) <=> ~shaves(X, X))).
