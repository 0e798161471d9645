//! Benchmarks of each phase of a run: `cargo bench --bench phases`.

mod inputs;

use criterion::{BatchSize, Criterion, Throughput};
use refute_parser::{Problem, Reader, with_deep_stack};
use refute_prover::{Budget, Search, Strategy};

// The binary's allocator, so that the figures carry over to it.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// About a tenth of a second of search.
const WORK: u64 = 10_000_000;

fn read(text: &str) -> Problem {
    Reader::new().read_bytes("benchmark", text.as_bytes()).expect("the input is valid")
}

fn parsing(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("parsing");
    for (name, text) in inputs::large() {
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(name, |bencher| {
            bencher.iter_batched(|| text.as_str(), read, BatchSize::PerIteration);
        });
    }
}

/// Times the way from a syntax tree to a search that is ready to run.
fn clausification(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("clausification");
    let strategy = Strategy::default();
    for (name, text) in inputs::large() {
        let problem = read(&text);
        let prepare = |budget| Search::new(&problem, &strategy, budget).expect("it is accepted");
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(name, |bencher| {
            bencher.iter_batched(Budget::unlimited, prepare, BatchSize::PerIteration);
        });
    }
}

/// Times a fixed amount of work. Equal throughputs show that work is proportional to time.
fn search(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("search");
    let strategy = Strategy::default();
    for (name, text) in inputs::hard() {
        let problem = read(&text);
        let prepare = || {
            let budget = Budget::unlimited().with_work_limit(WORK);
            Search::new(&problem, &strategy, budget).expect("it is accepted")
        };
        group.throughput(Throughput::Elements(work_done(prepare())));
        group.bench_function(name, |bencher| {
            bencher.iter_batched_ref(prepare, Search::run, BatchSize::PerIteration);
        });
    }
}

/// The work of a whole search, which is under the limit if a proof comes first.
fn work_done(mut search: Search<'_>) -> u64 {
    let _ = search.run();
    search.statistics().work()
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    with_deep_stack(|| {
        parsing(&mut criterion);
        clausification(&mut criterion);
        search(&mut criterion);
    });
    criterion.final_summary();
}
