//! What is run on each problem: refute with some strategy, or another prover.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use nix::unistd::{AccessFlags, access};
use serde::{Deserialize, Serialize};

use super::fingerprints::Fingerprints;
use super::schedule_file::ScheduleFile;

const PRESETS: [(&str, &str); 3] = [
    ("e", "eprover --auto-schedule -s -p --cpu-limit={seconds} {file}"),
    ("e-auto", "eprover --auto -s -p --cpu-limit={seconds} {file}"),
    ("vampire", "vampire --mode casc --cores {cores} -t {seconds} -m {megabytes} {file}"),
];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Contestant {
    /// With a strategy, or with no such option.
    Refute(Option<String>),
    /// The name of a preset, or a command with placeholders.
    Prover(String),
    /// refute with these options, for tuning.
    Trial(Vec<String>),
    /// refute with a schedule.
    Schedule(ScheduleFile),
}

/// What one run may use.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub seconds: f64,
    pub megabytes: u64,
    pub cores: usize,
}

impl Contestant {
    pub fn prover(text: &str) -> Result<Self> {
        if text == "refute" {
            return Ok(Self::Refute(None));
        }
        if !words(text)?.iter().skip(1).any(|word| word.contains("{file}")) {
            let presets = PRESETS.map(|(name, _)| name).join(", ");
            bail!("expected a command that holds {{file}}, or one of refute, {presets}");
        }
        Ok(Self::Prover(text.to_owned()))
    }

    /// Its name in the results.
    pub fn label(&self) -> String {
        match self {
            Self::Refute(None) => "refute".to_owned(),
            Self::Refute(Some(strategy)) => format!("refute {strategy}"),
            Self::Prover(text) => text.clone(),
            Self::Trial(options) => format!("refute {}", options.join(" ")),
            Self::Schedule(schedule) => format!("refute --schedule {}", schedule.file),
        }
    }

    pub fn is_refute(&self) -> bool {
        !matches!(self, Self::Prover(_))
    }

    /// What would run now, unless its files cannot be read. The first word names the program.
    pub fn version(&self, fingerprints: &Fingerprints) -> Option<String> {
        let network = match self {
            // The prover may be an argument of `sh`, `java` or `timeout`.
            Self::Prover(text) => {
                let words = words(text).ok()?;
                let (program, arguments) = words.split_first()?;
                let named = |word: &String| {
                    Some(PathBuf::from(word)).filter(|it| it.is_file()).or_else(|| executable(word))
                };
                let mut files = vec![executable(program)?];
                files.extend(arguments.iter().filter_map(named));
                return fingerprints.of(&files).ok();
            }
            Self::Refute(Some(strategy)) => {
                let network = strategy.rsplit(',').find_map(|it| it.strip_prefix("network="));
                network.filter(|name| name.ends_with(".network")).map(PathBuf::from)
            }
            _ => None,
        };
        let build = fingerprints.of(&[std::env::current_exe().ok()?]).ok()?;
        let network = network.and_then(|file| fingerprints.of(&[file]).ok());
        let network = network.map_or_else(String::new, |it| format!(" with network {it}"));
        Some(format!("{}+{build}{network}", env!("CARGO_PKG_VERSION")))
    }

    /// `file` must be absolute, so that it cannot be taken for an option.
    pub fn command(&self, file: &Path, allowance: Allowance) -> Result<Vec<OsString>> {
        let Allowance { seconds, megabytes, cores } = allowance;
        let refute = |options: Vec<String>| {
            let limits =
                [format!("-t{seconds}"), format!("-m{megabytes}"), format!("--cores={cores}")];
            let options = limits.into_iter().chain(options).map(OsString::from);
            Ok([std::env::current_exe()?.into()]
                .into_iter()
                .chain(options)
                .chain([file.into()])
                .collect())
        };
        match self {
            Self::Refute(strategy) => {
                refute(strategy.iter().map(|it| format!("--strategy={it}")).collect())
            }
            Self::Trial(options) => refute(options.clone()),
            Self::Schedule(schedule) => refute(vec![format!("--schedule={}", schedule.file)]),
            Self::Prover(text) => {
                // The file goes in last and into whole words, so its name is never interpreted.
                let fill = |word: String| {
                    let word = word
                        .replace("{seconds}", &seconds.ceil().to_string())
                        .replace("{megabytes}", &megabytes.to_string())
                        .replace("{cores}", &cores.to_string());
                    word.split("{file}")
                        .map(OsString::from)
                        .collect::<Vec<_>>()
                        .join(file.as_os_str())
                };
                Ok(words(text)?.into_iter().map(fill).collect())
            }
        }
    }
}

/// The file that the system would run for this word.
fn executable(word: &str) -> Option<PathBuf> {
    let places = match word.contains('/') {
        true => vec![PathBuf::from(word)],
        false => {
            std::env::split_paths(&std::env::var_os("PATH")?).map(|it| it.join(word)).collect()
        }
    };
    places.into_iter().find(|file| file.is_file() && access(file, AccessFlags::X_OK).is_ok())
}

fn words(text: &str) -> Result<Vec<String>> {
    let preset = PRESETS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    shell_words::split(preset.map_or(text, |preset| preset.1)).context("cannot split the command")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stored_preset_runs_e_with_distinct_numbers() {
        for stored in [r#"{"prover":"e"}"#, r#"{"prover":"e-auto"}"#] {
            let prover: Contestant = serde_json::from_str(stored).unwrap();
            let allowance = Allowance { seconds: 1.0, megabytes: 1, cores: 1 };
            let command = prover.command(Path::new("/a.p"), allowance).unwrap();
            assert!(command[0] == "eprover" && !command.contains(&"--free-numbers".into()));
        }
    }

    #[test]
    fn a_file_name_stays_one_word_and_is_not_expanded() {
        let prover = Contestant::prover("'my prover' --in={file} -t {seconds}").unwrap();
        let allowance = Allowance { seconds: 0.5, megabytes: 1, cores: 1 };
        let command = prover.command(Path::new("/a b/$(c) {seconds}.p"), allowance).unwrap();
        assert_eq!(command, ["my prover", "--in=/a b/$(c) {seconds}.p", "-t", "1"]);
    }
}
