//! The given-clause loop round by round, in a textbook's notation, as the page in the browser shows it.

use std::collections::HashMap;

use refute_parser::{Formula, Term, Word, with_deep_stack};
use refute_prover::Strategy;
use refute_prover::walkthrough::{self, Arrival, Numbered, Observer};
use serde_json::{Value, json};

use super::evidence::outline::Notation;
use super::evidence::renaming::{rename_formula, rename_term};
use super::input::{Error, Problem};

/// A search that is watched. What it finds is not checked.
pub struct Walkthrough {
    observer: Observer,
    notation: Notation,
}

impl Walkthrough {
    /// The strategy must be a saturation. It splits no clauses.
    pub fn new(problem: &Problem, strategy: &Strategy) -> Result<Self, Error> {
        let problem = problem.0.problem();
        let has_arithmetic = problem.has_arithmetic() || problem.is_extended();
        let notation = Notation { type_arguments: HashMap::new(), has_arithmetic };
        Ok(Self { observer: walkthrough::observe(problem, strategy)?, notation })
    }

    /// In the form that `web/src/protocol.ts` declares.
    pub fn next_round(&mut self) -> Value {
        with_deep_stack(|| {
            let round = self.observer.next_round();
            json!({
                "given": round.given,
                "helpers": round.helpers,
                "activated": round.activated.iter().map(|it| self.clause(it)).collect::<Value>(),
                "retired": round.retired,
                "arrivals": round.arrivals.iter().map(|it| self.arrival(it)).collect::<Value>(),
                "end": round.end.map(|it| format!("{it:?}")),
            })
        })
    }

    fn clause(&self, clause: &Numbered) -> Value {
        let literals =
            self.spell(&clause.literals, &names(&[(0, clause.variables)], &clause.literals));
        json!({ "number": clause.number, "literals": literals, "eligible": clause.eligible })
    }

    fn arrival(&self, arrival: &Arrival) -> Value {
        let names = names(&arrival.premises, &arrival.literals);
        let term = |term: &Term| {
            let mut term = term.clone();
            rename_term(&mut term, &mut |it| names.get(it).unwrap_or(it).clone());
            self.notation.show(&term.into())
        };
        json!({
            "origin": arrival.origin.replace('_', " "),
            "premises": arrival.premises.iter().map(|it| it.0).collect::<Value>(),
            "unifier": arrival.unifier.iter().map(|it| json!(it.each_ref().map(term))).collect::<Value>(),
            "literals": self.spell(&arrival.literals, &names),
            "helpers": arrival.helpers,
            "kept": arrival.kept.as_ref().map(|it| self.clause(it)),
        })
    }

    fn spell(&self, literals: &[Formula], names: &HashMap<Word, Word>) -> Vec<String> {
        let spell = |literal: &Formula| {
            let mut literal = literal.clone();
            rename_formula(&mut literal, names);
            self.notation.show(&literal.into())
        };
        literals.iter().map(spell).collect()
    }
}

fn letter(number: usize) -> String {
    ["X", "Y", "Z", "U", "V", "W"]
        .get(number)
        .map_or_else(|| format!("X{number}"), |it| (*it).to_owned())
}

/// Each later premise has one more prime on its variables. Any others are named in the order in which they occur.
fn names(premises: &[(usize, u32)], literals: &[Formula]) -> HashMap<Word, Word> {
    let primed = |(primes, &(_, count)): (usize, &(usize, u32))| {
        (0..count as usize).map(move |it| letter(it) + &"′".repeat(primes))
    };
    let of_premises = premises.iter().enumerate().flat_map(primed).enumerate();
    let mut names: HashMap<_, _> = of_premises
        .map(|(number, name)| (Word::new(&format!("X{number}")), Word::new(&name)))
        .collect();
    for literal in literals {
        literal.for_each_term(&mut |term| {
            if let Term::Variable(variable) = term {
                let next = Word::new(&letter(names.len()));
                names.entry(variable.clone()).or_insert(next);
            }
        });
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rounds(text: &str, strategy: &str) -> Vec<Value> {
        let mut search =
            Walkthrough::new(&Problem::parse(text).unwrap(), &strategy.parse().unwrap()).unwrap();
        let mut rounds = vec![search.next_round()];
        while rounds.last().unwrap()["end"].is_null() {
            rounds.push(search.next_round());
        }
        rounds
    }

    fn arrivals(rounds: &[Value]) -> Vec<&Value> {
        rounds.iter().flat_map(|it| it["arrivals"].as_array().unwrap()).collect()
    }

    #[test]
    fn a_unifier_is_in_the_names_that_the_active_premises_show() {
        let text = "cnf(rule, axiom, ~p(X, Y) | q(Y, X, Z)). cnf(fact, axiom, p(f(X), a)).";
        let rounds = rounds(text, "queues=fifo,selection=negative");
        assert_eq!(
            rounds[1]["activated"][0],
            json!({"number": 1, "literals": ["¬p(X, Y)", "q(Y, X, Z)"], "eligible": 1})
        );
        let resolvent = arrivals(&rounds)[2];
        assert_eq!(
            (&resolvent["origin"], &resolvent["premises"]),
            (&json!("resolution"), &json!([1, 2]))
        );
        assert_eq!(resolvent["unifier"], json!([["X", "f(X′)"], ["Y", "a"]]));
        assert_eq!(resolvent["literals"], json!(["q(a, f(X′), Z)"]));
        assert_eq!(resolvent["kept"]["literals"], json!(["q(a, f(X), Y)"]));
        assert_eq!(rounds.last().unwrap()["end"], "Saturated");
    }

    #[test]
    fn a_clause_is_passive_before_it_is_given_and_active_before_it_is_a_premise() {
        for (name, strategy) in [
            ("colonel_west", "forward"),
            ("colonel_west", "backward"),
            ("who_killed_agatha", "plain"),
            ("group_right_identity", "plain"),
        ] {
            let text = std::fs::read_to_string(format!(
                "{}/problems/{name}.p",
                env!("CARGO_MANIFEST_DIR")
            ))
            .unwrap();
            let (rounds, mut passive, mut active) =
                (rounds(&text, strategy), Vec::new(), Vec::new());
            for round in &rounds {
                assert!(round["given"].is_null() || passive.contains(&&round["given"]));
                passive.retain(|&it| *it != round["given"]);
                active
                    .extend(round["activated"].as_array().unwrap().iter().map(|it| &it["number"]));
                for arrival in round["arrivals"].as_array().unwrap() {
                    assert!(
                        arrival["premises"]
                            .as_array()
                            .unwrap()
                            .iter()
                            .all(|it| active.contains(&it))
                    );
                    passive.push(&arrival["kept"]["number"]);
                }
            }
            assert_eq!(rounds.last().unwrap()["end"], "Refuted", "{name}");
        }
    }

    #[test]
    fn an_incomplete_search_does_not_end_saturated() {
        let text = "cnf(a, axiom, p). cnf(b, axiom, ~p | q). cnf(goal, negated_conjecture, ~r).";
        assert_eq!(rounds(text, "backward").last().unwrap()["end"], "GaveUp");
    }
}
