//! A refutation of the encoded problem, as a proof in the problem's own language. It has the
//! declarations, then the steps of the lowering that it needs, and then the first-order inferences,
//! which stay valid when apply is read as application and *holds* is left out.

use refute_parser::{
    self as syntax, AnnotatedFormula, Defined, Expression, Formula, GeneralTerm, Infix, Language,
    Problem, Role, Sort, Word,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::encoding::{Head, Vocabulary};
use super::spelling::{Speller, variable};
use crate::evidence::annotation::{apply, definition, file, inference, new_symbols, number};
use crate::input::lowering::calculus::{Binding, Detail, Origin, StepId, Term, Terms};

/// Whether its proofs are in THF, and not in TFF.
pub fn is_curried(problem: &Problem) -> bool {
    problem.formulas().iter().any(|input| input.language == Language::Thf)
}

pub fn raise(
    problem: &Problem,
    refutation: &[AnnotatedFormula],
    steps: &[(Term, Origin)],
    vocabulary: &Vocabulary,
    terms: &Terms,
) -> Vec<AnnotatedFormula> {
    let is_curried = is_curried(problem);
    let mut proof = Proof {
        problem,
        vocabulary,
        speller: Speller::new(terms, is_curried),
        language: if is_curried { Language::Thf } else { Language::Tff },
        lines: Vec::new(),
        lowered: FxHashMap::default(),
        renaming: FxHashMap::default(),
        introduced: Vec::new(),
    };
    for step in ancestors(steps, refutation.iter().filter_map(cited_step).collect()) {
        let line = proof.lowering_step(steps[step].0, &steps[step].1);
        proof.lowered.insert(step, line);
    }
    refutation.iter().for_each(|step| proof.first_order_step(step));
    proof.finish()
}

/// The step of the lowering that a leaf stands for.
fn cited_step(leaf: &AnnotatedFormula) -> Option<StepId> {
    let GeneralTerm::Application(functor, arguments) = leaf.source.as_ref()? else { return None };
    match (functor.as_str(), &arguments[..]) {
        ("file", [_, GeneralTerm::Application(name, _)]) => name.as_str().parse().ok(),
        _ => None,
    }
}

fn ancestors(steps: &[(Term, Origin)], mut pending: Vec<StepId>) -> Vec<StepId> {
    let mut is_needed = vec![false; steps.len()];
    while let Some(step) = pending.pop() {
        if let (false, Origin::Inference { parents, .. }) =
            (std::mem::replace(&mut is_needed[step], true), &steps[step].1)
        {
            pending.extend(parents);
        }
    }
    (0..steps.len()).filter(|&step| is_needed[step]).collect()
}

struct Proof<'a> {
    problem: &'a Problem,
    vocabulary: &'a Vocabulary,
    speller: Speller<'a>,
    language: Language,
    lines: Vec<AnnotatedFormula>,
    /// The name of the line for each step of the lowering.
    lowered: FxHashMap<StepId, Word>,
    /// For the names of the first-order steps, and of the symbols that they introduce.
    renaming: FxHashMap<Word, Word>,
    /// The declarations of those symbols.
    introduced: Vec<Expression>,
}

