% Problem : Rules about ancestors, written as equations
% Status  : Unsatisfiable
% English : A parent is an ancestor, and so is a parent of an ancestor. Each rule is one equation,
%           in which an if-then-else holds the conditions. So Ann is an ancestor of Bob and of Cy.

cnf(if_equal, axiom, if(X, X, Y, Z) = Y).
cnf(parents, axiom, if(parent(X, Y), yes, ancestor(X, Y), yes) = yes).
cnf(further, axiom, if(parent(X, Y), yes, if(ancestor(Y, Z), yes, ancestor(X, Z), yes), yes) = yes).
cnf(ann_bob, axiom, parent(ann, bob) = yes).
cnf(bob_cy, axiom, parent(bob, cy) = yes).

cnf(both, negated_conjecture, both(ancestor(ann, bob), ancestor(ann, cy)) != both(yes, yes)).
