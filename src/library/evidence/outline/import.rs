//! From the steps of a proof and the checker's elaboration of them to facts, in the user's names.

use std::collections::HashMap;

use refute_checker::{Elaboration, Summand};
use refute_parser::{AnnotatedFormula, Defined, Expression, GeneralTerm, Role, Word};

use super::super::origin::Origin;
use super::argument::{Argument, Fact, Id, Premise, Rule, Witness};
use super::lineage::Lineage;
use super::literal::{Literal, clause_of};
use super::terms::{EQUIVALENT, Substitution, negation, stem};
use super::vocabulary::Vocabulary;

/// The variables of a step, by the names that it has for them.
type Names = HashMap<Word, Word>;

/// What later steps need of an earlier one.
struct Earlier {
    formula: Expression,
    variables: Names,
}

struct Importer<'a> {
    argument: Argument,
    vocabulary: &'a mut Vocabulary,
    positions: HashMap<&'a str, Id>,
    /// One for each fact.
    earlier: Vec<Earlier>,
    variable_count: usize,
}

/// Without an elaboration, a step is only known to follow from its parents.
pub fn import<'a>(
    proof: &'a [AnnotatedFormula],
    mut elaborations: HashMap<Word, Elaboration>,
    vocabulary: &'a mut Vocabulary,
) -> Argument {
    let mut importer = Importer {
        argument: Argument::default(),
        vocabulary,
        positions: HashMap::new(),
        earlier: Vec::new(),
        variable_count: 0,
    };
    for step in proof.iter().filter(|step| step.role != Role::Type) {
        importer.take(step, elaborations.remove(&step.name).unwrap_or_default());
    }
    importer.argument
}

/// Each variable for which the step puts a symbol, that symbol, and the number of its arguments.
fn choices<'a>(origin: &Origin<'a>) -> Vec<(&'a Word, &'a Word, usize)> {
    let choice = |detail: &'a [GeneralTerm]| match detail {
        [GeneralTerm::Variable(variable), GeneralTerm::Application(symbol, arguments)] => {
            Some((variable, symbol, arguments.len()))
        }
        _ => None,
    };
    origin.details("skolemize").chain(origin.details("bind")).filter_map(choice).collect()
}

impl<'a> Importer<'a> {
    fn take(&mut self, step: &'a AnnotatedFormula, elaboration: Elaboration) {
        let (origin, written) = (Origin::of(step), step.expression());
        let parents: Vec<_> =
            origin.parents().iter().filter_map(|it| self.positions.get(it).copied()).collect();
        let introduced = self.introduce(&origin, &written, &parents);
        let mut variables = self.inherit(&origin, &written, &parents, &elaboration);
        let is_input = matches!(origin, Origin::Input { .. });
        let mut name = |variable: &Word| {
            let fresh =
                || fresh(if is_input { variable.as_str() } else { "X" }, &mut self.variable_count);
            variables.entry(variable.clone()).or_insert_with(fresh).clone()
        };
        let formula = self.vocabulary.read(&written, &mut name);
        let (binders, literals) = clause_of(&formula);
        self.argument.variables.extend(binders);
        let mut premises: Vec<_> = parents.iter().copied().map(Premise::whole).collect();
        let rule = match origin {
            Origin::Input { name, .. } => Rule::Axiom {
                name: name.clone(),
                role: step.role,
                formula: formula.clone(),
                position: self.earlier.len(),
            },
            Origin::Introduced { .. } if introduced.len() == 1 => Rule::Definition {
                symbol: introduced[0].clone(),
                is_abbreviation: origin.detail("abbreviation").is_some(),
            },
            _ if !introduced.is_empty() => Rule::Witness(introduced),
            Origin::Inference { rule: "negate_conjecture", .. } => {
                premises.clear();
                Rule::Denial { names: self.conjectures(&parents), goal: negation(formula.clone()) }
            }
            Origin::Inference { rule: "instance", .. } => {
                Rule::Instance(self.values(&origin, &parents))
            }
            Origin::Inference { rule, .. } => {
                self.elaborated(rule, elaboration, (&literals, &variables), &mut premises)
            }
            _ => Rule::Law,
        };
        let mut fact = Fact { literals, rule, premises };
        fact.tidy();
        self.positions.insert(step.name.as_str(), self.argument.add(fact));
        self.earlier.push(Earlier { formula, variables });
    }

    /// Names the step's new symbols: a witness after its variable, and a definition after its kind.
    fn introduce(&mut self, origin: &Origin, written: &Expression, parents: &[Id]) -> Vec<Word> {
        let parent = parents.first().map(|&it| &self.earlier[it]);
        let variable_of: HashMap<_, _> = choices(origin).into_iter().map(|it| (it.1, it)).collect();
        let (mut type_variables, mut has_equivalence) = (Vec::new(), false);
        parent.map_or(written, |it| &it.formula).for_each(&mut |part| match part {
            Expression::Binding(_, binders, _) => type_variables.extend(
                binders.iter().filter(|it| it.1 == Some(Expression::Defined(Defined::Kind))),
            ),
            Expression::Infix(EQUIVALENT, _) => has_equivalence = true,
            _ => {}
        });
        let mut names = Vec::new();
        for (position, symbol) in origin.new_symbols().enumerate() {
            let Some(parent) = parent else {
                names.push(self.vocabulary.rename(symbol, if has_equivalence { "p" } else { "f" }));
                continue;
            };
            let variable = match variable_of.get(symbol) {
                Some(choice) => parent.variables.get(choice.0),
                None => type_variables.get(position).map(|it| &it.0),
            };
            let stem = variable.map_or("X", stem);
            let name = self.vocabulary.rename(symbol, &stem.to_lowercase());
            let variable = fresh(stem, &mut self.variable_count);
            self.argument.variables.insert(variable.clone(), self.vocabulary.type_of(symbol));
            let arity = variable_of.get(symbol).map_or(0, |it| it.2);
            self.argument.witnesses.insert(name.clone(), Witness { variable, arity });
            names.push(name);
        }
        names
    }

