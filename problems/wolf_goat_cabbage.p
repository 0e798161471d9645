% Problem : The wolf, the goat and the cabbage
% Status  : Unsatisfiable
% English : A farmer can ferry all three over a river, one at a time, never leaving the goat
%           alone with either of the others. A state lists the banks of the farmer, wolf, goat
%           and cabbage.

cnf(across_from_near, axiom, across(near, far)).
cnf(across_from_far, axiom, across(far, near)).
cnf(start, axiom, state(near, near, near, near)).
cnf(row_alone, axiom, ~state(A, A, B, A) | ~across(A, B) | state(B, A, B, A)).
cnf(row_back_alone, axiom, ~state(A, B, A, B) | ~across(A, B) | state(B, B, A, B)).
cnf(take_wolf, axiom, ~state(A, A, G, C) | ~across(A, B) | ~across(G, C) | state(B, B, G, C)).
cnf(take_goat, axiom, ~state(A, W, A, C) | ~across(A, B) | state(B, W, B, C)).
cnf(take_cabbage, axiom, ~state(A, W, G, A) | ~across(A, B) | ~across(W, G) | state(B, W, G, B)).

cnf(never_over, negated_conjecture, ~state(far, far, far, far)).
