//! A proof with lemmas or datatypes, as a theorem about any sorts and symbols that obey the laws which it uses. The
//! principle of induction is one of those. Each refutation is a theorem of its own, which this one applies.

use std::collections::HashMap;

use refute_checker::{Induction, Section};
use refute_parser::theory::{Datatype, LEMMAS};
use refute_parser::typed::{self, Binder, Primitive, Type};
use refute_parser::{AnnotatedFormula, Problem, Word};

use super::body::Body;
use super::file::{self, Theorem};
use super::scope::{Attempt, Id, Key, Kind, Obstacle, Scope};
use super::steps::{Gaps, Translation, plain, translate_part};
use super::term::{FORALL, Hint, Local, Shape, Term};
use super::theories::Lemmas;

pub const NAME: &str = "refute.general";

/// What a parameter of the theorem stands for.
#[derive(Clone)]
pub enum Parameter {
    Known(Key),
    /// A formula of the problem, or a law.
    Hypothesis(Box<AnnotatedFormula>, Term),
    /// The principle of induction on this datatype.
    Principle(Type),
}

pub struct General {
    pub text: String,
    pub parameters: Vec<Parameter>,
    pub goal: Term,
}

struct Joiner<'a> {
    problem: &'a Problem,
    body: Body,
    text: String,
    meanings: HashMap<Id, Parameter>,
    /// By name and formula, since names need not differ.
    hypotheses: HashMap<(Word, Term), Id>,
    lemmas: HashMap<Word, Id>,
    principles: HashMap<Type, Id>,
}

/// The entry for a sort, a symbol or a value.
pub fn entry_for(scope: &mut Scope, key: &Key) -> Attempt<Id> {
    match key {
        Key::Sort(sort) => Ok(scope.sort(sort, 0)),
        Key::Symbol(symbol) => Ok(scope.symbol(symbol)),
        Key::Value(_) | Key::Difference(_) => Err("it has both strings and datatypes".into()),
    }
}

pub fn general_theorem(
    problem: &Problem,
    proof: &[AnnotatedFormula],
    gaps: Gaps,
) -> Attempt<General> {
    let problem = problem.axiomatised();
    let typed = problem.typed().map_err(|it| Obstacle(it.to_string()))?;
    if typed.formulas.iter().flatten().any(|it| it.type_variables > 0) {
        return Err("it has both polymorphism and datatypes".into());
    }
    let sections = match refute_checker::has_lemmas(proof) {
        true => refute_checker::sections(problem, proof)
            .map_err(|it| Obstacle(format!("it cannot be replayed: {it}")))?,
        false => vec![Section::Refutation {
            lemma: None,
            problem: problem.clone(),
            steps: proof.to_vec(),
        }],
    };
    let (text, meanings, hypotheses, lemmas, principles) = Default::default();
    let mut joiner = Joiner {
        problem,
        body: Body::new(Scope::new()),
        text,
        meanings,
        hypotheses,
        lemmas,
        principles,
    };
    let goal = typed.goal(problem.formulas()).filter(|_| problem.has_conjecture());
    let goal = goal.map_or(Term::connective(Primitive::Or, []), |it| plain(&it));
    let statement = joiner.body.scope.declare(String::new(), Kind::Step, |scope| scope.show(&goal));
    let denial = joiner
        .body
        .scope
        .declare("_denial".to_owned(), Kind::Step, |scope| scope.show(&goal.negated()));
    for (number, section) in (1..).zip(&sections) {
        match section {
            Section::Refutation { lemma, problem, steps } => {
                let proof = joiner.apply_section(number, problem, steps, gaps)?;
                match lemma {
                    Some(lemma) => joiner.add_lemma(lemma, |_, _| Ok(proof))?,
                    None => {
                        let denial = joiner.body.scope.mention(denial);
                        joiner.body.write(&format!("{denial} ({proof})"), []);
                    }
                }
            }
            Section::Induction(lemma, induction, cases) => {
                joiner.add_lemma(lemma, |this, it| this.induct(it, induction, cases))?
            }
        }
        joiner.body.end_piece();
    }
    let Joiner { body, text, mut meanings, .. } = joiner;
    body.scope.obstacle.map_or(Ok(()), |it| Err(Obstacle::from(it)))?;
    meanings.extend(body.scope.known.iter().map(|(key, &id)| (id, Parameter::Known(key.clone()))));
    let lemmas = Lemmas::with_prefix("general_".to_owned());
    let Theorem { text: last, parameters } = file::theorem(&Translation {
        body,
        lemmas,
        name: NAME.to_owned(),
        goal: statement,
        denial: Some(denial),
    });
    Ok(General {
        text: text + &last,
        parameters: parameters.iter().filter_map(|it| meanings.remove(it)).collect(),
        goal,
    })
}

