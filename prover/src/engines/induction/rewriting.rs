//! Rewrites a term under some assumptions: by definitions always, and by other laws where that makes it smaller and
//! their conditions rewrite to true.

use refute_parser::program::{BOOLEAN, Head};
use rustc_hash::FxHashMap;

use super::import::LARGEST_FORMULA;
use super::knowledge::{Fact, Knowledge, Rule};
use super::ordering::is_greater;
use super::terms::{Bindings, FALSE, TRUE, Term, Terms, Top};

/// Definitions and lemmas together need not terminate.
const MOST_STEPS: usize = 600;

/// The conditions of a law may use laws with conditions, so deep.
const DEEPEST_CONDITION: usize = 2;

pub struct Rewriter<'a> {
    pub terms: &'a mut Terms,
    knowledge: &'a Knowledge,
    /// What it has used. That may be more than its results need.
    used: &'a mut Vec<Fact>,
    /// What each assumed atom, and the greater side of each assumed equation, becomes.
    assumed: Vec<(Term, Term)>,
    results: FxHashMap<Term, Term>,
    steps: usize,
    depth: usize,
}

impl<'a> Rewriter<'a> {
    /// It assumes that the literals are false.
    pub fn new(
        terms: &'a mut Terms,
        knowledge: &'a Knowledge,
        used: &'a mut Vec<Fact>,
        denied: impl IntoIterator<Item = Term>,
    ) -> Self {
        let mut assumed = Vec::new();
        for (atom, is_positive) in denied.into_iter().map(|it| terms.atom(it)) {
            assumed.push((atom, if is_positive { FALSE } else { TRUE }));
            if let Some([one, other]) = terms.sides(atom).filter(|_| !is_positive) {
                let is_first = match (terms.constructor(one), terms.constructor(other)) {
                    (None, Some(_)) => !terms.contains(other, one),
                    (Some(_), None) => terms.contains(one, other),
                    _ => is_greater(terms, &knowledge.ranks, one, other),
                };
                assumed.push(if is_first { (one, other) } else { (other, one) });
            }
        }
        Self { terms, knowledge, used, assumed, results: FxHashMap::default(), steps: 0, depth: 0 }
    }

    pub fn rewrite(&mut self, term: Term) -> Term {
        self.terms.meter.charge(2);
        if let Some(&known) = self.results.get(&term) {
            return known;
        } else if self.steps > MOST_STEPS
            || self.terms.size(term) > LARGEST_FORMULA
            || self.terms.meter.is_exhausted()
        {
            return term;
        }
        // While it is in hand, a condition that leads back to it finds nothing new.
        self.results.insert(term, term);
        let (old, mut new) = (self.terms.parts(term), self.terms.parts(term));
        for (position, part) in new.iter_mut().enumerate() {
            *part = self.rewrite(*part);
            if position == 0
                && *part <= TRUE
                && self.terms.top(term) == Top::Head(Head::Conditional)
            {
                break;
            }
        }
        let next = Some(if new == old { term } else { self.terms.remake(term, &new) })
            .filter(|&it| it != term)
            .or_else(|| self.at_top(term));
        let result = next.map_or(term, |it| self.rewrite(it));
        self.results.insert(term, result);
        result
    }

    fn at_top(&mut self, term: Term) -> Option<Term> {
        let knowledge = self.knowledge;
        let definition =
            self.terms.function(term).map_or(&[][..], |it| &knowledge.functions[it].definition);
        let laws = knowledge.laws.get(&self.terms.top(term)).map_or(&[][..], Vec::as_slice);
        let result = (definition.iter().find_map(|it| self.apply(it, term, true)))
            .or_else(|| self.assumed.iter().find(|it| it.0 == term).map(|it| it.1))
            .or_else(|| self.by_acyclicity(term))
            .or_else(|| laws.iter().find_map(|it| self.apply(it, term, false)))?;
        self.steps += 1;
        Some(result)
    }

    fn by_acyclicity(&mut self, term: Term) -> Option<Term> {
        fn is_inside(terms: &Terms, part: Term, whole: Term) -> bool {
            terms.constructor(whole).is_some()
                && terms.parts(whole).iter().any(|&it| it == part || is_inside(terms, part, it))
        }
        let [one, other] = self.terms.sides(term)?;
        (is_inside(self.terms, one, other) || is_inside(self.terms, other, one))
            .then(|| self.used.push(Fact::Acyclicity))?;
        Some(FALSE)
    }

    fn apply(&mut self, rule: &Rule, term: Term, is_definition: bool) -> Option<Term> {
        let mut bindings = Bindings::new();
        let is_allowed =
            is_definition || rule.conditions.is_empty() || self.depth < DEEPEST_CONDITION;
        (is_allowed && self.terms.matches(rule.left, term, &rule.variables, &mut bindings))
            .then_some(())?;
        let is_unguarded = is_definition
            && self
                .terms
                .function(term)
                .is_some_and(|it| self.knowledge.functions[it].is_unguarded);
        (!is_unguarded || !rule.conditions.is_empty()).then_some(())?;
        self.depth += usize::from(!is_definition);
        let holds = self.discharge(rule, &rule.conditions, &mut bindings);
        self.depth -= usize::from(!is_definition);
        (holds && bindings.len() == rule.variables.len()).then_some(())?;
        let result = self.terms.substitute(rule.right, &bindings);
        let is_truth = self.terms.sort(term) == BOOLEAN && result <= TRUE;
        (is_definition || is_truth || is_greater(self.terms, &self.knowledge.ranks, term, result))
            .then(|| self.used.push(rule.fact))?;
        Some(result)
    }

    /// A condition with a variable that is still unbound must match an assumption.
    fn discharge(&mut self, rule: &Rule, conditions: &[Term], bindings: &mut Bindings) -> bool {
        let Some((&condition, rest)) = conditions.split_first() else { return true };
        let is_bound = |it: &Term| bindings.iter().any(|known| known.0 == *it);
        if bindings.len() == rule.variables.len()
            || self.terms.variables(&[condition]).iter().all(is_bound)
        {
            let instance = self.terms.substitute(condition, bindings);
            return self.rewrite(instance) == TRUE && self.discharge(rule, rest, bindings);
        }
        let ((atom, is_positive), known) = (self.terms.atom(condition), bindings.len());
        (0..self.assumed.len()).any(|position| {
            bindings.truncate(known);
            let (assumed, value) = self.assumed[position];
            value == if is_positive { TRUE } else { FALSE }
                && self.terms.matches(atom, assumed, &rule.variables, bindings)
                && self.discharge(rule, rest, bindings)
        })
    }
}
