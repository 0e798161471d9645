% Problem : Swapping two cells twice
% Status  : Theorem
% English : In the theory of arrays, swapping two cells and swapping them back leaves every cell
%           as it was.

fof(read_same, axiom, ![A, I, V]: read(write(A, I, V), I) = V).
fof(read_other, axiom, ![A, I, J, V]: (I != J => read(write(A, I, V), J) = read(A, J))).
fof(swap, definition, ![A, I, J]: swap(A, I, J) = write(write(A, I, read(A, J)), J, read(A, I))).

fof(unchanged, conjecture, ![A, I, J, K]: read(swap(swap(A, I, J), I, J), K) = read(A, K)).
