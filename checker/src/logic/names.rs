//! Numbers for the sorts, symbols and variables that the syntax names. One name in two sorts is
//! two variables.

use dashu_ratio::RBig;
use refute_parser::{self as syntax, Declaration, Number, Operation, Relation, Type, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::Formula;
use super::substitution::Bindings;
use super::term::{INDIVIDUAL, Literal, Sort, Symbol, Term, Variable};
use crate::rejection::{Verdict, require};

/// A symbol as it is written: its name as a constant, its arity, and whether it is a predicate.
type Spelling = (syntax::Term, usize, bool);

pub const ILL_SORTED: &str = "it is not well sorted";

/// What a symbol of arithmetic stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Meaning {
    Number(RBig),
    Operation(Operation),
    Relation(Relation),
}

/// A number that is too long has none.
pub fn value_of(number: &Number) -> Option<RBig> {
    number.fraction()?.parse().ok()
}

struct Head {
    constant: syntax::Term,
    /// The sorts of the arguments, and then of a function's value.
    sorts: Vec<Sort>,
    meaning: Option<Meaning>,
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
    /// The symbols of arithmetic, for each sort of their arguments.
    arithmetic: FxHashMap<(Meaning, Sort), Symbol>,
    /// Whether numbers have numeric sorts. Otherwise they are names of individuals.
    pub is_typed: bool,
    heads: Vec<Head>,
    words: FxHashSet<Word>,
    variables: FxHashMap<(Word, Sort), Variable>,
    variable_names: Vec<(Word, Sort)>,
}

impl Names {
    /// With the problem's declarations.
    pub fn of(problem: &syntax::Problem) -> Verdict<Self> {
        let mut names =
            Self { is_typed: !matches!(problem.signature(), Ok(None)), ..Self::default() };
        for declaration in problem.formulas().iter().filter_map(|input| input.declaration()) {
            names.admit(declaration)?;
            names.declare(declaration)?;
        }
        Ok(names)
    }

