//! Random trees survive printing and reading; the second parser reads them, and random damage to
//! their text, as we do.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use refute_parser::{
    AnnotatedFormula, Binder, Connective, ErrorKind, Formula, GeneralTerm, Language, Number,
    Quantifier, Role, Term, Word,
};

use crate::read;
use crate::second_parser::{self, tree};

const VARIABLES: &[&str] = &["X", "Y_1"];

fn word() -> impl Strategy<Value = Word> + Clone {
    prop_oneof![
        3 => select(&["a", "bB_1", "file", "fof", "42", "-1", "007", "X", "$true", "'\\\""][..]).prop_map(Word::new),
        1 => select(&["a", "42"][..]).prop_map(Word::quoted),
        1 => vec(any::<char>(), 0..4).prop_map(|text| Word::new(&String::from_iter(text))),
    ]
}

fn variable() -> impl Strategy<Value = Word> {
    select(VARIABLES).prop_map(Word::new)
}

fn number() -> impl Strategy<Value = Number> {
    select(&["-2/4", "+1.5e-3", "0.0"][..]).prop_map(|text| Number::parse(text).unwrap())
}

fn term() -> BoxedStrategy<Term> {
    let leaf = prop_oneof![
        variable().prop_map(Term::Variable),
        number().prop_map(Term::Number),
        word().prop_map(Term::DistinctObject),
    ];
    leaf.prop_recursive(2, 6, 2, |inner| {
        (word(), vec(inner, 0..3)).prop_map(|(name, arguments)| Term::Application(name, arguments))
    })
    .boxed()
}

fn literal() -> impl Strategy<Value = Formula> {
    let atom = prop_oneof![
        select(vec![Formula::True, Formula::False]),
        (word(), vec(term(), 0..3)).prop_map(|(name, arguments)| Formula::Atom(name, arguments)),
        [term(), term()].prop_map(|sides| Formula::Equal(sides.into())),
        [term(), term()].prop_map(|sides| Formula::NotEqual(sides.into())),
        vec(term(), 1..3).prop_map(Formula::Distinct),
    ];
    (atom, any::<bool>())
        .prop_map(|(atom, is_negative)| if is_negative { Formula::Not(atom.into()) } else { atom })
}

fn clause() -> impl Strategy<Value = Formula> {
    prop_oneof![literal(), vec(literal(), 2..4).prop_map(Formula::Or)]
}

fn closed_formula() -> impl Strategy<Value = Formula> {
    use Connective::{Equivalent, ImpliedBy, Implies, Nand, Nor, NotEquivalent};
    let open = literal().prop_recursive(4, 12, 2, |inner| {
        let connective = select(vec![Implies, ImpliedBy, Equivalent, NotEquivalent, Nor, Nand]);
        prop_oneof![
            inner.clone().prop_map(|body| Formula::Not(body.into())),
            vec(inner.clone(), 2..4).prop_map(Formula::And),
            vec(inner.clone(), 2..4).prop_map(Formula::Or),
            (connective, [inner.clone(), inner.clone()])
                .prop_map(|(connective, sides)| Formula::Binary(connective, sides.into())),
            (variable(), inner).prop_map(|(name, body)| Formula::Quantified(
                Quantifier::Exists,
                vec![Binder::new(name)],
                body.into()
            )),
        ]
    });
    open.prop_map(|body| {
        let binders = VARIABLES.iter().map(|name| Binder::new(Word::new(name)));
        Formula::Quantified(Quantifier::Forall, binders.collect(), body.into())
    })
}

fn formula() -> impl Strategy<Value = (Language, Formula)> {
    prop_oneof![(Just(Language::Fof), closed_formula()), (Just(Language::Cnf), clause())]
}

fn general_term() -> impl Strategy<Value = GeneralTerm> {
    let data = prop_oneof![
        word().prop_map(|name| GeneralTerm::Application(name, vec![])),
        variable().prop_map(GeneralTerm::Variable),
        number().prop_map(GeneralTerm::Number),
        word().prop_map(GeneralTerm::DistinctObject),
        term().prop_map(GeneralTerm::Term),
        formula().prop_map(|(language, formula)| GeneralTerm::Formula(language, formula.into())),
    ]
    .boxed();
    data.clone().prop_recursive(3, 8, 2, move |inner| {
        prop_oneof![
            (word(), vec(inner.clone(), 1..3))
                .prop_map(|(name, arguments)| GeneralTerm::Application(name, arguments)),
            vec(inner.clone(), 0..3).prop_map(GeneralTerm::List),
            (data.clone(), inner)
                .prop_map(|(left, right)| GeneralTerm::Colon([left, right].into())),
        ]
    })
}

fn annotated() -> impl Strategy<Value = AnnotatedFormula> {
    (word(), formula(), proptest::option::of(general_term())).prop_map(
        |(name, (language, formula), source)| {
            let mut annotated = AnnotatedFormula::new(language, name, Role::Plain, formula);
            annotated.source = source;
            annotated
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn printed_trees_read_back(mut original in annotated()) {
        let text = original.to_string();
        prop_assert!(!text.contains(char::is_control));
        let problem = read(&text).unwrap();
        original.file = problem.formulas()[0].file.clone();
        prop_assert_eq!(problem.formulas(), [original]);
    }

    #[test]
    fn a_cut_off_statement_is_never_dropped(original in annotated(), cut: Index) {
        let text = original.to_string().into_bytes();
        prop_assert!(read(&text[..=cut.index(text.len() - 1)]).is_err());
    }

    #[test]
    fn the_second_parser_gives_the_same_tree(original in annotated()) {
        let text = original.to_string();
        // Other alphabets, empty quotes, and `~ a != b` in a clause are not strict TPTP.
        let may_negate_twice = text.contains("cnf(") && text.contains("~ ") && text.contains("!=");
        if text.is_ascii() && !text.contains("''") && !may_negate_twice {
            prop_assert_eq!(second_parser::parse(text.as_bytes()), Some(vec![tree(&original)]), "{}", text);
        }
    }

    #[test]
    fn damage_that_leaves_strict_tptp_is_read_alike(
        original in annotated(),
        place: Index,
        removed in 0..3_usize,
        inserted in vec(select(&b"()[],.:~!?&|=<>-+/*%#$'\"\\ \n\0aX0e\xe9"[..]), 0..3),
    ) {
        let mut text = original.to_string().into_bytes();
        let start = place.index(text.len() - removed);
        text.splice(start..start + removed, inserted);
        match (read(&text), second_parser::parse(&text)) {
            (Ok(ours), Some(theirs)) => {
                prop_assert_eq!(ours.formulas().iter().map(tree).collect::<Vec<_>>(), theirs);
            }
            (Err(error), Some(_)) => prop_assert_ne!(error.kind(), ErrorKind::Syntax, "{}", error),
            (Err(error), None) => prop_assert!(error.to_string().starts_with("input.p")),
            (Ok(_), None) => {}
        }
    }
}
