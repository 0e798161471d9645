//! Conditionals, polymorphism and higher order, through every stage.

use crate::check::check;
use crate::compat::call_with;
use crate::support::{Execute, Run, prove};

const TYPES: &str = "tff(t,type,a:$i). tff(t,type,b:$i). tff(t,type,q:$o). tff(t,type,p:$i>$o).
    tff(t,type,f:$i>$i). tff(t,type,g:$i>$i). tff(t,type,r:($i*$i)>$o).\n";

fn run_on(statements: &str, options: &[&str]) -> (String, Run) {
    let problem = format!("{TYPES}{statements}");
    let run = prove().args(options).run_on(problem.as_str());
    (problem, run)
}

#[track_caller]
fn assert_proved(language: &str, axioms: &str, goals: &[&str]) {
    for goal in goals {
        let statements = format!("{axioms} {language}(goal,conjecture,{goal}).");
        let (problem, run) = run_on(&statements, &["--work-limit", "100000000"]);
        assert_eq!((run.status.as_str(), run.stderr.as_str()), ("Theorem", ""), "{goal}");
        assert!(
            run.stdout.contains(",goal)).") && run.stdout.contains(&format!("{language}(s")),
            "{}",
            run.stdout
        );
        check(&problem, run.stdout).assert_status("VerifiedGood");
    }
}

#[test]
fn conditionals_booleans_and_tuples_have_their_meaning() {
    assert_proved(
        "tff",
        "tff(t,type,flip:$o>$o). tff(t,type,swap:[$i,$i]>[$i,$i]).
         tff(swap,axiom,![X:$i,Y:$i]: swap([X,Y]) = [Y,X]).",
        &[
            "p($ite(p(a),a,b)) <=> (p(a) | p(b))",
            "![X:$int]: $lesseq(0,$ite($less(X,0),$uminus(X),X))",
            "r(b,a) => $let([a:$i,b:$i],[a:=b,b:=a],r(a,b))",
            "$let(twice:$i>$i, twice(X) := f(f(X)), twice(twice(a))) = f(f(f(f(a))))",
            "![B:$o]: (flip(flip(flip(B))) = flip(B))",
            "flip(q & p(a)) <=> flip(p(a) & q)",
            "![T:[$i,$i]]: swap(swap(T)) = T",
            "$let([x:$i,y:$i], [x,y] := swap([a,b]), x = b)",
        ],
    );
}

#[test]
fn a_polymorphic_axiom_serves_at_each_type() {
    assert_proved(
        "tff",
        "tff(t,type,box:$tType>$tType). tff(t,type,pack:!>[A:$tType]:(A>box(A))).
         tff(t,type,unpack:!>[A:$tType]:(box(A)>A)).
         tff(inverse,axiom,![A:$tType,X:A]: unpack(A,pack(A,X)) = X).",
        &[
            "pack(box($int),pack($int,1)) != pack(box($int),pack($int,2))",
            "![B:$tType,X:B,Y:B]: (pack(B,X) = pack(B,Y) => X = Y)",
        ],
    );
}

#[test]
fn functions_and_predicates_are_invented() {
    assert_proved(
        "thf",
        "",
        &[
            "![F:$i>$i>$o]: ?[S:$i>$o]: ![X:$i]: ((F @ X) != S)",
            "(![Q:$i>$i>$o]: ((![X:$i]: (Q @ X @ X)) => (Q @ a @ b))) => (a = b)",
            "((![P:$i>$o]: (((P @ a) & ![N:$i]: ((P @ N) => (P @ (f @ N)))) => ![N:$i]: (P @ N)))
                & ((g @ a) = a) & ![N:$i]: ((g @ (f @ N)) = (f @ (g @ N)))) => ((g @ b) = b)",
            "?[F:$i>$i]: ![X:$i]: ((F @ X) = (g @ (f @ X)))",
            "(![X:$i]: ?[Y:$i]: (r @ X @ Y)) => ?[F:$i>$i]: ![X:$i]: (r @ X @ (F @ X))",
        ],
    );
}

#[test]
fn extensionality_choice_and_description_hold() {
    assert_proved(
        "thf",
        "thf(t,type,h:($i>$o)>$i).",
        &[
            "(h @ (^[X:$i]: (q | (p @ X)))) = (h @ (^[X:$i]: ((p @ X) | q)))",
            "(p @ b) => (p @ (@+[X:$i]: (p @ X)))",
            "(@-[X:$i]: (X = a)) = a",
            "((=>) @ q) = ((|) @ ((~) @ q))",
            "(!! @ p) => (?? @ p)",
        ],
    );
}

