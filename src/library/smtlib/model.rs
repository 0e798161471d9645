//! The responses to `get-model` and `get-value`. Both come from the statements that the checker has accepted, read as rules.

use std::collections::HashSet;

use refute_parser::program::{
    Definitions, Evaluator, Head, Model, SortId, SortKind, SymbolId, Term, Value, ValueId,
    Vocabulary,
};
use refute_parser::smtlib::Printer;
use refute_parser::{AnnotatedFormula, Formula, Problem, Role, with_deep_stack};

use super::writing::Writer;
use crate::library::solution::Solution;

const NO_MODEL: &str =
    "the assertions are satisfiable, but what shows that is no model that can be written out";

/// The work for one response.
const MOST_WORK: usize = 200_000_000;

/// The statements of a model that gives every symbol a value, with each domain as one formula.
fn statements(solution: &Solution) -> Option<Vec<AnnotatedFormula>> {
    let total = solution.counterexample().filter(|it| it.is_total()).map(|it| it.statements());
    let mut all: Vec<AnnotatedFormula> = Vec::new();
    for statement in total.or(solution.model().map(|it| it.interpretation()))? {
        match (statement.role, &statement.formula, all.last_mut()) {
            (Role::Interpretation, Formula::Distinct(_), Some(domain)) => {
                domain.formula =
                    Formula::And(vec![domain.formula.clone(), statement.formula.clone()]);
            }
            (Role::Interpretation | Role::Type, ..) => all.push(statement.clone()),
            _ => {}
        }
    }
    Some(all)
}

/// Reads the model, and runs `respond` on it. The last `count` formulas of the problem are equations of terms with themselves.
fn with_model(
    solution: &Solution,
    (problem, count): (&Problem, usize),
    printer: &Printer,
    respond: impl FnOnce(&Writer, &Definitions, &mut Evaluator, &[Term]) -> Option<String>,
) -> Result<String, &'static str> {
    with_deep_stack(|| {
        let mut model =
            Model::read(problem, &statements(solution).ok_or(NO_MODEL)?).map_err(|_| NO_MODEL)?;
        let (typed, start) =
            (problem.typed().map_err(|_| NO_MODEL)?, problem.formulas().len() - count);
        let equations =
            typed.formulas[start..].iter().map(|it| model.vocabulary.translate(&it.as_ref()?.body));
        let equations: Vec<_> =
            equations.collect::<Option<_>>().ok_or("a term is too large to evaluate")?;
        let mut work = 0;
        let mut spend = |more: usize| {
            work += more;
            work < MOST_WORK
        };
        let assertions = Problem::new(problem.formulas()[..start].to_vec());
        let (vocabulary, definitions) =
            model.into_rules(&assertions, &mut spend).map_err(|_| NO_MODEL)?;
        let heights = vocabulary.heights();
        let mut oracle = |evaluator: &mut Evaluator, function: SymbolId, _: &[ValueId]| {
            simplest(evaluator, &heights, evaluator.vocabulary.symbols[function].result)
        };
        let mut evaluator =
            Evaluator::new(&vocabulary, &definitions, Some(&mut oracle), &mut spend);
        let writer = Writer { vocabulary: &vocabulary, printer, own: &typed.signature };
        respond(&writer, &definitions, &mut evaluator, &equations)
            .ok_or("the model gives no value that can be computed")
    })
}

/// What a function gives where the model needs no particular value.
fn simplest(evaluator: &mut Evaluator, heights: &[usize], sort: SortId) -> Option<ValueId> {
    let vocabulary = evaluator.vocabulary;
    let value = match &vocabulary.sorts[sort].kind {
        SortKind::Boolean => Value::Truth(false),
        SortKind::Number => Value::Number(0.into()),
        SortKind::Datatype(all) => {
            let constructor =
                all.iter().copied().min_by_key(|&it| vocabulary.height(it, heights))?;
            let fields = vocabulary.symbols[constructor]
                .arguments
                .iter()
                .map(|&it| simplest(evaluator, heights, it));
            Value::Built(constructor, fields.collect::<Option<_>>()?)
        }
        SortKind::Array(_, element) => {
            Value::Array(simplest(evaluator, heights, *element)?, Default::default())
        }
        SortKind::Uninterpreted => return None,
    };
    Some(evaluator.intern(value))
}

/// `problem` ends with an equation for each of the terms, which have these texts.
pub fn values(
    solution: &Solution,
    problem: &Problem,
    texts: &[String],
    printer: &Printer,
) -> Result<String, &'static str> {
    with_model(solution, (problem, texts.len()), printer, |writer, _, evaluator, equations| {
        let pair = |(text, equation): (&String, &Term)| {
            let Term::Apply(Head::Equal(sort), sides) = equation else { return None };
            let value = evaluator.evaluate(&sides[0], &mut Vec::new()).ok()?;
            Some(format!("({text} {})", writer.value(evaluator, value, *sort)?))
        };
        Some(format!(
            "({})",
            texts.iter().zip(equations).map(pair).collect::<Option<Vec<_>>>()?.join("\n ")
        ))
    })
}

pub fn model(solution: &Solution, printer: &Printer) -> Result<String, &'static str> {
    let free: HashSet<_> = printer.free_symbols().collect();
    with_model(solution, (&solution.problem, 0), printer, |writer, definitions, evaluator, _| {
        let vocabulary: &Vocabulary = writer.vocabulary;
        let (heights, mut text) = (vocabulary.heights(), String::from("(\n") + &writer.domains());
        for (id, symbol) in
            vocabulary.symbols.iter().enumerate().filter(|it| free.contains(&it.1.source.name))
        {
            let (rules, count) = (definitions.of(id), symbol.arguments.len());
            let usual = match count {
                0 => evaluator.apply(Head::Symbol(id), Vec::new()).ok()?,
                _ => simplest(evaluator, &heights, symbol.result)?,
            };
            let body = writer.by_cases(
                if count == 0 { &[] } else { rules },
                count,
                writer.value(evaluator, usual, symbol.result)?,
            )?;
            let parameters: Vec<_> = symbol
                .arguments
                .iter()
                .enumerate()
                .map(|(level, &it)| format!("(x!{level} {})", writer.sort(it)))
                .collect();
            let calls_itself = |term: &Term| {
                term.any(&mut |it| matches!(it, Term::Apply(Head::Symbol(own), _) if *own == id))
            };
            let is_recursive = count > 0
                && rules.iter().any(|it| it.conditions.iter().chain([&it.value]).any(calls_itself));
            let (command, name) = (
                if is_recursive { "define-fun-rec" } else { "define-fun" },
                printer.symbol(&symbol.source.name),
            );
            text += &format!(
                "  ({command} {name} ({}) {} {body})\n",
                parameters.join(" "),
                writer.sort(symbol.result)
            );
        }
        Some(text + ")")
    })
}
