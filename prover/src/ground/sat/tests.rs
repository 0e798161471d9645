use fastrand::Rng;

use super::{Answer, Lemma, Solver, Theory};
use crate::logic::{Budget, Meter, Proposition, random};

fn meter() -> Meter {
    Meter::new(Budget::unlimited())
}

fn random_clause(random: &mut Rng, variables: u32, length: usize) -> Vec<Proposition> {
    let mut clause: Vec<_> =
        (0..length).map(|_| Proposition::new(random.u32(..variables), random.bool())).collect();
    clause.sort();
    clause.dedup();
    clause
}

fn with_clauses(variables: u32, clauses: &[Vec<Proposition>]) -> Solver {
    let mut solver = Solver::default();
    solver.simplifies_at_once = true;
    (0..variables).for_each(|_| _ = solver.new_variable(false));
    clauses.iter().for_each(|clause| solver.add_clause(clause));
    solver
}

fn satisfies(solver: &Solver, clauses: &[Vec<Proposition>]) -> bool {
    clauses.iter().all(|clause| clause.iter().any(|&literal| solver.is_true(literal)))
}

fn has_model(variables: u32, clauses: &[Vec<Proposition>]) -> bool {
    (0..1_u32 << variables).any(|bits| {
        let holds = |it: &Proposition| (bits >> it.variable() & 1 == 1) == it.is_positive();
        clauses.iter().all(|clause| clause.iter().any(holds))
    })
}

/// Whether denying the clause and propagating units through the parents, in order, gives a conflict.
fn propagates<'a>(clause: &[Proposition], mut parents: impl Iterator<Item = &'a Lemma>) -> bool {
    let mut false_literals = clause.to_vec();
    parents.any(|parent| {
        let open: Vec<_> = parent.clause.iter().filter(|it| !false_literals.contains(it)).collect();
        if let [unit] = open[..] {
            false_literals.push(unit.negated());
        }
        open.is_empty()
    })
}

fn check_refutation(solver: &Solver, clauses: &[Vec<Proposition>]) {
    let lemmas = solver.refutation(&meter()).unwrap();
    assert!(lemmas.last().unwrap().clause.is_empty());
    for (position, lemma) in lemmas.iter().enumerate() {
        let parents = lemma.parents.iter().map(|&parent| &lemmas[..position][parent]);
        match lemma.input {
            Some(input) => assert_eq!(lemma.clause, clauses[input]),
            None => assert!(propagates(&lemma.clause, parents)),
        }
    }
}

#[test]
fn gives_a_model_or_a_refutation_by_unit_propagation() {
    let mut random = random::seeded();
    for round in 0..200 {
        let solver =
            if round % 4 == 0 { Solver::default().newest_first() } else { Solver::default() };
        let (mut solver, mut clauses, count) = (solver, Vec::new(), 4 + round % 30);
        (0..count).for_each(|_| _ = solver.new_variable(random.bool()));
        while solver.solve(&meter()) == Answer::Satisfiable {
            assert!(satisfies(&solver, &clauses));
            let length = if random.u32(..30) == 0 { 1 } else { random.usize(2..6) };
            clauses.push(random_clause(&mut random, count, length));
            solver.add_clause(&clauses[clauses.len() - 1]);
        }
        check_refutation(&solver, &clauses);
    }
}

#[test]
fn the_failed_assumptions_are_enough_for_a_contradiction() {
    let mut random = random::seeded();
    for _ in 0..300 {
        let clauses: Vec<_> = (0..25).map(|_| random_clause(&mut random, 9, 3)).collect();
        let (mut solver, assumptions) =
            (with_clauses(9, &clauses), random_clause(&mut random, 9, 4));
        let answer = solver.solve_assuming(&assumptions, &meter());
        let is_needed = |it: &&Proposition| {
            answer == Answer::Satisfiable
                || solver.failed_assumptions().any(|at| at == it.variable())
        };
        let units = assumptions.iter().filter(is_needed).map(|&unit| vec![unit]);
        let all: Vec<_> = clauses.iter().cloned().chain(units).collect();
        assert!(if answer == Answer::Satisfiable {
            satisfies(&solver, &all)
        } else {
            !has_model(9, &all)
        });
        assert_eq!(solver.solve(&meter()) == Answer::Satisfiable, has_model(9, &clauses));
    }
}

