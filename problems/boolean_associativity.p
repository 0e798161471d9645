% Problem : Associativity in Boolean algebra
% Status  : Theorem
% English : Huntington's postulates for Boolean algebra leave out associativity, since it
%           follows.

fof(join_commutativity, axiom, ![X, Y]: join(X, Y) = join(Y, X)).
fof(meet_commutativity, axiom, ![X, Y]: meet(X, Y) = meet(Y, X)).
fof(meet_distributes, axiom, ![X, Y, Z]: meet(X, join(Y, Z)) = join(meet(X, Y), meet(X, Z))).
fof(join_distributes, axiom, ![X, Y, Z]: join(X, meet(Y, Z)) = meet(join(X, Y), join(X, Z))).
fof(bottom, axiom, ![X]: join(X, bottom) = X).
fof(top, axiom, ![X]: meet(X, top) = X).
fof(excluded_middle, axiom, ![X]: join(X, complement(X)) = top).
fof(non_contradiction, axiom, ![X]: meet(X, complement(X)) = bottom).

fof(associativity, conjecture, ![X, Y, Z]: join(join(X, Y), Z) = join(X, join(Y, Z))).
