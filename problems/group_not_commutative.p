% Problem : Groups need not be commutative
% Status  : CounterSatisfiable
% Strategy: finite-model
% English : The smallest group that is not commutative has six elements. To see its Cayley table,
%           use --strategy finite-model --proof text.

fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(left_identity, axiom, ![X]: times(e, X) = X).
fof(left_inverse, axiom, ![X]: times(inverse(X), X) = e).

fof(commutativity, conjecture, ![X, Y]: times(X, Y) = times(Y, X)).
