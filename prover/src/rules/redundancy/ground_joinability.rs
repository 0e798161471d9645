//! Ground joinability: deleting a unit equation whose every ground instance can be rewritten away.
//!
//! ```text
//! s = t
//! ═════      s and t have a common reduct, however their variables are ordered or made equal
//! ```
//!
//! Each way of ordering the variables is tried with new constants in their place. A constant is
//! smaller than any compound term and a variable's value need not be, so this accepts a little
//! more than Martin and Nipkow's exact test, and a deletion counts as a loss of completeness.

use crate::logic::{Term, Variable};
use crate::rules::base::{Draft, Verdict, Workspace};
use crate::rules::equality::demodulation::RewriteRules;

/// Five variables can be ordered in 541 ways, and six in 4,683.
pub const MOST_VARIABLES: usize = 5;

/// `constants` occur nowhere else, and are in increasing order.
pub fn simplify(
    rules: &RewriteRules,
    constants: &[Term],
    workspace: &mut Workspace,
    draft: &Draft,
) -> Verdict {
    let [literal] = draft.literals[..] else { return Verdict::Unchanged };
    let Some(sides) = workspace.terms.sides(literal).filter(|_| literal.is_positive()) else {
        return Verdict::Unchanged;
    };
    let variables = workspace.terms.variables_in(&[literal]);
    if variables.len() < 2 || variables.len() > constants.len() {
        return Verdict::Unchanged;
    }
    let mut test = Test { rules, constants, workspace, sides };
    if !test.joins_in_every_order(&mut Vec::new(), &variables) {
        return Verdict::Unchanged;
    }
    workspace.is_incomplete = true;
    Verdict::Redundant
}

struct Test<'a> {
    rules: &'a RewriteRules,
    constants: &'a [Term],
    workspace: &'a mut Workspace,
    sides: [Term; 2],
}

impl Test<'_> {
    /// `classes` are sets of equal variables, in increasing order.
    fn joins_in_every_order(
        &mut self,
        classes: &mut Vec<Vec<Variable>>,
        unplaced: &[Variable],
    ) -> bool {
        let Some((&variable, rest)) = unplaced.split_first() else { return self.joins(classes) };
        // Orders without equal variables come first, as they fail soonest.
        (0..=classes.len()).all(|position| {
            classes.insert(position, vec![variable]);
            let joins = self.joins_in_every_order(classes, rest);
            classes.remove(position);
            joins
        }) && (0..classes.len()).all(|position| {
            classes[position].push(variable);
            let joins = self.joins_in_every_order(classes, rest);
            classes[position].pop();
            joins
        })
    }

    fn joins(&mut self, classes: &[Vec<Variable>]) -> bool {
        let mut value = |variable| {
            self.constants[classes.iter().position(|class| class.contains(&variable)).unwrap_or(0)]
        };
        let sides = self.sides.map(|side| self.workspace.terms.substitute(side, &mut value));
        self.rules.joins(self.workspace, sides)
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{REDUNDANT, simplifies_with};

    #[test]
    fn deletes_an_equation_only_if_every_order_joins() {
        let laws = [
            "g(X0, X1) = g(X1, X0)",
            "g(g(X0, X1), X2) = g(X0, g(X1, X2))",
            "g(X0, g(X1, X2)) = g(X1, g(X0, X2))",
        ];
        let check = |active, clause, expected| {
            simplifies_with(|options| options.ground_joinability = true, active, clause, expected)
        };
        check(&laws, "g(X0, g(X1, X2)) = g(X2, g(X0, X1))", REDUNDANT);
        check(&laws[..2], laws[2], laws[2]);
        check(
            &laws,
            "g(X0, g(X1, X2)) != g(X2, g(X0, X1))",
            "g(X0, g(X1, X2)) != g(X2, g(X0, X1))",
        );
    }
}
