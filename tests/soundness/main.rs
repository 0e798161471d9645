//! Holds the prover and the checker to judges that share no logic with them: brute-force search
//! for small models, the prover E, the solver Z3, and Lean's kernel.

mod arithmetic;
mod cooperation;
mod differential;
mod eprover;
mod false_saturations;
mod forgeries;
mod higher_order;
mod judge;
mod lean;
mod models;
mod mutation;
mod proofs;
mod random_components;
mod random_problem;
mod random_strategy;
mod scripts;
mod sharing;
mod syntax;
