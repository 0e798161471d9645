//! Joins a lemma of arithmetic with the units that it is resolved with, so that each comparison in its
//! sum has a premise to cite.

use std::collections::HashMap;

use super::argument::{Argument, Fact, Premise, Rule};
use super::literal::Literal;

pub fn support_sums(argument: &mut Argument) {
    let root = argument.root();
    for id in 0..=root {
        if !matches!(argument[id].rule, Rule::Inference { rewrite: None } | Rule::Propagation) {
            continue;
        }
        let is_lemma = |it: &Premise| {
            matches!(argument[it.fact].rule, Rule::Sum { .. })
                && argument[it.fact].premises.is_empty()
        };
        let premises = &argument[id].premises;
        let lemmas: Vec<_> = (0..premises.len()).filter(|&at| is_lemma(&premises[at])).collect();
        if lemmas.is_empty() {
            continue;
        }
        let denial = |premise: &Premise| {
            let unit = argument[premise.fact].unit()?.substituted(premise.instance.as_ref()?);
            Some((unit.negated().key(), premise.fact))
        };
        let denials: HashMap<_, _> = premises.iter().filter_map(denial).collect();
        for position in lemmas {
            let lemma = argument[id].premises[position].fact;
            let Fact { mut literals, rule: Rule::Sum { summands, total }, .. } =
                argument[lemma].clone()
            else {
                continue;
            };
            let denial =
                |literal: &Literal| denials.get(&literal.key()).copied().filter(|&it| it != lemma);
            let premises =
                summands.iter().filter_map(|it| denial(&it.1)).map(Premise::whole).collect();
            literals.retain(|it| denial(it).is_none());
            let sum = Fact { literals, rule: Rule::Sum { summands, total }, premises };
            if sum.literals == argument[id].literals {
                argument[id] = sum;
                break;
            }
            let used: Vec<_> = sum.parents().collect();
            argument[id].premises[position].fact = argument.add(sum);
            if argument[id].premises.len() == used.len() + 1 {
                argument[id].premises.retain(|it| !used.contains(&it.fact));
                break;
            }
        }
    }
    argument.trim(root);
}
