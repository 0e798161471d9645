//! From the derivation's records to a TSTP proof, one inference per line.

use refute_parser::{
    self as syntax, AnnotatedFormula, Binder, GeneralTerm, Language, Problem, Role, Word,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::annotation::{
    apply, assumption, definition, describe_symbol, file, fraction, inference, new_symbols, remark,
};
use super::witnesses::{are_too_many_for_a_step_each, instantiate_existentials, shift_quantifiers};
use super::{Derivation, Omission, Rewrite, Rule, Step, to_syntax, with_declarations};
use crate::logic::arithmetic::Rational;
use crate::logic::{Formula, Literal, Quantifier, StepId, Symbol, Term, TermBank, Variable};

/// The proof of `root`, parents first, with its steps numbered from `first_number`. It may leave
/// scratch terms behind.
pub fn extract(
    problem: &Problem,
    derivation: &Derivation,
    terms: &mut TermBank,
    root: StepId,
    first_number: usize,
) -> Vec<AnnotatedFormula> {
    let mut proof = Proof::new(terms, first_number);
    for id in derivation.ancestors(vec![root]) {
        let line = proof.spell(problem, derivation, id);
        proof.line_of.insert(id, line);
    }
    with_declarations(&proof.terms.signature, proof.lines, first_number)
}

/// The steps of preprocessing that the certificate of a saturation needs, without declarations.
///
/// None is a clause or a conjecture, so that they cannot be taken for the set or deny it.
pub fn extract_preparation(
    problem: &Problem,
    derivation: &Derivation,
    terms: &mut TermBank,
) -> Vec<AnnotatedFormula> {
    let mut proof = Proof::new(terms, 1);
    for id in derivation.ancestors(derivation.preparation()) {
        let language = proof.language;
        let line = match &derivation[id] {
            Step::Input(position) => match &problem.formulas()[*position] {
                input if input.role.is_conjecture() => continue,
                input => proof.add(language, input.role, universal_closure(input), file(input)),
            },
            Step::NegatedConjecture(_) => {
                let conjectures = problem.formulas().iter().filter(|it| it.role.is_conjecture());
                let goal = to_syntax::conjunction(conjectures.map(universal_closure).collect());
                let source = assumption("negated_conjecture", Vec::new());
                proof.add(language, Role::NegatedConjecture, !goal, source)
            }
            Step::Skolemisation { parent, skolem_terms, .. } => proof.skolemise_all(
                proof.line_of[parent],
                skolemised(derivation, *parent),
                skolem_terms,
            ),
            _ => proof.spell(problem, derivation, id),
        };
        proof.line_of.insert(id, line);
    }
    proof.lines
}

fn skolemised(derivation: &Derivation, parent: StepId) -> &Formula {
    match &derivation[parent] {
        Step::Formula { formula, .. } => formula,
        _ => unreachable!("only a recorded formula is Skolemised"),
    }
}

/// A position in the proof.
type Line = usize;

struct Proof<'a> {
    terms: &'a mut TermBank,
    /// That of the steps that are not clauses.
    language: Language,
    first_number: usize,
    lines: Vec<AnnotatedFormula>,
    line_of: FxHashMap<StepId, Line>,
    /// The negated assumptions of the lines that have any.
    conditions: FxHashMap<Line, Vec<Literal>>,
}

impl<'a> Proof<'a> {
    fn new(terms: &'a mut TermBank, first_number: usize) -> Self {
        Self {
            language: to_syntax::formula_language(terms),
            terms,
            first_number,
            lines: Vec::new(),
            line_of: FxHashMap::default(),
            conditions: FxHashMap::default(),
        }
    }

