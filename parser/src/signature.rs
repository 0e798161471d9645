//! Type checking of TF0. What a declaration says and what a name stands for is up to
//! [one table](typed::Signature), as in the richer languages. This walks the first-order tree without
//! building terms, and so costs a large problem little.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::abbreviate;
use crate::number::MAX_DIGITS;
use crate::{
    AnnotatedFormula, Declaration, ErrorKind, Formula, Language, Number, Role, Sort, Term, Type,
    TypeError, Word, typed, with_deep_stack,
};

const EXTENDED: &str = "the problem goes beyond many-sorted first-order logic";

/// The sorts and the declared symbols of a typed problem.
#[derive(Clone, Debug)]
pub struct Signature {
    sorts: Vec<Sort>,
    known_sorts: FxHashSet<Sort>,
    first_declarations: FxHashMap<Word, Type>,
    symbols: typed::Signature,
    pub(crate) has_arithmetic: bool,
}

impl Default for Signature {
    fn default() -> Self {
        let (sorts, known_sorts, first_declarations) = Default::default();
        Self {
            sorts,
            known_sorts,
            first_declarations,
            symbols: typed::Signature::first_order(),
            has_arithmetic: false,
        }
    }
}

/// A curried type is as deep as it has arguments.
impl Drop for Signature {
    fn drop(&mut self) {
        with_deep_stack(|| self.symbols = typed::Signature::default());
    }
}

impl Signature {
    /// Checks the formulas in their order.
    pub(crate) fn of(formulas: &[AnnotatedFormula]) -> Result<Self, TypeError> {
        let mut signature = Self::default();
        formulas.iter().try_for_each(|formula| signature.admit(formula))?;
        Ok(signature)
    }

    pub(crate) fn admit(&mut self, input: &AnnotatedFormula) -> Result<(), TypeError> {
        let mut check = Check { signature: self, input, scope: FxHashMap::default(), passed: 0 };
        match &input.formula {
            _ if input.language == Language::Thf => Err(check.unsupported(0, EXTENDED.into())),
            Formula::Extended(_) => Err(check.unsupported(0, EXTENDED.into())),
            Formula::Declaration(declaration) if input.role == Role::Type => {
                check.declaration(declaration)
            }
            _ if input.role == Role::Type => Err(check.fault(0, "nothing is declared".into())),
            formula => check.formula(formula),
        }
    }

    /// The sorts that the problem declares or uses, in order of first mention.
    pub fn sorts(&self) -> &[Sort] {
        &self.sorts
    }

    /// The type of a function or predicate, if it is declared. Of several arities, the first.
    pub fn type_of(&self, name: &Word) -> Option<&Type> {
        self.first_declarations.get(name)
    }

    fn add_sort(&mut self, sort: &Sort) {
        if !self.known_sorts.contains(sort) {
            self.known_sorts.insert(sort.clone());
            self.sorts.push(sort.clone());
        }
    }
}

/// The check of one formula.
struct Check<'a> {
    signature: &'a mut Signature,
    input: &'a AnnotatedFormula,
    /// For each variable, the sorts that its quantifiers give it, innermost last.
    scope: FxHashMap<&'a Word, Vec<Sort>>,
    passed: usize,
}

impl<'a> Check<'a> {
    /// The place of the next name, number or string.
    fn pass(&mut self) -> usize {
        self.passed += 1;
        self.passed - 1
    }

    fn fault(&self, place: usize, cause: String) -> TypeError {
        TypeError { kind: ErrorKind::Type, place, formula: self.input.name.clone(), cause }
    }

    fn unsupported(&self, place: usize, cause: String) -> TypeError {
        TypeError { kind: ErrorKind::Inappropriate, ..self.fault(place, cause) }
    }

    fn declaration(
        &mut self,
        Declaration { name, meaning }: &Declaration,
    ) -> Result<(), TypeError> {
        self.signature.symbols.admit(self.input)?;
        if *meaning == Type::Sort {
            self.signature.add_sort(&Sort::Named(name.clone()));
        } else if meaning.is_of_symbol() {
            self.signature
                .first_declarations
                .entry(name.clone())
                .or_insert_with(|| meaning.clone());
        }
        meaning
            .arguments()
            .iter()
            .chain(meaning.value())
            .for_each(|sort| self.signature.add_sort(sort));
        Ok(())
    }

    /// A sort needs no declaration.
    fn sort(&mut self, sort: &Sort) {
        self.passed += usize::from(matches!(sort, Sort::Named(_)));
        self.signature.add_sort(sort);
    }

    fn formula(&mut self, formula: &'a Formula) -> Result<(), TypeError> {
        match formula {
            Formula::True | Formula::False => Ok(()),
            Formula::Atom(name, arguments) => {
                let place = self.passed;
                match self.application(name, arguments, true)? {
                    None => Ok(()),
                    Some(sort) => Err(self
                        .fault(place, format!("`{name}` gives `{sort}`, but a formula is `$o`"))),
                }
            }
            Formula::Equal(sides) | Formula::NotEqual(sides) => self.alike(&sides[..]),
            Formula::Distinct(terms) => self.alike(terms),
            Formula::Relation(relation, terms) => {
                self.operands(relation, relation.arity(), terms).map(drop)
            }
            Formula::Not(body) => self.formula(body),
            Formula::And(parts) | Formula::Or(parts) => {
                parts.iter().try_for_each(|part| self.formula(part))
            }
            Formula::Binary(_, sides) => sides.iter().try_for_each(|side| self.formula(side)),
            Formula::Quantified(_, binders, body) => {
                for binder in binders {
                    self.pass();
                    self.sort(binder.range());
                    self.signature.has_arithmetic |= binder.range().is_numeric();
                    self.scope.entry(&binder.name).or_default().push(binder.range().clone());
                }
                self.formula(body)?;
                for binder in binders {
                    self.scope.entry(&binder.name).or_default().pop();
                }
                Ok(())
            }
            Formula::Extended(_) => Err(self.unsupported(self.passed, EXTENDED.into())),
            Formula::Declaration(_) => {
                Err(self
                    .fault(self.passed, "a declaration stands alone, with the role `type`".into()))
            }
        }
    }

