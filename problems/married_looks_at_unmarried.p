% Problem : Is a married person looking at an unmarried one?
% Status  : Theorem
% English : Jack, who is married, looks at Anne. Anne looks at George, who is not. The answer is
%           yes, though no one pair can be named.

fof(glances, axiom, looks_at(jack, anne) & looks_at(anne, george)).
fof(marriages, axiom, married(jack) & ~married(george)).

fof(someone_does, conjecture, ?[X, Y]: (married(X) & ~married(Y) & looks_at(X, Y))).
