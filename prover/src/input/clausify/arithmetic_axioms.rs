//! The axioms that define the operations of arithmetic by sums, products and comparisons. A problem
//! gets those of the operations that it has. No axiom is needed for what polynomials absorb.

use refute_parser::{self as syntax, Reader};
use rustc_hash::FxHashSet;

use super::translation;
use crate::evidence::{Derivation, Rule};
use crate::input::InputClause;
use crate::logic::arithmetic::{Operation, Relation};
use crate::logic::{Lineage, Literal, Origin, Symbol, TermBank};

/// Which operations get their axioms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ArithmeticAxioms {
    None,
    /// Those in the clauses, and those that their axioms bring in.
    #[default]
    Needed,
    /// Also the divisions and the floor, with which a search solves for a variable.
    WithDivision,
}

pub fn add(
    clauses: &mut Vec<InputClause>,
    choice: ArithmeticAxioms,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) {
    let integers = terms.signature.sorts().find(|&sort| terms.signature.is_integer(sort));
    let Some(integers) = integers.filter(|_| choice != ArithmeticAxioms::None) else { return };
    let mut pending = Vec::new();
    if choice == ArithmeticAxioms::WithDivision {
        pending.push(terms.signature.operation(Operation::QuotientE, integers).index());
    }
    let (mut met, mut known, mut position) = (FxHashSet::default(), FxHashSet::default(), 0);
    while let Some(clause) = clauses.get(position) {
        pending.extend(terms.symbol_indices(&clause.literals));
        if choice == ArithmeticAxioms::WithDivision
            && !derivation.is_axiom_of_arithmetic(clause.step)
        {
            pending.extend(inverses(&clause.literals, terms).into_iter().map(Symbol::index));
        }
        for symbol in pending.drain(..).filter(|&symbol| met.insert(symbol)) {
            for axiom in axioms(terms.signature.origin(Symbol(symbol as u32)), terms) {
                let literals = translation::clause(&axiom, terms);
                if known.insert(literals.clone()) {
                    let step = derivation.add_clause(Rule::ArithmeticAxiom, &[], &literals);
                    clauses.push(InputClause { literals, step, lineage: Lineage::input(false) });
                }
            }
        }
        position += 1;
    }
}

/// The operations that undo the clause's products and widenings of terms with variables.
fn inverses(literals: &[Literal], terms: &mut TermBank) -> Vec<Symbol> {
    let mut found = Vec::new();
    for literal in literals {
        terms.for_each_subterm(literal.atom(), &mut |term| match terms.as_operation(term) {
            _ if terms.is_ground(term) => {}
            Some((Operation::Product, sort)) if !terms.signature.is_integer(sort) => {
                let is_linear = terms.arguments(term).iter().any(|&it| terms.is_value(it));
                found.extend((!is_linear).then_some((Operation::Quotient, sort)))
            }
            Some((Operation::ToRat | Operation::ToReal, sort))
                if terms.signature.is_integer(sort) =>
            {
                found.push((Operation::ToInt, terms.sort(term)))
            }
            _ => {}
        });
    }
    found.into_iter().map(|(operation, sort)| terms.signature.operation(operation, sort)).collect()
}

fn axioms(origin: &Origin, terms: &TermBank) -> Vec<syntax::Formula> {
    let (Origin::Operation(_, sort) | Origin::Relation(_, sort)) = *origin else {
        return Vec::new();
    };
    let sort = terms.signature.sort_name(sort);
    let (suffix, widening) = match sort {
        syntax::Sort::Integer => ("", "$to_int"),
        syntax::Sort::Rational => ("/1", "$to_rat"),
        _ => (".0", "$to_real"),
    };
    let read = |template: String| {
        let body = template.replace('#', suffix).replace("$widen", widening);
        let text = format!("tff(a, axiom, ![X: {sort}, Y: {sort}, Q: $rat]: ({body})).");
        let problem = Reader::new().read_bytes("axiom", text.as_bytes());
        problem.expect("a test reads every axiom").formulas()[0].formula.clone()
    };
    templates(origin, sort).into_iter().map(read).collect()
}

