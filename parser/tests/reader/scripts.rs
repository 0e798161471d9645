//! Damaged scripts in SMT-LIB, and declarations of datatypes in TPTP that have no meaning.

use refute_parser::Reader;

const SCRIPTS: [&str; 2] = [
    include_str!("../../../tests/fixtures/scripts/commutativity.smt2"),
    include_str!("../../../tests/fixtures/scripts/short_list.smt2"),
];

#[test]
fn a_damaged_script_is_refused_with_its_place_or_read_as_well_typed_formulas() {
    let (mut random, mut read) = (fastrand::Rng::with_seed(29), 0);
    for _ in 0..4_000 {
        let spaced = SCRIPTS[random.usize(..2)].replace('(', " ( ").replace(')', " ) ");
        let mut tokens: Vec<_> = spaced.split_whitespace().collect();
        let [place, other] = [(); 2].map(|()| random.usize(..tokens.len()));
        match random.usize(..4) {
            0 => _ = tokens.remove(place),
            1 => tokens.swap(place, other),
            _ => tokens[place] = tokens[other],
        }
        let script = tokens.join(" ");
        match Reader::new().with_smtlib().read_bytes("input", script.as_bytes()) {
            Err(error) => assert!(error.to_string().starts_with("input:1:"), "{script}\n{error}"),
            Ok(problem) => {
                let text: String = problem.formulas().iter().map(|it| format!("{it}\n")).collect();
                let again = Reader::new().read_bytes("output", text.as_bytes());
                let again = again.unwrap_or_else(|error| panic!("{script}\n{text}\n{error}"));
                assert!(again.typed().is_ok() && again.theories().is_ok(), "{script}\n{text}");
                read += 1;
            }
        }
    }
    assert!(read > 100, "{read}");
}

#[test]
fn a_datatype_has_a_value_and_is_built_only_by_its_own_constructors() {
    let meaning = |rest: &str| {
        let text = format!(
            "tff(n, type-datatype, n: $tType). tff(s, type-datatype_constructor, s: n > n). {rest}"
        );
        Reader::new().read_bytes("input", text.as_bytes()).is_ok_and(|it| it.theories().is_ok())
    };
    let zero = "tff(z, type-datatype_constructor, z: n).";
    assert!(
        meaning(zero)
            && meaning(&format!("{zero} tff(p, type-datatype_selector(s, 1), p: n > n)."))
    );
    assert!(!meaning(""));
    for wrong in [
        "tff(c, type-datatype_constructor, c: $i).",
        "tff(c, type-datatype_constructor, c: $int).",
        "tff(p, type-datatype_selector(s, 2), p: n > n).",
        "tff(p, type-datatype_selector(s, 1), p: n > $int).",
        "tff(t, type-datatype_tester(absent), t: n > $o).",
    ] {
        assert!(!meaning(&format!("{zero} {wrong}")), "{wrong}");
    }
}
