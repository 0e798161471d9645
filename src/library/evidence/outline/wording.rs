//! Statements in words. Some that belong together share a line and its number.

use refute_parser::{Expression, Role, Word};

use super::line::OutlineLine;
use super::notation::Notation;
use super::statement::{Detail, Kind, Reason, Statement};
use super::terms::{FORALL, parts};

const SUPPOSE: &str = "Suppose, for a contradiction, that";

struct Writer<'a> {
    statements: &'a [Statement],
    notation: &'a Notation,
    /// For each statement so far, the number of its line.
    numbers: Vec<usize>,
    lines: Vec<OutlineLine>,
}

pub fn lines(statements: &[Statement], notation: &Notation) -> Vec<OutlineLine> {
    let mut uses = vec![0; statements.len()];
    let shown = statements.iter().filter(|it| !matches!(it.kind, Kind::Cases));
    shown.flat_map(|it| &it.reason.cited).for_each(|&it| uses[it] += 1);
    let mut writer = Writer { statements, notation, numbers: Vec::new(), lines: Vec::new() };
    (0..statements.len()).for_each(|position| writer.write(position, &uses));
    writer.lines
}

fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|it| it.to_string()).collect::<Vec<_>>().join(", ")
}

impl Writer<'_> {
    fn write(&mut self, position: usize, uses: &[usize]) {
        let statement = &self.statements[position];
        let before = position.checked_sub(1).map(|it| &self.statements[it]);
        // The statement before, if it is there only for this one.
        let source = before.filter(|it| {
            uses[position - 1] == 1
                && statement.reason.cited.contains(&(position - 1))
                && it.detail.is_none()
        });
        let number = self.numbers.last().copied().unwrap_or(0);
        self.numbers.push(number);
        match (&statement.kind, source.map(|it| &it.kind)) {
            (Kind::Cases, _) => return,
            (Kind::Witness(witnesses), Some(Kind::Denial(names)))
                if statement.reason.cited.len() == 1 =>
            {
                let text = format!(
                    "{SUPPOSE} {} is false, and t{}",
                    goal(names),
                    self.taking(witnesses, statement)
                );
                self.lines.pop();
                self.push(Some(number), statement.depth, text, None);
            }
            (Kind::Contradiction, Some(Kind::Consequence)) if statement.detail.is_none() => {
                let mut others = statement.reason.clone();
                others.cited.retain(|&it| it != position - 1);
                let ending = match self.numbers_of(&others)[..] {
                    [] => "which is absurd".to_owned(),
                    ref numbers => format!("contrary to {}", listed(numbers)),
                };
                self.lines.last_mut().into_iter().for_each(|it| it.text += &format!(", {ending}"));
            }
            _ => {
                self.numbers[position] += 1;
                self.push(
                    Some(number + 1),
                    statement.depth,
                    self.text(statement),
                    self.justification(statement),
                );
                self.add_detail(statement);
            }
        }
        if matches!(statement.kind, Kind::Contradiction) && statement.detail.is_none() {
            self.join_short_case(position);
        }
    }

    /// A case whose contradiction takes one line has it on the same one.
    fn join_short_case(&mut self, position: usize) {
        let number = self.numbers[position];
        let Some(case) = self.numbers.iter().rposition(|&it| it < number) else { return };
        let (Kind::Case, [.., opening, only]) = (&self.statements[case].kind, &mut self.lines[..])
        else {
            return;
        };
        let mut cited: Vec<_> =
            self.statements[case + 1].reason.cited.iter().map(|&it| self.numbers[it]).collect();
        cited.retain(|&it| it < number - 1);
        cited.dedup();
        let arithmetic =
            self.statements[case + 1].reason.needs_arithmetic.then(|| "arithmetic".to_owned());
        let own = Some(listed(cited.iter().map(usize::to_string).chain(arithmetic)))
            .filter(|it| !it.is_empty());
        let text =
            only.text.replacen("Contradiction", "contradiction", usize::from(case + 1 == position));
        opening.text += &format!(" {text}");
        opening.reason =
            [opening.reason.take(), own].into_iter().flatten().reduce(|a, b| format!("{a}; {b}"));
        self.lines.pop();
        self.numbers[case + 1..].fill(number - 1);
    }

    fn push(&mut self, number: Option<usize>, depth: usize, text: String, reason: Option<String>) {
        self.lines.push(OutlineLine { number, depth, text, reason });
    }

    fn text(&self, statement: &Statement) -> String {
        let formula = || match statement.detail {
            Some(Detail::Chain(_)) => self.notation.show(unquantified(&statement.formula)),
            _ => self.notation.show(&statement.formula),
        };
        let claim = match &statement.kind {
            Kind::Axiom(_, Role::NegatedConjecture) | Kind::Denial(_) => {
                format!("{SUPPOSE} {}", formula())
            }
            Kind::Goal(_) => format!("Hence {}", formula()),
            Kind::Definition(symbol) => format!("Define {symbol} by {}", formula()),
            Kind::Witness(witnesses) => format!("T{}", self.taking(witnesses, statement)),
            Kind::Contradiction => "Contradiction".to_owned(),
            Kind::Case => format!("Case {}:", formula()),
            Kind::Consequence if matches!(statement.detail, Some(Detail::Chain(..))) => {
                format!("Lemma: {}", formula())
            }
            _ => formula(),
        };
        match (&statement.detail, &statement.kind) {
            (None, _) => claim,
            (Some(Detail::Chain(..)), _) => format!("{claim}, since the left side"),
            (Some(Detail::Sum(_, total)), Kind::Contradiction) => {
                format!("{claim}, since these add up to {}:", self.notation.show(total))
            }
            (Some(Detail::Sum(_, total)), _) => {
                format!("{claim}, or else these would add up to {}:", self.notation.show(total))
            }
        }
    }

    /// The words from the second letter on.
    fn taking(&self, witnesses: &[Expression], statement: &Statement) -> String {
        let names = listed(witnesses.iter().map(|it| self.notation.show(it)));
        format!("ake {names} such that {}", self.notation.show(&statement.formula))
    }

    fn justification(&self, statement: &Statement) -> Option<String> {
        let cited = || self.reason(&statement.reason);
        Some(match &statement.kind {
            Kind::Axiom(name, role) => format!("{} {name}", role.to_string().replace('_', " ")),
            Kind::Denial(names) => format!("denial of {}", listed(names)),
            Kind::Definition(_) => return None,
            Kind::Case if statement.reason.cited.is_empty() => return None,
            Kind::Case => format!("case of {}", cited()),
            Kind::Goal(names) if statement.detail.is_some() => format!("goal {}", listed(names)),
            Kind::Goal(names) => format!("goal {}; {}", listed(names), cited()),
            Kind::Instance(values) if !values.is_empty() => {
                let value =
                    |it: &(Word, _)| format!("{} := {}", it.0.as_str(), self.notation.show(&it.1));
                format!("{} with {}", cited(), listed(values.iter().map(value)))
            }
            _ if statement.detail.is_some() => return None,
            _ => cited(),
        })
    }

    fn numbers_of(&self, reason: &Reason) -> Vec<usize> {
        let mut numbers: Vec<_> = reason.cited.iter().map(|&it| self.numbers[it]).collect();
        numbers.dedup();
        numbers
    }

    fn reason(&self, reason: &Reason) -> String {
        let arithmetic = reason.needs_arithmetic.then(|| "arithmetic".to_owned());
        let all = listed(self.numbers_of(reason).iter().map(usize::to_string).chain(arithmetic));
        if all.is_empty() { "logic".to_owned() } else { all }
    }

    fn add_detail(&mut self, statement: &Statement) {
        let depth = statement.depth + 1;
        match &statement.detail {
            Some(Detail::Chain(links)) => {
                for (link, reason) in links {
                    let term = &parts(unquantified(link))[1];
                    self.push(
                        None,
                        depth,
                        format!("= {}", self.notation.show(term)),
                        Some(self.reason(reason)),
                    );
                }
            }
            Some(Detail::Sum(summands, _)) => {
                for (multiplier, comparison, reason) in summands {
                    let comparison = self.notation.show(comparison);
                    let text = if multiplier == "1" {
                        comparison
                    } else {
                        format!("{multiplier} × ({comparison})")
                    };
                    let reason =
                        reason.as_ref().map_or("otherwise".to_owned(), |it| self.reason(it));
                    self.push(None, depth, text, Some(reason));
                }
            }
            None => {}
        }
    }
}

fn goal(names: &[Word]) -> String {
    match names {
        [only] => only.to_string(),
        _ => format!("one of {}", listed(names)),
    }
}

fn unquantified(equation: &Expression) -> &Expression {
    if let Expression::Binding(FORALL, _, body) = equation { body } else { equation }
}
