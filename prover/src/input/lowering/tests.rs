//! Each step of the lowering, by the first-order formulas that come out.

use super::output::Speller;
use super::*;
use crate::input::PreprocessOptions;
use crate::logic::notation::problem;

const TYPES: &str = "thf(t,type,a:$i). thf(t,type,b:$i). thf(t,type,q:$o). thf(t,type,f:$i>$i).
    thf(t,type,g:$i>$i). thf(t,type,p:$i>$o). thf(t,type,r:$i>$i>$o). thf(t,type,h:($i>$o)>$o).
    thf(t,type,list:$tType>$tType). thf(t,type,e:!>[A:$tType]:(A>$o)).
    thf(t,type,wrap:!>[A:$tType]:(A>(list@A))).";

/// Each statement is a role and a formula.
fn lowered(statements: &[&str], change: impl FnOnce(&mut PreprocessOptions)) -> Lowered {
    let text: String = statements.iter().map(|it| format!("thf(s,{it}).")).collect();
    let (problem, mut options) =
        (problem(&format!("{TYPES}{text}")), crate::strategy::Options::plain().preprocess);
    change(&mut options);
    Lowered::new(
        &problem,
        problem.typed().unwrap(),
        &options.axioms,
        &options.lowering,
        Budget::unlimited(),
    )
}

/// The facts in THF, without spaces.
fn facts(statements: &[&str], change: impl FnOnce(&mut PreprocessOptions)) -> Vec<String> {
    let Lowered { problem, steps, terms, .. } = &lowered(statements, change);
    let positions =
        problem.formulas().iter().filter_map(|it| it.name.as_str().parse::<usize>().ok());
    positions
        .map(|at| Speller::new(terms, true).formula(steps[at].0).to_string().replace(' ', ""))
        .collect()
}

#[track_caller]
fn assert_facts(rows: &[(&[&str], &[&str])]) {
    for (statements, expected) in rows {
        assert_eq!(facts(statements, |_| {}), *expected);
    }
}

#[test]
fn terms_are_reduced_without_capture() {
    assert_facts(&[
        (&["axiom,![Y:$i]: ((^[X:$i]: ![Y:$i]: (r @ X @ Y)) @ Y)"], &["![X0:$i,X1:$i]:(r@X0@X1)"]),
        (&["axiom,h @ (^[X:$i]: (r @ a @ X))"], &["h@(r@a)"]),
        (&["axiom,$let([a:$i,b:$i],[a:=b,b:=a],r @ a @ b)"], &["r@b@a"]),
    ]);
}

#[test]
fn a_term_that_explodes_costs_only_its_formula() {
    let twice = "(^[F:$i>$i,X:$i]: (F @ (F @ X)))";
    let large = (0..8).fold("f".to_owned(), |inner, _| format!("(twice @ {inner})"));
    let large = format!("axiom,p @ ({large} @ a)");
    let (type_, definition) = ("type,twice:($i>$i)>$i>$i", format!("definition,twice = {twice}"));
    let count = |most_symbols| {
        facts(&[type_, &definition, &large, "axiom,q"], |it| {
            it.lowering.most_symbols = most_symbols
        })
        .len()
    };
    assert_eq!([100, 400_000].map(count), [1, 2]);
}

#[test]
fn a_shared_value_is_defined_at_the_witnesses_if_it_has_no_other_use() {
    let value = (0..60).fold("Y".to_owned(), |inner, _| format!("(f @ {inner})"));
    let body = format!("$let(x:$i, x := {value}, (r @ x @ x) & (r @ (g @ x) @ x))");
    for (statement, is_general) in [
        (format!("conjecture,![Y:$i]: {body}"), false),
        (format!("conjecture,?[Y:$i]: {body}"), true),
        (format!("axiom,![Y:$i]: {body}"), true),
    ] {
        let facts = facts(&[&statement], |_| {});
        let definitions: Vec<_> = facts.iter().filter(|it| it.contains("f@")).collect();
        let [definition] = definitions[..] else { panic!("{facts:?}") };
        assert!(
            definition.contains("sL") && definition.starts_with('!') == is_general,
            "{facts:?}"
        );
    }
}

#[test]
fn definitions_are_unfolded_unless_they_are_circular() {
    assert_facts(&[
        (&["definition,f = (^[X:$i]: (g @ (g @ X)))", "axiom,p @ (f @ a)"], &["p@(g@(g@a))"]),
        (&["definition,a = (f @ a)", "axiom,p @ a"], &["a=(f@a)", "p@a"]),
        (&["axiom,a = b", "axiom,p @ a"], &["a=b", "p@a"]),
        (&["axiom,![P:$i>$o]: ((P @ a) => (P @ b))"], &["a=b"]),
        (
            &["axiom,![F:$i>$o]: ((F @ a) => (F @ $ite(F @ a,a,a)))"],
            &[
                "![X0:$i>$o]:((X0@a)=>(X0@(sL1@X0)))",
                "![X0:$i>$o]:(((X0@a)=>((sL1@X0)=a))&((~(X0@a))=>((sL1@X0)=a)))",
            ],
        ),
    ]);
}

