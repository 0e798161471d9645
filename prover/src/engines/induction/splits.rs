//! What a clause must be split on before its definitions can be unfolded any further.

use refute_parser::Word;
use refute_parser::program::{BOOLEAN, Head, SortId, SymbolId, SymbolKind};

use super::import::Clause;
use super::knowledge::{Fact, Knowledge};
use super::rewriting::Rewriter;
use super::terms::{Bindings, FALSE, TRUE, Term, Terms, Top};

/// How a pattern stands to a term.
#[derive(Default)]
struct Fit {
    /// Whether some constructor of the pattern has met its like.
    has_begun: bool,
    /// The terms whose constructors it needs to know.
    waits_for: Vec<Term>,
}

/// Returns false if no instance of the term can match.
fn fit(terms: &Terms, pattern: Term, term: Term, state: &mut Fit) -> bool {
    if terms.is_variable(pattern) {
        true
    } else if terms.top(pattern) == terms.top(term) {
        state.has_begun |= terms.constructor(pattern).is_some();
        terms
            .parts(pattern)
            .iter()
            .zip(terms.parts(term))
            .all(|(&pattern, term)| fit(terms, pattern, term, state))
    } else {
        state.waits_for.push(term);
        terms.constructor(term).is_none()
            && (terms.constructor(pattern).is_some() || pattern <= TRUE && term > TRUE)
    }
}

/// The terms that a call waits for, each with whether one look at it is likely to be enough.
pub fn awaited(terms: &Terms, knowledge: &Knowledge, call: Term) -> Vec<(Term, bool)> {
    let parts = terms.parts(call);
    let function = match terms.top(call) {
        Top::Head(Head::Is(_)) => return vec![(parts[0], true)],
        Top::Head(Head::Symbol(symbol)) => match terms.vocabulary.symbols[symbol].kind {
            SymbolKind::Selector(..) if terms.constructor(parts[0]).is_none() => {
                return vec![(parts[0], true)];
            }
            _ => &knowledge.functions[symbol],
        },
        _ => return Vec::new(),
    };
    let mut all = Vec::new();
    for rule in &function.definition {
        let mut state = Fit::default();
        if fit(terms, rule.left, call, &mut state) {
            all.extend(
                state.waits_for.iter().map(|&it| (it, state.has_begun || !function.is_recursive)),
            );
        }
    }
    all.sort_by_key(|it| !it.1);
    let mut met = Vec::new();
    all.retain(|it| {
        !met.contains(&it.0) && {
            met.push(it.0);
            true
        }
    });
    all
}

/// The subterms of the literals that are not quantified, innermost first.
pub fn open_subterms(terms: &Terms, clause: &[Term]) -> Vec<Term> {
    let is_open = |&it: &Term| terms.subterms(&[it]).iter().all(|&it| terms.top(it) != Top::Forall);
    terms.subterms(&clause.iter().copied().filter(is_open).collect::<Vec<_>>())
}

/// A formula whose truth would let a conditional or a definition be unfolded.
pub fn undecided_condition(
    terms: &mut Terms,
    knowledge: &Knowledge,
    used: &mut Vec<Fact>,
    clause: &[Term],
) -> Option<Term> {
    open_subterms(terms, clause).into_iter().find_map(|term| {
        if terms.top(term) == Top::Head(Head::Conditional) {
            return Some(terms.parts(term)[0]);
        }
        let function =
            Some(&knowledge.functions[terms.function(term)?]).filter(|it| !it.is_unguarded)?;
        for rule in function.definition.iter().filter(|it| !it.conditions.is_empty()) {
            let mut bindings = Bindings::new();
            if terms.matches(rule.left, term, &rule.variables, &mut bindings) {
                let conditions = terms.substitute_all(&rule.conditions, &bindings);
                let mut rewriter = Rewriter::new(
                    terms,
                    knowledge,
                    used,
                    clause.iter().copied().filter(|&it| it != term),
                );
                let first =
                    conditions.into_iter().map(|it| rewriter.rewrite(it)).find(|&it| it != TRUE);
                let tests_constructor = |it: Term| {
                    function.is_recursive
                        && constructor_test(terms, it)
                            .is_some_and(|it| terms.function(it).is_none())
                };
                if let Some(condition) = first.filter(|&it| it != FALSE && !tests_constructor(it)) {
                    return Some(condition);
                }
            }
        }
        awaited(terms, knowledge, term)
            .into_iter()
            .map(|it| it.0)
            .find(|&it| terms.sort(it) == BOOLEAN)
    })
}

