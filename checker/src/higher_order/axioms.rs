//! The axioms of higher-order logic that a proof may use, at any types. Extensionality and the laws
//! of tuples are not among them, since their two sides convert into each other.

use refute_parser::Reader;
use refute_parser::typed::Formula;

const AXIOMS: &str = "
    thf(truth, axiom, ![P: $o]: (P => (P = $true))).
    thf(falsity, axiom, ![P: $o]: (P | (P = $false))).
    thf(choice, axiom, ![A: $tType, P: A > $o, X: A]: ((P @ X) => (P @ (@+[Y: A]: (P @ Y))))).
    thf(description, axiom, ![A: $tType, P: A > $o, X: A]:
        ((![Y: A]: ((P @ Y) <=> (Y = X))) => ((@-[Y: A]: (P @ Y)) = X))).
";

pub fn read() -> Vec<Formula> {
    let problem = Reader::new().read_bytes("axioms", AXIOMS.as_bytes());
    let problem = problem.expect("a test uses each axiom");
    problem.typed().into_iter().flat_map(|it| &it.formulas).flatten().cloned().collect()
}
