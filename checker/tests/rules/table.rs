//! Turns a row such as `p(X) | q(X); ~p(a) ⊢ q(a)` into a problem and a derivation.

use refute_checker::{Checker, Form};
use refute_parser::{Problem, Reader};

pub fn read(text: &str) -> Problem {
    let problem = Reader::new().read_bytes("row", text.as_bytes());
    problem.unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Checkers that run out of work at each early point of a step, and at some later ones.
fn starved_checkers() -> impl Iterator<Item = Checker> {
    let amounts = (0..64).chain((6..14).flat_map(|power| [1 << power, 3 << (power - 1)]));
    amounts.map(|fuel| Checker::new().with_fuel(fuel))
}

/// Asserts that no lack of fuel lets a forged model or saturation pass.
#[track_caller]
pub fn assert_never_accepted(problem: &Problem, form: Form, evidence: &Problem) {
    for checker in starved_checkers() {
        assert!(checker.examine(problem, form, evidence.formulas()).is_err());
    }
}

/// Asserts that no lack of fuel lets the checker past a forged step, to the one that is named `end`.
#[track_caller]
pub fn assert_end_is_never_reached(problem: &Problem, proof: &Problem) {
    for checker in starved_checkers() {
        let rejection = checker.proof(problem, proof.formulas()).unwrap_err();
        let is_at_end = rejection.step().is_some_and(|it| it.as_str() == "end");
        assert!(rejection.is_inconclusive() || !is_at_end, "{rejection}");
    }
}

/// A problem, and a derivation from it that need not reach `$false`.
#[derive(Default, Debug)]
pub struct Derivation {
    problem: String,
    proof: String,
    last: String,
}

/// `cnf` if the formula is a clause.
fn language(formula: &str) -> &'static str {
    let clause = Reader::new().read_bytes("row", format!("cnf(c, axiom, {formula}).").as_bytes());
    if clause.is_ok() { "cnf" } else { "fof" }
}

impl Derivation {
    /// The row's premises as leaves `s1`, `s2`…, and its conclusion with the given source.
    pub fn of_row(row: &str, rule: &str, details: &str) -> Self {
        let (premises, conclusion) = row.split_once('⊢').expect("a row has a ⊢");
        let (mut derivation, mut parents) = (Self::default(), Vec::new());
        for premise in premises.split(';').filter(|premise| !premise.trim().is_empty()) {
            let name = format!("s{}", parents.len() + 1);
            derivation = derivation.leaf(&name, "axiom", premise);
            parents.push(name);
        }
        let source = format!("inference({rule}, [{details}], [{}])", parents.join(", "));
        derivation.step("conclusion", "plain", conclusion, &source)
    }

    /// Adds a formula to the problem alone.
    pub fn input(mut self, name: &str, role: &str, formula: &str) -> Self {
        self.problem += &format!("{}({name}, {role}, {formula}).\n", language(formula));
        self
    }

    /// Adds a formula to the problem, and cites it.
    pub fn leaf(self, name: &str, role: &str, formula: &str) -> Self {
        self.input(name, role, formula).step(name, role, formula, &format!("file(row, {name})"))
    }

    pub fn step(mut self, name: &str, role: &str, formula: &str, source: &str) -> Self {
        self.proof += &format!("{}({name}, {role}, {formula}, {source}).\n", language(formula));
        self.last = name.to_owned();
        self
    }

    /// Why the last step is refused, if it is. The steps before it must pass.
    #[track_caller]
    fn fault(&self) -> Option<String> {
        // A further step that always fails shows whether the checker got past the last one.
        let proof = read(&format!("{}cnf(end, plain, $false).", self.proof));
        let rejection = refute_checker::check(&read(&self.problem), proof.formulas()).unwrap_err();
        let step = rejection.step().unwrap().as_str();
        assert!(step == "end" || step == self.last, "{rejection}\n{}", self.proof);
        if step == "end" {
            return None;
        }
        assert_end_is_never_reached(&read(&self.problem), &proof);
        Some(rejection.reason().to_owned())
    }

    #[track_caller]
    pub fn assert_accepted(&self) {
        assert_eq!(self.fault(), None, "\n{}", self.proof);
    }

    #[track_caller]
    pub fn assert_refused(&self, reason: &str) {
        let fault = self.fault().unwrap_or_else(|| panic!("accepted:\n{}", self.proof));
        assert!(fault.contains(reason), "{fault}\n{}", self.proof);
    }
}

#[track_caller]
pub fn accepts(rule: &str, rows: &[&str]) {
    for row in rows {
        Derivation::of_row(row, rule, "status(thm)").assert_accepted();
    }
}

/// Each row is well formed, but does not follow by the rule.
#[track_caller]
pub fn refuses(rule: &str, rows: &[&str]) {
    for row in rows {
        Derivation::of_row(row, rule, "status(thm)").assert_refused("does not follow");
    }
}
