//! The way from the problem to formulas that can be distributed into clauses.
//!
//! A proof needs each step to follow from its parent. Here it is the other way round: a step takes
//! its parent's place as an obligation, so a model of the new obligations must give one of the old.
//! A formula that no step cites stays an obligation as it is.

use std::cell::Cell;

use refute_parser::{AnnotatedFormula, Declaration, GeneralTerm, Problem, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::mends::{Meaning, Mend};
use crate::logic::clausification::miniscope;
use crate::logic::distinctness::are_all_different;
use crate::logic::formula::{Formula, Kind};
use crate::logic::fuel::Fuel;
use crate::logic::names::Names;
use crate::logic::new_symbols::Definition;
use crate::logic::normal_form::{Definitions, NormalForm, NormalForms};
use crate::logic::term::{Literal, Symbol, Term, Variable};
use crate::logic::translation::{translate, translate_goal};
use crate::logic::witnesses::skolemised;
use crate::rejection::{Verdict, require};
use crate::source::{self, NOT_UNDERSTOOD, Source};

struct Obligation<'a> {
    /// The input formula or the definition that it comes from.
    origin: &'a Word,
    formula: Formula,
    normal_form: Cell<Option<NormalForm>>,
}

/// A position among the obligations.
type Place = usize;

/// Obligations that no step has claimed yet, by their normal forms.
type Unclaimed = FxHashMap<NormalForm, Vec<Place>>;

pub struct Obligations<'a, 'n> {
    names: &'n mut Names,
    fuel: &'n Fuel,
    normal_forms: NormalForms,
    open: Vec<Obligation<'a>>,
    /// For each predicate, its negative and its positive occurrences in the obligations.
    signs: FxHashMap<Symbol, [isize; 2]>,
    /// The axioms under each name that no leaf has cited yet.
    uncited: FxHashMap<&'a Word, Vec<Place>>,
    cited: FxHashMap<Word, Unclaimed>,
    goal: Option<Place>,
    /// The steps that state an obligation now.
    places: FxHashMap<&'a Word, Place>,
    /// The parts of each step that has been taken apart.
    conjuncts: FxHashMap<Word, Unclaimed>,
    /// The steps that introduce a symbol. These cannot depend on each other in a circle.
    definitions: FxHashSet<&'a Word>,
    /// The symbols below this number must keep their meanings.
    frozen: usize,
    /// For each step so far that has left a weaker obligation.
    pub mends: Vec<Mend>,
}

impl<'a, 'n> Obligations<'a, 'n> {
    /// The axioms, and the negation of the conjectures.
    pub fn new(problem: &'a Problem, names: &'n mut Names, fuel: &'n Fuel) -> Verdict<Self> {
        let mut this = Self {
            names,
            fuel,
            normal_forms: NormalForms::default(),
            open: Vec::new(),
            signs: FxHashMap::default(),
            uncited: FxHashMap::default(),
            cited: FxHashMap::default(),
            goal: None,
            places: FxHashMap::default(),
            conjuncts: FxHashMap::default(),
            definitions: FxHashSet::default(),
            frozen: 0,
            mends: Vec::new(),
        };
        for input in problem.formulas().iter().filter(|input| input.declaration().is_none()) {
            let refuse = |reason| format!("the formula {} is refused: {reason}", input.name);
            if !input.role.is_conjecture() {
                let formula = translate(this.names, &input.formula, true).map_err(refuse)?;
                let place = this.add(&input.name, formula);
                this.uncited.entry(&input.name).or_default().push(place);
            } else if this.goal.is_none() {
                let denial = translate_goal(this.names, problem, false).map_err(refuse)?;
                this.goal = Some(this.add(&input.name, denial));
            }
        }
        Ok(this)
    }

    pub fn symbol_count(&self) -> usize {
        self.names.symbol_count()
    }

    /// From now on, a model of the obligations must be one of the problem as it stands.
    pub fn freeze(&mut self) {
        self.frozen = self.names.symbol_count();
    }

    /// Whether a step may give the predicate another meaning.
    fn may_mend(&self, predicate: Symbol) -> bool {
        predicate.is_free() && predicate.number().is_some_and(|number| number >= self.frozen)
    }

    pub fn declare(&mut self, declaration: &Declaration) -> Verdict<()> {
        self.names.declare(declaration)
    }

