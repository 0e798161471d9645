% Problem : Reversing a list
% Status  : Theorem
% English : The equations for append and reverse find the list whose reversal is given.

fof(append_nil, axiom, ![L]: append(nil, L) = L).
fof(append_cons, axiom, ![X, K, L]: append(cons(X, K), L) = cons(X, append(K, L))).
fof(reverse_nil, axiom, reverse(nil) = nil).
fof(reverse_cons, axiom, ![X, L]: reverse(cons(X, L)) = append(reverse(L), cons(X, nil))).

fof(preimage, conjecture, ?[L]: reverse(L) = cons(a, cons(b, cons(c, nil)))).
