//! All the forward simplification rules together, cheapest first.

use crate::index::CodeTree;
use crate::logic::{ClauseId, Term, TermBank};
use crate::rules::arithmetic::normalisation;
use crate::rules::distinct::distinctness_cut::Distinctions;
use crate::rules::equality::demodulation::{RewriteRules, directions};
use crate::rules::equality::{destructive_equality_resolution, simplify_reflect};
use crate::rules::redundancy::associativity_commutativity::AcSymbols;
use crate::rules::redundancy::{condensation, ground_joinability, subsumption, trivial_literals};
use crate::rules::{Draft, Verdict, Workspace};

/// Which rules to try on a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// Those whose other premise is a unit, which are fast.
    Units,
    /// Also those whose other premise is longer.
    Clauses,
    /// Also the slow ones that the strategy asks for.
    Full,
    /// Also those that keep completeness only before the search starts.
    Input,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SimplificationOptions {
    pub condensation: bool,
    pub ac_redundancy: bool,
    pub ground_joinability: bool,
    /// Destructive equality resolution without its limit, which is incomplete.
    pub eliminate_variables: bool,
}

/// The clauses that simplify others.
#[derive(Default)]
pub struct Simplifiers {
    options: SimplificationOptions,
    ac_symbols: AcSymbols,
    /// For the test of ground joinability, if the strategy has it.
    spare_constants: Vec<Term>,
    rewrite_rules: RewriteRules,
    distinctions: Distinctions,
    units: CodeTree<ClauseId>,
    unorientable_equations: CodeTree<ClauseId>,
    longer_clauses: CodeTree<ClauseId>,
}

impl Simplifiers {
    /// The term ordering must have been made, so that the constants made here rank below all.
    pub fn new(options: SimplificationOptions, terms: &mut TermBank) -> Self {
        let count = if options.ground_joinability { ground_joinability::MOST_VARIABLES } else { 0 };
        let constant = |_| {
            let symbol = terms.signature.new_constant(terms.signature.default_sort);
            terms.apply(symbol, &[])
        };
        let mut spare_constants: Vec<_> = (0..count).map(constant).collect();
        spare_constants.reverse();
        terms.keep_scratch();
        Self { options, spare_constants, ..Self::default() }
    }

    /// Files a clause, or takes it out again. Keeps the scratch terms.
    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        self.rewrite_rules.update(workspace, clause, present);
        self.distinctions.update(workspace, clause, present);
        workspace.terms.keep_scratch();
        if present && self.options.ac_redundancy {
            self.ac_symbols.notice(&workspace.terms, &workspace.clauses[clause]);
        }
        let is_unorientable = directions(workspace, clause).any(|side| !side.is_oriented);
        let (terms, literals) = (&workspace.terms, &workspace.clauses[clause].literals);
        let tree = if literals.len() == 1 { &mut self.units } else { &mut self.longer_clauses };
        tree.update_clause(terms, literals, clause, present);
        if is_unorientable {
            self.unorientable_equations.update_clause(terms, literals, clause, present);
        }
    }

    /// Only rewrites the draft.
    pub fn rewrite(&self, workspace: &mut Workspace, draft: &mut Draft) {
        self.rewrite_rules.simplify(workspace, draft);
    }

    /// Simplifies the draft until no rule applies, and returns whether it is worth keeping.
    pub fn simplify(&self, workspace: &mut Workspace, draft: &mut Draft, effort: Effort) -> bool {
        if workspace.terms.signature.has_arithmetic() {
            self.simplify_with_arithmetic(workspace, draft, effort)
        } else {
            self.apply_rules(workspace, draft, effort)
        }
    }

    /// Rewriting may undo a normal form, so the two take only a few turns.
    fn simplify_with_arithmetic(
        &self,
        workspace: &mut Workspace,
        draft: &mut Draft,
        effort: Effort,
    ) -> bool {
        const MOST_TURNS: usize = 8;
        for turn in 0..MOST_TURNS {
            if !workspace.terms.is_within_limits(&draft.literals) {
                return false;
            }
            match normalisation::simplify(workspace, draft) {
                Verdict::Redundant => return false,
                Verdict::Unchanged if turn > 0 => break,
                _ if !self.apply_rules(workspace, draft, effort) => return false,
                _ => {}
            }
        }
        true
    }

    #[inline]
    fn apply_rules(&self, workspace: &mut Workspace, draft: &mut Draft, effort: Effort) -> bool {
        let mut is_rewritten = false;
        loop {
            if !workspace.terms.is_within_limits(&draft.literals) {
                workspace.is_incomplete = true;
                return false;
            }
            match self.apply_one_rule(workspace, draft, effort, &mut is_rewritten) {
                Verdict::Redundant => return false,
                Verdict::Unchanged => return true,
                Verdict::Simplified => {}
            }
        }
    }

    #[inline]
    fn apply_one_rule(
        &self,
        workspace: &mut Workspace,
        draft: &mut Draft,
        effort: Effort,
        is_rewritten: &mut bool,
    ) -> Verdict {
        macro_rules! attempt {
            ($rule:expr) => {
                match $rule {
                    Verdict::Unchanged => {}
                    verdict => return verdict,
                }
            };
        }
        if trivial_literals::simplify(workspace, draft) == Verdict::Redundant {
            return Verdict::Redundant;
        }
        let is_input = effort == Effort::Input;
        let length = draft.literals.len();
        if destructive_equality_resolution::simplify(
            workspace,
            draft,
            is_input || self.options.eliminate_variables,
        ) == Verdict::Simplified
        {
            workspace.is_incomplete |= !is_input && self.options.eliminate_variables;
            // Of the rules here, only this one makes reducible terms.
            *is_rewritten = false;
            return Verdict::Simplified;
        }
        if !std::mem::replace(is_rewritten, true) {
            attempt!(self.rewrite_rules.simplify(workspace, draft));
        }
        attempt!(subsumption::simplify(&self.units, workspace, draft, true));
        attempt!(self.distinctions.simplify(workspace, draft));
        attempt!(simplify_reflect::simplify(&self.unorientable_equations, workspace, draft));
        attempt!(self.ac_symbols.simplify(workspace, draft));
        if effort >= Effort::Clauses && length > 1 {
            attempt!(subsumption::simplify(&self.longer_clauses, workspace, draft, true));
        }
        if effort >= Effort::Full && self.options.condensation {
            attempt!(condensation::simplify(workspace, draft));
        }
        if effort >= Effort::Full
            && self.options.ground_joinability
            && !self.unorientable_equations.is_empty()
        {
            attempt!(ground_joinability::simplify(
                &self.rewrite_rules,
                &self.spare_constants,
                workspace,
                draft
            ));
        }
        Verdict::Unchanged
    }
}
