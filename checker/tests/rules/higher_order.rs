//! The steps that lower an extended problem, and first-order steps that are written in its language.

use refute_parser::Reader;

const TYPES: &str = "thf(t,type,a:$i). thf(t,type,b:$i). thf(t,type,q:$o). thf(t,type,f:$i>$i).
    thf(t,type,g:$i>$i). thf(t,type,p:$i>$o). thf(t,type,r:$i>$i>$o). thf(t,type,s:$tType).
    thf(t,type,e:!>[A:$tType]:(A>$o)).";

const NEW_TYPES: &str = "thf(t1,type,c:$i). thf(t2,type,d:$i). thf(t3,type,k:$i>$i).
    thf(t4,type,set:$i>$o). thf(t5,type,u:$tType). thf(t6,type,v:$tType). thf(t7,type,w:$o).";

/// Why the last step is refused, if it is. The inputs are the leaves `s1`, `s2`…, and the other steps
/// go on from there. Each is a formula, `by`, and a source in short: `def symbol`, or a rule, its
/// parents, and perhaps after a `;` its details.
#[track_caller]
fn fault(inputs: &[&str], steps: &[&str]) -> Option<String> {
    let (mut problem, mut proof) = (TYPES.to_owned(), NEW_TYPES.to_owned());
    for (input, number) in inputs.iter().zip(1..) {
        let (role, formula) =
            input.strip_prefix("goal ").map_or(("axiom", *input), |it| ("conjecture", it));
        problem += &format!("thf(s{number},{role},{formula}).\n");
        proof += &format!("thf(s{number},{role},{formula},file(row,s{number})).\n");
    }
    for (step, number) in steps.iter().zip(inputs.len() + 1..) {
        let (formula, source) = step.split_once(" by ").unwrap();
        let (source, details) = source
            .split_once(';')
            .map_or((source, String::new()), |it| (it.0, format!(",{}", it.1)));
        let (rule, parents) = source.split_once(' ').unwrap_or((source, ""));
        let (role, status) = match rule {
            "def" => ("definition", ""),
            "negate_conjecture" => ("negated_conjecture", "cth"),
            _ => (
                "plain",
                if rule.ends_with("witness") || rule == "skolemize" { "esa" } else { "thm" },
            ),
        };
        let source = match rule {
            "def" => format!("introduced(definition,[new_symbols(abbreviation,[{parents}])],[])"),
            _ => format!("inference({rule},[status({status}){details}],[{parents}])"),
        };
        proof += &format!("thf(s{number},{role},{formula},{source}).\n");
    }
    let read =
        |text: &str| Reader::new().without_type_check().read_bytes("row", text.as_bytes()).unwrap();
    // A fault in none of the steps is laid on a further one, since that is not `$false`.
    proof += "thf(end,plain,q => q,inference(logic_axiom,[status(thm)],[])).";
    let rejection = refute_checker::check(&read(&problem), read(&proof).formulas());
    let (rejection, last) = (rejection.unwrap_err(), format!("s{}", inputs.len() + steps.len()));
    let step = rejection.step().unwrap().as_str();
    assert!(step == "end" || step == last, "{rejection}\n{proof}");
    if step == "end" {
        return None;
    }
    crate::table::assert_end_is_never_reached(&read(&problem), &read(&proof));
    Some(rejection.reason().to_owned())
}

