//! Sorts. Each instance of a sort symbol is declared in TPTP when it is first used, with the symbols that belong to it.

use std::rc::Rc;

use super::context::{
    ARRAY, Context, Declared, HeadId, HeadKind, Instance, Member, Origin, Template,
};
use super::s_expression::{Read, SExpression};
use super::term::{BOOLEAN, SortId};
use crate::error::abbreviate;
use crate::{Defined, ErrorKind, Expression, Subrole, build};

/// A datatype whose parameters grow in its own fields has instances without end.
const MOST_NEW_INSTANCES: usize = 20_000;

/// The refusal of a sort or a symbol, if it is one of a theory that is not supported.
pub fn refuse_other_theory(name: &str, place: &SExpression) -> Read<()> {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|it| name.starts_with(it));
    let theory = match name {
        "BitVec" | "concat" | "extract" | "zero_extend" | "sign_extend" | "repeat"
        | "rotate_left" | "rotate_right" | "int2bv" | "nat2bv" => "bit-vectors",
        "FloatingPoint" | "Float16" | "Float32" | "Float64" | "Float128" | "RoundingMode"
        | "fp" | "to_fp" | "to_fp_unsigned" => "floating-point numbers",
        "NaN" | "+oo" | "-oo" | "+zero" | "-zero" | "RNE" | "RNA" | "RTP" | "RTN" | "RTZ" => {
            "floating-point numbers"
        }
        "String" | "RegLan" | "char" => "strings",
        "Seq" => "sequences",
        "lambda" | "->" => "functions as values",
        _ if starts(&["bv"]) => "bit-vectors",
        _ if starts(&["fp.", "roundNearest", "roundToward"]) => "floating-point numbers",
        _ if starts(&["str.", "re."]) => "strings",
        _ if starts(&["seq."]) => "sequences",
        _ => return Ok(()),
    };
    place.fault(
        ErrorKind::Inappropriate,
        format!("{theory} (`{}`) are not supported", abbreviate(name)),
    )
}

impl Context {
    pub fn sort(&mut self, written: &SExpression) -> Read<SortId> {
        let template = self.template(written, &[])?;
        self.instantiate(&template, &[], written)
    }

    pub fn template(&self, written: &SExpression, parameters: &[&str]) -> Read<Template> {
        if let Some([name, ..]) = written.after("_") {
            refuse_other_theory(name.symbol()?, written)?;
            return written.fault(ErrorKind::Inappropriate, "this indexed sort is not supported");
        }
        let (head, arguments) = written.items().split_first().unwrap_or((written, &[]));
        let name = head.symbol().or_else(|_| written.expected("a sort"))?;
        if let Some(position) =
            parameters.iter().position(|it| *it == name).filter(|_| arguments.is_empty())
        {
            return Ok(Template::Parameter(position));
        }
        let Some(&id) = self.head_names.get(name) else {
            refuse_other_theory(name, head)?;
            return head.fault(
                ErrorKind::Type,
                format!("the sort `{}` is not declared", abbreviate(name)),
            );
        };
        if self.heads[id].arity != arguments.len() {
            let cause = format!(
                "the sort `{}` takes {} sorts, but has {}",
                abbreviate(name),
                self.heads[id].arity,
                arguments.len()
            );
            return written.fault(ErrorKind::Type, cause);
        }
        Ok(Template::Apply(
            id,
            arguments.iter().map(|it| self.template(it, parameters)).collect::<Read<_>>()?,
        ))
    }

    pub fn instantiate(
        &mut self,
        template: &Template,
        parameters: &[SortId],
        place: &SExpression,
    ) -> Read<SortId> {
        let most = self.instances.len() + MOST_NEW_INSTANCES;
        self.substitute(template, parameters, most).map_or_else(|| too_many(place), Ok)
    }

    pub fn instance(
        &mut self,
        head: HeadId,
        arguments: Vec<SortId>,
        place: &SExpression,
    ) -> Read<SortId> {
        let most = self.instances.len() + MOST_NEW_INSTANCES;
        self.intern(head, arguments, most).map_or_else(|| too_many(place), Ok)
    }

    fn substitute(
        &mut self,
        template: &Template,
        parameters: &[SortId],
        most: usize,
    ) -> Option<SortId> {
        match template {
            Template::Parameter(position) => Some(parameters[*position]),
            Template::Apply(head, arguments) => {
                let arguments = arguments
                    .iter()
                    .map(|it| self.substitute(it, parameters, most))
                    .collect::<Option<_>>()?;
                self.intern(*head, arguments, most)
            }
        }
    }

