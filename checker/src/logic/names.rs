//! Numbers for the sorts, symbols and variables that the syntax names. One name in two sorts is
//! two variables.

use refute_parser::{self as syntax, Declaration, Type, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::Formula;
use super::term::{INDIVIDUAL, Literal, PRIME, Sort, Symbol, Term, Variable};
use crate::rejection::{Verdict, require};

/// A symbol as it is written: its name as a constant, its arity, and whether it is a predicate.
type Spelling = (syntax::Term, usize, bool);

pub const ILL_SORTED: &str = "it is not well sorted";

struct Head {
    constant: syntax::Term,
    /// The sorts of the arguments, and then of a function's value.
    sorts: Vec<Sort>,
}

/// The sorts, symbols and variables met so far.
#[derive(Default)]
pub struct Names {
    /// The sorts other than `$i`, numbered from 1.
    sorts: FxHashMap<syntax::Sort, Sort>,
    /// For each declared name, its type at each arity.
    types: FxHashMap<Word, Vec<Type>>,
    /// The sort of each declared string.
    strings: FxHashMap<Word, syntax::Sort>,
    symbols: FxHashMap<Spelling, Symbol>,
    /// `$distinct`, for each sort and arity.
    distinctions: FxHashMap<(Sort, usize), Symbol>,
    /// `$distinct` of at least this many arguments is one atom. Any other is a conjunction.
    pub least_whole_distinct: Option<usize>,
    heads: Vec<Head>,
    words: FxHashSet<Word>,
    variables: FxHashMap<(Word, Sort), Variable>,
    variable_names: Vec<(Word, Sort)>,
}

impl Names {
    /// With the problem's declarations.
    pub fn of(problem: &syntax::Problem) -> Verdict<Self> {
        let mut names = Self::default();
        for declaration in problem.formulas().iter().filter_map(|input| input.declaration()) {
            names.admit(declaration)?;
            names.declare(declaration)?;
        }
        Ok(names)
    }

    /// What only the problem may declare: a string, or a further arity of a name.
    fn admit(&mut self, Declaration { name, meaning, .. }: &Declaration) -> Verdict<()> {
        if let Type::DistinctObject(sort) = meaning {
            self.strings.entry(name.clone()).or_insert_with(|| sort.clone());
            // It is an element of its sort, even if no formula has it.
            self.value(&syntax::Term::DistinctObject(name.clone()))?;
        } else if let Some(types) = self.types.get_mut(name).filter(|_| meaning.is_of_symbol())
            && types.iter().all(|old| old.arguments().len() != meaning.arguments().len())
        {
            types.push(meaning.clone());
        }
        Ok(())
    }

    pub fn has_met(&self, name: &Word) -> bool {
        self.words.contains(name)
    }

    pub fn is_declared(&self, name: &Word) -> bool {
        self.types.contains_key(name)
    }

    /// A name keeps the type that it was first declared or used with.
    pub fn declare(&mut self, Declaration { name, meaning, .. }: &Declaration) -> Verdict<()> {
        if let Type::DistinctObject(sort) = meaning {
            let fits = self.strings.get(name) == Some(sort);
            return require(fits, &format!("the string {name} has another sort in the problem"));
        } else if *meaning == Type::Sort {
            return Ok(());
        }
        let fits = self.types.get(name).map_or(!self.has_met(name), |old| old.contains(meaning));
        require(fits, &format!("the symbol {name} has a type already"))?;
        self.types.entry(name.clone()).or_insert_with(|| vec![meaning.clone()]);
        Ok(())
    }

    pub fn sort(&mut self, sort: &syntax::Sort) -> Sort {
        let next = self.sorts.len() as Sort + 1;
        match sort {
            syntax::Sort::Individual => INDIVIDUAL,
            _ => *self.sorts.entry(sort.clone()).or_insert(next),
        }
    }

    pub fn sort_of(&self, term: &Term) -> Sort {
        match term {
            Term::Variable(variable) => self.variable_names[(variable & !PRIME) as usize].1,
            Term::Application(symbol, arguments) => self.sorts_of(*symbol)[arguments.len()],
        }
    }

    /// The sorts of the arguments, and then of a function's value. Equality has none of its own.
    pub fn sorts_of(&self, symbol: Symbol) -> &[Sort] {
        self.head(symbol).map_or(&[], |head| &head.sorts)
    }

    fn head(&self, symbol: Symbol) -> Option<&Head> {
        symbol.number().map(|number| &self.heads[number])
    }

    pub fn variable(&mut self, name: &Word, sort: Sort) -> Variable {
        *self.variables.entry((name.clone(), sort)).or_insert_with_key(|key| {
            self.variable_names.push(key.clone());
            self.variable_names.len() as Variable - 1
        })
    }

    pub fn name_of(&self, variable: Variable) -> &Word {
        &self.variable_names[(variable & !PRIME) as usize].0
    }

    /// The first variable of this name that the formula binds.
    pub fn bound_in(&self, formula: &Formula, name: &Word) -> Option<Variable> {
        match formula {
            Formula::Quantified(_, bound, _) if self.name_of(*bound) == name => Some(*bound),
            _ => formula.parts().iter().find_map(|part| self.bound_in(part, name)),
        }
    }

    /// Fails if the name is declared as something else.
    pub fn symbol(&mut self, name: &Word, arity: usize, is_predicate: bool) -> Verdict<Symbol> {
        self.intern((syntax::Term::Application(name.clone(), Vec::new()), arity, is_predicate))
    }

    /// The symbol, if it has been met.
    pub fn known_symbol(&self, name: &Word, arity: usize, is_predicate: bool) -> Option<Symbol> {
        let constant = syntax::Term::Application(name.clone(), Vec::new());
        self.symbols.get(&(constant, arity, is_predicate)).copied()
    }

    /// A number or a string.
    pub fn value(&mut self, term: &syntax::Term) -> Verdict<Symbol> {
        self.intern((term.clone(), 0, false))
    }

    /// The numbers and strings that have been met, in that order of meeting.
    pub fn values(&self) -> Vec<Term> {
        let mut values: Vec<_> = self.symbols.values().filter(|it| it.is_value()).collect();
        values.sort_unstable_by_key(|value| value.number());
        values.into_iter().map(|&value| Term::constant(value)).collect()
    }

    pub fn distinct(&mut self, sort: Sort, arity: usize) -> Symbol {
        *self.distinctions.entry((sort, arity)).or_insert_with(|| {
            let constant = syntax::Term::Application(Word::new("$distinct"), Vec::new());
            self.heads.push(Head { constant, sorts: vec![sort; arity] });
            Symbol::Distinct(self.heads.len() as u32 - 1)
        })
    }

    /// `$distinct` for this sort and arity, if it has been met.
    pub fn known_distinct(&mut self, sort: &syntax::Sort, arity: usize) -> Option<Symbol> {
        let sort = self.sort(sort);
        self.distinctions.get(&(sort, arity)).copied()
    }

    fn intern(&mut self, spelling: Spelling) -> Verdict<Symbol> {
        if let Some(&symbol) = self.symbols.get(&spelling) {
            return Ok(symbol);
        }
        let ((constant, arity, is_predicate), number) = (spelling.clone(), self.heads.len() as u32);
        let mut sorts = vec![INDIVIDUAL; arity + usize::from(!is_predicate)];
        let symbol = match &constant {
            syntax::Term::Application(name, _) => {
                if let Some(types) = self.types.get(name) {
                    let fits = |meaning: &&Type| {
                        (meaning.arguments().len(), meaning.value().is_none())
                            == (arity, is_predicate)
                    };
                    let meaning = types.iter().find(fits).ok_or(ILL_SORTED)?.clone();
                    let declared = meaning.arguments().iter().chain(meaning.value());
                    sorts = declared.map(|sort| self.sort(sort)).collect();
                }
                self.words.insert(name.clone());
                Symbol::Named(number)
            }
            syntax::Term::Number(_) => Symbol::Number(number),
            syntax::Term::DistinctObject(text) if self.strings.contains_key(text) => {
                sorts = vec![self.sort(&self.strings[text].clone())];
                Symbol::String(number)
            }
            _ => Symbol::String(number),
        };
        self.heads.push(Head { constant, sorts });
        self.symbols.insert(spelling, symbol);
        Ok(symbol)
    }

    /// Bindings as syntax again, for showing to people.
    pub fn spell(&self, bindings: &[(Variable, Term)]) -> Vec<(Word, syntax::Term)> {
        bindings
            .iter()
            .map(|(variable, term)| (self.spell_variable(*variable), self.spell_term(term)))
            .collect()
    }

    fn spell_variable(&self, variable: Variable) -> Word {
        let name = self.name_of(variable);
        if variable & PRIME == 0 { name.clone() } else { Word::new(&format!("{}'", name.as_str())) }
    }

    /// The symbol as a constant.
    pub fn spell_symbol(&self, symbol: Symbol) -> syntax::Term {
        let equality = || syntax::Term::Application(Word::new("="), Vec::new());
        self.head(symbol).map_or_else(equality, |head| head.constant.clone())
    }

    /// A clause whose variables have numbers and no names, for showing to people.
    pub fn spell_clause(&self, clause: &[Literal]) -> String {
        let numbered = |variable| Word::new(&format!("X{variable}"));
        let spell = |literal: &Literal| {
            let term = |term| self.spell_with(term, &numbered);
            match (literal.predicate, literal.arguments(), literal.positive) {
                (Symbol::Equality(_), [s, t], true) => format!("{} = {}", term(s), term(t)),
                (Symbol::Equality(_), [s, t], false) => format!("{} != {}", term(s), term(t)),
                (_, _, positive) => {
                    let atom = self.spell_with(&literal.atom(), &numbered);
                    format!("{}{atom}", if positive { "" } else { "~" })
                }
            }
        };
        match clause {
            [] => "$false".to_owned(),
            _ => format!("{:.200}", clause.iter().map(spell).collect::<Vec<_>>().join(" | ")),
        }
    }

    fn spell_term(&self, term: &Term) -> syntax::Term {
        self.spell_with(term, &|variable| self.spell_variable(variable))
    }

    fn spell_with(&self, term: &Term, name: &impl Fn(Variable) -> Word) -> syntax::Term {
        match term {
            Term::Variable(variable) => syntax::Term::Variable(name(*variable)),
            Term::Application(symbol, arguments) => {
                let mut head = self.spell_symbol(*symbol);
                if let syntax::Term::Application(_, spelled) = &mut head {
                    spelled
                        .extend(arguments.iter().map(|argument| self.spell_with(argument, name)));
                }
                head
            }
        }
    }
}
