//! A step with its source taken apart, for programs that lay evidence out themselves.

use super::origin::Origin;
use refute_parser::AnnotatedFormula;

/// A statement of some [evidence](crate::Evidence::explain), and where it comes from.
pub struct Step<'a> {
    pub(super) statement: &'a AnnotatedFormula,
    pub(super) origin: Origin<'a>,
    pub(super) notation: String,
    pub(super) justification: Option<String>,
}

impl<'a> Step<'a> {
    /// Its name, role, formula and source.
    pub fn statement(&self) -> &'a AnnotatedFormula {
        self.statement
    }

    /// Its name in the problem, if it is taken from there.
    pub fn input(&self) -> Option<&'a str> {
        match self.origin {
            Origin::Input { name, .. } => Some(name.as_str()),
            _ => None,
        }
    }

    /// The rule that derived or introduced it.
    pub fn rule(&self) -> Option<&'a str> {
        match self.origin {
            Origin::Introduced { kind: rule, .. } | Origin::Inference { rule, .. } => Some(rule),
            _ => None,
        }
    }

    /// The names of the steps that it follows from.
    pub fn parents(&self) -> &[&'a str] {
        self.origin.parents()
    }

    /// The formula for people, as [`Format::Text`](crate::Format::Text) writes it. Its
    /// variables have the names that the justification gives them.
    pub fn notation(&self) -> String {
        self.notation.clone()
    }

    /// Why it holds, for people. Parents go by their positions, counted from 1.
    pub fn justification(&self) -> Option<&str> {
        self.justification.as_deref()
    }
}
