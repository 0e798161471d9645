//! The Rust side of `benches/python_package.py`: prints the median seconds to read and prove a text.

use std::error::Error;
use std::time::Instant;

use refute::{Problem, Prover, Status};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, text, repeats] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: trivial_problem TEXT REPEATS".into());
    };
    let mut times = Vec::new();
    for _ in 0..repeats.parse()? {
        let started = Instant::now();
        assert_eq!(Prover::new().prove(&Problem::parse(text)?)?.status(), Status::Theorem);
        times.push(started.elapsed());
    }
    times.sort();
    println!("{}", times[times.len() / 2].as_secs_f64());
    Ok(())
}
