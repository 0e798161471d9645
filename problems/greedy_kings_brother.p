% Problem : The greedy king's brother
% Status  : CounterSatisfiable
% English : Greedy kings are evil, but nothing says that Richard is a king.

fof(greedy_kings_are_evil, axiom, ![X]: ((king(X) & greedy(X)) => evil(X))).
fof(john_is_a_king, axiom, king(john)).
fof(everyone_is_greedy, axiom, ![X]: greedy(X)).
fof(brothers, axiom, brother(richard, john)).

fof(richard_is_evil, conjecture, evil(richard)).
