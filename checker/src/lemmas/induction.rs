//! Induction on the variable x of ∀z̄ ∀x. F[x]. The parameters z̄ stay fixed, and F may have quantifiers of its own.
//!
//! ```text
//!  ∀z̄ ȳ. F[yᵢ] ∧ … ∧ F[yⱼ] → F[c(ȳ)]    for each constructor c
//!  ───────────────────────────────────────────────────────────
//!                         ∀z̄ x. F[x]
//!
//!  ∀z̄. F[b]     ∀z̄ n. b ≤ n ∧ F[n] → F[n + 1]     ∀z̄ n. n ≤ b ∧ F[n] → F[n − 1]
//!  ─────────────────────────────────────────────────────────────────────────────
//!                                  ∀z̄ x. F[x]
//! ```
//!
//! In the first, x has a datatype, the premises are in the order of its constructors, and yᵢ … yⱼ are the arguments that
//! have that datatype. In the second, x is an integer, and the bound b is a term whose only variables are among z̄.

use dashu_ratio::RBig;
use refute_parser::program::{Head, INTEGER, SortId, Term, Vocabulary};
use refute_parser::typed::Type;
use refute_parser::{Operation, Quantifier, Word};

use crate::rejection::{Verdict, require};

/// A step by induction that has passed.
#[derive(Clone, Debug)]
pub struct Induction {
    /// How many parameters there are.
    pub parameters: usize,
    /// The variable.
    pub variable: Word,
    /// Its sort.
    pub type_: Type,
    /// For each case, whether it has a hypothesis.
    pub steps: Vec<bool>,
}

pub fn check(
    conclusion: &Term,
    parameters: usize,
    premises: &[&Term],
    vocabulary: &Vocabulary,
) -> Verdict<Induction> {
    let (mut sorts, rest) =
        under_universals(conclusion, parameters).ok_or("it has too few universal variables")?;
    let Term::Quantified(Quantifier::Forall, variable, sort, motive) = rest else {
        return Err("it has no universal variable for the induction".to_owned());
    };
    let scheme = Scheme { parameters, motive };
    let cases = match vocabulary.constructors(*sort) {
        _ if *sort == INTEGER => {
            scheme.on_integers(premises).ok_or("its second parent states no bound")?
        }
        [] => return Err("its variable is neither an integer nor of a datatype".to_owned()),
        all => all
            .iter()
            .map(|&it| scheme.on_constructor(it, vocabulary))
            .collect::<Option<_>>()
            .ok_or("it is not closed")?,
    };
    require(cases.len() == premises.len(), &format!("it needs {} cases", cases.len()))?;
    for (number, ((own, case), premise)) in (1..).zip(cases.into_iter().zip(premises)) {
        sorts.truncate(parameters);
        sorts.extend(own);
        let is_case = under_universals(premise, sorts.len())
            .is_some_and(|it| it.0 == sorts && it.1.is_variant_of(&case));
        require(
            is_case,
            &format!("its parent number {number} is not the case that the induction needs"),
        )?;
    }
    let steps = match vocabulary.constructors(*sort) {
        [] => vec![false, true, true],
        all => all.iter().map(|&it| vocabulary.symbols[it].arguments.contains(sort)).collect(),
    };
    Ok(Induction {
        steps,
        parameters,
        variable: variable.clone(),
        type_: vocabulary.sorts[*sort].type_.clone(),
    })
}

/// The sorts of so many leading variables, and what follows them.
fn under_universals(mut formula: &Term, count: usize) -> Option<(Vec<SortId>, &Term)> {
    let mut sorts = Vec::new();
    while sorts.len() < count {
        let Term::Quantified(Quantifier::Forall, _, sort, body) = formula else { return None };
        sorts.push(*sort);
        formula = body;
    }
    Some((sorts, formula))
}

/// The sorts of the variables that follow the parameters, and the formula under them.
type Case = (Vec<SortId>, Term);

struct Scheme<'a> {
    parameters: usize,
    motive: &'a Term,
}

fn implication(mut premises: Vec<Term>, conclusion: Term) -> Term {
    let premise = match premises.len() {
        0 => return conclusion,
        1 => premises.remove(0),
        _ => Term::Apply(Head::And, premises),
    };
    Term::Apply(Head::Or, vec![premise.negated(), conclusion])
}

impl Scheme<'_> {
    /// F[value], under the parameters and so many more variables.
    fn at(&self, value: Term, more: usize) -> Option<Term> {
        let values: Vec<_> =
            (0..self.parameters).map(Term::Variable).chain([value]).map(Some).collect();
        self.motive.substituted(&values, self.parameters + more)
    }

    fn on_constructor(&self, constructor: usize, vocabulary: &Vocabulary) -> Option<Case> {
        let symbol = &vocabulary.symbols[constructor];
        let (count, fields) = (symbol.arguments.len(), (self.parameters..).map(Term::Variable));
        let recursive = fields.clone().zip(&symbol.arguments).filter(|it| *it.1 == symbol.result);
        let hypotheses = recursive.map(|it| self.at(it.0, count)).collect::<Option<_>>()?;
        let conclusion =
            self.at(Term::Apply(Head::Symbol(constructor), fields.take(count).collect()), count)?;
        Some((symbol.arguments.clone(), implication(hypotheses, conclusion)))
    }

    fn on_integers(&self, premises: &[&Term]) -> Option<Vec<Case>> {
        // b ≤ n is held as ¬(n < b).
        let upwards = under_universals(premises.get(1)?, self.parameters + 1)?.1;
        let bound = [0, 0, 0, 0, 1].iter().try_fold(upwards, |term, &it| term.parts().get(it))?;
        let is_unfit = |it: &Term| match it {
            Term::Variable(level) => *level >= self.parameters,
            _ => matches!(it, Term::Let(_) | Term::Quantified(..)),
        };
        (!bound.any(&mut |it| is_unfit(it))).then_some(())?;
        let variable = || Term::Variable(self.parameters);
        let step = |[low, high]: [Term; 2], operation| {
            let next = Term::Apply(
                Head::Operation(operation, INTEGER),
                vec![variable(), Term::Number(RBig::ONE, INTEGER)],
            );
            let premises = vec![
                Term::Apply(Head::Less(INTEGER), vec![high, low]).negated(),
                self.at(variable(), 1)?,
            ];
            Some((vec![INTEGER], implication(premises, self.at(next, 1)?)))
        };
        Some(vec![
            (Vec::new(), self.at(bound.clone(), 0)?),
            step([bound.clone(), variable()], Operation::Sum)?,
            step([variable(), bound.clone()], Operation::Difference)?,
        ])
    }
}
