//! From the syntax tree to formulas over shared terms. On the way, negation moves to the literals,
//! truth constants are simplified away, and each quantifier gets a variable of its own.

use refute_parser::{
    self as syntax, AnnotatedFormula, Connective, Language, Problem, Question, Role, Word,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Assertion;
use crate::logic::{
    Formula, Junction, Lineage, Literal, Origin, Quantifier, StepId, SymbolKind, Term, TermBank,
    Variable,
};
use crate::proof::{Derivation, Step};

/// All the formulas that are not conjectures.
pub fn axioms(
    problem: &Problem,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Vec<Assertion> {
    let (mut translator, mut assertions) = (Translator::new(terms), Vec::new());
    for (position, input) in problem.formulas().iter().enumerate() {
        if input.role.is_conjecture() {
            continue;
        }
        let step = derivation.add(Step::Input(position));
        translator.variables = 0;
        let is_clause = input.language == Language::Cnf && is_plain_clause(&input.formula);
        let formula = translator.annotated(input, !is_clause);
        let from_goal = matches!(input.role, Role::NegatedConjecture | Role::Hypothesis);
        assertions.push(Assertion { formula, step, is_clause, lineage: Lineage::input(from_goal) });
    }
    assertions
}

/// The negation of all the conjectures together, if there are any.
pub fn negated_conjecture(
    problem: &Problem,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Option<Assertion> {
    problem.has_conjecture().then_some(())?;
    let mut translator = Translator::new(terms);
    let conjectures = problem.formulas().iter().filter(|input| input.role.is_conjecture());
    let goal = Formula::junction(
        Junction::And,
        conjectures.map(|input| translator.annotated(input, true)),
    );
    Some(Assertion {
        formula: goal.negated(),
        step: record_negation(problem, derivation),
        is_clause: false,
        lineage: Lineage::input(true),
    })
}

/// The step that negates the conjectures.
pub fn record_negation(problem: &Problem, derivation: &mut Derivation) -> StepId {
    let positions = 0..problem.formulas().len();
    let conjectures = positions
        .filter(|&position| problem.formulas()[position].role.is_conjecture())
        .map(|position| derivation.add(Step::Input(position)))
        .collect();
    derivation.add(Step::NegatedConjecture(conjectures))
}

/// The question's body, with its wanted variables numbered from zero.
pub fn body(question: &Question, terms: &mut TermBank) -> Formula {
    let mut translator = Translator::new(terms);
    translator.scope.extend(question.variables().zip(0..));
    translator.variables = translator.scope.len() as Variable;
    translator.formula(question.body(), true)
}

fn is_plain_clause(formula: &syntax::Formula) -> bool {
    use syntax::Formula::{Atom, Equal, Not, NotEqual, Or};
    let is_atomic =
        |formula: &syntax::Formula| matches!(formula, Atom(..) | Equal(_) | NotEqual(_));
    let is_literal =
        |formula| is_atomic(formula) || matches!(formula, Not(atom) if is_atomic(atom));
    is_literal(formula) || matches!(formula, Or(parts) if parts.iter().all(is_literal))
}

struct Translator<'a> {
    terms: &'a mut TermBank,
    scope: FxHashMap<&'a Word, Variable>,
    free: Vec<(&'a Word, Variable)>,
    variables: Variable,
}

impl<'a> Translator<'a> {
    fn new(terms: &'a mut TermBank) -> Self {
        Self { terms, scope: FxHashMap::default(), free: Vec::new(), variables: 0 }
    }

    fn annotated(&mut self, input: &'a AnnotatedFormula, close: bool) -> Formula {
        let mut formula = self.formula(&input.formula, true);
        while let Some((name, variable)) = self.free.pop() {
            self.scope.remove(name);
            if close {
                formula = Formula::quantified(Quantifier::Forall, variable, formula);
            }
        }
        formula
    }

    /// The formula if `positive`, and its negation if not.
    fn formula(&mut self, formula: &'a syntax::Formula, positive: bool) -> Formula {
        match formula {
            syntax::Formula::True => Formula::Constant(positive),
            syntax::Formula::False => Formula::Constant(!positive),
            syntax::Formula::Atom(name, arguments) => {
                let atom =
                    self.application(Origin::Input(name.clone()), SymbolKind::Predicate, arguments);
                Formula::Literal(Literal::new(positive, atom))
            }
            syntax::Formula::Equal(sides) => self.equation(sides, positive),
            syntax::Formula::NotEqual(sides) => self.equation(sides, !positive),
            syntax::Formula::Distinct(arguments) => self.distinct(arguments, positive),
            syntax::Formula::Not(inner) => self.formula(inner, !positive),
            syntax::Formula::And(parts) => self.junction(Junction::And, parts, positive),
            syntax::Formula::Or(parts) => self.junction(Junction::Or, parts, positive),
            syntax::Formula::Binary(connective, sides) => self.binary(*connective, sides, positive),
            syntax::Formula::Quantified(quantifier, binders, body) => {
                let is_universal = (*quantifier == Quantifier::Forall) == positive;
                let quantifier = if is_universal { Quantifier::Forall } else { Quantifier::Exists };
                let first = self.variables;
                self.variables += binders.len() as u32;
                let shadowed: Vec<_> = (first..)
                    .zip(binders)
                    .map(|(variable, binder)| self.scope.insert(&binder.name, variable))
                    .collect();
                let mut formula = self.formula(body, positive);
                for (offset, (binder, outer)) in binders.iter().zip(shadowed).enumerate().rev() {
                    match outer {
                        Some(outer) => self.scope.insert(&binder.name, outer),
                        None => self.scope.remove(&binder.name),
                    };
                    formula = Formula::quantified(quantifier, first + offset as u32, formula);
                }
                formula
            }
            _ => unreachable!("the prover and its parser are released together"),
        }
    }

    fn junction(
        &mut self,
        junction: Junction,
        parts: &'a [syntax::Formula],
        positive: bool,
    ) -> Formula {
        Formula::junction(
            junction.signed(positive),
            parts.iter().map(|part| self.formula(part, positive)),
        )
    }

    fn binary(
        &mut self,
        connective: Connective,
        [left, right]: &'a [syntax::Formula; 2],
        positive: bool,
    ) -> Formula {
        let (junction, left_sign, right_sign) = match connective {
            Connective::Implies => (Junction::Or, false, true),
            Connective::ImpliedBy => (Junction::Or, true, false),
            Connective::Nand => (Junction::Or, false, false),
            Connective::Nor => (Junction::And, false, false),
            Connective::Equivalent | Connective::NotEquivalent => {
                let right_sign = (connective == Connective::Equivalent) == positive;
                return Formula::equivalence(
                    self.formula(left, true),
                    self.formula(right, right_sign),
                );
            }
        };
        let parts = [
            self.formula(left, left_sign == positive),
            self.formula(right, right_sign == positive),
        ];
        Formula::junction(junction.signed(positive), parts)
    }

    fn equation(&mut self, sides: &'a [syntax::Term; 2], positive: bool) -> Formula {
        let [left, right] = sides.each_ref().map(|side| self.term(side));
        Formula::Literal(self.terms.equation(positive, left, right))
    }

    fn distinct(&mut self, arguments: &'a [syntax::Term], positive: bool) -> Formula {
        let arguments: Vec<_> = arguments.iter().map(|argument| self.term(argument)).collect();
        let pairs =
            (0..arguments.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let differ = |(first, second): (usize, usize)| {
            Formula::Literal(self.terms.equation(!positive, arguments[first], arguments[second]))
        };
        Formula::junction(Junction::And.signed(positive), pairs.map(differ))
    }

    fn term(&mut self, term: &'a syntax::Term) -> Term {
        let (origin, arguments) = match term {
            syntax::Term::Variable(name) => {
                return Term::variable(*self.scope.entry(name).or_insert_with(|| {
                    self.free.push((name, self.variables));
                    self.variables += 1;
                    self.variables - 1
                }));
            }
            syntax::Term::Application(name, arguments) => {
                (Origin::Input(name.clone()), &arguments[..])
            }
            syntax::Term::Number(number) => (Origin::Number(number.clone()), &[][..]),
            syntax::Term::DistinctObject(text) => (Origin::DistinctObject(text.clone()), &[][..]),
            _ => unreachable!("the prover and its parser are released together"),
        };
        self.application(origin, SymbolKind::Function, arguments)
    }

    fn application(
        &mut self,
        origin: Origin,
        kind: SymbolKind,
        arguments: &'a [syntax::Term],
    ) -> Term {
        let symbol = self.terms.signature.intern(origin, kind, arguments.len());
        let arguments: SmallVec<[Term; 8]> =
            arguments.iter().map(|argument| self.term(argument)).collect();
        self.terms.apply(symbol, &arguments)
    }
}
