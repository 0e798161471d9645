% Problem : Curiosity killed the cat
% Status  : Theorem
% English : Everyone who loves all animals is loved by someone. No one loves anyone who kills an
%           animal. Jack loves all animals. Jack or Curiosity killed Tuna, a cat. So Curiosity
%           did.

fof(animal_lovers_are_loved, axiom,
    ![X]: ((![Y]: (animal(Y) => loves(X, Y))) => ?[Z]: loves(Z, X))).
fof(killers_are_unloved, axiom, ![X]: ((?[Y]: (animal(Y) & kills(X, Y))) => ![Z]: ~loves(Z, X))).
fof(jack_loves_animals, axiom, ![X]: (animal(X) => loves(jack, X))).
fof(suspects, axiom, kills(jack, tuna) | kills(curiosity, tuna)).
fof(tuna_is_a_cat, axiom, cat(tuna)).
fof(cats_are_animals, axiom, ![X]: (cat(X) => animal(X))).

fof(curiosity_did_it, conjecture, kills(curiosity, tuna)).
