//! A whole problem, with its includes resolved.

use std::fmt::{self, Debug, Formatter};
use std::sync::OnceLock;

use crate::exact::{FirstOrderForm, Obstacle};
use crate::theory::{self, Theories};
use crate::{
    AnnotatedFormula, ErrorKind, Expression, Formula, Role, Signature, Term, TypeError, typed,
    warnings, with_deep_stack,
};

/// The formulas of a problem in the order they were read.
///
/// A problem of any depth can be cloned and dropped on an ordinary stack.
pub struct Problem {
    formulas: Vec<AnnotatedFormula>,
    /// The reader's warnings, about what the tree does not show.
    remarks: Vec<String>,
    warnings: OnceLock<Vec<String>>,
    signature: OnceLock<Box<Result<Option<Signature>, TypeError>>>,
    typed: OnceLock<Box<Result<typed::Problem, TypeError>>>,
    first_order: OnceLock<Box<Result<FirstOrderForm, Obstacle>>>,
    laws: Box<Laws>,
}

/// What has been found of a problem's datatypes and arrays.
#[derive(Clone, Debug, Default)]
struct Laws {
    theories: OnceLock<Result<Theories, TypeError>>,
    /// `None` inside stands for the problem itself.
    axiomatised: OnceLock<Option<Problem>>,
    /// Present if the problem is that of another.
    without: Option<Problem>,
}

impl Problem {
    /// The problem that consists of `formulas`.
    pub fn new(formulas: Vec<AnnotatedFormula>) -> Self {
        Self::with_remarks(formulas, Vec::new())
    }

    pub(crate) fn with_remarks(formulas: Vec<AnnotatedFormula>, remarks: Vec<String>) -> Self {
        Self {
            formulas,
            remarks,
            warnings: OnceLock::new(),
            signature: OnceLock::new(),
            typed: OnceLock::new(),
            first_order: OnceLock::new(),
            laws: Box::default(),
        }
    }

    /// Spares a second type check of formulas that have just passed one.
    pub(crate) fn set_signature(&mut self, signature: Option<Signature>) {
        self.signature = Box::new(Ok(signature)).into();
    }

    pub(crate) fn set_typed(&mut self, typed: typed::Problem) {
        self.typed = Box::new(Ok(typed)).into();
    }

    /// The formulas, each included one in the place of its include.
    pub fn formulas(&self) -> &[AnnotatedFormula] {
        &self.formulas
    }

    /// The formulas, without copying them. Drop deep ones [on a deep stack](with_deep_stack).
    pub fn into_formulas(mut self) -> Vec<AnnotatedFormula> {
        std::mem::take(&mut self.formulas)
    }

    /// The same formulas, and then more. Only those are still to be type checked.
    #[must_use]
    pub fn followed_by(mut self, more: Vec<AnnotatedFormula>) -> Self {
        with_deep_stack(|| {
            // What meets a fault, or a richer language, is worked out again when it is asked for.
            let holds = match self.signature.get_mut().map(Box::as_mut) {
                Some(Ok(None)) => !more.iter().any(AnnotatedFormula::needs_types),
                Some(Ok(Some(signature))) => more.iter().all(|it| signature.admit(it).is_ok()),
                _ => true,
            };
            if !holds {
                self.signature.take();
            }
            if let Some(Ok(typed)) = self.typed.get_mut().map(Box::as_mut)
                && more.iter().any(|it| typed.admit(it).is_err())
            {
                self.typed.take();
            }
        });
        // A query of a large problem does not pay for another look at all its declarations.
        let had_none =
            self.laws.theories.get().is_some_and(|it| matches!(it, Ok(it) if it.is_empty()));
        if !had_none || more.iter().any(|it| it.subrole.is_some()) {
            *self.laws = Laws::default();
        }
        self.formulas.extend(more);
        (self.remarks, self.warnings, self.first_order) = Default::default();
        self
    }

    /// Likely slips: each name that has two arities or is predicate and function, each formula
    /// with the role `unknown`, a problem with no formulas, and each kind of thing that was read
    /// although it is not TPTP.
    pub fn warnings(&self) -> &[String] {
        let describe = || {
            let ill_typed = typed::Signature::default();
            let extended =
                (self.is_extended()).then(|| self.typed().map_or(&ill_typed, |it| &it.signature));
            [self.remarks.clone(), warnings::describe(&self.formulas, extended)].concat()
        };
        self.warnings.get_or_init(|| with_deep_stack(describe))
    }

    /// The sorts and declared symbols, if the problem is typed. One that a [`Reader`](crate::Reader)
    /// has checked fails only if it [is extended](Self::is_extended).
    pub fn signature(&self) -> Result<Option<&Signature>, &TypeError> {
        let check = || {
            let is_typed = self.formulas.iter().any(AnnotatedFormula::needs_types);
            is_typed.then(|| Signature::of(&self.formulas)).transpose()
        };
        Result::as_ref(self.signature.get_or_init(|| Box::new(with_deep_stack(check))))
            .map(Option::as_ref)
    }

