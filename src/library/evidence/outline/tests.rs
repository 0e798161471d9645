//! An outline is faithful if the prover can derive each line from the lines that it cites.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use refute_parser::{Defined, Expression, Infix, Language, Reader, Role, Word, with_deep_stack};

use super::statement::{Detail, Kind, Reason, Statement};
use super::terms::{
    Binder, EXISTS, FORALL, IMPLIES, bind, call, head, junction, map, mentions, negation, parts,
};
use super::vocabulary::Vocabulary;
use crate::{Format, Problem, Prover, Solution, Status};

const WORK: u64 = 20_000_000;

struct Judge<'a> {
    problem: &'a Problem,
    statements: Vec<Statement>,
    vocabulary: Vocabulary,
    language: Language,
}

impl<'a> Judge<'a> {
    fn new(problem: &'a Problem, solution: &Solution) -> Self {
        let proof = solution.proof().expect("there is no proof").steps();
        let (statements, vocabulary) = super::statements(&solution.problem, proof);
        let has =
            |test: fn(Language) -> bool| problem.formulas().iter().any(|it| test(it.language));
        let language = match (has(|it| it == Language::Thf), has(Language::is_typed)) {
            (true, _) => Language::Thf,
            (_, true) => Language::Tff,
            _ => Language::Fof,
        };
        Self { problem, statements, vocabulary, language }
    }

    /// The faults, each with the problem that the prover did not solve.
    fn faults(&mut self) -> Vec<String> {
        let (mut faults, mut open_cases, mut scopes) =
            (Vec::new(), Vec::new(), Vec::<Vec<usize>>::new());
        let mut declarations: String = self
            .problem
            .formulas()
            .iter()
            .filter(|it| it.role == Role::Type)
            .map(|it| format!("{it}\n"))
            .collect();
        for (name, type_) in self.vocabulary.new_symbols() {
            declarations += &self.spell(
                "type",
                &Expression::Infix(Infix::Typing, vec![Expression::Symbol(name), type_]),
            );
        }
        let mut unintroduced: HashSet<_> = self.statements.iter().flat_map(introduced).collect();
        for (position, statement) in self.statements.iter().enumerate() {
            open_cases.truncate(statement.depth);
            let cited = &statement.reason.cited;
            let is_visible = |&it: &usize| open_cases.starts_with(&scopes[it]);
            if !matches!(statement.kind, Kind::Cases) && !cited.iter().all(is_visible) {
                faults.push(format!("{position} cites a line of another case"));
            }
            introduced(statement).iter().for_each(|it| _ = unintroduced.remove(it));
            if mentions(&statement.formula, |it| unintroduced.contains(it)) {
                faults.push(format!("{position} has a symbol that is introduced later"));
            }
            open_cases.extend(matches!(statement.kind, Kind::Case).then_some(position));
            scopes.push(open_cases.clone());
            for (premises, claim) in self.obligations(position) {
                let premises: String =
                    premises.iter().map(|it| self.spell(self.role_of(it), it)).collect();
                let text = format!("{declarations}{premises}{}", self.spell("conjecture", &claim));
                let status =
                    Problem::parse(&text).and_then(|it| prover().prove(&it)).map(|it| it.status());
                if !matches!(status, Ok(Status::Theorem)) {
                    faults.push(format!("{position}: {status:?}\n{text}"));
                }
            }
        }
        let last = self.statements.last().unwrap();
        if last.depth > 0
            || !matches!(last.kind, Kind::Goal(_) | Kind::Contradiction | Kind::Cases)
                && last.formula != truth(false)
        {
            faults.push("it does not end with the goal or a contradiction".to_owned());
        }
        faults
    }

