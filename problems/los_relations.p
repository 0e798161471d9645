% Problem : Two relations that cover all pairs
% Status  : Theorem
% English : If two transitive relations, one of them symmetric, together hold of all pairs, then
%           one of them does alone. The problem is due to Los.

fof(p_is_transitive, axiom, ![X, Y, Z]: ((p(X, Y) & p(Y, Z)) => p(X, Z))).
fof(q_is_transitive, axiom, ![X, Y, Z]: ((q(X, Y) & q(Y, Z)) => q(X, Z))).
fof(q_is_symmetric, axiom, ![X, Y]: (q(X, Y) => q(Y, X))).
fof(cover, axiom, ![X, Y]: (p(X, Y) | q(X, Y))).

fof(one_is_total, conjecture, (![X, Y]: p(X, Y)) | ![X, Y]: q(X, Y)).
