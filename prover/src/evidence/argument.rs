//! Joins the refutations of lemmas and of the goal into one proof, whose steps and new symbols all have names of their own.

use refute_parser::theory::LEMMAS;
use refute_parser::{
    AnnotatedFormula, Expression, Formula, GeneralTerm, Problem, Role, Word, build,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Refutation;
use super::annotation::{apply, assumption, atom, inference, number};

pub struct Argument {
    steps: Vec<AnnotatedFormula>,
    /// The names of the problem's sorts and symbols.
    own: FxHashSet<Word>,
    /// Those, and the new ones so far.
    taken: FxHashSet<Word>,
    /// The step for each lemma, by the name that later refutations have for it.
    lemmas: FxHashMap<Word, Word>,
}

type Renaming = FxHashMap<Word, Word>;

impl Argument {
    pub fn new(problem: &Problem) -> Self {
        let declarations = problem.formulas().iter().filter(|it| it.role == Role::Type);
        let own: FxHashSet<_> =
            declarations.filter_map(|it| it.expression().declared_name()).collect();
        Self { steps: Vec::new(), taken: own.clone(), own, lemmas: FxHashMap::default() }
    }

    fn new_lemma(&mut self, cited_as: Word) -> Word {
        let name = Word::new(&format!("lemma{}", self.lemmas.len() + 1));
        self.lemmas.insert(cited_as, name.clone());
        name
    }

    pub fn add_lemma(&mut self, cited_as: Word, claim: Expression, proof: &Refutation) {
        let name = self.new_lemma(cited_as);
        self.add_claim(name, claim, proof);
    }

    pub fn add_induction<'a>(
        &mut self,
        cited_as: Word,
        lemma: Expression,
        parameters: usize,
        cases: impl Iterator<Item = (Expression, &'a Refutation)>,
    ) {
        let (name, mut parents) = (self.new_lemma(cited_as), Vec::new());
        for ((claim, proof), number) in cases.zip(1..) {
            parents.push(Word::new(&format!("{name}_case{number}")));
            self.add_claim(parents[number - 1].clone(), claim, proof);
        }
        let source =
            inference("induction", "thm", vec![apply("parameters", [number(parameters)])], parents);
        self.steps.push(build::statement(name, Role::Lemma, lemma).with_source(source));
    }

    fn add_claim(&mut self, name: Word, claim: Expression, proof: &Refutation) {
        self.add_section(proof, &name);
        let source =
            inference("refutation", "thm", Vec::new(), self.steps.last().map(|it| it.name.clone()));
        self.steps.push(build::statement(name, Role::Lemma, claim).with_source(source));
    }

    pub fn finish(mut self, proof: &Refutation) -> Refutation {
        self.add_section(proof, &Word::new("goal"));
        Refutation::new(self.steps)
    }

    fn add_section(&mut self, proof: &Refutation, claim: &Word) {
        let (mut symbols, mut steps) = (Renaming::default(), Renaming::default());
        for (step, number) in proof.steps().iter().zip(self.steps.len() + 1..) {
            let stem = if step.role == Role::Type { "type" } else { "s" };
            steps.insert(step.name.clone(), Word::new(&format!("{stem}{number}")));
            if let Some(old) = (step.role == Role::Type)
                .then(|| step.expression().declared_name())
                .flatten()
                .filter(|it| !self.own.contains(it))
            {
                let stem = old.as_str().trim_end_matches(|it: char| it.is_ascii_digit());
                let mut names = (self.taken.len() - self.own.len() + 1..)
                    .map(|it| Word::new(&format!("{stem}{it}")));
                symbols.insert(
                    old.clone(),
                    names.find(|it| self.taken.insert(it.clone())).expect("numbers have no end"),
                );
            }
        }
        for step in proof.steps() {
            let mut new = step.clone();
            new.name = steps[&step.name].clone();
            new.formula = match (&step.formula, renamed(step.formula.clone().into(), &symbols)) {
                (Formula::Extended(_), expression) => Formula::Extended(Box::new(expression)),
                (_, expression) => Formula::narrowest(expression),
            };
            new.source = step
                .source
                .as_ref()
                .map(|it| self.source(it, step.role, claim, [&symbols, &steps]));
            self.steps.push(new);
        }
    }

    fn source(
        &self,
        source: &GeneralTerm,
        role: Role,
        claim: &Word,
        [symbols, steps]: [&Renaming; 2],
    ) -> GeneralTerm {
        let GeneralTerm::Application(kind, parts) = source else { return source.clone() };
        match (kind.as_str(), &parts[..]) {
            ("file", [GeneralTerm::Application(file, _), GeneralTerm::Application(name, _)])
                if file.as_str() == LEMMAS =>
            {
                match role {
                    Role::Conjecture => assumption("claim", vec![atom(claim.clone())]),
                    _ => inference("lemma", "thm", Vec::new(), self.lemmas.get(name).cloned()),
                }
            }
            ("file", _) => source.clone(),
            (_, [rule, details, parents]) => apply(
                kind.as_str(),
                [rule.clone(), renamed_in(details, symbols), renamed_in(parents, steps)],
            ),
            _ => source.clone(),
        }
    }
}

fn renamed(expression: Expression, names: &Renaming) -> Expression {
    let all = |parts: Vec<Expression>| parts.into_iter().map(|it| renamed(it, names)).collect();
    let one = |part: Box<Expression>| Box::new(renamed(*part, names));
    match expression {
        Expression::Symbol(name) => Expression::Symbol(names.get(&name).cloned().unwrap_or(name)),
        Expression::Call(head, parts) => Expression::Call(one(head), all(parts)),
        Expression::Application(head, parts) => Expression::Application(one(head), all(parts)),
        Expression::Not(body) => Expression::Not(one(body)),
        Expression::Infix(sign, parts) => Expression::Infix(sign, all(parts)),
        Expression::Binding(sign, variables, body) => {
            Expression::Binding(sign, variables, one(body))
        }
        Expression::Tuple(parts) => Expression::Tuple(all(parts)),
        other => other,
    }
}

fn renamed_in(term: &GeneralTerm, names: &Renaming) -> GeneralTerm {
    let all = |parts: &[GeneralTerm]| parts.iter().map(|it| renamed_in(it, names)).collect();
    match term {
        GeneralTerm::Application(name, parts) => {
            GeneralTerm::Application(names.get(name).unwrap_or(name).clone(), all(parts))
        }
        GeneralTerm::List(parts) => GeneralTerm::List(all(parts)),
        other => other.clone(),
    }
}
