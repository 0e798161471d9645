//! When axioms are left out, and how many are kept.
//!
//! | Where | Keeps |
//! |---|---|
//! | A strategy with `axioms`, before translation or lowering | That many, by [relevance] |
//! | A strategy with `sine_depth` | Those within that [SInE](super::sine) level |
//! | A slice of the portfolio, on a *very large* problem | The nearest by SInE that its work can afford |
//! | A goal against prepared axioms, before the portfolio | Ever larger [excerpts](super::excerpt) |

use std::sync::{Arc, OnceLock};

use refute_parser::{AnnotatedFormula, Problem};

use super::axiom_index::{AxiomIndex, Goal, is_goal};
use super::excerpt::Context;
use super::{relevance, sine};
use crate::input::{Assertion, InputClause};
use crate::logic::{Origin, Symbol, TermBank};

/// With more formulas than this, a problem is very large, and even SInE selects before translation.
const MANY_FORMULAS: usize = 20_000;
/// In percent. With less, the first link of a chain of implications would not lead to the second.
const TOLERANCE: u32 = 200;
/// A very large problem gets one more axiom for this much work of the slices so far. That is about
/// what it takes to clausify one.
const WORK_PER_AXIOM: u64 = 200;
const FEWEST_AXIOMS: u64 = 1 << 12;
/// The model finder gets the whole of such a problem after this much work for each axiom.
const WORK_BEFORE_MODEL: u64 = 30;

/// It then gets this much for each, which is enough for two elements. With a goal, it must not keep a proof waiting.
const WORK_FOR_MODEL: u64 = 500;
const MOST_WORK_BESIDE_GOAL: u64 = 10_000_000;
/// Every selection has all the formulas that follow the indexed ones, so more get an index of their own.
const MOST_UNINDEXED: usize = 1_000;
/// The work for each excerpt: some tens of milliseconds.
pub const EXCERPT_WORK: u64 = 3_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Ranking {
    #[default]
    Symbols,
    /// The order of the input counts most, since proof assistants send their best guesses first.
    Position,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct AxiomOptions {
    /// How many axioms to take by relevance, or 0 for all.
    pub most_relevant: usize,
    /// Only the lowering heeds it.
    pub ranking: Ranking,
    /// The tolerance of SInE in percent, or 0 to compute no levels.
    pub sine_tolerance: u32,
    /// Axioms beyond this SInE level are dropped; 0 keeps them all.
    pub sine_depth: u8,
    /// How many axioms of a very large problem the slice can afford, unless that is all.
    pub affordable: Option<usize>,
    /// Whether the engine would take a model of some axioms for an answer. Only the lowering then
    /// selects, since its models count for nothing.
    pub needs_all: bool,
}

impl AxiomOptions {
    fn depth(&self) -> Option<u8> {
        (self.sine_tolerance > 0 && self.sine_depth > 0 && !self.needs_all)
            .then_some(self.sine_depth)
    }

    /// For the lowering: the best of the formulas, each given by its symbols. It gives their places
    /// and their distances from the goal.
    pub fn best<S: std::hash::Hash + Eq + Copy>(
        &self,
        goal: &[S],
        formulas: &[Vec<S>],
        work: &mut u64,
    ) -> Vec<(usize, u32)> {
        let mut order: Vec<_> =
            relevance::rank(goal, formulas, work).into_iter().zip(0..).collect();
        if self.ranking == Ranking::Position {
            order.sort_by_key(|&(place, rank)| place.min(3 * rank));
        }
        order.truncate(if self.most_relevant == 0 { usize::MAX } else { self.most_relevant });
        order
            .into_iter()
            .zip(0..)
            .map(|((place, _), rank)| (place, relevance::distance(rank)))
            .collect()
    }

    /// Gives translated formulas their levels, and returns whether it has dropped some.
    pub fn apply_sine(&self, terms: &TermBank, assertions: &mut Vec<Assertion>) -> bool {
        let count = assertions.len();
        if self.sine_tolerance > 0 {
            let formulas = assertions
                .iter()
                .map(|it| (it.lineage.from_goal, it.formula.symbol_indices(terms)));
            let levels = sine::levels(formulas, self.sine_tolerance);
            assertions.iter_mut().zip(levels).for_each(|(it, level)| it.lineage.level = level);
            assertions.retain(|it| self.depth().is_none_or(|depth| it.lineage.level <= depth));
        }
        assertions.len() < count
    }

    /// Gives the clauses of each assertion a new level, by the problem's symbols that they have now.
    pub fn revise_levels(&self, terms: &TermBank, groups: &mut [Vec<InputClause>]) {
        let is_given = |&it: &usize| {
            !matches!(
                terms.signature.origin(Symbol(it as u32)),
                Origin::Skolem(_) | Origin::Definition(_)
            )
        };
        let describe = |group: &Vec<InputClause>| {
            let symbols = group.iter().flat_map(|it| terms.symbol_indices(&it.literals));
            (group.iter().any(|it| it.lineage.from_goal), symbols.filter(is_given).collect())
        };
        if self.sine_tolerance > 0 {
            let levels = sine::levels(groups.iter().map(describe), self.sine_tolerance);
            for (group, level) in groups.iter_mut().zip(levels) {
                group.iter_mut().for_each(|it| it.lineage.level = level);
            }
        }
    }
}

/// How many axioms of a very large problem a slice gets after this much work. The number grows in
/// leaps, so that slices can share their clauses.
pub fn affordable_axioms(work: u64) -> usize {
    let leaps = (work / WORK_PER_AXIOM).max(FEWEST_AXIOMS).ilog(4);
    usize::try_from(4_u64.pow(leaps)).unwrap_or(usize::MAX)
}

/// The index of a problem's first formulas, made when it is first needed. It serves every problem
/// that starts with them.
pub struct SharedIndex {
    pub count: usize,
    index: OnceLock<AxiomIndex>,
    context: OnceLock<Context>,
}

impl SharedIndex {
    pub fn new(problem: &Problem) -> Arc<Self> {
        Arc::new(Self {
            count: problem.formulas().len(),
            index: OnceLock::new(),
            context: OnceLock::new(),
        })
    }

    pub fn suits(&self, problem: &Problem) -> bool {
        problem.formulas().len() - self.count <= MOST_UNINDEXED
    }

    pub fn get(&self, problem: &Problem) -> &AxiomIndex {
        self.index.get_or_init(|| AxiomIndex::new(&problem.formulas()[..self.count]))
    }

    /// The query with more and more of the axioms, which must all be indexed, as long as that is at
    /// most half of them.
    pub fn excerpts(
        &self,
        axioms: &Problem,
        query: &[AnnotatedFormula],
    ) -> impl Iterator<Item = Problem> {
        let index = self.get(axioms);
        let context = self.context.get_or_init(|| Context::new(axioms, index));
        let goal = index.symbols_in(query);
        let mut levels = index.triggers.levels(goal.clone(), TOLERANCE);
        let mut selected = context.needed.clone();
        let rounds = if context.admits(index, query) { usize::BITS } else { 0 };
        (0..rounds).map_while(move |round| {
            let known = selected.len();
            selected.extend(levels.by_ref().take(2 << round.saturating_sub(1)).flatten());
            let is_new = round == 0 || selected.len() > known;
            (is_new && 2 * selected.len() <= self.count).then_some(())?;
            context.excerpt((axioms, index), &selected, &goal, query)
        })
    }
}

/// Selects for the searches of one problem, before they translate any formula.
pub struct Selector<'a> {
    problem: &'a Problem,
    pub index: Arc<SharedIndex>,
    ranking: OnceLock<Vec<usize>>,
}

