% Problem : Two steps of a lock keep it exclusive
% Status  : Theorem
% English : At first nobody holds a lock. In a step, somebody takes it while nobody holds it, or a
%           holder gives it up. After two steps, at most one person holds it.

fof(start, axiom, ![P]: ~holds0(P)).
fof(first_step, axiom,
      (?[A]: (![P]: ~holds0(P) & ![P]: (holds1(P) <=> P = A)))
    | (?[A]: (holds0(A) & ![P]: (holds1(P) <=> (holds0(P) & P != A))))).
fof(second_step, axiom,
      ((![P]: ~holds1(P)) & ?[A]: ![P]: (holds2(P) <=> P = A))
    | (?[A]: (holds1(A) & ![P]: (holds2(P) <=> (holds1(P) & P != A))))).

fof(exclusive, conjecture, ![P, Q]: ((holds2(P) & holds2(Q)) => P = Q)).
