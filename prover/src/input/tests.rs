//! The clausifier against the meaning of formulas, evaluated in small models.

use fastrand::Rng;
use refute_parser::{self as syntax, Connective};
use rustc_hash::FxHashMap;

use super::*;
use crate::logic::notation::problem;
use crate::logic::{Budget, Literal, Origin, Quantifier, Symbol, Term, TermBank, random};
use crate::strategy::Strategy;

pub fn preprocessed(text: &str, strategy: &str) -> Preprocessed {
    let options = strategy.parse::<Strategy>().unwrap().options().preprocess;
    Source::new(&problem(text)).preprocess(&options, &Budget::unlimited()).unwrap()
}

pub fn clauses(text: &str, strategy: &str) -> (TermBank, Vec<InputClause>) {
    let input = preprocessed(text, strategy);
    (input.terms, input.set.clauses)
}

fn switch(is_on: bool) -> &'static str {
    if is_on { "on" } else { "off" }
}

fn random_formula(random: &mut Rng, depth: u32, bound: u32) -> String {
    let variable = |random: &mut Rng| format!("X{}", random.u32(..bound));
    match random.u32(if depth == 0 { 0..4 } else { 3..12 }) {
        0 | 1 if bound > 0 => format!("q({},{})", variable(random), variable(random)),
        2 if bound > 0 => format!("p({})", variable(random)),
        0..=3 => ["r", "r", "$true", "$false"][random.usize(..4)].to_owned(),
        4 => format!("~ {}", random_formula(random, depth - 1, bound)),
        5..=7 => {
            // Now and then the variable shadows an outer one.
            let variable = if random.u32(..4) == 0 { 0 } else { bound };
            let body = random_formula(random, depth - 1, bound.max(variable + 1));
            format!("{}[X{variable}]: {body}", ["!", "?"][random.usize(..2)])
        }
        _ => {
            let connective = ["&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"][random.usize(..8)];
            format!(
                "({} {connective} {})",
                random_formula(random, depth - 1, bound),
                random_formula(random, depth - 1, bound)
            )
        }
    }
}

/// The domain is {0, 1}, and the bits of `model` are the tables of r, p and q.
fn input_atom(model: u32, arguments: &[usize]) -> bool {
    model >> arguments.iter().fold(1, |code, argument| 2 * code + argument) & 1 == 1
}

fn holds(formula: &syntax::Formula, model: u32, values: &FxHashMap<String, usize>) -> bool {
    let part = |part| holds(part, model, values);
    match formula {
        syntax::Formula::True => true,
        syntax::Formula::False => false,
        syntax::Formula::Atom(_, arguments) => input_atom(
            model,
            &arguments.iter().map(|variable| values[&variable.to_string()]).collect::<Vec<_>>(),
        ),
        syntax::Formula::Not(inner) => !part(inner),
        syntax::Formula::And(parts) => parts.iter().all(part),
        syntax::Formula::Or(parts) => parts.iter().any(part),
        syntax::Formula::Binary(connective, sides) => {
            match (connective, part(&sides[0]), part(&sides[1])) {
                (Connective::Implies, left, right) | (Connective::ImpliedBy, right, left) => {
                    !left || right
                }
                (Connective::Equivalent, left, right) => left == right,
                (Connective::NotEquivalent, left, right) => left != right,
                (Connective::Nor, left, right) => !(left || right),
                (Connective::Nand, left, right) => !(left && right),
            }
        }
        syntax::Formula::Quantified(quantifier, binders, body) => {
            let count = (0..2).filter(|&value| {
                let mut values = values.clone();
                values.insert(binders[0].name.as_str().to_owned(), value);
                holds(body, model, &values)
            });
            count.count() >= if *quantifier == Quantifier::Forall { 2 } else { 1 }
        }
        _ => unreachable!(),
    }
}

/// The entries chosen so far for the tables of Skolem functions and names.
type Tables = FxHashMap<(Symbol, Vec<usize>), usize>;

/// The value of a term or atom, or the table entry that it waits for.
fn value(
    terms: &TermBank,
    term: Term,
    (model, valuation): (u32, u32),
    tables: &Tables,
) -> Result<usize, (Symbol, Vec<usize>)> {
    if let Some(variable) = term.as_variable() {
        return Ok((valuation >> variable & 1) as usize);
    }
    let arguments = terms
        .arguments(term)
        .iter()
        .map(|&argument| value(terms, argument, (model, valuation), tables));
    let entry = (terms.symbol(term), arguments.collect::<Result<Vec<_>, _>>()?);
    match terms.signature.origin(entry.0) {
        Origin::Input(_) => Ok(usize::from(input_atom(model, &entry.1))),
        _ => tables.get(&entry).copied().ok_or(entry),
    }
}

