//! Random problems of the extended languages, against brute force over small standard models.
//!
//! `REFUTE_CASES` and `REFUTE_FIRST_SEED` set the extent of a run. If `REFUTE_HIGHER_ORDER_E` names
//! a higher-order build of E, that is asked too, about the problems in plain THF.

mod random_term;
mod standard_models;
mod syntax;

use refute_parser::with_deep_stack;
use refute_prover::{Budget, Outcome, Refusal, Search};

use crate::differential::{Tally, in_words, setting};
use crate::proofs::{print, read};
use crate::{eprover, random_strategy};
use random_term::{Dialect, Generator};
use syntax::{Term, Values};

const SEARCH_WORK: u64 = 200_000;
const MOST_FORMULAS: usize = 8;

/// Every interpretation of the symbols, over one individual and over two.
fn interpretations(generator: &Generator) -> Vec<(usize, Values)> {
    let mut all = vec![(1, Values::new()), (2, Values::new())];
    for &(name, ref type_) in &generator.scope {
        let extend = |(individuals, values): (usize, Values)| {
            (0..type_.size(individuals))
                .map(move |it| (individuals, [&values[..], &[(name, it)]].concat()))
        };
        all = all.into_iter().flat_map(extend).collect();
    }
    all
}

fn statement(
    generator: &Generator,
    name: &str,
    role: &str,
    formula: &Term,
    source: &str,
) -> String {
    let is_curried = generator.dialect != Dialect::Extended;
    let language = if is_curried { "thf" } else { "tff" };
    format!("{language}({name},{role},{}{source}).\n", formula.text(is_curried))
}

fn preamble(generator: &Generator) -> String {
    let (language, applied) = match generator.dialect {
        Dialect::Extended => ("tff", "same(A,X)"),
        _ => ("thf", "(same @ A @ X)"),
    };
    let declare = |(name, type_): &(_, syntax::Type)| {
        format!("{language}(t_{name},type,{name}: {}).\n", type_.text())
    };
    let mut text: String = generator.scope.iter().map(declare).collect();
    if generator.dialect != Dialect::Plain {
        text += &format!("{language}(t,type,same: !>[A:$tType]: (A > A)).\n");
        text += &format!("{language}(same,axiom,![A:$tType,X:A]: ({applied} = X)).\n");
    }
    text
}

/// Formulas are added until no small model is left, and sometimes the last is taken back.
fn generate(generator: &mut Generator) -> (String, bool) {
    let (mut models, mut formulas) = (interpretations(generator), Vec::new());
    while !models.is_empty() && formulas.len() < MOST_FORMULAS {
        let formula = generator.formula();
        models.retain_mut(|(individuals, values)| formula.value(*individuals, values) == 1);
        formulas.push(formula);
    }
    let has_model = !models.is_empty() || generator.random.bool() && formulas.pop().is_some();
    let mut text = preamble(generator);
    let goal = formulas.pop().map(|last| Term::Not(Box::new(last)));
    for (number, formula) in formulas.iter().enumerate() {
        text += &statement(generator, &format!("a{number}"), "axiom", formula, "");
    }
    text.extend(goal.map(|goal| statement(generator, "goal", "conjecture", &goal, "")));
    (text, has_model)
}

pub fn text(seed: u64) -> String {
    generate(&mut Generator::new(seed)).0
}

/// The proof must pass the checker.
fn is_proved(text: &str, strategy: &str) -> bool {
    let (problem, budget) = (read(text), Budget::unlimited().with_work_limit(SEARCH_WORK));
    let outcome = match Search::new(&problem, &strategy.parse().unwrap(), budget) {
        Err(Refusal::Unfit(_)) => Outcome::GaveUp,
        search => search.unwrap().run(),
    };
    let Outcome::Refuted(refutation) = outcome else { return false };
    let proof = print(refutation.steps());
    let checked = refute_checker::check(&problem, read(&proof).formulas());
    checked.unwrap_or_else(|rejection| panic!("{strategy}: {rejection}\n{text}\n{proof}"));
    true
}

#[test]
fn nothing_with_a_standard_model_is_refuted() {
    let (first, cases) = (setting("REFUTE_FIRST_SEED", 0), setting("REFUTE_CASES", 600));
    let mut tally = Tally::default();
    for seed in first..first + cases {
        let mut generator = Generator::new(seed);
        let (text, has_model) = generate(&mut generator);
        let strategies = [random_strategy::generate, random_strategy::matching].map(|core| {
            core(&mut generator.random) + &random_strategy::lowering(&mut generator.random)
        });
        let proofs =
            with_deep_stack(|| strategies.iter().filter(|it| is_proved(&text, it)).count());
        assert!(proofs == 0 || !has_model, "seed {seed} has a model: {strategies:?}\n{text}");
        let ours = if proofs > 0 {
            "refuted"
        } else if has_model {
            "with a model"
        } else {
            "open"
        };
        tally.count(format!("{:?}: {ours}", generator.dialect));
        if let Some(answer) = (generator.dialect == Dialect::Plain)
            .then(|| eprover::higher_order_answer(&text))
            .flatten()
        {
            assert!(proofs == 0 || answer != Some(true), "seed {seed}: E finds a model\n{text}");
            tally.count(format!("{ours}, and by E {}", in_words(answer)));
        }
    }
    tally.print();
    for dialect in
        [Dialect::Extended, Dialect::Plain, Dialect::Full].iter().filter(|_| cases >= 600)
    {
        assert!(tally.get(&format!("{dialect:?}: refuted")) >= cases / 12);
        assert!(tally.get(&format!("{dialect:?}: with a model")) >= cases / 12);
    }
}

/// A forgery is a formula with some names drawn differently, said to follow from the original.
#[test]
fn a_forged_step_is_accepted_only_if_it_follows() {
    let mut tally = Tally::default();
    for seed in 0..setting("REFUTE_CASES", 2_000) {
        let mut generator = Generator::new(seed);
        let mut forger = Generator { deviation: Some(seed as usize % 7), ..generator.clone() };
        let (parent, forged) = (generator.formula(), forger.formula());
        if parent.text(true) == forged.text(true) {
            continue;
        }
        let follows = interpretations(&generator).iter_mut().all(|(individuals, values)| {
            parent.value(*individuals, values) <= forged.value(*individuals, values)
        });
        let problem = preamble(&generator) + &statement(&generator, "s1", "axiom", &parent, "");
        for rule in ["conversion", "part"] {
            let source = format!(",inference({rule},[status(thm)],[s1])");
            let proof = preamble(&generator)
                .replace("= X)).", "= X),file(p,same)).")
                .replace("(t,", "(t0,")
                + &statement(&generator, "s1", "axiom", &parent, ",file(p,s1)")
                + &statement(&generator, "s2", "plain", &forged, &source)
                + "thf(end,plain,$false).";
            let rejection =
                refute_checker::check(&read(&problem), read(&proof).formulas()).unwrap_err();
            let is_accepted = rejection.step().unwrap().as_str() == "end";
            assert!(
                is_accepted || rejection.step().unwrap().as_str() == "s2",
                "{rejection}\n{proof}"
            );
            assert!(follows || !is_accepted, "{proof}");
            tally.count(if is_accepted {
                "accepted"
            } else if follows {
                "refused, though valid"
            } else {
                "refused"
            });
        }
    }
    tally.print();
    assert!(tally.get("accepted") > 0 && tally.get("refused") > 0);
}
