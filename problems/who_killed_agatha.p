% Problem : Who killed Aunt Agatha?
% Status  : Theorem
% English : Schubert's puzzle. Agatha, the butler and Charles alone live in the mansion, and one
%           of them killed Agatha. From who hates whom and who is richer, it follows that she
%           killed herself.

fof(a_resident_did_it, axiom, ?[X]: (resident(X) & killed(X, agatha))).
fof(residents, axiom, ![X]: (resident(X) <=> (X = agatha | X = butler | X = charles))).
fof(killers, axiom, ![X, Y]: (killed(X, Y) => (hates(X, Y) & ~richer(X, Y)))).
fof(charles_differs, axiom, ![X]: (hates(agatha, X) => ~hates(charles, X))).
fof(agatha_spares_only_the_butler, axiom, ![X]: (X != butler => hates(agatha, X))).
fof(butler_hates, axiom, ![X]: ((~richer(X, agatha) | hates(agatha, X)) => hates(butler, X))).
fof(nobody_hates_everyone, axiom, ![X]: ?[Y]: ~hates(X, Y)).
fof(agatha_is_not_the_butler, axiom, agatha != butler).

fof(suicide, conjecture, killed(agatha, agatha)).
