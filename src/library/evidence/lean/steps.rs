//! From the steps of a proof to the pieces of its body, by their rules.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use refute_checker::Elaboration;
use refute_parser::typed::{self, Primitive, Signature, Symbol, Type};
use refute_parser::{AnnotatedFormula, GeneralTerm, Problem, Quantifier, Sort, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::origin::Origin;
use super::body::{Body, Premise, Step};
use super::choices::Choice;
use super::clause::Clause;
use super::clause_rules::{self, Inference};
use super::clausification;
use super::entailment::{NO_PROOF, entail};
use super::lowering::{self, Lowering};
use super::normal_form::NormalForms;
use super::scope::{Attempt, Id, Key, Kind, Obstacle, Scope};
use super::signed::Fact;
use super::term::{Shape, Term};
use super::theories::{Lemmas, Theory};
use super::values::Symbols;

/// What to do with a step for which no term can be built.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gaps {
    Refuse,
    /// Lean tries to prove it from its parents. This is for tests on forged proofs. One that stops short of `$false` ends in `sorry`.
    LeaveToLean,
}

/// The rules that give a formula, grouped by how their terms are built. The others give a clause.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FormulaRule {
    Entailment,
    Fold,
    Miniscope,
    ShiftQuantifiers,
    ShareWitnesses,
    Skolemise,
    Conversion,
    Part,
    Instance,
    Witness,
    OnTypes,
    LogicAxiom,
}

impl FormulaRule {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "negation_normal_form" | "expand_equivalences" | "conjunct" | "definition_half" => {
                Self::Entailment
            }
            "fold_definitions" => Self::Fold,
            "miniscope" => Self::Miniscope,
            "shift_quantifiers" => Self::ShiftQuantifiers,
            "share_witnesses" => Self::ShareWitnesses,
            "skolemize" | "skolemize_all" => Self::Skolemise,
            "conversion" | "name_shared" => Self::Conversion,
            "part" => Self::Part,
            "instance" => Self::Instance,
            "witness" => Self::Witness,
            "type_instance" | "type_witness" => Self::OnTypes,
            "logic_axiom" => Self::LogicAxiom,
            _ => return None,
        })
    }
}

pub struct Translation {
    pub body: Body,
    pub lemmas: Lemmas,
    /// The theorem's name.
    pub name: String,
    /// The conjectures' conjunction, or `False`. It is the type of this entry.
    pub goal: Id,
    /// That it is false, if there is a conjecture.
    pub denial: Option<Id>,
}

struct Translator<'a> {
    problem: &'a Problem,
    inputs: &'a typed::Problem,
    body: Body,
    lemmas: Lemmas,
    forms: NormalForms,
    signature: Signature,
    symbols: Symbols,
    elaborations: HashMap<Word, Elaboration>,
    /// The problem's formulas that are assumed, by the names of their leaves.
    hypotheses: FxHashMap<&'a str, (Id, &'a typed::Formula)>,
    /// Their positions there.
    positions: FxHashMap<Id, usize>,
    /// The goal, and the entry for its denial.
    denial: Option<(typed::Formula, Id)>,
    steps: FxHashMap<&'a str, Step>,
}

pub fn plain(formula: &typed::Formula) -> Term {
    Term::of(&formula.body, &HashMap::new())
}

fn show(scope: &mut Scope, formula: &typed::Formula) -> String {
    scope.show_polymorphic(
        formula.type_quantifier != Some(Quantifier::Exists),
        formula.type_variables,
        &plain(formula),
    )
}

pub fn translate(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    gaps: Gaps,
) -> Attempt<Translation> {
    Ok(translate_part(problem, proof, gaps, String::new())?.0)
}