    fn obligations(&self, position: usize) -> Vec<(Vec<Expression>, Expression)> {
        let Statement { kind, formula, reason, detail, .. } = &self.statements[position];
        let cited = |reason: &Reason| {
            reason.cited.iter().map(|&it| self.statements[it].formula.clone()).collect::<Vec<_>>()
        };
        let inputs = |is_wanted: &dyn Fn(&Word, Role) -> bool| {
            let wanted = self.problem.formulas().iter().filter(|it| is_wanted(&it.name, it.role));
            junction(Infix::And, wanted.map(|it| it.expression()))
        };
        let goal = || inputs(&|_, role| role.is_conjecture());
        // To derive a large formula from itself may be hard.
        let alike = |given: Expression, claim: Expression| {
            let is_same = flattened(&given) == flattened(&claim);
            (!is_same).then_some((vec![given], claim))
        };
        let mut all = Vec::new();
        match (kind, detail) {
            (Kind::Axiom(name, role), _) => {
                all.extend(alike(inputs(&|it, its| (it, its) == (name, *role)), formula.clone()))
            }
            (Kind::Denial(_), _) => all.extend(alike(negation(goal()), formula.clone())),
            (Kind::Definition(_) | Kind::Case, _) => {}
            (Kind::Witness(witnesses), _) => {
                all.push((cited(reason), self.existential(formula, witnesses)))
            }
            (Kind::Cases, _) => {
                let is_own_case = |&it: &usize| {
                    matches!(self.statements[it].kind, Kind::Case)
                        && self.statements[it].depth == self.statements[position].depth
                };
                let cases: Vec<_> = reason.cited.iter().copied().filter(is_own_case).collect();
                for end in cases[1..].iter().chain([&position]) {
                    let last = &self.statements[end - 1];
                    all.extend(alike(last.formula.clone(), truth(false)));
                    assert_eq!(last.depth, self.statements[position].depth + 1);
                }
                let assumptions = cases.iter().map(|&it| self.statements[it].formula.clone());
                all.push((
                    cited(&self.statements[cases[0]].reason),
                    junction(Infix::Or, assumptions),
                ));
            }
            (_, Some(Detail::Chain(links))) => {
                assert!(links.iter().all(|it| it.1.cited.len() <= 1));
                all.extend(links.iter().map(|(link, reason)| (cited(reason), link.clone())));
                let sides = |it: &Expression| {
                    parts(super::literal::clause_of(it).1.first().map(|it| &it.atom).unwrap())
                        .to_vec()
                };
                let mut term = sides(formula)[0].clone();
                for (link, _) in links {
                    assert_eq!(
                        std::mem::replace(&mut term, sides(link)[1].clone()),
                        sides(link)[0]
                    );
                }
                assert_eq!(term, sides(formula)[1]);
            }
            (_, Some(Detail::Sum(summands, total))) => {
                for (_, comparison, reason) in summands {
                    all.push((
                        reason.as_ref().map_or(vec![negation(formula.clone())], cited),
                        comparison.clone(),
                    ));
                }
                let comparisons = junction(Infix::And, summands.iter().map(|it| it.1.clone()));
                all.push((Vec::new(), Expression::Infix(IMPLIES, vec![comparisons, truth(false)])));
                all.push((Vec::new(), negation(total.clone())));
            }
            _ => all.push((cited(reason), formula.clone())),
        }
        if matches!(kind, Kind::Goal(_)) {
            all.extend(alike(formula.clone(), goal()));
        }
        all
    }

    /// The formula with a variable for each witness, which is bound as soon as its arguments are.
    fn existential(&self, formula: &Expression, witnesses: &[Expression]) -> Expression {
        let types = self.vocabulary.new_symbols();
        let binder = |witness: &Expression| {
            let mut type_ = types
                .iter()
                .find(|it| Expression::Symbol(it.0.clone()) == *head(witness))
                .map(|it| it.1.clone());
            let mut left = parts(witness).len();
            while let (Some(Expression::Infix(Infix::Arrow, sides)), 1..) = (&type_, left) {
                left -= if let Expression::Infix(Infix::Product, all) = &sides[0] {
                    all.len()
                } else {
                    1
                };
                type_ = sides.last().cloned();
            }
            (variable_for(witness), type_.map(|it| Existential(witnesses).replace(&it)))
        };
        let mut waiting: Vec<_> = witnesses.iter().map(|it| (it, binder(it))).collect();
        waiting.sort_by_key(|it| it.1.1 != Some(Expression::Defined(Defined::Kind)));
        Existential(witnesses).bind(formula, &waiting, &[])
    }

