//! Another prover's options, as a table of text.
//!
//! A row has the long name, the short name or `-`, whether there is a [`Value`], and the [`Treatment`].

#[derive(Clone, Copy)]
pub struct Table(&'static str);

pub const E: Table = Table(include_str!("e_options.txt"));
pub const VAMPIRE: Table = Table(include_str!("vampire_options.txt"));

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub long: &'static str,
    pub short: Option<&'static str>,
    pub value: Value,
    pub treatment: Treatment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    None,
    Optional,
    Required,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// It only tunes the search, or what is logged.
    Ignore,
    /// refute does that anyway.
    Implied,
    /// It is translated.
    Honour,
    /// It changes the meaning of the problem, or asks for another job than refute does.
    Refuse,
    /// The same, unless its value turns it off.
    OnlyOff,
}

impl Table {
    /// The option with this long or short name, dashes included.
    pub fn find(self, name: &str) -> Option<Row> {
        let candidates = self.lines().filter(|line| line.contains(name));
        candidates.filter_map(Row::parse).find(|row| row.long == name || row.short == Some(name))
    }

    fn lines(self) -> impl Iterator<Item = &'static str> {
        self.0.lines().filter(|line| !line.starts_with('#'))
    }

    #[cfg(test)]
    pub fn rows(self) -> impl Iterator<Item = Row> {
        self.lines().map(|line| Row::parse(line).expect(line))
    }
}

impl Row {
    fn parse(line: &'static str) -> Option<Self> {
        let mut cells = line.split_ascii_whitespace();
        let (long, short) = (cells.next()?, Some(cells.next()?).filter(|&short| short != "-"));
        let value = match cells.next()? {
            "none" => Value::None,
            "optional" => Value::Optional,
            "required" => Value::Required,
            _ => return None,
        };
        let treatment = match cells.next()? {
            "ignore" => Treatment::Ignore,
            "implied" => Treatment::Implied,
            "honour" => Treatment::Honour,
            "refuse" => Treatment::Refuse,
            "only-off" => Treatment::OnlyOff,
            _ => return None,
        };
        Some(Self { long, short, value, treatment })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_finds_its_own_row_and_no_other() {
        for table in [E, VAMPIRE] {
            let mut names = std::collections::HashSet::new();
            for row in table.rows() {
                for name in [row.long].into_iter().chain(row.short) {
                    assert!(names.insert(name), "{name} is there twice");
                    assert_eq!(table.find(name).unwrap().long, row.long);
                }
            }
        }
    }
}
