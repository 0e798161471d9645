//! Reads terms, and checks their sorts.

use std::rc::Rc;

use super::applications::Application;
use super::closedness::{self, Flaw};
use super::context::{ARRAY, Context, Declared, Function, Member, Origin};
use super::operators::{equal, is_core, is_operator, operate};
use super::s_expression::{Form, Read, SExpression};
use super::scoped::Scoped;
use super::sorts::refuse_other_theory;
use super::term::{
    BOOLEAN, Case, INTEGER, Local, Match, REAL, Shape, SortId, Term, apply, bind, variable_stem,
};
use crate::build::Typed;
use crate::error::{Fault, abbreviate};
use crate::number::MAX_DIGITS;
use crate::{ErrorKind, Expression, MAX_NESTING, Number, Operation, Quantifier, Word};

#[derive(Clone)]
enum Bound {
    Variable(Term),
    Local(Rc<Local>),
}

pub struct Terms<'c, 'a> {
    pub context: &'c mut Context,
    scope: Scoped<&'a str, Bound>,
    /// The names that the variables in scope have in TPTP.
    variables: Scoped<Word, ()>,
}

/// Refuses a list of names in which one is repeated.
pub fn require_different<'s, 'a: 's>(
    names: impl IntoIterator<Item = &'s SExpression<'a>>,
) -> Read<()> {
    let mut met = rustc_hash::FxHashSet::default();
    names.into_iter().try_for_each(|name| match met.insert(name.symbol()?) {
        true => Ok(()),
        false => name
            .fault(ErrorKind::Semantic, format!("`{}` is bound twice", abbreviate(name.symbol()?))),
    })
}

impl Context {
    pub fn add_function(&mut self, name: &SExpression, function: Function) -> Read<()> {
        let text = name.symbol()?;
        if is_core(text) || self.functions.get(text).is_some() {
            return name
                .fault(ErrorKind::Type, format!("`{}` is declared already", abbreviate(text)));
        }
        self.functions.insert(text.to_owned(), function);
        Ok(())
    }
}

impl<'c, 'a> Terms<'c, 'a> {
    pub fn new(context: &'c mut Context) -> Self {
        Self { context, scope: Scoped::default(), variables: Scoped::default() }
    }

    pub fn of_sort(&mut self, written: &SExpression<'a>, sort: SortId) -> Read<Term> {
        let term = self.term(written, Some(sort))?;
        self.context.expect(term, sort, written, || "this term".to_owned())
    }

    /// `hint` is the sort that its place wants, if that is known.
    pub fn term(&mut self, written: &SExpression<'a>, hint: Option<SortId>) -> Read<Term> {
        let (head, places) = match &written.form {
            Form::Number(text) => return self.number(text, written),
            Form::BitVector => {
                return written.fault(ErrorKind::Inappropriate, "bit-vectors are not supported");
            }
            Form::String(_) => {
                return written.fault(ErrorKind::Inappropriate, "strings are not supported");
            }
            Form::Symbol(_) | Form::Quoted(_) => {
                return self.application(written, &[], written, hint);
            }
            _ => written
                .items()
                .split_first()
                .filter(|it| !it.1.is_empty())
                .map_or_else(|| written.expected("a term"), Ok)?,
        };
        let outer = (self.scope.len(), self.variables.len());
        let term = match (head.word(), places) {
            (Some("let"), [bindings, body]) => self.let_term(bindings, body, hint),
            (Some(word @ ("forall" | "exists")), [variables, body]) => {
                let sign = if word == "forall" { Quantifier::Forall } else { Quantifier::Exists };
                let variables =
                    self.bind_variables(variables)?.into_iter().map(|it| it.0).collect();
                Ok(Shape::Quantified(sign, variables, self.of_sort(body, BOOLEAN)?)
                    .of_sort(BOOLEAN))
            }
            (Some("match"), [subject, cases]) => self.match_term(subject, cases, hint),
            (Some(word @ ("let" | "forall" | "exists" | "match")), _) => {
                written.expected(&format!("two parts after `{word}`"))
            }
            (Some("!"), [body, attributes @ ..]) => self.annotated(body, attributes, hint),
            (Some("as" | "_"), _) => self.application(written, &[], written, hint),
            _ => self.application(head, places, written, hint),
        };
        self.scope.truncate(outer.0);
        self.variables.truncate(outer.1);
        term
    }

