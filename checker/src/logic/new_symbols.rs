//! The two ways to introduce a symbol. Both keep every model of the earlier steps, once it is
//! extended to the new symbol. That the symbol is new is checked by the caller.

use super::formula::{Formula, Kind};
use super::term::{Symbol, Term, Variable};

/// ∀x̄ (P(x̄) ↔ F) or ∀x̄ f(x̄) = t, where x̄ are different variables and all that are free in the
/// right side, and the right side does not mention the symbol.
pub struct Definition<'a> {
    pub symbol: Symbol,
    pub parameters: Vec<Variable>,
    /// F, for a predicate.
    pub body: Option<&'a Formula>,
}

impl<'a> Definition<'a> {
    /// `is_new` says which symbol is being defined.
    pub fn recognise(
        formula: &'a Formula,
        mut is_new: impl FnMut(Symbol, usize, bool) -> bool,
    ) -> Result<Self, &'static str> {
        const SHAPE: &str = "it is not an equivalence or equation with the new symbol on one side";
        let (mut bound, matrix) = formula.under_universals();
        let (symbol, arguments, body) = match matrix {
            Formula::Equivalence(sides) => match &sides[0] {
                Formula::Literal(head)
                    if head.positive && is_new(head.predicate, head.arguments().len(), true) =>
                {
                    (head.predicate, head.arguments(), Some(&sides[1]))
                }
                _ => return Err(SHAPE),
            },
            Formula::Literal(equation) => {
                let head =
                    equation.orientations(true).into_iter().find_map(|[side, _]| match side {
                        Term::Application(symbol, arguments)
                            if is_new(*symbol, arguments.len(), false) =>
                        {
                            Some((*symbol, &arguments[..], None))
                        }
                        _ => None,
                    });
                head.ok_or(SHAPE)?
            }
            _ => return Err(SHAPE),
        };
        if occurrences(matrix, symbol) != 1 {
            return Err("the definition is circular");
        }
        let parameters: Vec<_> = arguments.iter().filter_map(Term::as_variable).collect();
        let mut sorted = parameters.clone();
        sorted.sort_unstable();
        bound.sort_unstable();
        bound.dedup();
        if parameters.len() != arguments.len() || sorted != bound {
            return Err("the new symbol must take each quantified variable once, and nothing else");
        }
        Ok(Self { symbol, parameters, body })
    }
}

fn occurrences(formula: &Formula, symbol: Symbol) -> usize {
    let mut count = 0;
    formula.for_each(&mut |part| {
        if let Formula::Literal(literal) = part {
            count += usize::from(literal.predicate == symbol);
            for argument in literal.arguments() {
                argument.for_each(&mut |term| {
                    count +=
                        usize::from(matches!(term, Term::Application(head, _) if *head == symbol))
                });
            }
        }
    });
    count
}

/// G[∃y F] becomes G[F{y ↦ f(x̄)}], where ∃y F lies under no equivalence, and x̄ are in scope
/// there and include all its free variables.
pub fn skolemise(
    formula: &Formula,
    variable: Variable,
    symbol: Symbol,
    arguments: &[Variable],
) -> Result<Formula, &'static str> {
    if !formula.is_rectified() {
        return Err("the parent binds one variable twice");
    }
    let mut scope = Vec::new();
    let existential = find(formula, variable, &mut scope)
        .ok_or("the variable is not existential in the parent")?;
    if !arguments.iter().all(|argument| scope.contains(argument)) {
        return Err("the Skolem term takes a variable that is not in scope");
    }
    if scope.iter().any(|outer| !arguments.contains(outer) && existential.has_free(*outer)) {
        return Err("the Skolem term lacks a variable that the witness depends on");
    }
    let witness =
        Term::Application(symbol, arguments.iter().copied().map(Term::Variable).collect());
    Ok(instantiate(formula, variable, &witness))
}

/// The existential formula that binds the variable, leaving in `scope` the variables around it.
fn find<'a>(
    formula: &'a Formula,
    wanted: Variable,
    scope: &mut Vec<Variable>,
) -> Option<&'a Formula> {
    match formula {
        Formula::Quantified(Kind::Any, variable, _) if *variable == wanted => Some(formula),
        Formula::Quantified(_, variable, body) => {
            scope.push(*variable);
            find(body, wanted, scope).or_else(|| {
                scope.pop();
                None
            })
        }
        Formula::Junction(_, parts) => parts.iter().find_map(|part| find(part, wanted, scope)),
        Formula::Literal(_) | Formula::Equivalence(_) => None,
    }
}

fn instantiate(formula: &Formula, variable: Variable, witness: &Term) -> Formula {
    match formula {
        Formula::Literal(literal) => Formula::Literal(
            literal.replace(&|term| (*term == Term::Variable(variable)).then(|| witness.clone())),
        ),
        Formula::Quantified(_, bound, body) if *bound == variable => {
            instantiate(body, variable, witness)
        }
        _ => formula.map_parts(|part| instantiate(part, variable, witness)),
    }
}