    /// Adds the lines that one record stands for, and returns the last.
    fn spell(&mut self, problem: &Problem, derivation: &Derivation, id: StepId) -> Line {
        let parents = |ids: &[StepId]| ids.iter().map(|id| self.line_of[id]).collect::<Vec<_>>();
        match &derivation[id] {
            Step::Input(position) => {
                let input = &problem.formulas()[*position];
                self.add(input.language, input.role, input.formula.clone(), file(input))
            }
            Step::NegatedConjecture(conjectures) => self.negate(&parents(conjectures)),
            Step::Definition(symbol, formula) => {
                self.define(*symbol, to_syntax::formula(self.terms, formula))
            }
            Step::AnswerDefinition(symbol, constants) => {
                let question = problem.question().expect("only a question has answers");
                let definition = question.definition(&to_syntax::symbol(self.terms, *symbol));
                self.define(*symbol, question.instantiate(definition, constants))
            }
            Step::Hypothesis { parent, formula } => {
                let source =
                    self.inference(Rule::Conjunct.name(), "thm", Vec::new(), &parents(&[*parent]));
                self.add(self.language, Role::Hypothesis, (**formula).clone(), source)
            }
            Step::Formula { rule, parents: ids, formula } => {
                let formula = to_syntax::formula(self.terms, formula);
                self.infer(*rule, &parents(ids), self.language, formula)
            }
            Step::Clause { rule, parents: ids, literals } => {
                self.infer_clause(*rule, &parents(ids), literals)
            }
            Step::Skolemisation { parent, skolem_terms, is_partial } => {
                let (line, formula) = (self.line_of[parent], skolemised(derivation, *parent));
                if !is_partial
                    && are_too_many_for_a_step_each(self.terms, formula, skolem_terms.len())
                {
                    self.skolemise_all(line, formula, skolem_terms)
                } else {
                    self.skolemise(line, formula, skolem_terms)
                }
            }
            Step::Rewriting { parent, literals, rewrites } => {
                self.rewrite(self.line_of[parent], literals, rewrites)
            }
            Step::Component { definition, name, literals } => {
                let condition = vec![derivation.literal(name.negated())];
                self.infer_conditional(
                    Rule::Distribute,
                    &parents(&[*definition]),
                    literals,
                    condition,
                )
            }
            Step::Propositional { rule, parents: ids, clause } => {
                let literals: Vec<_> =
                    clause.iter().map(|&literal| derivation.literal(literal)).collect();
                self.infer_conditional(*rule, &parents(ids), &literals, Vec::new())
            }
            Step::Omission(symbol, omission) => self.omit(*symbol, *omission),
            Step::Farkas(multiples) => self.farkas(multiples),
        }
    }

    fn farkas(&mut self, multiples: &[(Literal, Rational)]) -> Line {
        let (terms, literals) = (&*self.terms, multiples.iter().map(|entry| entry.0));
        let multiplier = |(literal, multiplier): &(Literal, Rational)| {
            let is_turned = to_syntax::printed_sides(terms, *literal) != terms.sides(*literal);
            fraction(&if is_turned { -multiplier } else { multiplier.clone() })
        };
        let multipliers = GeneralTerm::List(multiples.iter().map(multiplier).collect());
        let source =
            self.inference("farkas", "thm", vec![apply("multipliers", [multipliers])], &[]);
        let clause = to_syntax::clause(terms, &literals.collect::<Vec<_>>());
        self.add(to_syntax::clause_language(terms), Role::Plain, clause, source)
    }

    fn omit(&mut self, symbol: Symbol, omission: Omission) -> Line {
        let (details, nothing) =
            (vec![describe_symbol(self.terms, symbol, None)], Formula::Constant(true));
        let (source, formula) = match omission {
            Omission::PurePredicate => (remark("pure_predicate", details), nothing),
            Omission::PredicateElimination => (remark("predicate_elimination", details), nothing),
            Omission::Unfolding(equation) => {
                (assumption("unfolding", details), Formula::closure(self.terms, equation))
            }
        };
        self.add(self.language, Role::Plain, to_syntax::formula(self.terms, &formula), source)
    }

    fn name(&self, line: Line) -> Word {
        Word::new(&format!("s{}", self.first_number + line))
    }

    fn inference(
        &self,
        rule: &str,
        status: &str,
        details: Vec<GeneralTerm>,
        parents: &[Line],
    ) -> GeneralTerm {
        inference(rule, status, details, parents.iter().map(|&parent| self.name(parent)))
    }

    fn add(
        &mut self,
        language: Language,
        role: Role,
        formula: syntax::Formula,
        source: GeneralTerm,
    ) -> Line {
        let line = self.lines.len();
        self.lines.push(
            AnnotatedFormula::new(language, self.name(line), role, formula).with_source(source),
        );
        line
    }

