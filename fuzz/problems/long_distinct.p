% With over 32 arguments, $distinct stays one atom.
fof(apart, axiom, $distinct(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, a1, b1, c1, d1, e1, f1, g1)).
fof(only, axiom, ![X]: (red(X) => X = a)).
fof(goal, conjecture, ~red(b)).
