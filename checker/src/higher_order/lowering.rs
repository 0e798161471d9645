//! The steps that lead from an extended problem towards first-order formulas.
//!
//! The invariant is that any model of the axioms and the negated conjecture, with all functions and
//! with choice, extends to a model of all the steps so far, conjectures apart.

use refute_parser::typed::{Constructor, Formula, Signature, Term, Type};
use refute_parser::{
    AnnotatedFormula, Expression, GeneralTerm, Problem, Quantifier, Role, Sort, Word,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::axioms;
use super::comparison::{Choice, Comparison};
use super::values::{Evaluator, as_definition};
use crate::logic::fuel::Fuel;
use crate::proof::derivation::FOREIGN_VALUE;
use crate::rejection::{Verdict, require};
use crate::source::{self, Source};

/// Each with its status.
pub const RULES: [(&str, &str); 9] = [
    ("conjoin_conjectures", "thm"),
    ("negate_conjecture", "cth"),
    ("type_witness", "esa"),
    ("type_instance", "thm"),
    ("witness", "esa"),
    ("instance", "thm"),
    ("conversion", "thm"),
    ("part", "thm"),
    ("logic_axiom", "thm"),
];

pub struct Statement {
    pub formula: Formula,
    /// A conjecture is not known to be true, so nothing may be inferred from it.
    pub is_conjecture: bool,
}

pub struct Lowering<'a> {
    problem: &'a Problem,
    inputs: &'a refute_parser::typed::Problem,
    /// The problem's, and what the proof declares.
    pub signature: Signature,
    pub statements: FxHashMap<&'a Word, Statement>,
    /// The symbols and the types of the steps so far.
    met: FxHashSet<Word>,
    axioms: Vec<Formula>,
    fuel: &'a Fuel,
}

impl<'a> Lowering<'a> {
    pub fn new(problem: &'a Problem, fuel: &'a Fuel) -> Verdict<Self> {
        let inputs =
            problem.typed().map_err(|error| format!("the problem is ill typed: {error}"))?;
        let (signature, axioms) = (inputs.signature.clone(), axioms::read());
        let (statements, met) = Default::default();
        Ok(Self { problem, inputs, signature, statements, met, axioms, fuel })
    }

    pub fn require_new(&self, name: &Word) -> Verdict<()> {
        let is_old = self.inputs.signature.has_name(name) || self.met.contains(name);
        require(!is_old, &format!("{name} is not new"))
    }

    /// A new string would be an element of its sort that differs from all others.
    pub fn require_known_strings(&self, formula: &Formula) -> Verdict<()> {
        let mut is_known = true;
        formula.body.for_each(&mut |part| {
            if let Term::Value(value) = part
                && let (refute_parser::Term::DistinctObject(text), type_) = &**value
            {
                is_known &= self.inputs.signature.type_of_string(text) == Some(type_);
            }
        });
        require(is_known, FOREIGN_VALUE)
    }

    pub fn take(
        &mut self,
        step: &'a AnnotatedFormula,
        source: &Source,
        formula: Formula,
    ) -> Verdict<()> {
        match source {
            Source::Input(name) => self.check_leaf(step, name, &formula)?,
            Source::Definition(name) => {
                require(
                    step.role == Role::Definition,
                    "a definition must have the role definition",
                )?;
                self.check_definition(name, &formula)?;
            }
            Source::Inference { rule, status, details, parents } => {
                let parents = self.parents(step.role, rule, status, parents)?;
                let holds = match (*rule, &parents[..]) {
                    ("conjoin_conjectures", _) => self.states(&formula, self.problem.goal())?,
                    ("negate_conjecture", [parent]) => {
                        let (parent, goal) = (*parent, self.problem.goal());
                        require(self.problem.has_conjecture(), "the problem has no conjecture")?;
                        self.states(parent, goal.clone())?
                            && self.states(&formula, Expression::Not(Box::new(goal)))?
                    }
                    _ => self.follows(rule, details, &parents, &formula)?,
                };
                require(holds, &format!("it does not follow from its parents by {rule}"))?;
            }
        }
        for_each_name(&formula.body, &mut |name| _ = self.met.insert(name.clone()));
        let is_conjecture = step.role.is_conjecture();
        self.statements.insert(&step.name, Statement { formula, is_conjecture });
        Ok(())
    }

    fn check_leaf(&self, step: &AnnotatedFormula, name: &Word, stated: &Formula) -> Verdict<()> {
        let inputs = self.problem.formulas().iter().zip(&self.inputs.formulas);
        let mut named = inputs.filter(|(input, _)| input.name == *name && input.role == step.role);
        let is_found = named.any(|(_, it)| it.as_ref().is_some_and(|it| self.is_same(it, stated)));
        require(is_found, &format!("the problem has no such {} named {name}", step.role))
    }

    /// What the proof declares has no say in the meaning of `expected`.
    fn states(&self, stated: &Formula, expected: Expression) -> Verdict<bool> {
        let expected = self
            .inputs
            .signature
            .clone()
            .meaning("conjecture", &expected)
            .map_err(|it| it.to_string())?;
        Ok(self.is_same(&expected, stated))
    }

    fn is_same(&self, one: &Formula, other: &Formula) -> bool {
        let evaluator = Evaluator::new(FxHashMap::default(), self.fuel);
        let mut comparison = Comparison::new(&evaluator);
        comparison.types.extend((0..one.type_variables).map(|it| (it, Type::Variable(it))));
        one.type_quantifier == other.type_quantifier
            && comparison.formulas(&one.body, &other.body).is_some()
    }

