//! What is read, and how it prints.

use refute_parser::{AnnotatedFormula, Formula, GeneralTerm, Language, Number, Role, Word};

use crate::{read, reprint};

#[test]
fn printed_form_is_kept() {
    for text in [
        "",
        "fof(a,axiom,![X]:(p(X) => q(X)),file('x.p',a)).",
        "fof(a,axiom,((p <= q) <=> (p ~| q)) & (p ~& q) & (p <~> ~p)).",
        "fof(a,axiom,(p & q) & ~ ~r & ?[X,Y]: ~ ![X]:(X = Y)).",
        "fof(a,axiom,($true | $false | $distinct(a,\"b\",3))).",
        "fof(a,axiom,p(+1,-2/4,1.50E-3,\"\",\"it's \\\"so\\\"\")).",
        r"fof('it\'s $1',lemma,'Sold \\ out'('7','cat','$sum','% # /* .')).",
        "fof(a,axiom,city('Zürich',\"東京\")).",
        "fof(a,axiom,~ (p | q) & ~(p & q) & ![X]: $true,a: -1: $fot(b)).",
        "fof(42,question,p,file('x.p',42)).",
        "fof('42',plain,p,file('x.p','42')).",
        "cnf(a,negated_conjecture,(~ X = a | X != b | ~p(X) | ~ $true)).",
        "cnf(a,axiom,$false,inference(r,[status(thm)],[1,b:c:[],1.5,\"s\"])).",
        "cnf(a,axiom,p,bind(X,$fot(f(Y)),$cnf((p | ~q(X))),$fof(p & q(X)))).",
    ] {
        assert_eq!(reprint(text), text);
    }
}

#[test]
fn layout_is_dropped() {
    for (text, expected) in [
        ("% nothing\n/* at */ # all", ""),
        (" fof /**/ ( a , axiom , ( ( p ) ) ) . % end", "fof(a,axiom,p)."),
        ("fof(a,axiom,p # it's so.\n & % é\n q).", "fof(a,axiom,p & q)."),
        ("fof(a,axiom,\u{a0}p).\x0c\u{feff}\x1a", "fof(a,axiom,p)."),
        ("fof(a,axiom-general,p).", "fof(a,axiom,p)."),
        ("fof(a,axiom,p,unknown,[note(1)]).", "fof(a,axiom,p,unknown)."),
        ("cnf(a,axiom,((p|q))).", "cnf(a,axiom,(p | q))."),
        ("cnf(a,axiom,(p|(q|r))|~(a=b)).", "cnf(a,axiom,(p | q | r | ~ a = b))."),
    ] {
        assert_eq!(reprint(text), expected);
    }
}

#[test]
fn rare_syntax_has_its_meaning() {
    for (text, plain) in [
        (
            "tff(a,axiom,((f((a))) = (b) & ![X]:((X)) != ((\"s\")))).",
            "tff(a,axiom,f(a) = b & ![X]:(X != \"s\")).",
        ),
        ("cnf(a,axiom,(X) = (a) | ~(p((X)))).", "cnf(a,axiom,(X = a | ~p(X)))."),
        ("fof(`A,axiom,`P(`X,'X')).", "fof('`A',axiom,'`P'('`X','X'))."),
        ("fof(a,axiom,[p,q|r] --> [s,t]).", "fof(a,axiom,(p & (q | r)) => (s | t))."),
        ("tff(a,axiom,([] --> [p])).", "tff(a,axiom,$true => p)."),
        ("fof(a,axiom,[p]-->[]).", "fof(a,axiom,p => $false)."),
        ("tcf(a,axiom,![X]:(![Y]:![Z]:p(X) | q(Y,Z))).", "tcf(a,axiom,![X,Y,Z]:(p(X) | q(Y,Z)))."),
        ("#[X]\nfof(a,axiom,p # [1]\n). #[Y]", "fof(a,axiom,p)."),
    ] {
        assert_eq!(reprint(text), plain);
        assert_eq!(read(text).unwrap().warnings(), [""; 0]);
    }
}

#[test]
fn any_subrole_is_ignored() {
    for subrole in ["'A b'", "1", "-1", "X", "f(a,[b]):c", "[]", "\"s\"", "$fof(p(X))", "datatype"]
    {
        assert_eq!(reprint(format!("fof(a,lemma-{subrole},p).")), "fof(a,lemma,p).");
    }
}

