//! Parts the problem into axioms and a goal. A constant of which only the goal and ground hypotheses speak becomes a variable,
//! so that there can be an induction on it.

use refute_parser::program::{Head, Vocabulary};
use refute_parser::{Problem, Role, Word};

use super::import::{Clause, import};
use super::knowledge::{Fact, Knowledge};
use super::rewriting::Rewriter;
use super::terms::{Term, Terms, Top};
use crate::logic::Meter;

pub struct Goal {
    pub clause: Clause,
    /// The formulas that it is made of, and the definitions that have been unfolded in it.
    pub sources: Vec<Fact>,
}

pub fn read(problem: &Problem, meter: &Meter) -> Result<(Terms, Knowledge, Goal), &'static str> {
    let problem = problem.without_laws();
    let typed = problem
        .typed()
        .ok()
        .filter(|_| !matches!(problem.signature(), Ok(None)))
        .ok_or("it takes only typed problems")?;
    if !typed.signature.is_all_declared()
        || typed.formulas.iter().flatten().any(|it| it.type_variables > 0)
    {
        return Err("it takes no polymorphism, and no symbol without a declaration");
    }
    let mut vocabulary =
        problem.theories().ok().and_then(Vocabulary::new).ok_or("the datatypes have no meaning")?;
    let translated: Vec<_> =
        typed.formulas.iter().map(|it| vocabulary.translate(&it.as_ref()?.body)).collect();
    let mut terms = Terms::new(vocabulary, meter.allowance(u64::MAX));
    let (mut axioms, mut conjectures, mut denials, mut sources) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (position, (input, formula)) in problem.formulas().iter().zip(translated).enumerate() {
        match (formula.and_then(|it| import(&mut terms, &it, &mut Vec::new())), input.role) {
            (None, role) if role.is_conjecture() => {
                return Err("the goal is not first-order, or is too large");
            }
            (None, _) => {}
            (Some(formula), role) if role.is_conjecture() => conjectures.push(formula),
            (Some(formula), Role::NegatedConjecture) => {
                denials.push(terms.not(formula));
                sources.push(Fact::Input(position));
            }
            (Some(formula), _) => axioms.push((position, formula)),
        }
    }
    denials.extend((!conjectures.is_empty()).then(|| terms.make(Head::And, &conjectures)));
    let mut goal = Goal { clause: denials, sources };
    let hypotheses = goal.take_hypotheses(&mut terms, &mut axioms, problem);
    let knowledge = Knowledge::new(&mut terms, &axioms);
    goal.clause.splice(0..0, hypotheses);
    goal.generalise_constants(&mut terms, &knowledge);
    meter.charge(terms.meter.work() as usize);
    Ok((terms, knowledge, goal))
}

fn constants(terms: &Terms, formulas: &[Term]) -> Vec<Term> {
    terms
        .subterms(formulas)
        .into_iter()
        .filter(|&it| terms.function(it).is_some() && terms.size(it) == 1)
        .collect()
}

impl Goal {
    /// Takes the ground axioms that have a constant which no quantified axiom has, and gives their denials.
    fn take_hypotheses(
        &mut self,
        terms: &mut Terms,
        axioms: &mut Vec<(usize, Term)>,
        problem: &Problem,
    ) -> Vec<Term> {
        let is_ground =
            |it: Term| terms.subterms(&[it]).iter().all(|&it| terms.top(it) != Top::Forall);
        let general: Vec<_> = axioms.iter().map(|it| it.1).filter(|&it| !is_ground(it)).collect();
        let fixed = rustc_hash::FxHashSet::from_iter(constants(terms, &general));
        let is_hypothesis = |&mut (position, axiom): &mut (usize, Term)| {
            problem.formulas()[position].role != Role::Definition
                && is_ground(axiom)
                && constants(terms, &[axiom]).iter().any(|it| !fixed.contains(it))
        };
        let taken: Vec<_> = axioms.extract_if(.., is_hypothesis).collect();
        self.sources.extend(taken.iter().map(|it| Fact::Input(it.0)));
        taken.into_iter().map(|it| terms.not(it.1)).collect()
    }

    fn generalise_constants(&mut self, terms: &mut Terms, knowledge: &Knowledge) {
        let is_defined = |terms: &Terms, it| {
            terms.function(it).is_some_and(|it| !knowledge.functions[it].definition.is_empty())
        };
        if constants(terms, &self.clause).into_iter().any(|it| is_defined(terms, it)) {
            let mut rewriter = Rewriter::new(terms, knowledge, &mut self.sources, []);
            self.clause.iter_mut().for_each(|it| *it = rewriter.rewrite(*it));
        }
        let mut bindings = Vec::new();
        for constant in constants(terms, &self.clause) {
            let Some(symbol) = terms.function(constant) else { continue };
            let is_called = knowledge
                .functions
                .iter()
                .any(|it| it.callees.contains(&symbol) && !it.changes.is_empty());
            if knowledge.functions[symbol].axioms.is_empty()
                && !is_called
                && !is_defined(terms, constant)
            {
                let name = Word::new(
                    &terms.vocabulary.symbols[symbol].source.name.as_str().to_uppercase(),
                );
                bindings.push((
                    constant,
                    terms.new_variable(
                        if name.is_variable() { name } else { Word::new("X") },
                        terms.sort(constant),
                    ),
                ));
            }
        }
        self.clause = terms.substitute_all(&self.clause, &bindings);
    }
}
