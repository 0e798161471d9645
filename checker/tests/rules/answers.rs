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
