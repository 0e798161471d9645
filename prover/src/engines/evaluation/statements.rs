//! The values of a successful run, as a [model by evaluation](refute_parser::program::Model).

use std::collections::BTreeMap;

use refute_parser::exact::{Claim, Claims, division_of};
use refute_parser::program::{BOOLEAN, EVALUATION_VERSION, SortId, SortKind, SymbolId, SymbolKind};
use refute_parser::theory::spell;
use refute_parser::{AnnotatedFormula, Defined, Expression, Problem, Role, Word, build};
use rustc_hash::FxHashSet;

use super::run::{Halt, Outcome, Row, Run};
use super::value::{Form, Value};
use crate::evidence::annotation::{number, remark};
use crate::evidence::{Counterexample, spelling, to_syntax};

struct Writer<'w, 'r, 'u, 'c> {
    run: &'w mut Run<'r, 'u, 'c>,
    /// Those of each uninterpreted sort.
    elements: BTreeMap<SortId, Vec<Word>>,
    statements: Vec<AnnotatedFormula>,
}

/// `failing` is the denial that is true.
pub fn write(problem: &Problem, run: &mut Run, failing: Option<&Claim>) -> Outcome<Counterexample> {
    let (reading, typed) = (run.reading, problem.typed().map_err(|_| Halt::OutOfWork)?);
    let mut names = Claims::new(problem.formulas(), typed, &|_| false);
    let mut writer = Writer { run, elements: BTreeMap::new(), statements: Vec::new() };
    let format = build::statement(Word::new("format"), Role::Interpretation, build::truth(true));
    writer
        .statements
        .push(format.with_source(remark("evaluation", vec![number(EVALUATION_VERSION)])));
    writer.statements.extend(problem.formulas().iter().filter(|it| it.role == Role::Type).cloned());
    let mut carriers = Vec::new();
    for (id, sort) in reading
        .vocabulary
        .sorts
        .iter()
        .enumerate()
        .filter(|it| it.1.kind == SortKind::Uninterpreted)
    {
        let stem = if let Expression::Symbol(name) = spell(&sort.type_) {
            name
        } else {
            Word::new("individual")
        };
        let elements: Vec<_> = (1..=writer.run.unknowns.bound)
            .map(|it| names.new_name(&format!("{}_{it}", stem.as_str())))
            .collect();
        carriers.push((spell(&sort.type_), writer.domain(id, elements)));
    }
    let (mut definitions, mut witnesses) = (Vec::new(), Vec::new());
    let is_free = |id: SymbolId| {
        let symbol = &reading.vocabulary.symbols[id];
        symbol.kind == SymbolKind::Function
            && reading.definitions.of(id).is_empty()
            && division_of(&symbol.source).is_none()
    };
    for (id, symbol) in reading.vocabulary.symbols.iter().enumerate().filter(|it| is_free(it.0)) {
        let (name, is_witness) =
            (&symbol.source.name, !typed.signature.has_name(&symbol.source.name));
        if is_witness {
            writer.declare(name, symbol.result);
        }
        let sides = writer.function(id)?;
        match is_witness {
            true => witnesses.push((name, sides[1].clone())),
            false => definitions.push((name.clone(), sides, symbol.result == BOOLEAN)),
        }
    }
    let mut written = FxHashSet::default();
    for (id, row) in
        std::mem::take(&mut writer.run.open_calls).into_iter().filter(|it| !is_free(it.0))
    {
        let (sides, symbol) = (writer.cell(id, &row)?, &reading.vocabulary.symbols[id]);
        if written.insert(sides[0].clone()) {
            writer.equate(&[], sides.clone(), symbol.result);
            let name = division_of(&symbol.source)
                .map_or(symbol.source.name.clone(), |it| Word::new(&it.to_string()));
            definitions.push((name, sides, symbol.result == BOOLEAN));
        }
    }
    // The goal of a script is an assertion, whose witnesses are as worth showing.
    let is_goal = |it: &&Claim| {
        problem.formulas()[it.position].role == Role::NegatedConjecture && !it.witnesses.is_empty()
    };
    let failure =
        failing.or_else(|| reading.claims.iter().map(|it| &it.0).find(is_goal)).map(|claim| {
            let value = |name: &Word| Some(witnesses.iter().find(|it| it.0 == name)?.1.clone());
            let values = claim
                .witnesses
                .iter()
                .filter_map(|it| Some((it.variable.clone(), value(&it.symbol.name)?)));
            (problem.formulas()[claim.position].name.clone(), values.collect())
        });
    Ok(Counterexample::by_evaluation(writer.statements, carriers, definitions, failure))
}

impl Writer<'_, '_, '_, '_> {
    fn label(&self, kind: &str) -> Word {
        Word::new(&format!("{kind}{}", self.statements.len()))
    }

    fn sort(&self, sort: SortId) -> Expression {
        spell(&self.run.reading.vocabulary.sorts[sort].type_)
    }

