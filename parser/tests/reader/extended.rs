//! Conditionals, polymorphism and higher order. In the tables, `»` stands before the token at fault.

use refute_parser::ErrorKind;

use crate::refused::assert_refused;
use crate::{read, reprint};

const TYPES: &str = "thf(t,type,a:$i). thf(t,type,q:$o). thf(t,type,f:$i>$i). thf(t,type,p:$i>$o).
    thf(t,type,list:$tType>$tType). thf(t,type,nil:!>[A:$tType]:(list@A)).\n";

#[test]
fn each_form_is_typed_and_prints_as_it_is_read() {
    for statement in [
        "thf(s,axiom,(^[X: $i,P: $i > $o]: (P @ X)) @ a @ p).",
        "thf(s,axiom,(p @ (@+[X: $i]: (p @ X))) & ((@-[X: $i]: (X = a)) = a)).",
        "thf(s,axiom,(&) @ q @ ((~) @ ((=) @ a @ a))).",
        "thf(s,axiom,((!!) @ p) => ((??) @ $i @ ((@=) @ $i @ ((@@+) @ p)))).",
        "thf(s,axiom,?[R: $int > $int > $o]: ((R = $less) & (R @ ($sum @ 1 @ 2) @ 4))).",
        "thf(s,axiom,![A: $tType,L: list @ (A > $o)]: (L = (nil @ (A > $o)))).",
        "thf(s,axiom,($ite @ q @ f @ f @ a) = $ite(q,a,a)).",
        "thf(s,axiom,$let(g: $i > $i,g @ X := (f @ X),p @ (g @ a))).",
        "tff(s,axiom,![B: $o]: (B = (q | ~ p(a)))).",
        "tff(s,axiom,$let([x: $i,y: $o],[x,y] := $ite(q,[a,$true],[a,q]),y & p(x))).",
        "tff(s,axiom,![A: $tType]: (nil(list(A)) != nil(list(A)))).",
        "tff(s,type,cons: !>[A: $tType]: ((A * list(A)) > list(A))).",
        "tff(s,type,swap: [$i,$o] > [$o,$i]).",
    ] {
        let text = format!("{TYPES}{statement}");
        assert_eq!(reprint(&text).lines().last(), Some(statement));
        assert_eq!(
            read(&text).unwrap().warnings().len(),
            usize::from(statement.contains(",type,"))
        );
    }
}

#[test]
fn a_binding_covers_one_unit_and_application_binds_tighter_than_a_connective() {
    for (written, meant) in [
        ("^[X:$i]: (p @ X) @ a", "(^[X: $i]: (p @ X)) @ a"),
        ("p @ a & ~ q", "(p @ a) & ~ q"),
        ("[q] --> [q, p @ a]", "q => (q | (p @ a))"),
        ("q == (p @ a)", "q = (p @ a)"),
    ] {
        let printed = reprint(format!("{TYPES}thf(s,axiom,{written})."));
        assert_eq!(printed.lines().last().unwrap(), format!("thf(s,axiom,{meant})."));
    }
}

#[test]
fn one_statement_makes_the_whole_problem_extended() {
    let plain = "tff(t,type,p:$o). cnf(c,axiom,r(X) | p). tff(a,axiom,p <=> p).";
    assert!(!read(plain).unwrap().is_extended());
    for extended in [
        "tff(b,axiom,p = p).",
        "tff(b,axiom,p != ~ p).",
        "tff(b,axiom,r($ite(p,a,b))).",
        "thf(b,axiom,p).",
    ] {
        let problem = read(format!("{plain}{extended}")).unwrap();
        assert!(problem.is_extended() && problem.type_error().is_none(), "{extended}");
    }
}

fn assert_refused_after_types(kind: ErrorKind, table: &[(&str, &str)]) {
    for (marked, cause) in table {
        assert_refused(kind, &[(&format!("{TYPES}{marked}"), cause)]);
    }
}

#[test]
fn a_type_error_names_the_term_and_both_types() {
    assert_refused_after_types(
        ErrorKind::Type,
        &[
            ("thf(s,axiom,p @ »f).", "`f` has type `$i > $i`, but argument 1 of `p` must be `$i`"),
            ("thf(s,axiom,q & (»f @ a)).", "`f @ a` has type `$i`, but a formula is `$o`"),
            (
                "thf(s,axiom,(nil @ $i) = (»nil @ $o)).",
                "`list($o)`, but it is compared with `nil @ $i`",
            ),
            ("thf(s,axiom,»p @ a @ a).", "takes no argument 2"),
            ("thf(s,axiom,»r).", "not declared"),
            ("thf(s,axiom,![X:»list]: q).", "takes 1 types"),
            ("thf(s,axiom,p @ »nil).", "takes 1 types"),
            ("thf(s,axiom,(nil @ »a) = (nil @ a)).", "not declared as a type"),
            ("fof(s,axiom,r & r = r). thf(s,axiom,»r).", "both a predicate and a function"),
            ("fof(s,axiom,r). thf(s,axiom,r). fof(s,axiom,a = »r).", "both a predicate"),
            ("fof(s,axiom,r(a) & a = r(a)). thf(s,axiom,»r = p).", "both a predicate"),
            ("fof(s,axiom,r(a)). thf(s,axiom,r = p). fof(s,axiom,»r(a,a)).", "several arities"),
            ("tff(s,axiom,$let([x:$i,x:$i],[x,»x] := [a,a],q)).", "names two parts"),
            ("thf(s,type,»f:$i>$o).", "declared or used as `$i > $i`"),
            ("tff(s,type,»f:$i).", "declared or used as `$i > $i`"),
            ("tff(s,axiom,p($ite(q,a,»q))).", "argument 3 of `$ite` must be `$i`"),
            ("tff(s,axiom,»f = f).", "lacks arguments"),
            ("tff(s,axiom,$let(c:$i,c := »q,p(c))).", "`q` has type `$o`, but `c` is `$i`"),
            ("tff(s,axiom,$let(c:$i,»d := a,p(c))).", "declare and define `d` once"),
            ("tff(s,axiom,![A:$tType]: p(»A)).", "is a type"),
        ],
    );
    assert_refused_after_types(ErrorKind::Semantic, &[("thf(s,axiom,p @ »X).", "is free")]);
}

#[test]
fn dependent_types_and_modal_logic_are_inappropriate() {
    assert_refused_after_types(
        ErrorKind::Inappropriate,
        &[
            ("thf(s,type,»vector:$int>$tType).", "dependent"),
            ("thf(s,type,zeros:!>[»N:$int]:$i).", "dependent"),
            ("thf(s,axiom,»{$box} @ q).", "non-classical"),
            ("thf(s,axiom,![X:$i]: ?[»A:$tType]: q).", "move to the front"),
            ("thf(s,axiom,(![»A:$tType]: q) <=> q).", "move to the front"),
            ("tff(s,type,g:(»list($i)>$i)>$i).", "needs `thf`"),
        ],
    );
}
