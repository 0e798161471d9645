//! TF0 and TCF. In the tables, `»` stands before the token at fault.

use refute_parser::{ErrorKind, Reader, Sort};

use crate::refused::assert_refused;
use crate::{read, reprint};

const PETS: &str = "tff(t,type,cat:$tType). tff(t,type,dog:$tType). tff(t,type,tom:cat).
    tff(t,type,rex:dog). tff(t,type,chases:(dog*cat)>$o). tff(t,type,rival:cat>dog).\n";

fn assert_refused_after_pets(kind: ErrorKind, table: &[(&str, &str)]) {
    for (marked, cause) in table {
        assert_refused(kind, &[(&format!("{PETS}{marked}"), cause)]);
    }
}

#[test]
fn typed_statements_print_as_they_mean() {
    for (written, printed) in [
        (
            "tff(t,type,((f : ((cat * dog) * $i) > (dog)))).",
            "tff(t,type,f: (cat * dog * $i) > dog).",
        ),
        ("tcf(t,type,'p q':(cat>$oType),file(a,b)).", "tcf(t,type,'p q': cat > $o,file(a,b))."),
        ("tff(t,type,tom:cat).", "tff(t,type,tom: cat)."),
        ("tff(t,type,(\"tom\":(dog))).", "tff(t,type,\"tom\": dog)."),
        ("tff(a,axiom,![X:$i]:p).", "tff(a,axiom,![X: $i]:p)."),
        ("tff(t,type,cat:cat).", "tff(t,type,cat: cat)."),
        (
            "tff(a,axiom,! /*é*/ [ X : /*]*/ 'cat' , Y ]: ?[X:dog]: (X = rex & ~ Y = c)).",
            "tff(a,axiom,![X:'cat',Y]: ?[X:dog]:(X = rex & ~(Y = c))).",
        ),
        ("tcf(a,axiom,(![X:cat]:((X = tom) | p(Y)))).", "tcf(a,axiom,![X:cat]:(X = tom | p(Y)))."),
        ("tff(1,axiom,p,a(2,$tff(![X:s]:q))).", "tff(1,axiom,p,a(2,$tff(![X:s]:q)))."),
        ("fof(a,axiom,chases(rex,tom)).", "fof(a,axiom,chases(rex,tom))."),
    ] {
        for text in [written, printed] {
            assert_eq!(reprint(format!("{PETS}{text}")).lines().last(), Some(printed));
        }
    }
}

#[test]
fn the_signature_has_individuals_only_if_they_are_used() {
    let has_individuals = |text: &str| {
        let problem = read(format!("{PETS}{text}")).unwrap();
        problem.signature().unwrap().unwrap().sorts().contains(&Sort::Individual)
    };
    assert!(!has_individuals("tff(a,axiom,p & chases(rex,tom))."));
    for formula in ["![X]:p", "c = d", "\"a\" = \"b\"", "?[X:$i]:$true"] {
        assert!(has_individuals(&format!("tff(a,axiom,{formula}).")), "{formula}");
    }
    assert!(read("fof(a,axiom,p).").unwrap().signature().unwrap().is_none());
}

#[test]
fn a_type_error_has_its_place_and_both_sorts() {
    assert_refused_after_pets(
        ErrorKind::Type,
        &[
            ("tff(a,axiom,chases(rex,»rex)).", "has sort `dog`, but `chases` takes `cat`"),
            ("tff(a,axiom-x,![X:cat,Y:$i]:rival(X) = »X).", "`cat` is compared with one of `dog`"),
            ("tff(a,axiom,![X:cat]:(?[X:dog]:X = rex & X != »rex)).", "with one of `cat`"),
            ("tff(a,axiom,$distinct(tom,tom,»\"a\")).", "`$i` is compared with one of `cat`"),
            ("tff(a,axiom,purrs(»tom)).", "takes `$i`, as it is not declared"),
            ("cnf(a,axiom,chases(»X,tom)).", "has sort `$i`"),
            ("tff(a,axiom,»chases(rex)).", "but has 1 arguments"),
            ("tff(a,axiom,p | »rival(tom)).", "gives `dog`, but a formula is `$o`"),
            ("tff(a,axiom,rival(»chases(rex,tom)) = rex).", "has sort `$o`"),
            ("tff(a,axiom-f(a,b),![X:mouse]:[p] --> [(X) = »`Tom]).", "one of `mouse`"),
            ("tff(t,type,rival:dog). tff(a,axiom,»rival(tom,tom) = rex).", "has 2 arguments"),
            ("tff(t,type,»rival:cat>$o).", "it was declared as `cat > dog`"),
            ("tff(t,type,\"a\":cat). tff(a,axiom,rex = »\"a\").", "`cat` is compared"),
            ("tff(a,axiom,p(\"a\")). tff(t,type,»\"a\":cat).", "or used as `$i`"),
            ("tff(t,type,»\"a\":cat>cat).", "element of a sort"),
            ("tff(t,type,»tom:dog).", "cannot be `dog`: it was declared as `cat`"),
            ("fof(a,axiom,p(c)). tff(t,type,»c:cat).", "used undeclared, as `$i`"),
            ("fof(a,axiom,p & p(c)). tff(t,type,»p:$o).", "used undeclared, as `$i > $o`"),
        ],
    );
    assert_refused(ErrorKind::Type, &[("fof(a,axiom,p(c)). tff(t,type,»c:$o).", "`$i`")]);
}

