//! A small tree of cases that refutes some propositional clauses.
//!
//! A clause that was derived under assumptions is used only where those hold, so that each case reads
//! forwards from what it assumes. The search is that of Davis, Logemann and Loveland: it draws what
//! follows from units, and else takes each literal of a clause as a case.

use std::collections::BTreeSet;

/// An atom's number, and its sign.
pub type Literal = (usize, bool);

/// Deeper nesting is harder to read than a list of implications.
const DEEPEST: u32 = 6;
const MOST_CASES: usize = 200;
/// So many of the shortest clauses are tried for each split.
const CANDIDATES: usize = 24;

pub struct Clause {
    /// The negations of its assumptions.
    pub conditions: Vec<Literal>,
    pub others: Vec<Literal>,
}

pub enum Step {
    /// The literals that are left of a clause, and the step that denies each of the rest.
    Remainder {
        clause: usize,
        left: Vec<Literal>,
        denials: Vec<(Literal, usize)>,
    },
    Assumption(Literal),
    /// A disjunction, unless it is a tautology; and for each case its assumption and its contradiction.
    Cases(Option<usize>, Vec<[usize; 2]>),
}

/// The steps, and the position of the one that refutes the clauses.
pub fn refute(clauses: &[Clause], atoms: usize) -> Option<(Vec<Step>, usize)> {
    let attempt = |starts_with_tautologies| {
        let (values, trail, steps) = (vec![None; atoms], Vec::new(), Vec::new());
        let mut search =
            Search { clauses, starts_with_tautologies, values, trail, steps, cases: 0 };
        let root = search.refute(0)?;
        Some((search.steps.into_iter().map(|it| it.0).collect::<Vec<_>>(), root))
    };
    [false, true]
        .into_iter()
        .filter_map(attempt)
        .min_by_key(|(steps, root)| count_cases(steps, *root))
}

fn count_cases(steps: &[Step], step: usize) -> usize {
    let Step::Cases(_, cases) = &steps[step] else { return 0 };
    cases.iter().map(|&[_, conflict]| 1 + count_cases(steps, conflict)).sum()
}

struct Search<'a> {
    clauses: &'a [Clause],
    /// Whether to ask first if an atom holds or not, where some clauses assume each.
    starts_with_tautologies: bool,
    /// For each atom, its sign and the step that shows it.
    values: Vec<Option<(bool, usize)>>,
    trail: Vec<usize>,
    /// Each with a bit for every depth whose assumption it rests on.
    steps: Vec<(Step, u32)>,
    cases: usize,
}

