% Problem : A chain of equivalences, reversed
% Status  : Theorem
% English : A nested equivalence of ten atoms equals its mirror image. Without names for
%           subformulas, clausification takes exponential time.

fof(reversal, conjecture,
    (p1 <=> (p2 <=> (p3 <=> (p4 <=> (p5 <=> (p6 <=> (p7 <=> (p8 <=> (p9 <=> p10)))))))))
        <=> (p10 <=> (p9 <=> (p8 <=> (p7 <=> (p6 <=> (p5 <=> (p4 <=> (p3 <=> (p2 <=> p1)))))))))).
