//! The answer that a proof gives.

use crate::table::read;

const PROBLEM: &str = "cnf(fact, axiom, p(a)). fof(query, question, ?[X]: p(X)).";

const START: &str = "
    cnf(fact, axiom, p(a), file(x, fact)).
    fof(query, question, ?[X]: p(X), file(x, query)).
    fof(negated, negated_conjecture, ~?[X]: p(X), inference(negate_conjecture, [status(cth)], [query])).
    cnf(no_p, plain, ~p(X), inference(distribute, [status(thm)], [negated])).
    cnf(root, plain, $false, inference(resolution, [status(thm)], [fact, no_p])).";

/// A proof that defines `answer` by `body`, and derives `clause` by `inference`.
fn answer(body: &str, clause: &str, rule: &str, parents: &str) -> Option<String> {
    let proof = read(&format!(
        "{START}
         fof(meaning, definition, ![X]: (answer(X) <=> {body}),
             introduced(definition, [new_symbols(definition, [answer])], [])).
         cnf(half, plain, answer(X) | ~p(X), inference(distribute, [status(thm)], [meaning])).
         cnf(found, plain, {clause}, inference({rule}, [status(thm)], [{parents}])).
         cnf(end, plain, $false, inference(remove_literals, [status(thm)], [root]))."
    ));
    let tuples = refute_checker::check_answer(&read(PROBLEM), proof.formulas()).unwrap()?;
    Some(tuples.iter().map(|tuple| tuple[0].to_string()).collect::<Vec<_>>().join("|"))
}

#[test]
fn a_clause_of_answer_literals_is_an_answer() {
    assert_eq!(answer("p(X)", "answer(a)", "resolution", "half, fact").unwrap(), "a");
    assert_eq!(answer("p(X)", "answer(b) | answer(a)", "resolution", "half, fact").unwrap(), "b|a");
    assert_eq!(answer("p(X)", "answer(a) | p(b)", "resolution", "half, fact"), None);
}

#[test]
fn what_rests_on_the_negated_conjecture_is_no_answer() {
    assert_eq!(answer("p(X)", "answer(b)", "remove_literals", "root"), None);
}

#[test]
fn the_definition_must_be_of_the_question() {
    assert_eq!(answer("(p(X) | X = b)", "answer(a)", "resolution", "half, fact"), None);
}

/// The answer to a question with a parameter, for which the proof has `c`. The proof defines
/// `answer` for the constant `asked`, and derives `found` from the step `given`.
fn dependent_answer(asked: &str, given: &str, found: &str) -> Option<String> {
    let question = "![A]: (h(A) => ?[X]: p(A, X))";
    let problem = format!(
        "cnf(rule, axiom, ~h(Y) | p(Y, f(Y))). cnf(fact, axiom, h(a)). fof(q, question, {question})."
    );
    let by = |rule: &str, parents: &str| format!("inference({rule}, [status(thm)], [{parents}])");
    let proof = read(&format!(
        "cnf(rule, axiom, ~h(Y) | p(Y, f(Y)), file(x, rule)).
         cnf(fact, axiom, h(a), file(x, fact)).
         fof(q, question, {question}, file(x, q)).
         fof(negated, negated_conjecture, ?[A]: (h(A) & ![X]: ~p(A, X)),
             inference(negate_conjecture, [status(cth)], [q])).
         fof(chosen, plain, h(c) & ![X]: ~p(c, X),
             inference(skolemize, [status(esa), new_symbols(skolem, [c]), skolemize(A, c)], [negated])).
         fof(assumed, plain, h(c), {conjunct}).
         cnf(denied, plain, ~p(c, X), {conjunct}).
         cnf(holds, plain, p(c, f(c)), {holds}).
         cnf(root, plain, $false, {root}).
         cnf(of_a, plain, p(a, f(a)), {of_a}).
         cnf(anything, plain, p(c, b), {from_root}).
         fof(meaning, definition, ![X]: (answer(X) <=> p({asked}, X)),
             introduced(definition, [new_symbols(definition, [answer])], [])).
         cnf(half, plain, answer(X) | ~p({asked}, X), {half}).
         cnf(found, plain, answer({found}), {last}).
         cnf(end, plain, $false, {from_root}).",
        conjunct = by("conjunct", "chosen"),
        holds = by("resolution", "rule, assumed"),
        root = by("resolution", "holds, denied"),
        of_a = by("resolution", "rule, fact"),
        from_root = by("remove_literals", "root"),
        half = by("distribute", "meaning"),
        last = by("resolution", &format!("half, {given}")),
    ));
    let tuples = refute_checker::check_answer(&read(&problem), proof.formulas()).unwrap()?;
    Some(tuples[0][0].to_string())
}

#[test]
fn an_answer_may_rest_on_a_hypothesis_but_on_no_other_part_of_the_negation() {
    assert_eq!(dependent_answer("c", "holds", "f(c)").unwrap(), "f(A)");
    assert_eq!(dependent_answer("c", "anything", "b"), None);
}

#[test]
fn an_answer_for_one_value_of_a_parameter_is_no_answer() {
    assert_eq!(dependent_answer("a", "of_a", "f(a)"), None);
}

/// That all of `one` are equal must not pass for a fact about parameters of the sort `two`.
#[test]
fn a_constant_of_another_sort_is_no_parameter() {
    let answer = |sort: &str| {
        let question =
            format!("![A: {sort}, B: {sort}]: ?[X]: (A = B | ![Y: one, Z: one]: p(Y, Z))");
        let axioms = |source: &str| {
            format!(
                "tff(t, type, p: (one * one) > $o).
                 tff(single, axiom, ![Y: one, Z: one]: Y = Z{}).
                 tff(q, question, {question}{}).",
                source.replace('_', "single"),
                source.replace('_', "q"),
            )
        };
        let negation = |bound: &str, pair: &str| {
            format!("?[A: {sort}, B: {sort}]: ![X]: (A != B & {bound} ~p({pair}))")
        };
        let skolemize = |variable: &str, constant: &str, parent: &str| {
            format!(
                "inference(skolemize, [status(esa), new_symbols(skolem, [{constant}]),
                 skolemize({variable}, {constant})], [{parent}])"
            )
        };
        let proof = read(&format!(
            "tff(t1, type, c: one). tff(t2, type, d: one). {}
             tff(s0, negated_conjecture, {}, inference(negate_conjecture, [status(cth)], [q])).
             tff(s1, plain, {}, {}). tff(s2, plain, {}, {}).
             tff(meaning, definition, ![X]: (answer(X) <=> (c = d | ![Y: one, Z: one]: p(Y, Z))),
                 introduced(definition, [new_symbols(definition, [answer])], [])).
             cnf(half, plain, answer(X) | c != d, inference(distribute, [status(thm)], [meaning])).
             cnf(found, plain, answer(X), inference(resolution, [status(thm)], [half, single])).
             cnf(absurd, axiom, $false, file(x, absurd)).",
            axioms(", file(x, _)"),
            negation("?[Y: one, Z: one]:", "Y, Z"),
            negation("?[Z: one]:", "c, Z"),
            skolemize("Y", "c", "s0"),
            negation("", "c, d"),
            skolemize("Z", "d", "s1"),
        ));
        let problem = read(&format!("{} cnf(absurd, axiom, $false).", axioms("")));
        refute_checker::check_answer(&problem, proof.formulas()).unwrap()
    };
    assert_eq!(answer("one").unwrap()[0][0].to_string(), "X");
    assert_eq!(answer("two"), None);
}