#[test]
fn a_higher_order_type_needs_thf() {
    for type_ in ["cat>cat>cat", "(cat>cat)>cat", "cat>(cat>cat)"] {
        let error = read(format!("tff(t,type,f:{type_}).")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Inappropriate);
        assert!(error.message().contains("higher-order"), "{error}");
    }
}

#[test]
fn arithmetic_prints_as_it_is_read() {
    let text = "tff(a,axiom,![X: $int,Y: $rat]:($less($quotient(X,-2),Y) | $to_real(X) = 1.5e3)).";
    assert_eq!(reprint(text).trim(), text);
    assert!(read(text).unwrap().has_arithmetic());
    assert!(!read("tff(t,type,age:cat>$real). tff(a,axiom,p).").unwrap().has_arithmetic());
    assert!(!read("fof(a,axiom,p(7)).").unwrap().has_arithmetic());
}

#[test]
fn nothing_is_coerced() {
    assert_refused(ErrorKind::Type, &[("fof(a,axiom,p(7)). »tff(b,axiom,q).", "`$int`")]);
    assert_refused(ErrorKind::Input, &[("tff(a,axiom,$less(0.0,»1e-1000)).", "1000 digits")]);
    assert_refused_after_pets(
        ErrorKind::Type,
        &[
            ("tff(a,axiom,p(»7)).", "has sort `$int`, but `p` takes `$i`"),
            ("tff(a,axiom,$less(1,»2/1)).", "nothing is coerced"),
            ("tff(a,axiom,$quotient(4,2) = »2).", "`$rat`"),
            ("tff(a,axiom,![X:$real]: $to_int(X) = »X).", "`$int`"),
            ("tff(a,axiom,$less(»tom,tom)).", "takes `$int`, `$rat` or `$real`"),
            ("tff(a,axiom,$uminus(»1,2) = 1).", "takes one argument"),
            ("tff(a,axiom,»$sum(1,2)).", "gives a number"),
            ("tff(t,type,»\"one\":$int).", "a string cannot be"),
        ],
    );
}

#[test]
fn malformed_types_are_syntax_errors() {
    assert_refused_after_pets(
        ErrorKind::Syntax,
        &[
            ("tff(t,type,felix»).", "`:` and a type"),
            ("tff(t,type,f:cat>»).", "a type"),
            ("tff(t,type,f:(cat»*", "cut off"),
            ("tff(t,type,f:cat »dog).", "`)`"),
            ("tff(a,axiom,![X:cat »Y]:p).", "`,` or `]`"),
            ("tff(a,axiom,![X:cat,»]:p).", "a variable"),
            ("tff(a,axiom,![X:cat]:(p & q »| r)).", "parentheses"),
            ("fof(a,axiom,![X»:cat]:p).", "use `tff`"),
            ("tcf(a,axiom,((![X:cat]:(p »& q)))).", "clause"),
            ("tcf(a,axiom,(![X:cat]:p) »| q).", "clause"),
            ("tcf(a,axiom,q | »![X:cat]:p).", "clause"),
            ("tcf(a,axiom,»?[X:cat]:p).", "clause"),
        ],
    );
    assert_refused(ErrorKind::Semantic, &[("fof(t,»type,p).", "`tff`")]);
}

#[test]
fn an_unchecked_problem_fails_when_its_signature_is_asked_for() {
    let text = format!("{PETS}tff(odd,axiom,tom = rex).");
    let problem = Reader::new().without_type_check().read_bytes("input", text.as_bytes()).unwrap();
    assert!(problem.signature().unwrap_err().to_string().starts_with("in formula odd, a term"));
}

#[test]
fn a_sort_with_empty_arguments_is_that_sort() {
    let [lenient, strict] = ["cat()", "cat"].map(|sort| {
        read(format!("tff(t,type,p:{sort}>$o). tff(a,axiom,![X:{sort}]:p(X)).")).unwrap()
    });
    assert_eq!(lenient.formulas(), strict.formulas());
    assert!(read("tff(t,type,c:$i()).").is_err());
}
