//! All that has a name in a proof: sorts, symbols, hypotheses and steps. A piece of the proof can be a lemma of its own,
//! since it is known which of them its text mentions.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use refute_parser::typed::{Symbol, Type};
use refute_parser::{Sort, Word};

use super::identifiers::Identifiers;
use super::term::{Hint, Local, Term};

/// Why a proof cannot be exported, for people.
#[derive(Debug)]
pub struct Obstacle(pub String);

impl From<&str> for Obstacle {
    fn from(reason: &str) -> Self {
        Self(reason.to_owned())
    }
}

pub type Attempt<T> = Result<T, Obstacle>;

/// Lean would not get through a proof that takes more work than this to write.
const MOST_WORK: usize = 60_000_000;

/// The position of an entry.
pub type Id = usize;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// With its number of arguments. It has an element, if those have.
    Sort(usize),
    Symbol,
    Hypothesis,
    /// The proof itself brings it in.
    Step,
}

pub struct Entry {
    pub name: String,
    pub kind: Kind,
    /// Its type. A sort has none.
    pub type_: String,
    /// The entries that its type mentions, which all come before it.
    pub needs: BTreeSet<Id>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Sort(Sort),
    /// As it is declared.
    Symbol(Arc<Symbol>),
    /// A string, or an untyped numeral.
    Value(Term),
    /// That two values differ.
    Difference(Term),
}

pub struct Scope {
    pub identifiers: Identifiers,
    pub entries: Vec<Entry>,
    pub known: HashMap<Key, Id>,
    /// The declarations of the polymorphic symbols.
    pub polymorphic: HashMap<Word, Vec<Arc<Symbol>>>,
    /// Whether the proof has type variables, or types with arguments.
    pub is_polymorphic: bool,
    /// Whether some tuple type may be another type in Lean, as `[A]` is `A`, and `[A, [B, C]]` is `[A, B, C]`.
    pub has_merged_tuples: bool,
    /// What has been mentioned since this was last taken.
    pub mentioned: BTreeSet<Id>,
    /// Set once something is met that Lean's core library lacks.
    pub obstacle: Option<&'static str>,
    count: usize,
    work: usize,
}

impl Scope {
    pub fn new() -> Self {
        let (entries, known, polymorphic, mentioned) = Default::default();
        Self {
            identifiers: Identifiers::new(),
            entries,
            known,
            polymorphic,
            mentioned,
            is_polymorphic: false,
            has_merged_tuples: false,
            obstacle: None,
            count: 0,
            work: 0,
        }
    }

    pub fn spend(&mut self, work: usize) -> Attempt<()> {
        self.work = self.work.saturating_add(work);
        (self.work < MOST_WORK).then_some(()).ok_or("it would be too long".into())
    }

    /// A name for a hypothesis within one step.
    pub fn hypothesis(&mut self) -> String {
        self.count += 1;
        format!("_h{}", self.count)
    }

    pub fn local(&mut self, hint: &Hint, type_: &Type) -> Local {
        self.count += 1;
        Local { number: self.count, type_: type_.clone(), hint: hint.clone() }
    }

    pub fn mention(&mut self, id: Id) -> String {
        self.mentioned.insert(id);
        self.entries[id].name.clone()
    }

    /// `write` gives its type.
    pub fn declare(
        &mut self,
        name: String,
        kind: Kind,
        write: impl FnOnce(&mut Self) -> String,
    ) -> Id {
        let outer = std::mem::take(&mut self.mentioned);
        let type_ = write(self);
        let needs = std::mem::replace(&mut self.mentioned, outer);
        self.entries.push(Entry { name, kind, type_, needs });
        self.entries.len() - 1
    }

    /// The entries, and all that their types need.
    pub fn closure(&self, entries: impl IntoIterator<Item = Id>) -> BTreeSet<Id> {
        let (mut all, mut pending): (BTreeSet<_>, Vec<_>) =
            (BTreeSet::new(), entries.into_iter().collect());
        while let Some(id) = pending.pop() {
            if all.insert(id) {
                pending.extend(&self.entries[id].needs);
            }
        }
        all
    }

    /// As the parameters of a lemma with this text. That its sorts have elements is among them only if the text takes
    /// one, so that the tactic can use the proof for types that may be empty. A user's name that looks like
    /// a way to take one only adds a parameter.
    pub fn parameters<'a>(&'a self, ids: &'a BTreeSet<Id>, text: &str) -> Parameters<'a> {
        let takes_element = |text: &str| {
            ["ofNonempty", "epsilon", "refute.choice", "refute.description"]
                .iter()
                .any(|it| text.contains(it))
        };
        let has_elements = self.is_polymorphic
            || takes_element(text)
            || ids.iter().any(|&it| takes_element(&self.entries[it].type_));
        Parameters { scope: self, ids, has_elements }
    }

    /// Only where no type is a variable or an argument can each sort be in any universe.
    pub fn type_of(&self, entry: &Entry) -> String {
        match entry.kind {
            Kind::Sort(arity) if self.is_polymorphic => vec!["Type"; arity + 1].join(" → "),
            Kind::Sort(_) => "Type _".to_owned(),
            _ => entry.type_.clone(),
        }
    }
}

pub struct Parameters<'a> {
    scope: &'a Scope,
    ids: &'a BTreeSet<Id>,
    has_elements: bool,
}

impl Parameters<'_> {
    pub fn binders(&self) -> String {
        self.each(
            |it| format!(" ({} : {})", it.name, self.scope.type_of(it)),
            |it| format!(" (_ : {})", inhabitation(it)),
        )
    }

    /// What to give the lemma.
    pub fn arguments(&self) -> String {
        // A tactic would run too late: the types of the later arguments need these.
        let element = |it: &Entry| match it.kind {
            Kind::Sort(arity @ 1..) => format!(" (@fun{} => inferInstance)", " _ _".repeat(arity)),
            _ => " inferInstance".to_owned(),
        };
        self.each(|it| format!(" {}", it.name), element)
    }

    /// Those of a function that takes the same.
    pub fn variables(&self) -> String {
        self.each(|it| format!(" {}", it.name), |_| " _".to_owned())
    }

    fn each(
        &self,
        write: impl Fn(&Entry) -> String,
        write_element: impl Fn(&Entry) -> String,
    ) -> String {
        let both = |entry: &Entry| match entry.kind {
            Kind::Sort(_) if self.has_elements => write(entry) + &write_element(entry),
            _ => write(entry),
        };
        self.ids.iter().map(|&id| both(&self.scope.entries[id])).collect()
    }
}

/// That the sort has an element.
pub fn inhabitation(sort: &Entry) -> String {
    let Kind::Sort(arity @ 1..) = sort.kind else { return format!("Nonempty {}", sort.name) };
    let binders: String =
        (0..arity).map(|it| format!(" (_t{it} : Type) [Nonempty _t{it}]")).collect();
    let arguments: String = (0..arity).map(|it| format!(" _t{it}")).collect();
    format!("∀{binders}, Nonempty ({}{arguments})", sort.name)
}
