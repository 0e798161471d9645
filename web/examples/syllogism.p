% A syllogism. The axioms are given, and the conjecture is to be proved.
% "![X]:" says "for all X". Variables start with a capital letter.

fof(humans_are_mortal, axiom, ![X]: (human(X) => mortal(X))).
fof(socrates_is_human, axiom, human(socrates)).
fof(argos_is_a_dog, axiom, dog(argos)).

fof(socrates_is_mortal, conjecture, mortal(socrates)).
