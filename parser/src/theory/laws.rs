//! The first-order laws of datatypes and arrays. Induction is not among them.
//!
//! ```text
//! distinct      c(x̄) ≠ d(ȳ)                     for different constructors
//! injective     c(x̄) = c(ȳ) → x̄ = ȳ             or, with selectors, sᵢ(c(x̄)) = xᵢ
//! exhaustive    x = c(ȳ) ∨ x = d(z̄) ∨ …         for some ȳ and z̄, or for what the selectors give
//! acyclic       xᵢ < c(x̄)     y < xᵢ → y < c(x̄)     ¬ x < x     where < is a new symbol, "is inside"
//!
//! select(store(a, i, e), i) = e       i ≠ j → select(store(a, i, e), j) = select(a, j)
//! (∀i. select(a, i) = select(b, i)) → a = b       select(constant(e), i) = e
//! ```
//!
//! Stored proofs cite the laws by their names, so neither a name nor a formula may change.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::declarations::{Array, Constructor, Datatype, Theories};
use crate::build::{
    self, Typed, all, any, apply, equal, forall, implies, not, quantify, variables,
};
use crate::exact::NewNames;
use crate::typed::{Signature, Type};
use crate::{AnnotatedFormula, Defined, Expression, Quantifier, Role, Sort, Word};

/// The file that the laws are said to come from.
pub const THEORIES: &str = "built-in theories";

/// With more pairs of constructors, each constructor gets a number in place of a law for each pair.
const MOST_PAIRS: usize = 500;

pub struct Law {
    pub kind: LawKind,
    /// The sort that it is about.
    pub sort: Word,
    pub statement: AnnotatedFormula,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LawKind {
    Distinct,
    /// It declares or defines the function that numbers the constructors.
    Numbering,
    Injective,
    Selector,
    Tester,
    Exhaustive,
    /// It declares a symbol for "is inside", or is a law of that.
    Acyclic,
    Array,
}

/// The type as TFF writes it.
pub fn spell(type_: &Type) -> Expression {
    type_.spell(&build::call)
}

pub fn laws(theories: &Theories, signature: &Signature) -> Vec<Law> {
    let mut writer = Writer {
        names: NewNames::new(signature),
        file: Path::new(THEORIES).into(),
        laws: Vec::new(),
    };
    let mut families: Vec<_> = theories.datatypes.iter().filter(|it| it.is_recursive).collect();
    families.sort_by_key(|it| it.family);
    theories.datatypes.iter().for_each(|it| writer.datatype(it));
    families.chunk_by(|one, other| one.family == other.family).for_each(|it| writer.acyclicity(it));
    theories.arrays.iter().for_each(|it| writer.array(it));
    writer.laws
}

fn typed(name: &str, type_: &Type) -> (Typed, Expression) {
    ((Word::new(name), spell(type_)), Expression::Variable(Word::new(name)))
}

/// A variable for each field, and the constructor applied to them.
fn built(constructor: &Constructor, stem: &str) -> (Vec<Typed>, Expression) {
    let fields: Vec<_> = (1..)
        .zip(&constructor.fields)
        .map(|(number, it)| typed(&format!("{stem}{number}"), it).0)
        .collect();
    let term = apply(&constructor.symbol.name, variables(&fields));
    (fields, term)
}

/// That the constructor builds the value.
fn is_built_by(value: &Expression, constructor: &Constructor) -> Expression {
    let selected =
        constructor.selectors.iter().map(|it| Some(apply(&it.as_ref()?.name, [value.clone()])));
    let (fields, term) = match selected.collect::<Option<Vec<_>>>() {
        Some(parts) => (Vec::new(), apply(&constructor.symbol.name, parts)),
        None => built(constructor, "Y"),
    };
    quantify(Quantifier::Exists, &fields, equal(false, value.clone(), term))
}

struct Writer<'a> {
    names: NewNames<'a>,
    file: Arc<Path>,
    laws: Vec<Law>,
}

