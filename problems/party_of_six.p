% Problem : Friends and strangers
% Status  : Theorem
% English : Among six guests, three all know each other or three are all strangers. The guests
%           are put in order so that each pair is counted once.

fof(guests, axiom,
    before(g1, g2) & before(g2, g3) & before(g3, g4) & before(g4, g5) & before(g5, g6)).
fof(transitivity, axiom, ![X, Y, Z]: ((before(X, Y) & before(Y, Z)) => before(X, Z))).

fof(trio, conjecture,
    ?[X, Y, Z]: (before(X, Y) & before(Y, Z) & (knows(X, Y) <=> knows(Y, Z)) & (knows(X, Y)
        <=> knows(X, Z)))).