    fn number(&self, text: &str, place: &SExpression) -> Read<Term> {
        let is_real = text.contains('.') || self.context.has_real_numerals;
        let digits = text.trim_start_matches('0');
        let zero = if digits.starts_with(|it: char| it.is_ascii_digit()) { "" } else { "0" };
        let point = if is_real && !text.contains('.') { ".0" } else { "" };
        match Number::parse(&format!("{zero}{digits}{point}")).filter(|it| it.fraction().is_some())
        {
            Some(number) => Ok(Shape::Leaf(Expression::Number(number)).of_sort(if is_real {
                REAL
            } else {
                INTEGER
            })),
            None => place.fault(
                ErrorKind::Input,
                format!("the number exceeds the limit of {MAX_DIGITS} digits"),
            ),
        }
    }

    /// Brings `((x Sort) …)` into scope.
    pub fn bind_variables(&mut self, list: &SExpression<'a>) -> Read<Vec<(Typed, SortId)>> {
        let pairs: Vec<_> = list
            .list("a list of variables")?
            .iter()
            .map(|it| it.tuple("`(variable sort)`"))
            .collect::<Read<_>>()?;
        require_different(pairs.iter().map(|[name, _]| name))?;
        if self.variables.len() + pairs.len() > MAX_NESTING {
            return Err(Fault::too_deep(list.span.clone()));
        }
        let bind = |[name, sort]: &[SExpression<'a>; 2]| {
            let (stem, sort) = (variable_stem(name.symbol()?), self.context.sort(sort)?);
            let is_taken = self.variables.get(&Word::new(&stem)).is_some();
            let word = Word::new(&if is_taken {
                format!("{stem}_{}", self.variables.len())
            } else {
                stem
            });
            self.variables.insert(word.clone(), ());
            self.scope.insert(
                name.symbol()?,
                Bound::Variable(Shape::Leaf(Expression::Variable(word.clone())).of_sort(sort)),
            );
            Ok(((word, self.context.sorts[sort].expression.clone()), sort))
        };
        pairs.into_iter().map(bind).collect()
    }

    fn let_term(
        &mut self,
        bindings: &SExpression<'a>,
        body: &SExpression<'a>,
        hint: Option<SortId>,
    ) -> Read<Term> {
        let pairs: Vec<_> = bindings
            .list("a list of bindings")?
            .iter()
            .map(|it| it.tuple("`(name term)`"))
            .collect::<Read<_>>()?;
        require_different(pairs.iter().map(|[name, _]| name))?;
        let locals: Vec<_> = pairs
            .iter()
            .map(|[name, value]| Ok(Local::new(name.symbol()?, self.term(value, None)?)))
            .collect::<Read<_>>()?;
        for ([name, _], local) in pairs.iter().zip(&locals) {
            self.scope.insert(name.symbol()?, Bound::Local(Rc::clone(local)));
        }
        Ok(bind(locals, self.term(body, hint)?))
    }

