% Problem : The dolphin that cannot read
% Status  : Theorem
% English : Whoever can read is literate. Dolphins are not literate. Some dolphins are
%           intelligent. So some who are intelligent cannot read.

fof(readers_are_literate, axiom, ![X]: (reads(X) => literate(X))).
fof(dolphins_are_not_literate, axiom, ![X]: (dolphin(X) => ~literate(X))).
fof(some_dolphins_are_intelligent, axiom, ?[X]: (dolphin(X) & intelligent(X))).

fof(some_intelligent_cannot_read, conjecture, ?[X]: (intelligent(X) & ~reads(X))).
