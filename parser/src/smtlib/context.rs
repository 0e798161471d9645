//! What a script has declared and asserted so far, and the way back to an earlier state.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::scoped::Scoped;
use super::term::{SortId, Term};
use crate::{AnnotatedFormula, Defined, Expression, Role, Sort, Subrole, Word, build};

/// A position among the sort symbols.
pub type HeadId = usize;

/// The first three are those of the sorts with the same numbers.
pub const ARRAY: HeadId = 3;

/// A sort symbol, such as `Int` or `List`.
pub struct Head {
    pub name: String,
    pub arity: usize,
    pub kind: HeadKind,
}

#[derive(Clone)]
pub enum HeadKind {
    Plain,
    Array,
    Alias(Rc<Template>),
    Datatype(Rc<[Constructor]>),
}

/// A sort that may have parameters.
pub enum Template {
    Parameter(usize),
    Apply(HeadId, Vec<Template>),
}

pub struct Constructor {
    pub name: String,
    /// Each with the name of its selector.
    pub fields: Vec<(String, Template)>,
}

/// A sort symbol with its arguments. Each is a sort of its own in TPTP.
pub struct Instance {
    pub head: HeadId,
    pub arguments: Vec<SortId>,
    pub expression: Expression,
}

/// A symbol that belongs to a sort. Constructors go by their positions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Member {
    Constructor(usize),
    Selector(usize, usize),
    Tester(usize),
    Select,
    Store,
    ConstantArray,
}

#[derive(Clone)]
pub struct Declared {
    pub word: Word,
    pub arguments: Vec<SortId>,
    pub result: SortId,
}

#[derive(Clone)]
pub enum Function {
    /// The flag says that a model must give its value, as it has no definition.
    Declared(Rc<Declared>, bool),
    Member(HeadId, Member),
    /// The name of a term, which gets a definition when it is first used.
    Label(Word, Term),
}

/// What a word of TPTP stands for in the script.
pub enum Origin {
    Symbol(String),
    Sort(SortId),
    Member(SortId, Member),
    Formula,
}

pub struct Context {
    file: Arc<Path>,
    pub heads: Vec<Head>,
    pub head_names: Scoped<String, HeadId>,
    pub sorts: Vec<Instance>,
    pub instances: Scoped<(HeadId, Vec<SortId>), SortId>,
    pub members: Scoped<(SortId, Member), Rc<Declared>>,
    pub functions: Scoped<String, Function>,
    pub words: Scoped<Word, Origin>,
    pub formulas: Vec<AnnotatedFormula>,
    /// Whether a numeral is a real, as in the logics without integers.
    pub has_real_numerals: bool,
}

/// The lengths of a context's tables.
#[derive(Clone, Copy)]
pub struct Mark([usize; 8]);

impl Context {
    pub fn new(file: Arc<Path>) -> Self {
        let (heads, head_names, sorts, instances, members, functions, words, formulas) =
            Default::default();
        let mut this = Self {
            file,
            heads,
            head_names,
            sorts,
            instances,
            members,
            functions,
            words,
            formulas,
            has_real_numerals: false,
        };
        for (name, expression) in [
            ("Bool", Expression::Defined(Defined::Boolean)),
            ("Int", Sort::Integer.into()),
            ("Real", Sort::Real.into()),
        ] {
            let head = this.add_head(name, 0, HeadKind::Plain);
            this.instances.insert((head, Vec::new()), head);
            this.sorts.push(Instance { head, arguments: Vec::new(), expression });
        }
        this.add_head("Array", 2, HeadKind::Array);
        this
    }

    pub fn mark(&self) -> Mark {
        let Self {
            heads, head_names, sorts, instances, members, functions, words, formulas, ..
        } = self;
        Mark([
            heads.len(),
            head_names.len(),
            sorts.len(),
            instances.len(),
            members.len(),
            functions.len(),
            words.len(),
            formulas.len(),
        ])
    }

    pub fn restore(
        &mut self,
        Mark([heads, head_names, sorts, instances, members, functions, words, formulas]): Mark,
    ) {
        self.heads.truncate(heads);
        self.head_names.truncate(head_names);
        self.sorts.truncate(sorts);
        self.instances.truncate(instances);
        self.members.truncate(members);
        self.functions.truncate(functions);
        self.words.truncate(words);
        self.formulas.truncate(formulas);
    }

    pub fn add_head(&mut self, name: &str, arity: usize, kind: HeadKind) -> HeadId {
        self.head_names.insert(name.to_owned(), self.heads.len());
        self.heads.push(Head { name: name.to_owned(), arity, kind });
        self.heads.len() - 1
    }

    /// The name, with a number after it if a sort, a symbol or a formula has it already.
    pub fn new_word(&mut self, name: &str, origin: Origin) -> Word {
        let numbered = [2]
            .into_iter()
            .chain(self.words.len()..)
            .map(|number| Word::new(&format!("{name}_{number}")));
        let mut candidates =
            (!name.is_empty()).then(|| Word::new(name)).into_iter().chain(numbered);
        let word = candidates.find(|it| self.words.get(it).is_none()).expect("numbers have no end");
        self.words.insert(word.clone(), origin);
        word
    }

    pub fn add(&mut self, mut formula: AnnotatedFormula, subrole: Option<Subrole>) {
        (formula.file, formula.subrole) = (Some(Arc::clone(&self.file)), subrole.map(Box::new));
        self.formulas.push(formula);
    }

    pub fn declare(
        &mut self,
        Declared { word, arguments, result }: &Declared,
        subrole: Option<Subrole>,
    ) {
        let sort = |&it: &SortId| self.sorts[it].expression.clone();
        self.add(
            build::declaration(
                word.clone(),
                word,
                arguments.iter().map(sort).collect(),
                sort(result),
            ),
            subrole,
        );
    }

    /// Adds a formula under a name of its own.
    pub fn state(&mut self, name: &str, role: Role, formula: Expression) {
        let name = self.new_word(name, Origin::Formula);
        self.add(build::statement(name, role, formula), None);
    }

    /// Those of a sort that is no datatype are none.
    pub fn constructors(&self, sort: SortId) -> Rc<[Constructor]> {
        if let HeadKind::Datatype(all) = &self.heads[self.sorts[sort].head].kind {
            Rc::clone(all)
        } else {
            Rc::default()
        }
    }

    /// The sort as SMT-LIB writes it, with symbols as `spell` gives them. It stops once the text is longer than `most`.
    pub fn write_sort(
        &self,
        sort: SortId,
        spell: fn(&str) -> String,
        most: usize,
        text: &mut String,
    ) {
        let Instance { head, arguments, .. } = &self.sorts[sort];
        if text.len() > most {
            return text.push('…');
        } else if arguments.is_empty() {
            return text.push_str(&spell(&self.heads[*head].name));
        }
        *text += &format!("({}", spell(&self.heads[*head].name));
        for &argument in arguments {
            text.push(' ');
            self.write_sort(argument, spell, most, text);
        }
        text.push(')');
    }

    /// For a message or a name.
    pub fn sort_name(&self, sort: SortId) -> String {
        let mut text = String::new();
        self.write_sort(sort, str::to_owned, 100, &mut text);
        text
    }
}