    /// Whether it goes beyond TF0: it has conditionals, Boolean terms, tuples, polymorphism or THF.
    pub fn is_extended(&self) -> bool {
        self.signature().is_err_and(|error| error.kind == ErrorKind::Inappropriate)
    }

    /// Why it is not well typed, in whichever language it is written.
    pub fn type_error(&self) -> Option<&TypeError> {
        let error = if self.is_extended() { self.typed().err() } else { self.signature().err() };
        error.or_else(|| self.theories().err())
    }

    /// Its datatypes and its sorts of arrays.
    #[doc(hidden)]
    pub fn theories(&self) -> Result<&Theories, &TypeError> {
        self.laws.theories.get_or_init(|| Theories::of(self)).as_ref()
    }

    /// Whether it declares a datatype or a sort of arrays.
    pub fn has_theories(&self) -> bool {
        !self.theories().is_ok_and(Theories::is_empty)
    }

    /// The problem, followed by the first-order [laws](crate::theory::laws) of its datatypes and arrays.
    #[doc(hidden)]
    pub fn axiomatised(&self) -> &Self {
        let extend = || {
            let theories = self.theories().ok().filter(|it| !it.is_empty())?;
            let laws = theory::laws(theories, &self.typed().ok()?.signature);
            let mut whole =
                self.clone().followed_by(laws.into_iter().map(|it| it.statement).collect());
            (whole.laws.axiomatised, whole.laws.without) = (None.into(), Some(self.clone()));
            Some(whole)
        };
        self.laws.axiomatised.get_or_init(extend).as_ref().unwrap_or(self)
    }

    /// The problem that this one [axiomatises](Self::axiomatised), or else itself.
    #[doc(hidden)]
    pub fn without_laws(&self) -> &Self {
        self.laws.without.as_ref().unwrap_or(self)
    }

    /// Its meaning in higher-order logic.
    #[doc(hidden)]
    pub fn typed(&self) -> Result<&typed::Problem, &TypeError> {
        let check = || Box::new(with_deep_stack(|| typed::Problem::of(&self.formulas)));
        Result::as_ref(self.typed.get_or_init(check))
    }

    /// A problem of TF0 with the same models, or why there is none.
    #[doc(hidden)]
    pub fn first_order_form(&self) -> Result<&FirstOrderForm, &Obstacle> {
        let translate = || Box::new(with_deep_stack(|| FirstOrderForm::of(self)));
        Result::as_ref(self.first_order.get_or_init(translate))
    }

    /// Whether it is a problem of TF0, and some formula has a term or a variable of a numeric sort.
    pub fn has_arithmetic(&self) -> bool {
        matches!(self.signature(), Ok(Some(signature)) if signature.has_arithmetic)
    }

    /// Whether it has no types, and has numbers, which are then only names.
    #[doc(hidden)]
    pub fn has_untyped_numbers(&self) -> bool {
        let mut is_found = false;
        for input in self.formulas.iter().filter(|_| matches!(self.signature(), Ok(None))) {
            input.formula.for_each_term(&mut |term| is_found |= matches!(term, Term::Number(_)));
        }
        is_found
    }

    /// Whether some formula is a conjecture or a question. A negated conjecture is neither.
    pub fn has_conjecture(&self) -> bool {
        self.formulas.iter().any(|input| input.role.is_conjecture())
    }

    /// The conjunction of all the conjectures.
    #[doc(hidden)]
    pub fn goal(&self) -> Expression {
        let conjectures = self.formulas.iter().filter(|input| input.role.is_conjecture());
        Formula::And(
            conjectures.map(|input| Formula::Extended(input.expression().into())).collect(),
        )
        .into()
    }
}

impl AnnotatedFormula {
    /// Whether it makes a problem typed. A formula that a program has built may have sorts, whatever
    /// language it claims.
    #[doc(hidden)]
    pub fn needs_types(&self) -> bool {
        let mut is_typed = self.language.is_typed() || self.role == Role::Type;
        self.formula.for_each(&mut |part| match part {
            Formula::Declaration(_) | Formula::Relation(..) | Formula::Extended(_) => {
                is_typed = true
            }
            Formula::Quantified(_, binders, _) => {
                is_typed |= binders.iter().any(|binder| binder.sort.is_some());
            }
            _ => {}
        });
        if !is_typed {
            self.formula.for_each_term(&mut |term| is_typed |= matches!(term, Term::Operation(..)));
        }
        is_typed
    }
}

impl Clone for Problem {
    fn clone(&self) -> Self {
        with_deep_stack(|| Self {
            formulas: self.formulas.clone(),
            remarks: self.remarks.clone(),
            warnings: self.warnings.clone(),
            signature: self.signature.clone(),
            typed: self.typed.clone(),
            first_order: self.first_order.clone(),
            laws: self.laws.clone(),
        })
    }
}

impl Debug for Problem {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        with_deep_stack(|| out.debug_tuple("Problem").field(&self.formulas).finish())
    }
}

impl Drop for Problem {
    fn drop(&mut self) {
        with_deep_stack(|| {
            self.formulas.clear();
            self.signature.take();
            self.typed.take();
        });
    }
}
