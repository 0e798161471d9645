//! Leaves, names, parents, the root, and the use of conjectures.

use crate::table::{Derivation, read};

fn by(rule: &str, status: &str, parents: &str) -> String {
    format!("inference({rule}, [status({status})], [{parents}])")
}

fn start() -> Derivation {
    Derivation::default()
}

#[test]
fn a_leaf_is_the_problems_formula_with_its_name_and_role() {
    let problem = || {
        let axioms = start().input("a", "axiom", "p(c)").input("a", "axiom", "q");
        axioms.input("d", "axiom", "![X]: X != a").input("7", "hypothesis", "r").input(
            "g",
            "conjecture",
            "s",
        )
    };
    for (role, formula, name) in [
        ("axiom", "'p'(c)", "a"),
        ("axiom", "q", "'a'"),
        ("axiom", "![Y]: ~(a = Y)", "d"),
        ("hypothesis", "r", "7"),
        ("conjecture", "s", "g"),
    ] {
        problem().step("leaf", role, formula, &format!("file(any, {name})")).assert_accepted();
    }
    for (role, formula, name) in [
        ("axiom", "p(X)", "a"),
        ("axiom", "~p(c)", "a"),
        ("axiom", "p(\"c\")", "a"),
        ("axiom", "p(c)", "b"),
        ("axiom", "r", "7"),
        ("axiom", "s", "g"),
        ("negated_conjecture", "s", "g"),
        ("negated_conjecture", "~s", "g"),
        ("conjecture", "q", "a"),
    ] {
        problem()
            .step("leaf", role, formula, &format!("file(any, {name})"))
            .assert_refused("no such");
    }
}

#[test]
fn a_source_that_is_not_understood_is_refused() {
    for (source, reason) in [
        ("a", "its source is not"),
        ("file(row)", "its source is not"),
        ("theory(equality)", "its source is not"),
        ("inference(remove_literals, [], [a])", "its source is not"),
        ("inference(remove_literals, [status(thm)], [inference(x, [], [a])])", "its source is not"),
        (&by("obvious", "thm", "a"), "no rule obvious"),
        (&by("resolution", "thm", "a"), "with 1 parents"),
        (&by("remove_literals", "thm", ""), "with 0 parents"),
        (&by("conjunct", "thm", "a, a"), "with 2 parents"),
        (&by("remove_literals", "esa", "a"), "status(thm)"),
        (&by("remove_literals", "cth", "a"), "status(thm)"),
    ] {
        start().leaf("a", "axiom", "p").step("s", "plain", "p", source).assert_refused(reason);
    }
}

#[test]
fn names_are_unique_and_parents_come_first() {
    let leaf = || start().leaf("a", "axiom", "p").input("uncited", "axiom", "p");
    let copy =
        |name, parent| leaf().step(name, "plain", "p", &by("remove_literals", "thm", parent));
    copy("s", "a").assert_accepted();
    copy("a", "a").assert_refused("same name");
    for parent in ["s", "end", "uncited"] {
        copy("s", parent).assert_refused("not an earlier step");
    }
    let numbered = start().leaf("1", "axiom", "p");
    numbered.step("2", "plain", "p", &by("remove_literals", "thm", "1")).assert_accepted();
}

#[test]
fn the_root_is_a_false_that_is_not_a_conjecture() {
    let problem = read("fof(a, axiom, p). fof(f, axiom, $false). fof(g, conjecture, $false).");
    let check = |proof: &str| refute_checker::check(&problem, read(proof).formulas());
    check("fof(s, axiom, $false, file(row, f)).").unwrap();
    assert_eq!(check("").unwrap_err().step(), None);
    for proof in [
        "fof(s, axiom, p, file(row, a)).",
        "fof(s, conjecture, $false, file(row, g)).",
        "fof(r, axiom, $false, file(row, f)). fof(s, axiom, p, file(row, a)).",
    ] {
        assert_eq!(
            check(proof).unwrap_err().to_string(),
            "step s: the last step is not a derived $false"
        );
    }
}

