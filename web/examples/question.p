% A question asks for values. "?[Who]:" says "there is some Who".

fof(ann_and_bob, axiom, parent(ann, bob)).
fof(bob_and_cy, axiom, parent(bob, cy)).
fof(dee_and_eve, axiom, parent(dee, eve)).
fof(grandparents, axiom,
    ![Old, Middle, Young]:
      ((parent(Old, Middle) & parent(Middle, Young)) => grandparent(Old, Young))).

fof(who, question, ?[Who]: grandparent(Who, cy)).
