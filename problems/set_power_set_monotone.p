% Problem : Power sets preserve and reflect inclusion
% Status  : Theorem
% English : One set is included in another exactly when its power set is included in the
%           other's.

fof(subset, definition, ![A, B]: (subset(A, B) <=> ![X]: (member(X, A) => member(X, B)))).
fof(power_set, definition, ![A, X]: (member(X, power_set(A)) <=> subset(X, A))).

fof(monotone, conjecture, ![A, B]: (subset(A, B) <=> subset(power_set(A), power_set(B)))).
