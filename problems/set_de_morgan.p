% Problem : De Morgan's law for sets
% Status  : Theorem
% English : The complement of a union is the intersection of the complements.

fof(union, definition, ![A, B, X]: (member(X, union(A, B)) <=> (member(X, A) | member(X, B)))).
fof(intersection, definition,
    ![A, B, X]: (member(X, intersection(A, B)) <=> (member(X, A) & member(X, B)))).
fof(complement, definition, ![A, X]: (member(X, complement(A)) <=> ~member(X, A))).

fof(de_morgan, conjecture,
    ![A, B, X]: (member(X, complement(union(A, B)))
        <=> member(X, intersection(complement(A), complement(B))))).
