% Problem : Andrews's challenge
% Status  : Theorem
% English : Equivalences nested around quantifiers, so that every quantifier occurs with both
%           polarities.

fof(challenge, conjecture,
    ((?[X]: ![Y]: (p(X) <=> p(Y))) <=> ((?[X]: q(X)) <=> (![Y]: q(Y)))) <=> ((?[X]: ![Y]: (q(X)
        <=> q(Y))) <=> ((?[X]: p(X)) <=> (![Y]: p(Y))))).
