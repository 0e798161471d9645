//! Operations on expressions. In an outline, every application is one call with all its arguments.
//!
//! A variable's name is what people should see, then `'`, and then whatever sets it apart.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

pub use refute_parser::build::not as negation;
use refute_parser::{Binding, Connective, Defined, Expression, Infix, Quantifier, Word};

pub type Substitution = HashMap<Word, Expression>;

/// A variable, with its type if the problem has types.
pub type Binder = (Word, Option<Expression>);

pub const FORALL: Binding = Binding::Quantifier(Quantifier::Forall);
pub const EXISTS: Binding = Binding::Quantifier(Quantifier::Exists);
pub const IMPLIES: Infix = Infix::Connective(Connective::Implies);
pub const EQUIVALENT: Infix = Infix::Connective(Connective::Equivalent);

/// The name that people should see.
pub fn stem(variable: &Word) -> &str {
    variable.as_str().split('\'').next().unwrap_or_default()
}

pub fn call(head: Expression, arguments: Vec<Expression>) -> Expression {
    match head {
        _ if arguments.is_empty() => head,
        Expression::Call(head, mut first) => {
            first.extend(arguments);
            Expression::Call(head, first)
        }
        _ => Expression::Call(Box::new(head), arguments),
    }
}

/// A call in which a λ takes its arguments.
pub fn apply(head: Expression, mut arguments: Vec<Expression>) -> Expression {
    match head {
        Expression::Binding(Binding::Lambda, mut binders, body) if !arguments.is_empty() => {
            let taken = binders.len().min(arguments.len());
            let values = binders.drain(..taken).map(|it| it.0).zip(arguments.drain(..taken));
            let values = values.collect();
            apply(substitute(&bind(Binding::Lambda, binders, *body), &values), arguments)
        }
        _ => call(head, arguments),
    }
}

pub fn bind(sign: Binding, mut binders: Vec<Binder>, body: Expression) -> Expression {
    match body {
        _ if binders.is_empty() => body,
        Expression::Binding(same, more, body) if same == sign => {
            binders.extend(more);
            Expression::Binding(sign, binders, body)
        }
        _ => Expression::Binding(sign, binders, Box::new(body)),
    }
}

/// A conjunction or a disjunction of any number of parts.
pub fn junction(sign: Infix, parts: impl IntoIterator<Item = Expression>) -> Expression {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Expression::Infix(same, parts) if same == sign => flat.extend(parts),
            _ => flat.push(part),
        }
    }
    match flat.len() {
        0 => Expression::Defined(Defined::Truth(sign == Infix::And)),
        1 => flat.remove(0),
        _ => Expression::Infix(sign, flat),
    }
}

/// The arguments, the operands or the body.
pub fn parts(expression: &Expression) -> &[Expression] {
    match expression {
        Expression::Call(_, parts) | Expression::Infix(_, parts) | Expression::Tuple(parts) => {
            parts
        }
        Expression::Not(body) | Expression::Binding(_, _, body) => std::slice::from_ref(body),
        _ => &[],
    }
}

pub fn head(expression: &Expression) -> &Expression {
    if let Expression::Call(head, _) = expression { head } else { expression }
}

/// Changes the head, the parts and the types of the binders.
pub fn map(
    expression: &Expression,
    change: &mut dyn FnMut(&Expression) -> Expression,
) -> Expression {
    match expression {
        Expression::Call(head, parts) | Expression::Application(head, parts) => {
            call(change(head), parts.iter().map(change).collect())
        }
        Expression::Infix(sign, parts) => {
            Expression::Infix(*sign, parts.iter().map(change).collect())
        }
        Expression::Tuple(parts) => Expression::Tuple(parts.iter().map(change).collect()),
        Expression::Not(body) => Expression::Not(Box::new(change(body))),
        Expression::Binding(sign, binders, body) => {
            let binder = |(name, range): &Binder| (name.clone(), range.as_ref().map(&mut *change));
            Expression::Binding(*sign, binders.iter().map(binder).collect(), Box::new(change(body)))
        }
        _ => expression.clone(),
    }
}

pub fn size(expression: &Expression) -> usize {
    1 + parts(expression).iter().map(size).sum::<usize>()
}

pub fn mentions(expression: &Expression, is_wanted: impl Fn(&Word) -> bool) -> bool {
    let mut is_found = false;
    expression
        .for_each(&mut |it| is_found |= matches!(it, Expression::Symbol(it) if is_wanted(it)));
    is_found
}

