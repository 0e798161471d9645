//! The module `refute._native`. It hands the library's results over as plain data, of which the
//! package in `refute/` makes its classes. `refute/_native.pyi` has the types.

#![cfg(feature = "extension")]

// Each module imports only from those listed below it.
mod prover;

mod values;

mod worker;

mod input;

mod failure;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::prover::{Axioms, Prover};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
