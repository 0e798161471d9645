% Problem : Doctors and quacks
% Status  : Theorem
% English : Some patients like all doctors. No patient likes any quack. So no doctor is a quack.

fof(some_like_all_doctors, axiom, ?[X]: (patient(X) & ![Y]: (doctor(Y) => likes(X, Y)))).
fof(none_likes_a_quack, axiom, ![X, Y]: ((patient(X) & quack(Y)) => ~likes(X, Y))).

fof(no_doctor_is_a_quack, conjecture, ~?[X]: (doctor(X) & quack(X))).