#[test]
fn equations_of_functions_hold_pointwise_and_are_kept_where_functions_are_arguments() {
    assert_facts(&[
        (&["axiom,f = g"], &["![X0:$i]:((f@X0)=(g@X0))"]),
        (&["conjecture,f = g"], &["(f@sW1)!=(g@sW1)"]),
        (
            &["axiom,p = (r @ a)", "axiom,h @ p"],
            &["![X0:$i]:((p@X0)<=>(r@a@X0))", "p=(r@a)", "h@p"],
        ),
    ]);
}

#[test]
fn only_an_outermost_existential_gets_a_witness() {
    assert_facts(&[
        (
            &["conjecture,![X:$i]: ((p @ X) => ?[Y:$i]: ![Z:$i]: (r @ Y @ Z))"],
            &["p@sW2", "~?[X0:$i]:![X1:$i]:(r@X0@X1)"],
        ),
        (&["axiom,q <=> ?[X:$i]: (p @ X)"], &["q<=>(?[Y0:$i]:(p@Y0))"]),
    ]);
}

#[test]
fn abstractions_of_one_shape_share_a_symbol() {
    let statements = ["axiom,(h @ (^[X:$i]: (r @ X @ a))) | (h @ (^[X:$i]: (r @ X @ b)))"];
    assert_eq!(
        facts(&statements, |_| {}),
        ["(h@(sL1@a))|(h@(sL1@b))", "![X0:$i,X1:$i]:((sL1@X0@X1)<=>(r@X1@X0))"]
    );
    assert_eq!(
        facts(&statements, |it| it.lowering.parameters = Parameters::Variables)[0],
        "(h@sL1)|(h@sL2)"
    );
}

#[test]
fn type_instances_spread_from_the_goal_within_their_limits() {
    let statements = [
        "axiom,![A:$tType,X:A]: ((e @ A @ X) => (e @ (list @ A) @ (wrap @ A @ X)))",
        "conjecture,e @ $i @ a",
    ];
    let limited = |rounds, instances| {
        facts(&statements, |it| it.lowering.types = monomorphisation::Limits { rounds, instances })
    };
    assert_eq!(limited(1, 9), ["~(e@$i@a)", "![X0:$i]:((e@$i@X0)=>(e@(list@$i)@(wrap@$i@X0)))"]);
    assert_eq!([limited(3, 90).len(), limited(20, 2).len()], [4, 3]);
    assert_facts(&[(&["conjecture,![A:$tType]: ?[X:A]: (e @ A @ X)"], &["~?[X0:sT1]:(e@sT1@X0)"])]);
}

#[test]
fn selection_keeps_what_is_near_the_goal_or_comes_first() {
    let statements = ["axiom,q", "axiom,h @ p", "axiom,r @ a @ a", "conjecture,r @ b @ b"];
    assert_eq!(facts(&statements, |it| it.axioms.most_relevant = 1), ["~(r@b@b)", "r@a@a"]);
    assert_eq!(
        facts(&statements, |it| (it.axioms.most_relevant, it.axioms.ranking) =
            (2, Ranking::Position)),
        ["~(r@b@b)", "q", "r@a@a"]
    );
}

#[test]
fn each_method_invents_its_kind_of_value() {
    let induction = "axiom,![P:$i>$o]: ((P @ a) => ![N:$i]: (P @ N))";
    for (statements, [matched, abstracted, enumerated], instance) in [
        (
            &["conjecture,?[F:$i>$i]: ![X:$i]: ((F @ X) = (g @ (g @ X)))"][..],
            [1, 0, 0],
            "(g@(g@sW2))!=(g@(g@sW2))",
        ),
        (&[induction, "conjecture,r @ b @ b"], [0, 4, 0], "(r@a@a)=>(![X0:$i]:(r@X0@X0))"),
        (&["axiom,![P:$i>$o]: ((P @ a) | q)"], [0, 0, 9], "![X0:$i]:((a=X0)|q)"),
    ] {
        let found = facts(statements, |it| {
            it.lowering.quotas = Quotas { matched, abstracted, enumerated, rounds: 1 }
        });
        assert!(found.iter().any(|it| it == instance), "{found:?}");
    }
}

#[test]
fn a_symbol_takes_directly_the_arguments_that_it_always_has() {
    let first_order = |application| {
        let statements = ["axiom,r @ a @ b", "axiom,![P:$i>$o]: (P @ a)"];
        let Lowered { problem, .. } =
            &lowered(&statements, |it| it.lowering.application = application);
        let formulas = problem.formulas().iter().filter(|it| it.declaration().is_none());
        formulas.map(|it| it.formula.to_string()).next().unwrap()
    };
    assert_eq!(first_order(Application::Needed), "c0(c1,c2)");
    assert_eq!(first_order(Application::LikeVariables), "c1(c2(c0(c3),c4))");
}
