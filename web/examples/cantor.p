% Cantor's theorem: no function maps a set onto the set of its subsets.
% In "thf", a subset is a predicate, of the type $i > $o, and "@" applies a function.
% The prover must invent the diagonal set.

thf(cantor, conjecture,
    ~ ?[F: $i > $i > $o]: ![S: $i > $o]: ?[X: $i]: ((F @ X) = S)).
