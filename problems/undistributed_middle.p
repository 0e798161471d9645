% Problem : The fallacy of the undistributed middle
% Status  : CounterSatisfiable
% English : Cats are mammals and dogs are mammals. It does not follow that some cat is a dog.

fof(cats_are_mammals, axiom, ![X]: (cat(X) => mammal(X))).
fof(dogs_are_mammals, axiom, ![X]: (dog(X) => mammal(X))).
fof(both_exist, axiom, ?[X, Y]: (cat(X) & dog(Y))).

fof(some_cat_is_a_dog, conjecture, ?[X]: (cat(X) & dog(X))).
