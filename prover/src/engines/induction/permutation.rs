//! Rewriting by associativity and commutativity sorts the operands of a sum only with a third law, which follows from those:
//! x + (y + z) = y + (x + z) (Martin and Nipkow, 1990).

use refute_parser::Word;
use refute_parser::program::Head;

use super::knowledge::{Knowledge, Lemma};
use super::terms::{Bindings, Term, Terms, Top};

/// Adds that lemma for each function of the clause that has the two laws and lacks the third.
pub fn complete(terms: &mut Terms, knowledge: &mut Knowledge, clause: &[Term]) {
    for function in knowledge.reachable(terms, clause) {
        let (symbol, head) = (&terms.vocabulary.symbols[function], Head::Symbol(function));
        let sort = symbol.result;
        let Some(laws) =
            knowledge.laws.get(&Top::Head(head)).filter(|_| symbol.arguments == [sort; 2])
        else {
            continue;
        };
        let [x, y, z] = ["X", "Y", "Z"].map(|it| terms.new_variable(Word::new(it), sort));
        let [xy, yx, yz, xz] = [[x, y], [y, x], [y, z], [x, z]].map(|it| terms.make(head, &it));
        let [xy_z, x_yz, y_xz] = [[xy, z], [x, yz], [y, xz]].map(|it| terms.make(head, &it));
        let law = |left, right| {
            laws.iter().filter(|it| it.conditions.is_empty()).find_map(|rule| {
                let mut bindings = Bindings::new();
                let mut fits =
                    |pattern, term| terms.matches(pattern, term, &rule.variables, &mut bindings);
                (fits(rule.left, left) && fits(rule.right, right)).then_some(rule.fact)
            })
        };
        if let (Some(commutativity), Some(associativity), None) =
            (law(xy, yx), law(xy_z, x_yz), law(x_yz, y_xz))
        {
            let (clause, cases) =
                (vec![terms.equal(x_yz, y_xz)], vec![vec![commutativity, associativity]]);
            knowledge.add_lemma(terms, Lemma { clause, scheme: None, cases, is_withdrawn: false });
        }
    }
}