    /// Names for the variables that come from a parent.
    fn inherit(
        &mut self,
        origin: &Origin,
        written: &Expression,
        parents: &[Id],
        elaboration: &Elaboration,
    ) -> Names {
        let (Origin::Inference { rule, .. }, Some(&first)) = (origin, parents.first()) else {
            return Names::new();
        };
        let is_skolemised = matches!(self.argument[first].rule, Rule::Witness(_));
        let (first, mut lineage) = (&self.earlier[first], Lineage::default());
        let written = self.vocabulary.read(written, &mut Word::clone);
        match *rule {
            // These keep the names that their parent has.
            "distribute" | "skolemize" | "skolemize_all" | "shift_quantifiers"
            | "share_witnesses" | "conjunct"
                if is_skolemised || *rule != "conjunct" =>
            {
                let mut kept = Names::new();
                written.for_each(&mut |part| {
                    if let Expression::Binding(_, binders, _) = part {
                        let known =
                            binders.iter().filter_map(|it| first.variables.get_key_value(&it.0));
                        kept.extend(known.map(|(old, new)| (old.clone(), new.clone())));
                    }
                });
                return kept;
            }
            "witness" | "instance" | "conversion" | "negate_conjecture" | "name_shared"
            | "type_witness" | "type_instance" => {
                let replaced: Vec<_> = choices(origin)
                    .into_iter()
                    .filter_map(|it| first.variables.get(it.0))
                    .collect();
                lineage.follow_binders(&written, &first.formula, &replaced);
            }
            _ => {}
        }
        for (&parent, instance) in parents.iter().zip(&elaboration.instances) {
            for (variable, value) in instance {
                if let (Expression::Variable(new), Some(old)) =
                    (value, self.earlier[parent].variables.get(variable))
                {
                    lineage.0.entry(new.clone()).or_insert_with(|| old.clone());
                }
            }
        }
        if elaboration.instances.is_empty() {
            lineage.follow_atoms(&written, parents.iter().map(|&it| &self.earlier[it].formula));
        }
        let mut names = Names::new();
        for (new, old) in lineage.0 {
            let name = fresh(stem(&old), &mut self.variable_count);
            // A variable that the clause has lost gets its type only here.
            let type_ = self.argument.variables.get(&old).cloned();
            self.argument.variables.extend(type_.map(|it| (name.clone(), it)));
            names.insert(new, name);
        }
        names
    }

    fn conjectures(&self, parents: &[Id]) -> Vec<Word> {
        let names = |&parent: &Id| match &self.argument[parent].rule {
            Rule::Axiom { name, .. } => vec![name.clone()],
            _ => self.conjectures(&self.argument[parent].parents().collect::<Vec<_>>()),
        };
        parents.iter().flat_map(names).collect()
    }

    fn values(&mut self, origin: &Origin, parents: &[Id]) -> Vec<(Word, Expression)> {
        let value = |(variable, symbol, _): (&Word, &Word, _)| {
            let variable = self.earlier[*parents.first()?].variables.get(variable)?.clone();
            let symbol = Expression::Symbol(symbol.clone());
            Some((variable, self.vocabulary.read(&symbol, &mut Word::clone)))
        };
        choices(origin).into_iter().filter_map(value).collect()
    }

    fn elaborated(
        &mut self,
        rule: &str,
        Elaboration { instances, rewrite, summands, sum }: Elaboration,
        (literals, variables): (&[Literal], &Names),
        premises: &mut [Premise],
    ) -> Rule {
        let mut read = |term: &Expression| {
            self.vocabulary.read(term, &mut |it| variables.get(it).unwrap_or(it).clone())
        };
        let is_known = !instances.is_empty();
        for (premise, instance) in premises.iter_mut().zip(instances) {
            let names = &self.earlier[premise.fact].variables;
            let binding =
                |(variable, value): &(Word, _)| Some((names.get(variable)?.clone(), read(value)));
            premise.instance = instance.iter().map(binding).collect::<Option<Substitution>>();
        }
        match (rule, sum) {
            (_, Some(total)) if summands.len() == literals.len() => {
                let summand = |it: Summand| Summand { comparison: read(&it.comparison), ..it };
                let summands = summands.into_iter().map(summand).zip(literals.iter().cloned());
                Rule::Sum { summands: summands.collect(), total: total.comparison }
            }
            ("unit_propagation", _) => Rule::Propagation,
            ("arithmetic" | "arithmetic_axiom" | "farkas", _) => Rule::Arithmetic,
            ("logic_axiom", _) => Rule::Law,
            _ if is_known || premises.len() > 1 && !is_restatement(rule) => {
                Rule::Inference { rewrite: rewrite.map(|sides| sides.each_ref().map(&mut read)) }
            }
            _ => Rule::Routine,
        }
    }
}

/// Whether the later parents of a step by this rule are only definitions.
fn is_restatement(rule: &str) -> bool {
    matches!(rule, "split" | "fold_definitions" | "conversion" | "name_shared" | "part")
}

fn fresh(stem: &str, count: &mut usize) -> Word {
    *count += 1;
    Word::new(&format!("{stem}'{count}"))
}
