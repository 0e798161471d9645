//! Interpretations of the random problems, and their first-order forms, against brute force.

use refute_parser::{Problem, with_deep_stack};
use refute_prover::{Budget, Discovery, ModelSearch};

use super::random_term::{Dialect, Generator};
use super::syntax::{Type, Values};
use super::{generate, interpretations, preamble, statement};
use crate::differential::{Tally, answer, in_words, setting};
use crate::proofs::{print, read, read_evidence};

/// A closed term for the value with this number.
fn constant(type_: &Type, individuals: usize, value: usize) -> String {
    let Type::Function(parts) = type_ else {
        let names = if *type_ == Type::Boolean { ["$false", "$true"] } else { ["\"1\"", "\"2\""] };
        return names[value].to_owned();
    };
    let (base, [domain, range]) = (parts[1].size(individuals), &**parts);
    let at =
        |argument: usize| constant(range, individuals, value / base.pow(argument as u32) % base);
    let body = (1..domain.size(individuals)).fold(at(0), |rest, argument| {
        format!("$ite((V = {}),{},{rest})", constant(domain, individuals, argument), at(argument))
    });
    format!("(^[V: {}]: {body})", domain.text())
}

fn evidence(generator: &Generator, individuals: usize, values: &Values) -> Problem {
    let domain = match individuals {
        1 => r#"![X: $i]: (X = "1")"#,
        _ => r#"(![X: $i]: ((X = "1") | (X = "2"))) & $distinct("1","2")"#,
    };
    let mut parts =
        vec!["$true,introduced(tautology,[interpretation(1)],[])".to_owned(), domain.to_owned()];
    let define = |((name, type_), (_, value)): (&(_, Type), &(_, usize))| {
        format!("{name} = {}", constant(type_, individuals, *value))
    };
    parts.extend(generator.scope.iter().zip(values).map(define));
    parts.extend(
        (generator.dialect != Dialect::Plain)
            .then(|| "![A:$tType,X:A]: ((same @ A @ X) = X)".to_owned()),
    );
    read_evidence(
        &parts.iter().map(|it| format!("thf(part,interpretation,{it}).\n")).collect::<String>(),
    )
}

/// Most of these interpretations are forgeries.
#[test]
fn the_checker_accepts_an_interpretation_just_if_the_formula_is_true_in_it() {
    let mut tally = Tally::default();
    for seed in 0..setting("REFUTE_CASES", 600) {
        let mut generator = Generator::new(seed);
        let formula = generator.formula();
        let text = preamble(&generator) + &statement(&generator, "a", "axiom", &formula, "");
        let (problem, all) = (read(&text), interpretations(&generator));
        for _ in 0..4 {
            let (individuals, mut values) = generator.random.choice(&all).unwrap().clone();
            let model = evidence(&generator, individuals, &values);
            let verdict = refute_checker::check_model(&problem, model.formulas());
            let is_true = formula.value(individuals, &mut values) == 1;
            assert_eq!(
                verdict.is_ok(),
                is_true,
                "{verdict:?}\n{text}\n{}",
                print(model.formulas())
            );
            tally.count(is_true.to_string());
        }
    }
    assert!(tally.get("true") > 0 && tally.get("false") > 0);
}

#[test]
fn a_small_standard_model_is_found_and_the_first_order_form_keeps_it() {
    let (first, cases) = (setting("REFUTE_FIRST_SEED", 0), setting("REFUTE_CASES", 600));
    let mut tally = Tally::default();
    for seed in first..first + cases {
        let (text, has_model) = generate(&mut Generator::new(seed));
        let problem = read(&text);
        let clauses =
            refute_prover::clausify(&problem, &Default::default()).ok().map(|it| read(&print(&it)));
        let of_clauses =
            clauses.and_then(|it| with_deep_stack(|| answer(&it, "default", &mut tally)));
        let ours = ["counter-model", "finite-model", "default"]
            .map(|it| with_deep_stack(|| answer(&problem, it, &mut tally)));
        let all: Vec<_> =
            ours.into_iter().chain([of_clauses, has_model.then_some(true)]).flatten().collect();
        assert!(
            all.iter().all(|&it| it == all[0]),
            "seed {seed}: {ours:?}, {of_clauses:?}\n{text}"
        );
        tally.count(format!("as clauses: {}", in_words(of_clauses)));
        tally.count(format!("by finite-model: {}", in_words(ours[1])));
        tally.count(format!("with a model: {has_model}, by counter-model: {}", in_words(ours[0])));
    }
    tally.print();
    let [found, missed] = ["satisfiable", "undecided"]
        .map(|it| tally.get(&format!("with a model: true, by counter-model: {it}")));
    assert!(found >= 20 * missed);
    for property in [
        "as clauses: satisfiable",
        "as clauses: unsatisfiable",
        "by finite-model: satisfiable",
        "checked saturations",
    ] {
        assert!(tally.get(property) >= cases / 20, "{property}");
    }
}

/// To exchange two individuals always moves the constant, so each class of that size has two models.
#[test]
fn a_list_has_one_model_of_each_isomorphism_class() {
    for seed in 0..setting("REFUTE_CASES", 150) {
        let mut generator = Generator::new(seed);
        if generator.dialect != Dialect::Extended {
            continue;
        }
        let formula = generator.formula();
        let text = preamble(&generator) + &statement(&generator, "a", "axiom", &formula, "");
        let mut all = interpretations(&generator);
        all.retain_mut(|(individuals, values)| *individuals == 2 && formula.value(2, values) == 1);
        let problem = read(&text);
        let search = ModelSearch::new(&problem, 2..=2, false, Budget::unlimited()).unwrap();
        assert_eq!(
            2 * search.filter(|it| matches!(it, Discovery::Model(_))).count(),
            all.len(),
            "{text}"
        );
    }
}
