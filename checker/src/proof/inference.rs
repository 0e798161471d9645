//! Replaying inferences on clauses. Each test makes every conclusion of its rule, with no ordering
//! conditions, and looks for one that subsumes the stated clause.
//!
//! Terms in the same place of one symbol have one sort, so unifying them keeps sorts. Only where a
//! side of an equation meets some other term must the sorts be compared.

use std::slice::from_ref;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::distinctness::{self, are_all_different};
use crate::logic::fuel::Fuel;
use crate::logic::names::Names;
use crate::logic::substitution::{Bindings, Matcher, Unifier};
use crate::logic::subsumption::{instance, subsumes};
use crate::logic::term::{Clause, Literal, Symbol, Term, Variable, primed, variables_in, without};

pub struct Replay<'a> {
    pub stated: &'a [Literal],
    pub names: &'a Names,
    /// Without it, a step that holds gets no bindings.
    pub gives_unifiers: bool,
    pub fuel: &'a Fuel,
}

impl Replay<'_> {
    /// Tries `test` on each pair of a literal from `left` and one from `right`.
    fn pairs<'l>(
        &self,
        left: &'l [Literal],
        right: &'l [Literal],
        test: impl Fn(&'l Literal, &'l Literal) -> Option<Bindings>,
    ) -> Option<Bindings> {
        left.iter().find_map(|first| {
            self.fuel.spend(right.len()).ok()?;
            right.iter().find_map(|second| test(first, second))
        })
    }

    fn conclude<'l>(
        &self,
        unifier: &Unifier,
        literals: impl IntoIterator<Item = &'l Literal>,
    ) -> Option<Bindings> {
        self.accept_under(unifier, &unifier.apply_to_clause(literals).ok()?)
    }

    fn unify<'t>(&'t self, left: &'t [Term], right: &'t [Term]) -> Option<Unifier<'t>> {
        Unifier::of(left, right, self.fuel).ok()?
    }

    /// As `accept`, for a conclusion under the unifier. Gives that, followed by the substitution
    /// that turns the conclusion into the stated clause.
    fn accept_under(&self, unifier: &Unifier, conclusion: &[Literal]) -> Option<Bindings> {
        let nothing = self.accept(conclusion)?;
        if !self.gives_unifiers {
            return Some(nothing);
        }
        let mut renaming = instance(conclusion, self.stated, self.fuel)?;
        let (kept, stated) = (variables_in(conclusion), variables_in(self.stated));
        let mut bindings = unifier.bindings().ok()?;
        // A variable that the conclusion has lost is not the stated one of its name.
        for value in bindings.values() {
            value.for_each(&mut |term| {
                let lost =
                    term.as_variable().filter(|it| !kept.contains(it) && stated.contains(it));
                renaming.extend(lost.map(|it| (it, Term::Variable(it.marked(Variable::SPARE)))));
            });
        }
        for value in bindings.values_mut() {
            *value = value.replace(&|term| renaming.get(&term.as_variable()?).cloned());
        }
        bindings.append(&mut renaming);
        bindings.retain(|variable, value| *value != Term::Variable(*variable));
        Some(bindings)
    }

    /// C gives any clause that it subsumes.
    pub fn accept(&self, conclusion: &[Literal]) -> Option<Bindings> {
        self.fuel.spend(conclusion.len() + self.stated.len()).ok()?;
        subsumes(conclusion, self.stated, self.fuel).then(Bindings::new)
    }

    /// A clause holds if it says that two distinct values differ.
    pub fn distinct_values(&self) -> Option<Bindings> {
        self.stated
            .iter()
            .any(|literal| !literal.positive && literal.negated().is_plainly_false())
            .then(Bindings::new)
    }

    /// C ∨ $distinct(…s…t…) gives Cσ, for σ = mgu(s, t), and C ∨ ¬$distinct(t̄) gives C and an
    /// equation for each pair.
    pub fn distinct_arguments(&self, clause: &[Literal]) -> Option<Bindings> {
        let is_distinction = |literal: &&Literal| matches!(literal.predicate, Symbol::Distinct(_));
        clause.iter().filter(is_distinction).find_map(|literal| {
            if literal.positive {
                let pairs = distinctness::overlaps(literal.arguments());
                return pairs.take_while(|_| !self.fuel.is_empty()).find_map(|[s, t]| {
                    let unifier = self.unify(from_ref(s), from_ref(t))?;
                    self.conclude(&unifier, without(clause, literal))
                });
            }
            let sort = *self.names.sorts_of(literal.predicate).first()?;
            let mut conclusion =
                distinctness::equations(literal.arguments(), sort, self.fuel).ok()?;
            conclusion.extend(without(clause, literal).cloned());
            self.accept(&conclusion)
        })
    }

    /// D ∨ s = t, or D ∨ ¬$distinct(s, t, …), and C ∨ $distinct(…s…t…) give D ∨ C.
    pub fn distinctness_cut(&self, clause: &[Literal], helper: &[Literal]) -> Option<Bindings> {
        self.pairs(clause, helper, |literal, known| {
            let denies_a_difference = match literal.predicate {
                Symbol::Equality(_) => literal.positive,
                Symbol::Distinct(_) => !literal.positive,
                _ => false,
            };
            (denies_a_difference && known.positive).then_some(())?;
            matches!(known.predicate, Symbol::Distinct(_)).then_some(())?;
            self.fuel.spend(known.arguments().len() + literal.arguments().len()).ok()?;
            let apart: FxHashSet<_> = known.arguments().iter().collect();
            (literal.arguments().iter().all(|term| apart.contains(term))
                && are_all_different(literal.arguments()))
            .then_some(())?;
            let rest = without(clause, literal).chain(without(helper, known));
            self.accept(&rest.cloned().collect::<Clause>())
        })
    }

    /// C ∨ x ≠ y holds if C{x ↦ y} is a tautology.
    pub fn equality_axiom(&self) -> Option<Bindings> {
        self.stated.iter().find_map(|condition| {
            let [x, y] = *condition.orientations(false).first()?;
            x.as_variable().and(y.as_variable())?;
            let unifier = self.unify(from_ref(x), from_ref(y))?;
            let instance = unifier.apply_to_clause(self.stated).ok()?;
            self.pairs(&instance, &instance, |first, second| {
                let denial = first.negated();
                (denial == *second || denial.is_plainly_false()).then(Bindings::new)
            })
        })
    }

    /// C ∨ A and D ∨ ¬B give (C ∨ D)σ, for σ = mgu(A, B).
    pub fn resolution(&self, first: &[Literal], second: &[Literal]) -> Option<Bindings> {
        let second = primed(second);
        self.pairs(first, &second, |left, right| {
            (left.predicate == right.predicate && left.positive != right.positive).then_some(())?;
            let resolve = |arguments: &[Term]| {
                let unifier = self.unify(left.arguments(), arguments)?;
                self.conclude(&unifier, without(first, left).chain(without(&second, right)))
            };
            resolve(right.arguments()).or_else(|| {
                let [s, t] = *right.orientations(right.positive).first()?;
                resolve(&[t.clone(), s.clone()])
            })
        })
    }

    /// C ∨ A ∨ B gives (C ∨ A)σ, for σ = mgu(A, B).
    pub fn factoring(&self, clause: &[Literal]) -> Option<Bindings> {
        self.pairs(clause, clause, |left, right| {
            ((left.predicate, left.positive) == (right.predicate, right.positive) && left < right)
                .then_some(())?;
            self.conclude(&self.unify(left.arguments(), right.arguments())?, clause)
        })
    }

    /// C ∨ s ≠ t gives Cσ, for σ = mgu(s, t).
    pub fn equality_resolution(&self, clause: &[Literal]) -> Option<Bindings> {
        clause.iter().find_map(|literal| {
            let [s, t] = *literal.orientations(false).first()?;
            self.conclude(&self.unify(from_ref(s), from_ref(t))?, without(clause, literal))
        })
    }

    /// C ∨ s = t ∨ u = v gives (C ∨ t ≠ v ∨ u = v)σ, for σ = mgu(s, u).
    pub fn equality_factoring(&self, clause: &[Literal]) -> Option<Bindings> {
        self.pairs(clause, clause, |first, second| {
            (first != second && first.predicate == second.predicate).then_some(())?;
            first.orientations(true).into_iter().find_map(|[s, t]| {
                second.orientations(true).into_iter().find_map(|[u, v]| {
                    let condition =
                        Literal::new(false, first.predicate, vec![t.clone(), v.clone()]);
                    self.conclude(
                        &self.unify(from_ref(s), from_ref(u))?,
                        without(clause, first).chain([&condition]),
                    )
                })
            })
        })
    }

    /// D[u] and C ∨ l = r give Cσ ∨ Dσ[lσ ↦ rσ], for σ = mgu(l, u). The replacement is made
    /// throughout Dσ, or in one side of one of its equations.
    pub fn paramodulation(&self, into: &[Literal], from: &[Literal]) -> Option<Bindings> {
        let from = primed(from);
        let mut subterms = Vec::new();
        into.iter()
            .flat_map(Literal::arguments)
            .for_each(|argument| argument.for_each(&mut |term| subterms.push(term)));
        subterms.retain(|term| term.as_variable().is_none());
        // Rewriting works from the inside out, so this order finds its redex soonest.
        subterms.reverse();
        let mut tried = FxHashSet::default();
        let mut sides = from.iter().flat_map(|equation| {
            equation.orientations(true).into_iter().map(move |sides| (equation, sides))
        });
        sides.find_map(|(equation, [left, right])| {
            tried.clear();
            self.fuel.spend(1).ok()?;
            subterms.iter().find_map(|&subterm| {
                self.is_of_sort(equation, subterm).then_some(())?;
                let unifier = self.unify(from_ref(subterm), from_ref(left))?;
                tried.insert(subterm).then_some(())?;
                let (old, new) = (unifier.apply(left).ok()?, unifier.apply(right).ok()?);
                let carried = unifier.apply_to_clause(without(&from, equation)).ok()?;
                self.rewrites(&unifier, into, [&old, &new], &carried)
            })
        })
    }

    fn is_of_sort(&self, equation: &Literal, term: &Term) -> bool {
        equation.predicate == Symbol::Equality(self.names.sort_of(term))
    }

    fn rewrites(
        &self,
        unifier: &Unifier,
        into: &[Literal],
        [old, new]: [&Term; 2],
        carried: &[Literal],
    ) -> Option<Bindings> {
        let clause = &unifier.apply_to_clause(into).ok()?;
        // Each copy of the new term is paid for, since later tests walk through it.
        let size = new.size();
        let change =
            |term: &Term| (term == old && self.fuel.spend(size).is_ok()).then(|| new.clone());
        let throughout: Clause = clause
            .iter()
            .map(|literal| literal.replace(&change))
            .chain(carried.iter().cloned())
            .collect();
        self.accept_under(unifier, &throughout).or_else(|| {
            clause.iter().find_map(|literal| {
                literal.orientations(true).into_iter().find_map(|[side, other]| {
                    let rewritten = Literal::new(
                        true,
                        literal.predicate,
                        vec![side.replace(&change), other.clone()],
                    );
                    self.accept_under(
                        unifier,
                        &without(clause, literal)
                            .chain(carried)
                            .cloned()
                            .chain([rewritten])
                            .collect::<Clause>(),
                    )
                })
            })
        })
    }

    /// Whether denying the stated literals and propagating units through the clauses, in their
    /// order, falsifies one. Variables count as constants, which only takes an instance of each.
    pub fn unit_propagation(&self, clauses: &[Clause]) -> Option<Bindings> {
        let mut false_literals: FxHashSet<Literal> = self.stated.iter().cloned().collect();
        for clause in clauses {
            let mut open = clause.iter().filter(|literal| !false_literals.contains(literal));
            let Some(unit) = open.next() else { return Some(Bindings::new()) };
            open.all(|other| other == unit).then_some(())?;
            false_literals.insert(unit.negated());
        }
        None
    }

    /// C₁ ∨ … ∨ Cₙ ∨ D gives p₁ ∨ … ∨ pₙ ∨ D, where pᵢ ↔ ∀Cᵢ. If pᵢ is false then some instance
    /// of Cᵢ is, so the names are replaced by their clauses, with variables of their own.
    pub fn split(&self, clause: &[Literal], components: &[(Symbol, Clause)]) -> Option<Bindings> {
        let (mut unfolded, mut variables) = (self.stated.to_vec(), FxHashMap::default());
        let stated: FxHashSet<_> = self.stated.iter().collect();
        for (position, (name, component)) in components.iter().enumerate() {
            let mut is_ground = true;
            for argument in component.iter().flat_map(Literal::arguments) {
                argument.for_each(&mut |term| {
                    if let Some(variable) = term.as_variable() {
                        let fresh = variable.numbered(Variable::PRIME | variables.len() as u32);
                        variables.entry((position, variable)).or_insert(fresh);
                        is_ground = false;
                    }
                });
            }
            let rename =
                |term: &Term| Some(Term::Variable(variables[&(position, term.as_variable()?)]));
            let states = |positive| stated.contains(&Literal::new(positive, *name, Vec::new()));
            if states(true) {
                unfolded.extend(component.iter().map(|literal| literal.replace(&rename)));
            }
            if let [literal] = &component[..]
                && is_ground
                && states(false)
            {
                unfolded.push(literal.negated());
            }
        }
        subsumes(clause, &unfolded, self.fuel).then(Bindings::new)
    }

    /// D ∨ u[lσ] ≠ u[rσ] and C ∨ l = r give D ∨ C, if C is propositional.
    pub fn simplify_reflect(&self, clause: &[Literal], helper: &[Literal]) -> Option<Bindings> {
        self.pairs(clause, helper, |literal, equation| {
            let sides = *literal.orientations(false).first()?;
            let is_propositional = |literal: &Literal| literal.arguments().is_empty();
            (without(helper, equation).all(is_propositional) && self.equates(equation, sides))
                .then_some(())?;
            self.accept(
                &without(clause, literal)
                    .chain(without(helper, equation))
                    .cloned()
                    .collect::<Clause>(),
            )
        })
    }

    /// Whether the terms differ only where they are instances of the sides of the equation.
    fn equates(&self, equation: &Literal, [s, t]: [&Term; 2]) -> bool {
        let is_instance = equation.orientations(true).into_iter().any(|[left, right]| {
            let mut matcher = Matcher::default();
            self.is_of_sort(equation, s)
                && matcher.extend(left, s, self.fuel)
                && matcher.extend(right, t, self.fuel)
        });
        is_instance
            || match (s, t) {
                (Term::Application(f, left), Term::Application(g, right)) => {
                    f == g
                        && left.iter().zip(&right[..]).all(|(s, t)| self.equates(equation, [s, t]))
                }
                _ => s == t,
            }
    }
}
