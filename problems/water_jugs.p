% Problem : Measuring with two jugs
% Status  : Unsatisfiable
% English : With a tap, a jug of three litres and a jug of five, four litres can be measured.
%           Amounts are written with zero and successor.

cnf(three, axiom, three = s(s(s(zero)))).
cnf(five, axiom, five = s(s(three))).
cnf(add_zero, axiom, add(zero, Y) = Y).
cnf(add_successor, axiom, add(s(X), Y) = s(add(X, Y))).
cnf(zero_is_least, axiom, at_most(zero, Y)).
cnf(successor_is_monotone, axiom, ~at_most(X, Y) | at_most(s(X), s(Y))).
cnf(start, axiom, jugs(zero, zero)).
cnf(fill_small, axiom, ~jugs(X, Y) | jugs(three, Y)).
cnf(empty_large, axiom, ~jugs(X, Y) | jugs(X, zero)).
cnf(pour_all, axiom, ~jugs(X, Y) | ~at_most(add(X, Y), five) | jugs(zero, add(X, Y))).
cnf(pour_until_full, axiom, ~jugs(X, Y) | add(X, Y) != add(five, Z) | jugs(Z, five)).

cnf(never_four, negated_conjecture, ~jugs(X, s(three))).