impl Joiner<'_> {
    /// Adds the section's theorem to the file, and gives its application.
    fn apply_section(
        &mut self,
        number: usize,
        problem: &Problem,
        steps: &[AnnotatedFormula],
        gaps: Gaps,
    ) -> Attempt<String> {
        let (mut translation, positions) =
            translate_part(problem, steps, gaps, format!("section{number}_"))?;
        translation.name = format!("refute.section{number}");
        let Theorem { text, parameters } = file::theorem(&translation);
        self.text += &text;
        let keys: HashMap<_, _> =
            translation.body.scope.known.iter().map(|(key, &id)| (id, key)).collect();
        let (formulas, mut application) = (
            &problem.typed().map_err(|it| Obstacle(it.to_string()))?.formulas,
            translation.name.clone(),
        );
        for parameter in parameters {
            let id = match (positions.get(&parameter), keys.get(&parameter)) {
                (Some(&position), _) => {
                    self.hypothesis(&problem.formulas()[position], formulas[position].as_ref())?
                }
                (_, Some(key)) => entry_for(&mut self.body.scope, key)?,
                _ => return Err("a section has a parameter of no known kind".into()),
            };
            application += &format!(" {}", self.body.scope.mention(id));
        }
        Ok(application)
    }

    fn hypothesis(
        &mut self,
        input: &AnnotatedFormula,
        formula: Option<&typed::Formula>,
    ) -> Attempt<Id> {
        if input.file.as_ref().is_some_and(|it| it.as_os_str() == LEMMAS) {
            return Ok(*self
                .lemmas
                .get(&input.name)
                .ok_or("it cites a lemma that is not known")?);
        }
        let (formula, scope) =
            (plain(formula.ok_or("it cites a declaration")?), &mut self.body.scope);
        Ok(*self.hypotheses.entry((input.name.clone(), formula.clone())).or_insert_with(|| {
            // A symbol keeps its name where a formula has the same.
            _ = scope.show(&formula);
            let name = scope.identifiers.take(input.name.as_str());
            let id = scope.declare(name, Kind::Hypothesis, |scope| scope.show(&formula));
            self.meanings.insert(id, Parameter::Hypothesis(Box::new(input.clone()), formula));
            id
        }))
    }

    fn add_lemma(
        &mut self,
        lemma: &AnnotatedFormula,
        prove: impl FnOnce(&mut Self, &Term) -> Attempt<String>,
    ) -> Attempt<()> {
        let mut signature =
            self.problem.typed().map_err(|it| Obstacle(it.to_string()))?.signature.closed();
        let statement =
            plain(&signature.admit(lemma).ok().flatten().ok_or("a lemma is ill typed")?);
        let proof = prove(self, &statement)?;
        let id = self.body.prove(&statement, &proof);
        self.lemmas.insert(lemma.name.clone(), id);
        Ok(())
    }

    fn induct(
        &mut self,
        statement: &Term,
        induction: &Induction,
        cases: &[Word],
    ) -> Attempt<String> {
        let (mut rest, mut locals) = (statement.clone(), Vec::new());
        while let (Shape::Bind(_, hint, type_, _), true) =
            (rest.shape().clone(), locals.len() <= induction.parameters)
        {
            locals.push(self.body.scope.local(&hint, &type_));
            rest = rest.opened(&(&locals[locals.len() - 1]).into());
        }
        let (parameters, variable) = locals.split_at(induction.parameters);
        let motive = self.body.scope.argument(&rest.bound(Binder::Lambda, variable));
        let arguments: String =
            parameters.iter().map(|it| format!(" {}", super::printing::name_of(it))).collect();
        let case = |name: &Word| {
            Some(format!(" ({}{arguments})", self.body.scope.mention(*self.lemmas.get(name)?)))
        };
        let cases: Vec<_> = cases
            .iter()
            .map(case)
            .collect::<Option<_>>()
            .ok_or("it cites a case that is not known")?;
        let term = match self.problem.theories().ok().and_then(|it| it.datatype(&induction.type_)) {
            Some(datatype) => format!("{} {motive}{}", self.principle(datatype), cases.concat()),
            None => format!("refute.Int.induction {motive}{}{}{}", cases[1], cases[2], cases[0]),
        };
        Ok(if parameters.is_empty() { term } else { format!("fun{arguments} => {term}") })
    }

    fn principle(&mut self, datatype: &Datatype) -> String {
        let scope = &mut self.body.scope;
        let id = *self.principles.entry(datatype.type_.clone()).or_insert_with(|| {
            let (principle, name) = (
                principle(scope, datatype),
                scope.identifiers.take(&format!("induction on {}", datatype.name.as_str())),
            );
            scope.declare(name, Kind::Hypothesis, |scope| scope.show(&principle))
        });
        self.meanings.insert(id, Parameter::Principle(datatype.type_.clone()));
        scope.mention(id)
    }
}

/// With its cases in the form that the checker's rule has them.
fn principle(scope: &mut Scope, datatype: &Datatype) -> Term {
    let mut local = |name: &str, type_: &Type| scope.local(&Hint(Word::new(name)), type_);
    let (property, value) = (
        local("P", &Type::function(datatype.type_.clone(), Type::boolean())),
        local("X", &datatype.type_),
    );
    let holds = |value: Term| Term::from(&property).applied(value);
    let implies = |premise, conclusion| Term::connective(Primitive::Implies, [premise, conclusion]);
    let mut principle = holds((&value).into()).bound(FORALL, &[value]);
    for constructor in datatype.constructors.iter().rev() {
        let fields: Vec<Local> = constructor.fields.iter().map(|it| local("Y", it)).collect();
        let built = fields
            .iter()
            .fold(Term::from(Shape::Symbol(constructor.symbol.clone())), |term, it| {
                term.applied(it.into())
            });
        let hypotheses: Vec<_> = fields
            .iter()
            .filter(|it| it.type_ == datatype.type_)
            .map(|it| holds(it.into()))
            .collect();
        let case = if hypotheses.is_empty() {
            holds(built)
        } else {
            implies(Term::junction(Primitive::And, hypotheses), holds(built))
        };
        principle = implies(case.bound(FORALL, &fields), principle);
    }
    principle.bound(FORALL, &[property])
}
