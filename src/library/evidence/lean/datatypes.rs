//! The problem's datatypes as Lean's inductive types, and the general theorem at those. Lean proves their laws, and their
//! principles of induction are its own recursors. What a selector, a tester or an array does stays a hypothesis, since that is
//! all that is known of it.

use std::collections::{BTreeSet, HashMap};

use refute_parser::theory::{self, Datatype, LawKind, THEORIES, Theories};
use refute_parser::typed::Type;
use refute_parser::{Problem, Sort};

use super::file;
use super::scope::{Attempt, Id, Key, Kind, Obstacle, Scope};
use super::sections::{General, NAME, Parameter, entry_for};
use super::term::Shape;

/// It proves each law that has only constructors.
const TACTIC: &str = "(by intros; first | (simp_all; done) | (rename_i x; cases x <;> simp; done) | ((try simp at *) <;> omega))";

struct Specialiser<'a> {
    theories: &'a Theories,
    scope: Scope,
    /// The other sorts that the datatypes hold. Each datatype takes them all.
    held: Vec<Id>,
    /// The datatypes that are declared, in their order, with their names in Lean.
    names: Vec<(&'a Datatype, String)>,
}

pub fn specialise(
    problem: &Problem,
    General { text, parameters, goal }: General,
) -> Attempt<String> {
    let (theories, typed) =
        problem.theories().ok().zip(problem.typed().ok()).ok_or("the problem is ill typed")?;
    let mut this =
        Specialiser { theories, scope: Scope::new(), held: Vec::new(), names: Vec::new() };
    let declarations = this.declare(&parameters);
    let kinds: HashMap<_, _> = theory::laws(theories, &typed.signature)
        .into_iter()
        .map(|it| (it.statement.name, it.kind))
        .collect();
    let mut arguments = String::new();
    for parameter in &parameters {
        let argument = match parameter {
            Parameter::Known(Key::Symbol(symbol))
                if kinds.get(&symbol.name) == Some(&LawKind::Acyclic) =>
            {
                "(fun _a _b => sizeOf _a < sizeOf _b)".to_owned()
            }
            Parameter::Known(key) => {
                entry_for(&mut this.scope, key).map(|it| this.scope.mention(it))?
            }
            Parameter::Hypothesis(input, formula) => {
                let kind = kinds
                    .get(&input.name)
                    .filter(|_| input.file.as_ref().is_some_and(|it| it.as_os_str() == THEORIES));
                let is_other = |it: &super::term::Term| matches!(it.shape(), Shape::Symbol(symbol) if !this.is_constructor(&symbol.name));
                match kind {
                    Some(kind)
                        if *kind == LawKind::Acyclic || !formula.any(&mut |it| is_other(it)) =>
                    {
                        TACTIC.to_owned()
                    }
                    _ => {
                        let name = this.scope.identifiers.take(input.name.as_str());
                        let id =
                            this.scope.declare(name, Kind::Hypothesis, |scope| scope.show(formula));
                        this.scope.mention(id)
                    }
                }
            }
            Parameter::Principle(type_) => this
                .recursor(type_)
                .ok_or("it has an induction on a datatype that it does not mention")?,
        };
        arguments += &format!("\n    {argument}");
    }
    let (scope, mut conjectures) =
        (&mut this.scope, problem.formulas().iter().filter(|it| it.role.is_conjecture()));
    let goal = scope.show(&goal);
    let name = scope.identifiers.take(match (conjectures.next(), conjectures.next()) {
        (None, _) => "contradiction",
        (Some(only), None) => only.name.as_str(),
        _ => "conjectures",
    });
    scope.obstacle.map_or(Ok(()), |it| Err(Obstacle::from(it)))?;
    let assumed = scope
        .closure(scope.mentioned.clone())
        .into_iter()
        .filter(|&it| scope.entries[it].kind != Kind::Step)
        .collect();
    let statement = file::statement(scope, &file::in_order(scope, assumed));
    let conditionals =
        if statement.contains("if ") || goal.contains("if ") { file::CONDITIONALS } else { "" };
    // The tactic takes the paragraphs that start with `theorem`, and so stops at the general one.
    Ok(format!(
        "{text}{declarations}{conditionals}/-- The problem. -/\ntheorem {name}{statement}\n    : {goal} :=\n  {NAME}{arguments}\n\n{}",
        file::closing(&name)
    ))
}

impl<'a> Specialiser<'a> {
    fn is_constructor(&self, name: &refute_parser::Word) -> bool {
        self.names.iter().flat_map(|it| &it.0.constructors).any(|it| it.symbol.name == *name)
    }

