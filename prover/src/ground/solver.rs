//! The SAT solver, modulo equality and arithmetic.
//!
//! Conflicts within one theory are found as the solver goes. What needs new atoms waits for a total
//! assignment, which is then *refined*: the caller adds the lemmas, and solves again.

use rustc_hash::{FxHashMap, FxHashSet};

use super::sat::{Answer, Solver};
use super::theories::{Combination, Justification, Lemma, Products, World};
use crate::logic::arithmetic::{
    Equations, Normal, Polynomial, Rational, normalise_clause, normalise_literal,
};
use crate::logic::{Literal, Literals, Meter, Proposition, Term, TermBank};

/// Where a clause of the SAT solver comes from.
#[derive(Clone, Copy)]
pub enum Source {
    /// From the caller, after this many others.
    Given(usize),
    /// From a theory, with the number of its justification.
    Lemma(usize),
}

/// Without theories, it is the SAT solver alone.
#[derive(Default)]
pub struct GroundSolver {
    pub(super) sat: Solver,
    theories: Option<Box<Combination>>,
    /// For each variable, its atom if it has one.
    atoms: Vec<Option<Term>>,
    variables: FxHashMap<Term, Proposition>,
    pub(super) sources: Vec<Source>,
    given: usize,
    /// If there are theories: the caller's clauses, and the instances of axioms.
    clauses: Vec<Box<[Proposition]>>,
    pub(super) justifications: Vec<Justification>,
    /// The lemmas that refinement has added, so that none is added twice.
    refinements: FxHashSet<Vec<Proposition>>,
    rounds: u64,
}

impl GroundSolver {
    /// For instances, whose [newest atoms](Solver::newest_first) matter most.
    pub fn for_instances() -> Self {
        Self { sat: Solver::default().newest_first(), ..Self::default() }
    }

    pub fn with_theories(meter: &Meter) -> Self {
        Self { theories: Some(Box::new(Combination::new(meter))), ..Self::for_instances() }
    }

    pub fn has_theories(&self) -> bool {
        self.theories.is_some()
    }

    /// A variable that no theory knows, and that starts with this value.
    pub fn new_variable(&mut self, first: bool) -> Proposition {
        self.atoms.push(None);
        self.sat.new_variable(first)
    }

    /// The proposition for a ground literal. A new one starts as `first` says, or as the theories
    /// like. The terms must be kept.
    pub fn name(
        &mut self,
        terms: &mut TermBank,
        literal: Literal,
        first: Option<bool>,
    ) -> Proposition {
        let variable = self.variables.get(&literal.atom()).copied().unwrap_or_else(|| {
            let (name, mut lemmas) = (Proposition::new(self.atoms.len() as u32, true), Vec::new());
            let theories = self.theories.as_mut();
            let is_true =
                theories.is_some_and(|it| it.register(terms, literal.atom(), name, &mut lemmas));
            self.sat.new_variable(first.map_or(is_true, |first| first == literal.is_positive()));
            self.atoms.push(Some(literal.atom()));
            self.variables.insert(literal.atom(), name);
            lemmas.into_iter().for_each(|lemma| self.add_lemma(lemma));
            name
        });
        if literal.is_positive() { variable } else { variable.negated() }
    }

    pub fn variable_count(&self) -> usize {
        self.atoms.len()
    }

    pub fn literal(&self, proposition: Proposition) -> Option<Literal> {
        Some(Literal::new(proposition.is_positive(), self.atoms[proposition.variable()]?))
    }

    pub fn add_clause(&mut self, clause: &[Proposition]) {
        self.sat.add_clause(clause);
        self.sources.push(Source::Given(self.given));
        self.given += 1;
        self.clauses.extend(self.theories.is_some().then(|| clause.into()));
    }

    /// All the clauses, lemmas included.
    pub fn len(&self) -> usize {
        self.sources.len()
    }

    fn add_lemma(&mut self, (clause, justification): Lemma) {
        self.sat.add_clause(&clause);
        self.note_lemma(justification);
    }

    fn note_lemma(&mut self, justification: Justification) {
        self.sources.push(Source::Lemma(self.justifications.len()));
        self.justifications.push(justification);
    }

    pub fn solve(&mut self, meter: &Meter) -> Answer {
        let Some(theories) = &mut self.theories else { return self.sat.solve(meter) };
        let answer = self.sat.solve_modulo(&mut **theories, meter);
        std::mem::take(&mut theories.justifications).into_iter().for_each(|it| self.note_lemma(it));
        answer
    }

    #[inline]
    pub fn is_true(&self, literal: Proposition) -> bool {
        self.sat.is_true(literal)
    }

    /// After `Satisfiable`.
    pub fn true_atoms(&self) -> impl Iterator<Item = Term> {
        let is_true = |&(variable, _): &_| self.is_true(Proposition::new(variable, true));
        (0..).zip(&self.atoms).filter(is_true).filter_map(|(_, atom)| *atom)
    }

    /// After `Satisfiable`: true literals that are enough for the clauses that matter.
    pub fn relevant_literals(&self, meter: &Meter) -> Vec<Literal> {
        let (mut is_chosen, mut chosen) = (vec![false; self.atoms.len()], Vec::new());
        // A clause with only one true literal has no choice, so those go first.
        for has_choice in [false, true] {
            for clause in &self.clauses {
                meter.charge(1 + clause.len() / 2);
                let true_literals =
                    || clause.iter().copied().filter(|&literal| self.is_true(literal));
                if (has_choice || true_literals().count() == 1)
                    && !true_literals().any(|literal| is_chosen[literal.variable()])
                    && let Some(oldest) = true_literals().min()
                {
                    is_chosen[oldest.variable()] = true;
                    chosen.extend(self.literal(oldest));
                }
            }
        }
        chosen
    }