    fn check_definition(&self, name: &Word, formula: &Formula) -> Verdict<()> {
        self.require_new(name)?;
        let (_, value) = as_definition(&formula.body)
            .filter(|(symbol, _)| symbol.name == *name && formula.type_quantifier.is_none())
            .ok_or("it is not an equation of the new symbol and its variables with a term")?;
        let mut is_circular = false;
        for_each_name(&value, &mut |other| is_circular |= other == name);
        require(!is_circular, "the definition is circular")
    }

    /// The status and the role must fit the rule, and conjectures go only where they belong.
    fn parents(
        &self,
        role: Role,
        rule: &str,
        status: &str,
        names: &[Word],
    ) -> Verdict<Vec<&Formula>> {
        require(RULES.contains(&(rule, status)), &format!("{rule} has no status({status})"))?;
        let (is_right_role, takes_conjectures) = match rule {
            "conjoin_conjectures" => (role.is_conjecture(), true),
            "negate_conjecture" => (role == Role::NegatedConjecture, true),
            _ => (!role.is_conjecture(), false),
        };
        require(is_right_role, &format!("a step by {rule} cannot have the role {role}"))?;
        let find = |name| match self.statements.get(name) {
            Some(parent) if parent.is_conjecture == takes_conjectures => Ok(&parent.formula),
            Some(_) if takes_conjectures => Err("a parent is not a conjecture".to_owned()),
            Some(_) => Err("it uses a conjecture as if it were true".to_owned()),
            None => Err(format!("its parent {name} is not an earlier step of the lowering")),
        };
        names.iter().map(find).collect()
    }

    /// All parents but the first are equations, by which both sides are unfolded.
    fn follows(
        &self,
        rule: &str,
        details: &[GeneralTerm],
        parents: &[&Formula],
        stated: &Formula,
    ) -> Verdict<bool> {
        require(stated.type_quantifier.is_none(), "a derived formula cannot have type variables")?;
        let (main, equations) =
            parents.split_at(parents.len().min(usize::from(rule != "logic_axiom")));
        let unfold =
            |it: &&Formula| as_definition(&it.body).filter(|_| it.type_quantifier.is_none());
        let definitions = equations.iter().map(unfold).collect::<Option<_>>();
        let definitions = definitions.ok_or("a later parent is not a definition")?;
        let evaluator = Evaluator::new(definitions, self.fuel);
        let mut comparison = Comparison::new(&evaluator);
        let [parent] = main else {
            let is_instance =
                |axiom: &Formula| Comparison::new(&evaluator).formulas(&axiom.body, &stated.body);
            let verdict = self.axioms.iter().find_map(is_instance);
            return Ok(verdict.or_else(|| comparison.reflexivity(&stated.body)).is_some());
        };
        let wanted = match rule {
            "type_instance" => Some(Quantifier::Forall),
            "type_witness" => Some(Quantifier::Exists),
            _ => None,
        };
        require(
            parent.type_quantifier == wanted,
            "its parent's type variables do not suit the rule",
        )?;
        if rule == "part" {
            return Ok(comparison.conjunct(&parent.body, &stated.body).is_some());
        } else if matches!(rule, "witness" | "instance") {
            comparison.choices = self.choices(details, rule == "witness")?;
        }
        let holds = comparison.formulas(&parent.body, &stated.body).is_some();
        if holds && wanted == Some(Quantifier::Exists) {
            self.require_new_types(comparison.types.values())?;
        }
        Ok(holds && comparison.choices.is_empty())
    }

    fn choices<'d>(
        &self,
        details: &'d [GeneralTerm],
        is_witness: bool,
    ) -> Verdict<FxHashMap<&'d Word, Choice<'d>>> {
        let (mut choices, mut symbols) = (FxHashMap::default(), FxHashSet::default());
        for (_, binding) in
            details.iter().filter_map(source::application).filter(|it| it.0 == "bind")
        {
            let (variable, name, arguments) = source::witness(binding)
                .ok_or("a detail is not bind(Variable, symbol(Variables))")?;
            if is_witness {
                self.require_new(name)?;
                require(symbols.insert(name), &format!("{name} is not new"))?;
            }
            let symbol =
                self.signature.monomorphic(name).ok_or(format!("{name} has no one type"))?;
            choices.insert(variable, Choice { symbol: symbol.clone(), arguments, is_witness });
        }
        Ok(choices)
    }

    fn require_new_types<'t>(&self, types: impl Iterator<Item = &'t Type>) -> Verdict<()> {
        let mut names = FxHashSet::default();
        types.into_iter().try_for_each(|type_| match type_.as_sort() {
            Some(Sort::Named(name)) if names.insert(name) => self.require_new(name),
            _ => Err("each type variable needs a new type of its own".to_owned()),
        })
    }
}

/// Visits the names of the symbols and the types.
fn for_each_name(term: &Term, visit: &mut impl FnMut(&Word)) {
    term.for_each(&mut |part| {
        let (type_, more) = match part {
            Term::Symbol(symbol) => {
                visit(&symbol.name);
                (&symbol.type_, &symbol.type_arguments[..])
            }
            Term::Abstraction(abstraction) => (&abstraction.domain, &[][..]),
            Term::Primitive(_, type_, _) => (type_, &[][..]),
            Term::Value(value) => (&value.1, &[][..]),
            Term::Variable(_) | Term::Application(_) => return,
        };
        for type_ in more.iter().chain([type_]) {
            type_.for_each(&mut |part| {
                if let Type::Compound(Constructor::Sort(Sort::Named(name)), _) = part {
                    visit(name);
                }
            });
        }
    });
}
