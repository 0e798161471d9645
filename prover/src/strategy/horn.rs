//! Tells from a problem's formulas whether its clauses will be Horn: with at most one positive literal.

use refute_parser::{Connective, Formula, Problem, Term};

pub fn is_horn_with_functions(problem: &Problem) -> bool {
    let mut in_negated_conjecture = 0;
    for input in problem.formulas() {
        let [asserted, denied] = most_positive_literals(&input.formula);
        in_negated_conjecture += if input.role.is_conjecture() { denied } else { 0 };
        if in_negated_conjecture > 1 || !input.role.is_conjecture() && asserted > 1 {
            return false;
        }
    }
    problem.formulas().iter().any(|input| has_function(&input.formula))
}

fn has_function(formula: &Formula) -> bool {
    let mut is_found = false;
    formula.for_each(&mut |part| {
        is_found |= matches!(part, Formula::Atom(_, terms) if terms.iter().any(is_compound));
    });
    is_found
}

fn is_compound(term: &Term) -> bool {
    matches!(term, Term::Application(_, arguments) if !arguments.is_empty())
}

/// The most positive literals in one clause of the formula, and in one of its negation.
type Counts = [usize; 2];

fn most_positive_literals(formula: &Formula) -> Counts {
    let not = |[asserted, denied]: Counts| [denied, asserted];
    let and = |left: Counts, right: Counts| [left[0].max(right[0]), left[1] + right[1]];
    let or = |left, right| not(and(not(left), not(right)));
    match formula {
        Formula::Atom(..) => [1, 0],
        Formula::Not(body) => not(most_positive_literals(body)),
        Formula::Quantified(_, _, body) => most_positive_literals(body),
        Formula::And(parts) => parts.iter().map(most_positive_literals).fold([0, 0], and),
        Formula::Or(parts) => parts.iter().map(most_positive_literals).fold([0, 0], or),
        Formula::Binary(connective, sides) => {
            let [left, right] = sides.each_ref().map(most_positive_literals);
            // The clauses of a negated equivalence are those of an exclusive or.
            let equivalence = [
                and(or(not(left), right), or(left, not(right)))[0],
                and(or(left, right), or(not(left), not(right)))[0],
            ];
            match connective {
                Connective::Implies => or(not(left), right),
                Connective::ImpliedBy => or(left, not(right)),
                Connective::Equivalent => equivalence,
                Connective::NotEquivalent => not(equivalence),
                Connective::Nor => not(or(left, right)),
                Connective::Nand => not(and(left, right)),
            }
        }
        _ => [0, 0],
    }
}

#[cfg(test)]
mod tests {
    use crate::Class;
    use crate::logic::notation::problem;

    #[test]
    fn a_formula_is_horn_by_its_clauses_and_a_conjecture_by_those_of_its_negation() {
        for (role, formula, is_horn) in [
            ("axiom", "(a & b) => (c & p(f(k)))", true),
            ("axiom", "a => (b | p(f(k)))", false),
            ("axiom", "(a | b) => p(f(k))", true),
            ("axiom", "p(f(k)) <= ~a", false),
            ("axiom", "(a & b) <=> p(f(k))", true),
            ("axiom", "a <~> p(f(k))", false),
            ("axiom", "~a ~& ~p(f(k))", false),
            ("axiom", "~a ~| ~p(f(k))", true),
            ("axiom", "a => p(k)", false),
            ("conjecture", "(a & b) => (c | p(f(k)))", true),
            ("conjecture", "(a | b) => p(f(k))", false),
        ] {
            let problem = problem(&format!("fof(a, {role}, {formula})."));
            let narrowest = if is_horn { Class::HornWithFunctions } else { Class::NoEquality };
            assert_eq!(Class::narrowest(&problem), narrowest, "{formula}");
            assert_eq!(Class::of(&problem), Class::NoEquality);
        }
    }
}