    /// Each obligation, after the name of the formula that it comes from.
    pub fn into_formulas(self) -> impl Iterator<Item = (&'a Word, Formula)> + use<'a> {
        self.open.into_iter().map(|obligation| (obligation.origin, obligation.formula))
    }

    pub fn take_step(&mut self, step: &'a AnnotatedFormula) -> Verdict<()> {
        self.fuel.refill()?;
        require(!self.places.contains_key(&step.name), "an earlier step has the same name")?;
        let source = Source::of(step);
        if let Some(Source::Definition(symbol)) = source {
            return self.define(step, symbol);
        }
        let formula = translate(self.names, &step.formula, true)?.simplified();
        let stated = self.normal_form_of(&formula)?;
        let place = match source {
            Some(Source::Input(name)) => self.cite(name, stated)?,
            Some(Source::Inference { rule: "conjunct", parents, .. }) if parents.len() == 1 => {
                self.conjunct(&parents[0], stated)?
            }
            Some(Source::Inference { rule, details, parents, .. }) => {
                let (parent, others) = parents.split_first().ok_or("it has no parent")?;
                let place = self.claim(parent)?;
                let may_replace = match rule {
                    "fold_definitions" => self.unfolds_to(&formula, others, place)?,
                    _ => self.may_replace(rule, details, place, stated)?,
                };
                require(may_replace, &format!("it cannot take its parent's place by {rule}"))?;
                place
            }
            _ if source::introduction(step).is_some_and(|it| it.0 == "negated_conjecture") => {
                let place = self.goal.take().ok_or("there is no conjecture left to negate")?;
                require(self.normal_form(place)? == stated, "it is not the negated conjecture")?;
                place
            }
            _ => return Err(NOT_UNDERSTOOD.to_owned()),
        };
        self.replace(place, formula);
        self.open[place].normal_form.set(Some(stated));
        self.places.insert(&step.name, place);
        Ok(())
    }

    fn add(&mut self, origin: &'a Word, formula: Formula) -> Place {
        let formula = formula.simplified();
        count(&mut self.signs, &formula, 1);
        self.open.push(Obligation { origin, formula, normal_form: Cell::new(None) });
        self.open.len() - 1
    }

    fn replace(&mut self, place: Place, formula: Formula) -> Formula {
        count(&mut self.signs, &formula, 1);
        count(&mut self.signs, &self.open[place].formula, -1);
        self.open[place].normal_form.set(None);
        std::mem::replace(&mut self.open[place].formula, formula)
    }

    fn claim(&mut self, parent: &Word) -> Verdict<Place> {
        self.definitions.remove(parent);
        self.places.remove(parent).ok_or(format!("its parent {parent} is not an open step"))
    }

    fn normal_form_of(&mut self, formula: &Formula) -> Verdict<NormalForm> {
        let form = self.normal_forms.of(formula, &Definitions::default(), self.fuel);
        Ok(form.ok_or("it is too large")?)
    }

    fn normal_form(&mut self, place: Place) -> Verdict<NormalForm> {
        let Obligation { formula, normal_form, .. } = &self.open[place];
        if normal_form.get().is_none() {
            normal_form.set(self.normal_forms.of(formula, &Definitions::default(), self.fuel));
        }
        Ok(normal_form.get().ok_or("its parent is too large")?)
    }

    fn by_normal_form(&mut self, places: Vec<Place>) -> Verdict<Unclaimed> {
        let mut unclaimed = Unclaimed::default();
        for place in places.into_iter().rev() {
            self.fuel.refill()?;
            unclaimed.entry(self.normal_form(place)?).or_default().push(place);
        }
        Ok(unclaimed)
    }

    /// A definition is one more obligation, which is always allowed.
    fn define(&mut self, step: &'a AnnotatedFormula, name: &Word) -> Verdict<()> {
        require(!self.names.has_met(name), &format!("the symbol {name} is not new"))?;
        let formula = translate(self.names, &step.formula, true)?;
        Definition::recognise(&formula, |symbol, arity, is_predicate| {
            is_predicate && Some(symbol) == self.names.known_symbol(name, arity, true)
        })?;
        let place = self.add(&step.name, formula);
        self.places.insert(&step.name, place);
        self.definitions.insert(&step.name);
        Ok(())
    }

    fn cite(&mut self, name: Word, stated: NormalForm) -> Verdict<Place> {
        if let Some(places) = self.uncited.remove(&name) {
            let unclaimed = self.by_normal_form(places)?;
            self.cited.insert(name.clone(), unclaimed);
        }
        let place = self.cited.get_mut(&name).and_then(|forms| forms.get_mut(&stated)?.pop());
        place.ok_or(format!("the problem has no such formula named {name}"))
    }

    /// Every conjunct of the parent becomes an obligation, whether a step states it or not.
    fn conjunct(&mut self, parent: &Word, stated: NormalForm) -> Verdict<Place> {
        if self.places.contains_key(parent) {
            let place = self.claim(parent)?;
            let parts = match self.replace(place, Formula::constant(true)) {
                Formula::Junction(Kind::All, parts) => parts,
                whole => vec![whole],
            };
            let origin = self.open[place].origin;
            let places = parts.into_iter().map(|part| self.add(origin, part)).collect();
            let unclaimed = self.by_normal_form(places)?;
            self.conjuncts.insert(parent.clone(), unclaimed);
        }
        let place = self.conjuncts.get_mut(parent).and_then(|forms| forms.get_mut(&stated)?.pop());
        Ok(place.ok_or("it is not a conjunct of its parent")?)
    }

    /// The definitions are obligations too, and with them the formula implies its parent.
    fn unfolds_to(&mut self, formula: &Formula, steps: &[Word], parent: Place) -> Verdict<bool> {
        let expected = self.normal_form(parent)?;
        let mut table = Definitions::default();
        for step in steps {
            require(self.definitions.contains(step), "a later parent is not an open definition")?;
            let definition = &self.open[self.places[step]].formula;
            let Definition { symbol, parameters, body } =
                Definition::recognise(definition, |_, _, is_predicate| is_predicate)?;
            table.extend(body.map(|body| (symbol, (parameters, body))));
        }
        Ok(self.normal_forms.of(formula, &table, self.fuel) == Some(expected))
    }

    /// Whether the stated formula may take the place of an obligation by the rule.
    fn may_replace(
        &mut self,
        rule: &str,
        details: &[GeneralTerm],
        place: Place,
        stated: NormalForm,
    ) -> Verdict<bool> {
        let parent = &self.open[place].formula;
        let sufficient = match rule {
            "negation_normal_form" | "expand_equivalences" => {
                return Ok(self.normal_form(place)? == stated);
            }
            "definition_half" => return self.may_weaken(self.sufficient_halves(parent), stated),
            "pure_literal" => return self.may_weaken(self.pure_literals(parent), stated),
            "miniscope" => miniscope(parent),
            "skolemize_all" => skolemised(parent, details, self.names)?.formula,
            _ => return Err(format!("there is no rule {rule} for saturations")),
        };
        Ok(self.normal_form_of(&sufficient)? == stated)
    }

    /// Each option is a weaker formula, and the meaning that makes up for it.
    fn may_weaken(
        &mut self,
        options: Vec<(Formula, Meaning)>,
        stated: NormalForm,
    ) -> Verdict<bool> {
        let mut mend = Mend::new();
        for (weaker, meaning) in options {
            mend.extend((self.normal_form_of(&weaker)? == stated).then_some(meaning));
        }
        let is_allowed = !mend.is_empty();
        self.mends.push(mend);
        Ok(is_allowed)
    }

    /// How often the literal's predicate occurs with the literal's sign, and with the other.
    fn occurrences(&self, literal: &Literal) -> [isize; 2] {
        let signs = self.signs[&literal.predicate];
        [literal.positive, !literal.positive].map(|sign| signs[usize::from(sign)])
    }

    /// A disjunction is true once a literal of it is true everywhere. That harms no other
    /// obligation if its predicate never has the other sign.
    fn pure_literals(&self, formula: &Formula) -> Vec<(Formula, Meaning)> {
        let Formula::Junction(Kind::Any, parts) = formula.under_universals().1 else {
            return Vec::new();
        };
        let pure = parts.iter().filter_map(|part| match part {
            Formula::Literal(it) if self.may_mend(it.predicate) && self.occurrences(it)[1] == 0 => {
                Some(Meaning::constant(it.predicate, it.positive, self.names))
            }
            _ => None,
        });
        pure.map(|meaning| (Formula::constant(true), meaning)).collect()
    }

    /// For ∀x̄ (L(x̄) ↔ F): L → F is enough if L's complement occurs nowhere else, F → L if L does
    /// not, and nothing if neither does. A model of the rest becomes one of all by letting L be F.
    fn sufficient_halves(&self, formula: &Formula) -> Vec<(Formula, Meaning)> {
        let (variables, Formula::Equivalence(sides)) = formula.under_universals() else {
            return Vec::new();
        };
        let mut halves = Vec::new();
        for (head, body) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
            let Formula::Literal(head) = head else { continue };
            if !self.may_mend(head.predicate) || !has_just_these_arguments(head, &variables) {
                continue;
            }
            // The head counts once with each sign, and an occurrence in the body would too.
            let [is_asserted, is_denied] = self.occurrences(head).map(|count| count > 1);
            let half = |sign: bool| {
                let head = Formula::Literal(head.clone()).signed(!sign);
                let clause = Formula::junction(Kind::Any, [head, body.clone().signed(sign)]);
                Formula::quantified(Kind::All, &variables, clause)
            };
            let sufficient = [
                (!is_denied).then(|| half(true)),
                (!is_asserted).then(|| half(false)),
                (!is_denied && !is_asserted).then(|| Formula::constant(true)),
            ];
            let mended = |weaker| (weaker, Meaning::defined(head.predicate, formula.clone()));
            halves.extend(sufficient.into_iter().flatten().map(mended));
        }
        halves
    }
}

fn has_just_these_arguments(head: &Literal, variables: &[Variable]) -> bool {
    let arguments: Option<Vec<_>> = head.arguments().iter().map(Term::as_variable).collect();
    arguments.is_some_and(|arguments| {
        are_all_different(&arguments)
            && arguments.iter().collect::<FxHashSet<_>>() == variables.iter().collect()
    })
}

fn count(signs: &mut FxHashMap<Symbol, [isize; 2]>, formula: &Formula, change: isize) {
    match formula {
        Formula::Literal(literal) => {
            signs.entry(literal.predicate).or_default()[usize::from(literal.positive)] += change;
        }
        Formula::Equivalence(_) => formula.for_each(&mut |part| {
            if let Formula::Literal(literal) = part {
                signs.entry(literal.predicate).or_default().iter_mut().for_each(|it| *it += change);
            }
        }),
        _ => formula.parts().iter().for_each(|part| count(signs, part, change)),
    }
}
