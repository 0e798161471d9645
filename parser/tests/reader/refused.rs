//! What is refused, where, and why. In the tables, `»` stands before the token at fault.

use refute_parser::ErrorKind;

use crate::read;

pub fn assert_refused(kind: ErrorKind, table: &[(&str, &str)]) {
    for (marked, cause) in table {
        let error = read(marked.replace('»', "")).expect_err(marked);
        let before = marked.split('»').next().unwrap();
        let line = before.split('\n').count();
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        assert_eq!(
            (error.kind(), error.line(), error.column()),
            (kind, Some(line), Some(column)),
            "{error}"
        );
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn syntax_errors() {
    assert_refused(
        ErrorKind::Syntax,
        &[
            ("fof(a,axiom,p & q »| r).", "parentheses are needed"),
            ("fof(a,axiom,p & q & r »<~> s).", "parentheses are needed"),
            ("fof(a,axiom,p ~& q »& r).", "`~&` and `&` have no precedence"),
            ("fof(a,axiom,p => q & r »| s).", "`&` and `|` have no precedence"),
            ("fof(a,axiom,p => q & r »=> s).", "not associative"),
            ("fof(a,axiom,p & q => r »<=> s).", "`=>` and `<=>` have no precedence"),
            ("fof(a,axiom,![X]:X »* e = X).", "write `times(a,b)`"),
            ("cnf(a,axiom,p(f(X)»+1)).", "write `plus(a,b)`"),
            ("tff(a,axiom,a = b »+ c).", "`$sum(a,b)`"),
            ("fof(a,axiom,a »== b).", "equality is `=`"),
            ("fof(a,axiom,»(p & q) = r).", "`<=>`"),
            ("fof(a,axiom,[p]»).", "`-->`"),
            ("fof(a,axiom,p(X) »q).", "a connective"),
            ("tff(a,axiom,p(a & q(b))».", "`)`"),
            ("fof(a,axiom,p,$thf((p @ a)». fof(b,axiom,q))).", "`)`"),
            ("fof(a,axiom,p,$thf([p»))).", "`]`"),
            ("fof(a,axiom,p => q »=> r).", "not associative"),
            ("fof(a,axiom,holds(part»-of,wheel)).", "hyphen"),
            ("fof(ax»-1,axiom,p).", "hyphen"),
            ("fof(a,axiom,p).\nfof(g,conjecture,wet(road»)\n", "cut off"),
            ("fof(a,axiom,p & q »&", "cut off"),
            ("fof(a,axiom,p»)\nfof(b,axiom,q).", "full stop"),
            ("fof(a,axiom,p»)", "full stop"),
            ("fof(a,axiom,p)»).", "closes nothing"),
            ("fof(a,axiom,(p | q)».", "`)`"),
            ("fof(a,axiom,p).\n»/* oops\nfof(b,axiom,q).", "never closed"),
            ("fof(a,axiom,p(»'b)).\nfof('c',axiom,q).", "quote"),
            ("fof(a,axiom,p('a»\\b')).", "backslash"),
            ("fof(a,axiom,p('a»\x1b')).", "control character"),
            ("fof(a,axiom,p & q & r('é',f(a,»))).", "expected a term"),
            ("fof(a,axiom,p »-> q).", "`=>`"),
            ("fof(a,axiom,p »∧ q).", "`&`"),
            ("fof(a,axiom,caf»é).", "single quotes"),
            ("fof(a,axiom,»Man(x)).", "lower-case"),
            ("fof(a,axiom,![X]:»X).", "not a formula"),
            ("fof(a,axiom,![»x]:p).", "capital"),
            ("fof(a,axiom,![X] »p(X)).", "`:`"),
            ("fof(a,axiom,p(»007)).", "not a valid number"),
            ("fof(a,axiom,p(»$true)).", "expected a term"),
            ("fof(a,axiom,$distinct»).", "arguments"),
            ("fof(»A,axiom,p).", "a name"),
            ("fof(a,p»(b)).", "name, role, formula"),
            ("cnf(a,axiom,p »& q).", "clause"),
            ("cnf(a,axiom,~(p »| q)).", "clause"),
            ("cnf(a,axiom,»![X]:p(X)).", "clause"),
            ("fof(a,axiom,p,$cnf(p »=> q)).", "clause"),
            ("include(»\"a.ax\").", "single quotes"),
            ("»hello", "`thf` or `include`"),
        ],
    );
}

#[test]
fn semantic_errors() {
    assert_refused(
        ErrorKind::Semantic,
        &[
            ("fof(a,axiom,![X]:p(X) => q(»X)).", "`X` is free: its quantifier ends"),
            ("fof(a,axiom,p('é',\n  »Tom)).", "`Tom` is free"),
            ("fof(a,axiom,![X$]:p(X$) & q(»X$)).", "`X$` is free"),
            ("tff(a,axiom,c»:$i).", "the role `type`"),
            ("fof(a,»conjeture,p).", "unknown role `conjeture`"),
        ],
    );
}

#[test]
fn unsupported_features() {
    assert_refused(
        ErrorKind::Inappropriate,
        &[
            ("»tpi(a,axiom,p).", "TPI"),
            ("fof(a,axiom,p(»$sum(1,2))).", "arithmetic outside"),
            ("cnf(a,axiom,»$$oracle).", "`$$oracle`"),
            ("fof(a,axiom,»$box(p)).", "`$box`"),
            ("tff(a,»logic,$modal == [$domains == $constant]).", "`logic`"),
            ("tff(a,type-»codatatype_constructor(1),c:$i).", "datatypes"),
            ("tff(a,axiom,p(»#[X]:q(X),\nb)).", "choice binder"),
            ("tff(a,axiom,a = (»# [ X:$i ] :\nq(X))).", "choice binder"),
            ("fof(a,axiom,»# /**/ [X]:\np).", "choice binder"),
            ("tff(a,axiom,p => »[.] p).", "non-classical"),
            ("tff(a,axiom,~ »<.> p).", "non-classical"),
            ("tff(a,axiom,»(.) p).", "non-classical"),
            ("tff(a,axiom,p(»{.} q)).", "non-classical"),
            ("tff(a,axiom,»{$knows(#ann)} @ (p)).", "non-classical"),
            ("tff(a,type,a »<< b).", "subtypes"),
            ("tff(a,type,»$$clock:$i).", "system symbol"),
            ("include('a.ax',*,»space).", "name space"),
            ("fof(a,»fi_domain,p).", "`fi_domain`"),
        ],
    );
}

#[test]
fn an_error_shows_its_line() {
    let error = read("% header\nfof(a,axiom,p & q | r).\n").unwrap_err();
    let expected = "\
input.p:2:19: `&` and `|` have no precedence: parentheses are needed
  |
2 | fof(a,axiom,p & q | r).
  |                   ^";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn a_shown_line_is_short_and_harmless() {
    let padding = "'é' & ".repeat(10_000);
    let shown = read(format!("fof(a,axiom,{padding}\x1b[2J {padding}p).")).unwrap_err().to_string();
    assert!(shown.len() < 600 && shown.contains(":1:60013:"), "{shown}");
    assert!(!shown.contains('\x1b'));
}