/// For one of a file's several theorems. It also gives the position in the problem of each hypothesis.
pub fn translate_part(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    gaps: Gaps,
    prefix: String,
) -> Attempt<(Translation, FxHashMap<Id, usize>)> {
    let untyped = matches!(problem.signature(), Ok(None))
        .then(|| typed::Problem::of_untyped(problem.formulas()));
    let inputs = untyped
        .as_ref()
        .map_or_else(|| problem.typed(), Result::as_ref)
        .map_err(|error| Obstacle(format!("the problem is ill typed: {error}")))?;
    let mut signature = inputs.signature.closed();
    let admit = |step| signature.admit(step).map_err(|error| Obstacle(error.to_string()));
    let formulas = proof.iter().map(admit).collect::<Attempt<Vec<_>>>()?;
    let mut elaborations = HashMap::new();
    if let (Err(rejection), Gaps::Refuse) =
        (refute_checker::elaborate(problem, proof, &mut elaborations), gaps)
    {
        return Err(Obstacle(format!("it cannot be replayed: {rejection}")));
    }
    let mut scope = Scope::new();
    for symbol in signature.symbols().into_iter().filter(|it| !it.type_arguments.is_empty()) {
        scope.polymorphic.entry(symbol.name.clone()).or_default().push(Arc::clone(symbol));
    }
    let mut translator = Translator {
        problem,
        inputs,
        body: Body::new(scope),
        lemmas: Lemmas::with_prefix(prefix),
        positions: FxHashMap::default(),
        forms: NormalForms::new(),
        signature,
        symbols: Symbols::default(),
        elaborations,
        hypotheses: FxHashMap::default(),
        denial: None,
        steps: FxHashMap::default(),
    };
    let (name, goal) = translator.state(proof, &formulas)?;
    for (step, formula) in proof.iter().zip(formulas) {
        if let Some(formula) = formula.filter(|_| !step.role.is_conjecture()) {
            translator.take(step, formula, gaps)?;
        }
    }
    translator.finish(proof, gaps)?;
    let Translator { body, lemmas, denial, positions, .. } = translator;
    Ok((Translation { body, lemmas, name, goal, denial: denial.map(|it| it.1) }, positions))
}

impl<'a> Translator<'a> {
    /// Declares all that the theorem's statement has, and gives its name and its goal.
    fn state(
        &mut self,
        proof: &'a [AnnotatedFormula],
        formulas: &[Option<typed::Formula>],
    ) -> Attempt<(String, Id)> {
        let leaves =
            proof.iter().zip(formulas).filter_map(|(step, formula)| match Origin::of(step) {
                Origin::Input { name, .. } if !step.role.is_conjecture() => {
                    Some((step, name, formula.as_ref()?))
                }
                _ => None,
            });
        let mut named =
            FxHashMap::<_, Vec<_>>::from_iter(leaves.clone().map(|it| (it.1, Vec::new())));
        let inputs = self.problem.formulas().iter().zip(&self.inputs.formulas).enumerate();
        for (position, (input, formula)) in inputs.filter(|it| !it.1.0.role.is_conjecture()) {
            named
                .get_mut(&input.name)
                .into_iter()
                .for_each(|it| it.extend(formula.as_ref().map(|it| (position, it))));
        }
        let mut assumed = Vec::new();
        for (step, name, stated) in leaves {
            let found = named[name].iter().find(|it| it.1 == stated).or(named[name].first());
            let (position, formula) = *found.ok_or(Obstacle(format!(
                "it assumes {name}, which is not one of the problem's axioms"
            )))?;
            assumed.push((position, name, step.name.as_str(), formula));
        }
        assumed.sort_by_key(|it| it.0);
        let conjectures: Vec<_> =
            self.problem.formulas().iter().filter(|it| it.role.is_conjecture()).collect();
        let goal = self.inputs.goal(self.problem.formulas()).filter(|_| !conjectures.is_empty());
        let scope = &mut self.body.scope;
        // A symbol keeps its name where a formula has the same.
        assumed.iter().map(|it| it.3).chain(&goal).for_each(|it| _ = show(scope, it));
        let mut entries = FxHashMap::default();
        for (position, name, leaf, formula) in assumed {
            let id = *entries.entry(position).or_insert_with(|| {
                let name = scope.identifiers.take(name.as_str());
                scope.declare(name, Kind::Hypothesis, |scope| show(scope, formula))
            });
            self.hypotheses.insert(leaf, (id, formula));
            self.positions.insert(id, position);
        }
        let name = scope.identifiers.take(match &conjectures[..] {
            [] => "contradiction",
            [only] => only.name.as_str(),
            _ => "conjectures",
        });
        let statement = scope.declare(String::new(), Kind::Step, |scope| {
            goal.as_ref().map_or("False".to_owned(), |it| show(scope, it))
        });
        self.denial = goal.map(|goal| {
            let denial = scope.declare("_denial".to_owned(), Kind::Step, |scope| {
                format!("¬({})", show(scope, &goal))
            });
            (goal, denial)
        });
        scope.mentioned.clear();
        scope.obstacle.map_or(Ok((name, statement)), |it| Err(it.into()))
    }

