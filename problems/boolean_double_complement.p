% Problem : Complement is an involution
% Status  : Theorem
% English : In a Boolean algebra, the complement of a complement is the element itself.

fof(join_commutativity, axiom, ![X, Y]: join(X, Y) = join(Y, X)).
fof(meet_commutativity, axiom, ![X, Y]: meet(X, Y) = meet(Y, X)).
fof(meet_distributes, axiom, ![X, Y, Z]: meet(X, join(Y, Z)) = join(meet(X, Y), meet(X, Z))).
fof(join_distributes, axiom, ![X, Y, Z]: join(X, meet(Y, Z)) = meet(join(X, Y), join(X, Z))).
fof(bottom, axiom, ![X]: join(X, bottom) = X).
fof(top, axiom, ![X]: meet(X, top) = X).
fof(excluded_middle, axiom, ![X]: join(X, complement(X)) = top).
fof(non_contradiction, axiom, ![X]: meet(X, complement(X)) = bottom).

fof(involution, conjecture, ![X]: complement(complement(X)) = X).
