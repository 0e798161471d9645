% Problem : The hypothetical syllogism, in a Hilbert system
% Status  : Theorem
% English : The two axioms of implication and modus ponens prove that implications chain.

fof(modus_ponens, axiom, ![P, Q]: ((provable(implies(P, Q)) & provable(P)) => provable(Q))).
fof(weakening, axiom, ![P, Q]: provable(implies(P, implies(Q, P)))).
fof(distribution, axiom,
    ![P, Q, R]: provable(implies(implies(P, implies(Q, R)), implies(implies(P, Q), implies(P, R))))).

fof(syllogism, conjecture,
    ![P, Q, R]: provable(implies(implies(P, Q), implies(implies(Q, R), implies(P, R))))).
