//! Random problems under random strategies: no two answers to one problem may differ, and the
//! checker must accept the evidence for each.
//!
//! `REFUTE_CASES`, `REFUTE_FIRST_SEED`, `REFUTE_USE_E` and `REFUTE_E_STRIDE` set the extent of a run.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use refute_parser::{Formula, Problem, Term, with_deep_stack};
use refute_prover::{AnswerSearch, Budget, Outcome, Refusal, Search};

use crate::models::{self, Answer};
use crate::proofs::{print, read, read_evidence};
use crate::random_problem::{self, RandomProblem, Shape};
use crate::{eprover, random_strategy};

const STRATEGIES_PER_CASE: usize = 3;
const SEARCH_WORK: u64 = 30_000;
const MODEL_WORK: u64 = 200_000;

/// A fault that is this common needs no further examples.
const MOST_FAILURES: usize = 10;

/// How many cases had each property.
#[derive(Default)]
pub struct Tally(BTreeMap<String, u64>);

impl Tally {
    pub fn count(&mut self, property: impl Into<String>) {
        *self.0.entry(property.into()).or_default() += 1;
    }

    pub fn print(&self) {
        self.0.iter().for_each(|(property, count)| println!("{count:7} {property}"));
    }

    pub fn get(&self, property: &str) -> u64 {
        self.0.get(property).copied().unwrap_or(0)
    }
}

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect(name))
}

#[test]
fn no_answers_disagree() {
    let (first, cases) = (setting("REFUTE_FIRST_SEED", 0), setting("REFUTE_CASES", 2_000));
    let mut tally = Tally::default();
    let failed_seeds: Vec<u64> = with_deep_stack(|| {
        (first..first + cases)
            .filter(|&seed| !passes(seed, &mut tally))
            .take(MOST_FAILURES)
            .collect()
    });
    tally.print();
    assert!(failed_seeds.is_empty(), "these seeds fail: {failed_seeds:?}");
    // A run in which little is decided, or nearly all one way, would show little.
    if cases >= 1_000 {
        assert!(tally.get("refute: satisfiable") >= cases / 4);
        assert!(tally.get("refute: unsatisfiable") >= cases / 4);
        assert!(tally.get("with sorts: satisfiable") >= cases / 12);
        assert!(tally.get("with sorts: unsatisfiable") >= cases / 12);
        assert!(tally.get("by finite-model: satisfiable") >= cases / 4);
        assert!(tally.get("by counter-model: satisfiable") >= cases / 8);
        assert!(tally.get("checked saturations") >= cases / 2);
        assert!(tally.get("as printed clauses: satisfiable") >= cases / 4);
        assert!(tally.get("as printed clauses: unsatisfiable") >= cases / 4);
        assert!(tally.get("by ground: unsatisfiable") >= cases / 8);
        assert!(tally.get("by e-matching: unsatisfiable") >= cases / 8);
        assert!(!eprover::is_wanted() || tally.get("E: undecided") < tally.get("E: satisfiable"));
    }
}

/// Runs one case, and prints it if it fails, by a wrong answer or by a panic.
fn passes(seed: u64, tally: &mut Tally) -> bool {
    let mut random = Rng::with_seed(seed);
    let case = random_problem::generate(&mut random);
    let generate = match case.shape {
        Shape::Components => random_strategy::splitting,
        _ => random_strategy::generate,
    };
    let mut strategies: Vec<_> = (0..STRATEGIES_PER_CASE).map(|_| generate(&mut random)).collect();
    strategies.extend(random_strategy::for_models(&mut random));
    strategies.push(random_strategy::matching(&mut random));
    strategies.push("counter-model".to_owned());
    let is_sampled = seed.is_multiple_of(setting("REFUTE_E_STRIDE", 1));
    let result =
        panic::catch_unwind(AssertUnwindSafe(|| compare(&case, &strategies, is_sampled, tally)));
    if result.is_err() {
        println!("seed {seed}:\n{}{}\n", case.text, strategies.join("\n"));
    }
    result.is_ok()
}