#[test]
fn an_annotation_may_hold_any_language() {
    for data in [
        "$thf(^[X: $i > $o]: (X @ a) @ (@@+) @ (!!))",
        "$thf({$box(#agent)} @ ([.] (<.> p)))",
        "$tff(![X:$o]: $ite(X,p,q))",
        "$tff(p(a & b))",
        "$tff(f: (a * b) > c)",
        "$tff((a * b) > c)",
        "$fof(![X]: $$system(X))",
        "$fot($sum(1,')'))",
    ] {
        let text = format!("fof(a,axiom,p,note({data},b)).");
        assert_eq!(reprint(&text), text);
        assert_eq!(reprint(text.replace(' ', " % gap\n ")), text);
    }
}

#[test]
fn a_prefix_covers_one_unit() {
    for (text, bracketed) in
        [("~p & q", "(~p) & q"), ("~ a = b", "~(a = b)"), ("![X]:p(X) | q", "(![X]:p(X)) | q")]
    {
        let problem = read(format!("fof(a,axiom,{text}). fof(a,axiom,{bracketed}).")).unwrap();
        assert_eq!(problem.formulas()[0], problem.formulas()[1]);
    }
}

#[test]
fn every_role_is_read() {
    let assumed =
        "axiom hypothesis definition assumption lemma theorem corollary plain negated_conjecture";
    for (roles, is_conjecture) in [(assumed, false), ("conjecture question", true)] {
        for role in roles.split(' ') {
            let problem = read(format!("fof(a,{role},p).")).unwrap();
            assert_eq!(problem.formulas()[0].role.to_string(), role);
            assert_eq!(problem.has_conjecture(), is_conjecture);
        }
    }
}

#[test]
fn overloaded_names_are_reported_once() {
    let problem = read("fof(a,axiom,link(x,y) & f(f(x))). fof(b,axiom,link(x) & 'link').").unwrap();
    let [function, arity] = problem.warnings() else {
        panic!("{:?}", problem.warnings());
    };
    assert!(function.contains("a function of arity 1 in formula `a`"));
    assert!(arity.starts_with("`link` is a predicate of arity 2 in formula `a`"));
}

#[test]
fn the_role_unknown_is_read_with_a_warning() {
    let problem = read("fof(a,unknown,p).").unwrap();
    assert!(!problem.has_conjecture());
    assert_eq!(problem.warnings(), ["a has the role `unknown`, and is taken as an axiom"]);
}

#[test]
fn numbers_are_equal_when_their_values_are() {
    let classes = [
        "0 -0 +0 0.0 0/7 -0e999999999",
        "1 +1 1.0 3/3 10e-1 0.01E+2",
        "1/2 2/4 0.5 5e-1 0.500",
        "-1/2 -0.5",
        "1/3 10/30",
        "10/3",
        "1/6 5/30",
        "0.3333333333333333333333333333333333333333",
        "1/40 0.025",
        "100 1e2 200/2",
        "1e999999999 10e999999998",
        "1e99999999999999999999999999999999999999999999",
        "9007199254740992",
        "9007199254740993",
    ];
    let numbers: Vec<_> = (classes.iter().enumerate())
        .flat_map(|(class, texts)| {
            texts.split(' ').map(move |text| (class, Number::parse(text).unwrap()))
        })
        .collect();
    for (left_class, left) in &numbers {
        for (right_class, right) in &numbers {
            assert_eq!(left == right, left_class == right_class, "{left} and {right}");
        }
    }
    for text in ["", "-", "01", "1.", ".5", "1/0", "1/-2", "1e", "1e1_0", "1.5/2", "--1", " 1", "٣"]
    {
        assert_eq!(Number::parse(text), None, "{text}");
    }
}

#[test]
fn built_trees_print_as_tptp() {
    assert_eq!(Formula::And(vec![]).to_string(), "$true");
    assert_eq!(Formula::Or(vec![]).to_string(), "$false");
    let constant = |text| GeneralTerm::Application(Word::new(text), vec![]);
    let source =
        GeneralTerm::Application(Word::new("file"), vec![constant("C:\\it's\n.p"), constant("42")]);
    let formula = Formula::Atom(Word::new("7"), vec![]);
    let leaf = AnnotatedFormula::new(Language::Fof, Word::new("42"), Role::Axiom, formula)
        .with_source(source);
    assert_eq!(leaf.to_string(), r"fof(42,axiom,'7',file('C:\\it\'s\\n.p',42)).");
    assert_eq!(read(leaf.to_string()).unwrap().formulas()[0].source, leaf.source);
}
