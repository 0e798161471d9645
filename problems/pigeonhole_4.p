% Problem : Four pigeons, three holes
% Status  : Unsatisfiable
% English : Four pigeons cannot each have one of three holes to itself.

cnf(pigeon_1, axiom, in(p1, h1) | in(p1, h2) | in(p1, h3)).
cnf(pigeon_2, axiom, in(p2, h1) | in(p2, h2) | in(p2, h3)).
cnf(pigeon_3, axiom, in(p3, h1) | in(p3, h2) | in(p3, h3)).
cnf(pigeon_4, axiom, in(p4, h1) | in(p4, h2) | in(p4, h3)).

cnf(no_sharing, axiom, ~in(X, H) | ~in(Y, H) | ~before(X, Y)).
cnf(transitivity, axiom, ~before(X, Y) | ~before(Y, Z) | before(X, Z)).
cnf(order_1, axiom, before(p1, p2)).
cnf(order_2, axiom, before(p2, p3)).
cnf(order_3, axiom, before(p3, p4)).
