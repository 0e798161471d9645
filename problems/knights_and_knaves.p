% Problem : Knights and knaves
% Status  : Theorem
% English : Knights tell the truth and knaves lie. Ann says that all three are knaves. Bob says
%           that exactly one of them is a knight. Cy is silent. So Bob is the only knight.

fof(ann_says, axiom, knight(ann) <=> (~knight(ann) & ~knight(bob) & ~knight(cy))).
fof(bob_says, axiom, knight(bob) <=> ?[X]: (knight(X) & ![Y]: (knight(Y) => Y = X))).
fof(three_islanders, axiom, ![X]: (X = ann | X = bob | X = cy)).
fof(all_different, axiom, ann != bob & ann != cy & bob != cy).

fof(only_bob, conjecture, ~knight(ann) & knight(bob) & ~knight(cy)).