/// Each answer says whether the axioms and the negated conjecture are satisfiable.
fn compare(case: &RandomProblem, strategies: &[String], is_sampled: bool, tally: &mut Tally) {
    let problem = read(&case.text);
    let ours: Vec<_> =
        strategies.iter().map(|strategy| answer(&problem, strategy, tally)).collect();
    let model = models::search(problem.formulas(), 3, MODEL_WORK);
    // Starting E takes several times as long as all the rest, so a long run asks it about a sample,
    // and about every saturation that no model confirms.
    let is_unconfirmed = ours.contains(&Some(true)) && model != Answer::Found;
    // Provers differ in what they make of distinct values, so E is no judge of those.
    let asks_e =
        eprover::is_wanted() && (is_sampled || is_unconfirmed) && !case.has_distinct_values;
    let of_e = asks_e.then(|| eprover::quick_answer(&with_one_conjecture(&problem)));

    let of_model = (model == Answer::Found).then_some(true);
    let of_clauses = answer_for_clauses(&problem, &strategies[0]);
    tally.count(format!("as printed clauses: {}", in_words(of_clauses)));
    let others = [&of_model, &of_clauses].into_iter().chain(&of_e);
    let all: Vec<bool> = ours.iter().chain(others).flatten().copied().collect();
    assert!(
        all.iter().all(|&answer| answer == all[0]),
        "is it satisfiable? refute: {ours:?}, clauses: {of_clauses:?}, small model: {model:?}, E: {of_e:?}"
    );

    for (strategy, &answer) in strategies.iter().zip(&ours) {
        tally.count(format!("by {}: {}", strategy.split(',').next().unwrap(), in_words(answer)));
    }
    if problem.question().is_some() {
        check_answers(&problem, &strategies[0], tally);
    }
    let ours = in_words(ours.iter().find_map(|&answer| answer));
    let equality = if case.has_equality { "with" } else { "without" };
    tally.count(format!("{:?} {equality} equality: {ours}", case.shape));
    tally.count(format!("refute: {ours}"));
    if case.is_typed {
        tally.count(format!("with sorts: {ours}"));
    }
    if case.text.contains("$distinct(k0") {
        tally.count(format!("with a long $distinct: {ours}"));
    }
    tally.count(format!("small model: {model:?}"));
    if is_unconfirmed {
        let by_e = if of_e == Some(Some(true)) { "but by E" } else { "nor by E" };
        tally.count(format!("satisfiable, confirmed by no small model, {by_e}"));
    }
    if let Some(answer) = of_e {
        tally.count(format!("E: {}", in_words(answer)));
    }
}

/// The answer for what `refute clausify` prints, read as a problem of its own.
fn answer_for_clauses(problem: &Problem, strategy: &str) -> Option<bool> {
    // These keys ask for axioms to be dropped.
    let strategy = format!("{strategy},sine_depth=0,axioms=0").parse().unwrap();
    let clauses = refute_prover::clausify(problem, &strategy).unwrap();
    answer(&read(&print(&clauses)), "default", &mut Tally::default())
}

/// E takes several conjectures as proved if one of them is, so it is given their conjunction.
fn with_one_conjecture(problem: &Problem) -> String {
    let (goals, mut formulas): (Vec<_>, Vec<_>) =
        problem.formulas().iter().cloned().partition(|input| input.role.is_conjecture());
    if let Some(mut all) = goals.first().cloned() {
        all.formula = Formula::And(goals.into_iter().map(|goal| goal.formula).collect());
        formulas.push(all);
    }
    print(&formulas)
}

pub fn in_words(answer: Option<bool>) -> &'static str {
    match answer {
        Some(true) => "satisfiable",
        Some(false) => "unsatisfiable",
        None => "undecided",
    }
}