#[test]
fn what_a_careless_lowering_would_prove_has_a_counterexample() {
    for statements in [
        "thf(g,conjecture,(![X:$i]: (r @ X @ X)) => ![Y:$i]: ((^[X:$i]: ![Y:$i]: (r @ X @ Y)) @ Y)).",
        "tff(t,type,u:$tType). tff(one,axiom,![X:u,Y:u]: X = Y). tff(g,conjecture,$ite(q,a,b) = a).",
        "thf(g,conjecture,(p @ a) => (p @ (@-[X:$i]: (p @ X)))).",
    ] {
        run_on(statements, &["--work-limit", "3000000", "--strategy", "e-matching"])
            .1
            .assert_status("GaveUp");
        run_on(statements, &["--work-limit", "30000000"]).1.assert_status("CounterSatisfiable");
    }
}

#[test]
fn what_explodes_ends_with_a_status() {
    // The numeral two, applied to itself at ever higher types, is a tower of powers.
    let (mut type_, mut tower) = ("$i".to_owned(), String::new());
    for _ in 0..6 {
        tower = format!("(^[F:{type_}>{type_},X:{type_}]: (F @ (F @ X))) @ {tower}");
        type_ = format!("({type_}>{type_})");
    }
    let nesting = "tff(t,type,pair:($tType*$tType)>$tType). tff(t,type,e:!>[A:$tType]:(A>$o)).
        tff(n,axiom,![A:$tType,B:$tType,X:A,Y:B,Z:pair(A,B)]: ((e(A,X) & e(B,Y)) => e(pair(A,B),Z))).
        tff(g,conjecture,e($i,a)).";
    for statements in [&format!("thf(g,conjecture,p @ ({tower} f @ a))."), nesting] {
        let options = ["--work-limit", "3000000", "--strategy", "default,type_rounds=20"];
        assert_eq!(run_on(statements, &options).1.assert_status("GaveUp").stderr, "");
    }
}

#[test]
fn new_symbols_avoid_the_names_of_the_problem() {
    let taken = "thf(t,type,sK1:$o). thf(t,type,sW1:$o). thf(t,type,sL2:$o). thf(t,type,c0:$o).
        thf(serial,axiom,sK1 & sW1 & sL2 & c0 & ![X:$i]: ?[Y:$i]: (r @ X @ Y)).";
    assert_proved("thf", taken, &["![X:$i]: ?[Y:$i,Z:$i]: (sK1 & (r @ X @ Y) & (r @ Y @ Z))"]);
}

#[test]
fn each_format_shows_the_proof() {
    let goal = "thf(g,conjecture,?[S:$i>$o]: ![X:$i]: ((S @ X) <=> ~(r @ X @ X))).";
    let text = run_on(goal, &["--proof", "text"]).1.stdout;
    assert!(
        text.contains("∃S:$i → $o. ∀X:$i. S X ↔ ¬r X X") && text.contains("Axioms used: (none)"),
        "{text}"
    );
    let (problem, run) = run_on(goal, &["--proof", "json"]);
    check(&problem, run.stdout).assert_status("VerifiedGood");
    assert!(run_on(goal, &["--proof", "dot"]).1.stdout.contains("S X ↔ ¬r X X"));
}

/// Its parser takes no `tcf`, and `introduced` with two arguments at most.
#[test]
fn sledgehammer_can_read_each_proof() {
    let goal = "(p(a) <=> (q <=> (r(a,b) <=> (r(b,a) <=> (p(b) <=> p(f(a))))))) => ?[X:$i]: (p(X) | ~p(a))";
    let problems = [
        format!(
            "{TYPES} tff(fact_1,axiom,![X:$i]: (r(X,X) & (q | p(X)))). tff(conj_0,conjecture,r(a,a) & ({goal}))."
        ),
        format!(
            "{TYPES} tff(fact_1,axiom,p($ite(q,a,b))). tff(conj_0,conjecture,?[X:$i]: (p(X) & (X = a | X = b)))."
        ),
        format!("{TYPES} thf(fact_1,axiom,p @ $ite(q,a,a)). thf(conj_0,conjecture,p @ a)."),
    ];
    for problem in &problems {
        for command in [
            "eprover-ho --tstp-in --tstp-out --silent --proof-object=1 in.p",
            "vampire --proof tptp --input_file in.p",
        ] {
            let (proof, _) = call_with(
                &command.split(' ').map(str::to_owned).collect::<Vec<_>>(),
                "in.p",
                problem,
            );
            assert!(proof.contains("fact_1))."), "{proof}");
            assert!(
                !proof.contains("tcf(")
                    && !proof
                        .lines()
                        .any(|it| it.contains("introduced(") && it.ends_with(",[])).")),
                "{proof}"
            );
            check(problem, proof).assert_status("VerifiedGood");
        }
    }
}
