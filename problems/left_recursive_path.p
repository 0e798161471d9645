% Problem : A path, defined by left recursion
% Status  : Theorem
% English : Prolog loops on this program. A fair search backward from the query does not.

fof(longer, axiom, ![X, Y, Z]: ((path(X, Y) & edge(Y, Z)) => path(X, Z))).
fof(shortest, axiom, ![X, Y]: (edge(X, Y) => path(X, Y))).
fof(edges, axiom, edge(a, b) & edge(b, c) & edge(c, a) & edge(c, d)).

fof(a_reaches_d, conjecture, path(a, d)).
