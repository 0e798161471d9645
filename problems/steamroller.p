% Problem : Schubert's steamroller
% Status  : Theorem
% English : Every animal eats all plants, or all much smaller animals that eat some plants. From
%           the sizes and tastes of wolves, foxes, birds, caterpillars and snails, some animal
%           eats a grain-eating animal.

fof(species_exist, axiom,
    ?[W, F, B, C, S, G]: (wolf(W) & fox(F) & bird(B) & caterpillar(C) & snail(S) & grain(G))).
fof(animals, axiom, ![X]: ((wolf(X) | fox(X) | bird(X) | caterpillar(X) | snail(X)) => animal(X))).
fof(grains_are_plants, axiom, ![X]: (grain(X) => plant(X))).
fof(diet, axiom,
    ![X]: (animal(X) => ((![P]: (plant(P) => eats(X, P))) | ![Y]: ((animal(Y) & smaller(Y, X)
        & ?[P]: (plant(P) & eats(Y, P))) => eats(X, Y))))).
fof(bugs_are_small, axiom, ![X, Y]: (((caterpillar(X) | snail(X)) & bird(Y)) => smaller(X, Y))).
fof(birds_are_small, axiom, ![X, Y]: ((bird(X) & fox(Y)) => smaller(X, Y))).
fof(foxes_are_small, axiom, ![X, Y]: ((fox(X) & wolf(Y)) => smaller(X, Y))).
fof(wolves_are_fussy, axiom, ![X, Y]: ((wolf(X) & (fox(Y) | grain(Y))) => ~eats(X, Y))).
fof(birds_eat_caterpillars, axiom, ![X, Y]: ((bird(X) & caterpillar(Y)) => eats(X, Y))).
fof(birds_avoid_snails, axiom, ![X, Y]: ((bird(X) & snail(Y)) => ~eats(X, Y))).
fof(bugs_eat_plants, axiom, ![X]: ((caterpillar(X) | snail(X)) => ?[P]: (plant(P) & eats(X, P)))).

fof(predator, conjecture, ?[X, Y, G]: (animal(X) & animal(Y) & grain(G) & eats(X, Y) & eats(Y, G))).