pub fn answer(problem: &Problem, strategy: &str, tally: &mut Tally) -> Option<bool> {
    let budget = Budget::unlimited().with_work_limit(SEARCH_WORK);
    let mut search = match Search::new(problem, &strategy.parse().unwrap(), budget) {
        Err(Refusal::Unfit(_)) => return None,
        search => search.unwrap(),
    };
    let is_model = |statements: &[_]| {
        let text = print(statements);
        let verdict = refute_checker::check_model(problem, read_evidence(&text).formulas());
        verdict.unwrap_or_else(|it| panic!("the model by {strategy} is refused: {it}\n{text}"));
        true
    };
    match search.run() {
        Outcome::Refuted(refutation) => {
            let text = print(refutation.steps());
            if let Err(rejection) = refute_checker::check(problem, read(&text).formulas()) {
                panic!("the proof by {strategy} is refused: {rejection}\n{text}");
            }
            Some(false)
        }
        Outcome::Satisfied(model) => Some(is_model(model.interpretation())),
        Outcome::Counterexample(values) => Some(is_model(values.statements())),
        Outcome::Saturated => {
            let text = print(search.certified_saturation());
            if let Err(rejection) =
                refute_checker::check_saturation(problem, read(&text).formulas())
            {
                panic!("the saturation by {strategy} is refused: {rejection}\n{text}");
            }
            tally.count("checked saturations");
            Some(true)
        }
        _ => {
            // Symmetry breaking or sorts that lost a model would otherwise go unnoticed.
            if search.obstacle().is_some_and(|reason| reason.starts_with("no domain size"))
                && !problem.is_extended()
                && !mixes_numbers_and_strings(problem)
            {
                assert_ne!(models::search(problem.formulas(), 3, MODEL_WORK), Answer::Found);
            }
            None
        }
    }
}

/// The model finder keeps a number apart from a string, and the brute-force search need not.
fn mixes_numbers_and_strings(problem: &Problem) -> bool {
    let (mut has_number, mut has_string) = (false, false);
    for input in problem.formulas() {
        input.formula.for_each_term(&mut |term| {
            has_number |= matches!(term, Term::Number(_));
            has_string |= matches!(term, Term::DistinctObject(_));
        });
    }
    has_number && has_string
}

/// The proof of an answer is a proof of the conjecture, so it is judged like any other.
pub fn check_answers(problem: &Problem, strategy: &str, tally: &mut Tally) {
    let budget = Budget::unlimited().with_work_limit(SEARCH_WORK);
    let search = AnswerSearch::new(problem, &strategy.parse().unwrap(), budget, 3);
    for answer in search.into_iter().flatten().take(3) {
        let text = print(answer.refutation().steps());
        let checked = refute_checker::check_answer(problem, read(&text).formulas());
        let tuples = checked.unwrap_or_else(|rejection| panic!("{rejection}\n{text}"));
        assert_eq!(tuples.as_deref(), Some(answer.tuples()), "{text}");
        tally.count("checked answers to questions");
    }
}

#[test]
fn the_model_search_finds_the_smallest_models() {
    for (problem, smallest) in [
        ("cnf(a, axiom, p(X) | ~q(f(X))).", Some(1)),
        ("cnf(a, axiom, f(X) != X).", Some(2)),
        ("cnf(a, axiom, f(X) != X). cnf(b, axiom, f(f(X)) != X).", Some(3)),
        ("fof(a, axiom, ![X]: ?[Y]: r(X, Y)). fof(g, conjecture, ?[Y]: ![X]: r(X, Y)).", Some(2)),
        ("fof(g, conjecture, p | ~p). cnf(h, conjecture, X = Y).", Some(2)),
        ("fof(a, axiom, p(1) & p(2) & p(3) & p(3.0)).", Some(3)),
        ("fof(a, axiom, $distinct(a, b, c, d)).", None),
        ("fof(g, conjecture, ?[X]: (p(X) => ![X]: p(X))).", None),
        ("tff(t, type, s: $tType). tff(a, axiom, ![X: s, Y: s]: X = Y & c != d).", Some(2)),
        ("cnf(a, axiom, s(X) != z). cnf(b, axiom, s(X) != s(Y) | X = Y).", None),
    ] {
        for size in 1..=3 {
            let is_enough = smallest.is_some_and(|smallest| size >= smallest);
            let expected = if is_enough { Answer::Found } else { Answer::NoneSoSmall };
            assert_eq!(
                models::search(read(problem).formulas(), size, MODEL_WORK),
                expected,
                "{problem}"
            );
        }
    }
}