    fn take(
        &mut self,
        step: &'a AnnotatedFormula,
        formula: typed::Formula,
        gaps: Gaps,
    ) -> Attempt<()> {
        let (origin, source) = (Origin::of(step), Rc::new(formula));
        let is_new =
            |name: &&Word| !self.symbols.has(name) && !self.inputs.signature.has_name(name);
        self.body.new_symbols = origin.new_symbols().filter(is_new).cloned().collect();
        self.symbols.add_those_of(&source.body);
        let is_leaf = self.hypotheses.contains_key(step.name.as_str());
        let taken = match self.justify(step, &origin, &source) {
            Err(_) if gaps == Gaps::LeaveToLean && (source.type_variables == 0 || is_leaf) => {
                self.leave_to_lean(step, &origin, source)?
            }
            Err(Obstacle(reason)) if reason == NO_PROOF => {
                return Err(Obstacle(format!(
                    "no term was found for its step {} ({})",
                    step.name,
                    origin.caption(step).unwrap_or_default()
                )));
            }
            result => result?,
        };
        self.steps.insert(step.name.as_str(), taken);
        self.body.end_piece();
        self.body.scope.spend(0)
    }

    fn leave_to_lean(
        &mut self,
        step: &AnnotatedFormula,
        origin: &Origin,
        source: Rc<typed::Formula>,
    ) -> Attempt<Step> {
        let (parents, stated) = (self.premises(origin.parents())?, plain(&source));
        let scope = &mut self.body.scope;
        let is_skolemisation = matches!(origin, Origin::Inference { rule, .. }
            if FormulaRule::named(rule) == Some(FormulaRule::Skolemise));
        let proof = match (self.hypotheses.get(step.name.as_str()), parents.first()) {
            // A leaf and a Skolemisation claim a form, which no search for a proof can show.
            (Some(&(hypothesis, _)), _) => scope.mention(hypothesis),
            (_, Some(parent)) if is_skolemisation => parent.name.clone(),
            _ => {
                let facts = parents.iter().map(|it| Fact::new(&it.formula, &it.name));
                let facts: Vec<_> = facts.chain([Fact::denial(&stated, "_h")]).collect();
                let refutation = self.lemmas.refute(scope, Theory::Congruence, &facts);
                format!("Classical.byContradiction fun _h => {refutation}")
            }
        };
        Ok(Step { formula: Some((self.body.prove(&stated, &proof), stated)), clause: None, source })
    }

    fn step(&self, name: &str) -> Attempt<&Step> {
        self.steps
            .get(name)
            .ok_or(Obstacle(format!("it cites {name}, which is not known to be true")))
    }

    fn premises(&mut self, names: &[&str]) -> Attempt<Vec<Premise>> {
        names.iter().map(|name| self.body.premise(&self.step(name)?.clone())).collect()
    }

