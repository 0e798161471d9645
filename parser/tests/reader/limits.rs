//! Deep and long input. Tests run on small stacks, as a caller's threads may.

use refute_parser::{ErrorKind, MAX_NESTING, Reader};

use crate::{print, read};

/// One formula for each way to nest, `depth` levels deep around `core`.
fn nested(depth: usize, core: &str) -> Vec<String> {
    let wrap =
        |open: &str, close: &str| format!("{}{core}{}", open.repeat(depth), close.repeat(depth));
    let formulas = [
        wrap("(", ")"),
        wrap("~", ""),
        wrap("![X]:", ""),
        wrap("f(", ")"),
        wrap("(p <=> ", ")"),
        wrap("(p & p & ", ")"),
        wrap("(", " | p)"),
        format!("p,{}", wrap("[", "]")),
        format!("p,{}", wrap("a:", "")),
        format!("p,{}", wrap("file(", ",a)")),
    ];
    let mut texts = formulas.map(|formula| format!("fof(a,axiom,{formula}).")).to_vec();
    texts.push(format!("cnf(a,axiom,{}).", wrap("(p | ", ")")));
    texts
}

#[test]
fn the_deepest_input_is_read_printed_and_dropped() {
    for text in nested(MAX_NESTING, "q") {
        let problem = read(text).unwrap();
        assert!(problem.warnings().len() <= 1);
        let printed = print(&problem.clone());
        assert!(print(&read(&printed).unwrap()) == printed);
    }
}

#[test]
fn deeper_input_is_refused() {
    for text in [nested(MAX_NESTING + 1, "q"), nested(20 * MAX_NESTING, "q")].concat() {
        let error = read(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input);
        assert!(error.message().contains("nesting"), "{error}");
    }
}

#[test]
fn a_slip_deep_inside_is_found() {
    for text in nested(MAX_NESTING, "q q") {
        let error = read(&text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Syntax);
        assert_eq!(error.column(), text.find("q q").map(|offset| offset + 3));
    }
}

#[test]
fn parentheses_that_are_left_out_count_too() {
    let reader = Reader::new().with_vampire_precedence();
    for (open, close) in [("(p & ", " => p)"), ("p => p => ", ""), ("[", "] --> []")] {
        let read = |depth: usize| {
            let text = format!("fof(a,axiom,{}q{}).", open.repeat(depth), close.repeat(depth));
            reader.read_bytes("input.p", text.as_bytes())
        };
        assert!(read(MAX_NESTING / 2).is_ok(), "{open}");
        assert_eq!(read(MAX_NESTING / 2 + 1).unwrap_err().kind(), ErrorKind::Input, "{open}");
    }
}

#[test]
fn a_variable_is_free_beyond_its_quantifier_however_many_are_in_scope() {
    let names: Vec<_> = (0..40).map(|index| format!("X{index}")).collect();
    let read =
        |last| read(format!("fof(a,axiom,![{}]:(?[Y,X39]:p(Y) & p({last}))).", names.join(",")));
    assert!(read("X0").is_ok() && read("X39").is_ok());
    assert_eq!(read("Y").unwrap_err().kind(), ErrorKind::Semantic);
}

#[test]
fn length_is_not_depth() {
    let parts = "~![X]:p(X) & ".repeat(2 * MAX_NESTING);
    assert!(read(format!("fof(a,axiom,{parts}q).")).is_ok());
}

#[test]
fn variables_in_scope_are_bounded() {
    let quantified = |count| {
        let names: Vec<_> = (1..count).map(|index| format!("X{index}")).collect();
        read(format!("fof(a,axiom,?[Y]:![{}]:p(X1,Y)).", names.join(",")))
    };
    assert!(quantified(MAX_NESTING).is_ok());
    assert_eq!(quantified(MAX_NESTING + 1).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn only_fractions_and_exponents_are_bounded() {
    let digits = "7".repeat(100_000);
    assert!(read(format!("fof(a,axiom,p({digits}.{digits})).")).is_ok());
    for number in [format!("1/{digits}"), format!("1e{digits}")] {
        let error = read(format!("fof(a,axiom,p({number})).")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input);
    }
}
