//! The interface for Rust programs. Its examples in the documentation are tests too.

use std::num::NonZeroUsize;
use std::time::Duration;

use refute::syntax::{AnnotatedFormula, ErrorKind, Formula, Language, Role, Term, Word};
use refute::{Axioms, Cancellation, Error, Problem, Prover, Query, Refusal, Status};

/// Robbins's conjecture, which no search here decides.
const ENDLESS: &str =
    "cnf(a, axiom, or(X, Y) = or(Y, X)). cnf(b, axiom, or(or(X, Y), Z) = or(X, or(Y, Z))).
    cnf(c, axiom, not(or(not(or(X, Y)), not(or(X, not(Y))))) = X).
    cnf(d, negated_conjecture, or(not(or(not(a), b)), not(or(not(a), not(b)))) != a).";

fn prover() -> Prover {
    Prover::new().with_time_limit(None).with_work_limit(1_000_000_000)
}

fn chain(length: usize) -> String {
    let link = |n| format!("fof(link{n}, axiom, ![X]: (p{n}(X) => p{}(X))).\n", n + 1);
    (0..length).map(link).collect::<String>() + "fof(start, axiom, p0(a))."
}

#[test]
fn each_limit_has_its_status() {
    let problem = Problem::parse(ENDLESS).unwrap();
    let status = |prover: Prover| prover.prove(&problem).unwrap().status();
    assert_eq!(status(prover().with_work_limit(100_000)), Status::GaveUp);
    assert_eq!(status(Prover::new().with_time_limit(Duration::from_millis(30))), Status::Timeout);
    for limit in [None, Some(Duration::MAX)] {
        let cancellation = Cancellation::new();
        let prover = Prover::new().with_time_limit(limit).with_cancellation(&cancellation);
        std::thread::scope(|scope| {
            let proving = scope.spawn(|| status(prover.with_cores(NonZeroUsize::new(3).unwrap())));
            std::thread::sleep(Duration::from_millis(20));
            cancellation.cancel();
            assert_eq!(proving.join().unwrap(), Status::Cancelled);
        });
    }
}

#[test]
fn many_threads_ask_the_same_axioms() {
    let (axioms, prover) = (&Axioms::new(Problem::parse(&chain(200)).unwrap()), &prover());
    std::thread::scope(|scope| {
        for length in [1, 2, 5, 9, 30, 199] {
            scope.spawn(move || {
                let text = format!("fof(goal, conjecture, p{length}(a)).");
                let solution = prover.ask(axioms, &Query::parse(&text).unwrap()).unwrap();
                assert_eq!(solution.used_axioms().len(), length + 1);
                let whole = refute::syntax::Reader::new()
                    .read_bytes("whole", (chain(200) + &text).as_bytes());
                refute_checker::check(&whole.unwrap(), solution.proof().unwrap().steps()).unwrap();
            });
        }
    });
}

#[test]
fn an_easy_query_takes_no_work_for_the_other_axioms() {
    let (text, goal) = (chain(5_000), "fof(h, hypothesis, p70(b)). fof(goal, conjecture, p72(b)).");
    let prover = prover().with_work_limit(5_000);
    let cold = prover.prove(&Problem::parse(&(text.clone() + goal)).unwrap()).unwrap();
    let axioms = Axioms::new(Problem::parse(&text).unwrap());
    let warm = prover.ask(&axioms, &Query::parse(goal).unwrap()).unwrap();
    assert_eq!([cold.status(), warm.status()], [Status::GaveUp, Status::Theorem]);
}

#[test]
fn an_axiom_that_shares_no_symbol_with_the_query_still_counts() {
    let axioms = Axioms::new(Problem::parse(&(chain(20) + "fof(no, axiom, ~p3(a)).")).unwrap());
    let solution =
        prover().ask(&axioms, &Query::parse("fof(goal, conjecture, q).").unwrap()).unwrap();
    assert_eq!(solution.status(), Status::Theorem);
    assert!(!solution.proof().unwrap().uses_conjecture());
}

#[test]
fn a_query_has_the_types_of_the_axioms() {
    let axioms = Axioms::new(Problem::read("problems/typed_ownership.p").unwrap());
    let ask = |text| prover().ask(&axioms, &Query::parse(text).unwrap());
    let owned = ask("tff(q, conjecture, ?[P: person]: owns(P, tom)).");
    assert_eq!(owned.unwrap().status(), Status::Theorem);
    let ill_typed = ask("tff(q, conjecture, owns(tom, tom)).");
    assert!(matches!(ill_typed, Err(Error::Refused(Refusal::IllTyped(_)))));
}

#[test]
fn a_numeral_means_in_a_query_what_it_means_in_the_whole_problem() {
    // The `tff` statement makes numerals numbers. Without it, they would be two individuals.
    let text = "tff(t, type, size: $int). tff(s, axiom, $less(size, 3)).
        fof(one, axiom, ![X, Y]: X = Y).";
    let goal = "fof(h, hypothesis, 1 != 2). fof(goal, conjecture, unknown).";
    let whole = prover().prove(&Problem::parse(&format!("{text} {goal}")).unwrap()).unwrap();
    let axioms = Axioms::new(Problem::parse(text).unwrap());
    let asked = prover().ask(&axioms, &Query::parse(goal).unwrap()).unwrap();
    assert_ne!(whole.status(), Status::Theorem);
    assert_ne!(asked.status(), Status::Theorem);
}