    fn justify(
        &mut self,
        step: &AnnotatedFormula,
        origin: &Origin,
        source: &Rc<typed::Formula>,
    ) -> Attempt<Step> {
        let stated = plain(source);
        let as_formula = |id, source: &Rc<_>, formula| Step {
            source: Rc::clone(source),
            formula: Some((id, formula)),
            clause: None,
        };
        let proof = match *origin {
            Origin::Input { .. } => {
                let (id, formula) = *self.hypotheses.get(step.name.as_str()).ok_or(NO_PROOF)?;
                let (formula, name) = (Rc::new(formula.clone()), self.body.scope.mention(id));
                match plain(&formula) {
                    given if formula.type_variables > 0 => {
                        return Ok(as_formula(id, &formula, given));
                    }
                    given if given == stated => return Ok(as_formula(id, source, stated)),
                    formula => self.restate(&stated, Premise { formula, name })?,
                }
            }
            Origin::Introduced { .. } => {
                let name = origin.new_symbols().next().ok_or(NO_PROOF)?;
                clausification::define(&mut self.body, &stated, name)?
            }
            Origin::Inference { rule: "negate_conjecture", .. } => {
                let (goal, id) = self.denial.clone().ok_or(NO_PROOF)?;
                let (name, negated) =
                    (self.body.scope.mention(id), Rc::new(goal.clone().negated()));
                if goal.type_variables > 0 {
                    let id = self
                        .body
                        .prove_as(|scope| show(scope, &negated), &lowering::negate(&goal, &name));
                    return Ok(as_formula(id, &negated, plain(&negated)));
                }
                let denial = Premise { formula: plain(&negated), name };
                Lowering::new(&mut self.body, &mut self.forms, &[])?.conversion(&stated, &denial)?
            }
            Origin::Inference { rule, .. } => match FormulaRule::named(rule) {
                Some(rule) => self.on_formulas(rule, origin, &stated)?,
                None => {
                    let clause = Clause::of(&mut self.body.scope, &stated);
                    let proof = self.on_clauses(rule, step, origin.parents(), &clause)?;
                    let id = self.body.prove(&clause.statement(), &proof);
                    return Ok(Step {
                        source: Rc::clone(source),
                        formula: None,
                        clause: Some((id, Rc::new(clause))),
                    });
                }
            },
            Origin::Unstated => return Err(NO_PROOF.into()),
        };
        Ok(as_formula(self.body.prove(&stated, &proof), source, stated))
    }

    /// A leaf claims to be the problem's formula in another form, so Lean checks both directions.
    fn restate(&mut self, stated: &Term, given: Premise) -> Attempt<String> {
        let (body, forms) = (&mut self.body, &mut self.forms);
        let leaf = Premise { formula: stated.clone(), name: body.scope.hypothesis() };
        let forth = Lowering::new(body, forms, &[])?.conversion(stated, &given)?;
        let back = Lowering::new(body, forms, &[])?.conversion(&given.formula, &leaf)?;
        let (stated, input) = (body.scope.argument(stated), body.scope.argument(&given.formula));
        Ok(format!("have _ : {stated} → {input} := fun {} => ({back}); {forth}", leaf.name))
    }

    fn on_formulas(
        &mut self,
        rule: FormulaRule,
        origin: &Origin,
        stated: &Term,
    ) -> Attempt<String> {
        use FormulaRule::*;
        let parents = self.premises(origin.parents())?;
        let choices = self.choices(origin, rule != Instance);
        let source =
            origin.parents().first().and_then(|it| self.steps.get(it)).map(|it| &it.source);
        let (body, forms) = (&mut self.body, &mut self.forms);
        let (Some(source), [parent, later @ ..], false) =
            (source, &parents[..], rule == LogicAxiom)
        else {
            return Lowering::new(body, forms, &parents)?.logic_axiom(stated);
        };
        match rule {
            Fold => clausification::fold(&mut body.scope, forms, stated, parent, later),
            Miniscope => clausification::miniscope(&mut body.scope, forms, stated, parent),
            ShiftQuantifiers => {
                clausification::shift_quantifiers(&mut body.scope, forms, stated, parent)
            }
            ShareWitnesses => {
                clausification::share_witnesses(&mut body.scope, forms, stated, parent)
            }
            Skolemise => clausification::skolemise(body, forms, stated, parent, choices),
            Conversion => Lowering::new(body, forms, later)?.conversion(stated, parent),
            Part => Lowering::new(body, forms, later)?.part(stated, parent),
            Instance | Witness => {
                Lowering::new(body, forms, later)?.instance(stated, parent, choices)
            }
            OnTypes => {
                let parent =
                    lowering::without_type_quantifiers(body, source, &parent.name, stated)?;
                Lowering::new(body, forms, later)?.conversion(stated, &parent)
            }
            Entailment | LogicAxiom => {
                entail(&mut body.scope, forms, &parent.formula, &parent.name, stated)
            }
        }
    }

