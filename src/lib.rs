//! An automated theorem prover for first-order logic.
//!
//! The interface is the `refute` binary, which the default `cli` feature builds. This library
//! exports nothing yet, since whatever it exports has to stay stable.
