% Apples cost 2 and pears cost 3. With 12 to spend and four apples or more,
% you cannot have two pears. "tff" formulas have types, such as $int.

tff(apples, type, apples: $int).
tff(pears, type, pears: $int).

tff(budget, axiom, $lesseq($sum($product(2, apples), $product(3, pears)), 12)).
tff(many_apples, axiom, $greatereq(apples, 4)).

tff(few_pears, conjecture, $less(pears, 2)).