/// Whether the tables can be completed so that all the instances hold.
fn extends(
    terms: &TermBank,
    instances: &[(&[Literal], u32)],
    model: u32,
    tables: &mut Tables,
) -> bool {
    let mut most_urgent = None;
    for &(literals, valuation) in instances {
        let values = literals.iter().map(|literal| {
            value(terms, literal.atom(), (model, valuation), tables)
                .map(|value| (value == 1) == literal.is_positive())
        });
        let values: Vec<_> = values.collect();
        if !values.contains(&Ok(true)) {
            let open: Vec<_> = values.into_iter().filter_map(Result::err).collect();
            let Some(first) = open.first().cloned() else { return false };
            most_urgent = most_urgent.into_iter().chain([(open.len(), first)]).min();
        }
    }
    let Some((_, entry)) = most_urgent else { return true };
    let found = (0..2).any(|choice| {
        tables.insert(entry.clone(), choice);
        extends(terms, instances, model, tables)
    });
    tables.remove(&entry);
    found
}

/// For each model, whether it extends to the clauses of the problem.
fn extensions(text: &str, options: &str, models: impl Iterator<Item = u32>) -> Vec<bool> {
    let (mut terms, mut clauses) = clauses(text, options);
    let mut instances = Vec::new();
    for InputClause { literals, .. } in &mut clauses {
        let count = crate::logic::Renaming::default().normalise(&mut terms, literals);
        let literals = &literals[..];
        instances.extend((0..1 << count).map(|valuation| (literals, valuation)));
    }
    models.map(|model| extends(&terms, &instances, model, &mut Tables::default())).collect()
}

#[test]
fn a_model_extends_to_the_clauses_exactly_if_it_satisfies_the_formula() {
    let mut random = random::seeded();
    for round in 0..1_500 {
        let text = format!("fof(f,axiom,{}).", random_formula(&mut random, 4, 0));
        let [miniscope, quantifiers, names, witnesses] =
            [round % 3 > 0, round % 5 > 2, round % 7 > 2, round % 11 > 4].map(switch);
        let options = format!(
            "naming={},miniscope={miniscope},name_quantifiers={quantifiers},share_names={names},share_witnesses={witnesses}",
            [2, 8][round % 2]
        );
        let (input, models) = (problem(&text), [(); 4].map(|()| random.u32(..256)));
        let expected =
            models.map(|it| holds(&input.formulas()[0].formula, it, &FxHashMap::default()));
        assert_eq!(
            extensions(&text, &options, models.into_iter()),
            expected,
            "{text} in {models:?}"
        );
    }
}

#[test]
fn where_a_definition_holds_its_expansion_keeps_the_models() {
    let (mut random, mut expanded) = (random::seeded(), 0);
    for _ in 0..200 {
        let body = random_formula(&mut random, 2, 1).replace("p(", "q(X0,");
        let formula = random_formula(&mut random, 3, 0);
        let text =
            format!("fof(d,axiom,![X0]: (p(X0) <=> {body})). fof(f,negated_conjecture,{formula}).");
        let input = problem(&text);
        let has = |position: usize, model| {
            holds(&input.formulas()[position].formula, model, &FxHashMap::default())
        };
        let models = (0..256).step_by(3).filter(|&it| has(0, it));
        let expected: Vec<_> = models.clone().map(|it| has(1, it)).collect();
        assert_eq!(extensions(&text, "expand=all", models), expected, "{text}");
        expanded +=
            usize::from(clauses(&text, "expand=all").1.len() != clauses(&text, "plain").1.len());
    }
    assert!(expanded > 10, "{expanded}");
}

#[test]
fn the_output_is_linear_in_the_input() {
    let shapes: [fn(String, usize) -> String; 3] = [
        |inner, level| format!("(p{level} <=> {inner})"),
        |inner, level| format!("((p{level} & q{level}) | {inner})"),
        |inner, level| format!("(p{level} | (q{level} & ![X]: (r(X) <~> {inner})))"),
    ];
    for shape in shapes {
        let [small, large] = [20, 200].map(|depth| {
            let (_, clauses) = clauses(
                &format!("fof(f,axiom,{}).", (0..depth).fold("p".to_owned(), shape)),
                "plain",
            );
            clauses.iter().map(|clause| clause.literals.len()).sum::<usize>()
        });
        assert!(large < 13 * small, "{small} literals grew to {large}");
    }
}

