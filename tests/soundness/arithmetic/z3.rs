//! Asks the solver Z3, which must be on the `PATH`. Both `$rat` and `$real` become its `Real`.

use std::collections::HashMap;
use std::process::Command;

use refute_parser::{
    AnnotatedFormula, Connective, Formula, Operation, Quantifier, Relation, Sort, Term, Type, Word,
};

/// Each problem gets this many of Z3's units of work, and as a last resort, milliseconds.
const LIMITS: &str = "(set-option :rlimit 300000) (set-option :timeout 2000)";

/// Now and then Z3 heeds neither limit. This ends its whole run, after so many seconds.
const PATIENCE: &str = "-T:20";

/// Whether the tests that can do without Z3 should use it.
pub fn is_wanted() -> bool {
    std::env::var_os("REFUTE_USE_Z3").is_some_and(|value| !value.is_empty() && value != "0")
}

/// For each problem, whether its axioms and negated conjecture are satisfiable, if Z3 can tell.
pub fn decide(problems: Vec<Vec<AnnotatedFormula>>) -> Vec<Option<bool>> {
    run(problems.iter().map(|it| translate(it)).collect())
}

/// The same for declarations and assertions in SMT-LIB.
pub fn run(mut problems: Vec<String>) -> Vec<Option<bool>> {
    if problems.is_empty() {
        return Vec::new();
    }
    let ask = |problem: &String| format!("(push) {problem} (check-sat) (pop)\n");
    let script = tempfile::NamedTempFile::new().unwrap();
    let questions: String = problems.iter().map(ask).collect();
    std::fs::write(&script, format!("{LIMITS} {}{questions}", operations())).unwrap();
    let output = Command::new("z3").args(["-smt2", PATIENCE]).arg(script.path()).output();
    let output = output.expect("cannot run z3; on Debian, install the package of that name");
    let read = |line| match line {
        "sat" => Some(Some(true)),
        "unsat" => Some(Some(false)),
        "unknown" | "timeout" => Some(None),
        _ if str::contains(line, "resource limit") || str::contains(line, "canceled") => None,
        _ => panic!("Z3 says {line}"),
    };
    let text = str::from_utf8(&output.stdout).unwrap();
    let mut answers: Vec<_> = text.lines().filter_map(read).take(problems.len()).collect();
    if text.ends_with("timeout\n") {
        let rest = problems.split_off(answers.len());
        answers.extend(run(rest));
        return answers;
    }
    assert_eq!(answers.len(), problems.len());
    answers
}

/// TPTP's operations, each named with its sort. Each division has its own unknown values at zero.
fn operations() -> String {
    let mut text = String::from(
        "(define-fun floor_Int ((x Int)) Int x) (define-fun round_Int ((x Int)) Int x)
         (define-fun floor_Real ((x Real)) Real (to_real (to_int x)))
         (define-fun round_Real ((x Real)) Real (let ((n (to_int (+ x 0.5))))
             (to_real (ite (and (= (to_real n) (+ x 0.5)) (= (mod n 2) 1)) (- n 1) n))))
         (define-fun down_Int ((x Int) (y Int)) Int (ite (< y 0) (div (- x) (- y)) (div x y)))
         (define-fun down_Real ((x Real) (y Real)) Real (floor_Real (/ x y)))",
    );
    for sort in ["Int", "Real"] {
        let mut define = |name: &str, parameters: &str, body: &str| {
            text += &format!("(define-fun {name}_S ({parameters}) S {body})").replace('S', sort);
        };
        define("abs", "(x S)", "(ite (< x 0) (- x) x)");
        define("ceiling", "(x S)", "(- (floor_S (- x)))");
        define("truncate", "(x S)", "(ite (< x 0) (ceiling_S x) (floor_S x))");
        let up = "(- (down_S (- x) y))";
        for (kind, is_up) in [('e', "(< y 0)"), ('f', "false"), ('t', "(distinct (< x 0) (< y 0))")]
        {
            let whole = format!("(ite {is_up} {up} (down_S x y))");
            for (name, body) in
                [("quotient", whole.clone()), ("remainder", format!("(- x (* y {whole}))"))]
            {
                let open = format!("{name}_{kind}_at_zero_S");
                text += &format!(
                    "(declare-fun {open} (S) S)
                     (define-fun {name}_{kind}_S ((x S) (y S)) S (ite (= y 0) ({open} x) {body}))"
                )
                .replace('S', sort);
            }
        }
    }
    text
}

fn sort_name(sort: &Sort) -> &'static str {
    if *sort == Sort::Integer { "Int" } else { "Real" }
}

/// The sorts of the symbols and variables.
type Sorts = HashMap<Word, Sort>;

