//! `refute --smtlib`: answers the commands of an SMT-LIB script one by one, from a file or a pipe.

use std::collections::HashMap;
use std::io;
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use refute::syntax::smtlib::{Request, Script, quote_string};
use refute::syntax::text::decode;
use refute::syntax::{Problem, Word};
use refute::{Format, Prover, Solution, smtlib};

use crate::cli::options::input::{self, Input};
use crate::cli::printing::dialect::Dialect;
use crate::cli::printing::output;
use crate::cli::printing::presentation::Presentation;
use crate::cli::printing::report::Report;
use crate::cli::printing::status::Status;
use crate::cli::supervision::conversation::{self, Check, Conversation};
use crate::cli::supervision::limits::Limits;

/// The options that can be set, each with its first value. Evidence is always kept, so those that ask for it change nothing.
const OPTIONS: [(&str, &str); 10] = [
    (":print-success", "false"),
    (":produce-models", "true"),
    (":produce-proofs", "true"),
    (":produce-unsat-cores", "true"),
    (":produce-unsat-assumptions", "true"),
    (":random-seed", "0"),
    (":reproducible-resource-limit", "0"),
    (":timeout", "0"),
    (":verbosity", "0"),
    (":diagnostic-output-channel", "\"stderr\""),
];

/// These can be set only to the value that they have.
const FIXED_OPTIONS: [(&str, &str); 5] = [
    (":global-declarations", "false"),
    (":interactive-mode", "false"),
    (":produce-assertions", "false"),
    (":produce-assignments", "false"),
    (":regular-output-channel", "\"stdout\""),
];

/// What a command gets: a response if it has one of its own, or the cause of an error.
type Response = Result<Option<String>, String>;

/// The latest `check-sat`, while the assertions are as they were then.
struct Latest {
    status: Status,
    check: Option<Check>,
    assumptions: Vec<(Word, String)>,
}

pub struct Dialogue<'a> {
    prover: Prover,
    limits: Limits,
    input: &'a Input,
    format: Option<Format>,
    speaks_szs: bool,
    script: Script,
    options: HashMap<String, String>,
    latest: Option<Latest>,
    /// What the exit code is to say: the first refusal, or else the status of the last check.
    ending: Status,
}

impl<'a> Dialogue<'a> {
    pub fn new(
        prover: Prover,
        limits: Limits,
        input: &'a Input,
        format: Option<Format>,
        speaks_szs: bool,
    ) -> Self {
        let script = Script::new(input.paths().first().map_or(Path::new("stdin"), |it| it));
        Self {
            prover,
            limits,
            input,
            format,
            speaks_szs,
            script,
            options: HashMap::new(),
            latest: None,
            ending: Status::Success,
        }
    }

    pub fn run(mut self) -> Result<ExitCode, Report> {
        let cannot_start = |error: io::Error| {
            Report::failure(Status::Error, format_args!("cannot start: {error}"))
        };
        let conversation = Conversation::start().map_err(cannot_start)?;
        let flow = match self.input.paths().first() {
            Some(path) => self.take(
                &conversation,
                input::read_bytes(Some(path)).map_err(|it| it.diagnostic.unwrap_or_default()),
            ),
            None => {
                let commands = conversation::commands().map_err(cannot_start)?;
                let unreadable = |error| format!("cannot read standard input: {error}");
                std::iter::from_fn(|| conversation.receive(&commands))
                    .try_for_each(|it| self.take(&conversation, it.map_err(unreadable)))
            }
        };
        let code = output::exit_code(
            conversation.interruption().unwrap_or(self.ending),
            flow.break_value().unwrap_or(Ok(())),
        );
        // The process ends sooner without freeing the last search.
        std::mem::forget(self);
        Ok(code)
    }