    /// Patterns are checked and then dropped, since the search chooses its own triggers.
    fn annotated(
        &mut self,
        body: &SExpression<'a>,
        attributes: &[SExpression<'a>],
        hint: Option<SortId>,
    ) -> Read<Term> {
        let term = self.term(body, hint)?;
        for attribute in attributes.chunk_by(|_, next| !matches!(next.form, Form::Keyword(_))) {
            match (&attribute[0].form, &attribute[1..]) {
                (Form::Keyword(":named"), [name]) => {
                    closedness::check(&term).or_else(|flaw| match flaw {
                        Flaw::FreeVariable => name.fault(
                            ErrorKind::Semantic,
                            "a term with a name cannot have a free variable",
                        ),
                        Flaw::TooLarge => name.fault(
                            ErrorKind::Input,
                            "a term with a name uses too large a value of an outer `let`",
                        ),
                    })?;
                    let word = self
                        .context
                        .new_word(name.symbol()?, Origin::Symbol(name.symbol()?.to_owned()));
                    self.context.add_function(name, Function::Label(word, Rc::clone(&term)))?;
                }
                // A pattern is only advice, and each engine chooses its own.
                (Form::Keyword(_), [] | [_]) => {}
                _ => return attribute[0].expected("a keyword, and at most one value"),
            }
        }
        Ok(term)
    }

    fn match_term(
        &mut self,
        subject: &SExpression<'a>,
        written: &SExpression<'a>,
        mut hint: Option<SortId>,
    ) -> Read<Term> {
        let value = self.term(subject, None)?;
        let (mut is_covered, subject) = match self.context.constructors(value.sort).len() {
            0 => {
                return subject.fault(
                    ErrorKind::Type,
                    format!(
                        "`match` takes a datatype, and not `{}`",
                        self.context.sort_name(value.sort)
                    ),
                );
            }
            count => (vec![false; count], Local::new("subject", value)),
        };
        let (mut cases, mut open) = (Vec::new(), is_covered.len());
        for case in written.list("a list of cases")? {
            let ([pattern, body], outer) = (case.tuple("`(pattern term)`")?, self.scope.len());
            let (constructor, fields) = self.pattern(pattern, &subject)?;
            let term = self.term(body, hint)?;
            self.scope.truncate(outer);
            hint = Some(term.sort);
            if open > 0
                && constructor.is_none_or(|it| !std::mem::replace(&mut is_covered[it], true))
            {
                open = if constructor.is_some() { open - 1 } else { 0 };
                cases.push((Case { constructor, fields, body: term }, body));
            }
        }
        if let Some(missing) = is_covered.iter().position(|it| !it).filter(|_| open > 0) {
            let name = abbreviate(&self.context.constructors(subject.value.sort)[missing].name);
            return written.fault(ErrorKind::Semantic, format!("there is no case for `{name}`"));
        }
        let sort =
            cases.iter().map(|it| it.0.body.sort).find(|&it| it != INTEGER).unwrap_or(INTEGER);
        let convert = |(case, place): (Case, _)| {
            Ok(Case {
                body: self.context.expect(case.body, sort, place, || "this case".to_owned())?,
                ..case
            })
        };
        let cases: Vec<_> = cases.into_iter().map(convert).collect::<Read<_>>()?;
        let meaning = self.by_testers(&subject, &cases);
        Ok(Shape::Match(Match { subject, cases }, meaning).of_sort(sort))
    }

    /// Brings its variables into scope.
    fn pattern(
        &mut self,
        pattern: &SExpression<'a>,
        subject: &Rc<Local>,
    ) -> Read<(Option<usize>, Vec<Rc<Local>>)> {
        let ((head, variables), sort) =
            (pattern.items().split_first().unwrap_or((pattern, &[])), subject.value.sort);
        let number = match self.context.functions.get(head.symbol()?) {
            Some(&Function::Member(family, Member::Constructor(number)))
                if family == self.context.sorts[sort].head =>
            {
                number
            }
            _ if pattern.items().is_empty() => {
                self.scope.insert(head.symbol()?, Bound::Local(Rc::clone(subject)));
                return Ok((None, Vec::new()));
            }
            _ => {
                return head.fault(
                    ErrorKind::Type,
                    format!("this is no constructor of `{}`", self.context.sort_name(sort)),
                );
            }
        };
        let count = self.context.constructors(sort)[number].fields.len();
        if variables.len() != count {
            return pattern.fault(
                ErrorKind::Type,
                format!("`{}` takes {count} arguments", abbreviate(head.symbol()?)),
            );
        }
        require_different(variables.iter().filter(|it| it.word() != Some("_")))?;
        let field = |(position, name): (usize, &SExpression<'a>)| {
            let selector = self.context.member(sort, Member::Selector(number, position));
            let local = Local::new(
                name.symbol()?,
                apply(&selector.word, vec![subject.mention()], selector.result),
            );
            self.scope.insert(name.symbol()?, Bound::Local(Rc::clone(&local)));
            Ok(local)
        };
        Ok((Some(number), variables.iter().enumerate().map(field).collect::<Read<_>>()?))
    }

    /// The last case needs no test.
    fn by_testers(&mut self, subject: &Rc<Local>, cases: &[Case]) -> Term {
        let body = |case: &Case| bind(case.fields.clone(), Rc::clone(&case.body));
        let mut meaning = body(&cases[cases.len() - 1]);
        for case in cases.iter().rev().skip(1) {
            let test = self.context.test(case.constructor.unwrap_or_default(), subject.mention());
            meaning = Shape::Conditional([test, body(case), meaning]).of_sort(case.body.sort);
        }
        bind(vec![Rc::clone(subject)], meaning)
    }

    fn application(
        &mut self,
        head: &SExpression<'a>,
        places: &[SExpression<'a>],
        whole: &SExpression<'a>,
        hint: Option<SortId>,
    ) -> Read<Term> {
        if let Some(parts) = head.after("as") {
            let [inner, sort] = parts else { return head.expected("`(as symbol sort)`") };
            let sort = self.context.sort(sort)?;
            let term = match inner.word() {
                Some("const") if !places.is_empty() => self.call(
                    Function::Member(ARRAY, Member::ConstantArray),
                    &Application { name: "const", whole, places },
                    Some(sort),
                ),
                _ => self.application(inner, places, whole, Some(sort)),
            };
            return self.context.expect(term?, sort, whole, || "this term".to_owned());
        } else if let Some([name, indices @ ..]) = head.after("_") {
            return self.indexed(
                name,
                indices,
                &Application { name: name.symbol()?, whole, places },
            );
        }
        let written = Application { name: head.symbol()?, whole, places };
        match (self.scope.get(written.name).cloned(), self.context.functions.get(written.name)) {
            (Some(Bound::Variable(term)), _) if places.is_empty() => Ok(term),
            (Some(Bound::Local(local)), _) if places.is_empty() => Ok(local.mention()),
            (_, Some(function)) => self.call(function.clone(), &written, hint),
            (Some(_), _) if !is_operator(written.name) => {
                head.fault(ErrorKind::Type, "a variable takes no arguments")
            }
            _ if is_operator(written.name) => {
                let mut operands: Vec<Term> = Vec::new();
                for place in places {
                    let hint = match (written.name, &operands[..]) {
                        ("=" | "distinct", [first, ..]) | ("ite", [_, first]) => Some(first.sort),
                        ("ite", [_]) => hint,
                        ("select" | "store", [array, rest @ ..]) => {
                            self.context.sorts[array.sort].arguments.get(rest.len()).copied()
                        }
                        _ => None,
                    };
                    operands.push(self.term(place, hint)?);
                }
                self.context.operator(written.name, operands, whole, places)
            }
            // Scripts from before version 2.6 write testers in this way.
            _ => match written.name.strip_prefix("is-").and_then(|it| self.tester(it)) {
                Some(tester) => self.call(tester, &written, None),
                None => refuse_other_theory(written.name, head).and_then(|()| {
                    head.fault(
                        ErrorKind::Type,
                        format!("`{}` is not declared", abbreviate(written.name)),
                    )
                }),
            },
        }
    }

    fn tester(&self, constructor: &str) -> Option<Function> {
        let Function::Member(head, Member::Constructor(number)) =
            *self.context.functions.get(constructor)?
        else {
            return None;
        };
        Some(Function::Member(head, Member::Tester(number)))
    }

    fn indexed(
        &mut self,
        name: &SExpression<'a>,
        indices: &[SExpression<'a>],
        written: &Application<'_, 'a>,
    ) -> Read<Term> {
        match (written.name, indices, written.places) {
            ("is", [constructor], _) => {
                // Z3 prints a constructor with its sorts there.
                let constructor = constructor.items().first().unwrap_or(constructor);
                let tester = self.tester(constructor.symbol()?).map_or_else(
                    || constructor.fault(ErrorKind::Type, "this is no constructor"),
                    Ok,
                )?;
                self.call(tester, written, None)
            }
            ("divisible", [divisor], [dividend]) if matches!(divisor.form, Form::Number(it) if !it.trim_matches('0').is_empty()) =>
            {
                let operands =
                    vec![self.of_sort(dividend, INTEGER)?, self.of_sort(divisor, INTEGER)?];
                let zero = Shape::Leaf(Expression::Number(0.into())).of_sort(INTEGER);
                Ok(equal(vec![operate(Operation::RemainderE, operands, INTEGER), zero]))
            }
            _ => refuse_other_theory(written.name, name).and_then(|()| {
                name.fault(ErrorKind::Inappropriate, "this indexed symbol is not supported")
            }),
        }
    }

    fn call(
        &mut self,
        function: Function,
        written: &Application<'_, 'a>,
        hint: Option<SortId>,
    ) -> Read<Term> {
        let mut operands = Vec::new();
        for place in written.places {
            let wanted = self.context.hint(&function, &operands, hint);
            operands.push(self.term(place, wanted)?);
        }
        match function {
            Function::Declared(declared, _) => {
                self.context.apply_declared(&declared, operands, written)
            }
            Function::Member(head, member) => {
                self.context.apply_member((head, member), operands, hint, written)
            }
            Function::Label(word, term) => {
                let declared = Rc::new(Declared { word, arguments: Vec::new(), result: term.sort });
                self.context.declare(&declared, None);
                self.context.define(&declared, &[], &term, written.whole, false)?;
                self.context.functions.insert(
                    written.name.to_owned(),
                    Function::Declared(Rc::clone(&declared), false),
                );
                self.context.apply_declared(&declared, operands, written)
            }
        }
    }
}
