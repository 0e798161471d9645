//! The commands of a script. Those that declare and assert are carried out here, and the others are passed on.

use std::path::Path;
use std::sync::Arc;

use super::context::{Context, Function, HeadKind, Mark, Origin};
use super::emission::Emitter;
use super::printing::Printer;
use super::s_expression::{self, Form, Read, SExpression};
use super::term::{BOOLEAN, SortId};
use super::terms::Terms;
use crate::error::abbreviate;
use crate::{
    AnnotatedFormula, Binding, Error, ErrorKind, Expression, Problem, Quantifier, Role, Word,
    build, with_deep_stack,
};

/// What is left to do about a command.
pub enum Request {
    /// Nothing. The flag says whether the assertions or the declarations have changed.
    Done(bool),
    Unsupported,
    /// With the name of each assumption in the problem, and its text.
    CheckSat(Problem, Vec<(Word, String)>),
    /// With the text of each term, and a problem whose last formulas equate each with itself.
    GetValue(Vec<String>, Problem),
    GetModel,
    GetUnsatCore,
    GetUnsatAssumptions,
    GetProof,
    GetInfo(String),
    GetOption(String),
    SetOption(String, String),
    /// With its quotes.
    Echo(String),
    Reset,
    Exit,
}

/// Whether the file's name ends in `.smt2`, or in that and `.gz`.
pub fn is_named_as_script(path: &Path) -> bool {
    let name = path.as_os_str().as_encoded_bytes().to_ascii_lowercase();
    name.strip_suffix(b".gz").unwrap_or(&name).ends_with(b".smt2")
}

/// Whether the script asks for more than one status.
pub fn is_dialogue(text: &str) -> bool {
    let (mut position, mut has_asked) = (0, false);
    with_deep_stack(|| {
        while let Ok(Some(command)) = s_expression::read(text, &mut position) {
            match command.items().first().and_then(SExpression::word).unwrap_or_default() {
                "exit" => break,
                "check-sat" | "check-sat-assuming" if std::mem::replace(&mut has_asked, true) => {
                    return true;
                }
                "echo" | "get-value" | "get-model" | "get-unsat-core" | "get-unsat-assumptions" => {
                    return true;
                }
                _ => {}
            }
        }
        false
    })
}

/// What the script has asserted at its first `check-sat`, or else at its end.
pub fn first_problem(file: &Path, text: &str) -> Result<Problem, Error> {
    let mut script = Script::new(file);
    script.append(text);
    while let Some(request) = script.next_request() {
        match request? {
            Request::CheckSat(problem, _) => return Ok(problem),
            Request::Exit => break,
            _ => {}
        }
    }
    Ok(script.state.problem())
}

pub struct Script {
    file: Arc<Path>,
    /// All so far, for the places of errors.
    text: String,
    position: usize,
    state: State,
}

struct State {
    context: Context,
    start: Mark,
    /// The state at each `push`, and how many levels that has.
    levels: Vec<(Mark, usize)>,
    /// How many of those were open when a command was refused as not supported, unless one of them has been popped since.
    loss: Option<usize>,
}

impl Script {
    pub fn new(file: &Path) -> Self {
        let file: Arc<Path> = file.into();
        let context = Context::new(Arc::clone(&file));
        Self {
            file,
            text: String::new(),
            position: 0,
            state: State { start: context.mark(), context, levels: Vec::new(), loss: None },
        }
    }

    /// The text must not end inside a command, unless the script does.
    pub fn append(&mut self, text: &str) {
        self.text += text;
    }

    /// Reads the next command, if there is one. One that is refused has no effect.
    pub fn next_request(&mut self) -> Option<Result<Request, Error>> {
        let Self { file, text, position, state } = self;
        let mark = state.context.mark();
        let result = with_deep_stack(|| {
            let result = s_expression::read(text, position)
                .transpose()?
                .and_then(|command| state.execute(&command, text));
            if result.is_err() {
                state.context.restore(mark);
            }
            Some(result)
        });
        Some(result?.map_err(|fault| {
            if matches!(fault.kind(), ErrorKind::Inappropriate | ErrorKind::Input) {
                state.loss.get_or_insert(state.levels.len());
            }
            fault.locate(file, text)
        }))
    }

    /// Whether something legal may be missing from the assertions, so that a model of them shows nothing.
    pub fn has_lost_a_command(&self) -> bool {
        self.state.loss.is_some()
    }

    pub fn depth(&self) -> usize {
        self.state.levels.iter().map(|it| it.1).sum()
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer(&self.state.context)
    }
}

impl Drop for Script {
    fn drop(&mut self) {
        with_deep_stack(|| self.state.context.restore(self.state.start));
    }
}

