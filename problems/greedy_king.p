% Problem : The greedy king
% Status  : Theorem
% English : Greedy kings are evil. John is a king, and everyone is greedy. So John is evil.

fof(greedy_kings_are_evil, axiom, ![X]: ((king(X) & greedy(X)) => evil(X))).
fof(john_is_a_king, axiom, king(john)).
fof(everyone_is_greedy, axiom, ![X]: greedy(X)).
fof(brothers, axiom, brother(richard, john)).

fof(john_is_evil, conjecture, evil(john)).
