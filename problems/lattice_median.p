% Problem : The median law gives modularity
% Status  : Theorem
% English : A lattice in which the two medians of any three elements agree is modular.

fof(meet_commutativity, axiom, ![X, Y]: meet(X, Y) = meet(Y, X)).
fof(join_commutativity, axiom, ![X, Y]: join(X, Y) = join(Y, X)).
fof(meet_associativity, axiom, ![X, Y, Z]: meet(meet(X, Y), Z) = meet(X, meet(Y, Z))).
fof(join_associativity, axiom, ![X, Y, Z]: join(join(X, Y), Z) = join(X, join(Y, Z))).
fof(meet_absorption, axiom, ![X, Y]: meet(X, join(X, Y)) = X).
fof(join_absorption, axiom, ![X, Y]: join(X, meet(X, Y)) = X).

fof(median, hypothesis,
    ![X, Y, Z]: join(meet(X, Y), join(meet(Y, Z), meet(Z, X))) = meet(join(X, Y), meet(join(Y, Z), join(Z, X)))).

fof(modularity, conjecture,
    ![X, Y, Z]: (meet(X, Z) = X => join(X, meet(Y, Z)) = meet(join(X, Y), Z))).
