//! Makes the input clauses fit for matching: in normal form, and without the variables that no
//! trigger could bind. A variable that is only compared gives way to its test points.

use crate::evidence::{Derivation, Rule};
use crate::input::InputClause;
use crate::logic::arithmetic::{Equations, is_shielded, normalise_clause, test_points};
use crate::logic::{Literal, Literals, Renaming, Term, TermBank};

/// The most clauses that are made from one input clause. Test points multiply.
const MOST_INSTANCES: usize = 200;

/// Each clause with its variables numbered from zero, and their number.
pub fn prepare(
    clauses: &[InputClause],
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Vec<(InputClause, usize)> {
    let mut prepared = Vec::new();
    for input in clauses {
        let (mut pending, mut count) = (vec![input.clone()], 0);
        while let Some(clause) = pending.pop() {
            let Some(mut clause) = normalised(clause, terms, derivation) else { continue };
            match replacements(terms, &clause.literals)
                .filter(|it| count + it.1.len() <= MOST_INSTANCES)
            {
                Some((variable, values)) => {
                    count += values.len();
                    for value in values {
                        let replace =
                            |it: &Literal| it.with_atom(terms.replace(it.atom(), variable, value));
                        let literals: Literals = clause.literals.iter().map(replace).collect();
                        let step =
                            derivation.add_clause(Rule::Instantiation, &[clause.step], &literals);
                        pending.push(InputClause { literals, step, lineage: clause.lineage });
                    }
                }
                None => {
                    let variable_count = Renaming::default().normalise(terms, &mut clause.literals);
                    prepared.push((clause, variable_count as usize));
                }
            }
        }
    }
    prepared
}

/// Nothing, if the clause is true or too large.
pub fn normalised(
    clause: InputClause,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Option<InputClause> {
    let literals = normalise_clause(terms, &clause.literals, Equations::Kept)??;
    terms.is_within_limits(&literals).then_some(())?;
    let is_same = literals == clause.literals;
    let step = if is_same {
        clause.step
    } else {
        derivation.add_arithmetic(clause.step, &clause.literals, &literals)
    };
    Some(InputClause { literals, step, ..clause })
}

/// A variable, and terms whose instances say all that the clause says.
fn replacements(terms: &mut TermBank, literals: &[Literal]) -> Option<(Term, Vec<Term>)> {
    let denied = literals.iter().filter(|it| it.is_negative()).filter_map(|&it| terms.sides(it));
    let mut sides = denied.flat_map(|[left, right]| [[left, right], [right, left]]);
    if let Some([variable, value]) = sides.find(|&[x, t]| x.is_variable() && !terms.contains(t, x))
    {
        return Some((variable, vec![value]));
    }
    let variables = terms.variables_in(literals).into_iter().map(Term::variable);
    let unshielded: Vec<_> = variables.filter(|&it| !is_shielded(terms, literals, it)).collect();
    let options = unshielded.into_iter().map(|it| (it, test_points(terms, literals, it)));
    options.filter(|(_, points)| !points.is_empty()).min_by_key(|(_, points)| points.len())
}