    /// Answers the whole commands in the bytes. It breaks, with how printing went, once the script has ended.
    fn take(
        &mut self,
        conversation: &Conversation,
        bytes: Result<Vec<u8>, String>,
    ) -> ControlFlow<io::Result<()>> {
        match bytes.and_then(|it| decode(&it).map(|it| self.script.append(&it))) {
            Ok(()) => {}
            Err(cause) => {
                let response = self.refuse(Status::InputError, cause);
                return Break(self.print(response));
            }
        }
        while let Some(request) = self.script.next_request() {
            let is_last = matches!(request, Ok(Request::Exit));
            let response = match request {
                Ok(request) => self.respond(conversation, request),
                Err(error) => {
                    let cause = error.to_string().lines().next().unwrap_or_default().to_owned();
                    self.refuse((&refute::Error::from(error)).into(), cause)
                }
            };
            let printed = self.print(response);
            if is_last || printed.is_err() || conversation.interruption().is_some() {
                return Break(printed);
            }
        }
        Continue(())
    }

    fn refuse(&mut self, status: Status, cause: String) -> Response {
        if !self.ending.is_refusal() {
            self.ending = status;
        }
        if !self.speaks_szs {
            return Err(cause);
        }
        output::print_error(&cause);
        Ok(Some(format!("% SZS status {status} for {}", self.input.name())))
    }

    fn print(&self, response: Response) -> io::Result<()> {
        match response {
            Ok(Some(text)) => output::print(&format!("{}\n", text.trim_end())),
            Ok(None) if self.option(":print-success") == Some("true") => output::print("success\n"),
            Ok(None) => Ok(()),
            Err(cause) => output::print(&format!("(error {})\n", quote_string(&cause))),
        }
    }

    fn option(&self, key: &str) -> Option<&str> {
        let first = || OPTIONS.iter().chain(&FIXED_OPTIONS).find(|it| it.0 == key).map(|it| it.1);
        self.options.get(key).map(String::as_str).or_else(first)
    }

    /// The value of a numeric option, if it has been set.
    fn number(&self, key: &str) -> Option<u64> {
        self.options.get(key)?.parse().ok()
    }

    fn respond(&mut self, conversation: &Conversation, request: Request) -> Response {
        let unsupported = || "unsupported".to_owned();
        Ok(Some(match request {
            Request::Done(has_changed) => {
                self.latest.take_if(|_| has_changed);
                return Ok(None);
            }
            Request::Exit => return Ok(None),
            Request::Reset => {
                let confirmation =
                    (self.option(":print-success") == Some("true")).then(|| "success".to_owned());
                (self.latest, self.options) = Default::default();
                return Ok(confirmation);
            }
            Request::SetOption(key, value) => return self.set_option(key, value),
            Request::GetOption(key) => self.option(&key).map_or_else(unsupported, str::to_owned),
            Request::GetInfo(key) => {
                self.information(&key)?.map_or_else(unsupported, |it| format!("({key} {it})"))
            }
            Request::Echo(text) => text,
            Request::Unsupported => unsupported(),
            Request::CheckSat(problem, assumptions) => {
                return self.check(conversation, problem, assumptions);
            }
            question => return self.show_evidence(conversation, question).map(Some),
        }))
    }

    fn set_option(&mut self, key: String, value: String) -> Response {
        let fits = match OPTIONS.iter().find(|it| it.0 == key).map(|it| it.1) {
            None => {
                return Ok((self.option(&key) != Some(&value)).then(|| "unsupported".to_owned()));
            }
            Some("true" | "false") => matches!(&*value, "true" | "false"),
            Some("0") => value.parse::<u64>().is_ok(),
            Some(_) => value.starts_with('"'),
        };
        fits.then_some(()).ok_or(format!("the option {key} cannot have this value"))?;
        self.options.insert(key, value);
        Ok(None)
    }

    fn information(&self, key: &str) -> Response {
        Ok(Some(match (key, self.latest.as_ref().map(|it| it.status)) {
            (":name", _) => quote_string("refute"),
            (":version", _) => quote_string(env!("CARGO_PKG_VERSION")),
            (":authors", _) => quote_string("the refute project"),
            (":error-behavior", _) => "continued-execution".to_owned(),
            (":assertion-stack-levels", _) => self.script.depth().to_string(),
            (":reason-unknown", None | Some(Status::Satisfiable | Status::Unsatisfiable)) => {
                return Err("the last response was not unknown".to_owned());
            }
            (":reason-unknown", Some(Status::Timeout)) => "timeout".to_owned(),
            (":reason-unknown", Some(Status::MemoryOut)) => "memout".to_owned(),
            (":reason-unknown", Some(_)) => "incomplete".to_owned(),
            _ => return Ok(None),
        }))
    }

