//! Equations that come from rewriting one equation with another, as chains of terms.
//!
//! If `s = t` is rewritten to `s′ = t′`, the chain goes from `s′` to `s`, to `t`, and on to `t′`, with one
//! link for each place that changes. An equation that is used once is no lemma of its own: its chain
//! takes the place of its link, while the whole stays short.

use std::collections::HashMap;

use refute_parser::Expression;

use super::argument::{Argument, Fact, Id, Premise, Rule};
use super::terms::{differences, part_at, replaced, size, substitute};

const MOST_LINKS: usize = 8;
/// In symbols. A lemma is not spelled out if that brings in a longer term.
const LONGEST_TERM: usize = 19;
/// An equation of so few symbols is worth stating, if it takes over two links.
const NEAT: usize = 9;
/// A rewrite at more places than this would repeat a large term too often.
const MOST_PLACES: usize = 16;

/// There is one more term than there are links, each of which is the fact that it cites.
struct Chain {
    terms: Vec<Expression>,
    links: Vec<Id>,
}

impl Chain {
    fn reverse(&mut self) {
        self.terms.reverse();
        self.links.reverse();
    }

    /// A return to an earlier term undoes the links since then.
    fn extend(&mut self, link: Id, term: Expression) {
        match self.terms.iter().position(|it| *it == term) {
            Some(earlier) => {
                self.terms.truncate(earlier + 1);
                self.links.truncate(earlier);
            }
            None => {
                self.terms.push(term);
                self.links.push(link);
            }
        }
    }

    /// Goes on to `end`, by the other chain at each place where the terms differ.
    fn lead_to(&mut self, end: &Expression, by: &Self) -> Option<()> {
        let ends = [by.terms.first()?.clone(), by.terms.last()?.clone()];
        let mut term = self.terms.last()?.clone();
        for place in differences([&term, end], &ends).filter(|it| it.len() <= MOST_PLACES)? {
            let is_forward = *part_at(&term, &place) == ends[0];
            for count in 0..by.links.len() {
                let link = if is_forward { count } else { by.links.len() - 1 - count };
                term = replaced(&term, &place, by.terms[link + usize::from(is_forward)].clone());
                self.extend(by.links[link], term.clone());
            }
        }
        Some(())
    }

    fn longest_term(&self) -> usize {
        self.terms.iter().map(size).max().unwrap_or(0)
    }
}

pub fn link(argument: &mut Argument) {
    let (consumers, mut chains) = (argument.consumers(), HashMap::new());
    for id in 0..consumers.len() {
        let linker = Linker { argument, chains: &chains, consumers: &consumers };
        let Some(shortest) = linker.chain(&argument[id], [false, false]) else { continue };
        let longest = LONGEST_TERM.max(shortest.longest_term());
        let options = [[true, true], [true, false], [false, true]].into_iter();
        let mut fuller = options.filter_map(|it| linker.chain(&argument[id], it));
        let chain = fuller.find(|it| it.links.len() <= MOST_LINKS && it.longest_term() <= longest);
        chains.insert(id, chain.unwrap_or(shortest));
    }
    for (id, Chain { terms, links }) in chains {
        argument[id].rule = if links.len() > 1 { Rule::Chain(terms) } else { Rule::Routine };
        argument[id].premises = links.into_iter().map(Premise::whole).collect();
    }
    argument.trim(argument.root());
}

struct Linker<'a> {
    argument: &'a Argument,
    chains: &'a HashMap<Id, Chain>,
    consumers: &'a [Vec<Id>],
}

impl Linker<'_> {
    /// `spells_out` says, for each premise, whether its own chain may take the place of its link.
    fn chain(&self, fact: &Fact, spells_out: [bool; 2]) -> Option<Chain> {
        let [start, end] = fact.equation()?;
        let spells_out = spells_out.map(|it| it.then(|| size(start) + size(end)));
        let (mut middle, by) = match (&fact.rule, &fact.premises[..]) {
            (Rule::Inference { rewrite: Some(_) }, [into, from]) => {
                (self.instance(into, spells_out[0])?, self.instance(from, spells_out[1])?)
            }
            (Rule::Inference { .. }, [only]) => (
                self.instance(only, spells_out[0])?,
                Chain { terms: vec![start.clone()], links: Vec::new() },
            ),
            _ => return None,
        };
        let attempt = |middle: &Chain| {
            let mut chain = Chain { terms: vec![start.clone()], links: Vec::new() };
            chain.lead_to(&middle.terms[0], &by)?;
            chain.lead_to(middle.terms.last()?, middle)?;
            chain.lead_to(end, &by).map(|()| chain)
        };
        attempt(&middle).or_else(|| {
            middle.reverse();
            attempt(&middle)
        })
    }

    /// `spells_out` has the size of the equation that the premise is for.
    fn instance(&self, premise: &Premise, spells_out: Option<usize>) -> Option<Chain> {
        let (values, sides) = (premise.instance.as_ref()?, self.argument[premise.fact].equation()?);
        let is_used_once = self.consumers[premise.fact].len() == 1;
        let length: usize = sides.iter().map(size).sum();
        let is_minor = |chain: &Chain, user| chain.links.len() <= 2 || length > NEAT.min(user);
        let own = self.chains.get(&premise.fact).filter(|chain| {
            chain.links.len() <= 1
                || is_used_once && spells_out.is_some_and(|user| is_minor(chain, user))
        });
        let (terms, links) = match own {
            Some(Chain { terms, links }) => (&terms[..], links.clone()),
            None => (&sides[..], vec![premise.fact]),
        };
        let mut terms = terms.iter().map(|it| substitute(it, values));
        let mut chain = Chain { terms: vec![terms.next()?], links: Vec::new() };
        links.into_iter().zip(terms).for_each(|(link, term)| chain.extend(link, term));
        Some(chain)
    }
}
