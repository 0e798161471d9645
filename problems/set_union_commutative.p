% Problem : Union is commutative
% Status  : Theorem
% English : The union of two sets does not depend on their order.

fof(subset, definition, ![A, B]: (subset(A, B) <=> ![X]: (member(X, A) => member(X, B)))).
fof(union, definition, ![A, B, X]: (member(X, union(A, B)) <=> (member(X, A) | member(X, B)))).
fof(extensionality, axiom, ![A, B]: ((subset(A, B) & subset(B, A)) => A = B)).

fof(commutativity, conjecture, ![A, B]: union(A, B) = union(B, A)).
