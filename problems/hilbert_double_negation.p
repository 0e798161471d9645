% Problem : Double negation, in a Hilbert system
% Status  : Theorem
% English : With an axiom of contraposition, P implies its double negation.

fof(modus_ponens, axiom, ![P, Q]: ((provable(implies(P, Q)) & provable(P)) => provable(Q))).
fof(weakening, axiom, ![P, Q]: provable(implies(P, implies(Q, P)))).
fof(distribution, axiom,
    ![P, Q, R]: provable(implies(implies(P, implies(Q, R)), implies(implies(P, Q), implies(P, R))))).
fof(contraposition, axiom, ![P, Q]: provable(implies(implies(not(P), not(Q)), implies(Q, P)))).

fof(double_negation, conjecture, ![P]: provable(implies(P, not(not(P))))).