#[test]
fn nothing_is_inferred_from_a_conjecture() {
    for role in ["conjecture", "question"] {
        for (rule, formula, parents) in [
            ("remove_literals", "p", "g"),
            ("negation_normal_form", "p", "g"),
            ("fold_definitions", "p", "g"),
            ("resolution", "$false", "a, g"),
        ] {
            let leaves = start().leaf("a", "axiom", "~p").leaf("g", role, "p");
            let derivation = leaves.step("s", "plain", formula, &by(rule, "thm", parents));
            derivation.assert_refused("as if it were true");
        }
    }
}

#[test]
fn negating_one_conjecture() {
    let negate = |goal, role, denial, status| {
        let source = by("negate_conjecture", status, "g");
        start().leaf("g", "conjecture", goal).step("s", role, denial, &source)
    };
    negate("p => q", "negated_conjecture", "~(p => q)", "cth").assert_accepted();
    negate("p(X)", "negated_conjecture", "~![X]: p(X)", "cth").assert_accepted();
    negate("p", "negated_conjecture", "~p", "thm").assert_refused("status(cth)");
    negate("p", "plain", "~p", "cth").assert_refused("cannot have the role");
    for (goal, denial) in [("p", "p"), ("p", "$false"), ("p & q", "~p"), ("p(X)", "~p(X)")] {
        negate(goal, "negated_conjecture", denial, "cth").assert_refused("does not follow");
    }
}

#[test]
fn only_a_conjecture_is_negated() {
    for role in ["axiom", "negated_conjecture"] {
        let leaf = start().input("g", "conjecture", "p").leaf("a", role, "p");
        let source = by("negate_conjecture", "cth", "a");
        leaf.step("s", "negated_conjecture", "~p", &source).assert_refused("not a conjecture");
    }
}

#[test]
fn several_conjectures_are_negated_together() {
    let leaves = || start().leaf("g", "conjecture", "p").leaf("h", "conjecture", "q");
    let conjoin = |role, formula, parents| {
        leaves().step("all", role, formula, &by("conjoin_conjectures", "thm", parents))
    };
    let negate = |derivation: Derivation, denial, parent| {
        derivation.step("s", "negated_conjecture", denial, &by("negate_conjecture", "cth", parent))
    };
    negate(conjoin("conjecture", "p & q", "g, h"), "~(p & q)", "all").assert_accepted();
    negate(conjoin("conjecture", "p & q", "g, h"), "~p & ~q", "all").assert_refused("not follow");
    negate(conjoin("conjecture", "p", "g, g"), "~p", "all").assert_refused("not all of");
    negate(leaves(), "~p", "g").assert_refused("not all of");
    conjoin("conjecture", "p | q", "g, h").assert_refused("does not follow");
    conjoin("plain", "p & q", "g, h").assert_refused("cannot have the role");
}

/// The conjunction of no conjectures is true, and its negation would refute anything.
#[test]
fn a_problem_without_conjectures_has_none_to_negate() {
    let proof = read(
        "fof(s1, conjecture, $true, inference(conjoin_conjectures, [status(thm)], [])).
         fof(s2, negated_conjecture, $false, inference(negate_conjecture, [status(cth)], [s1])).",
    );
    assert!(refute_checker::check(&read("fof(a, axiom, p)."), proof.formulas()).is_err());
}

#[test]
fn a_proof_brings_no_distinct_values_of_its_own() {
    let read = |text: String| {
        refute_parser::Reader::new()
            .without_type_check()
            .read_bytes("row", text.as_bytes())
            .unwrap()
    };
    for (language, [one, other]) in
        [("fof", ["\"u\"", "\"v\""]), ("fof", ["1", "2"]), ("thf", ["\"u\"", "\"v\""])]
    {
        let proof = read(format!(
            "{language}(s1,axiom,![X,Y]: X = Y,file(row,s1)).
             {language}(s2,plain,{one} = {other},inference(instantiation,[status(thm)],[s1])).
             {language}(s3,plain,$false,inference(remove_literals,[status(thm)],[s2]))."
        ));
        for (known, is_proof) in [(one, false), (other, true)] {
            let problem = read(format!(
                "{language}(s1,axiom,![X,Y]: X = Y). {language}(v,axiom,{one} = {known})."
            ));
            assert_eq!(
                refute_checker::check(&problem, proof.formulas()).is_ok(),
                is_proof,
                "{language} {one}"
            );
        }
    }
}
