//! Runs the programs of a code tree against a query.

use super::program::header;
use super::{CodeTree, Node, Test};
use crate::index::branches::{Branches, NodeId};
use crate::logic::{Literal, Symbol, Term, TermBank};

impl<V: Copy> CodeTree<V> {
    /// Finds an entry dated after `since` that generalises `query` and that `accept` takes.
    /// `accept` sees the registers, which stay in the machine afterwards.
    #[inline]
    pub fn find_generalisation(
        &self,
        terms: &TermBank,
        machine: &mut Machine,
        query: Term,
        since: u32,
        accept: impl FnMut(V, &[Term]) -> bool,
    ) -> Option<V> {
        machine.reserve(self.registers.max(1));
        machine.registers[0] = query;
        let mut run = Run::new(self, terms, machine, since, accept);
        run.fuel = u32::MAX;
        run.finish(self.root, 1)?;
        run.found.map(|subsumer| subsumer.value)
    }

    /// Finds a clause that `accept` takes and that subsumes the query, or failing that, and if
    /// `resolve` is set, one that does so once a literal of the query is negated.
    ///
    /// Subsumption is NP-complete, and missing one is harmless, so a long walk is given up.
    pub fn find_subsumer(
        &self,
        terms: &TermBank,
        machine: &mut Machine,
        query: &[Literal],
        resolve: bool,
        mut accept: impl FnMut(V) -> bool,
    ) -> Option<Subsumer<V>> {
        const FUEL: u32 = 100_000;
        machine.reserve(self.registers);
        machine.open.clear();
        machine.open.extend(query.iter().map(|&literal| (header(terms, literal), literal)));
        let mut run = Run::new(self, terms, machine, 0, |value, _: &[Term]| accept(value));
        run.may_resolve = resolve;
        run.fuel = FUEL + 8 * terms.clause_size(query);
        run.finish(self.root, 0)?;
        run.found
    }
}

/// A clause that subsumes the query, or that cuts the literal `resolved` from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subsumer<V> {
    pub value: V,
    pub resolved: Option<Literal>,
}

/// The working memory of retrievals, reused between them.
#[derive(Debug, Default)]
pub struct Machine {
    registers: Vec<Term>,
    /// The literals of the query with their headers; those not yet matched come first.
    open: Vec<(u32, Literal)>,
}

impl Machine {
    #[inline]
    fn reserve(&mut self, registers: u32) {
        if self.registers.len() < registers as usize {
            self.registers.resize(registers as usize, Term::NONE);
        }
    }

    pub fn registers(&self) -> &[Term] {
        &self.registers
    }
}

/// One retrieval.
struct Run<'a, V, F> {
    nodes: &'a [Node<V>],
    terms: &'a TermBank,
    registers: &'a mut [Term],
    open: &'a mut [(u32, Literal)],
    open_count: usize,
    since: u32,
    fuel: u32,
    may_resolve: bool,
    resolved: Option<Literal>,
    accept: F,
    found: Option<Subsumer<V>>,
}

impl<'a, V: Copy, F: FnMut(V, &[Term]) -> bool> Run<'a, V, F> {
    #[inline]
    fn new(
        tree: &'a CodeTree<V>,
        terms: &'a TermBank,
        machine: &'a mut Machine,
        since: u32,
        accept: F,
    ) -> Self {
        Self {
            nodes: &tree.nodes,
            terms,
            registers: &mut machine.registers,
            open_count: machine.open.len(),
            open: &mut machine.open,
            since,
            fuel: 0,
            may_resolve: false,
            resolved: None,
            accept,
            found: None,
        }
    }

    #[inline]
    fn finish(&mut self, root: Option<NodeId>, top: usize) -> Option<()> {
        let fuel = self.fuel;
        self.walk(root?, top);
        self.terms.meter.charge((fuel - self.fuel) as usize);
        Some(())
    }

    /// Tries a chain of alternatives, with `top` registers in use. Returns whether to stop.
    fn walk(&mut self, mut id: NodeId, mut top: usize) -> bool {
        let nodes = self.nodes;
        loop {
            if self.fuel == 0 {
                return true;
            }
            self.fuel -= 1;
            let node = &nodes[id as usize];
            let passed = match &node.test {
                _ if node.date <= self.since => None,
                Test::Symbol(register, cases) => {
                    let term = self.registers[*register as usize];
                    let next = if term.is_variable() {
                        None
                    } else {
                        cases.get(self.terms.symbol(term).0)
                    };
                    next.map(|next| (next, self.load(term, top)))
                }
                Test::Same(first, second, next) => next
                    .filter(|_| self.registers[*first as usize] == self.registers[*second as usize])
                    .map(|next| (next, top)),
                Test::Literal(cases) if self.pick_literal(cases, top) => return true,
                Test::Found(value) if self.report(*value) => return true,
                Test::Literal(_) | Test::Found(_) => None,
            };
            match (passed, node.alternative) {
                (None, None) => return false,
                (Some(next), None) => (id, top) = next,
                (Some((next, next_top)), Some(_)) if self.walk(next, next_top) => return true,
                (_, Some(alternative)) => id = alternative,
            }
        }
    }

    /// Loads the arguments of `term` from register `top` on, and returns the new top.
    #[inline]
    fn load(&mut self, term: Term, top: usize) -> usize {
        let arguments = self.terms.arguments(term);
        match *arguments {
            [] => {}
            [only] => self.registers[top] = only,
            [first, second] => self.registers[top..top + 2].copy_from_slice(&[first, second]),
            _ => self.registers[top..top + arguments.len()].copy_from_slice(arguments),
        }
        top + arguments.len()
    }

    fn pick_literal(&mut self, cases: &Branches, top: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(self.open_count as u32 / 2);
        for position in 0..self.open_count {
            let (header, literal) = self.open[position];
            if let Some(next) = cases.get(header)
                && self.match_literal(position, next, top)
            {
                return true;
            }
            if self.may_resolve
                && let Some(next) = cases.get(header ^ 1)
            {
                (self.may_resolve, self.resolved) = (false, Some(literal));
                if self.match_literal(position, next, top) {
                    return true;
                }
                (self.may_resolve, self.resolved) = (self.found.is_none(), None);
            }
        }
        false
    }

    #[inline]
    fn match_literal(&mut self, position: usize, next: NodeId, top: usize) -> bool {
        let (header, literal) = self.open[position];
        self.open_count -= 1;
        self.open.swap(position, self.open_count);
        let next_top = self.load(literal.atom(), top);
        let mut stop = self.walk(next, next_top);
        if !stop && self.terms.signature.is_equality(Symbol(header >> 1)) {
            self.registers.swap(top, top + 1);
            stop = self.walk(next, next_top);
        }
        self.open.swap(position, self.open_count);
        self.open_count += 1;
        stop
    }

    /// A subsumer ends the walk. After a mere resolver, it goes on in hope of a subsumer.
    fn report(&mut self, value: V) -> bool {
        let is_better = self.found.is_none() || self.resolved.is_none();
        if is_better && (self.accept)(value, self.registers) {
            self.found = Some(Subsumer { value, resolved: self.resolved });
            return self.resolved.is_none();
        }
        false
    }
}