fn translate(problem: &[AnnotatedFormula]) -> String {
    let (mut sorts, mut text) = (Sorts::new(), String::new());
    for input in problem {
        text += &match input.declaration() {
            Some(declared) => {
                let arguments: Vec<_> =
                    declared.meaning.arguments().iter().map(sort_name).collect();
                sorts
                    .extend(declared.meaning.value().map(|it| (declared.name.clone(), it.clone())));
                let value = if let Type::Function(_, it) = &declared.meaning {
                    sort_name(it)
                } else {
                    "Bool"
                };
                format!("(declare-fun {} ({}) {value})", declared.name, arguments.join(" "))
            }
            None if input.role.is_conjecture() => {
                format!("(assert (not {}))", formula(&input.formula, &sorts))
            }
            None => format!("(assert {})", formula(&input.formula, &sorts)),
        };
    }
    text
}

fn apply(head: &str, arguments: impl IntoIterator<Item = String>) -> String {
    match &arguments.into_iter().collect::<Vec<_>>()[..] {
        [] => head.to_owned(),
        arguments => format!("({head} {})", arguments.join(" ")),
    }
}

fn formula(whole: &Formula, sorts: &Sorts) -> String {
    let on_terms =
        |head: &str, terms: &[Term]| apply(head, terms.iter().map(|it| term(it, sorts).0));
    let on_parts = |head, parts: &[Formula]| apply(head, parts.iter().map(|it| formula(it, sorts)));
    match whole {
        Formula::True => "true".to_owned(),
        Formula::False => "false".to_owned(),
        Formula::Atom(name, arguments) => on_terms(name.as_str(), arguments),
        Formula::Equal(sides) => on_terms("=", &sides[..]),
        Formula::NotEqual(sides) => on_terms("distinct", &sides[..]),
        Formula::Relation(Relation::Less, sides) => on_terms("<", sides),
        Formula::Relation(Relation::LessEq, sides) => on_terms("<=", sides),
        Formula::Relation(Relation::Greater, sides) => on_terms(">", sides),
        Formula::Relation(Relation::GreaterEq, sides) => on_terms(">=", sides),
        Formula::Relation(Relation::IsInt, only) => match term(&only[0], sorts) {
            (_, Sort::Integer) => "true".to_owned(),
            (number, _) => format!("(= {number} (floor_Real {number}))"),
        },
        Formula::Not(body) => on_parts("not", std::slice::from_ref(body)),
        Formula::And(parts) => on_parts("and", parts),
        Formula::Or(parts) => on_parts("or", parts),
        Formula::Binary(Connective::Implies, sides) => on_parts("=>", &sides[..]),
        Formula::Binary(Connective::Equivalent, sides) => on_parts("=", &sides[..]),
        Formula::Quantified(quantifier, binders, body) => {
            let mut inner = sorts.clone();
            inner.extend(binders.iter().map(|it| (it.name.clone(), it.range().clone())));
            let bound = binders
                .iter()
                .map(|it| format!("({} {})", it.name.as_str(), sort_name(it.range())));
            let keyword = if *quantifier == Quantifier::Forall { "forall" } else { "exists" };
            format!("({keyword} ({}) {})", bound.collect::<String>(), formula(body, &inner))
        }
        _ => panic!("no random problem has {whole}"),
    }
}

fn term(whole: &Term, sorts: &Sorts) -> (String, Sort) {
    match whole {
        Term::Variable(name) => (name.as_str().to_owned(), sorts[name].clone()),
        Term::Application(name, arguments) => (
            apply(name.as_str(), arguments.iter().map(|it| term(it, sorts).0)),
            sorts[name].clone(),
        ),
        Term::Number(number) => {
            let fraction = number.fraction().unwrap();
            let (numerator, denominator) =
                fraction.trim_start_matches('-').split_once('/').unwrap();
            let magnitude = match number.sort() {
                Sort::Integer => numerator.to_owned(),
                _ => format!("(/ {numerator}.0 {denominator}.0)"),
            };
            (
                if fraction.starts_with('-') { apply("-", [magnitude]) } else { magnitude },
                number.sort(),
            )
        }
        Term::Operation(operation, arguments) => {
            let (parts, taken): (Vec<_>, Vec<_>) =
                arguments.iter().map(|it| term(it, sorts)).unzip();
            let defined = format!("{}_{}", &operation.to_string()[1..], sort_name(&taken[0]));
            let head = match (operation, &taken[0]) {
                (Operation::Sum, _) => "+",
                (Operation::Difference | Operation::Negation, _) => "-",
                (Operation::Product, _) => "*",
                (Operation::Quotient, _) => "/",
                (Operation::ToInt, _) => "to_int",
                (Operation::ToRat | Operation::ToReal, _) => "to_real",
                _ => &defined,
            };
            (apply(head, parts), operation.result(&taken[0]))
        }
        _ => panic!("no random problem has {whole}"),
    }
}
