% Problem : Complement is an involution, from Huntington's equation
% Status  : Theorem
% English : Associativity, commutativity and one equation axiomatise Boolean algebra. This is
%           the first step in showing so.

fof(commutativity, axiom, ![X, Y]: join(X, Y) = join(Y, X)).
fof(associativity, axiom, ![X, Y, Z]: join(join(X, Y), Z) = join(X, join(Y, Z))).
fof(huntington, axiom, ![X, Y]: join(not(join(not(X), Y)), not(join(not(X), not(Y)))) = X).

fof(involution, conjecture, ![X]: not(not(X)) = X).