impl Proof<'_> {
    fn add(
        &mut self,
        language: Language,
        role: Role,
        formula: Formula,
        source: GeneralTerm,
    ) -> Word {
        let name = Word::new(&format!("s{}", self.lines.len() + 1));
        self.lines
            .push(AnnotatedFormula::new(language, name.clone(), role, formula).with_source(source));
        name
    }

    fn derive(&mut self, role: Role, expression: Expression, source: GeneralTerm) -> Word {
        let formula = match expression {
            Expression::Defined(Defined::Truth(false)) => Formula::False,
            _ => Formula::Extended(Box::new(expression)),
        };
        self.add(self.language, role, formula, source)
    }

    fn leaf(&mut self, input: &AnnotatedFormula) -> Word {
        self.add(input.language, input.role, input.formula.clone(), file(input))
    }

    fn lowering_step(&mut self, formula: Term, origin: &Origin) -> Word {
        let (role, source) = match origin {
            Origin::Input(position) => return self.leaf(&self.problem.formulas()[*position]),
            Origin::NegatedConjecture => return self.negated_conjecture(),
            Origin::Abbreviation(symbol) => {
                let name = self.name(*symbol).expect("an abbreviation is a symbol");
                (Role::Definition, definition(name, Some(apply("abbreviation", []))))
            }
            Origin::Inference { rule, parents, details } => {
                let is_witness = rule.ends_with("witness");
                let status = if is_witness { "esa" } else { "thm" };
                let new = is_witness.then(|| {
                    new_symbols("skolem", details.iter().filter_map(|it| self.new_name(it)))
                });
                let details = new
                    .into_iter()
                    .chain(details.iter().filter_map(|it| self.detail(it)))
                    .collect();
                let parents = parents.iter().map(|parent| self.lowered[parent].clone());
                (Role::Plain, inference(rule, status, details, parents))
            }
        };
        let expression = self.speller.formula(formula);
        self.derive(role, expression, source)
    }

    fn name(&self, symbol: Term) -> Option<Word> {
        Some(self.speller.terms.as_symbol(symbol)?.name.clone())
    }

    fn new_name(&mut self, detail: &Detail) -> Option<Word> {
        match detail {
            Detail::Binding(binding) => self.name(binding.symbol),
            Detail::NewType(type_) => match self.speller.type_(*type_) {
                Expression::Symbol(name) => Some(name),
                _ => None,
            },
            Detail::Shared(..) => None,
        }
    }

    fn detail(&mut self, detail: &Detail) -> Option<GeneralTerm> {
        match detail {
            Detail::Binding(binding) => self.binding(binding),
            Detail::NewType(_) => None,
            Detail::Shared(position, indices) => {
                let indices = GeneralTerm::List(indices.iter().copied().map(number).collect());
                Some(apply("shared", [number(*position), indices]))
            }
        }
    }

    fn binding(
        &mut self,
        Binding { variable: own, symbol, arguments }: &Binding,
    ) -> Option<GeneralTerm> {
        // The formula need not mention it, and yet it must be declared.
        self.speller.term(*symbol);
        let spell = |(position, number): (usize, &Option<usize>)| {
            GeneralTerm::Variable(
                number.map_or_else(|| Word::new(&format!("Z{own}_{position}")), variable),
            )
        };
        let term = GeneralTerm::Application(
            self.name(*symbol)?,
            arguments.iter().enumerate().map(spell).collect(),
        );
        Some(apply("bind", [GeneralTerm::Variable(variable(*own)), term]))
    }

    fn negated_conjecture(&mut self) -> Word {
        let (problem, goal) = (self.problem, self.problem.goal());
        let conjectures: Vec<_> =
            problem.formulas().iter().filter(|it| it.role.is_conjecture()).collect();
        let leaves: Vec<_> = conjectures.iter().map(|input| self.leaf(input)).collect();
        let parent = match &conjectures[..] {
            [only] if only.role == Role::Conjecture => leaves[0].clone(),
            _ => self.derive(
                Role::Conjecture,
                goal.clone(),
                inference("conjoin_conjectures", "thm", Vec::new(), leaves),
            ),
        };
        let source = inference("negate_conjecture", "cth", Vec::new(), [parent]);
        self.derive(Role::NegatedConjecture, Expression::Not(Box::new(goal)), source)
    }

    fn first_order_step(&mut self, step: &AnnotatedFormula) {
        let line = match (cited_step(step), &step.source) {
            (Some(cited), _) => self.lowered[&cited].clone(),
            (None, Some(source)) => {
                let mut expression = step.formula.clone().into();
                self.decode(&mut expression);
                self.derive(step.role, expression, self.renamed(source))
            }
            (None, None) => return step.declaration().into_iter().for_each(|it| self.declare(it)),
        };
        self.renaming.insert(step.name.clone(), line);
    }

    fn is_taken(&self, name: &Word) -> bool {
        self.problem.typed().is_ok_and(|typed| typed.signature.has_name(name))
    }

    fn declare(&mut self, syntax::Declaration { name, meaning, .. }: &syntax::Declaration) {
        if !meaning.is_of_symbol() || self.vocabulary.heads.contains_key(name) {
            return;
        }
        let mut new = name.clone();
        while self.is_taken(&new) {
            new = Word::new(&format!("{}_", new.as_str()));
        }
        let mut sorts = meaning
            .arguments()
            .iter()
            .chain(meaning.value())
            .map(|it| self.sort(it))
            .collect::<Vec<_>>();
        sorts.extend(meaning.value().is_none().then_some(Expression::Defined(Defined::Boolean)));
        let range = sorts.remove(sorts.len() - 1);
        self.introduced.push(typing(new.clone(), self.speller.arrows(sorts, range)));
        self.renaming.insert(name.clone(), new);
    }

    fn sort(&mut self, sort: &Sort) -> Expression {
        self.vocabulary
            .sorts
            .get(sort)
            .map_or_else(|| sort.clone().into(), |&it| self.speller.type_(it))
    }

    fn renamed(&self, source: &GeneralTerm) -> GeneralTerm {
        let all = |parts: &[GeneralTerm]| parts.iter().map(|part| self.renamed(part)).collect();
        match source {
            GeneralTerm::Application(name, parts) => GeneralTerm::Application(
                self.renaming.get(name).unwrap_or(name).clone(),
                all(parts),
            ),
            GeneralTerm::List(parts) => GeneralTerm::List(all(parts)),
            _ => source.clone(),
        }
    }

    fn decode(&mut self, expression: &mut Expression) {
        let (head, mut arguments) = match expression {
            Expression::Symbol(_) => (expression.clone(), Vec::new()),
            Expression::Call(head, arguments) => ((**head).clone(), std::mem::take(arguments)),
            Expression::Not(body) => return self.decode(body),
            Expression::Infix(_, parts) => return parts.iter_mut().for_each(|it| self.decode(it)),
            Expression::Binding(_, variables, body) => {
                for range in variables.iter_mut().flat_map(|it| &mut it.1) {
                    if let Expression::Symbol(name) = range {
                        *range = self.sort(&Sort::Named(name.clone()));
                    }
                }
                return self.decode(body);
            }
            _ => return,
        };
        arguments.iter_mut().for_each(|it| self.decode(it));
        let head = match &head {
            Expression::Symbol(name) => match self.vocabulary.heads.get(name) {
                Some(&Head::Symbol(symbol)) => self.speller.term(symbol),
                Some(Head::Apply(_) | Head::Holds) => arguments.remove(0),
                None => Expression::Symbol(self.renaming.get(name).unwrap_or(name).clone()),
            },
            _ => head,
        };
        *expression = self.speller.apply(head, arguments);
    }

    fn finish(mut self) -> Vec<AnnotatedFormula> {
        let (terms, mut new) = (self.speller.terms, Vec::new());
        for symbol in self.speller.symbols.clone().into_iter().filter_map(|it| terms.as_symbol(it))
        {
            if !self.is_taken(&symbol.name) {
                new.push(typing(symbol.name.clone(), self.speller.type_(symbol.type_)));
            }
        }
        let types = self.speller.types.iter().filter(|name| !self.is_taken(name));
        let types = types.map(|name| typing(name.clone(), Expression::Defined(Defined::Kind)));
        let new: Vec<_> = types
            .chain(new)
            .chain(self.introduced.clone())
            .map(|it| Formula::Extended(Box::new(it)))
            .collect();
        let old =
            needed_declarations(self.problem, self.lines.iter().map(|it| &it.formula).chain(&new));
        let declarations = old.into_iter().chain(new.into_iter().map(|it| (self.language, it)));
        let declare = |((language, formula), number)| {
            AnnotatedFormula::new(language, Word::new(&format!("t{number}")), Role::Type, formula)
        };
        declarations.zip(1_usize..).map(declare).chain(self.lines).collect()
    }
}

