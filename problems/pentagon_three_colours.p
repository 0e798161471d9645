% Problem : A pentagon can be coloured with three colours
% Status  : Satisfiable
% English : The corners of a pentagon can be red, green or blue so that neighbours differ.

cnf(side_ab, axiom, side(a, b)).
cnf(side_bc, axiom, side(b, c)).
cnf(side_cd, axiom, side(c, d)).
cnf(side_de, axiom, side(d, e)).
cnf(side_ea, axiom, side(e, a)).

cnf(coloured, axiom, red(X) | green(X) | blue(X)).
cnf(red_differs, axiom, ~side(X, Y) | ~red(X) | ~red(Y)).
cnf(green_differs, axiom, ~side(X, Y) | ~green(X) | ~green(Y)).
cnf(blue_differs, axiom, ~side(X, Y) | ~blue(X) | ~blue(Y)).
