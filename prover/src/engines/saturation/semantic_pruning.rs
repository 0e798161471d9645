//! Semantic pruning of subgoals, after Gelernter's geometry machine.
//!
//! A refutation of Horn clauses needs only one *goal*, a clause with no positive literal. So a goal
//! that is true in some model of the other clauses, the *rules*, leads to no refutation.
//!
//! The models here have two elements, so a function is a truth table. A constant that no rule
//! mentions may be either element, and the 64 bits of a word try 64 such *choices* at once.

use fastrand::Rng;

use crate::logic::{Literal, Symbol, Term, TermBank, Variable};

/// Bit n of the kth is bit k of n, so that together they run through every choice for six constants.
const COLUMNS: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

const TABLE_OF_EQUALITY: u64 = 0b1001;

/// A symbol with more arguments ignores them.
const MOST_ARGUMENTS: usize = 3;
const MOST_RULE_VARIABLES: usize = 12;
const MOST_GOAL_VARIABLES: usize = 4;
const MOST_MODELS: usize = 2;
const SEARCH_WORK: u64 = 300_000;

#[derive(Default)]
pub struct SemanticPruning {
    models: Vec<Model>,
}

impl SemanticPruning {
    /// Prunes nothing unless the clauses are Horn, and a short search finds a model of their rules.
    pub fn new<'a>(terms: &'a TermBank, clauses: impl Iterator<Item = &'a [Literal]>) -> Self {
        let heads = |clause: &[Literal]| clause.iter().filter(|it| it.is_positive()).count();
        let rules: Vec<_> = clauses.filter(|clause| heads(clause) > 0).collect();
        let is_suitable = |rule: &&[Literal]| {
            heads(rule) == 1 && terms.variables_in(rule).len() <= MOST_RULE_VARIABLES
        };
        if terms.signature.has_arithmetic() || !rules.iter().all(is_suitable) {
            return Self::default();
        }
        let mut search = ModelSearch::new(terms, rules);
        search.extend(0);
        Self { models: search.models }
    }

    /// Whether the clause is a goal that is true in a model of the rules.
    #[inline]
    pub fn is_hopeless(&self, terms: &TermBank, clause: &[Literal]) -> bool {
        if self.models.is_empty() || clause.iter().any(|literal| literal.is_positive()) {
            return false;
        }
        let variables = terms.variables_in(clause);
        variables.len() <= MOST_GOAL_VARIABLES
            && self.models.iter().any(|model| model.truth(terms, clause, &variables) != 0)
    }
}

/// For each symbol, its truth table. For one that looks at no argument, its value under each choice.
#[derive(Clone)]
struct Model(Vec<u64>);

impl Model {
    /// The choices under which the clause is true, whatever the values of its variables.
    fn truth(&self, terms: &TermBank, clause: &[Literal], variables: &[Variable]) -> u64 {
        let mut choices = u64::MAX;
        for assignment in 0..1_u32 << variables.len() {
            terms.meter.charge(1 + terms.clause_size(clause) as usize / 2);
            let of_variable = |variable| {
                let place = variables.iter().position(|&it| it == variable).unwrap_or(0);
                everywhere(assignment >> place & 1 == 1)
            };
            let of_literal = |literal: &Literal| {
                self.value(terms, literal.atom(), &of_variable) ^ everywhere(literal.is_negative())
            };
            choices &= clause.iter().map(of_literal).fold(0, |so_far, next| so_far | next);
            if choices == 0 {
                break;
            }
        }
        choices
    }

    /// The choices under which the term is the second element, or the atom is true.
    fn value(&self, terms: &TermBank, term: Term, of_variable: &impl Fn(Variable) -> u64) -> u64 {
        if let Some(variable) = term.as_variable() {
            return of_variable(variable);
        }
        let table = self.0.get(terms.symbol(term).index()).copied().unwrap_or(0);
        let arguments = terms.arguments(term);
        if !has_table(arguments.len()) {
            return table;
        }
        // Each argument in turn chooses between the two halves of the table.
        let mut rows: [u64; 1 << MOST_ARGUMENTS] =
            std::array::from_fn(|row| everywhere(table >> row & 1 == 1));
        for (place, &argument) in arguments.iter().enumerate().rev() {
            let is_second = self.value(terms, argument, of_variable);
            for row in 0..1 << place {
                rows[row] = rows[row] & !is_second | rows[row + (1 << place)] & is_second;
            }
        }
        rows[0]
    }
}

fn has_table(arity: usize) -> bool {
    (1..=MOST_ARGUMENTS).contains(&arity)
}

fn everywhere(bit: bool) -> u64 {
    if bit { u64::MAX } else { 0 }
}

/// Tries every table for one symbol after another, and tests each rule as soon as it can.
struct ModelSearch<'a> {
    terms: &'a TermBank,
    /// The symbols of the rules, each with the rules that have no later one.
    stages: Vec<(Symbol, Vec<&'a [Literal]>)>,
    model: Model,
    models: Vec<Model>,
    deadline: u64,
}

impl<'a> ModelSearch<'a> {
    fn new(terms: &'a TermBank, mut rules: Vec<&'a [Literal]>) -> Self {
        let signature = &terms.signature;
        rules.sort_by_cached_key(|rule| terms.symbol_indices(rule).len());
        let mut stages = vec![(signature.default_sort.equality(), Vec::new())];
        let mut stage_of = vec![None; signature.len()];
        for rule in rules {
            let mut last = 0;
            for index in terms.symbol_indices(rule) {
                last = last.max(*stage_of[index].get_or_insert_with(|| {
                    stages.push((Symbol(index as u32), Vec::new()));
                    stages.len() - 1
                }));
            }
            stages[last].1.push(rule);
        }
        let (mut columns, mut random) = (COLUMNS.into_iter(), Rng::with_seed(0));
        let first_table = |symbol: Symbol| {
            let is_constant = signature.is_function(symbol) && signature.arity(symbol) == 0;
            if is_constant && stage_of[symbol.index()].is_none() {
                columns.next().unwrap_or_else(|| random.u64(..))
            } else if signature.is_equality(symbol) {
                TABLE_OF_EQUALITY
            } else {
                0
            }
        };
        let model = Model(signature.symbols().map(first_table).collect());
        let deadline = terms.meter.work() + SEARCH_WORK;
        Self { terms, stages, model, models: Vec::new(), deadline }
    }