type Row<'a> = (&'a [&'a str], &'a [&'a str], Option<&'a str>);

const FORGED: Option<&str> = Some("does not follow");

#[track_caller]
fn judges(rows: &[Row]) {
    for (inputs, steps, reason) in rows {
        let found = fault(inputs, steps);
        assert_eq!(found.is_some(), reason.is_some(), "{steps:?}: {found:?}");
        assert!(
            found.as_ref().zip(*reason).is_none_or(|(found, it)| found.contains(it)),
            "{steps:?}: {found:?}"
        );
    }
}

#[test]
fn conversion_captures_no_variable() {
    let redex = &["![Y:$i]: ((^[X:$i]: ?[Y:$i]: (r @ X @ Y)) @ Y)"];
    judges(&[
        (redex, &["![Y:$i]: ?[Z:$i]: (r @ Y @ Z) by conversion s1"], None),
        (redex, &["![Y:$i]: ?[Y:$i]: (r @ Y @ Y) by conversion s1"], FORGED),
        (&["(^[X:$i]: (f @ X)) = g"], &["f = g by conversion s1"], None),
        (&["(^[X:$i]: (r @ X @ X)) = p"], &["(r @ a) = p by conversion s1"], FORGED),
        (&["$let([a:$i,b:$i],[a:=b,b:=a],r @ a @ b)"], &["r @ b @ a by conversion s1"], None),
        (&["$let([a:$i,b:$i],[a:=b,b:=a],r @ a @ b)"], &["r @ b @ b by conversion s1"], FORGED),
        (&["$less @ 1 @ 2"], &["$less @ 1.0 @ 2.0 by conversion s1"], FORGED),
    ]);
}

#[test]
fn a_tuple_that_is_taken_apart_is_evaluated_once() {
    let swap = |inner, _| format!("$let([x:$i,y:$i], [x,y] := {inner}, [y,x])");
    let swapped = format!("{} = [b,b]", (0..41).fold("[a,b]".to_owned(), swap));
    judges(&[
        (&[&swapped], &["[b,a] = [b,b] by conversion s1"], None),
        (&[&swapped], &["[a,b] = [b,b] by conversion s1"], FORGED),
    ]);
}

#[test]
fn conversion_knows_a_few_laws() {
    judges(&[
        (&["f != g"], &["~ ![X:$i]: ((f @ X) = (g @ X)) by conversion s1"], None),
        (&["f != g"], &["~ ?[X:$i]: ((f @ X) = (g @ X)) by conversion s1"], FORGED),
        (&["(f @ a) = (g @ a)"], &["f = g by conversion s1"], FORGED),
        (&["![P:$i>$o]: ((P @ a) => (P @ b))"], &["a = b by conversion s1"], None),
        (&["![P:$i>$o]: ((P @ a) | (P @ b))"], &["a = b by conversion s1"], FORGED),
        (
            &["a = $ite(q,b,f @ b)"],
            &["(q => (a = b)) & (~q => (a = (f @ b))) by conversion s1"],
            None,
        ),
        (
            &["a = $ite(q,b,f @ b)"],
            &["(~q => (a = b)) & (q => (a = (f @ b))) by conversion s1"],
            FORGED,
        ),
        (&["q = (p @ a)"], &["(q => (p @ a)) & ((p @ a) => q) by conversion s1"], None),
        (&["~(q => ((p @ a) | (p @ b)))"], &["~(p @ b) by part s1"], None),
        (&["~(q & (p @ a))"], &["~q by part s1"], FORGED),
    ]);
}

#[test]
fn a_definition_is_new_and_unfolds() {
    let twice = "![X:$i]: ((k @ X) = (f @ (f @ X))) by def k";
    judges(&[
        (&["p @ (f @ (f @ a))"], &[twice, "p @ (k @ a) by conversion s1,s2"], None),
        (&["p @ (f @ (f @ a))"], &[twice, "p @ (k @ a) by conversion s1"], FORGED),
        (&[], &["a = b by def a"], Some("not new")),
        (&[], &[twice, "k = g by def k"], Some("not new")),
        (
            &["![X:$i]: (p @ X)"],
            &["p @ c by instance s1;bind(X,c)", "c = a by def c"],
            Some("not new"),
        ),
        (&[], &["w <=> ~w by def w"], Some("circular")),
        (&[], &["![X:$i]: (c = X) by def c"], Some("not an equation")),
        (&[], &["(k @ a) = b by def k"], Some("not an equation")),
        (&["q", "q | (a = b)"], &["q by conversion s1,s2"], Some("not a definition")),
        (&["q", "q <=> ~q"], &["$false by conversion s1,s2"], Some("too much work")),
    ]);
}

#[test]
fn an_instance_is_well_typed_and_of_a_universal_variable() {
    let (diagonal, sets) =
        ("set = (^[X:$i]: ~(r @ X @ X)) by def set", &["q => ![P:$i>$o]: (P @ a)"]);
    judges(&[
        (sets, &[diagonal, "q => ~(r @ a @ a) by instance s1,s2;bind(P,set)"], None),
        (sets, &["q => ![Z:$i]: (r @ Z @ a) by instance s1;bind(P,r(Z))"], None),
        (sets, &["q => ?[Z:$i]: (r @ Z @ a) by instance s1;bind(P,r(Z))"], FORGED),
        (
            &["![X:$i]: ?[Y:$i]: (X != Y)"],
            &["?[Y:$i]: (Y != Y) by instance s1;bind(X,f(Y))"],
            FORGED,
        ),
        (&["![X:s,Y:s]: (X = Y)"], &["a = b by instance s1;bind(X,a),bind(Y,b)"], FORGED),
        (&["![X:s]: ((^[Y:s]: q) @ X)"], &["q by instance s1;bind(X,a)"], FORGED),
        (&["(![X:$i]: (p @ X)) => q"], &["(p @ a) => q by instance s1;bind(X,a)"], FORGED),
        (&["(![X:$i]: (p @ X)) <=> q"], &["(p @ a) <=> q by instance s1;bind(X,a)"], FORGED),
        (sets, &["q => (f @ a) by instance s1;bind(P,f)"], Some("has type `$i`")),
    ]);
}

#[test]
fn a_witness_is_new_and_depends_on_nothing() {
    let two = &["?[X:$i,Y:$i]: (r @ X @ Y)"];
    judges(&[
        (two, &["r @ c @ d by witness s1;bind(X,c),bind(Y,d)"], None),
        (two, &["r @ c @ c by witness s1;bind(X,c),bind(Y,c)"], Some("not new")),
        (two, &["r @ a @ d by witness s1;bind(X,a),bind(Y,d)"], Some("not new")),
        (
            &["![X:$i]: ?[Y:$i]: (r @ X @ Y)"],
            &["![X:$i]: (r @ X @ c) by witness s1;bind(Y,c)"],
            FORGED,
        ),
        (&["(?[X:$i]: (p @ X)) <=> q"], &["(p @ c) <=> q by witness s1;bind(X,c)"], FORGED),
    ]);
}

#[test]
fn types_are_instantiated_throughout() {
    let (all, some) =
        (&["![A:$tType,X:A,Y:A]: (e @ A @ X)"], &["?[A:$tType,B:$tType]: ![X:A,Y:B]: q"]);
    judges(&[
        (all, &["![X:s>s,Y:s>s]: (e @ (s>s) @ X) by type_instance s1"], None),
        (all, &["![X:s,Y:$i]: (e @ s @ X) by type_instance s1"], FORGED),
        (
            &["![X:s,Y:s]: (X = Y)"],
            &["![X:$i,Y:$i]: (X = Y) by type_instance s1"],
            Some("do not suit"),
        ),
        (&["![X:s,Y:s]: (X = Y)"], &["![X:$i,Y:$i]: (X = Y) by conversion s1"], FORGED),
        (
            &["![X:s,Y:s]: (X = Y)"],
            &["![A:$tType,X:A,Y:A]: (X = Y) by conversion s1"],
            Some("type variables"),
        ),
        (some, &["![X:u,Y:v]: q by type_witness s1"], None),
        (some, &["![X:u,Y:u]: q by type_witness s1"], Some("new type")),
        (some, &["![X:u,Y:s]: q by type_witness s1"], Some("not new")),
        (some, &["![X:u,Y:v]: q by type_instance s1"], Some("do not suit")),
    ]);
}

#[test]
fn tuples_are_equal_field_by_field() {
    judges(&[
        (&["[a,b] = [f @ a,a]"], &["(a = (f @ a)) & (b = a) by conversion s1"], None),
        (&["[a,b] = [f @ a,g @ a]"], &["(a = (g @ a)) & (b = (f @ a)) by conversion s1"], FORGED),
        (&["[a,b] != [f @ a,a]"], &["~((a = (f @ a)) & (b = a)) by conversion s1"], None),
        (&["[a,b] != [f @ a,a]"], &["(a != (f @ a)) & (b != a) by conversion s1"], FORGED),
    ]);
}

#[test]
fn a_shared_value_is_named_by_its_own_definition() {
    let (closed, value) = (&["$let(x:$i, x := f @ a, r @ x @ x)"], "c = (f @ a) by def c");
    let named = "r @ c @ c by name_shared s1,s2;shared(0,[])";
    let open = &["![Y:$i]: $let(x:$i, x := f @ Y, r @ x @ x)"];
    let function = "![Y:$i]: ((k @ Y) = (f @ Y)) by def k";
    let applied = "![Y:$i]: (r @ (k @ Y) @ (k @ Y)) by name_shared s1,s2;shared(1,[0])";
    judges(&[
        (closed, &[value, named], None),
        (closed, &["c = (f @ b) by def c", named], FORGED),
        (closed, &[value, "r @ c @ a by name_shared s1,s2;shared(0,[])"], FORGED),
        (closed, &[value, "r @ c @ c by name_shared s1,s2;shared(1,[])"], FORGED),
        (open, &[function, applied], None),
        (open, &["![Y:$i]: ((k @ Y) = (g @ Y)) by def k", applied], FORGED),
        (open, &[function, &applied.replace("[0]", "[1]")], FORGED),
        // The value depends on Y, and the name does not.
        (open, &[value, "![Y:$i]: (r @ c @ c) by name_shared s1,s2;shared(1,[])"], FORGED),
        // A quantified variable has no value.
        (
            &["?[Y:$i]: (p @ Y)"],
            &[value, "?[Y:$i]: (p @ c) by name_shared s1,s2;shared(0,[])"],
            FORGED,
        ),
    ]);
}

#[test]
fn a_type_variable_ranges_over_the_types_of_the_language() {
    let polymorphic = "tff(t,type,list:$tType>$tType). tff(s1,axiom,![A:$tType,X:A,Y:A]: X = Y).";
    let (boolean, higher) = ("tff(b,axiom,![B:$o]: (B | ~B)).", "thf(h,axiom,$true).");
    let (tuple, number) = ("tff(t,type,pair:[$i,$i]).", "tff(t,type,n:$int).");
    for (neighbour, type_, is_allowed) in [
        ("", "$i", true),
        ("", "list @ $i", true),
        ("", "$o", false),
        ("", "list @ $o", false),
        ("", "$i > $i", false),
        ("", "[$i,$i]", false),
        ("", "$int", false),
        (number, "$int", true),
        (boolean, "$o", true),
        (boolean, "$i > $o", false),
        (tuple, "[$i,$o]", true),
        (tuple, "[]", false),
        (higher, "$i > $o", true),
        (higher, "[]", false),
    ] {
        let proof = format!(
            "tff(s1,axiom,![A:$tType,X:A,Y:A]: X = Y,file(row,s1)).
             thf(s2,plain,![X:{type_},Y:{type_}]: (X = Y),inference(type_instance,[status(thm)],[s1]))."
        );
        let read = |it: &str| Reader::new().without_type_check().read_bytes("row", it.as_bytes());
        let [problem, proof] =
            [polymorphic.to_owned() + neighbour, proof].map(|it| read(&it).unwrap());
        let rejection = refute_checker::check(&problem, proof.formulas()).unwrap_err();
        assert_eq!(rejection.reason().contains("$false"), is_allowed, "{type_}: {rejection}");
    }
}

#[test]
fn only_the_listed_axioms_are_true() {
    let chosen = "(@+[Y:$i]: (P @ Y))";
    let [choice, converse] =
        [format!("(P @ X) => (P @ {chosen})"), format!("(P @ {chosen}) => (P @ X)")]
            .map(|matrix| format!("![P:$i>$o,X:$i]: ({matrix}) by logic_axiom"));
    let unique = "![P:s>$o,X:s]: ((![Y:s]: ((P @ Y) <=> (Y = X))) => ((@-[Y:s]: (P @ Y)) = X)) by logic_axiom";
    judges(&[
        (&[], &[&choice], None),
        (&[], &[&converse], FORGED),
        (&[], &[&choice.replace("@+", "@-")], FORGED),
        (&[], &[unique], None),
        (&[], &[&unique.replace("<=>", "=>")], FORGED),
        (&[], &["![P:$o]: (P => (P = $true)) by logic_axiom"], None),
        (&[], &["![P:$o]: (P | (P = $false)) by logic_axiom"], None),
        (&[], &["![P:$o]: (P | (P = $true)) by logic_axiom"], FORGED),
        (&[], &["(![X:$i]: ((f @ X) = (g @ X))) => (f = g) by logic_axiom"], None),
        (&[], &["((f @ a) = (g @ a)) => (f = g) by logic_axiom"], FORGED),
        (&[], &["?[X:$i,Y:$i]: (X != Y) by logic_axiom"], FORGED),
    ]);
}

#[test]
fn a_conjecture_is_only_ever_negated() {
    judges(&[
        (&["goal q"], &["~q by negate_conjecture s1"], None),
        (&["goal q", "goal p @ a"], &["~q by negate_conjecture s1"], FORGED),
        (&["goal q"], &["q by conversion s1"], Some("as if it were true")),
        (&["goal q", "~q"], &["$false by resolution s1,s2"], Some("as if it were true")),
    ]);
}

#[test]
fn first_order_steps_are_replayed_with_application_as_a_function() {
    let (flexible, skolem) =
        ("![P:$i>$o]: (~(P @ a) | q)", "new_symbols(skolem,[k]),skolemize(Y,k(X))");
    let serial = &["![X:$i]: ?[Y:$i]: (r @ X @ Y)"];
    judges(&[
        (&[flexible, "r @ b @ a"], &["q by resolution s1,s2"], None),
        (&[flexible, "r @ a @ b"], &["q by resolution s1,s2"], FORGED),
        (&["![X:s]: ~(e @ s @ X)", "e @ $i @ a"], &["q by resolution s1,s2"], FORGED),
        (&["(^[X:$i]: a) = f"], &["q by remove_literals s1"], Some("first-order rule")),
        (serial, &[&format!("![X:$i]: (r @ X @ (k @ X)) by skolemize s1;{skolem}")], None),
        (
            serial,
            &[&format!(
                "![X:$i]: (r @ X @ (f @ X)) by skolemize s1;{}",
                skolem.replace("[k]", "[f]")
            )],
            Some("not new"),
        ),
        (
            &["q | q"],
            &["q by remove_literals s1", "q by conversion s2"],
            Some("not an earlier step of the lowering"),
        ),
    ]);
}

#[test]
fn evidence_of_a_model_must_account_for_the_extended_formulas() {
    let problem = Reader::new().read_bytes("row", b"tff(a,axiom,![B:$o]: B).").unwrap();
    assert!(refute_checker::check_model(&problem, &[]).unwrap_err().is_inconclusive());
    let set = "tff(o,plain,$true,introduced(tautology,[closed_world],[])).";
    let set = Reader::new().read_bytes("set", set.as_bytes()).unwrap();
    assert!(
        !refute_checker::check_saturation(&problem, set.formulas()).unwrap_err().is_inconclusive()
    );
}
