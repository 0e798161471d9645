//! For tests: terms and clauses written in TPTP, with variables named `X0`, `X1` and so on.
//!
//! In a two-sorted bank, `other` and `other2` are of the second sort, and so are equations that
//! they are sides of. In a bank of numbers, all terms have one numeric sort.

use refute_parser::{self as syntax, Problem, Reader, Word};

use super::arithmetic::Rational;
use super::{Budget, Literal, Origin, Renaming, Signature, Sort, SymbolKind, Term, TermBank};

pub fn bank() -> TermBank {
    TermBank::new(Budget::unlimited())
}

pub fn two_sorted_bank() -> TermBank {
    let (mut terms, second) = (bank(), syntax::Sort::Named(Word::new("second")));
    terms.signature = Signature::with_sorts(&[syntax::Sort::Individual, second]);
    for name in ["other", "other2"] {
        terms.signature.intern_typed(
            Origin::Input(Word::new(name)),
            SymbolKind::Function,
            &[Sort(1)],
        );
    }
    terms
}

/// `sort` is that of every symbol and variable.
pub fn bank_of_numbers(sort: &syntax::Sort) -> TermBank {
    let mut sorts = [syntax::Sort::Integer, syntax::Sort::Rational, syntax::Sort::Real];
    sorts.sort_by_key(|other| other != sort);
    let mut terms = bank();
    terms.signature = Signature::with_sorts(&sorts);
    terms
}

pub fn problem(text: &str) -> Problem {
    Reader::new().read_bytes("test", text.as_bytes()).unwrap()
}

impl TermBank {
    pub fn term(&mut self, text: &str) -> Term {
        match &problem(&format!("cnf(c,axiom,holds({text})).")).formulas()[0].formula {
            syntax::Formula::Atom(_, arguments) => self.read_term(&arguments[0]),
            _ => panic!("not a term: {text}"),
        }
    }

    pub fn clause(&mut self, text: &str) -> Vec<Literal> {
        let read = Reader::new()
            .without_type_check()
            .read_bytes("test", format!("tcf(c,axiom,{text}).").as_bytes());
        match &read.unwrap().formulas()[0].formula {
            syntax::Formula::False => Vec::new(),
            syntax::Formula::Or(literals) => {
                literals.iter().map(|literal| self.read_literal(literal)).collect()
            }
            literal => vec![self.read_literal(literal)],
        }
    }

    fn read_literal(&mut self, literal: &syntax::Formula) -> Literal {
        match literal {
            syntax::Formula::Not(atom) => self.read_literal(atom).negated(),
            syntax::Formula::Equal(sides) | syntax::Formula::NotEqual(sides) => {
                let sides = sides.each_ref().map(|side| self.read_term(side));
                let application = sides.into_iter().find(|side| !side.is_variable());
                let sort = application.map_or(Sort(0), |side| self.sort(side));
                self.equation(matches!(literal, syntax::Formula::Equal(_)), sort, sides)
            }
            syntax::Formula::Atom(name, arguments) => Literal::new(
                true,
                self.read(Origin::Input(name.clone()), SymbolKind::Predicate, arguments),
            ),
            syntax::Formula::Relation(relation, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|it| self.read_term(it)).collect();
                self.relate(*relation, Sort(0), &arguments)
            }
            syntax::Formula::Distinct(arguments) => {
                let symbol = self.signature.distinction(Sort(0), arguments.len());
                let arguments: Vec<_> = arguments.iter().map(|it| self.read_term(it)).collect();
                Literal::new(true, self.apply(symbol, &arguments))
            }
            _ => panic!("not a literal: {literal}"),
        }
    }

    fn read_term(&mut self, term: &syntax::Term) -> Term {
        let (origin, arguments) = match term {
            syntax::Term::Variable(name) => {
                return Term::variable(name.as_str()[1..].parse().unwrap());
            }
            syntax::Term::Application(name, arguments) => {
                (Origin::Input(name.clone()), &arguments[..])
            }
            syntax::Term::Operation(operation, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|it| self.read_term(it)).collect();
                return self.operate(*operation, Sort(0), &arguments);
            }
            syntax::Term::Number(number) if self.signature.has_arithmetic() => {
                return self.numeral(Sort(0), Rational::parse(number.as_str()).unwrap());
            }
            syntax::Term::Number(number) => (Origin::Number(number.clone()), &[][..]),
            syntax::Term::DistinctObject(text) => (Origin::DistinctObject(text.clone()), &[][..]),
            _ => panic!("not a term: {term}"),
        };
        self.read(origin, SymbolKind::Function, arguments)
    }

    fn read(&mut self, origin: Origin, kind: SymbolKind, arguments: &[syntax::Term]) -> Term {
        let symbol = self.signature.intern(origin, kind, arguments.len());
        let arguments: Vec<_> = arguments.iter().map(|argument| self.read_term(argument)).collect();
        self.apply(symbol, &arguments)
    }

    pub fn show(&self, term: Term) -> String {
        if let Some(variable) = term.as_variable() {
            return format!("X{variable}");
        }
        let name = match self.signature.origin(self.symbol(term)) {
            Origin::Equality => "=",
            Origin::Distinct(_) => "$distinct",
            Origin::Number(number) => number.as_str(),
            Origin::Numeral(_, value) => &value.to_string(),
            Origin::Operation(operation, _) => &operation.to_string(),
            Origin::Relation(relation, _) => &relation.to_string(),
            Origin::Input(name)
            | Origin::DistinctObject(name)
            | Origin::Skolem(name)
            | Origin::Definition(name) => name.as_str(),
        };
        let mut arguments: Vec<_> =
            self.arguments(term).iter().map(|&argument| self.show(argument)).collect();
        if self.signature.is_equality(self.symbol(term)) {
            arguments.sort();
        }
        if arguments.is_empty() {
            name.to_owned()
        } else {
            format!("{name}({})", arguments.join(","))
        }
    }

    /// A text that is the same for clauses that differ only in variable names and literal order.
    /// It tries every order, so it suits short clauses only.
    pub fn canonical(&mut self, literals: &[Literal]) -> String {
        let mut literals = literals.to_vec();
        let count = Renaming::default().normalise(self, &mut literals);
        let mut renamings: Vec<Vec<u32>> = vec![Vec::new()];
        for variable in 0..count {
            let insert = |old: &Vec<u32>, at| [&old[..at], &[variable], &old[at..]].concat();
            renamings = renamings
                .iter()
                .flat_map(|old| (0..=old.len()).map(move |at| insert(old, at)))
                .collect();
        }
        let spell = |renaming: Vec<u32>| {
            let mut texts = Vec::new();
            for literal in &literals {
                let atom = self
                    .substitute(literal.atom(), &mut |old| Term::variable(renaming[old as usize]));
                texts.push(format!(
                    "{}{}",
                    if literal.is_positive() { "" } else { "~" },
                    self.show(atom)
                ));
            }
            texts.sort();
            texts.join(" | ")
        };
        renamings.into_iter().map(spell).min().unwrap()
    }
}