    /// The tables to try. Under the last, a predicate is always true.
    fn tables(&self, symbol: Symbol) -> Vec<u64> {
        match self.terms.signature.arity(symbol) {
            _ if self.terms.signature.is_equality(symbol) => vec![TABLE_OF_EQUALITY],
            arity if has_table(arity) => (0..1 << (1 << arity)).collect(),
            _ => vec![0, u64::MAX],
        }
    }

    /// Whether the model makes every atom true but for equations. It would prune no subgoal.
    fn is_trivial(&self) -> bool {
        let symbols = self.stages.iter().map(|stage| stage.0);
        let mut predicates = symbols.filter(|&symbol| !self.terms.signature.is_function(symbol));
        predicates.all(|it| self.tables(it).last() == Some(&self.model.0[it.index()]))
    }

    fn extend(&mut self, stage: usize) {
        let terms = self.terms;
        let Some(&(symbol, _)) = self.stages.get(stage) else {
            terms.meter.charge(self.stages.len());
            if !self.is_trivial() {
                self.models.push(self.model.clone());
            }
            return;
        };
        for table in self.tables(symbol) {
            if self.models.len() >= MOST_MODELS || terms.meter.work() > self.deadline {
                return;
            }
            self.model.0[symbol.index()] = table;
            let holds = |rule: &&[Literal]| {
                self.model.truth(terms, rule, &terms.variables_in(rule)) == u64::MAX
            };
            if self.stages[stage].1.iter().all(holds) {
                self.extend(stage + 1);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::bank;
    use crate::logic::random;

    /// A calculus for implication, and a goal that gives it the constants a and b.
    const CALCULUS: [&str; 4] = [
        "~t(i(X0, X1)) | ~t(X0) | t(X1)",
        "t(i(X0, i(X1, X0)))",
        "t(i(i(X0, i(X1, X2)), i(i(X0, X1), i(X0, X2))))",
        "~t(i(a, i(b, b)))",
    ];

    fn is_hopeless(input: &[&str], clause: &str) -> bool {
        let mut terms = bank();
        let input: Vec<_> = input.iter().map(|it| terms.clause(it)).collect();
        let clause = terms.clause(clause);
        SemanticPruning::new(&terms, input.iter().map(Vec::as_slice)).is_hopeless(&terms, &clause)
    }

    #[test]
    fn a_goal_is_hopeless_if_no_instance_of_it_could_be_proved() {
        for goal in ["~t(a)", "~t(i(a, b))", "~t(i(i(X0, X0), a))", "~t(i(X0, a)) | ~t(X0)"] {
            assert!(is_hopeless(&CALCULUS, goal), "{goal}");
        }
        for goal in ["~t(i(a, a))", "~t(i(X0, a))", "~t(i(X0, i(a, a))) | ~t(X0)", "$false"] {
            assert!(!is_hopeless(&CALCULUS, goal), "{goal}");
        }
    }

    #[test]
    fn only_goals_are_pruned_and_only_among_horn_clauses() {
        assert!(!is_hopeless(&CALCULUS, "~t(a) | t(a)"));
        assert!(!is_hopeless(&[&CALCULUS[..], &["p | q"]].concat(), "~t(a)"));
    }

    #[test]
    fn a_constant_of_a_rule_is_not_free_to_choose() {
        let input = [&CALCULUS[..], &["t(a)"]].concat();
        assert!(!is_hopeless(&input, "~t(a)"));
        assert!(is_hopeless(&input, "~t(b)"));
    }

    #[test]
    fn equality_is_identity() {
        let input = [&CALCULUS[..], &["n(X0) = X0"]].concat();
        assert!(!is_hopeless(&input, "~t(i(n(a), a))"));
        assert!(is_hopeless(&input, "~t(i(n(a), b))"));
    }

    fn naive_value(terms: &TermBank, model: &Model, choice: u32, values: u32, term: Term) -> u64 {
        if let Some(variable) = term.as_variable() {
            return u64::from(values >> variable & 1);
        }
        let (table, arguments) = (model.0[terms.symbol(term).index()], terms.arguments(term));
        let value = |&argument| naive_value(terms, model, choice, values, argument);
        let row = arguments.iter().rev().map(value).fold(0, |row, bit| 2 * row + bit);
        table >> if arguments.is_empty() { u64::from(choice) } else { row } & 1
    }

    #[test]
    fn all_choices_at_once_agree_with_one_at_a_time() {
        let (mut terms, mut random) = (bank(), random::seeded());
        for _ in 0..200 {
            let clause = [(); 2].map(|()| random::literal(&mut terms, &mut random, 2));
            let model = Model(terms.signature.symbols().map(|_| random.u64(..)).collect());
            let truth = model.truth(&terms, &clause, &terms.variables_in(&clause));
            for choice in 0..64 {
                let holds = |values| {
                    let value =
                        |it: &Literal| naive_value(&terms, &model, choice, values, it.atom());
                    clause.iter().any(|literal| (value(literal) == 1) == literal.is_positive())
                };
                assert_eq!(truth >> choice & 1 == 1, (0..1 << random::VARIABLES).all(holds));
            }
        }
    }
}