    /// After `Satisfiable`: the value of a number that some atom has.
    pub fn value(&self, term: Term) -> Option<Rational> {
        self.theories.as_ref()?.look_up(term)?.1
    }

    /// After `Satisfiable`: the model of those literals.
    pub fn world(&self, terms: &TermBank, relevant: &[Literal]) -> World {
        self.theories.as_ref().map_or_else(World::default, |it| World::new(terms, it, relevant))
    }

    /// After `Satisfiable`: adds lemmas against what is wrong with the model, and returns whether
    /// there is anything new. The terms must be kept.
    pub fn refine(&mut self, terms: &mut TermBank, relevant: &[Literal], world: &World) -> bool {
        let Some(theories) = &mut self.theories else { return false };
        let (size, snapshot) = (self.sources.len() + self.atoms.len(), &mut theories.snapshot);
        let (disagreements, branches) =
            (std::mem::take(&mut snapshot.disagreements), std::mem::take(&mut snapshot.branches));
        let branches: Vec<_> = branches
            .into_iter()
            .filter_map(|(form, value)| Some((theories.linear.polynomial(&form)?, value)))
            .collect();
        let mut doubtful = undecided_equations(terms, theories, relevant, world);
        let mut products = Vec::new();
        if disagreements.is_empty() && branches.is_empty() {
            self.rounds += 1;
            let (linear, values) = (&theories.linear, &theories.snapshot.values[..]);
            products = Products { terms, linear, values }.lemmas(relevant, self.rounds);
        } else if !branches.is_empty() {
            doubtful.clear();
        }
        for (sides, reasons) in disagreements {
            let equation = terms.equation(true, terms.sort(sides[0]), sides);
            let conclusion = self.name(terms, equation, Some(true));
            self.add_refinement(
                reasons.into_iter().map(Proposition::negated).chain([conclusion]).collect(),
                Justification::Congruence,
            );
        }
        doubtful.into_iter().for_each(|sides| self.add_trichotomy(terms, sides));
        products.into_iter().for_each(|instance| _ = self.add_axiom(terms, instance));
        for ((polynomial, sort), value) in branches {
            // The side towards zero comes first, so that values stay small.
            self.add_branch(
                terms,
                &polynomial.shifted(&-&value.ceiling()),
                sort,
                value.is_positive(),
            );
        }
        self.sources.len() + self.atoms.len() > size
    }

    fn add_refinement(&mut self, mut clause: Vec<Proposition>, justification: Justification) {
        clause.sort_unstable();
        clause.dedup();
        if self.refinements.insert(clause.clone()) {
            self.clauses.extend(
                matches!(justification, Justification::Axiom(_)).then(|| clause[..].into()),
            );
            self.add_lemma((clause, justification));
        }
    }

    /// s = t ∨ s < t ∨ t < s
    fn add_trichotomy(&mut self, terms: &mut TermBank, [left, right]: [Term; 2]) {
        let sort = terms.sort(left);
        let literals = [
            terms.equation(true, sort, [left, right]),
            terms.less(sort, left, right),
            terms.less(sort, right, left),
        ];
        let clause = literals.map(|literal| self.name(terms, literal, None));
        self.add_refinement(clause.into(), Justification::Trichotomy);
    }

    fn add_axiom(&mut self, terms: &mut TermBank, instance: Literals) -> Option<()> {
        let normal = normalise_clause(terms, &instance, Equations::Kept)??;
        let clause = normal.iter().map(|&literal| self.name(terms, literal, None)).collect();
        self.add_refinement(clause, Justification::Axiom(instance));
        Some(())
    }

    /// The atom `polynomial < 0`, which the solver must then decide.
    fn add_branch(
        &mut self,
        terms: &mut TermBank,
        polynomial: &Polynomial,
        sort: crate::logic::Sort,
        first: bool,
    ) -> Option<()> {
        let [left, right] = polynomial.sides().map(|side| side.to_term(terms, sort));
        let literal = terms.less(sort, left?, right?);
        let Normal::Literal(literal) = normalise_literal(terms, literal, Equations::Kept)? else {
            return None;
        };
        self.name(terms, literal, Some(first));
        Some(())
    }
}

/// Pairs of numbers that the simplex makes equal, where the congruence closure needs them to differ.
fn undecided_equations(
    terms: &TermBank,
    theories: &Combination,
    relevant: &[Literal],
    world: &World,
) -> Vec<[Term; 2]> {
    let denied =
        relevant.iter().filter(|literal| literal.is_negative()).filter_map(|&it| terms.sides(it));
    let arguments = world.clashes.iter().flat_map(|clash| {
        let [left, right] = clash.map(|application| terms.arguments(application));
        left.iter().zip(right).map(|(&s, &t)| [s, t])
    });
    let is_undecided = |sides: &[Term; 2]| match sides.map(|side| theories.look_up(side)) {
        [Some((one, Some(x))), Some((other, Some(y)))] => one != other && x == y,
        _ => false,
    };
    denied.chain(arguments).filter(is_undecided).collect()
}