/// The term whose constructor the literal asks about.
fn constructor_test(terms: &Terms, literal: Term) -> Option<Term> {
    let atom = terms.atom(literal).0;
    match (terms.top(atom), terms.sides(atom)) {
        (Top::Head(Head::Is(_)), _) => Some(terms.parts(atom)[0]),
        (_, Some([one, other])) => [[one, other], [other, one]]
            .into_iter()
            .find(|it| terms.size(it[1]) == 1 && terms.constructor(it[1]).is_some())
            .map(|it| it[0]),
        _ => None,
    }
}

/// The terms that a call of a definition by testers waits for.
pub fn tested(terms: &mut Terms, knowledge: &Knowledge, call: Term) -> Vec<Term> {
    let (Some(function), mut all) = (terms.function(call), Vec::new()) else { return Vec::new() };
    for rule in
        knowledge.functions[function].definition.iter().filter(|it| !it.conditions.is_empty())
    {
        let mut bindings = Bindings::new();
        if terms.matches(rule.left, call, &rule.variables, &mut bindings) {
            let conditions = terms.substitute_all(&rule.conditions, &bindings);
            let first = conditions.into_iter().find(|&it| it != TRUE);
            all.extend(
                first
                    .and_then(|it| constructor_test(terms, it))
                    .filter(|it| !all.contains(it) && terms.constructor(*it).is_none()),
            );
        }
    }
    all
}

/// The terms of datatypes that are worth splitting into their constructors, best first.
pub fn candidates(terms: &mut Terms, knowledge: &Knowledge, clause: &[Term]) -> Vec<Term> {
    let mut all = Vec::new();
    for call in open_subterms(terms, clause) {
        all.extend(
            constructor_test(terms, call)
                .filter(|&it| terms.sort(call) == BOOLEAN && terms.is_variable(it)),
        );
        all.extend(tested(terms, knowledge, call));
        for (term, _) in awaited(terms, knowledge, call).into_iter().filter(|it| it.1) {
            let roots = std::iter::successors(Some(term), |&it| {
                Some(awaited(terms, knowledge, it).first()?.0)
            });
            all.extend(roots.last().into_iter().chain([term]));
        }
    }
    // A record has only the one case, which costs nothing.
    let count = |it: Term| terms.vocabulary.constructors(terms.sort(it)).len();
    all.extend(terms.variables(clause).into_iter().filter(|&it| count(it) == 1));
    all.retain(|&it| count(it) > 0);
    all.sort_by_key(|&it| (count(it) > 1, !terms.is_variable(it), it));
    all.dedup();
    all
}

/// The constructor on new variables. Those of its own sort are named after `like`.
pub fn fresh_value(terms: &mut Terms, constructor: SymbolId, like: Term) -> Term {
    let sorts: Vec<SortId> = terms.vocabulary.symbols[constructor].arguments.clone();
    let name = |terms: &Terms, sort| {
        if sort == terms.sort(like) { terms.name(like) } else { Word::new("A") }
    };
    let fields: Vec<_> =
        sorts.into_iter().map(|sort| terms.new_variable(name(terms, sort), sort)).collect();
    terms.make(Head::Symbol(constructor), &fields)
}

/// The clause for each constructor of the term.
pub fn cases(terms: &mut Terms, clause: &[Term], term: Term) -> Vec<Clause> {
    let constructors = terms.vocabulary.constructors(terms.sort(term)).to_vec();
    let case = |constructor| {
        let value = fresh_value(terms, constructor, term);
        let mut case = terms.substitute_all(clause, &[(term, value)]);
        if !terms.is_variable(term) {
            let equation = terms.equal(term, value);
            case.insert(0, terms.not(equation));
        }
        case
    };
    constructors.into_iter().map(case).collect()
}