/// These take thousands of conflicts, and so both modes, resets and reductions.
#[test]
fn a_long_search_may_be_interrupted_and_ends_with_evidence() {
    let (mut random, mut answers) = (random::seeded(), Vec::new());
    for _ in 0..8 {
        let triples = std::iter::repeat_with(|| random_clause(&mut random, 180, 3));
        let clauses: Vec<_> = triples.filter(|clause| clause.len() == 3).take(775).collect();
        let mut solver = with_clauses(180, &clauses);
        let short = Meter::new(Budget::unlimited().with_work_limit(300));
        assert_eq!(solver.solve(&short), Answer::Unknown);
        answers.push(solver.solve(&meter()));
        match answers.last() {
            Some(Answer::Satisfiable) => assert!(satisfies(&solver, &clauses)),
            _ => check_refutation(&solver, &clauses),
        }
    }
    assert!(answers.contains(&Answer::Satisfiable) && answers.contains(&Answer::Unsatisfiable));
}

/// Clauses that the solver is told of only once all its variables have values.
#[derive(Default)]
struct Hidden {
    clauses: Vec<Vec<Proposition>>,
    told: Vec<Vec<Proposition>>,
    trail: Vec<Proposition>,
    levels: Vec<usize>,
}

impl Theory for Hidden {
    fn push_level(&mut self) {
        self.levels.push(self.trail.len());
    }

    fn pop_levels(&mut self, count: usize) {
        self.trail.truncate(self.levels.split_off(self.levels.len() - count)[0]);
    }

    fn assume(&mut self, literals: &[Proposition], _: &Meter) -> Result<(), Vec<Proposition>> {
        self.trail.extend(literals);
        let is_false =
            |it: &&Vec<Proposition>| it.iter().all(|it| self.trail.contains(&it.negated()));
        let lemma = self.clauses.iter().find(is_false).filter(|_| self.trail.len() == 9).cloned();
        self.told.extend(lemma.clone());
        lemma.map_or(Ok(()), Err)
    }

    fn note_model(&mut self, _: &Meter) {
        assert_eq!(self.trail.len(), 9);
    }
}

#[test]
fn a_theory_may_object_late() {
    let mut random = random::seeded();
    for _ in 0..300 {
        let all: Vec<_> = (0..32).map(|_| random_clause(&mut random, 9, 3)).collect();
        let mut solver = with_clauses(9, &all[..12]);
        let mut theory = Hidden { clauses: all[12..].to_vec(), ..Hidden::default() };
        match solver.solve_modulo(&mut theory, &meter()) {
            Answer::Satisfiable => assert!(satisfies(&solver, &all)),
            _ => check_refutation(&solver, &[&all[..12], &theory.told].concat()),
        }
    }
}

/// A hard core, with gates that each define a new variable from two older ones.
fn with_gates(random: &mut Rng, core: u32, gates: u32) -> Vec<Vec<Proposition>> {
    let triples = std::iter::repeat_with(|| random_clause(random, core, 3));
    let mut clauses: Vec<_> =
        triples.filter(|clause| clause.len() == 3).take(core as usize * 41 / 10).collect();
    for output in (core..core + gates).map(|it| Proposition::new(it, true)) {
        let inputs = random_clause(random, output.variable() as u32, 2);
        clauses.extend(inputs.iter().map(|input| vec![input.negated(), output]));
        clauses.push([&inputs[..], &[output.negated()]].concat());
    }
    clauses
}

#[test]
fn eliminated_variables_get_values_and_come_back_for_new_clauses() {
    let (mut random, mut eliminated) = (random::seeded(), 0);
    for _ in 0..6 {
        let mut clauses = with_gates(&mut random, 190, 100);
        let mut solver = with_clauses(290, &clauses);
        while solver.solve(&meter()) == Answer::Satisfiable {
            assert!(satisfies(&solver, &clauses));
            eliminated = eliminated.max(solver.eliminated());
            // It is false in the model, whatever else changes.
            let denied = |it: Proposition| if solver.is_true(it) { it.negated() } else { it };
            let mut clause: Vec<_> =
                random_clause(&mut random, 290, 2).into_iter().map(denied).collect();
            clause.dedup();
            solver.add_clause(&clause);
            clauses.push(clause);
        }
        check_refutation(&solver, &clauses);
    }
    assert!(eliminated > 50, "{eliminated}");
}