impl<'a> Selector<'a> {
    pub fn new(problem: &'a Problem, index: Arc<SharedIndex>) -> Self {
        Self { problem, index, ranking: OnceLock::new() }
    }

    fn is_very_large(&self) -> bool {
        self.problem.formulas().len() > MANY_FORMULAS && !self.problem.is_extended()
    }

    /// There is one if the problem is first-order, and its goal has a symbol to select by.
    fn goal(&self) -> Option<Goal<'_>> {
        (!self.problem.is_extended()).then(|| self.index.get(self.problem).goal(self.problem))?
    }

    /// A very large knowledge base often has a model of one or two elements, which only all its axioms
    /// can show. This is the work that goes before the model finder then, if a proof is wanted too.
    /// It comes with the work that the finder needs.
    pub fn work_around_model(&self) -> Option<(u64, u64)> {
        let formulas = self.is_very_large().then(|| self.problem.formulas())?;
        let [before, own] =
            [WORK_BEFORE_MODEL, WORK_FOR_MODEL].map(|it| it * formulas.len() as u64);
        Some(if formulas.iter().any(is_goal) {
            (before, own.min(MOST_WORK_BESIDE_GOAL))
        } else {
            (0, own)
        })
    }

    /// The limit, if it would leave out some axioms.
    pub fn narrowing(&self, affordable: usize) -> Option<usize> {
        let is_short = affordable < self.problem.formulas().len() && self.is_very_large();
        (is_short && self.goal().is_some()).then_some(affordable)
    }

    /// The positions and levels of the formulas to translate, unless that is all of them.
    pub fn select(&self, options: &AxiomOptions) -> Option<Vec<(usize, u8)>> {
        if (1..self.problem.formulas().len()).contains(&options.most_relevant) && !options.needs_all
        {
            let goal = self.goal()?;
            let ranking = self.ranking.get_or_init(|| goal.ranking(TOLERANCE, MANY_FORMULAS));
            return Some(goal.most_relevant(ranking, options.most_relevant));
        }
        (self.is_very_large() && (options.depth().is_some() || options.affordable.is_some()))
            .then_some(())?;
        let tolerance = if options.sine_tolerance > 0 { options.sine_tolerance } else { TOLERANCE };
        let (depth, most) =
            (options.depth().unwrap_or(u8::MAX), options.affordable.unwrap_or(usize::MAX));
        Some(self.goal()?.nearest(tolerance, depth, most))
    }
}
