//! Seeded forgeries of real proofs. Each that is invalid must be refused, at the forged step.

use std::sync::LazyLock;

use fastrand::Rng;
use refute_parser::{AnnotatedFormula, Reader, with_deep_stack};

use crate::eprover;
use crate::models::{self, Answer};
use crate::mutation::{self, Mutation};
use crate::proofs::{self, Proof, obligation, print};

const FORGERIES_PER_PROOF: usize = 12;

/// Fewer would mean that a mutation has stopped applying to the prover's proofs.
const FEWEST_INVALID: usize = 5;

static PROOFS: LazyLock<Vec<Proof>> = LazyLock::new(|| {
    let mut proofs = with_deep_stack(|| proofs::within(2_000_000));
    proofs.retain(|proof| proof.steps.len() <= 300);
    proofs
});

pub struct Forgery<'a> {
    pub proof: &'a Proof,
    pub steps: Vec<AnnotatedFormula>,
    pub position: usize,
}

impl Forgery<'_> {
    /// Whether the checker stops at the forged step. A refusal further on would be luck.
    fn is_refused(&self) -> bool {
        let rejection = refute_checker::check(&self.proof.problem, &self.steps).err();
        rejection.is_some_and(|rejection| rejection.step() == Some(&self.steps[self.position].name))
    }

    fn describe(&self) -> String {
        format!("{}:\n{}", self.proof.title, print(&self.steps[..=self.position]))
    }
}

pub fn for_each_forgery(mutate: Mutation, mut visit: impl FnMut(Forgery)) {
    with_deep_stack(|| {
        for (proof, seed) in PROOFS.iter().zip(0..) {
            refute_checker::check(&proof.problem, &proof.steps).expect(&proof.title);
            let mut random = Rng::with_seed(seed);
            let declared =
                proof.steps.iter().take_while(|step| step.declaration().is_some()).count();
            let mut positions: Vec<usize> = (declared..proof.steps.len()).collect();
            random.shuffle(&mut positions);
            let forgeries = positions.into_iter().filter_map(|position| {
                // A forgery counts only if it can be written down.
                let forged = mutate(proof, position, &mut random)?;
                let text = print(&proof.steps[..declared]) + &forged.to_string();
                let step = Reader::new().read_bytes("forgery", text.as_bytes()).ok()?;
                let mut steps = proof.steps.clone();
                steps[position] = step.formulas()[declared].clone();
                Some(Forgery { proof, steps, position })
            });
            forgeries.take(FORGERIES_PER_PROOF).for_each(&mut visit);
        }
    });
}

/// For a mutation that is invalid by construction.
fn assert_all_refused(mutate: Mutation) {
    let mut count = 0;
    for_each_forgery(mutate, |forgery| {
        assert!(forgery.is_refused(), "accepted in {}", forgery.describe());
        count += 1;
    });
    println!("{count} forgeries, all refused");
    assert!(count >= FEWEST_INVALID);
}

/// For a mutation that may leave a step valid. A countermodel to what the step claims
/// shows that it is not. With E, each forged step that is accepted must also be proved.
fn assert_invalid_refused(mutate: Mutation) {
    let (mut count, mut invalid, mut accepted) = (0, 0, 0);
    for_each_forgery(mutate, |forgery| {
        let Some(claim) = obligation(&forgery.steps, forgery.position) else { return };
        let is_invalid = models::search(&claim, 3, 100_000) == Answer::Found;
        count += 1;
        invalid += usize::from(is_invalid);
        if !forgery.is_refused() {
            assert!(!is_invalid, "accepted in {}", forgery.describe());
            accepted += 1;
            assert!(
                !eprover::is_wanted() || eprover::proves(&print(&claim)),
                "{}",
                forgery.describe()
            );
        }
    });
    println!("{count} forgeries, {invalid} with a countermodel, {accepted} accepted");
    assert!(invalid >= FEWEST_INVALID && invalid >= count / 2);
}

#[test]
fn a_flipped_literal() {
    assert_invalid_refused(mutation::flip_literal);
}

#[test]
fn a_changed_term() {
    assert_invalid_refused(mutation::change_term);
}

#[test]
fn a_dropped_parent() {
    assert_invalid_refused(mutation::drop_parent);
}

#[test]
fn a_reused_skolem_symbol() {
    assert_all_refused(mutation::reuse_skolem_symbol);
}

#[test]
fn a_skolem_term_short_of_a_variable() {
    assert_all_refused(mutation::shorten_skolem_term);
}

#[test]
fn a_foreign_leaf() {
    assert_all_refused(mutation::foreign_leaf);
}

#[test]
fn a_conjecture_used_as_an_axiom() {
    assert_all_refused(mutation::assume_conjecture);
}

#[test]
fn a_circular_definition() {
    assert_all_refused(mutation::circular_definition);
}
