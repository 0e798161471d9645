% Problem : A chain of equivalences with one atom left over
% Status  : CounterSatisfiable
% English : A chain of equivalences is valid only if each atom occurs an even number of times.
%           Here s occurs once.

fof(not_valid, conjecture, (p <=> (q <=> (r <=> (s <=> (p <=> (q <=> r))))))).
