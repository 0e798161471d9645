//! The body of the proof: a row of pieces, each of which brings in names for those after it.

use std::collections::BTreeSet;
use std::rc::Rc;

use refute_parser::{Word, typed};

use super::clause::Clause;
use super::entailment::NO_PROOF;
use super::inference::Parent;
use super::scope::{Attempt, Id, Kind, Scope};
use super::signed::Fact;
use super::term::{Shape, Term};

#[derive(Default)]
pub struct Piece {
    /// The start of a proof of `False`.
    pub text: String,
    pub mentions: BTreeSet<Id>,
    pub introduces: Vec<Id>,
}

/// A step, as later ones cite it.
#[derive(Clone)]
pub struct Step {
    /// As the proof writes it. Its quantifiers over types are not among its term's.
    pub source: Rc<typed::Formula>,
    /// Its proof, if that is of the formula.
    pub formula: Option<(Id, Term)>,
    /// Its proof, if that is of the statement of a clause.
    pub clause: Option<(Id, Rc<Clause>)>,
}

/// A formula, and the name of its proof.
pub struct Premise {
    pub formula: Term,
    pub name: String,
}

pub struct Body {
    pub scope: Scope,
    pub pieces: Vec<Piece>,
    /// Those that the current step may define.
    pub new_symbols: Vec<Word>,
    current: Piece,
}

impl Body {
    pub fn new(scope: Scope) -> Self {
        Self { scope, pieces: Vec::new(), new_symbols: Vec::new(), current: Piece::default() }
    }

    /// Adds a line, after which these names are known.
    pub fn write(&mut self, line: &str, introduces: impl IntoIterator<Item = Id>) {
        self.current.text += &format!("  {line}\n");
        self.current.introduces.extend(introduces);
    }

    pub fn end_piece(&mut self) {
        self.current.mentions = std::mem::take(&mut self.scope.mentioned);
        self.pieces.push(std::mem::take(&mut self.current));
    }

    /// A name for a step with the type that `show` gives.
    pub fn name(&mut self, show: impl FnOnce(&mut Scope) -> String) -> Id {
        let name = format!("_s{}", self.scope.entries.len());
        let id = self.scope.declare(name, Kind::Step, show);
        self.scope.mention(id);
        id
    }

    pub fn prove_as(&mut self, show: impl FnOnce(&mut Scope) -> String, proof: &str) -> Id {
        let id = self.name(show);
        let entry = &self.scope.entries[id];
        self.write(&format!("have {} : {} := ({proof});", entry.name, entry.type_), [id]);
        id
    }

    pub fn prove(&mut self, statement: &Term, proof: &str) -> Id {
        self.prove_as(|scope| scope.show(statement), proof)
    }

    pub fn define(&mut self, symbol: &Term, value: &Term) -> Attempt<()> {
        let Shape::Symbol(symbol) = symbol.shape() else { return Err(NO_PROOF.into()) };
        // A `let` would hide the older symbol, and Lean would check another proof than this.
        if !self.new_symbols.contains(&symbol.name) {
            return Err(NO_PROOF.into());
        }
        let (id, value) = (self.scope.symbol(symbol), self.scope.show(value));
        let name = self.scope.mention(id);
        self.write(&format!("let {name} : {} := ({value});", self.scope.entries[id].type_), [id]);
        Ok(())
    }

    pub fn premise(&mut self, step: &Step) -> Attempt<Premise> {
        let as_clause = || step.clause.as_ref().map(|(id, clause)| (*id, clause.statement()));
        let (id, formula) = step.formula.clone().or_else(as_clause).ok_or(NO_PROOF)?;
        Ok(Premise { formula, name: self.scope.mention(id) })
    }

    /// A formula is proved again as a clause, when a rule on clauses first cites it.
    pub fn parent(&mut self, step: &mut Step) -> Attempt<Parent> {
        if step.clause.is_none() {
            let Premise { formula, name } = self.premise(step)?;
            let clause = Clause::of(&mut self.scope, &formula);
            let (start, known) = clause.deny(&mut self.scope);
            let refutation =
                known.refute(&mut self.scope, &Fact::new(&formula, &name)).ok_or(NO_PROOF)?;
            step.clause =
                Some((self.prove(&clause.statement(), &(start + &refutation)), Rc::new(clause)));
        }
        let (id, clause) = step.clause.clone().ok_or(NO_PROOF)?;
        Ok(Parent { name: self.scope.mention(id), clause })
    }
}
