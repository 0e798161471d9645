% Problem : The order of a lattice
% Status  : Theorem
% English : Ordering a lattice by its meet makes joins monotone.

fof(meet_commutativity, axiom, ![X, Y]: meet(X, Y) = meet(Y, X)).
fof(join_commutativity, axiom, ![X, Y]: join(X, Y) = join(Y, X)).
fof(meet_associativity, axiom, ![X, Y, Z]: meet(meet(X, Y), Z) = meet(X, meet(Y, Z))).
fof(join_associativity, axiom, ![X, Y, Z]: join(join(X, Y), Z) = join(X, join(Y, Z))).
fof(meet_absorption, axiom, ![X, Y]: meet(X, join(X, Y)) = X).
fof(join_absorption, axiom, ![X, Y]: join(X, meet(X, Y)) = X).

fof(order, definition, ![X, Y]: (below(X, Y) <=> meet(X, Y) = X)).

fof(monotone, conjecture, ![X, Y, Z]: (below(X, Y) => below(join(X, Z), join(Y, Z)))).