    /// Terms that are compared must have one sort.
    fn alike(&mut self, terms: &'a [Term]) -> Result<(), TypeError> {
        let Some((first, others)) = terms.split_first() else { return Ok(()) };
        let (place, expected) = (self.passed, self.term(first)?);
        for other in others {
            let (place, found) = (self.passed, self.term(other)?);
            if found != expected {
                let [found, expected] = [&found, &expected].map(spell);
                let cause =
                    format!("a term of sort `{found}` is compared with one of `{expected}`");
                return Err(self.fault(place, cause));
            }
        }
        match expected {
            Some(_) => Ok(()),
            None => Err(self.unsupported(place, EXTENDED.into())),
        }
    }

    /// The term's sort, or `None` for `$o`.
    fn term(&mut self, term: &'a Term) -> Result<Option<Sort>, TypeError> {
        let bound = match term {
            Term::Application(name, arguments) => return self.application(name, arguments, false),
            Term::Operation(operation, arguments) => {
                let sort = self.operands(operation, operation.arity(), arguments)?;
                return Ok(Some(self.numeric(operation.result(&sort))));
            }
            Term::Number(number) => Some(self.numeral(number)?),
            Term::Variable(name) => self.scope.get(name).and_then(|sorts| sorts.last()).cloned(),
            Term::DistinctObject(text) => self
                .signature
                .symbols
                .use_string(text)
                .as_sort()
                .filter(|it| **it != Sort::Individual)
                .cloned(),
        };
        self.pass();
        Ok(Some(bound.unwrap_or_else(|| self.individual())))
    }

    fn numeral(&mut self, number: &Number) -> Result<Sort, TypeError> {
        if number.fraction().is_some() {
            return Ok(self.numeric(number.sort()));
        }
        let cause = format!(
            "the numerator or denominator of `{}` exceeds the limit of {MAX_DIGITS} digits",
            abbreviate(number.as_str())
        );
        Err(TypeError { kind: ErrorKind::Input, ..self.fault(self.passed, cause) })
    }

    fn numeric(&mut self, sort: Sort) -> Sort {
        self.signature.add_sort(&sort);
        self.signature.has_arithmetic = true;
        sort
    }

    /// The one numeric sort of the arguments of an operation or a relation.
    fn operands(
        &mut self,
        symbol: &impl std::fmt::Display,
        arity: usize,
        arguments: &'a [Term],
    ) -> Result<Sort, TypeError> {
        let (start, mut common) = (self.passed, None);
        for (argument, number) in arguments.iter().zip(1..) {
            let (place, found) = (self.passed, self.term(argument)?);
            let wanted = match &common {
                None if found.as_ref().is_some_and(Sort::is_numeric) => None,
                None => Some("it takes `$int`, `$rat` or `$real`".to_owned()),
                Some(first) => (found != common)
                    .then(|| format!("the first has `{first}`, and nothing is coerced")),
            };
            if let Some(wanted) = wanted {
                let sort = spell(&found);
                let cause =
                    format!("argument {number} of `{symbol}` has sort `{sort}`, but {wanted}");
                return Err(self.fault(place, cause));
            }
            common = found;
        }
        common.filter(|_| arguments.len() == arity).ok_or_else(|| {
            let wanted = if arity == 1 { "one argument" } else { "two arguments" };
            self.fault(start, format!("`{symbol}` takes {wanted}, but has {}", arguments.len()))
        })
    }

    fn individual(&mut self) -> Sort {
        self.signature.add_sort(&Sort::Individual);
        Sort::Individual
    }

    fn application(
        &mut self,
        name: &Word,
        arguments: &'a [Term],
        is_formula: bool,
    ) -> Result<Option<Sort>, TypeError> {
        let place = self.pass();
        let symbols = &mut self.signature.symbols;
        let is_declared = symbols.is_declared(name, arguments.len());
        let symbol = symbols.resolve(name, arguments.len(), is_formula, false);
        let symbol = symbol.map_err(|cause| self.fault(place, format!("`{name}` {cause}")))?;
        let (domains, range) = symbol.type_.uncurried();
        if domains.len() != arguments.len() {
            let meaning = symbol.type_.first_order();
            return Err(self.fault(
                place,
                format!("`{name}` is `{meaning}`, but has {} arguments", arguments.len()),
            ));
        } else if !is_declared && !symbol.type_.is_boolean() {
            self.individual();
        }
        for ((argument, domain), number) in arguments.iter().zip(domains).zip(1..) {
            let (place, found) = (self.passed, self.term(argument)?);
            if found.as_ref() != domain.as_sort() {
                let hint = if is_declared { "" } else { ", as it is not declared" };
                let [found, expected] = [&found, &domain.as_sort().cloned()].map(spell);
                let cause = format!(
                    "argument {number} of `{name}` has sort `{found}`, but `{name}` takes `{expected}`{hint}"
                );
                return Err(self.fault(place, cause));
            }
        }
        self.signature.has_arithmetic |= range.as_sort().is_some_and(Sort::is_numeric);
        Ok(range.as_sort().cloned())
    }
}

fn spell(sort: &Option<Sort>) -> String {
    sort.as_ref().map_or_else(|| "$o".to_owned(), Sort::to_string)
}