    fn intern(&mut self, head: HeadId, arguments: Vec<SortId>, most: usize) -> Option<SortId> {
        let key = (head, arguments);
        if let Some(&known) = self.instances.get(&key) {
            return Some(known);
        }
        let ((_, arguments), kind) = (key.clone(), self.heads[head].kind.clone());
        (self.instances.len() < most).then_some(())?;
        if let HeadKind::Alias(meaning) = &kind {
            let sort = self.substitute(meaning, &arguments, most)?;
            self.instances.insert(key, sort);
            return Some(sort);
        }
        let (sort, kinds) = (self.sorts.len(), Expression::Defined(Defined::Kind));
        self.instances.insert(key, sort);
        self.sorts.push(Instance { head, arguments: arguments.clone(), expression: kinds.clone() });
        let word = self.new_word(&self.sort_name(sort), Origin::Sort(sort));
        self.sorts[sort].expression = Expression::Symbol(word.clone());
        self.add(
            build::declaration(word.clone(), &word, Vec::new(), kinds),
            matches!(kind, HeadKind::Datatype(_)).then_some(Subrole::Datatype),
        );
        if let (ARRAY, &[index, element]) = (head, &arguments[..]) {
            self.add_member(
                (sort, Member::Select),
                "select",
                (vec![sort, index], element),
                Subrole::Select,
            );
            self.add_member(
                (sort, Member::Store),
                "store",
                (vec![sort, index, element], sort),
                Subrole::Store,
            );
            self.add_member(
                (sort, Member::ConstantArray),
                "const",
                (vec![element], sort),
                Subrole::ConstantArray,
            );
        }
        for (number, constructor) in self.constructors(sort).iter().enumerate() {
            let fields: Vec<_> = constructor
                .fields
                .iter()
                .map(|it| self.substitute(&it.1, &arguments, most))
                .collect::<Option<_>>()?;
            let word = self.add_member(
                (sort, Member::Constructor(number)),
                &constructor.name,
                (fields.clone(), sort),
                Subrole::Constructor,
            );
            for (position, ((name, _), field)) in constructor.fields.iter().zip(fields).enumerate()
            {
                let subrole = Subrole::Selector(word.word.clone(), position + 1);
                self.add_member(
                    (sort, Member::Selector(number, position)),
                    name,
                    (vec![sort], field),
                    subrole,
                );
            }
        }
        Some(sort)
    }

    fn add_member(
        &mut self,
        key: (SortId, Member),
        name: &str,
        (arguments, result): (Vec<SortId>, SortId),
        subrole: Subrole,
    ) -> Rc<Declared> {
        let declared = Rc::new(Declared {
            word: self.new_word(name, Origin::Member(key.0, key.1)),
            arguments,
            result,
        });
        self.declare(&declared, Some(subrole));
        self.members.insert(key, Rc::clone(&declared));
        declared
    }

    /// The sort must have such a member. A tester is declared only now, since its law costs the search.
    pub fn member(&mut self, sort: SortId, member: Member) -> Rc<Declared> {
        match (self.members.get(&(sort, member)), member) {
            (Some(known), _) => Rc::clone(known),
            (None, Member::Tester(number)) => {
                let constructor = self.member(sort, Member::Constructor(number)).word.clone();
                self.add_member(
                    (sort, member),
                    &format!("is_{}", constructor.as_str()),
                    (vec![sort], BOOLEAN),
                    Subrole::Tester(constructor),
                )
            }
            (None, _) => unreachable!("the other members are declared with their sort"),
        }
    }

    /// Gives the parameters the values that make the template this sort, as far as they have none.
    pub fn infer(&self, template: &Template, sort: SortId, parameters: &mut [Option<SortId>]) {
        match template {
            Template::Parameter(position) => _ = parameters[*position].get_or_insert(sort),
            Template::Apply(head, parts) if *head == self.sorts[sort].head => {
                parts
                    .iter()
                    .zip(&self.sorts[sort].arguments)
                    .for_each(|(part, &own)| self.infer(part, own, parameters));
            }
            Template::Apply(..) => {}
        }
    }
}

fn too_many<T>(place: &SExpression) -> Read<T> {
    place.fault(
        ErrorKind::Inappropriate,
        format!("this sort needs more than {MOST_NEW_INSTANCES} others, which is the limit"),
    )
}
