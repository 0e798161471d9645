//! Random scripts in SMT-LIB, with datatypes, arrays and recursive functions. Each procedure must agree with the others, and with Z3.

use refute::{Problem, Prover, Status};

use crate::arithmetic::z3;

const DECLARATIONS: &str = "
    (declare-sort U 0)
    (declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))
    (declare-datatypes ((C 0)) (((red) (tag (on Bool) (of U)))))
    (declare-fun f (Int) Int) (declare-fun p (U) Bool)
    (declare-const i Int) (declare-const j Int) (declare-const r Real) (declare-const u U) (declare-const v U)
    (declare-const k L) (declare-const l L) (declare-const c C) (declare-const b Bool)
    (declare-const a (Array Int Int)) (declare-const e (Array Int Int))";

const DEFINITIONS: &str = "
    (define-fun-rec len ((x L)) Int (match x ((nil 0) ((cons y z) (+ 1 (len z))))))
    (define-fun-rec app ((x L) (w L)) L (ite ((_ is nil) x) w (cons (hd x) (app (tl x) w))))
    (define-fun-rec rev ((x L)) L (match x ((nil nil) ((cons y z) (app (rev z) (cons y nil))))))";

/// For each sort, its leaves and its other forms. `#` and a letter stand for a term of that sort.
type Grammar = [(char, &'static [&'static str], &'static [&'static str])];

#[rustfmt::skip]
const THEORIES: &Grammar = &[
    ('B', &["b", "(p u)", "(< i j)"], &[
        "(not #B)", "(and #B #B)", "(or #B #B)", "(=> #B #B #B)", "(xor #B #B)", "(= #B #B)", "(ite #B #B #B)",
        "(= #I #I)", "(<= #I #I #I)", "(distinct #I #I #I)", "(< #R #R)", "(= #L #L)", "(= #C #C)", "(= #A #A)",
        "(p #U)", "((_ is cons) #L)", "(on #C)", "(forall ((i Int)) #B)", "(exists ((u U)) #B)",
        "(forall ((k L)) #B)", "(let ((i #I) (j #I)) #B)", "(let ((b #B)) #B)",
    ]),
    ('I', &["i", "j", "0", "1", "(- 2)"], &[
        "(+ #I #I)", "(- #I #I #I)", "(* 2 #I)", "(div #I (- 2))", "(mod #I (- 3))", "(div #I 0)", "(mod #I 0)",
        "(abs #I)", "(f #I)", "(hd #L)", "(select #A #I)", "(to_int #R)", "(ite #B #I #I)",
        "(match #L ((nil #I) ((cons i k) #I)))",
    ]),
    ('R', &["r", "0.5"], &["(- #R)", "(/ #R 3.0)", "(/ #R 0.0)", "(to_real #I)"]),
    ('U', &["u", "v"], &["(of #C)"]),
    ('L', &["k", "l", "nil"], &["(cons #I #L)", "(tl #L)"]),
    ('C', &["c", "red"], &["(tag #B #U)"]),
    ('A', &["a", "e"], &["(store #A #I #I)", "((as const (Array Int Int)) 1)"]),
];

#[rustfmt::skip]
const PROPERTIES: &Grammar = &[
    ('B', &[], &["(= #L #L)", "(= #I #I)", "(<= #I #I)", "(=> (= #L #L) (= #I #I))"]),
    ('I', &["(len k)", "(len l)", "0"], &["(len #L)", "(len #L)", "(+ #I #I)"]),
    ('L', &["k", "k", "l", "nil"], &["(app #L #L)", "(rev #L)", "(rev #L)", "(cons i #L)"]),
];

fn term(grammar: &Grammar, sort: char, depth: usize, random: &mut fastrand::Rng) -> String {
    let &(_, leaves, forms) = grammar.iter().find(|it| it.0 == sort).unwrap();
    let is_leaf = !leaves.is_empty() && (depth == 0 || sort != 'B' && random.usize(..3) == 0);
    let mut pieces = random.choice(if is_leaf { leaves } else { forms }).unwrap().split('#');
    let start = pieces.next().unwrap().to_owned();
    pieces.fold(start, |text, it| {
        text + &term(grammar, it.chars().next().unwrap(), depth - 1, random) + &it[1..]
    })
}

/// Returns how many of the scripts were found to be unsatisfiable, and satisfiable.
fn compare(scripts: Vec<String>, strategies: &[&str]) -> [usize; 2] {
    // Z3 4.8 keeps something of a recursive definition after `pop`, so each script has a run of its own.
    let judge = |script: &String| z3::is_wanted().then(|| z3::run(vec![script.clone()])[0])?;
    let judged = scripts.iter().map(judge);
    let mut counts = [0, 0];
    for (script, judged) in scripts.iter().zip(judged) {
        let problem =
            Problem::parse_smtlib(script).unwrap_or_else(|error| panic!("{script}\n{error}"));
        let mut own = None;
        for strategy in strategies {
            let prover =
                Prover::new().with_strategy(strategy.parse().unwrap()).with_work_limit(400_000);
            let has_model = match prover.prove(&problem).unwrap().status() {
                Status::Satisfiable => true,
                Status::Unsatisfiable => false,
                Status::GaveUp => continue,
                other => panic!("{strategy} gives {other}: {script}"),
            };
            assert!([judged, own].iter().all(|&it| it != Some(!has_model)), "{strategy}: {script}");
            own = Some(has_model);
        }
        own.into_iter().for_each(|it| counts[usize::from(it)] += 1);
    }
    counts
}

fn count() -> u64 {
    std::env::var("REFUTE_SCRIPTS").map_or(100, |it| it.parse().unwrap())
}

#[test]
fn theories_mean_what_they_do_for_z3() {
    let script = |seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let assert =
            |_| format!("\n(assert {})", term(THEORIES, 'B', random.usize(1..4), &mut random));
        DECLARATIONS.to_owned() + &(0..4).map(assert).collect::<String>()
    };
    let counts =
        compare((0..count()).map(script).collect(), &["evaluation", "e-matching", "default"]);
    assert!(counts.iter().all(|&it| it >= 10), "{counts:?}");
}

#[test]
fn no_property_is_both_proved_and_falsified() {
    let script = |seed| {
        let property = term(PROPERTIES, 'B', 4, &mut fastrand::Rng::with_seed(seed));
        format!("{DECLARATIONS}{DEFINITIONS}\n(assert (not {property}))")
    };
    let counts = compare((0..count()).map(script).collect(), &["evaluation", "induction"]);
    assert!(counts.iter().all(|&it| it >= 5), "{counts:?}");
}
