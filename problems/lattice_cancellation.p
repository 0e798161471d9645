% Problem : Cancellation in distributive lattices
% Status  : Theorem
% English : In a distributive lattice, an element is fixed by its meet and its join with
%           another.

fof(meet_commutativity, axiom, ![X, Y]: meet(X, Y) = meet(Y, X)).
fof(join_commutativity, axiom, ![X, Y]: join(X, Y) = join(Y, X)).
fof(meet_associativity, axiom, ![X, Y, Z]: meet(meet(X, Y), Z) = meet(X, meet(Y, Z))).
fof(join_associativity, axiom, ![X, Y, Z]: join(join(X, Y), Z) = join(X, join(Y, Z))).
fof(meet_absorption, axiom, ![X, Y]: meet(X, join(X, Y)) = X).
fof(join_absorption, axiom, ![X, Y]: join(X, meet(X, Y)) = X).

fof(meet_distributes, hypothesis, ![X, Y, Z]: meet(X, join(Y, Z)) = join(meet(X, Y), meet(X, Z))).

fof(cancellation, conjecture,
    ![X, Y, Z]: ((meet(X, Y) = meet(X, Z) & join(X, Y) = join(X, Z)) => Y = Z)).