    fn check(
        &mut self,
        conversation: &Conversation,
        assertions: Problem,
        assumptions: Vec<(Word, String)>,
    ) -> Response {
        self.latest = None;
        let prover =
            self.number(":random-seed").into_iter().fold(self.prover.clone(), Prover::with_seed);
        let prover = self
            .number(":reproducible-resource-limit")
            .filter(|&it| it > 0)
            .into_iter()
            .fold(prover, Prover::with_work_limit);
        let timeout = self.number(":timeout").map(Duration::from_millis);
        let mut check = conversation
            .begin(&prover, smtlib::problem(assertions), self.limits, timeout)
            .map_err(|it| format!("cannot start: {it}"))?;
        let status = match conversation.status(&mut check) {
            Ok(Status::Satisfiable) if self.script.has_lost_a_command() => Status::GaveUp,
            Ok(status) => status,
            Err(error) => {
                log::warn!("{error}");
                Status::GaveUp
            }
        };
        if !self.ending.is_refusal() {
            self.ending = status;
        }
        let is_decided = matches!(status, Status::Satisfiable | Status::Unsatisfiable);
        let response = match status {
            _ if self.speaks_szs => {
                let report = is_decided
                    .then(|| conversation.solution(&mut check))
                    .flatten()
                    .map(|it| self.presentation(it).report(it));
                format!(
                    "% SZS status {status} for {}\n{}",
                    self.input.name(),
                    report.map_or_else(String::new, |it| it.body)
                )
            }
            Status::Satisfiable => "sat".to_owned(),
            Status::Unsatisfiable => "unsat".to_owned(),
            _ => "unknown".to_owned(),
        };
        self.latest = Some(Latest { status, check: is_decided.then_some(check), assumptions });
        Ok(Some(response))
    }

    fn presentation<'s>(&self, solution: &'s Solution) -> Presentation<'s> {
        Presentation {
            inputs: solution.formulas(),
            name: self.input.name(),
            format: self.format,
            is_attached: false,
            dialect: Dialect::Own,
            has_plain_conjecture: false,
            rendered: HashMap::new(),
        }
    }

    fn show_evidence(
        &mut self,
        conversation: &Conversation,
        question: Request,
    ) -> Result<String, String> {
        let (wanted, word) = match question {
            Request::GetModel | Request::GetValue(..) => (Status::Satisfiable, "sat"),
            _ => (Status::Unsatisfiable, "unsat"),
        };
        let Some(Latest { check: Some(check), assumptions, .. }) =
            self.latest.as_mut().filter(|it| it.status == wanted)
        else {
            return Err(format!(
                "this needs a check-sat that has given {word}, with no change to the assertions since"
            ));
        };
        let (solution, printer) =
            (conversation.solution(check).ok_or("the evidence was lost")?, self.script.printer());
        Ok(match question {
            Request::GetModel => smtlib::model(solution, &printer)?,
            Request::GetValue(texts, problem) => {
                smtlib::values(solution, &problem, &texts, &printer)?
            }
            Request::GetUnsatCore => smtlib::named_core(solution, &printer),
            Request::GetUnsatAssumptions => {
                let core = smtlib::core(solution);
                format!(
                    "({})",
                    assumptions
                        .iter()
                        .filter(|it| core.contains(&&it.0))
                        .map(|it| &*it.1)
                        .collect::<Vec<_>>()
                        .join(" ")
                )
            }
            _ => quote_string(
                &solution
                    .evidence()
                    .map_or_else(String::new, |it| it.render(self.format.unwrap_or(Format::Tptp))),
            ),
        })
    }
}
