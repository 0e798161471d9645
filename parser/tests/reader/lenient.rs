//! What is not TPTP, but is read with a warning.

use refute_parser::{Problem, Reader};

use crate::{print, read};

fn assert_means(problem: &Problem, strict: &str, warning: &str) {
    let strict = read(strict).unwrap();
    assert_eq!(print(problem), print(&strict));
    assert_eq!(strict.warnings(), [""; 0]);
    let [only] = problem.warnings() else { panic!("{:?}", problem.warnings()) };
    assert!(only.contains(warning), "{only}");
    assert_eq!(problem.clone().warnings(), problem.warnings());
}

#[test]
fn each_kind_has_one_meaning_and_one_warning() {
    for (lenient, strict, warning) in [
        ("p() & f(c( )) = c", "p & f(c) = c", "input.p:1:15: TPTP has no empty arguments"),
        ("a$b(c$) & ![X$i]:p(X$i)", "'a$b'('c$') & ![X_i]:p(X_i)", "1:13: TPTP has no `$`"),
        ("![X$1,X_1,X$$]:p(X$1,X_1,X$$)", "![X_1_0,X_1,X__]:p(X_1_0,X_1,X__)", "`$`"),
        ("![X$_,X_$]:p(X$_,X_$)", "![X__,X___1]:p(X__,X___1)", "`$`"),
        ("p & q & r => s", "(p & q & r) => s", "1:23: TPTP needs parentheses"),
        ("p((- 12), - 1/2)", "p(-12, -1/2)", "no space after a number's sign"),
        ("p <= q | r", "p <= (q | r)", "bind tighter"),
        ("~p | q <=> r & ![X]:s(X) & t", "(~p | q) <=> (r & (![X]:s(X)) & t)", "bind tighter"),
    ] {
        let twice = |formula| format!("fof(a,axiom,{formula}).\n").repeat(2);
        assert_means(&read(twice(lenient)).unwrap(), &twice(strict), warning);
    }
}

#[test]
fn vampire_groups_every_connective() {
    let read = |formula| {
        let text = format!("fof(a,axiom,{formula}).");
        Reader::new().with_vampire_precedence().read_bytes("input.p", text.as_bytes()).unwrap()
    };
    for (bare, grouped) in [
        ("a & b | c & d & e | f", "(a & b) | (c & d & e) | f"),
        ("a => b => c", "a => (b => c)"),
        ("a => b & c => d", "a => ((b & c) => d)"),
        ("a <= b => c", "a <= (b => c)"),
        ("a <=> b <~> c => d | e & f", "a <=> (b <~> (c => (d | (e & f))))"),
        ("a & b | c => d <~> e <=> f", "((((a & b) | c) => d) <~> e) <=> f"),
        ("a & b ~& c & d ~| e", "(a & (b ~& (c & d))) ~| e"),
        ("~a | ![X]:p(X) & b", "(~a) | ((![X]:p(X)) & b)"),
    ] {
        assert_means(&read(bare), &format!("fof(a,axiom,{grouped})."), "as Vampire");
        assert_eq!(read(grouped).warnings(), [""; 0]);
    }
}

#[test]
fn slips_in_types_get_one_warning_for_each_kind() {
    let problem = read(
        "tff(t,type,on:box>$o). tff(t,type,on:(box*lid)>$o). tff(t,type,top:lid).
         tff(t,type,top:box>lid). tff(a,axiom,![B:box,L:late]:(on(B) => (on(B,top) & top(B) = top))).
         tff(t,type,late:$tType).",
    )
    .unwrap();
    assert_eq!(
        problem.warnings(),
        [
            "a sort is used without a declaration `name: $tType`: `box`, `lid`",
            "a name is declared at several arities, as different symbols: `on`, `top`"
        ]
    );
    assert_eq!(problem.signature().unwrap().unwrap().sorts().len(), 3);
}