#[test]
fn named_quantifiers_cut_a_chain_of_variables() {
    let lengths = |formula: &str| -> Vec<_> {
        let options = "name_quantifiers=on";
        let (_, clauses) = clauses(&format!("fof(f,axiom,{formula})."), options);
        clauses.iter().map(|clause| clause.literals.len()).collect()
    };
    assert_eq!(lengths("![X,Y]: (q(X,Y) => ![Z]: (q(Y,Z) => p(Z)))"), [3, 2]);
    assert_eq!(lengths("![X,Y]: (q(X,Y) => ![Z]: (q(Y,Z) => q(X,Z)))"), [3]);
}

#[test]
fn subformulas_that_differ_only_in_their_variables_share_a_name() {
    let count = |share_names, second: &str| {
        let options = format!("name_quantifiers=on,share_names={}", switch(share_names));
        let text = format!(
            "fof(f,axiom,![X,Y]: (q(X,Y) => (![Z]: (q(X,Z) => p(Z)) | ![U]: ({second} => p(U)))))."
        );
        clauses(&text, &options).1.len()
    };
    assert_eq!([count(false, "q(Y,U)"), count(true, "q(Y,U)"), count(true, "q(U,Y)")], [3, 2, 3]);
}

#[test]
fn skolem_terms_take_only_the_variables_that_they_need() {
    let table = [
        ("![X,Y]: (p(X) | ?[Z]: q(Y,Z))", false, "p(X0) | q(X1,sK1(X1))"),
        ("![X]: ?[Y]: (p(X) | q(Y,Y))", false, "p(X0) | q(sK1(X0),sK1(X0))"),
        ("![X]: ?[Y]: (p(X) | q(Y,Y))", true, "p(X0) | q(sK1,sK1)"),
        ("?[Y]: q(Y,sK1)", true, "q(sK2,sK1)"),
    ];
    for (formula, miniscope, expected) in table {
        let (mut terms, clauses) = clauses(
            &format!("fof(f,axiom,{formula})."),
            &format!("miniscope={}", switch(miniscope)),
        );
        assert_eq!(terms.canonical(&clauses[0].literals), expected);
    }
}

#[track_caller]
fn assert_clauses(strategy: &str, formulas: &[&str], expected: &[&str]) {
    let (goal, axioms) = formulas.split_last().unwrap();
    let text: String = axioms.iter().map(|axiom| format!("fof(a,axiom,{axiom}).")).collect();
    let (mut terms, clauses) =
        clauses(&format!("{text} fof(g,negated_conjecture,{goal})."), strategy);
    assert_eq!(
        clauses.iter().map(|clause| terms.canonical(&clause.literals)).collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn unused_definitions_and_pure_predicates_go() {
    let removing = |formulas, expected| assert_clauses("remove_unused=on", formulas, expected);
    removing(&["![X]: (p(X) <=> X = a)", "b != a"], &["~=(a,b)"]);
    removing(&["![X]: (p(X) <=> X = a)", "p(b)"], &["=(X0,a) | ~p(X0)", "p(b)"]);
    removing(&["![X]: (p(X) <=> X = a)", "~p(b)"], &["p(X0) | ~=(X0,a)", "~p(b)"]);
    removing(&["p | q", "~q | r", "~r"], &[]);
    // These are no definitions: the body has a further variable, or the head a repeated one.
    removing(&["![X]: (r <=> X = a)", "b != a"], &["=(X0,a) | ~r", "r | ~=(X0,a)", "~=(a,b)"]);
    removing(
        &["![X,Y]: (q(X,X) <=> Y = a)", "b != a"],
        &["=(X0,a) | ~q(X1,X1)", "q(X0,X0) | ~=(X1,a)", "~=(a,b)"],
    );
}

#[test]
fn function_definitions_are_unfolded() {
    let unfolding = |formulas, expected| assert_clauses("unfold=on", formulas, expected);
    unfolding(&["![X]: f(X) = g(X,i(X))", "![X]: i(X) = g(a,X)", "p(f(b))"], &["p(g(b,g(a,b)))"]);
    // A circle is broken; a repeated variable, a further one, or a number defines nothing.
    unfolding(&["a = f(b)", "b = f(a)", "p(a)"], &["=(b,f(f(b)))", "p(f(b))"]);
    unfolding(&["![X]: g(X,X) = f(f(X))", "p"], &["=(f(f(X0)),g(X0,X0))", "p"]);
    unfolding(&["![X]: a = f(f(X))", "p"], &["=(a,f(f(X0)))", "p"]);
    unfolding(&["1 = f(a)", "p"], &["=(1,f(a))", "p"]);
}

#[test]
fn ground_subterms_of_the_goal_are_named() {
    let formulas = ["p(i(a))", "![X]: ~q(f(f(a)),g(X,f(a)))"];
    let expected = ["=(f(a),sF1)", "=(f(sF1),sF2)", "p(i(a))", "~q(f(f(a)),g(X0,f(a)))"];
    assert_clauses("name_goal=on", &formulas, &expected);
}
