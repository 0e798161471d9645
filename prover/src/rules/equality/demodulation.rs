//! Demodulation: rewriting with unit equations.
//!
//! ```text
//! l = r     C[lσ]
//! ═══════════════      lσ ≻ rσ, and σ keeps sorts
//! l = r     C[rσ]
//! ```
//!
//! If C is the positive unit lσ = t and σ only renames variables, then also t ≻ rσ. Otherwise C
//! would be no greater than the equation that replaces it, and completeness would be lost. This
//! is the encompassment condition of Duarte and Korovin.

use crate::evidence::{Rewrite, Step};
use crate::index::{CodeTree, Machine};
use crate::logic::{
    Assumptions, ClauseId, Clauses, Literal, Literals, MAX_SIZE, Matcher, Term, TermBank,
    TermOrdering,
};
use crate::rules::base::{Draft, Side, Verdict, Workspace};

#[derive(Clone, Copy, Debug, PartialEq)]
struct RewriteRule {
    clause: ClauseId,
    equation: Literal,
    left: Term,
    /// The right side, over the registers of the code tree.
    right: Term,
    is_oriented: bool,
    has_assumptions: bool,
}

#[derive(Default)]
pub struct RewriteRules {
    tree: CodeTree<RewriteRule>,
    /// How many rules there have ever been. It dates the rules, and the terms found irreducible.
    count: u32,
}

/// The directions in which a clause can rewrite, if it is a positive unit equation.
pub fn directions(
    workspace: &mut Workspace,
    clause: ClauseId,
) -> impl Iterator<Item = Side> + use<> {
    let equation = workspace.clauses[clause].as_unit().filter(|literal| literal.is_positive());
    equation.map(|literal| Side::maximal(workspace, clause, literal)).into_iter().flatten()
}

/// The side condition for rewriting the whole `side` of the positive unit `side = other`.
pub fn may_rewrite_side(
    (terms, ordering, matcher): (&TermBank, &mut TermOrdering, &mut Matcher),
    [side, other]: [Term; 2],
    [left, right]: [Term; 2],
    substitution: &[Term],
) -> bool {
    let is_variant = terms.size(side) == terms.size(left) && matcher.matches(terms, side, left);
    !is_variant || ordering.greater_than_instance(terms, other, right, substitution)
}

impl RewriteRules {
    /// The terms that this makes must be kept.
    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        for side in directions(workspace, clause) {
            let terms = &mut workspace.terms;
            let [left, right] = side.terms(terms);
            let Some(right) = CodeTree::<RewriteRule>::in_registers(terms, left, right) else {
                continue;
            };
            let rule = RewriteRule {
                clause,
                equation: side.literal,
                left,
                right,
                is_oriented: side.is_oriented,
                has_assumptions: !workspace.clauses[clause].assumptions.is_empty(),
            };
            if present {
                self.count += 1;
                self.tree.insert_term(terms, left, rule, self.count);
            } else {
                self.tree.remove_term(terms, left, rule);
            }
        }
    }

    /// Rewrites the draft to normal form, innermost terms first.
    pub fn simplify(&self, workspace: &mut Workspace, draft: &mut Draft) -> Verdict {
        if self.tree.is_empty() {
            return Verdict::Unchanged;
        }
        let (terms, mut rewriter) = self.rewriter(workspace, draft.step.is_some());
        let before = Literals::from_slice(&draft.literals);
        if let [literal] = before[..]
            && let Some([left, right]) = terms.sides(literal).filter(|_| literal.is_positive())
        {
            let new = [(0, left, right), (1, right, left)].map(|(index, side, other)| {
                rewriter.side = Some(index);
                rewriter.normalise_side(terms, side, other)
            });
            if new != [left, right] {
                draft.literals[0] =
                    literal.with_atom(terms.apply(terms.symbol(literal.atom()), &new));
            }
        } else {
            for literal in &mut draft.literals {
                let atom = terms.map_arguments(literal.atom(), |terms, argument| {
                    rewriter.normalise(terms, argument)
                });
                *literal = literal.with_atom(atom);
            }
        }
        if draft.literals[..] == before[..] {
            return Verdict::Unchanged;
        }
        draft.assumptions.include(&rewriter.assumptions);
        if let (Some(parent), Some(rewrites)) = (draft.step, rewriter.log) {
            draft.step = Some(workspace.derivation.add(Step::Rewriting {
                parent,
                literals: before,
                rewrites,
            }));
        }
        Verdict::Simplified
    }

    /// Whether the terms have the same normal form, with no help from rules under assumptions.
    pub fn joins(&self, workspace: &mut Workspace, sides: [Term; 2]) -> bool {
        let (terms, mut rewriter) = self.rewriter(workspace, false);
        let [left, right] = sides.map(|side| rewriter.normalise(terms, side));
        left == right && rewriter.conditional_steps == 0
    }

    #[inline]
    fn rewriter<'a>(
        &'a self,
        workspace: &'a mut Workspace,
        is_recorded: bool,
    ) -> (&'a mut TermBank, Rewriter<'a>) {
        let Workspace { terms, ordering, matcher, machine, clauses, .. } = workspace;
        let (log, assumptions) = (is_recorded.then(Vec::new), Assumptions::default());
        (
            terms,
            Rewriter {
                rules: self,
                ordering,
                matcher,
                machine,
                clauses,
                log,
                assumptions,
                conditional_steps: 0,
                side: None,
                fuel: FUEL,
            },
        )
    }
}

