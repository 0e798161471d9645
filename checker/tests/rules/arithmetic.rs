//! The rules of arithmetic, and counter-examples. `a` and `b` are integers, `x` and `y` are reals.

use refute_parser::{Problem, Reader};

const TYPES: &str =
    "tff(t,type,a:$int). tff(t,type,b:$int). tff(t,type,x:$real). tff(t,type,y:$real).
    tff(t,type,f:$int>$int). tff(t,type,p:$int>$o). tff(t,type,s:$tType). tff(t,type,g:$int>s).";

fn read(text: &str) -> Problem {
    let reader = Reader::new().with_interpretations().without_type_check();
    reader.read_bytes("row", text.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}

/// A row is `parent ⊢ conclusion` or `⊢ conclusion`, perhaps with `@ multipliers` after it.
fn passes(rule: &str, row: &str) -> bool {
    let (row, multipliers) = row.split_once('@').unwrap_or((row, ""));
    let (parent, conclusion) = row.split_once('⊢').unwrap();
    let (leaf, parents) = if parent.is_empty() { ("0 = 0", "") } else { (parent, "s1") };
    let source =
        format!("inference({rule},[status(thm),multipliers([{multipliers}])],[{parents}])");
    let proof = format!(
        "tff(s1,axiom,{leaf},file(row,s1)). tff(s2,plain,{conclusion},{source}). cnf(end,plain,$false)."
    );
    let problem = read(&format!("{TYPES} tff(s1,axiom,{leaf})."));
    let rejection = refute_checker::check(&problem, read(&proof).formulas()).unwrap_err();
    assert_ne!(rejection.step().unwrap().as_str(), "s1", "{rejection}");
    rejection.step().unwrap().as_str() == "end"
}

#[track_caller]
fn judges(rule: &str, accepted: &[&str], refused: &[&str]) {
    accepted.iter().for_each(|row| assert!(passes(rule, row), "refused: {row}"));
    refused.iter().for_each(|row| assert!(!passes(rule, row), "accepted: {row}"));
}

#[test]
fn arithmetic_keeps_the_normal_form_of_each_literal() {
    judges(
        "arithmetic",
        &[
            "p($sum(a,$difference(3,a))) | $less(2,1) ⊢ p(3)",
            "$less($product(2,a),5) ⊢ $lesseq(a,2)",
            "$less(a,b) ⊢ ~$less(b,$sum(a,1))",
            "$product($sum(a,1),$sum(a,-1)) = 0 ⊢ $product(a,a) = 1",
            "$product(2,a) = $sum($product(2,b),1) ⊢ $false",
            "$less($to_real(a),0.5) ⊢ $lesseq(a,0)",
            "⊢ $sum(0.1,0.2) = 0.3",
            "⊢ $round(2.5) = 2.0",
            "⊢ $round(-3.5) = -4.0",
            "⊢ $remainder_e(-7,-2) = 1",
            "⊢ $less(x,y) | $lesseq($product(2.0,y),$sum(x,x))",
        ],
        &[
            "$less($product(2.0,x),5.0) ⊢ $lesseq(x,2.0)",
            "$less(x,y) ⊢ $less($uminus(x),$uminus(y))",
            "$product(2.0,x) = $sum($product(2.0,y),1.0) ⊢ $false",
            "p(a) | p(b) ⊢ p(a)",
            "p(f(a)) ⊢ p(f(b))",
            "p($floor(a)) ⊢ p($abs(a))",
            "⊢ $floor(x) = x",
            "⊢ $quotient(x,x) = 1.0",
            "⊢ $quotient(1.0,0.0) = $quotient(2.0,0.0)",
            "⊢ $product(0.0,$quotient(1.0,0.0)) = 1.0",
            "⊢ $to_real($to_rat(x)) = x",
            "⊢ $is_rat(x)",
            "⊢ $round(2.5) = 3.0",
            "⊢ $sum(1,1.0) = 2",
            "⊢ $sum(9223372036854775807,1) = -9223372036854775808",
        ],
    );
}

#[test]
fn farkas_adds_the_negations_up() {
    judges(
        "farkas",
        &[
            "⊢ ~$less(x,y) | ~$less(y,x) @ 1,1",
            "⊢ ~$less(x,1.0) | $less($product(3.0,x),3.0) @ 1,1/3",
            "⊢ x != y | ~$less(x,y) @ -1,1",
            "⊢ y != x | ~$less(x,y) @ 1,1",
            "⊢ ~$less(0,a) | ~$less(a,1) @ 1,1",
            "⊢ $less($product(2,a),1) | $less(1,$product(2,a)) @ 1,1",
        ],
        &[
            "⊢ ~$less(x,y) | ~$less(y,x) @ 1,2",
            "⊢ ~$less(x,y) | ~$less(y,x) @ 1",
            "⊢ $less(x,y) | $less(y,x) @ 1,1",
            "⊢ ~$less(x,y) @ 0",
            "⊢ ~$less(x,1.0) | ~$less(x,2.0) @ -1,1",
            "⊢ x != y | ~$less(x,y) @ 1,1",
            "⊢ x = y | ~$less(x,y) @ -1,1",
            "⊢ ~ (x != y) | ~$less(x,y) @ -1,1",
            "⊢ ~$less(0.0,x) | ~$less(x,1.0) @ 1,1",
            "⊢ ~$less(0.0,$sum(x,$to_real(a))) | ~$less($sum(x,$to_real(a)),1.0) @ 1,1",
            "⊢ p(a) @ 1",
        ],
    );
}

#[test]
fn congruence_keeps_untyped_values_apart_within_their_kind() {
    crate::table::accepts("congruence", &["⊢ a != 1 | a != 2", r#"⊢ a != "x" | a != "y""#]);
    crate::table::refuses("congruence", &["⊢ a != 1/2 | a != 0.5", r#"⊢ a != 1 | a != "x""#]);
}

#[test]
fn congruence_closes_the_assumed_equations() {
    judges(
        "congruence",
        &[
            "⊢ a != b | f(f(a)) = f(f(b))",
            "⊢ f(a) != a | ~p(f(f(a))) | p(a)",
            "⊢ a != 1 | a != 2",
            "⊢ x != $quotient(1.0,3.0) | x != 0.3",
        ],
        &[
            "⊢ f(a) != f(b) | a = b",
            "⊢ a != b | p(a) | p(b)",
            "⊢ x != $quotient(1.0,2.0) | x != 0.5",
            "⊢ a != 1 | b != 2",
        ],
    );
}

#[test]
fn an_axiom_is_an_instance_of_one_in_the_list() {
    judges(
        "arithmetic_axiom",
        &[
            "⊢ a = b | $less(b,a) | $less(a,b)",
            "⊢ ![X:$real]: $lesseq($to_real($to_int(X)),X)",
            "⊢ b = 0 | $lesseq(0,$remainder_e(a,b))",
        ],
        &[
            "⊢ $less(b,a) | $less(a,b)",
            "⊢ $lesseq(0,$remainder_e(a,b))",
            "⊢ $product(y,$quotient(x,y)) = x",
            "⊢ b = 0 | $lesseq(0,$remainder_t(a,b))",
        ],
    );
}

#[test]
fn a_leaf_keeps_the_sorts_of_its_numbers() {
    let problem = read("tff(a,axiom,$quotient(1.0,0.0) = 5.0).");
    let proof = read("tff(s1,axiom,$quotient(1/1,0/1) = 5/1,file(row,a)).");
    assert!(
        refute_checker::check(&problem, proof.formulas()).unwrap_err().reason().contains("no such")
    );
}

/// Why the tables are no counter-example to the axiom, if they are not.
fn fault(axiom: &str, tables: &str) -> Option<String> {
    let evidence = format!("tff(t,type,e1:s). tff(t,type,e2:s). tff(m,interpretation,{tables}).");
    let problem = read(&format!("{TYPES} tff(s1,axiom,{axiom})."));
    let rejection = refute_checker::check_model(&problem, read(&evidence).formulas()).err()?;
    crate::table::assert_never_accepted(&problem, refute_checker::Form::Model, &read(&evidence));
    Some(rejection.reason().to_owned())
}

#[test]
fn a_counterexample_makes_each_ground_clause_true() {
    for (axiom, tables, reason) in [
        ("$less(f(a),a) & ~p(b)", "a = 2 & f(2) = 1 & b = 0 & ~p(0)", None),
        ("g(a) != g(1)", "a = 0 & g(0) = e1 & g(1) = e2", None),
        ("$product(3.0,x) = 1.0", "x = $quotient(1.0,3.0)", None),
        ("$quotient(x,x) = 7.0", "x = 0.0 & $quotient(0.0,0.0) = 7.0", None),
        ("$less(f(a),a)", "a = 2 & f(2) = 2", Some("do not make")),
        ("$less(f(a),a)", "a = 2 & f(1) = 0", Some("do not make")),
        ("g(a) != g(1)", "a = 1 & g(1) = e1 & g(1) = e2", Some("two values")),
        ("$sum(a,a) = 5", "a = 2 & $sum(2,2) = 5", Some("has one already")),
        ("$less(a,a)", "a = 2 & $less(2,2)", Some("has one already")),
        ("$product(2,a) = 1", "a = 1/2", Some("well sorted")),
        ("f(a) != f(b) & a = b", "a = 0 & b = 0 & f(a) = 0 & f(b) = 1", Some("not a value")),
        ("![X:$int]: p(X)", "p(0)", Some("do not make")),
        ("![X:$int]: $less(X,1)", "![X:$int]: X = 0", Some("not a conjunction")),
    ] {
        let found = fault(axiom, tables);
        assert_eq!(found.is_some(), reason.is_some(), "{axiom}: {found:?}");
        assert!(
            found.zip(reason).is_none_or(|(found, reason)| found.contains(reason)),
            "{axiom}: {:?}",
            fault(axiom, tables)
        );
    }
}

#[test]
fn a_saturation_shows_nothing_about_numbers() {
    let problem = read(&format!("{TYPES} tff(s1,axiom,$less(a,a))."));
    let evidence =
        read("tcf(c1,plain,$less(a,a)). tff(o,plain,$true,introduced(closed_world,[],[])).");
    let rejection = refute_checker::check_saturation(&problem, evidence.formulas()).unwrap_err();
    assert!(rejection.reason().contains("arithmetic"), "{rejection}");
}

#[test]
fn terms_that_do_not_unify_may_be_the_same_number() {
    let evidence = "tff(m,interpretation,$true).
        tff(e,plain,$true,introduced(predicate_elimination,[predicate(p,1)],[])).";
    let problem = read(&format!("{TYPES} tff(s1,axiom,p($sum(1,1)) & ~p(2))."));
    let checked = refute_checker::check_model(&problem, read(evidence).formulas());
    assert!(checked.unwrap_err().reason().contains("do not unify"));
}
