//! The steps that lead from an extended problem towards first-order formulas.
//!
//! The invariant is that any model of the axioms and the negated conjecture, with all functions and
//! with choice, extends to a model of all the steps so far, conjectures apart.

use std::cell::{Cell, OnceCell, RefCell};

use refute_parser::typed::{Constructor, Formula, Signature, Term, Type, Universe};
use refute_parser::{AnnotatedFormula, GeneralTerm, Problem, Quantifier, Role, Sort, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::comparison::{Choice, Comparison, conjuncts};
use super::values::{Evaluator, Value, as_definition};
use super::{axioms, sharing};
use crate::logic::fuel::Fuel;
use crate::proof::derivation::FOREIGN_VALUE;
use crate::rejection::{Verdict, require};
use crate::source::{self, Source};

/// Each with its status.
pub const RULES: [(&str, &str); 10] = [
    ("conjoin_conjectures", "thm"),
    ("negate_conjecture", "cth"),
    ("type_witness", "esa"),
    ("type_instance", "thm"),
    ("witness", "esa"),
    ("instance", "thm"),
    ("conversion", "thm"),
    ("name_shared", "thm"),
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
    /// The positions of the problem's formulas under each name.
    positions: FxHashMap<&'a Word, Vec<usize>>,
    /// That of the problem, and that of its axioms alone.
    universes: OnceCell<[Universe; 2]>,
    /// Whether a type variable has had a value that the axioms alone do not give it.
    pub needs_types_of_goal: Cell<bool>,
    latest_parts: RefCell<Parts>,
    fuel: &'a Fuel,
}

/// The conjuncts of some steps. A proof mostly takes them in their order, so the search for each
/// starts after the one before.
#[derive(Default)]
struct Parts {
    parents: Vec<Word>,
    conjuncts: Vec<Value>,
    next: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(problem: &'a Problem, fuel: &'a Fuel) -> Verdict<Self> {
        let inputs =
            problem.typed().map_err(|error| format!("the problem is ill typed: {error}"))?;
        let mut positions = FxHashMap::<_, Vec<_>>::default();
        for (position, input) in problem.formulas().iter().enumerate() {
            positions.entry(&input.name).or_default().push(position);
        }
        Ok(Self {
            problem,
            inputs,
            signature: inputs.signature.closed(),
            statements: FxHashMap::default(),
            met: FxHashSet::default(),
            axioms: axioms::read(),
            positions,
            universes: OnceCell::new(),
            needs_types_of_goal: Cell::new(false),
            latest_parts: RefCell::default(),
            fuel,
        })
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
            Source::Inference { rule, status, details, parents: names } => {
                let parents = self.parents(step.role, rule, status, names)?;
                let holds = match (*rule, &parents[..]) {
                    ("conjoin_conjectures", _) => self.is_same(&self.goal()?, &formula),
                    ("negate_conjecture", [parent]) => {
                        let goal = self.goal()?;
                        self.is_same(&goal, parent) && self.is_same(&goal.negated(), &formula)
                    }
                    ("negate_conjecture", _) => false,
                    _ => self.follows(rule, details, (names, &parents), &formula)?,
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
        let named = self.positions.get(name).into_iter().flatten();
        let named = named.filter(|&&it| self.problem.formulas()[it].role == step.role);
        let is_found =
            named.flat_map(|&it| &self.inputs.formulas[it]).any(|it| self.is_same(it, stated));
        require(is_found, &format!("the problem has no such {} named {name}", step.role))
    }

    fn goal(&self) -> Verdict<Formula> {
        require(self.problem.has_conjecture(), "the problem has no conjecture")?;
        let goal = self.inputs.goal(self.problem.formulas());
        Ok(goal.ok_or("the conjectures have both kinds of quantifier over types")?)
    }

    /// What is written alike is not evaluated, since `$let` can make that exponential.
    fn is_same(&self, one: &Formula, other: &Formula) -> bool {
        let evaluator = Evaluator::new(FxHashMap::default(), self.fuel);
        let mut comparison = Comparison::new(&evaluator);
        comparison.types.extend((0..one.type_variables).map(|it| (it, Type::Variable(it))));
        one.type_quantifier == other.type_quantifier
            && (one.body == other.body || comparison.formulas(&one.body, &other.body).is_some())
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
        (names, parents): (&[Word], &[&Formula]),
        stated: &Formula,
    ) -> Verdict<bool> {
        require(stated.type_quantifier.is_none(), "a derived formula cannot have type variables")?;
        let (main, equations) =
            parents.split_at(parents.len().min(usize::from(rule != "logic_axiom")));
        let unfold =
            |it: &&Formula| as_definition(&it.body).filter(|_| it.type_quantifier.is_none());
        let definitions = equations.iter().map(unfold).collect::<Option<Vec<_>>>();
        let definitions = definitions.ok_or("a later parent is not a definition")?;
        let evaluator = Evaluator::new(definitions.iter().cloned().collect(), self.fuel);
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
        match rule {
            "part" => return Ok(self.find_part(names, parent, stated, &evaluator).is_some()),
            "name_shared" => {
                let verdict =
                    sharing::check(&parent.body, definitions, details, &stated.body, self.fuel);
                return Ok(verdict.is_some());
            }
            "witness" | "instance" => {
                comparison.choices = self.choices(details, rule == "witness")?
            }
            _ => {}
        }
        let holds = comparison.formulas(&parent.body, &stated.body).is_some();
        match wanted.filter(|_| holds) {
            Some(Quantifier::Exists) => self.require_new_types(comparison.types.values())?,
            Some(Quantifier::Forall) => {
                comparison.types.values().try_for_each(|it| self.admit_type(it))?
            }
            None => {}
        }
        Ok(holds && comparison.choices.is_empty())
    }

    fn find_part(
        &self,
        parents: &[Word],
        whole: &Formula,
        stated: &Formula,
        evaluator: &Evaluator,
    ) -> Option<()> {
        let (parts, stated) =
            (&mut *self.latest_parts.borrow_mut(), evaluator.closed(&stated.body)?);
        if parts.parents != parents {
            let conjuncts = conjuncts(evaluator.closed(&whole.body)?, self.fuel)?;
            *parts = Parts { parents: parents.to_vec(), conjuncts, next: 0 };
        }
        let is_it =
            |&it: &usize| Comparison::new(evaluator).terms(&parts.conjuncts[it], &stated).is_some();
        parts.next = 1 + (parts.next..parts.conjuncts.len()).chain(0..parts.next).find(is_it)?;
        Some(())
    }

    /// A type variable ranges only over the types of the problem's language.
    fn admit_type(&self, type_: &Type) -> Verdict<()> {
        let [of_problem, of_axioms] = self.universes.get_or_init(|| {
            [true, false].map(|has_goal| {
                self.inputs
                    .universe(self.problem.formulas(), |it| has_goal || !it.role.is_conjecture())
            })
        });
        self.needs_types_of_goal.update(|it| it || !of_axioms.contains(type_));
        require(
            of_problem.contains(type_),
            "a type variable gets a type that the problem's language lacks",
        )
    }

    fn choices<'d>(
        &self,
        details: &'d [GeneralTerm],
        is_witness: bool,
    ) -> Verdict<FxHashMap<&'d Word, Choice<'d>>> {
        let (mut choices, mut symbols) = (FxHashMap::default(), FxHashSet::default());
        for binding in source::all_details(details, "bind") {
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
        if let Term::Symbol(symbol) = part {
            visit(&symbol.name);
        }
        for type_ in part.types() {
            type_.for_each(&mut |part| {
                if let Type::Compound(Constructor::Sort(Sort::Named(name)), _) = part {
                    visit(name);
                }
            });
        }
    });
}