impl State {
    fn execute(&mut self, command: &SExpression, text: &str) -> Read<Request> {
        let Some((name, parts)) =
            command.items().split_first().and_then(|it| Some((it.0.word()?, it.1)))
        else {
            return command.expected("a command in parentheses, such as `(assert …)`");
        };
        let source = |part: &SExpression| text[part.span.clone()].to_owned();
        Ok(match (name, parts) {
            ("check-sat", []) => Request::CheckSat(self.problem(), Vec::new()),
            ("check-sat-assuming", [assumptions]) => self.tentatively(|this| {
                let assume = |it| Ok((this.assert(it, "assumption", false)?, source(it)));
                let names = assumptions
                    .list("a list of assumptions")?
                    .iter()
                    .map(assume)
                    .collect::<Read<_>>()?;
                Ok(Request::CheckSat(this.problem(), names))
            })?,
            ("get-value", [terms]) => {
                self.tentatively(|this| this.get_value(terms.list("a list of terms")?, source))?
            }
            ("get-model", []) => Request::GetModel,
            ("get-unsat-core", []) => Request::GetUnsatCore,
            ("get-unsat-assumptions", []) => Request::GetUnsatAssumptions,
            ("get-proof", []) => Request::GetProof,
            ("get-assertions" | "get-assignment", []) => Request::Unsupported,
            ("get-info", [SExpression { form: Form::Keyword(key), .. }]) => {
                Request::GetInfo((*key).to_owned())
            }
            ("get-option", [SExpression { form: Form::Keyword(key), .. }]) => {
                Request::GetOption((*key).to_owned())
            }
            ("set-option", [SExpression { form: Form::Keyword(key), .. }, value]) => {
                Request::SetOption((*key).to_owned(), source(value))
            }
            ("set-info", [SExpression { form: Form::Keyword(_), .. }, ..]) => Request::Done(false),
            ("echo", [SExpression { form: Form::String(text), .. }]) => {
                Request::Echo((*text).to_owned())
            }
            ("exit", []) => Request::Exit,
            ("reset" | "reset-assertions", []) => {
                self.context.restore(self.start);
                (self.levels, self.loss) = Default::default();
                self.context.has_real_numerals &= name != "reset";
                if name == "reset" { Request::Reset } else { Request::Done(true) }
            }
            _ => self.change(name, parts, command).map(|()| Request::Done(true))?,
        })
    }

    fn change(&mut self, name: &str, parts: &[SExpression], command: &SExpression) -> Read<()> {
        let context = &mut self.context;
        match (name, parts) {
            ("assert" | "assert-not", [formula]) => {
                self.assert(formula, "assertion", name != "assert").map(drop)
            }
            ("set-logic", [logic]) => {
                let logic = logic.symbol()?;
                context.has_real_numerals =
                    ["LRA", "NRA", "RDL"].iter().any(|it| logic.ends_with(it));
                Ok(())
            }
            ("push", [] | [_]) => {
                let count = parts.first().map_or(Ok(1), SExpression::count)?;
                self.levels.extend((count > 0).then(|| (context.mark(), count)));
                Ok(())
            }
            ("pop", [] | [_]) => {
                self.pop(parts.first().map_or(Ok(1), SExpression::count)?, command)
            }
            ("declare-sort", [name, arity @ ..]) if arity.len() < 2 => context.declare_sort(
                name,
                arity.first().map_or(Ok(0), SExpression::count)?,
                HeadKind::Plain,
            ),
            ("define-sort", [name, parameters, meaning]) => {
                context.define_sort(name, parameters, meaning)
            }
            ("declare-const", [name, sort]) => context
                .sort(sort)
                .and_then(|it| context.declare_function(name, Vec::new(), it, true))
                .map(drop),
            ("declare-fun", [name, arguments, result]) => {
                let arguments = arguments
                    .list("a list of sorts")?
                    .iter()
                    .map(|it| context.sort(it))
                    .collect::<Read<Vec<SortId>>>()?;
                context
                    .sort(result)
                    .and_then(|it| context.declare_function(name, arguments, it, true))
                    .map(drop)
            }
            ("define-const", [name, sort, body]) => context.define_function(
                [
                    name,
                    &SExpression { span: name.span.clone(), form: Form::List(Vec::new()) },
                    sort,
                ],
                body,
            ),
            ("define-fun", [name, parameters, result, body]) => {
                context.define_function([name, parameters, result], body)
            }
            ("define-fun-rec", [name, parameters, result, body]) => {
                context.define_recursively(&[([name, parameters, result], body)])
            }
            ("define-funs-rec", [heads, bodies]) => {
                let pair = |(head, body)| {
                    Ok((
                        SExpression::tuple::<3>(head, "`(name parameters sort)`")?.each_ref(),
                        body,
                    ))
                };
                context.define_recursively(
                    &side_by_side(heads, bodies)?.map(pair).collect::<Read<Vec<_>>>()?,
                )
            }
            ("declare-datatype", [name, definition]) => {
                context.declare_datatypes(&[(name, None, definition)])
            }
            ("declare-datatypes", [heads, definitions]) => {
                let triple = |(head, definition)| {
                    let [name, arity] =
                        SExpression::tuple(head, "`(name arity)`, as in SMT-LIB 2.6")?;
                    Ok((name, Some(arity.count()?), definition))
                };
                context.declare_datatypes(
                    &side_by_side(heads, definitions)?.map(triple).collect::<Read<Vec<_>>>()?,
                )
            }
            _ if COMMANDS.split(' ').any(|it| it == name) => {
                command.fault(ErrorKind::Syntax, format!("`{name}` does not have its usual parts"))
            }
            _ => {
                // One that only asks leaves nothing out of the problem.
                let may_assert =
                    ["declare", "define", "assert"].iter().any(|it| name.starts_with(it));
                let kind = if may_assert { ErrorKind::Inappropriate } else { ErrorKind::Syntax };
                command.items()[0]
                    .fault(kind, format!("`{}` is not a command of SMT-LIB 2.6", abbreviate(name)))
            }
        }
    }

