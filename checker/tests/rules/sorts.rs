//! Steps and models that would pass if sorts were erased.

use refute_parser::{Problem, Reader};

const TYPES: &str = "tff(t,type,one:$tType). tff(t,type,two:$tType). tff(t,type,o:one).
    tff(t,type,u:two). tff(t,type,v:two). tff(t,type,f:one>two). tff(t,type,g:two>two).
    tff(t,type,p:two>$o). tff(t,type,q:one>$o).";

fn read(text: &str) -> Problem {
    let reader = Reader::new().with_interpretations().without_type_check();
    reader.read_bytes("row", text.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}

/// Why the steps after the leaves `s1`, `s2`… are refused, if they are.
fn fault(premises: &[&str], steps: &str) -> Option<String> {
    let (mut problem, mut proof) = (TYPES.to_owned(), String::new());
    for (premise, number) in premises.iter().zip(1..) {
        problem += &format!("tff(s{number},axiom,{premise}).");
        proof += &format!("tff(s{number},axiom,{premise},file(row,s{number})).");
    }
    let proof = read(&format!("{proof}{steps} cnf(end,plain,$false)."));
    let rejection = refute_checker::check(&read(&problem), proof.formulas()).unwrap_err();
    (rejection.step().unwrap().as_str() != "end").then(|| rejection.reason().to_owned())
}

#[test]
fn equations_apply_only_within_their_sort() {
    const SINGLE: &str = "![X:one,Y:one]: X = Y";
    for (rule, premises, conclusion, follows) in [
        ("resolution", &[SINGLE, "u != v"][..], "$false", false),
        ("resolution", &["![X:two,Y:two]: X = Y", "u != v"], "$false", true),
        ("superposition", &["p(u)", SINGLE], "![X:two]: p(X)", false),
        ("superposition", &["q(o)", SINGLE], "![X:one]: q(X)", true),
        ("simplify_reflect", &["g(u) != g(v)", SINGLE], "$false", false),
        ("simplify_reflect", &["![X:one]: f(X) != f(o)", SINGLE], "$false", true),
        ("instantiation", &[SINGLE], "u = v", false),
        ("distribute", &[SINGLE], "![X:two,Y:two]: X = Y", false),
        ("negation_normal_form", &[SINGLE], "![X,Y]: X = Y", false),
        ("unit_propagation", &[SINGLE], "![X:two,Y:two]: X = Y", false),
        (
            "equality_factoring",
            &["![X:one,Y:one]: (X = Y | u = v)"],
            "![Y:two]: (Y != v | u = v)",
            false,
        ),
    ] {
        let parents = ["s1", "s2"][..premises.len()].join(",");
        let step =
            format!("tff(c,plain,{conclusion},inference({rule},[status(thm)],[{parents}])).");
        let fault = fault(premises, &step);
        assert_eq!(fault.is_none(), follows, "{rule} {conclusion}: {fault:?}");
        assert!(fault.is_none_or(|fault| fault.contains("does not follow")));
    }
}

#[test]
fn a_proof_cannot_change_or_break_a_type() {
    let skolem = |meaning: &str| {
        format!(
            "tff(d,type,w:{meaning}). tff(c,plain,![X:two]:$true,
             inference(skolemize,[status(esa),new_symbols(skolem,[w]),skolemize(Y,w(X))],[s1]))."
        )
    };
    let vacuous = "![X:two]: ?[Y:one]: $true";
    assert_eq!(fault(&[vacuous], &skolem("two>one")), None);
    assert_eq!(fault(&[], "tff(d,type,u:two). tff(e,type,two:$tType)."), None);
    for (premise, steps, reason) in [
        (vacuous, skolem("two>two").as_str(), "wrong type"),
        (vacuous, &skolem("one>one"), "wrong type"),
        ("p(u)", "tff(d,type,v:one).", "has a type already"),
        ("c != d", "tff(d,type,c:one).", "uses c undeclared"),
        (
            "![X:two]: p(X)",
            "tff(c,plain,p(o),inference(instantiation,[status(thm)],[s1])).",
            "sorted",
        ),
        (
            "![X:two]: p(X)",
            "cnf(c,plain,p(X),inference(instantiation,[status(thm)],[s1])).",
            "sorted",
        ),
    ] {
        assert!(fault(&[premise], steps).is_some_and(|fault| fault.contains(reason)), "{steps}");
    }
}

#[test]
fn each_sort_has_its_own_domain() {
    const ONE: &str = "tff(d,type,a:one). tff(d,interpretation,![X:one]: X = a).";
    const TWO: &str = "tff(d,type,b:two). tff(d,type,c:two).
        tff(d,interpretation,![X:two]: (X = b | X = c)). tff(d,interpretation,$distinct(b,c)).";
    let fault = |axiom: &str, model: &str| {
        let problem = read(&format!("{TYPES} tff(a,axiom,{axiom})."));
        refute_checker::check_model(&problem, read(model).formulas()).err().map(|it| it.to_string())
    };
    let tables = |entries: &str| format!("{ONE}{TWO} tff(t,interpretation,{entries}).");
    assert_eq!(
        fault("![X:one,Y:one]: X = Y & ?[X:two]: ![Y:one]: f(Y) != X", &tables("f(a) = b")),
        None
    );
    for (axiom, model, reason) in [
        ("![X:two,Y:two]: X = Y", tables("u = b").as_str(), "is false"),
        ("p(u)", &tables("u = a"), "sorted"),
        ("p(u)", &tables("u = b & p(b)"), "gap"),
        ("$true", &tables("b = c"), "does not give a function"),
        ("$true", &tables("b != b"), "does not give a function"),
        ("?[X:two]: $true", ONE, "lacks a domain"),
        ("![X,Y]: X = Y", ONE, "lacks a domain"),
        ("b != c", TWO, "has a type already"),
    ] {
        assert!(fault(axiom, model).is_some_and(|fault| fault.contains(reason)), "{axiom} {model}");
    }
}

#[test]
fn only_the_problem_gives_a_string_its_sort_or_a_name_a_further_arity() {
    for (steps, reason) in [
        ("tff(d,type,\"s\":one).", "another sort"),
        ("tff(d,type,u:two>two).", "has a type already"),
        ("tff(d,type,w:one). tff(e,type,w:one>one).", "has a type already"),
    ] {
        assert!(fault(&["p(u)"], steps).is_some_and(|fault| fault.contains(reason)), "{steps}");
    }
}

#[test]
fn a_string_that_is_only_declared_is_an_element() {
    let declared =
        r#"tff(t,type,"a":one). tff(t,type,"b":one). tff(a,axiom,![X:one,Y:one]: X = Y)."#;
    let model = read(r#"tff(d,interpretation,![X:one]: X = "a")."#);
    let rejection = refute_checker::check_model(&read(declared), model.formulas()).unwrap_err();
    assert_eq!(rejection.reason(), r#"the model lacks "b""#);
}
