//! The derivation as a whole: its structure, its leaves, and which test each step must pass.
//!
//! The invariant is that any model of the axioms and the negated conjecture extends to a model of
//! all the steps so far, conjectures apart. So if one of them is `$false`, there is no model.

use refute_parser::{
    self as syntax, AnnotatedFormula, Declaration, GeneralTerm, Problem, Role, Word,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cuts::cut_literals;
use super::foreign;
use super::inference::Replay;
use super::inputs::{Inputs, first_foreign_value};
use super::rewriting::normalise;
use crate::arithmetic::{axioms, congruence, farkas, normalisation};
use crate::logic::clausification::{distributes_to, miniscope, shift_quantifiers};
use crate::logic::distinctness::are_all_different;
use crate::logic::formula::{Formula, Kind};
use crate::logic::fuel::Fuel;
use crate::logic::names::Names;
use crate::logic::new_symbols::{Definition, skolemise};
use crate::logic::normal_form::{Definitions, NormalForm, NormalForms};
use crate::logic::substitution::Bindings;
use crate::logic::subsumption::subsumes;
use crate::logic::term::{Clause, Symbol};
use crate::logic::translation::{is_same, translate, translate_goal};
use crate::logic::witnesses::{Skolemised, skolemised};
use crate::rejection::{Rejection, Verdict, at, require, whole};
use crate::source::{self, Source};

pub const FOREIGN_VALUE: &str = "it has a string or a number that the problem lacks";

/// A step that has passed its test.
pub struct Replayed<'a> {
    pub step: &'a AnnotatedFormula,
    /// A declaration states nothing.
    pub stated: Option<&'a Formula>,
    pub parents: Vec<&'a Formula>,
    pub unifier: &'a Bindings,
    pub names: &'a mut Names,
    pub fuel: &'a Fuel,
}

pub type Observer<'a> = &'a mut dyn FnMut(&mut Replayed);

/// Checks each step in turn, and shows it to `observe`.
pub fn check(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    fuel: &Fuel,
    mut observe: Option<Observer>,
) -> Result<(), Rejection> {
    let mut checker = Replayer {
        problem,
        inputs: Inputs::new(problem, proof),
        names: Names::of(problem).map_err(whole)?,
        normal_forms: NormalForms::default(),
        positions: FxHashMap::default(),
        statements: Vec::new(),
        axioms: None,
        gives_unifiers: observe.is_some(),
        fuel,
    };
    checker.names.least_whole_distinct = least_whole_distinct(proof);
    if let Some((step, reason)) = proof.iter().find_map(|it| Some((it, foreign::obstacle(it)?))) {
        checker.check_leaves(proof)?;
        return Err(Rejection::new(Some(step), reason).inconclusive_if(true));
    }
    for step in proof {
        let bindings = checker.check_step(step).map_err(at(step))?;
        observe.iter_mut().for_each(|observe| observe(&mut checker.replayed(step, &bindings)));
    }
    let reason = match checker.statements.last() {
        None => "there is no proof",
        Some(root) if root.is_conjecture || root.formula != Formula::constant(false) => {
            "the last step is not a derived $false"
        }
        Some(_) => {
            let step = first_foreign_value(problem.formulas(), proof, checker.names.is_typed);
            return step.map_or(Ok(()), |step| Err(Rejection::new(Some(step), FOREIGN_VALUE)));
        }
    };
    Err(Rejection::new(proof.last(), reason))
}

/// A proof spells out each `$distinct` of few arguments as it leaves the input, and may keep the
/// others whole. Both readings are sound, so the proof's own steps say where the line is.
fn least_whole_distinct(proof: &[AnnotatedFormula]) -> Option<usize> {
    let mut arities = Vec::new();
    let is_derived = |step: &&AnnotatedFormula| {
        step.role == Role::Plain && matches!(Source::of(step), Some(Source::Inference { .. }))
    };
    for step in proof.iter().filter(is_derived) {
        step.formula.for_each(&mut |part| {
            if let syntax::Formula::Distinct(arguments) = part {
                arities.push(arguments.len());
            }
        });
    }
    arities.into_iter().min()
}

