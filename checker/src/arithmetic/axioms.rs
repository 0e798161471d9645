//! The rule `arithmetic_axiom`: a clause holds if an axiom of this list subsumes it.
//!
//! In the lists, `1#` is the number 1 of the sort, and `$widen` takes an integer to the sort.

use refute_parser::{Reader, Sort};

use crate::logic::names::Names;
use crate::logic::term::Clause;
use crate::logic::translation::translate;

const OF_EVERY_SORT: &str = "
    X = Y | $less(X,Y) | $less(Y,X)
    X != 0# | $product(X,Y) = 0#
    $less(X,0#) | $less(Y,0#) | ~$less($product(X,Y),0#)
    ~$less(0#,X) | ~$less(0#,Y) | $less(0#,$product(X,Y))
    $less(X,0#) | $abs(X) = X
    ~$less(X,0#) | $abs(X) = $uminus(X)
    Y = 0# | X = $sum($product(Y,$quotient_e(X,Y)),$remainder_e(X,Y))
    Y = 0# | ~$less($remainder_e(X,Y),0#)
    ~$less(0#,Y) | $less($remainder_e(X,Y),Y)
    ~$less(Y,0#) | $less($remainder_e(X,Y),$uminus(Y))
    Y = 0# | X = $sum($product(Y,$quotient_f(X,Y)),$remainder_f(X,Y))
    ~$less(0#,Y) | ~$less($remainder_f(X,Y),0#)
    ~$less(0#,Y) | $less($remainder_f(X,Y),Y)
    ~$less(Y,0#) | ~$less(0#,$remainder_f(X,Y))
    ~$less(Y,0#) | $less(Y,$remainder_f(X,Y))
    Y = 0# | X = $sum($product(Y,$quotient_t(X,Y)),$remainder_t(X,Y))
    Y = 0# | $less(X,0#) | ~$less($remainder_t(X,Y),0#)
    Y = 0# | $less(0#,X) | ~$less(0#,$remainder_t(X,Y))
    ~$less(0#,Y) | $less($remainder_t(X,Y),Y)
    ~$less(0#,Y) | $less($uminus(Y),$remainder_t(X,Y))
    ~$less(Y,0#) | $less($remainder_t(X,Y),$uminus(Y))
    ~$less(Y,0#) | $less(Y,$remainder_t(X,Y))";

const OF_INTEGERS: &str = "Y = 0 | $product($to_rat(Y),$quotient(X,Y)) = $to_rat(X)";

const OF_DENSE_SORTS: &str = "
    Y = 0# | $product(Y,$quotient(X,Y)) = X
    Y = 0# | $quotient_e(X,Y) = $widen($to_int($quotient_e(X,Y)))
    Y = 0# | $quotient_f(X,Y) = $widen($to_int($quotient_f(X,Y)))
    Y = 0# | $quotient_t(X,Y) = $widen($to_int($quotient_t(X,Y)))
    ~$less(X,$widen($to_int(X)))
    $less(X,$sum($widen($to_int(X)),1#))
    $floor(X) = $widen($to_int(X))
    $ceiling(X) = $uminus($widen($to_int($uminus(X))))
    $less(X,0#) | $truncate(X) = $floor(X)
    ~$less(X,0#) | $truncate(X) = $ceiling(X)
    $round(X) = $widen($to_int($round(X)))
    ~$less(1#,$product(2#,$difference($round(X),X)))
    ~$less(1#,$product(2#,$difference(X,$round(X))))
    $product(2#,$difference($round(X),X)) != 1# | $remainder_e($to_int($round(X)),2) = 0
    $product(2#,$difference(X,$round(X))) != 1# | $remainder_e($to_int($round(X)),2) = 0
    ~$is_int(X) | X = $widen($to_int(X))
    $is_int(X) | X != $widen($to_int(X))";

const OF_REALS: &str = "
    ~$is_rat(X) | X = $to_real($to_rat(X))
    $is_rat(X) | X != $to_real($to_rat(X))
    X != $to_real(Q) | $to_rat(X) = Q
    X != $to_real($to_int(X)) | $to_rat(X) = $to_rat($to_int(X))";

/// The axioms, for all three sorts.
pub fn read(names: &mut Names) -> Vec<Clause> {
    let mut text = String::new();
    for (sort, suffix, widening, lists) in [
        (Sort::Integer, "", "$to_int", &[OF_EVERY_SORT, OF_INTEGERS][..]),
        (Sort::Rational, "/1", "$to_rat", &[OF_EVERY_SORT, OF_DENSE_SORTS]),
        (Sort::Real, ".0", "$to_real", &[OF_EVERY_SORT, OF_DENSE_SORTS, OF_REALS]),
    ] {
        for line in lists.iter().flat_map(|list| list.trim().lines()) {
            let clause = line.replace('#', suffix).replace("$widen", widening);
            text += &format!("tcf(a, axiom, ![X: {sort}, Y: {sort}, Q: $rat]: ({clause})).");
        }
    }
    let axioms = Reader::new().without_type_check().read_bytes("axioms", text.as_bytes());
    let formulas = axioms.iter().flat_map(|axioms| axioms.formulas());
    formulas.filter_map(|axiom| translate(names, &axiom.formula, true).ok()?.as_clause()).collect()
}

#[cfg(test)]
mod tests {
    use refute_parser::Number;

    use super::*;
    use crate::arithmetic::normalisation;
    use crate::logic::fuel::Fuel;
    use crate::logic::term::Term;

    #[test]
    fn every_axiom_is_read_and_is_true_on_a_grid() {
        let (mut names, fuel) = (Names::default(), Fuel::default());
        names.is_typed = true;
        let axioms = read(&mut names);
        let lines = |list: &str| list.trim().lines().count();
        let count = 3 * lines(OF_EVERY_SORT) + 2 * lines(OF_DENSE_SORTS);
        assert_eq!(axioms.len(), count + lines(OF_INTEGERS) + lines(OF_REALS));
        for point in (-7..=7).flat_map(|x| (-4..=4).map(move |y| [x, y])) {
            let spellings =
                point.map(|it| [format!("{it}"), format!("{it}/2"), format!("{}e-1", 5 * it)]);
            let values = spellings.map(|all| {
                all.map(|it| Term::constant(names.numeral(&Number::parse(&it).unwrap()).unwrap()))
            });
            let value = |term: &Term| {
                let own = &values[usize::from(names.name_of(term.as_variable()?).as_str() != "X")];
                own.iter().find(|value| names.sort_of(value) == names.sort_of(term)).cloned()
            };
            for axiom in &axioms {
                let instance: Clause =
                    axiom.iter().map(|literal| literal.replace(&value)).collect();
                let is_true = normalisation::follows(&instance, None, &names, &fuel).is_some();
                assert!(is_true, "{} at {point:?}", names.spell_clause(axiom));
            }
        }
    }
}
