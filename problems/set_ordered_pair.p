% Problem : Kuratowski's ordered pair
% Status  : Theorem
% English : The set {{a}, {a, b}} determines both a and b.

fof(pair, definition, ![A, B, X]: (member(X, pair(A, B)) <=> (X = A | X = B))).
fof(ordered_pair, definition, ![A, B]: ordered_pair(A, B) = pair(pair(A, A), pair(A, B))).

fof(injective, conjecture,
    ![A, B, C, D]: (ordered_pair(A, B) = ordered_pair(C, D) => (A = C & B = D))).
