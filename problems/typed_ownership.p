% Problem : Some cat trusts its owner
% Status  : Theorem
% English : Every cat has an owner, who feeds it. A cat trusts whoever feeds it, or else it bites.
%           Tom does not bite, so there is a person whom a cat of theirs trusts.

tff(person_type, type, person: $tType).
tff(cat_type, type, cat: $tType).
tff(tom_type, type, tom: cat).
tff(owns_type, type, owns: (person * cat) > $o).
tff(feeds_type, type, feeds: (person * cat) > $o).
tff(trusts_type, type, trusts: (cat * person) > $o).
tff(bites_type, type, bites: cat > $o).

tff(cats_have_owners, axiom, ![C: cat]: ?[P: person]: (owns(P, C) & feeds(P, C))).
tcf(food_wins_trust, axiom, ![P: person, C: cat]: (~feeds(P, C) | trusts(C, P) | bites(C))).
tff(tom_is_gentle, axiom, ~bites(tom)).

tff(an_owner_is_trusted, conjecture, ?[P: person, C: cat]: (owns(P, C) & trusts(C, P))).