    fn pop(&mut self, mut count: usize, command: &SExpression) -> Read<()> {
        let mut depths =
            self.levels.iter().rev().scan(0, |sum, it| Some(*sum + it.1).inspect(|&it| *sum = it));
        if count > 0 && !depths.any(|it| it >= count) {
            return command.fault(ErrorKind::Semantic, "there are not so many levels to pop");
        }
        while let Some((mark, size)) = self.levels.pop_if(|_| count > 0) {
            self.context.restore(mark);
            self.loss.take_if(|it| *it > self.levels.len());
            self.levels.extend((size > count).then(|| (mark, size - count)));
            count = count.saturating_sub(size);
        }
        Ok(())
    }

    fn tentatively(&mut self, work: impl FnOnce(&mut Self) -> Read<Request>) -> Read<Request> {
        let mark = self.context.mark();
        let result = work(self);
        self.context.restore(mark);
        result
    }

    /// Gives the formula's name, which is its own if it has one.
    fn assert(&mut self, written: &SExpression, kind: &str, is_denied: bool) -> Read<Word> {
        let context = &mut self.context;
        let term = Terms::new(context).of_sort(written, BOOLEAN)?;
        let formula = Emitter::new(context, &term, written).emit(&term)?;
        let label = written
            .after("!")
            .and_then(|it| it.windows(2).find(|it| matches!(it[0].form, Form::Keyword(":named"))));
        let name = match label.and_then(|it| context.functions.get(it[1].symbol().ok()?)) {
            Some(Function::Label(word, _)) => word.clone(),
            _ => {
                context.new_word(&format!("{kind}_{}", context.formulas.len() + 1), Origin::Formula)
            }
        };
        context.add(
            build::statement(
                name.clone(),
                Role::Axiom,
                if is_denied { build::not(formula) } else { formula },
            ),
            None,
        );
        Ok(name)
    }

    fn get_value(
        &mut self,
        written: &[SExpression],
        source: impl Fn(&SExpression) -> String,
    ) -> Read<Request> {
        let context = &mut self.context;
        let terms: Vec<_> =
            written.iter().map(|it| Terms::new(context).term(it, None)).collect::<Read<_>>()?;
        for (term, place) in terms.iter().zip(written) {
            let value = Emitter::new(context, term, place).emit(term)?;
            context.state(
                "value",
                Role::Plain,
                build::equal(term.sort == BOOLEAN, value.clone(), value),
            );
        }
        Ok(Request::GetValue(
            written.iter().map(source).collect(),
            Problem::new(context.formulas.clone()),
        ))
    }

    /// A script has no conjecture, but the search does better with a goal. That is what denies a universal formula, or
    /// else what denies anything, or else the last assertion.
    fn problem(&self) -> Problem {
        let mut formulas = self.context.formulas.clone();
        let likeness: Vec<_> =
            formulas.iter().map(|it| (it.role == Role::Axiom).then(|| goal_likeness(it))).collect();
        let best = likeness.iter().flatten().max().copied();
        let goals =
            formulas.iter_mut().zip(likeness).rev().filter(|it| it.1.is_some() && it.1 == best);
        goals
            .take(if best == Some(0) { 1 } else { usize::MAX })
            .for_each(|it| it.0.role = Role::NegatedConjecture);
        Problem::new(formulas)
    }
}

const COMMANDS: &str = "assert check-sat check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort \
define-fun define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment get-info get-model get-option get-proof \
get-unsat-assumptions get-unsat-core get-value pop push reset reset-assertions set-info set-logic set-option";

fn goal_likeness(assertion: &AnnotatedFormula) -> u8 {
    let (is_denial, body) = match assertion.expression() {
        Expression::Not(body) => (true, *body),
        Expression::Infix(crate::Infix::NotEqual, _) => return 1,
        other => (false, other),
    };
    match body {
        Expression::Binding(Binding::Quantifier(Quantifier::Forall), ..) if is_denial => 2,
        Expression::Binding(Binding::Quantifier(Quantifier::Exists), ..) => 1,
        _ => u8::from(is_denial),
    }
}

fn side_by_side<'s, 'a>(
    heads: &'s SExpression<'a>,
    bodies: &'s SExpression<'a>,
) -> Read<impl Iterator<Item = (&'s SExpression<'a>, &'s SExpression<'a>)>> {
    let (names, definitions) =
        (heads.list("a list of declarations")?, bodies.list("a list of definitions")?);
    if names.len() != definitions.len() {
        return bodies.expected(&format!("{} definitions, one for each declaration", names.len()));
    }
    Ok(names.iter().zip(definitions))
}