fn typing(name: Word, meaning: Expression) -> Expression {
    Expression::Infix(Infix::Typing, vec![Expression::Symbol(name), meaning])
}

/// The problem's declarations of what the formulas mention, and of the types in those.
fn needed_declarations<'a>(
    problem: &Problem,
    formulas: impl Iterator<Item = &'a Formula>,
) -> Vec<(Language, Formula)> {
    let (mut names, mut needed) = (FxHashSet::default(), Vec::new());
    let mention = |expression: &Expression, names: &mut FxHashSet<Expression>| {
        expression.for_each(&mut |part| {
            if matches!(part, Expression::Symbol(_) | Expression::DistinctObject(_))
                && !names.contains(part)
            {
                names.insert(part.clone());
            }
        });
    };
    for formula in formulas {
        match formula {
            Formula::Extended(expression) => mention(expression, &mut names),
            _ => mention(&formula.clone().into(), &mut names),
        }
    }
    for input in problem.formulas().iter().rev().filter(|input| input.role == Role::Type) {
        let declaration = input.expression();
        if matches!(&declaration, Expression::Infix(_, sides) if names.contains(&sides[0])) {
            mention(&declaration, &mut names);
            needed.push((input.language, input.formula.clone()));
        }
    }
    needed.reverse();
    needed
}
