//! The script for Slurm, with the variables that Slurm gives to each task of an array.

use super::*;
use crate::support::repository;

fn task(bench: &Bench, number: u32, array: &[u32]) -> Ended {
    let mut command = Command::new("bash");
    command.arg(repository("integrations/slurm/batch.sbatch")).args(["results", "in"]);
    command.current_dir(&bench.0).env("REFUTE", env!("CARGO_BIN_EXE_refute"));
    let (first, last, count) = (array[0], array[array.len() - 1], array.len() as u32);
    for (name, value) in [("ID", number), ("MIN", first), ("MAX", last), ("COUNT", count)] {
        command.env(format!("SLURM_ARRAY_TASK_{name}"), value.to_string());
    }
    Ended::of(command.env_remove("REFUTE_SHARDS").env_remove("TPTP"))
}

#[test]
fn a_task_has_the_same_shard_when_it_is_submitted_alone() {
    for array in [[1, 2, 3], [0, 1, 2]] {
        let bench = Bench::with_theorems(12);
        array.iter().for_each(|&number| _ = task(&bench, number, &array).succeeds());
        for number in array {
            let folder = format!("results/shard-{}", if number == 0 { 3 } else { number });
            fs::remove_dir_all(bench.path(&folder)).unwrap();
            task(&bench, number, &[number]).succeeds();
        }
        let ended = bench.run(&["report", "results"]).succeeds();
        assert_eq!(report::cells(&ended.stdout, "Solved"), ["12", "12"]);
        assert_eq!(ended.stderr, "");
    }
}

#[test]
fn an_array_that_does_not_fit_the_folder_runs_no_wrong_shard() {
    let bench = Bench::with_theorems(2);
    task(&bench, 2, &[2]).exits(2, "set REFUTE_SHARDS");
    task(&bench, 1, &[1, 3]).exits(2, "set REFUTE_SHARDS");
    task(&bench, 1, &[1, 2]).succeeds();
    task(&bench, 3, &[1, 2, 3]).exits(2, "task 3 is beyond the 2 shards");
    task(&bench, 0, &[0, 1, 2]).succeeds();
    assert!(!bench.path("results/shard-2").exists());
}
