% Problem : Equivalence is associative
% Status  : Theorem
% English : The brackets in a chain of three equivalences do not matter.

fof(associativity, conjecture, ((p <=> q) <=> r) <=> (p <=> (q <=> r))).
