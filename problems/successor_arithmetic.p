% Problem : Zero, successor and addition are consistent
% Status  : Satisfiable
% English : The axioms have only infinite models, yet their saturation is finite.

cnf(zero_is_first, axiom, s(X) != zero).
cnf(successor_is_injective, axiom, s(X) != s(Y) | X = Y).
cnf(add_zero, axiom, add(zero, Y) = Y).
cnf(add_successor, axiom, add(s(X), Y) = s(add(X, Y))).
