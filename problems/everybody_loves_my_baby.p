% Problem : Everybody loves my baby
% Status  : Theorem
% English : Everybody loves my baby, but my baby loves nobody but me. So I am my baby.

fof(everybody_loves_my_baby, axiom, ![X]: loves(X, my_baby)).
fof(my_baby_loves_only_me, axiom, ![X]: (loves(my_baby, X) => X = me)).

fof(i_am_my_baby, conjecture, me = my_baby).