    /// The prover unfolds only what is called a definition.
    fn role_of(&self, premise: &Expression) -> &'static str {
        let is_defined = |it: &Statement| {
            matches!(it.kind, Kind::Axiom(_, Role::Definition)) && it.formula == *premise
        };
        if self.statements.iter().any(is_defined) { "definition" } else { "axiom" }
    }

    fn spell(&self, role: &str, formula: &Expression) -> String {
        let formula =
            if self.language == Language::Thf { curried(formula) } else { formula.clone() };
        format!("{}(line, {role}, {formula}).\n", self.language)
    }
}

struct Existential<'a>(&'a [Expression]);

impl Existential<'_> {
    fn bind(
        &self,
        formula: &Expression,
        waiting: &[(&Expression, Binder)],
        scope: &[Word],
    ) -> Expression {
        let here = waiting.iter().filter(|it| {
            mentions(formula, |name| Expression::Symbol(name.clone()) == *head(it.0))
                || parts(it.0).is_empty() && scope.is_empty()
        });
        let is_in_scope =
            |it: &Expression| matches!(it, Expression::Variable(name) if scope.contains(name));
        let (ready, later): (Vec<_>, Vec<_>) =
            here.cloned().partition(|it| parts(it.0).iter().all(is_in_scope));
        let body = match formula {
            _ if later.is_empty() => self.replace(formula),
            Expression::Binding(FORALL, binders, body) => {
                // The variables that most witnesses depend on come first.
                let mut binders = binders.clone();
                let users = |name: &Word| {
                    later
                        .iter()
                        .filter(|it| parts(it.0).contains(&Expression::Variable(name.clone())))
                        .count()
                };
                binders.sort_by_key(|it| users(&it.0));
                let first = binders.pop().unwrap();
                let scope = [scope, std::slice::from_ref(&first.0)].concat();
                let first = (first.0, first.1.map(|it| self.replace(&it)));
                bind(
                    FORALL,
                    vec![first],
                    self.bind(&bind(FORALL, binders, (**body).clone()), &later, &scope),
                )
            }
            _ => map(formula, &mut |part| self.bind(part, &later, scope)),
        };
        bind(EXISTS, ready.into_iter().map(|it| it.1).collect(), body)
    }

    fn replace(&self, expression: &Expression) -> Expression {
        match self.0.iter().find(|it| head(it) == head(expression)) {
            Some(witness) => {
                let (own, more) = parts(expression).split_at(parts(witness).len());
                assert_eq!(own, parts(witness), "a witness has other arguments elsewhere");
                call(
                    Expression::Variable(variable_for(witness)),
                    more.iter().map(|it| self.replace(it)).collect(),
                )
            }
            None => map(expression, &mut |part| self.replace(part)),
        }
    }
}

fn variable_for(witness: &Expression) -> Word {
    Word::new(&format!("Witness_{}", head(witness)))
}

fn introduced(statement: &Statement) -> Vec<Word> {
    let name = |it| if let Expression::Symbol(name) = head(it) { Some(name.clone()) } else { None };
    match &statement.kind {
        Kind::Definition(symbol) => vec![symbol.clone()],
        Kind::Witness(witnesses) => witnesses.iter().filter_map(name).collect(),
        _ => Vec::new(),
    }
}

fn truth(value: bool) -> Expression {
    Expression::Defined(Defined::Truth(value))
}

fn flattened(expression: &Expression) -> Expression {
    map(expression, &mut flattened)
}

fn curried(expression: &Expression) -> Expression {
    match map(expression, &mut curried) {
        Expression::Call(head, arguments)
            if !matches!(*head, Expression::Defined(Defined::Let | Defined::Conditional)) =>
        {
            Expression::Application(head, arguments)
        }
        other => other,
    }
}

fn prover() -> Prover {
    Prover::new().with_work_limit(WORK).with_time_limit(None)
}