/// Declared axioms that share nothing with a test's own, so that those are fewer than half.
fn padded(text: &str) -> Problem {
    let other = |n| format!("tff(d{n}, type, z{n}: $o). tff(a{n}, axiom, z{n}).\n");
    Problem::parse(&((0..2_000).map(other).collect::<String>() + text)).unwrap()
}

#[test]
fn higher_order_queries_and_questions_take_no_work_for_the_other_axioms() {
    let prover = prover().with_work_limit(5_000);
    for (text, query, answers) in [
        (
            "thf(p, type, p: ($i > $i) > $o). thf(a, axiom, ![F: $i > $i]: (p @ F)).",
            "thf(g, conjecture, p @ (^[X: $i]: X)).",
            0,
        ),
        (
            "tff(e, type, e: !>[A: $tType]: (A > $o)). tff(a, axiom, ![A: $tType, X: A]: e(A, X)).",
            "tff(g, conjecture, e($int, 1)).",
            0,
        ),
        ("tff(a, axiom, p(c)).", "tff(g, question, ?[X]: p(X)).", 1),
    ] {
        let cold = prover.prove(&padded(&format!("{text} {query}"))).unwrap();
        let warm = prover.ask(&Axioms::new(padded(text)), &Query::parse(query).unwrap()).unwrap();
        assert_eq!((warm.status(), warm.answers().len()), (Status::Theorem, answers), "{query}");
        assert!(10 * warm.statistics().work() < cold.statistics().work(), "{query}");
    }
}

#[test]
fn a_question_gets_the_answers_that_its_nearest_axioms_lack() {
    let axioms = Axioms::new(padded(&(chain(9) + "fof(near, axiom, p9(b)).")));
    let query = Query::parse("tff(g, question, ?[X]: p9(X)).").unwrap();
    assert_eq!(prover().with_answers(2).ask(&axioms, &query).unwrap().answers().len(), 2);
    // The work is too little for all the axioms, and the answers so far are not lost.
    let brief = prover().with_answers(3).with_work_limit(20_000).ask(&axioms, &query).unwrap();
    assert_eq!((brief.answers().len(), brief.answers_cut_short().is_some()), (2, true));
}

#[test]
fn an_excerpt_has_the_declarations_of_strings_at_any_depth() {
    // Taken as individuals, the strings would contradict the axiom.
    let problem = padded(
        r#"tff(s, type, s: $tType). tff(a, type, "a": s). tff(b, type, "b": s).
           tff(one, axiom, ![X, Y]: X = Y).
           tff(c, conjecture, $ite($true, "a" = "b", $false)). tff(d, conjecture, $false)."#,
    );
    let (axioms, query) = (problem.with_any_conjecture().unwrap(), "tff(h, hypothesis, $true).");
    let solution =
        prover().with_work_limit(200_000).ask(&Axioms::new(axioms), &Query::parse(query).unwrap());
    assert_eq!(solution.unwrap().status(), Status::GaveUp);
}

#[test]
fn a_query_cannot_take_a_symbol_of_the_axioms_for_a_type() {
    let query = Query::parse("thf(c, type, c: z3). thf(g, conjecture, z1).").unwrap();
    let refusal = prover().ask(&Axioms::new(padded("")), &query);
    assert!(matches!(refusal, Err(Error::Refused(Refusal::IllTyped(_)))));
}

#[test]
fn an_ill_typed_axiom_is_refused_however_far_it_is_from_the_query() {
    let text = chain(20) + "tff(s, type, s: $int). tff(odd, axiom, r(s)).";
    let reader = refute::syntax::Reader::new().without_type_check();
    let axioms = Axioms::new(Problem::parse_with("axioms", text.as_bytes(), &reader).unwrap());
    let refusal = prover().ask(&axioms, &Query::parse("fof(g, conjecture, p1(a)).").unwrap());
    assert!(matches!(refusal, Err(Error::Refused(Refusal::IllTyped(_)))));
}

#[test]
fn answers_and_saturations_are_values() {
    let problem =
        Problem::parse("cnf(a, axiom, p(a)). cnf(b, axiom, p(b)). fof(g, conjecture, ?[X]: p(X)).");
    let solution = prover().with_answers(5).prove(&problem.unwrap()).unwrap();
    let mut values: Vec<_> =
        solution.answers().iter().map(|it| it.tuples()[0][0].to_string()).collect();
    values.sort();
    assert_eq!(values, ["a", "b"]);

    let plain = prover().with_strategy("plain".parse().unwrap());
    let solution = plain.prove(&Problem::parse("cnf(a, axiom, p(a)).").unwrap()).unwrap();
    assert_eq!((solution.status(), solution.saturation().unwrap().len()), (Status::Satisfiable, 1));
}

#[test]
fn built_formulas_are_judged_as_text_is_and_names_stay_names() {
    let build = |formula| {
        let goal =
            AnnotatedFormula::new(Language::Fof, Word::new("a b"), Role::Conjecture, formula);
        Problem::from_formulas(&[goal])
    };
    let p = |term| Formula::atom("p). fof(x, axiom, $false", [term]);
    let odd = build(!p(Term::constant("It's"))).unwrap();
    assert_eq!(prover().prove(&odd).unwrap().status(), Status::CounterSatisfiable);
    assert!(
        matches!(build(p(Term::variable("X"))), Err(Error::Input(it)) if it.kind() == ErrorKind::Semantic)
    );
    assert!(matches!(build(Formula::forall(["x"], Formula::True)), Err(Error::VariableName(_))));
    let spliced = refute::syntax::Expression::Variable(Word::new("p). fof(x, axiom, $false"));
    assert!(matches!(build(Formula::Extended(spliced.into())), Err(Error::VariableName(_))));
}
