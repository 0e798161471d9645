% Problem : Every bird is fond of some bird
% Status  : Theorem
% English : In a forest with composition and a mockingbird, which applies each bird to itself,
%           every bird has a fixed point.

fof(composition, axiom, ![A, B]: ?[C]: ![X]: apply(C, X) = apply(A, apply(B, X))).
fof(mockingbird, axiom, ?[M]: ![X]: apply(M, X) = apply(X, X)).

fof(fixed_point, conjecture, ![A]: ?[X]: apply(A, X) = X).
