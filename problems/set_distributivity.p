% Problem : Intersection distributes over union
% Status  : Theorem
% English : The intersection of a set with a union has the same members as the union of the
%           intersections.

fof(union, definition, ![A, B, X]: (member(X, union(A, B)) <=> (member(X, A) | member(X, B)))).
fof(intersection, definition,
    ![A, B, X]: (member(X, intersection(A, B)) <=> (member(X, A) & member(X, B)))).

fof(distributivity, conjecture,
    ![A, B, C, X]: (member(X, intersection(A, union(B, C)))
        <=> member(X, union(intersection(A, B), intersection(A, C))))).
