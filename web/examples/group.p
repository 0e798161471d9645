% In a group, a left identity is also a right identity.
% The outline writes a symbol such as '*' between its arguments.

fof(associativity, axiom, ![X, Y, Z]: '*'('*'(X, Y), Z) = '*'(X, '*'(Y, Z))).
fof(left_identity, axiom, ![X]: '*'(e, X) = X).
fof(left_inverse, axiom, ![X]: '*'(inverse(X), X) = e).

fof(right_identity, conjecture, ![X]: '*'(X, e) = X).