/// The most symbols that the rules may write into one clause. Stopping early is always allowed,
/// and this bounds the recursion.
const FUEL: u32 = 300_000;

struct Rewriter<'a> {
    rules: &'a RewriteRules,
    ordering: &'a mut TermOrdering,
    matcher: &'a mut Matcher,
    machine: &'a mut Machine,
    clauses: &'a Clauses,
    /// Present if the draft is recorded. Remembered reducts are then of no use, as they do not
    /// say which rules led to them.
    log: Option<Vec<Rewrite>>,
    assumptions: Assumptions,
    /// Steps by rules with assumptions. Their results may be retracted, so are not remembered.
    conditional_steps: u32,
    side: Option<u8>,
    fuel: u32,
}

impl Rewriter<'_> {
    #[inline]
    fn normalise(&mut self, terms: &mut TermBank, term: Term) -> Term {
        if term.is_variable() || terms.irreducible_at(term) == self.rules.count {
            term
        } else {
            self.reduce(terms, term)
        }
    }

    fn reduce(&mut self, terms: &mut TermBank, term: Term) -> Term {
        let conditional_steps = self.conditional_steps;
        let mut reduct = match terms.reduct(term) {
            Some(reduct) if self.log.is_none() => reduct,
            _ => terms.map_arguments(term, |terms, argument| self.normalise(terms, argument)),
        };
        if reduct == term {
            match self.contract(terms, term, None) {
                Some(contractum) => reduct = contractum,
                None => {
                    terms.remember_irreducible(term, self.rules.count);
                    return term;
                }
            }
        }
        let normal_form = self.normalise(terms, reduct);
        if self.conditional_steps == conditional_steps {
            terms.remember_reduct(term, normal_form);
        }
        normal_form
    }

    /// Once a side has changed at all, the clause is smaller and the extra condition lapses.
    fn normalise_side(&mut self, terms: &mut TermBank, side: Term, other: Term) -> Term {
        if side.is_variable() || terms.irreducible_at(side) == self.rules.count {
            return side;
        }
        let reduct = terms.map_arguments(side, |terms, argument| self.normalise(terms, argument));
        let reduct =
            if reduct == side { self.contract(terms, side, Some(other)) } else { Some(reduct) };
        reduct.map_or(side, |reduct| self.normalise(terms, reduct))
    }

    /// One step at the top of the term.
    fn contract(
        &mut self,
        terms: &mut TermBank,
        redex: Term,
        other_side: Option<Term>,
    ) -> Option<Term> {
        if self.fuel == 0 || terms.size(redex) > MAX_SIZE {
            return None;
        }
        let since = terms.irreducible_at(redex);
        let rule = self.rules.tree.find_generalisation(
            terms,
            self.machine,
            redex,
            since,
            |rule, registers| {
                (rule.is_oriented
                    || terms.sorts_allow(rule.equation, rule.left, redex)
                        && self.ordering.greater_than_instance(terms, redex, rule.right, registers))
                    && other_side.is_none_or(|other| {
                        may_rewrite_side(
                            (terms, self.ordering, self.matcher),
                            [redex, other],
                            [rule.left, rule.right],
                            registers,
                        )
                    })
            },
        )?;
        self.fuel = self.fuel.saturating_sub(terms.size(rule.right));
        if rule.has_assumptions {
            self.assumptions.include(&self.clauses[rule.clause].assumptions);
            self.conditional_steps += 1;
        }
        let registers = self.machine.registers();
        let contractum = terms.substitute(rule.right, &mut |register| registers[register as usize]);
        if let Some(log) = &mut self.log {
            log.push(Rewrite {
                equation: self.clauses[rule.clause].step,
                redex,
                contractum,
                side: self.side,
            });
        }
        Some(contractum)
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{simplifies, stays};

    #[test]
    fn rewrites_to_normal_form() {
        simplifies(
            &["f(f(X0)) = X0", "f(b) = a"],
            "q(f(f(f(b))), X0) | f(f(c)) != X0",
            "q(a, X0) | c != X0",
        );
        simplifies(&["g(X0, X1) = g(X1, X0)"], "p(g(b, a))", "p(g(a, b))");
    }

    #[test]
    fn needs_a_decreasing_instance() {
        stays(&["f(a) = b"], "p(f(X0))");
        stays(&["g(X0, X1) = g(X1, X0)"], "q(g(a, b), g(X0, X1))");
        stays(&["f(X0) = f(X1)"], "p(f(b))");
        stays(&["f(a) = b | p(c)"], "q(f(a))");
    }

    #[test]
    fn rewrites_a_side_of_a_positive_unit_only_if_that_is_complete() {
        stays(&["f(X0) = b"], "f(X0) = a");
        simplifies(&["f(X0) = a"], "f(X0) = b", "a = b");
        simplifies(&["f(X0) = b"], "f(c) = a", "b = a");
        simplifies(&["f(X0) = b"], "f(X0) != a", "b != a");
    }
}