    /// Those that the parameters have, and all that those hold. Each comes after the ones that it holds.
    fn needed(&self, parameters: &[Parameter]) -> Vec<&'a Datatype> {
        let sort = |it: &Parameter| {
            if let Parameter::Known(Key::Sort(sort)) = it {
                Some(Type::sort(sort.clone()))
            } else {
                None
            }
        };
        let (mut all, mut waiting) =
            (Vec::<&Datatype>::new(), Vec::from_iter(parameters.iter().filter_map(sort)));
        while let Some(type_) = waiting.pop() {
            if let Some(datatype) = self
                .theories
                .datatype(&type_)
                .filter(|it| all.iter().all(|old| old.name != it.name))
            {
                all.push(datatype);
                waiting.extend(datatype.constructors.iter().flat_map(|it| it.fields.clone()));
            }
        }
        all.sort_by_key(|it| it.family);
        all
    }

    fn arguments(&self) -> String {
        self.held.iter().map(|&it| format!(" {}", self.scope.entries[it].name)).collect()
    }

    /// A sort or a symbol that is no parameter, since it has this term.
    fn fix(&mut self, key: Key, term: String) {
        let term =
            if self.held.is_empty() { term } else { format!("(@{term}{})", self.arguments()) };
        let id = self.scope.declare(term, Kind::Step, |_| String::new());
        self.scope.entries[id].needs = BTreeSet::from_iter(self.held.iter().copied());
        self.scope.known.insert(key, id);
    }

    fn declare(&mut self, parameters: &[Parameter]) -> String {
        let needed = self.needed(parameters);
        for field in needed.iter().flat_map(|it| &it.constructors).flat_map(|it| &it.fields) {
            if let Some(sort) = field
                .as_sort()
                .filter(|it| !it.is_numeric() && self.theories.datatype(field).is_none())
            {
                let id = self.scope.sort(sort, 0);
                self.held.extend((!self.held.contains(&id)).then_some(id));
            }
        }
        // The held sorts are all in `Type`, so that the datatypes are.
        self.scope.is_polymorphic = true;
        for datatype in needed {
            let name = self.scope.identifiers.take(datatype.name.as_str());
            self.fix(Key::Sort(Sort::Named(datatype.name.clone())), name.clone());
            self.names.push((datatype, name));
        }
        let (binders, mut text): (String, _) = (
            self.held
                .iter()
                .map(|&it| format!(" ({} : Type)", self.scope.entries[it].name))
                .collect(),
            String::new(),
        );
        for family in self.names.clone().chunk_by(|one, other| one.0.family == other.0.family) {
            text += if family.len() > 1 { "mutual\n" } else { "" };
            for (datatype, name) in family {
                text += &format!("inductive {name}{binders} : Type where\n");
                for constructor in &datatype.constructors {
                    // Lean has its own members of these names in the type's namespace.
                    let written = constructor.symbol.name.as_str();
                    let is_reserved = [
                        "rec",
                        "casesOn",
                        "below",
                        "brecOn",
                        "noConfusion",
                        "ctor",
                        "toCtor",
                        "ofNat",
                    ]
                    .iter()
                    .any(|it| written.starts_with(it));
                    let own = self
                        .scope
                        .identifiers
                        .take(&format!("{written}{}", if is_reserved { "'" } else { "" }));
                    text += &format!(
                        "  | {own} : {}\n",
                        self.scope.show_type(&constructor.symbol.type_)
                    );
                    self.fix(Key::Symbol(constructor.symbol.clone()), format!("{name}.{own}"));
                }
            }
            text += if family.len() > 1 { "end\n\n" } else { "\n" };
            text += &self.inhabitants(family);
        }
        self.scope.mentioned.clear();
        text
    }

    /// That each has a value, which Lean cannot derive for a mutual family. Each instance needs only earlier ones.
    fn inhabitants(&mut self, family: &[(&Datatype, String)]) -> String {
        let names = self.held.iter().map(|&it| &self.scope.entries[it].name);
        let binders: String = names.map(|it| format!(" ({it} : Type) [Nonempty {it}]")).collect();
        let (mut waiting, mut text) = (family.to_vec(), String::new());
        while let Some((position, constructor)) =
            waiting.iter().enumerate().find_map(|(position, it)| {
                let has_value = |field: &Type| waiting.iter().all(|it| it.0.type_ != *field);
                Some((
                    position,
                    it.0.constructors.iter().find(|it| it.fields.iter().all(has_value))?,
                ))
            })
        {
            let (name, built) =
                (waiting.remove(position).1, self.scope.symbol(&constructor.symbol));
            text += &format!(
                "instance{binders} : Nonempty ({name}{}) := ⟨{}{}⟩\n\n",
                self.arguments(),
                self.scope.entries[built].name,
                " Classical.ofNonempty".repeat(constructor.fields.len())
            );
        }
        text
    }

    /// The other datatypes of a mutual family get the property `True`.
    fn recursor(&self, type_: &Type) -> Option<String> {
        let (datatype, name) = self.names.iter().find(|it| it.0.type_ == *type_)?;
        let family: Vec<_> =
            self.names.iter().map(|it| it.0).filter(|it| it.family == datatype.family).collect();
        let numbered = |stem: &str, numbers: &[usize]| {
            numbers.iter().map(|it| format!(" _{stem}{it}")).collect::<String>()
        };
        let (mut motives, mut cases) = (String::new(), String::new());
        for member in &family {
            motives += if member.type_ == *type_ { " _P" } else { " (fun _ => True)" };
            for (number, constructor) in member.constructors.iter().enumerate() {
                let fields = Vec::from_iter(0..constructor.fields.len());
                let recursive: Vec<_> = fields
                    .iter()
                    .copied()
                    .filter(|&it| family.iter().any(|own| own.type_ == constructor.fields[it]))
                    .collect();
                let own: Vec<_> = recursive
                    .iter()
                    .filter(|&&it| constructor.fields[it] == *type_)
                    .map(|it| format!("_i{it}"))
                    .collect();
                let hypothesis = match &own[..] {
                    [] => String::new(),
                    [only] => format!(" {only}"),
                    several => format!(" ⟨{}⟩", several.join(", ")),
                };
                let proof = if member.type_ == *type_ {
                    format!("_c{number}{}{hypothesis}", numbered("y", &fields))
                } else {
                    "trivial".to_owned()
                };
                cases += &match fields.is_empty() {
                    true => format!(" {proof}"),
                    false => format!(
                        " (fun{}{} => {proof})",
                        numbered("y", &fields),
                        numbered("i", &recursive)
                    ),
                };
            }
        }
        let premises = numbered("c", &Vec::from_iter(0..datatype.constructors.len()));
        Some(format!("(fun _P{premises} _x => @{name}.rec{}{motives}{cases} _x)", self.arguments()))
    }
}
