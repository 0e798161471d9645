% Problem : The drinker paradox
% Status  : Theorem
% English : In any pub there is someone such that, if they drink, everyone drinks.

fof(drinker, conjecture, ?[X]: (drinks(X) => ![Y]: drinks(Y))).
