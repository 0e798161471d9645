//! The steps of the lowering, kept for the proof, and the symbols that they introduce.

use std::collections::BTreeSet;

use refute_parser::typed::{Constructor, Signature};
use refute_parser::{Sort, Word};
use smallvec::SmallVec;

use super::cap::Cap;
use super::terms::{Node, Term, Terms};
use super::types::Type;

pub type StepId = usize;

pub enum Origin {
    /// The problem's formula at this position.
    Input(usize),
    NegatedConjecture,
    /// The definition of this new symbol.
    Abbreviation(Term),
    Inference {
        rule: &'static str,
        parents: Vec<StepId>,
        details: Vec<Detail>,
    },
}

/// What the checker needs to know of an inference, beside its parents.
pub enum Detail {
    Binding(Binding),
    NewType(Type),
    /// The next definition is for the variable of the abstraction at this position, as the parent is
    /// written, and takes the variables with these indices there.
    Shared(usize, Vec<usize>),
}

/// Puts a symbol, applied to variables, for a quantified variable. Variables go by their numbers in
/// the parent's [skeleton](super::Skeleton). An argument without a number is a new variable.
pub struct Binding {
    pub variable: usize,
    pub symbol: Term,
    pub arguments: Vec<Option<usize>>,
}

/// A closed formula that is taken as true.
#[derive(Clone, Copy)]
pub struct Fact {
    pub formula: Term,
    pub step: StepId,
    pub is_goal: bool,
    /// How far it is from the goal, on a logarithmic scale.
    pub distance: u32,
}

pub struct Record<'a> {
    pub steps: Vec<(Term, Origin)>,
    pub caps: BTreeSet<Cap>,
    /// Has the names that are taken.
    signature: &'a Signature,
    introduced: usize,
}

impl<'a> Record<'a> {
    pub fn new(signature: &'a Signature) -> Self {
        Self { steps: Vec::new(), caps: BTreeSet::new(), signature, introduced: 0 }
    }

    pub fn add(&mut self, formula: Term, origin: Origin) -> StepId {
        self.steps.push((formula, origin));
        self.steps.len() - 1
    }

    /// What follows from the fact and some definitions, unless it is too large.
    pub fn infer(
        &mut self,
        rule: &'static str,
        parent: Fact,
        definitions: &[StepId],
        formula: Term,
    ) -> Option<Fact> {
        self.infer_with(rule, parent, definitions, Vec::new(), formula)
    }

    pub fn infer_with(
        &mut self,
        rule: &'static str,
        parent: Fact,
        definitions: &[StepId],
        details: Vec<Detail>,
        formula: Term,
    ) -> Option<Fact> {
        self.fits(formula).then_some(())?;
        let parents = [&[parent.step], definitions].concat();
        let step = self.add(formula, Origin::Inference { rule, parents, details });
        Some(Fact { formula, step, ..parent })
    }

    /// Whether a formula that a proof may need is not too large.
    pub fn fits(&mut self, formula: Term) -> bool {
        self.caps.extend((formula == Term::TOO_LARGE).then_some(Cap::FormulaSize));
        formula != Term::TOO_LARGE
    }

    /// The fact in another form, if that differs.
    pub fn convert(&mut self, fact: Fact, definitions: &[StepId], formula: Term) -> Option<Fact> {
        if formula == fact.formula {
            Some(fact)
        } else {
            self.infer("conversion", fact, definitions, formula)
        }
    }

    /// The fact in a step that prints just its normal form, and not what the problem wrote.
    pub fn restate(&mut self, fact: Fact) -> Option<Fact> {
        match self.steps[fact.step].1 {
            Origin::Input(_) | Origin::NegatedConjecture => {
                self.infer("conversion", fact, &[], fact.formula)
            }
            _ => Some(fact),
        }
    }

    /// As `infer`, where some quantifiers of the parent are instantiated.
    pub fn instantiate(
        &mut self,
        rule: &'static str,
        parent: Fact,
        definitions: &[StepId],
        chosen: Vec<Binding>,
        formula: Term,
    ) -> Option<Fact> {
        let parent = self.restate(parent)?;
        let details = chosen.into_iter().map(Detail::Binding).collect();
        self.infer_with(rule, parent, definitions, details, formula)
    }

    /// A truth of logic, once the definitions are unfolded.
    pub fn axiom(&mut self, definitions: Vec<StepId>, formula: Term) -> Fact {
        let origin =
            Origin::Inference { rule: "logic_axiom", parents: definitions, details: Vec::new() };
        Fact { formula, step: self.add(formula, origin), is_goal: false, distance: 0 }
    }

    /// A new symbol c, and its definition ∀x̄. c x̄ = body.
    pub fn abbreviate(
        &mut self,
        terms: &mut Terms,
        parameters: &[Term],
        body: Term,
    ) -> (Term, Fact) {
        let domains: Vec<_> = parameters.iter().map(|&it| terms.type_of(it)).collect();
        let type_ = terms.types.curried(&domains, terms.type_of(body));
        let symbol = self.new_symbol(terms, 'L', type_);
        let head = terms.apply_all(symbol, parameters);
        let equation = terms.same(head, body);
        let formula = terms.forall(parameters, equation);
        let step = self.add(formula, Origin::Abbreviation(symbol));
        (symbol, Fact { formula, step, is_goal: false, distance: 0 })
    }

    /// For a term with no free variable: a new symbol applied to its loose indices, the definition
    /// that makes the two equal, and those indices.
    pub fn name(&mut self, terms: &mut Terms, term: Term) -> Option<(Term, Fact, Vec<u32>)> {
        let mut loose = Vec::new();
        let body = terms.replace_loose(term, 0, &mut |terms, index, type_| {
            let known = loose.iter().position(|&it| it == (index, type_));
            loose.extend(known.is_none().then_some((index, type_)));
            terms.free(known.unwrap_or(loose.len() - 1) as u32, type_)
        });
        // In TFF, a function must have all its arguments.
        let (further, _) = terms.types.uncurried(terms.type_of(body));
        let types: Vec<_> = loose.iter().map(|it| it.1).chain(further).collect();
        let parameters = terms.variables(0, &types);
        let body = terms.apply_all(body, &parameters[loose.len()..]);
        let (symbol, definition) = self.abbreviate(terms, &parameters, body);
        (definition.formula != Term::TOO_LARGE).then_some(())?;
        let bound = |&(index, type_): &(u32, Type)| terms.intern(Node::Bound(index, type_));
        let arguments: Vec<_> = loose.iter().map(bound).collect();
        Some((
            terms.apply_all(symbol, &arguments),
            definition,
            loose.iter().map(|it| it.0).collect(),
        ))
    }

    pub fn new_symbol(&mut self, terms: &mut Terms, letter: char, type_: Type) -> Term {
        terms.symbol(self.new_name(letter), SmallVec::new(), type_)
    }

    pub fn new_type(&mut self, terms: &mut Terms) -> Type {
        terms.types.compound(Constructor::Sort(Sort::Named(self.new_name('T'))), [])
    }

    pub fn is_introduced(&self, name: &Word) -> bool {
        !self.signature.has_name(name)
    }

    fn new_name(&mut self, letter: char) -> Word {
        loop {
            self.introduced += 1;
            let name = Word::new(&format!("s{letter}{}", self.introduced));
            if self.is_introduced(&name) {
                return name;
            }
        }
    }
}