    /// What only the problem may declare: a string, or a further arity of a name.
    fn admit(&mut self, Declaration { name, meaning, .. }: &Declaration) -> Verdict<()> {
        if let Type::DistinctObject(sort) = meaning {
            require(!sort.is_numeric(), "a string is not a number")?;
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

    pub fn is_sort(&self, sort: Sort, name: &syntax::Sort) -> bool {
        self.sorts.get(name) == Some(&sort)
    }

    /// The name of each sort, by its number.
    pub fn sort_names(&self) -> Vec<syntax::Sort> {
        let mut names = vec![syntax::Sort::Individual; self.sorts.len() + 1];
        self.sorts.iter().for_each(|(name, &sort)| names[sort as usize] = name.clone());
        names
    }

    pub fn is_numeric(&self, sort: Sort) -> bool {
        self.numeric_name(sort).is_some()
    }

    fn numeric_name(&self, sort: Sort) -> Option<syntax::Sort> {
        let names = [syntax::Sort::Integer, syntax::Sort::Rational, syntax::Sort::Real];
        names.into_iter().find(|name| self.is_sort(sort, name))
    }

    /// Whether some formula so far has had a term or a variable of a numeric sort.
    pub fn has_met_numbers(&self) -> bool {
        let variables = self.variable_names.iter().map(|(_, sort)| sort);
        let mut sorts = self.heads.iter().flat_map(|head| &head.sorts).chain(variables);
        self.sorts.keys().any(syntax::Sort::is_numeric) && sorts.any(|&sort| self.is_numeric(sort))
    }

    pub fn symbol_count(&self) -> usize {
        self.heads.len()
    }

    pub fn meaning(&self, symbol: Symbol) -> Option<&Meaning> {
        self.head(symbol)?.meaning.as_ref()
    }

    /// A number of a typed problem.
    pub fn numeral(&mut self, number: &Number) -> Verdict<Symbol> {
        let (value, sort) =
            (value_of(number).ok_or("a number is too long")?, self.sort(&number.sort()));
        let constant = syntax::Term::Number(number.clone());
        Ok(self.define(Meaning::Number(value), constant, vec![sort], Symbol::Number))
    }

    pub fn operation(&mut self, operation: Operation, arguments: &[Term]) -> Verdict<Symbol> {
        let (mut sorts, name) = self.operands(arguments, operation.arity())?;
        sorts.push(self.sort(&operation.result(&name)));
        let constant = syntax::Term::Operation(operation, Vec::new());
        Ok(self.define(Meaning::Operation(operation), constant, sorts, Symbol::Arithmetic))
    }

    pub fn relation(&mut self, relation: Relation, arguments: &[Term]) -> Verdict<Symbol> {
        let (sorts, _) = self.operands(arguments, relation.arity())?;
        let constant = syntax::Term::constant(&relation.to_string());
        Ok(self.define(Meaning::Relation(relation), constant, sorts, Symbol::Arithmetic))
    }

    /// Their sorts, which must all be the one numeric sort that is also returned.
    fn operands(&self, arguments: &[Term], arity: usize) -> Verdict<(Vec<Sort>, syntax::Sort)> {
        let sorts: Vec<_> = arguments.iter().map(|argument| self.sort_of(argument)).collect();
        require(sorts.len() == arity && sorts.first() == sorts.last(), ILL_SORTED)?;
        let name = self.numeric_name(sorts[0]).ok_or(ILL_SORTED)?;
        Ok((sorts, name))
    }

    fn define(
        &mut self,
        meaning: Meaning,
        constant: syntax::Term,
        sorts: Vec<Sort>,
        kind: fn(u32) -> Symbol,
    ) -> Symbol {
        *self.arithmetic.entry((meaning.clone(), sorts[0])).or_insert_with(|| {
            self.heads.push(Head { constant, sorts, meaning: Some(meaning) });
            kind(self.heads.len() as u32 - 1)
        })
    }

    pub fn sort_of(&self, term: &Term) -> Sort {
        match term {
            Term::Variable(variable) => variable.sort,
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
            Variable { number: self.variable_names.len() as u32 - 1, sort }
        })
    }

    /// For a variable that has not been renumbered.
    pub fn name_of(&self, variable: Variable) -> &Word {
        &self.variable_names[(variable.number & !(Variable::PRIME | Variable::SPARE)) as usize].0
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

    /// A string, or a number of an untyped problem.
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
            self.heads.push(Head { constant, sorts: vec![sort; arity], meaning: None });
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
        self.heads.push(Head { constant, sorts, meaning: None });
        self.symbols.insert(spelling, symbol);
        Ok(symbol)
    }

    /// Bindings as syntax again, for showing to people.
    pub fn spell(&self, bindings: &Bindings) -> Vec<(Word, syntax::Term)> {
        bindings
            .iter()
            .map(|(variable, term)| (self.spell_variable(*variable), self.spell_term(term)))
            .collect()
    }

    fn spell_variable(&self, variable: Variable) -> Word {
        let name = self.name_of(variable);
        match [Variable::PRIME, Variable::SPARE].map(|mark| variable.has_mark(mark)) {
            [false, false] => name.clone(),
            [true, _] => Word::new(&format!("{}'", name.as_str())),
            [false, true] => Word::new(&format!("{}_", name.as_str())),
        }
    }

    /// The symbol as a constant.
    pub fn spell_symbol(&self, symbol: Symbol) -> syntax::Term {
        let equality = || syntax::Term::Application(Word::new("="), Vec::new());
        self.head(symbol).map_or_else(equality, |head| head.constant.clone())
    }

    /// A clause whose variables have numbers and no names, for showing to people.
    pub fn spell_clause(&self, clause: &[Literal]) -> String {
        let numbered = |variable: Variable| Word::new(&format!("X{}", variable.number));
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

    pub fn spell_term(&self, term: &Term) -> syntax::Term {
        self.spell_with(term, &|variable| self.spell_variable(variable))
    }

    fn spell_with(&self, term: &Term, name: &impl Fn(Variable) -> Word) -> syntax::Term {
        match term {
            Term::Variable(variable) => syntax::Term::Variable(name(*variable)),
            Term::Application(symbol, arguments) => {
                let mut head = self.spell_symbol(*symbol);
                if let syntax::Term::Application(_, spelled) | syntax::Term::Operation(_, spelled) =
                    &mut head
                {
                    spelled
                        .extend(arguments.iter().map(|argument| self.spell_with(argument, name)));
                }
                head
            }
        }
    }
}
