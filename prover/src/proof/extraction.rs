//! From the derivation's records to a TSTP proof, one inference per line.

use refute_parser::{
    self as syntax, AnnotatedFormula, Binder, GeneralTerm, Language, Problem, Role, Word,
};
use rustc_hash::FxHashMap;

use super::{Derivation, Rewrite, Rule, Step, to_syntax, with_declarations};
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
    let mut proof = Proof {
        language: to_syntax::formula_language(terms),
        terms,
        first_number,
        lines: Vec::new(),
        line_of: FxHashMap::default(),
        conditions: FxHashMap::default(),
    };
    for id in derivation.ancestors(root) {
        let parents = |ids: &[StepId]| ids.iter().map(|id| proof.line_of[id]).collect::<Vec<_>>();
        let line = match &derivation[id] {
            Step::Input(position) => proof.leaf(&problem.formulas()[*position]),
            Step::NegatedConjecture(conjectures) => proof.negate(&parents(conjectures)),
            Step::Definition(symbol, formula) => {
                proof.define(*symbol, to_syntax::formula(proof.terms, formula))
            }
            Step::AnswerDefinition(symbol) => {
                let question = problem.question().expect("only a question has answers");
                proof.define(*symbol, question.definition(&to_syntax::symbol(proof.terms, *symbol)))
            }
            Step::Formula { rule, parents: ids, formula } => proof.infer(
                *rule,
                &parents(ids),
                proof.language,
                to_syntax::formula(proof.terms, formula),
            ),
            Step::Clause { rule, parents: ids, literals } => {
                proof.infer_clause(*rule, &parents(ids), literals)
            }
            Step::Skolemisation { parent, skolem_terms } => match &derivation[*parent] {
                Step::Formula { formula, .. } => {
                    proof.skolemise(proof.line_of[parent], formula, skolem_terms)
                }
                _ => unreachable!("only a recorded formula is Skolemised"),
            },
            Step::Rewriting { parent, literals, rewrites } => {
                proof.rewrite(proof.line_of[parent], literals, rewrites)
            }
            Step::Component { definition, name, literals } => {
                let condition = vec![derivation.literal(name.negated())];
                proof.infer_conditional(
                    Rule::Distribute,
                    &parents(&[*definition]),
                    literals,
                    condition,
                )
            }
            Step::Propositional { rule, parents: ids, clause } => {
                let literals: Vec<_> =
                    clause.iter().map(|&literal| derivation.literal(literal)).collect();
                proof.infer_conditional(*rule, &parents(ids), &literals, Vec::new())
            }
        };
        proof.line_of.insert(id, line);
    }
    with_declarations(&proof.terms.signature, proof.lines, first_number)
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

fn apply<const N: usize>(functor: &str, arguments: [GeneralTerm; N]) -> GeneralTerm {
    GeneralTerm::Application(Word::new(functor), arguments.into())
}

fn atom(word: Word) -> GeneralTerm {
    GeneralTerm::Application(word, Vec::new())
}

impl Proof<'_> {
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
        let details =
            std::iter::once(apply("status", [apply(status, [])])).chain(details).collect();
        let parents = parents.iter().map(|&parent| atom(self.name(parent))).collect();
        apply(
            "inference",
            [apply(rule, []), GeneralTerm::List(details), GeneralTerm::List(parents)],
        )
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

    fn leaf(&mut self, input: &AnnotatedFormula) -> Line {
        let path = input.file.as_ref().map_or("unknown".into(), |path| path.to_string_lossy());
        let source = apply("file", [atom(Word::quoted(&path)), atom(input.name.clone())]);
        self.add(input.language, input.role, input.formula.clone(), source)
    }

    fn negate(&mut self, conjectures: &[Line]) -> Line {
        let closed = |line: &Line| universal_closure(&self.lines[*line]);
        let (parent, goal) = match conjectures {
            [only] => (*only, closed(only)),
            _ => {
                let goal = syntax::Formula::And(conjectures.iter().map(closed).collect());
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

    fn new_symbols(&self, kind: &str, symbol: Symbol) -> GeneralTerm {
        apply(
            "new_symbols",
            [apply(kind, []), GeneralTerm::List(vec![atom(to_syntax::symbol(self.terms, symbol))])],
        )
    }

    fn define(&mut self, symbol: Symbol, formula: syntax::Formula) -> Line {
        let details = GeneralTerm::List(vec![self.new_symbols("definition", symbol)]);
        let source =
            apply("introduced", [apply("definition", []), details, GeneralTerm::List(Vec::new())]);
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
                    && rule == Rule::NegationNormalForm =>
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
            formula = instantiate_existential(self.terms, &formula, variable, skolem_term);
            let symbol = self.terms.symbol(skolem_term);
            let as_variable = |term: &Term| {
                term.as_variable().map(|number| GeneralTerm::Variable(to_syntax::variable(number)))
            };
            let arguments =
                self.terms.arguments(skolem_term).iter().filter_map(as_variable).collect();
            let witness =
                GeneralTerm::Application(to_syntax::symbol(self.terms, symbol), arguments);
            let choice =
                apply("skolemize", [GeneralTerm::Variable(to_syntax::variable(variable)), witness]);
            let source = self.inference(
                "skolemize",
                "esa",
                vec![self.new_symbols("skolem", symbol), choice],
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

fn instantiate_existential(
    terms: &mut TermBank,
    formula: &Formula,
    variable: Variable,
    value: Term,
) -> Formula {
    match formula {
        Formula::Literal(literal) => Formula::Literal(literal.with_atom(terms.replace(
            literal.atom(),
            Term::variable(variable),
            value,
        ))),
        Formula::Quantified(Quantifier::Exists, bound, body) if *bound == variable => {
            instantiate_existential(terms, body, variable, value)
        }
        _ => formula.map_parts(|part| instantiate_existential(terms, part, variable, value)),
    }
}

fn universal_closure(input: &AnnotatedFormula) -> syntax::Formula {
    let (formula, mut binders) = (input.formula.clone(), Vec::<Binder>::new());
    let bound = match &formula {
        syntax::Formula::Quantified(_, bound, _) => &bound[..],
        _ => &[],
    };
    if input.language.is_clausal() {
        formula.for_each_term(&mut |term| match term {
            syntax::Term::Variable(name)
                if binders.iter().chain(bound).all(|old| old.name != *name) =>
            {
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
