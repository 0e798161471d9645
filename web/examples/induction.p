% Reversing a list twice gives the list again. That needs induction, and a lemma
% which the prover must find by itself. The outline shows the base case and the step of each.
tff(item, type, item: $tType).
tff(list, type-datatype, list: $tType).
tff(nil, type-datatype_constructor, nil: list).
tff(cons, type-datatype_constructor, cons: (item * list) > list).

tff(append, type, append: (list * list) > list).
tff(append_nil, axiom, ![Ys: list]: append(nil, Ys) = Ys).
tff(append_cons, axiom,
    ![X: item, Xs: list, Ys: list]: append(cons(X, Xs), Ys) = cons(X, append(Xs, Ys))).

tff(reverse, type, reverse: list > list).
tff(reverse_nil, axiom, reverse(nil) = nil).
tff(reverse_cons, axiom,
    ![X: item, Xs: list]: reverse(cons(X, Xs)) = append(reverse(Xs), cons(X, nil))).

tff(twice, conjecture, ![Xs: list]: reverse(reverse(Xs)) = Xs).
