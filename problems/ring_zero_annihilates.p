% Problem : Zero annihilates
% Status  : Theorem
% English : In a ring, anything times zero is zero.

fof(plus_associativity, axiom, ![X, Y, Z]: plus(plus(X, Y), Z) = plus(X, plus(Y, Z))).
fof(plus_commutativity, axiom, ![X, Y]: plus(X, Y) = plus(Y, X)).
fof(zero, axiom, ![X]: plus(zero, X) = X).
fof(negation, axiom, ![X]: plus(minus(X), X) = zero).
fof(times_associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_distributivity, axiom, ![X, Y, Z]: times(X, plus(Y, Z)) = plus(times(X, Y), times(X, Z))).
fof(right_distributivity, axiom, ![X, Y, Z]: times(plus(X, Y), Z) = plus(times(X, Z), times(Y, Z))).

fof(annihilation, conjecture, ![X]: times(X, zero) = zero).