    fn negate(&mut self, conjectures: &[Line]) -> Line {
        let closed = |line: &Line| universal_closure(&self.lines[*line]);
        let (parent, goal) = match conjectures {
            // The TPTP's verifier wants a conjecture here, and takes no question for one.
            [only] if self.lines[*only].role == Role::Conjecture => (*only, closed(only)),
            _ => {
                let goal = to_syntax::conjunction(conjectures.iter().map(closed).collect());
                let source = self.inference("conjoin_conjectures", "thm", Vec::new(), conjectures);
                (self.add(self.language, Role::Conjecture, goal.clone(), source), goal)
            }
        };
        let source = self.inference("negate_conjecture", "cth", Vec::new(), &[parent]);
        self.add(
            self.language,
            Role::NegatedConjecture,
            syntax::Formula::Not(Box::new(goal)),
            source,
        )
    }

    fn skolem_symbols(&self, skolem_terms: &[(Variable, Term)]) -> GeneralTerm {
        let name = |&(_, term): &(_, Term)| to_syntax::symbol(self.terms, self.terms.symbol(term));
        new_symbols("skolem", skolem_terms.iter().map(name))
    }

    fn define(&mut self, symbol: Symbol, formula: syntax::Formula) -> Line {
        let source = definition(to_syntax::symbol(self.terms, symbol), None);
        self.add(self.language, Role::Definition, formula, source)
    }

    fn infer(
        &mut self,
        rule: Rule,
        parents: &[Line],
        language: Language,
        formula: syntax::Formula,
    ) -> Line {
        match *parents {
            [parent]
                if self.lines[parent].language == language
                    && self.lines[parent].formula == formula
                    && matches!(
                        rule,
                        Rule::NegationNormalForm | Rule::Renaming | Rule::Arithmetic
                    ) =>
            {
                parent
            }
            _ => self.add(
                language,
                Role::Plain,
                formula,
                self.inference(rule.name(), "thm", Vec::new(), parents),
            ),
        }
    }

    fn infer_clause(&mut self, rule: Rule, parents: &[Line], literals: &[Literal]) -> Line {
        let mut conditions: Vec<_> = parents
            .iter()
            .filter_map(|parent| self.conditions.get(parent))
            .flatten()
            .copied()
            .collect();
        conditions.sort_unstable();
        conditions.dedup();
        self.infer_conditional(rule, parents, literals, conditions)
    }

    fn infer_conditional(
        &mut self,
        rule: Rule,
        parents: &[Line],
        literals: &[Literal],
        conditions: Vec<Literal>,
    ) -> Line {
        let line = self.infer(
            rule,
            parents,
            to_syntax::clause_language(self.terms),
            to_syntax::clause(self.terms, &[literals, &conditions].concat()),
        );
        self.conditions.extend((!conditions.is_empty()).then_some((line, conditions)));
        line
    }

    fn skolemise(
        &mut self,
        mut line: Line,
        formula: &Formula,
        skolem_terms: &[(Variable, Term)],
    ) -> Line {
        let mut formula = formula.clone();
        for &(variable, skolem_term) in skolem_terms {
            let arguments = self.terms.arguments(skolem_term).iter();
            let arguments: Vec<_> = arguments.filter_map(|it| it.as_variable()).collect();
            if let Some(shifted) = shift_quantifiers(&formula, variable, &arguments) {
                let source = self.inference("shift_quantifiers", "thm", Vec::new(), &[line]);
                let spelled = to_syntax::formula(self.terms, &shifted);
                (formula, line) = (shifted, self.add(self.language, Role::Plain, spelled, source));
            }
            let witnesses = FxHashMap::from_iter([(variable, skolem_term)]);
            formula = instantiate_existentials(self.terms, &formula, &witnesses);
            let choice = self.choice(variable, skolem_term);
            let source = self.inference(
                "skolemize",
                "esa",
                vec![self.skolem_symbols(&[(variable, skolem_term)]), choice],
                &[line],
            );
            line = self.add(
                self.language,
                Role::Plain,
                to_syntax::formula(self.terms, &formula),
                source,
            );
        }
        line
    }

    /// All the witnesses in one step, since a step for each repeats the formula.
    fn skolemise_all(
        &mut self,
        line: Line,
        formula: &Formula,
        skolem_terms: &[(Variable, Term)],
    ) -> Line {
        let result =
            instantiate_existentials(self.terms, formula, &skolem_terms.iter().copied().collect());
        let choices = skolem_terms.iter().map(|&(variable, term)| self.choice(variable, term));
        let details = [self.skolem_symbols(skolem_terms)].into_iter().chain(choices).collect();
        let source = self.inference("skolemize_all", "esa", details, &[line]);
        self.add(self.language, Role::Plain, to_syntax::formula(self.terms, &result), source)
    }