    /// What the details `skolemize(Y, f(X))` and `bind(Y, f(X))` put for variables.
    fn choices(&self, origin: &Origin, is_witness: bool) -> FxHashMap<Word, Choice> {
        let choice = |detail: &[GeneralTerm]| {
            let [GeneralTerm::Variable(variable), GeneralTerm::Application(name, arguments)] =
                detail
            else {
                return None;
            };
            let word = |it: &GeneralTerm| {
                if let GeneralTerm::Variable(name) = it { Some(name.clone()) } else { None }
            };
            // An untyped proof does not declare its symbols, and need not use each.
            let unused = || {
                let individual = Type::sort(Sort::Individual);
                let type_ =
                    Type::curried(arguments.iter().map(|_| individual.clone()), individual.clone());
                Arc::new(Symbol { name: name.clone(), type_arguments: Vec::new(), type_ })
            };
            let symbol = self.signature.monomorphic(name).map_or_else(unused, Arc::clone);
            let (type_, arguments) =
                (symbol.type_.clone(), arguments.iter().map(word).collect::<Option<_>>()?);
            Some((
                variable.clone(),
                Choice { function: Shape::Symbol(symbol).into(), type_, arguments, is_witness },
            ))
        };
        origin.details("skolemize").chain(origin.details("bind")).filter_map(choice).collect()
    }

    fn on_clauses(
        &mut self,
        rule: &str,
        step: &AnnotatedFormula,
        names: &[&str],
        conclusion: &Clause,
    ) -> Attempt<String> {
        let (clauses, formulas) = names.split_at(match rule {
            "distribute" => 0,
            "split" => names.len().min(1),
            _ => names.len(),
        });
        let parent = |name: &&str| self.body.parent(self.steps.get_mut(*name).ok_or(NO_PROOF)?);
        let parents = clauses.iter().map(parent).collect::<Attempt<Vec<_>>>()?;
        let (formulas, scope) = (self.premises(formulas)?, &mut self.body.scope);
        match (rule, &parents[..], &formulas[..]) {
            ("distribute", _, [parent]) => clause_rules::distribute(scope, conclusion, parent),
            ("split", [parent], definitions) => {
                clause_rules::split(scope, conclusion, parent, definitions)
            }
            _ => {
                let elaboration = &self.elaborations.remove(&step.name).unwrap_or_default();
                Inference {
                    rule,
                    conclusion,
                    parents: &parents,
                    elaboration,
                    symbols: &self.symbols,
                }
                .prove(scope, &mut self.lemmas)
            }
        }
    }

    fn finish(&mut self, proof: &[AnnotatedFormula], gaps: Gaps) -> Attempt<()> {
        let last = proof.last().ok_or("there is no proof")?;
        let Premise { formula, name } = self.premises(&[last.name.as_str()])?.remove(0);
        let falsity = entail(
            &mut self.body.scope,
            &mut self.forms,
            &formula,
            &name,
            &Term::connective(Primitive::Or, []),
        );
        let falsity = falsity
            .or_else(|it| (gaps == Gaps::LeaveToLean).then(|| "sorry".to_owned()).ok_or(it))?;
        self.body.write(&falsity, []);
        self.body.end_piece();
        // That two values differ is a hypothesis only if the problem has both.
        let value =
            |key: &Key| if let Key::Value(value) = key { Some(value.clone()) } else { None };
        let mut foreign: FxHashSet<_> = self.body.scope.known.keys().filter_map(value).collect();
        for formula in self
            .inputs
            .formulas
            .iter()
            .flatten()
            .filter(|_| !foreign.is_empty())
            .collect::<Vec<_>>()
        {
            plain(formula).any(&mut |part| foreign.remove(part) && foreign.is_empty());
        }
        let scope = &self.body.scope;
        let obstacle = if !foreign.is_empty() {
            Some("it has a string or a number that the problem lacks")
        } else {
            // A polymorphic symbol could tell such types apart.
            (scope.has_merged_tuples && !scope.polymorphic.is_empty()).then_some(
                "it has polymorphic symbols, and tuple types that Lean would take for others",
            )
        };
        scope.obstacle.or(obstacle).map_or(Ok(()), |it| Err(it.into()))
    }
}
