//! `guidance_examples FILE STRATEGY WORK`: proves a problem, and writes examples to train the
//! clause-selection network on. `docs/guidance.md` has the whole procedure.
//!
//! An example is a row of little-endian 32-bit floats: 1 if the clause is in the proof and else 0,
//! how many clauses it stands for, its work as a multiple of the mean or -1 if it was not selected,
//! and its features. Without a proof, nothing is written and the exit code is 1.

use std::error::Error;
use std::io::Write;
use std::mem::ManuallyDrop;

use refute_parser::Reader;
use refute_prover::{Budget, Search};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Of each kind of clause, at most about this many stand for the rest.
const SAMPLE: usize = 250;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [file, strategy, work] = &arguments[..] else {
        return Err("usage: guidance_examples FILE STRATEGY WORK".into());
    };
    let folders = std::env::var_os("TPTP").into_iter();
    let problem =
        ManuallyDrop::new(folders.fold(Reader::new(), Reader::include_dir).read_file(file)?);
    let budget = Budget::unlimited().with_work_limit(work.parse()?);
    let mut search = ManuallyDrop::new(Search::new(&problem, &strategy.parse()?, budget)?);
    let examples = search.run_for_examples().ok_or("no proof")?;

    let works = || examples.iter().filter_map(|example| example.work);
    let mean_work = works().sum::<u64>().max(1) as f32 / works().count().max(1) as f32;
    let mut bytes = Vec::new();
    for kind in [(true, true), (false, true), (false, false)] {
        let mut alike: Vec<_> = examples
            .iter()
            .filter(|example| (example.is_useful, example.work.is_some()) == kind)
            .collect();
        let count = alike.len();
        fastrand::Rng::with_seed(0).shuffle(&mut alike);
        alike.truncate(SAMPLE);
        for example in &alike {
            let labels = [
                f32::from(u8::from(kind.0)),
                count as f32 / alike.len() as f32,
                example.work.map_or(-1.0, |work| work as f32 / mean_work),
            ];
            bytes.extend(
                labels.iter().chain(&example.features).flat_map(|value| value.to_le_bytes()),
            );
        }
    }
    Ok(std::io::stdout().write_all(&bytes)?)
}
