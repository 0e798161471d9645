% Problem : Colonel West is a criminal
% Status  : Theorem
% English : It is a crime for an American to sell weapons to a hostile nation. Nono, an enemy of
%           America, has some missiles, all sold to it by Colonel West, an American.

fof(the_law, axiom,
    ![X, Y, Z]: ((american(X) & weapon(Y) & sells(X, Y, Z) & hostile(Z)) => criminal(X))).
fof(nono_has_missiles, axiom, ?[X]: (owns(nono, X) & missile(X))).
fof(west_sold_them, axiom, ![X]: ((missile(X) & owns(nono, X)) => sells(west, X, nono))).
fof(missiles_are_weapons, axiom, ![X]: (missile(X) => weapon(X))).
fof(enemies_are_hostile, axiom, ![X]: (enemy(X, america) => hostile(X))).
fof(west_is_american, axiom, american(west)).
fof(nono_is_an_enemy, axiom, enemy(nono, america)).

fof(west_is_a_criminal, conjecture, criminal(west)).