/// How many lines the outline has, and how many the full text.
fn judged(name: &str, problem: &Problem, prover: &Prover) -> Option<(usize, usize, Vec<String>)> {
    let solution = prover.prove(problem).unwrap();
    solution.proof()?;
    let [outline, text] =
        [Format::Outline, Format::Text].map(|it| solution.evidence().unwrap().render(it));
    let faults = with_deep_stack(|| Judge::new(problem, &solution).faults());
    let faults = faults.into_iter().map(|it| format!("{name}, statement {it}")).collect();
    Some((outline.lines().count(), text.lines().count(), faults))
}

fn files(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    entries
        .map(|it| it.unwrap().path())
        .filter(|it| it.extension().is_some_and(|it| it == "p"))
        .collect()
}

#[test]
fn the_outlines_of_the_examples_are_faithful_and_short() {
    let mut shares = Vec::new();
    for path in files("problems") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let Some((outline, text, faults)) = judged(name, &Problem::read(&path).unwrap(), &prover())
        else {
            continue;
        };
        assert!(faults.is_empty(), "{}", faults.join("\n"));
        assert!(name != "who_killed_agatha" || outline <= 20);
        shares.push(100 * outline / text);
    }
    shares.sort_unstable();
    assert!(shares.len() > 50 && shares[shares.len() / 2] < 40, "{shares:?}");
}

#[test]
fn so_are_those_of_other_strategies_and_languages() {
    let mut count = 0;
    let strategies = ["default", "ground", "e-matching", "backward"]
        .map(|it| prover().with_strategy(it.parse().unwrap()).with_work_limit(WORK / 100));
    for path in [files("problems"), files("fuzz/problems"), files("web/examples")].concat() {
        let problem = Problem::read(&path).unwrap();
        for prover in strategies.iter().filter(|it| it.prove(&problem).is_ok()) {
            let Some((_, _, faults)) = judged(&path.to_string_lossy(), &problem, prover) else {
                continue;
            };
            assert!(faults.is_empty(), "{}", faults.join("\n"));
            count += 1;
        }
    }
    assert!(count > 100, "{count}");
}

#[test]
fn the_judge_finds_a_missing_citation_and_a_witness_that_depends_on_too_little() {
    let problem =
        Problem::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("problems/who_killed_agatha.p"))
            .unwrap();
    let solution = prover().prove(&problem).unwrap();
    let mut judge = Judge::new(&problem, &solution);
    let line = judge.statements.iter_mut().find(|it| matches!(it.kind, Kind::Consequence)).unwrap();
    line.reason.cited.pop();
    assert_eq!(judge.faults().len(), 1);

    fn constant(term: &Expression) -> Expression {
        if *head(term) == Expression::Symbol(Word::new("y")) {
            head(term).clone()
        } else {
            map(term, &mut constant)
        }
    }
    let mut judge = Judge::new(&problem, &solution);
    for statement in &mut judge.statements {
        statement.formula = constant(&statement.formula);
        if let Kind::Witness(witnesses) = &mut statement.kind {
            *witnesses = witnesses.iter().map(constant).collect();
        }
    }
    assert_eq!(judge.faults().len(), 1);
}

/// Each line of the file that `REFUTE_OUTLINES` names has the folder for includes, a tab, and a problem.
#[test]
#[ignore = "needs a list of problems"]
fn so_are_those_of_a_corpus() {
    let (mut proofs, mut lines, mut all) = (0, 0, Vec::new());
    for row in fs::read_to_string(env::var("REFUTE_OUTLINES").unwrap()).unwrap().lines() {
        let (folder, path) = row.split_once('\t').unwrap();
        let problem = Problem::read_with(path, &Reader::new().include_dir(folder)).unwrap();
        if let Some((outline, _, faults)) =
            judged(path, &problem, &prover().with_work_limit(WORK / 4))
        {
            (proofs, lines) = (proofs + 1, lines + outline);
            faults.iter().for_each(|it| println!("{it}"));
            all.extend(faults);
        }
    }
    println!("{proofs} proofs, {lines} lines, {} faults", all.len());
    assert!(all.is_empty());
}
