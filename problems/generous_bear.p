% Problem : The generous bear
% Status  : Theorem
% English : Every bear likes honey and has some. Whoever shares something that they like with a
%           friend is generous. Bruno is a bear with a friend, and shares all he has with his
%           friends. So some bear is generous.

fof(bears_like_honey, axiom, ![X, Y]: ((bear(X) & honey(Y)) => likes(X, Y))).
fof(bears_have_honey, axiom, ![X]: (bear(X) => ?[Y]: (honey(Y) & has(X, Y)))).
fof(generosity, axiom,
    ![X]: ((?[Y, Z]: (likes(X, Y) & friend(Z, X) & shares(X, Y, Z))) => generous(X))).
fof(bruno_is_a_bear, axiom, bear(bruno)).
fof(bruno_has_a_friend, axiom, ?[X]: friend(X, bruno)).
fof(bruno_shares, axiom, ![Y, Z]: ((has(bruno, Y) & friend(Z, bruno)) => shares(bruno, Y, Z))).

fof(some_bear_is_generous, conjecture, ?[X]: (bear(X) & generous(X))).