/// `1#` is the number 1 of the sort, and `$widen` takes an integer to the sort.
fn templates(origin: &Origin, sort: &syntax::Sort) -> Vec<String> {
    use Operation::*;
    use syntax::Sort::{Integer, Real};
    let texts: &[&str] = match (origin, sort) {
        (Origin::Operation(QuotientE | RemainderE, _), _) => return division('e', sort),
        (Origin::Operation(QuotientF | RemainderF, _), _) => return division('f', sort),
        (Origin::Operation(QuotientT | RemainderT, _), _) => return division('t', sort),
        (Origin::Operation(Abs, _), _) => {
            &["$less(X, 0#) => $abs(X) = $uminus(X)", "$greatereq(X, 0#) => $abs(X) = X"]
        }
        (Origin::Operation(Quotient, _), Integer) => {
            &["Y != 0 => $product($to_rat(Y), $quotient(X, Y)) = $to_rat(X)"]
        }
        (Origin::Operation(Quotient, _), _) => &["Y != 0# => $product(Y, $quotient(X, Y)) = X"],
        (_, Integer) => &[],
        (Origin::Operation(ToInt, _), _) => {
            &["$lesseq($widen($to_int(X)), X)", "$less(X, $sum($widen($to_int(X)), 1#))"]
        }
        (Origin::Operation(Floor, _), _) => &["$floor(X) = $widen($to_int(X))"],
        (Origin::Operation(Ceiling, _), _) => {
            &["$ceiling(X) = $uminus($widen($to_int($uminus(X))))"]
        }
        (Origin::Operation(Truncate, _), _) => &[
            "$less(X, 0#) => $truncate(X) = $ceiling(X)",
            "$greatereq(X, 0#) => $truncate(X) = $floor(X)",
        ],
        (Origin::Operation(Round, _), _) => &[
            "$round(X) = $widen($to_int($round(X)))",
            "$lesseq($product(2#, $difference($round(X), X)), 1#)",
            "$lesseq($product(2#, $difference(X, $round(X))), 1#)",
            "$product(2#, $difference($round(X), X)) = 1# => $remainder_e($to_int($round(X)), 2) = 0",
            "$product(2#, $difference(X, $round(X))) = 1# => $remainder_e($to_int($round(X)), 2) = 0",
        ],
        (Origin::Relation(Relation::IsInt, _), _) => {
            &["$is_int(X) => X = $widen($to_int(X))", "X = $widen($to_int(X)) => $is_int(X)"]
        }
        (Origin::Relation(Relation::IsRat, _), Real) => {
            &["$is_rat(X) => X = $to_real($to_rat(X))", "X = $to_real($to_rat(X)) => $is_rat(X)"]
        }
        (Origin::Operation(ToRat, _), Real) => &[
            "X = $to_real(Q) => $to_rat(X) = Q",
            "X = $to_real($to_int(X)) => $to_rat(X) = $to_rat($to_int(X))",
        ],
        _ => &[],
    };
    texts.iter().map(|&text| text.to_owned()).collect()
}

fn division(kind: char, sort: &syntax::Sort) -> Vec<String> {
    let bounds: &[&str] = match kind {
        'e' => &[
            "Y != 0# => $lesseq(0#, R)",
            "$less(0#, Y) => $less(R, Y)",
            "$less(Y, 0#) => $less(R, $uminus(Y))",
        ],
        'f' => &[
            "$less(0#, Y) => $lesseq(0#, R)",
            "$less(0#, Y) => $less(R, Y)",
            "$less(Y, 0#) => $lesseq(R, 0#)",
            "$less(Y, 0#) => $less(Y, R)",
        ],
        _ => &[
            "(Y != 0# & $lesseq(0#, X)) => $lesseq(0#, R)",
            "(Y != 0# & $lesseq(X, 0#)) => $lesseq(R, 0#)",
            "$less(0#, Y) => $less(R, Y)",
            "$less(0#, Y) => $less($uminus(Y), R)",
            "$less(Y, 0#) => $less(R, $uminus(Y))",
            "$less(Y, 0#) => $less(Y, R)",
        ],
    };
    let is_whole = "Y != 0# => D = $widen($to_int(D))";
    let all = ["Y != 0# => X = $sum($product(Y, D), R)"].iter().chain(bounds);
    let spell = |text: &&str| {
        let text = text.replace('D', &format!("$quotient_{kind}(X, Y)"));
        text.replace('R', &format!("$remainder_{kind}(X, Y)"))
    };
    all.chain((*sort != syntax::Sort::Integer).then_some(&is_whole)).map(spell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::arithmetic::{Equations, Rational, normalise_clause};
    use crate::logic::notation::bank_of_numbers;
    use crate::logic::{Literal, VariableSorts};

    #[test]
    fn every_axiom_is_true_on_a_grid() {
        use Operation::*;
        let (mut terms, mut count) = (bank_of_numbers(&syntax::Sort::Integer), 0);
        let operations = [
            Abs, Quotient, QuotientE, QuotientF, QuotientT, ToInt, ToRat, Floor, Ceiling, Truncate,
            Round,
        ];
        for sort in terms.signature.sorts() {
            let relations = [Relation::IsInt, Relation::IsRat].map(|it| Origin::Relation(it, sort));
            for origin in operations.map(|it| Origin::Operation(it, sort)).iter().chain(&relations)
            {
                for axiom in axioms(origin, &terms) {
                    let literals = translation::clause(&axiom, &mut terms);
                    let sorts = VariableSorts::in_clause(&terms, &literals);
                    for point in (-7..=7).flat_map(|x| (-4..=4).map(move |y| [x, y, y])) {
                        let values = [0, 1, 2].map(|variable| {
                            let sort = sorts.of(variable);
                            let unit = if terms.signature.is_integer(sort) {
                                Rational::ONE
                            } else {
                                Rational::HALF
                            };
                            terms.numeral(sort, &unit * &point[variable as usize].into())
                        });
                        let ground = |it: &Literal| {
                            it.with_atom(terms.substitute(it.atom(), &mut |at| values[at as usize]))
                        };
                        let instance: Vec<_> = literals.iter().map(ground).collect();
                        let normal = normalise_clause(&mut terms, &instance, Equations::Kept);
                        assert_eq!(normal, Some(None), "{axiom} at {point:?}");
                    }
                    count += 1;
                }
            }
        }
        assert!(count > 80);
    }
}