impl Search<'_> {
    fn refute(&mut self, depth: u32) -> Option<usize> {
        if let Some(conflict) = self.propagate() {
            return Some(conflict);
        }
        (depth < DEEPEST).then_some(())?;
        let (disjunction, literals) = self.choose()?;
        let (mut cases, mut depths) = (Vec::new(), disjunction.map_or(0, |it| self.steps[it].1));
        for literal in literals {
            self.cases += 1;
            (self.cases <= MOST_CASES).then_some(())?;
            let mark = self.trail.len();
            let assumption = self.assign(literal, Step::Assumption(literal), 1 << depth);
            let conflict = self.refute(depth + 1)?;
            self.undo(mark);
            if self.steps[conflict].1 & 1 << depth == 0 {
                return Some(conflict);
            }
            depths |= self.steps[conflict].1 & !(1 << depth);
            cases.push([assumption, conflict]);
        }
        Some(self.add(Step::Cases(disjunction, cases), depths))
    }

    /// The clause with the fewest cases that need cases of their own. If no clause can be used yet, an
    /// assumption and its negation.
    fn choose(&mut self) -> Option<(Option<usize>, Vec<Literal>)> {
        let mut usable: Vec<_> =
            (0..self.clauses.len()).filter_map(|it| Some((it, self.open(it)?))).collect();
        usable.sort_by_key(|it| it.1.len());
        let mut candidates: Vec<_> =
            usable.into_iter().map(|it| (Some(it.0), it.1)).take(CANDIDATES).collect();
        let unsettled = self.clauses.iter().filter(|it| !self.is_satisfied(it));
        let conditions =
            unsettled.flat_map(|it| &it.conditions).filter(|it| self.values[it.0].is_none());
        let mut assumed: BTreeSet<_> = conditions.copied().collect();
        if !candidates.is_empty() {
            let is_two_sided = |it: &&Literal| it.1 && assumed.contains(&(it.0, false));
            assumed = assumed
                .iter()
                .filter(is_two_sided)
                .filter(|_| self.starts_with_tautologies)
                .copied()
                .collect();
        }
        if !assumed.is_empty() {
            let tautologies =
                assumed.into_iter().map(|it| (None, vec![(it.0, true), (it.0, false)]));
            candidates = tautologies.take(CANDIDATES).collect();
        }
        let (clause, mut literals) = candidates.into_iter().min_by_key(|(_, literals)| {
            literals.iter().filter(|&&it| !self.fails_at_once(it)).count()
        })?;
        let disjunction = clause.map(|clause| {
            let (step, depths) = self.remainder(clause, literals.clone());
            self.add(step, depths)
        });
        // The short cases come first, so that a reader has less to keep in mind.
        literals.sort_by_cached_key(|&literal| !self.fails_at_once(literal));
        Some((disjunction, literals))
    }

    fn fails_at_once(&mut self, literal: Literal) -> bool {
        let (mark, steps) = (self.trail.len(), self.steps.len());
        self.assign(literal, Step::Assumption(literal), 0);
        let fails = self.propagate().is_some();
        self.undo(mark);
        self.steps.truncate(steps);
        fails
    }

    /// Returns a contradiction, if units lead to one.
    fn propagate(&mut self) -> Option<usize> {
        loop {
            let before = self.trail.len();
            for clause in 0..self.clauses.len() {
                let Some(left) = self.open(clause).filter(|it| it.len() <= 1) else { continue };
                let unit = left.first().copied();
                let (step, depths) = self.remainder(clause, left);
                match unit {
                    Some(unit) => _ = self.assign(unit, step, depths),
                    None => return Some(self.add(step, depths)),
                }
            }
            (self.trail.len() > before).then_some(())?;
        }
    }

    fn value(&self, (atom, sign): Literal) -> Option<bool> {
        self.values[atom].map(|it| it.0 == sign)
    }

    fn is_satisfied(&self, clause: &Clause) -> bool {
        clause.conditions.iter().chain(&clause.others).any(|&it| self.value(it) == Some(true))
    }

    /// The undecided literals of a clause whose assumptions hold, and which is not yet true.
    fn open(&self, clause: usize) -> Option<Vec<Literal>> {
        let clause = &self.clauses[clause];
        (clause.conditions.iter().all(|&it| self.value(it) == Some(false))
            && !self.is_satisfied(clause))
        .then(|| clause.others.iter().copied().filter(|&it| self.value(it).is_none()).collect())
    }

    fn remainder(&self, clause: usize, left: Vec<Literal>) -> (Step, u32) {
        let Clause { conditions, others } = &self.clauses[clause];
        let denial = |&it: &Literal| Some((it, self.values[it.0]?.1));
        let denials: Vec<_> = conditions.iter().chain(others).filter_map(denial).collect();
        let depths = denials.iter().fold(0, |all, it| all | self.steps[it.1].1);
        (Step::Remainder { clause, left, denials }, depths)
    }

    fn add(&mut self, step: Step, depths: u32) -> usize {
        self.steps.push((step, depths));
        self.steps.len() - 1
    }

    fn assign(&mut self, (atom, sign): Literal, step: Step, depths: u32) -> usize {
        let step = self.add(step, depths);
        self.values[atom] = Some((sign, step));
        self.trail.push(atom);
        step
    }

    fn undo(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|atom| self.values[atom] = None);
    }
}