struct Statement {
    formula: Formula,
    normal_form: Option<NormalForm>,
    /// A conjecture is not known to be true, so nothing may be inferred from it.
    is_conjecture: bool,
    /// Whether it introduces a symbol. Such definitions cannot depend on each other in a circle.
    is_definition: bool,
}

struct Replayer<'a> {
    problem: &'a Problem,
    inputs: Inputs<'a>,
    names: Names,
    normal_forms: NormalForms,
    positions: FxHashMap<&'a Word, usize>,
    statements: Vec<Statement>,
    /// Those of arithmetic, once a step has needed them.
    axioms: Option<Vec<Clause>>,
    gives_unifiers: bool,
    fuel: &'a Fuel,
}

fn no_such_input(name: &Word, leaf: &AnnotatedFormula) -> String {
    format!("the problem has no such {} named {name}", leaf.role)
}

impl<'a> Replayer<'a> {
    /// The step that was checked last.
    fn replayed<'r>(
        &'r mut self,
        step: &'r AnnotatedFormula,
        unifier: &'r Bindings,
    ) -> Replayed<'r> {
        let formula = |name: &Word| Some(&self.statements[*self.positions.get(name)?].formula);
        let parents = match Source::of(step) {
            Some(Source::Inference { parents, .. }) => parents.iter().filter_map(formula).collect(),
            _ => Vec::new(),
        };
        let stated = formula(&step.name);
        Replayed { step, stated, parents, unifier, names: &mut self.names, fuel: self.fuel }
    }

    fn check_step(&mut self, step: &'a AnnotatedFormula) -> Verdict<Bindings> {
        require(!self.positions.contains_key(&step.name), "an earlier step has the same name")?;
        if let Some(declaration) = step.declaration() {
            require(step.role == Role::Type, "a declaration must have the role type")?;
            return self.declare(declaration).map(|()| Bindings::new());
        }
        let source = Source::of(step).ok_or("it has no source")?;
        for symbol in source.introduces() {
            require(
                !self.inputs.has_symbol(symbol) && !self.names.has_met(symbol),
                &format!("the symbol {symbol} is not new"),
            )?;
        }
        let formula = translate(&mut self.names, &step.formula, true)?;
        let this = self.statements.len();
        self.statements.push(Statement {
            formula,
            normal_form: None,
            is_conjecture: step.role.is_conjecture(),
            is_definition: matches!(source, Source::Definition(_)),
        });
        self.fuel.refill()?;
        let mut bindings = Bindings::new();
        match source {
            Source::Input(name) => {
                let is_stated = self.is_input(&name, step, |role| role == step.role);
                require(is_stated, &no_such_input(&name, step))?;
            }
            Source::Definition(name) => {
                require(
                    step.role == Role::Definition,
                    "a definition must have the role definition",
                )?;
                let is_new = |symbol, arity, is_predicate| {
                    Ok(symbol) == self.names.symbol(name, arity, is_predicate)
                };
                Definition::recognise(&self.statements[this].formula, is_new)?;
            }
            Source::Inference { rule, status, details, parents } => {
                let find = |name: &Word| {
                    self.positions
                        .get(name)
                        .copied()
                        .ok_or(format!("its parent {name} is not an earlier step"))
                };
                let parents = parents.iter().map(find).collect::<Verdict<Vec<_>>>()?;
                self.check_claims(step.role, rule, status, &parents)?;
                let verdict = self.check_inference(step, rule, details, &parents, this)?;
                bindings =
                    verdict.ok_or(format!("it does not follow from its parents by {rule}"))?;
            }
        }
        self.positions.insert(&step.name, this);
        Ok(bindings)
    }

    /// Whether the problem has the leaf's formula, up to normal form, under this name.
    fn is_input(
        &mut self,
        name: &Word,
        leaf: &AnnotatedFormula,
        is_its_role: impl Fn(Role) -> bool,
    ) -> bool {
        let mut inputs = self.inputs.named(name).iter().filter(|input| is_its_role(input.role));
        inputs.clone().any(|input| is_same(&input.formula, &leaf.formula)) || {
            let mut normal_form = |formula| {
                let formula = translate(&mut self.names, formula, true).ok()?;
                self.normal_forms.of(&formula, &Definitions::default(), self.fuel)
            };
            let stated = normal_form(&leaf.formula);
            stated.is_some() && inputs.any(|input| normal_form(&input.formula) == stated)
        }
    }

    /// All that can be faulted in another prover's derivation: a leaf that is not the problem's.
    /// Such provers change the roles of what is assumed, and may write a formula in another form.
    fn check_leaves(&mut self, proof: &[AnnotatedFormula]) -> Result<(), Rejection> {
        for step in proof.iter().filter(|step| foreign::obstacle(step).is_none()) {
            let Some(Source::Input(name)) = Source::of(step) else { continue };
            self.fuel.refill().map_err(at(step))?;
            let is_its_role = |role: Role| role.is_conjecture() == step.role.is_conjecture();
            if step.declaration().is_some() || self.is_input(&name, step, is_its_role) {
                continue;
            }
            return Err(if self.inputs.named(&name).is_empty() {
                Rejection::new(Some(step), no_such_input(&name, step))
            } else {
                let reason = format!("it cannot be recognised as the problem's formula {name}");
                Rejection::new(Some(step), reason).inconclusive_if(true)
            });
        }
        Ok(())
    }

    /// A proof may repeat the problem's declarations, and add some for symbols of its own.
    fn declare(&mut self, declaration: &Declaration) -> Verdict<()> {
        let name = &declaration.name;
        require(
            !declaration.meaning.is_of_symbol()
                || self.names.is_declared(name)
                || !self.inputs.uses_symbol(name),
            &format!("the problem uses {name} undeclared"),
        )?;
        self.names.declare(declaration)
    }

    /// The status and the role must fit the rule, and conjectures go only where they belong.
    fn check_claims(&self, role: Role, rule: &str, status: &str, parents: &[usize]) -> Verdict<()> {
        let (right_status, right_role, takes_conjectures) = match rule {
            "conjoin_conjectures" => ("thm", role.is_conjecture(), true),
            "negate_conjecture" => ("cth", role == Role::NegatedConjecture, true),
            "skolemize" | "skolemize_all" => ("esa", !role.is_conjecture(), false),
            _ => ("thm", !role.is_conjecture(), false),
        };
        require(status == right_status, &format!("a step by {rule} has status({right_status})"))?;
        require(right_role, &format!("a step by {rule} cannot have the role {role}"))?;
        let misuse = if takes_conjectures {
            "a parent is not a conjecture"
        } else {
            "it uses a conjecture as if it were true"
        };
        require(
            parents
                .iter()
                .all(|&parent| self.statements[parent].is_conjecture == takes_conjectures),
            misuse,
        )
    }

    /// `Ok(None)` means that the step is well formed, but fails its test.
    fn check_inference(
        &mut self,
        step: &AnnotatedFormula,
        rule: &str,
        details: &[GeneralTerm],
        parents: &[usize],
        this: usize,
    ) -> Verdict<Option<Bindings>> {
        let holds = match (rule, parents) {
            ("conjoin_conjectures", _) => {
                let parts = parents.iter().map(|&parent| self.statements[parent].formula.clone());
                self.states(this, &Formula::junction(Kind::All, parts))
            }
            ("negate_conjecture", &[parent]) => {
                require(self.problem.has_conjecture(), "the problem has no conjecture")?;
                let [goal, denial] = [true, false]
                    .map(|sign| translate_goal(&mut self.names, self.problem, sign).ok());
                require(
                    goal.is_some_and(|goal| self.states(parent, &goal)),
                    "its parent is not all of the problem's conjectures",
                )?;
                denial.is_some_and(|denial| self.states(this, &denial))
            }
            (
                "negation_normal_form" | "expand_equivalences" | "conjunct" | "definition_half",
                &[parent],
            ) => {
                let forms = self.normal_form(this).zip(self.normal_form(parent));
                forms.is_some_and(|(part, whole)| self.normal_forms.is_part_of(part, whole))
            }
            ("fold_definitions", [parent, definitions @ ..]) => {
                self.unfolds_to(this, definitions, *parent)?
            }
            ("miniscope", &[parent]) => {
                self.states(this, &miniscope(&self.statements[parent].formula))
            }
            ("share_witnesses", &[parent]) => {
                let [parent, stated] = [parent, this].map(|step| {
                    let narrowed = miniscope(&self.statements[step].formula);
                    self.normal_forms.of(&narrowed, &Definitions::default(), self.fuel)
                });
                parent.is_some() && parent == stated
            }
            ("shift_quantifiers", &[parent]) => {
                let [parent, stated] = [parent, this].map(|step| &self.statements[step].formula);
                shift_quantifiers(parent, stated).is_some_and(|it| self.states(this, &it))
            }
            ("skolemize", &[parent]) => {
                let (variable, name, arguments) =
                    source::skolem_choice(details).ok_or("it lacks skolemize(Variable, term)")?;
                require(
                    source::new_symbol(details) == Some(name),
                    "its Skolem symbol is not the one in new_symbols",
                )?;
                let symbol = self.names.symbol(name, arguments.len(), false)?;
                let formula = &self.statements[parent].formula;
                let bound = |name| self.names.bound_in(formula, name);
                let variable =
                    bound(variable).ok_or("the variable is not existential in the parent")?;
                let arguments: Option<Vec<_>> = arguments.into_iter().map(bound).collect();
                let arguments =
                    arguments.ok_or("the Skolem term takes a variable that is not in scope")?;
                let sorts = arguments.iter().chain([&variable]).map(|variable| variable.sort);
                require(
                    sorts.eq(self.names.sorts_of(symbol).iter().copied()),
                    "the Skolem symbol has the wrong type",
                )?;
                let skolemised = skolemise(formula, variable, symbol, &arguments)?;
                self.states(this, &skolemised)
            }
            ("skolemize_all", &[parent]) => {
                let Skolemised { formula, is_general, symbols } =
                    skolemised(&self.statements[parent].formula, details, &mut self.names)?;
                let new: FxHashSet<_> = source::new_symbols(details).into_iter().collect();
                require(
                    symbols.iter().all(|it| new.contains(it)) && are_all_different(&symbols),
                    "each witness needs a symbol of its own in new_symbols",
                )?;
                require(is_general, "a Skolem term lacks a variable that the witness depends on")?;
                self.states(this, &formula)
            }
            ("distribute", &[parent]) => {
                distributes_to(&self.statements[parent].formula, &self.clause(this)?)
            }
            ("farkas", []) => {
                let multipliers =
                    source::multipliers(details).ok_or("it lacks multipliers([…])")?;
                farkas::check(&step.formula, multipliers, &mut self.names, self.fuel).is_some()
            }
            ("arithmetic_axiom", []) => {
                let clause = self.clause(this)?;
                let axioms = self.axioms.get_or_insert_with(|| axioms::read(&mut self.names));
                axioms.iter().any(|axiom| subsumes(axiom, &clause, self.fuel))
            }
            ("split", [parent, definitions @ ..]) => {
                let components = definitions
                    .iter()
                    .map(|&step| self.component(step))
                    .collect::<Verdict<Vec<_>>>()?;
                return Ok(self
                    .replay(&self.clause(this)?)
                    .split(&self.clause(*parent)?, &components));
            }
            _ => return self.check_clause_inference(rule, parents, this),
        };
        Ok(holds.then(Bindings::new))
    }

    fn replay<'r>(&'r self, stated: &'r Clause) -> Replay<'r> {
        Replay { stated, names: &self.names, gives_unifiers: self.gives_unifiers, fuel: self.fuel }
    }

    fn check_clause_inference(
        &self,
        rule: &str,
        parents: &[usize],
        this: usize,
    ) -> Verdict<Option<Bindings>> {
        let parents =
            parents.iter().map(|&parent| self.clause(parent)).collect::<Verdict<Vec<_>>>()?;
        let stated = self.clause(this)?;
        let replay = self.replay(&stated);
        Ok(match (rule, &parents[..]) {
            ("distinct_values", []) => replay.distinct_values(),
            ("distinct_arguments", [clause]) => replay.distinct_arguments(clause),
            ("distinct_arguments", [clause, helper]) => replay.distinctness_cut(clause, helper),
            ("arithmetic", [] | [_]) => {
                let parent = parents.first().map(Vec::as_slice);
                normalisation::follows(replay.stated, parent, &self.names, self.fuel)
                    .map(|()| Bindings::new())
            }
            ("congruence", []) => {
                congruence::check(replay.stated, &self.names, self.fuel).map(|()| Bindings::new())
            }
            ("equality_axiom", []) => replay.equality_axiom(),
            ("remove_literals" | "instantiation", [clause]) => replay.accept(clause),
            ("unit_propagation", clauses) => replay.unit_propagation(clauses),
            ("factoring" | "condensation", [clause]) => replay.factoring(clause),
            ("equality_resolution", [clause]) => replay.equality_resolution(clause),
            ("equality_factoring", [clause]) => replay.equality_factoring(clause),
            ("resolution" | "subsumption_resolution", [first, second]) => {
                replay.resolution(first, second)
            }
            ("superposition" | "demodulation", [into, from]) => replay.paramodulation(into, from),
            ("normalise", [clause, equations @ ..]) => {
                normalise(clause, equations, self.fuel).and_then(|result| replay.accept(&result))
            }
            ("cut_literals", [clause, units @ ..]) => {
                cut_literals(clause, units, self.fuel).and_then(|result| replay.accept(&result))
            }
            ("simplify_reflect", [clause, equation]) => replay.simplify_reflect(clause, equation),
            _ => return Err(format!("there is no rule {rule} with {} parents", parents.len())),
        })
    }

    fn clause(&self, step: usize) -> Verdict<Clause> {
        Ok(self.statements[step]
            .formula
            .as_clause()
            .ok_or("its rule takes and gives only clauses, or has other parents")?)
    }

    /// The name and the clause of a step `name <=> ![…]: clause`.
    fn component(&self, step: usize) -> Verdict<(Symbol, Clause)> {
        if let Formula::Equivalence(sides) = &self.statements[step].formula
            && let [Formula::Literal(name), body] = &**sides
            && let Some(clause) =
                body.as_clause().filter(|_| name.positive && name.arguments().is_empty())
        {
            return Ok((name.predicate, clause));
        }
        Err("a later parent does not name a clause".to_owned())
    }

    fn normal_form(&mut self, step: usize) -> Option<NormalForm> {
        let statement = &mut self.statements[step];
        if statement.normal_form.is_none() {
            statement.normal_form =
                self.normal_forms.of(&statement.formula, &Definitions::default(), self.fuel);
        }
        statement.normal_form
    }

    /// Whether the step is this formula, up to normal form.
    fn states(&mut self, step: usize, formula: &Formula) -> bool {
        let expected = self.normal_forms.of(formula, &Definitions::default(), self.fuel);
        expected.is_some() && expected == self.normal_form(step)
    }

    /// Whether the step becomes `parent` when the equivalences among `definitions` are unfolded.
    fn unfolds_to(&mut self, step: usize, definitions: &[usize], parent: usize) -> Verdict<bool> {
        let expected = self.normal_form(parent);
        let mut table = Definitions::default();
        for &position in definitions {
            require(self.statements[position].is_definition, "a later parent is not a definition")?;
            let definition =
                Definition::recognise(&self.statements[position].formula, |_, _, is_predicate| {
                    is_predicate
                })?;
            table.extend(
                definition.body.map(|body| (definition.symbol, (definition.parameters, body))),
            );
        }
        Ok(expected.is_some()
            && expected == self.normal_forms.of(&self.statements[step].formula, &table, self.fuel))
    }
}
