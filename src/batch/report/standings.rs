//! The tables of a report, as cells: a column for each entrant, and one for the virtual best.

use std::collections::BTreeMap;

use super::comparison::{Attempts, Comparison};
use crate::batch::row::{Row, Verdict};

pub struct Table {
    pub title: &'static str,
    pub columns: Vec<String>,
    pub lines: Vec<Line>,
}

pub struct Line {
    pub label: String,
    pub cells: Vec<String>,
}

pub const VIRTUAL_BEST: &str = "virtual best";

impl Comparison {
    /// Each entrant, and then `None` for the virtual best if there is a choice.
    pub(super) fn columns(&self) -> impl Iterator<Item = Option<usize>> + use<> {
        (0..self.entrants.len()).map(Some).chain((self.entrants.len() > 1).then_some(None))
    }

    pub(super) fn column_name(&self, column: Option<usize>) -> &str {
        column.map_or(VIRTUAL_BEST, |entrant| &self.entrants[entrant].name)
    }

    /// The times in which a column solved its problems.
    pub(super) fn times(&self, column: Option<usize>) -> Vec<f64> {
        self.problems.values().filter_map(|attempts| seconds(attempts, column)).collect()
    }

    pub(super) fn tables(&self) -> [Table; 3] {
        [
            self.overall(),
            self.solved_by("Division", |row| &row.division),
            self.solved_by("Domain", |row| &row.domain),
        ]
    }

    fn table(&self, title: &'static str, lines: Vec<Line>) -> Table {
        let names = self.columns().map(|column| self.column_name(column).to_owned());
        Table { title, columns: ["problems".to_owned()].into_iter().chain(names).collect(), lines }
    }

    fn line(
        &self,
        label: &str,
        problems: Option<usize>,
        cell: impl Fn(Option<usize>) -> Option<String>,
    ) -> Line {
        let cells =
            [problems.map(|count| count.to_string())].into_iter().chain(self.columns().map(cell));
        Line { label: label.to_owned(), cells: cells.map(Option::unwrap_or_default).collect() }
    }

    fn overall(&self) -> Table {
        let count = |label, test: &dyn Fn(&Attempts, usize) -> bool| {
            self.line(label, None, |column| {
                let entrant = column?;
                Some(
                    self.problems
                        .values()
                        .filter(|attempts| test(attempts, entrant))
                        .count()
                        .to_string(),
                )
            })
        };
        let verdict =
            |attempts: &Attempts, entrant| attempts.by(entrant).map(|attempt| attempt.row.verdict);
        let lines = vec![
            self.line("Solved", Some(self.problems.len()), |column| {
                Some(self.times(column).len().to_string())
            }),
            self.line("Within 1 s", None, |column| {
                Some(self.times(column).iter().filter(|&&time| time <= 1.0).count().to_string())
            }),
            self.line("Mean time when solved", None, |column| {
                let times = Some(self.times(column)).filter(|times| !times.is_empty())?;
                Some(format!("{:.2} s", times.iter().sum::<f64>() / times.len() as f64))
            }),
            count("Unique solutions", &|attempts, entrant| {
                attempts.seconds(entrant).is_some() && attempts.solvers() == 1
            }),
            count("Wrong", &|attempts, entrant| verdict(attempts, entrant) == Some(Verdict::Wrong)),
            count("Errors", &|attempts, entrant| {
                verdict(attempts, entrant) == Some(Verdict::Error)
            }),
            count("Not run", &|attempts, entrant| verdict(attempts, entrant).is_none()),
        ];
        self.table("Overall", lines)
    }

    fn solved_by(&self, title: &'static str, key: fn(&Row) -> &String) -> Table {
        let mut groups = BTreeMap::<&str, Vec<&Attempts>>::new();
        for attempts in self.problems.values() {
            groups.entry(key(attempts.first())).or_default().push(attempts);
        }
        let line = |(name, group): (&str, Vec<&Attempts>)| {
            self.line(name, Some(group.len()), |column| {
                Some(
                    group
                        .iter()
                        .filter_map(|attempts| seconds(attempts, column))
                        .count()
                        .to_string(),
                )
            })
        };
        self.table(title, groups.into_iter().map(line).collect())
    }
}

fn seconds(attempts: &Attempts, column: Option<usize>) -> Option<f64> {
    column.map_or_else(|| attempts.best_seconds(), |entrant| attempts.seconds(entrant))
}
