//! Tables of steps that the checker accepts and refuses, for each rule and side condition.

mod answers;
mod arithmetic;
mod clausification;
mod cuts;
mod findings;
mod higher_order;
mod inference;
mod interpretations;
mod models;
mod new_symbols;
mod obligations;
mod saturations;
mod sorts;
mod structure;
mod table;
