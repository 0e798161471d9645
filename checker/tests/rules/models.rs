//! Finite models: how they are read, and what is true in them.

use refute_checker::Form;
use refute_parser::Reader;

use crate::table::{assert_never_accepted, read};

const DOMAIN: &str = r#"![X]: (X = "1" | X = "2")"#;
const TABLES: &str = r#"a = "1"; f("1") = "2" & "1" = f("2"); p("1") & ~p("2"); q;
    r("1", "1") & r("1", "2") & ~r("2", "1") & r("2", "2")"#;

/// Why the model, whose parts are separated by `;`, is refused.
fn fault(problem: &str, model: &str) -> Option<String> {
    let parts = model.split(';').map(|part| format!("fof(part, interpretation, {part}).\n"));
    let text: String = parts.collect();
    let model = Reader::new().with_interpretations().read_bytes("model", text.as_bytes()).unwrap();
    let rejection = refute_checker::check_model(&read(problem), model.formulas()).err()?;
    assert_never_accepted(&read(problem), Form::Model, &model);
    Some(rejection.to_string())
}

#[test]
fn formulas_have_their_truth_values() {
    for (formula, is_true) in [
        ("p(a) & ~p(f(a)) & q", true),
        ("![X]: f(f(X)) = X", true),
        ("?[X]: f(X) = X", false),
        ("![X, Y]: (r(X, Y) | r(Y, X))", true),
        ("![X, Y]: (r(X, Y) => r(Y, X))", false),
        ("![X]: ?[Y]: (X != Y & (p(X) <~> p(Y)))", true),
        ("?[Y]: ![X]: X != Y", false),
        // A remembered value must depend on the free variable, and only on the right one.
        ("![X, Y]: (r(X, X) <=> (r(Y, Y) <=> ![Z]: r(Y, Z)))", false),
        ("![X]: (p(X) <=> (![X]: r(a, X) <=> X = a))", true),
        ("$distinct(a, f(a)) & a = \"1\"", true),
        ("$distinct(a, f(a), f(f(a)))", false),
        ("$false", false),
    ] {
        for (role, is_good) in [("axiom", is_true), ("conjecture", !is_true)] {
            let fault =
                fault(&format!("fof(f, {role}, {formula})."), &format!("{DOMAIN}; {TABLES}"));
            assert_eq!(fault.is_none(), is_good, "{role} {formula}: {fault:?}");
        }
    }
}

#[test]
fn one_false_conjecture_is_enough_and_clauses_are_universal() {
    let model = &format!("{DOMAIN}; {TABLES}");
    assert_eq!(fault("fof(a, conjecture, q). cnf(b, conjecture, p(X)).", model), None);
    assert!(fault("cnf(b, negated_conjecture, p(X)).", model).unwrap().contains("b is false"));
}

#[test]
fn a_malformed_model_is_refused() {
    for (tables, reason) in [
        (r#"p("1")"#, "table of p has a gap"),
        (r#"p("1") & p("2") & ~p("1")"#, "two values"),
        (r#"p("1") & p("3")"#, "not an element"),
        (r#"![X]: p(X)"#, "not a conjunction"),
        (r#"p("1") | p("2")"#, "not a conjunction"),
        (r#"p("1") & p("2"); "1" = "2""#, "does not give a function"),
        (r#"p("1") & p("2"); a != "2""#, "does not give a function"),
        (r#"p("1") & p("2"); a = "3""#, "does not give a function"),
        (r#"p("1") & p("2")"#, "lacks a"),
        (r#"p("1") & p("2"); a = "1""#, "lacks 7"),
    ] {
        let fault = fault("fof(f, axiom, $true | p(a) | p(7)).", &format!("{DOMAIN}; {tables}"));
        assert!(fault.as_ref().is_some_and(|fault| fault.contains(reason)), "{tables}: {fault:?}");
    }
    for domain in
        ["![X]: (X = a | X = b)", r#"?[X]: X = "1""#, "![X]: $false", r#"![X]: X != "1""#, "q"]
    {
        assert!(fault("", domain).unwrap().contains("does not list the domain"), "{domain}");
    }
}

#[test]
fn no_statement_of_a_model_with_witnesses_goes_unchecked() {
    let verdict = |extra: &str| {
        let text = format!(
            r#"fof(s1, axiom, ?[Y]: p(Y), file(row, a)).
            fof(s2, plain, p(k), inference(skolemize_all, [status(esa), skolemize(Y, k)], [s1])).
            fof(d, interpretation, ![X]: X = "1").
            fof(p, interpretation, p("1")). fof(k, interpretation, k = "1"). {extra}"#
        );
        let model = Reader::new().with_interpretations().read_bytes("model", text.as_bytes());
        refute_checker::check_model(&read("fof(a, axiom, ?[Y]: p(Y))."), model.unwrap().formulas())
    };
    assert!(verdict("").is_ok());
    for (role, kind, reason) in [
        ("interpretation", "interim", "has a source"),
        ("plain", "interim", "only a counter-example"),
        ("plain", "selection", "not $true"),
        ("plain", "closed_world", "not $true"),
    ] {
        let extra = format!(r#"fof(x, {role}, ~p("1"), introduced(assumption, [{kind}], []))."#);
        assert!(verdict(&extra).unwrap_err().reason().contains(reason), "{extra}");
    }
}

#[test]
fn a_problem_is_no_model() {
    let problem = read(&format!("fof(domain, axiom, {DOMAIN})."));
    assert!(refute_checker::check_model(&problem, problem.formulas()).is_err());
    assert!(refute_checker::check_model(&problem, &[]).is_err());
}