    fn declare(&mut self, name: &Word, sort: SortId) {
        self.statements.push(build::declaration(
            self.label("declaration"),
            name,
            Vec::new(),
            self.sort(sort),
        ));
    }

    fn domain(&mut self, sort: SortId, names: Vec<Word>) -> Vec<Expression> {
        names.iter().for_each(|it| self.declare(it, sort));
        let (elements, variable): (Vec<_>, _) =
            (names.iter().cloned().map(Expression::Symbol).collect(), spelling::variable(0));
        let cases = build::any(
            elements
                .iter()
                .map(|it| build::equal(false, Expression::Variable(variable.clone()), it.clone())),
        );
        let differ = (elements.len() > 1)
            .then(|| build::call(Expression::Defined(Defined::Distinct), elements.clone()));
        let formula = build::all(
            [build::forall(&[(variable, self.sort(sort))], cases)].into_iter().chain(differ),
        );
        self.statements.push(build::statement(self.label("domain"), Role::Interpretation, formula));
        self.elements.insert(sort, names);
        elements
    }

    fn equate(&mut self, variables: &[build::Typed], [left, right]: [Expression; 2], sort: SortId) {
        let formula = build::forall(variables, build::equal(sort == BOOLEAN, left, right));
        self.statements.push(build::statement(self.label("value"), Role::Interpretation, formula));
    }

    /// States a function for all its arguments, and gives the two sides.
    fn function(&mut self, id: SymbolId) -> Outcome<[Expression; 2]> {
        let symbol = &self.run.reading.vocabulary.symbols[id];
        let table = self.run.unknowns.function(id, self.run.circuit)?;
        let (rows, usual) = self.run.rows(&Form::Unknown(table).into())?;
        let variables: Vec<_> = symbol
            .arguments
            .iter()
            .enumerate()
            .map(|(level, &it)| (spelling::variable(level), self.sort(it)))
            .collect();
        let mut body = self.value(&usual, symbol.result)?;
        for (keys, value) in rows.iter().rev() {
            let keys = self
                .values(keys, &symbol.arguments)?
                .into_iter()
                .zip(build::variables(&variables))
                .zip(&symbol.arguments);
            let is_met = build::all(
                keys.map(|((key, variable), &sort)| build::equal(sort == BOOLEAN, variable, key)),
            );
            let value = self.value(value, symbol.result)?;
            if value != body {
                body = build::conditional([is_met, value, body]);
            }
        }
        let sides = [build::apply(&symbol.source.name, build::variables(&variables)), body];
        self.equate(&variables, sides.clone(), symbol.result);
        Ok(sides)
    }

    fn cell(&mut self, id: SymbolId, (keys, value): &Row) -> Outcome<[Expression; 2]> {
        let symbol = &self.run.reading.vocabulary.symbols[id];
        let mut arguments = self.values(keys, &symbol.arguments)?;
        let call = match division_of(&symbol.source) {
            Some(operation) => {
                arguments.push(self.value(&Value::constant(0.into()), symbol.arguments[0])?);
                build::operate(operation, arguments)
            }
            None => build::apply(&symbol.source.name, arguments),
        };
        Ok([call, self.value(value, symbol.result)?])
    }

    fn values(&mut self, values: &[Value], sorts: &[SortId]) -> Outcome<Vec<Expression>> {
        values.iter().zip(sorts).map(|(value, &sort)| self.value(value, sort)).collect()
    }

    fn value(&mut self, value: &Value, sort: SortId) -> Outcome<Expression> {
        self.run.circuit.spend(4)?;
        let vocabulary = &self.run.reading.vocabulary;
        Ok(match vocabulary.sorts[sort].kind {
            SortKind::Boolean => build::truth(value.is_true()),
            SortKind::Number => to_syntax::numeral(
                vocabulary.sorts[sort].type_.as_sort().ok_or(Halt::OutOfWork)?,
                &value.number(),
            )
            .into(),
            SortKind::Uninterpreted => {
                let element = self.elements[&sort]
                    .iter()
                    .zip(0_i64..)
                    .find(|it| value.number() == it.1.into());
                Expression::Symbol(element.ok_or(Halt::OutOfWork)?.0.clone())
            }
            SortKind::Datatype(_) => {
                let (constructor, fields, _) = self.run.open(value)?;
                let symbol = &vocabulary.symbols[constructor];
                build::apply(&symbol.source.name, self.values(&fields, &symbol.arguments)?)
            }
            SortKind::Array(index, element) => {
                let name = |kind| {
                    vocabulary.member(sort, kind).ok_or(Halt::Beyond(
                        "a sort of arrays has no symbol for its constant arrays",
                    ))
                };
                let (rows, usual) = self.run.rows(value)?;
                let mut array =
                    build::apply(name(SymbolKind::ConstantArray)?, [self.value(&usual, element)?]);
                for (keys, value) in rows.iter().rev() {
                    array = build::apply(
                        name(SymbolKind::Store)?,
                        [array, self.value(&keys[0], index)?, self.value(value, element)?],
                    );
                }
                array
            }
        })
    }
}