    fn choice(&self, variable: Variable, skolem_term: Term) -> GeneralTerm {
        let spell = |variable| GeneralTerm::Variable(to_syntax::variable(variable));
        let arguments = self.terms.arguments(skolem_term).iter().filter_map(|it| it.as_variable());
        let name = to_syntax::symbol(self.terms, self.terms.symbol(skolem_term));
        apply(
            "skolemize",
            [spell(variable), GeneralTerm::Application(name, arguments.map(spell).collect())],
        )
    }

    /// All the rewrites as one step, if a step for each would repeat a large clause many times and
    /// each of them shrinks it.
    fn normalise(
        &mut self,
        line: Line,
        literals: &[Literal],
        rewrites: &[Rewrite],
    ) -> Option<Line> {
        const MOST_SYMBOLS: usize = 1 << 20;
        let terms = &mut *self.terms;
        let is_long = rewrites.len() * terms.clause_size(literals) as usize > MOST_SYMBOLS;
        (is_long
            && rewrites
                .iter()
                .all(|rewrite| terms.size(rewrite.redex) > terms.size(rewrite.contractum)))
        .then_some(())?;
        fn follow(terms: &mut TermBank, term: Term, steps: &FxHashMap<Term, Term>) -> Term {
            if term.is_variable() {
                return term;
            }
            let redex = terms.map_arguments(term, |terms, argument| follow(terms, argument, steps));
            steps.get(&redex).map_or(redex, |&contractum| follow(terms, contractum, steps))
        }
        let steps = rewrites.iter().map(|rewrite| (rewrite.redex, rewrite.contractum)).collect();
        let result: Vec<_> = literals
            .iter()
            .map(|literal| literal.with_atom(follow(terms, literal.atom(), &steps)))
            .collect();
        let mut parents: Vec<_> =
            rewrites.iter().map(|rewrite| self.line_of[&rewrite.equation]).collect();
        parents.sort_unstable();
        parents.dedup();
        parents.insert(0, line);
        Some(self.infer_clause(Rule::Normalise, &parents, &result))
    }

    fn rewrite(&mut self, mut line: Line, literals: &[Literal], rewrites: &[Rewrite]) -> Line {
        if let Some(line) = self.normalise(line, literals, rewrites) {
            return line;
        }
        let mut literals = literals.to_vec();
        // An equation may swap its sides as they change, so they are followed separately.
        let mut sides = literals.first().and_then(|&first| self.terms.sides(first));
        for &Rewrite { equation, redex, contractum, side } in rewrites {
            let before = literals.clone();
            if let (Some(side), Some(sides)) = (side, &mut sides) {
                let side = usize::from(side);
                sides[side] = self.terms.replace(sides[side], redex, contractum);
                literals[0] =
                    self.terms.equation(true, self.terms.equation_sort(literals[0]), *sides);
            } else {
                for literal in &mut literals {
                    *literal =
                        literal.with_atom(self.terms.replace(literal.atom(), redex, contractum));
                }
            }
            // An earlier rewrite may have replaced this occurrence along with its own.
            if literals != before {
                line = self.infer_clause(
                    Rule::Demodulation,
                    &[line, self.line_of[&equation]],
                    &literals,
                );
            }
        }
        line
    }
}

fn universal_closure(input: &AnnotatedFormula) -> syntax::Formula {
    let (formula, mut binders) = (input.formula.clone(), Vec::new());
    let bound = match &formula {
        syntax::Formula::Quantified(_, bound, _) => &bound[..],
        _ => &[],
    };
    if input.language.is_clausal() {
        let mut seen: FxHashSet<_> = bound.iter().map(|binder| &binder.name).collect();
        formula.for_each_term(&mut |term| match term {
            syntax::Term::Variable(name) if seen.insert(name) => {
                binders.push(Binder::new(name.clone()));
            }
            _ => {}
        });
    }
    if binders.is_empty() {
        formula
    } else {
        syntax::Formula::Quantified(Quantifier::Forall, binders, Box::new(formula))
    }
}
