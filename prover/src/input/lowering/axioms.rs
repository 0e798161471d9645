//! The truths of higher-order logic that first-order logic lacks. A problem gets those that it may need.

use rustc_hash::FxHashMap;

use super::calculus::{Binder, Fact, Node, Primitive, Term, Terms, Type};
use super::expansion::Expansion;

/// An operator of logic, applied to variables.
pub struct Operator {
    pub parameters: Vec<Term>,
    pub body: Term,
    pub axiom: Box<Axiom>,
}

/// States an operator's axiom, given the term that abbreviates its body.
type Axiom = dyn FnOnce(&mut Terms, Term) -> Term;

/// ```text
/// P x → P (εy. P y)              (∀y. P y ↔ y = x) → (ιy. P y) = x
/// ```
pub fn choice(terms: &mut Terms, binder: Binder, domain: Type) -> Operator {
    let predicates = terms.types.function(domain, Type::BOOLEAN);
    let [p, x, y] =
        [(0, predicates), (1, domain), (2, domain)].map(|(number, it)| terms.free(number, it));
    let [of_x, of_y] = [x, y].map(|it| terms.apply(p, it));
    let axiom = move |terms: &mut Terms, chosen| {
        let (premise, conclusion) = if binder == Binder::Choice {
            (of_x, terms.apply(p, chosen))
        } else {
            let is_it = terms.equal(y, x);
            let is_unique = terms.same(of_y, is_it);
            (terms.forall(&[y], is_unique), terms.equal(chosen, x))
        };
        let implication = terms.implies(premise, conclusion);
        terms.forall(&[p, x], implication)
    };
    Operator { parameters: vec![p], body: terms.bind(binder, &[y], of_y), axiom: Box::new(axiom) }
}

/// ```text
/// [π₁ t, …, πₙ t] = t            πᵢ [x₁, …, xₙ] = xᵢ
/// ```
pub fn tuple(terms: &mut Terms, primitive: Primitive, type_: Type) -> Operator {
    let types = terms.types.parts(type_).to_vec();
    let (whole, components) = (terms.free(0, type_), terms.variables(1, &types));
    let tuple = terms.primitive(Primitive::Tuple, type_, &components);
    // The operator is applied to `arguments`, which gives `value`.
    let (parameters, arguments, value, variables) = match primitive {
        Primitive::Projection(position) => {
            (vec![whole], vec![tuple], components[position], components)
        }
        _ => {
            let project =
                |position| terms.primitive(Primitive::Projection(position), type_, &[whole]);
            (components, (0..types.len()).map(project).collect(), whole, vec![whole])
        }
    };
    let axiom = move |terms: &mut Terms, head| {
        let applied = terms.apply_all(terms.spine(head).0, &arguments);
        let equation = terms.equal(applied, value);
        terms.forall(&variables, equation)
    };
    Operator {
        body: terms.primitive(primitive, type_, &parameters),
        parameters,
        axiom: Box::new(axiom),
    }
}

/// ```text
/// P → P = ⊤            P ∨ P = ⊥
/// ```
pub fn two_truth_values(terms: &mut Terms) -> [Term; 2] {
    let p = terms.free(0, Type::BOOLEAN);
    [(Primitive::Implies, true), (Primitive::Or, false)].map(|(connective, value)| {
        let value = terms.truth(value);
        let equation = terms.equal(p, value);
        let matrix = terms.connective(connective, &[p, equation]);
        terms.forall(&[p], matrix)
    })
}

/// ```text
/// (∀x̄. f x̄ = g x̄) → f = g
/// ```
pub fn extensionality(terms: &mut Terms, expansion: &Expansion, [f, g]: [Term; 2]) -> Term {
    terms.start_step();
    let equation = terms.equal(f, g);
    let pointwise = expansion.pointwise(terms, equation);
    let (implication, variables) =
        (terms.implies(pointwise, equation), terms.free_variables(equation));
    terms.forall(&variables, implication)
}

/// Pairs of closed functions that are the same argument of one symbol, of which the first is in
/// the goal. They may have to be shown equal.
pub fn rival_arguments(facts: &[Fact], terms: &mut Terms) -> Vec<[Term; 2]> {
    const MOST: usize = 24;
    let (mut facts, mut pairs) = (facts.to_vec(), Vec::new());
    let mut places = FxHashMap::<_, Vec<(Term, bool)>>::default();
    facts.sort_by_key(|fact| fact.distance);
    for fact in facts {
        for application in terms.subterms(fact.formula, |_, _| true) {
            let Node::Application(function, argument) = *terms.node(application) else { continue };
            let (head, earlier) = terms.spine(function);
            if terms.loose_limit(argument) > 0 || !terms.types.is_function(terms.type_of(argument))
            {
                continue;
            }
            let rivals = places.entry((head, earlier.len())).or_default();
            if pairs.len() < MOST && rivals.iter().all(|it| it.0 != argument) {
                pairs.extend(rivals.iter().filter(|it| it.1).map(|it| [it.0, argument]));
                rivals.push((argument, fact.is_goal));
            }
        }
    }
    pairs
}