/// In the order of their first occurrences.
pub fn free_variables<'a>(expressions: impl IntoIterator<Item = &'a Expression>) -> Vec<&'a Word> {
    fn visit<'a>(it: &'a Expression, known: &mut HashSet<&'a Word>, free: &mut Vec<&'a Word>) {
        match it {
            Expression::Variable(name) => free.extend(known.insert(name).then_some(name)),
            Expression::Binding(_, binders, body) => {
                let mut bound = Vec::new();
                for (name, range) in binders {
                    range.iter().for_each(|range| visit(range, known, free));
                    bound.extend(known.insert(name).then_some(name));
                }
                visit(body, known, free);
                bound.into_iter().for_each(|name| _ = known.remove(name));
            }
            _ => {
                if let Expression::Call(head, _) = it {
                    visit(head, known, free);
                }
                parts(it).iter().for_each(|part| visit(part, known, free));
            }
        }
    }
    let (mut known, mut free) = (HashSet::new(), Vec::new());
    expressions.into_iter().for_each(|it| visit(it, &mut known, &mut free));
    free
}

/// A bound variable gets another name if it would capture one of the values'.
pub fn substitute(expression: &Expression, values: &Substitution) -> Expression {
    match expression {
        _ if values.is_empty() => expression.clone(),
        Expression::Variable(name) => values.get(name).unwrap_or(expression).clone(),
        Expression::Call(head, arguments) if matches!(**head, Expression::Variable(_)) => apply(
            substitute(head, values),
            arguments.iter().map(|it| substitute(it, values)).collect(),
        ),
        Expression::Binding(sign, binders, body) => {
            let free = free_variables([expression]);
            let used = free.iter().filter_map(|&name| values.get_key_value(name));
            let mut inner: Substitution =
                used.clone().map(|it| (it.0.clone(), it.1.clone())).collect();
            let mut taken: HashSet<_> =
                free_variables(used.map(|it| it.1)).into_iter().cloned().collect();
            let captures = binders.iter().any(|it| taken.contains(&it.0));
            if captures {
                expression.for_each(&mut |it| match it {
                    Expression::Variable(name) => _ = taken.insert(name.clone()),
                    Expression::Binding(_, all, _) => {
                        taken.extend(all.iter().map(|it| it.0.clone()))
                    }
                    _ => {}
                });
            }
            let mut binder = |(name, range): &Binder| {
                let (mut new, range) =
                    (name.clone(), range.as_ref().map(|it| substitute(it, &inner)));
                if captures {
                    while !taken.insert(new.clone()) {
                        new = Word::new(&format!("{}'", new.as_str()));
                    }
                    inner.insert(name.clone(), Expression::Variable(new.clone()));
                }
                (new, range)
            };
            let binders = binders.iter().map(&mut binder).collect();
            Expression::Binding(*sign, binders, Box::new(substitute(body, &inner)))
        }
        _ => map(expression, &mut |part| substitute(part, values)),
    }
}

pub fn fingerprint(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// It ignores the names of variables, and the order of an equation's sides.
pub fn shape(expression: &Expression) -> u64 {
    let mut shapes: Vec<_> = parts(expression).iter().map(shape).collect();
    match expression {
        Expression::Variable(_) => 0,
        Expression::Infix(Infix::Equal | Infix::NotEqual, _) => {
            shapes.sort_unstable();
            fingerprint(shapes)
        }
        Expression::Call(head, _) => fingerprint((shape(head), shapes)),
        Expression::Infix(sign, _) => fingerprint((sign, shapes)),
        _ if shapes.is_empty() => fingerprint(expression),
        _ => fingerprint(shapes),
    }
}

/// The way down to a part: at each level, which of the parts to take.
pub type Place = Vec<usize>;

/// The places at which one expression has a side of the equation and the other has the other side,
/// if they differ in nothing else.
pub fn differences(pair: [&Expression; 2], equation: &[Expression; 2]) -> Option<Vec<Place>> {
    fn visit(
        [s, t]: [&Expression; 2],
        equation: &[Expression; 2],
        place: &mut Place,
        found: &mut Vec<Place>,
    ) -> bool {
        let [left, right] = equation;
        if left != right && ([s, t] == [left, right] || [s, t] == [right, left]) {
            found.push(place.clone());
            return true;
        }
        let is_alike = match (s, t) {
            (Expression::Call(f, _), Expression::Call(g, _)) => f == g,
            (Expression::Infix(f, _), Expression::Infix(g, _)) => f == g,
            _ => return s == t,
        };
        let mut pairs = std::iter::zip(parts(s), parts(t)).enumerate();
        is_alike
            && parts(s).len() == parts(t).len()
            && pairs.all(|(position, (s, t))| {
                place.push(position);
                let fits = visit([s, t], equation, place, found);
                place.pop();
                fits
            })
    }
    let mut found = Vec::new();
    visit(pair, equation, &mut Vec::new(), &mut found).then_some(found)
}

pub fn part_at<'a>(expression: &'a Expression, place: &[usize]) -> &'a Expression {
    place.iter().fold(expression, |it, &position| &parts(it)[position])
}

/// The place must be one of the [`differences`].
pub fn replaced(expression: &Expression, place: &[usize], part: Expression) -> Expression {
    let mut result = expression.clone();
    *place.iter().fold(&mut result, |it, &position| match it {
        Expression::Call(_, parts) | Expression::Infix(_, parts) => &mut parts[position],
        _ => it,
    }) = part;
    result
}