impl Writer<'_> {
    fn add(&mut self, kind: LawKind, sort: &Word, mut statement: AnnotatedFormula) {
        statement.file = Some(Arc::clone(&self.file));
        self.laws.push(Law { kind, sort: sort.clone(), statement });
    }

    fn state(&mut self, kind: LawKind, sort: &Word, name: String, formula: Expression) {
        self.add(kind, sort, build::statement(Word::new(&name), Role::Axiom, formula));
    }

    fn datatype(&mut self, datatype: &Datatype) {
        let Datatype { name: sort, type_, constructors, .. } = datatype;
        let (variable, value) = typed("X", type_);
        self.distinctness(datatype);
        for constructor in constructors {
            let (name, (xs, left), (ys, right)) = (
                constructor.symbol.name.as_str(),
                built(constructor, "X"),
                built(constructor, "Y"),
            );
            let fields = || constructor.fields.iter().map(Type::is_boolean).zip(variables(&xs));
            if constructor.selectors.contains(&None) {
                let same = all(fields()
                    .zip(variables(&ys))
                    .map(|((is_formula, x), y)| equal(is_formula, x, y)));
                let law = forall(
                    &[xs.clone(), ys].concat(),
                    implies([equal(false, left.clone(), right)], same),
                );
                self.state(LawKind::Injective, sort, format!("{name} is injective"), law);
            }
            for (selector, (is_formula, field)) in constructor.selectors.iter().zip(fields()) {
                let Some(selector) = selector else { continue };
                let law =
                    forall(&xs, equal(is_formula, apply(&selector.name, [left.clone()]), field));
                self.state(
                    LawKind::Selector,
                    sort,
                    format!("{} of {name}", selector.name.as_str()),
                    law,
                );
            }
            if let Some(tester) = &constructor.tester {
                let law = equal(
                    true,
                    apply(&tester.name, [value.clone()]),
                    is_built_by(&value, constructor),
                );
                self.state(
                    LawKind::Tester,
                    sort,
                    format!("test for {name}"),
                    forall(std::slice::from_ref(&variable), law),
                );
            }
        }
        let cases = any(constructors.iter().map(|it| is_built_by(&value, it)));
        self.state(
            LawKind::Exhaustive,
            sort,
            format!("cases of {}", sort.as_str()),
            forall(&[variable], cases),
        );
    }

    fn distinctness(&mut self, Datatype { name: sort, type_, constructors, .. }: &Datatype) {
        let constants: Vec<_> = constructors
            .iter()
            .filter(|it| it.fields.is_empty())
            .map(|it| built(it, "X").1)
            .collect();
        if (constructors.len() - constants.len()) * constructors.len() > MOST_PAIRS {
            let numbering = self.names.take(&format!("number in {}", sort.as_str()));
            self.add(
                LawKind::Numbering,
                sort,
                build::declaration(
                    numbering.clone(),
                    &numbering,
                    vec![spell(type_)],
                    Sort::Integer.into(),
                ),
            );
            for (number, constructor) in constructors.iter().enumerate() {
                let (fields, term) = built(constructor, "X");
                let law = forall(
                    &fields,
                    equal(false, apply(&numbering, [term]), Expression::Number(number.into())),
                );
                self.state(
                    LawKind::Numbering,
                    sort,
                    format!("number of {}", constructor.symbol.name.as_str()),
                    law,
                );
            }
            return;
        }
        if constants.len() > 1 {
            let law = build::call(Expression::Defined(Defined::Distinct), constants);
            self.state(
                LawKind::Distinct,
                sort,
                format!("constants of {} differ", sort.as_str()),
                law,
            );
        }
        for (position, one) in constructors.iter().enumerate().filter(|it| !it.1.fields.is_empty())
        {
            for (_, other) in constructors
                .iter()
                .enumerate()
                .filter(|(at, it)| *at < position || it.fields.is_empty())
            {
                let ((xs, left), (ys, right)) = (built(one, "X"), built(other, "Y"));
                let name =
                    format!("{} is not {}", one.symbol.name.as_str(), other.symbol.name.as_str());
                self.state(
                    LawKind::Distinct,
                    sort,
                    name,
                    forall(&[xs, ys].concat(), not(equal(false, left, right))),
                );
            }
        }
    }

    /// `inner` is the sort of the value that must not be inside itself.
    fn acyclicity(&mut self, family: &[&Datatype]) {
        for inner in family {
            let mut inside = FxHashMap::default();
            for outer in family {
                let name = self.names.take(&format!(
                    "{} inside {}",
                    inner.name.as_str(),
                    outer.name.as_str()
                ));
                let sorts = vec![spell(&inner.type_), spell(&outer.type_)];
                self.add(
                    LawKind::Acyclic,
                    &inner.name,
                    build::declaration(name.clone(), &name, sorts, spell(&Type::boolean())),
                );
                inside.insert(&outer.type_, name);
            }
            let (variable, value) = typed("Y", &inner.type_);
            for (outer, constructor) in
                family.iter().flat_map(|outer| outer.constructors.iter().map(move |it| (outer, it)))
            {
                let (xs, whole) = built(constructor, "X");
                let is_inside =
                    |part: &Expression| apply(&inside[&outer.type_], [part.clone(), whole.clone()]);
                for ((type_, field), number) in
                    constructor.fields.iter().zip(variables(&xs)).zip(1..)
                {
                    let Some(inside_field) = inside.get(type_) else { continue };
                    let place =
                        format!("argument {number} of {}", constructor.symbol.name.as_str());
                    if *type_ == inner.type_ {
                        self.state(
                            LawKind::Acyclic,
                            &inner.name,
                            format!("{place} is inside it"),
                            forall(&xs, is_inside(&field)),
                        );
                    }
                    let law =
                        implies([apply(inside_field, [value.clone(), field])], is_inside(&value));
                    let law = forall(&[std::slice::from_ref(&variable), &xs].concat(), law);
                    self.state(
                        LawKind::Acyclic,
                        &inner.name,
                        format!("{} inside {place}", inner.name.as_str()),
                        law,
                    );
                }
            }
            let law =
                forall(&[variable], not(apply(&inside[&inner.type_], [value.clone(), value])));
            self.state(
                LawKind::Acyclic,
                &inner.name,
                format!("{} is acyclic", inner.name.as_str()),
                law,
            );
        }
    }

    fn array(&mut self, Array { name, type_, index, element, select, store, constant }: &Array) {
        let [(a, array), (b, other), (i, here), (j, there), (e, value)] =
            [("A", type_), ("B", type_), ("I", index), ("J", index), ("E", element)]
                .map(|(name, it)| typed(name, it));
        let read =
            |array: &Expression, at: &Expression| apply(&select.name, [array.clone(), at.clone()]);
        let same = |left, right| equal(element.is_boolean(), left, right);
        let written = apply(&store.name, [array.clone(), here.clone(), value.clone()]);
        let are_apart = not(equal(index.is_boolean(), here.clone(), there.clone()));
        let agree =
            forall(std::slice::from_ref(&i), same(read(&array, &here), read(&other, &here)));
        let mut state = |what: &str, bound: &[&Typed], law| {
            let bound: Vec<_> = bound.iter().copied().cloned().collect();
            self.state(
                LawKind::Array,
                name,
                format!("{what} {}", name.as_str()),
                forall(&bound, law),
            );
        };
        state(
            "reading what is stored in",
            &[&a, &i, &e],
            same(read(&written, &here), value.clone()),
        );
        state(
            "reading elsewhere in",
            &[&a, &i, &j, &e],
            implies([are_apart], same(read(&written, &there), read(&array, &there))),
        );
        state(
            "extensionality of",
            &[&a, &b],
            implies([agree], equal(false, array.clone(), other.clone())),
        );
        if let Some(constant) = constant {
            state(
                "reading a constant",
                &[&e, &i],
                same(read(&apply(&constant.name, [value.clone()]), &here), value.clone()),
            );
        }
    }
}
