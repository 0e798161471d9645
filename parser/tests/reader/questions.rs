//! Which variables a conjecture asks for.

use refute_parser::Word;

use crate::read;

#[test]
fn wanted_variables_may_stand_under_universals_and_hypotheses() {
    for (formula, wanted) in [
        ("?[X]:?[Y]:![Z]:?[W]:p", Some("X Y")),
        ("![A]:(h => ![B]:(?[X]:p <= g))", Some("X")),
        ("![X]:?[X]:p", Some("X")),
        ("?[X]:p => q", None),
        ("![A]:(h & ?[X]:p)", None),
        ("h <=> ?[X]:p", None),
        ("?[X,X]:p", None),
        ("![A]:![A]:?[X]:p", None),
    ] {
        let problem = read(format!("fof(q,question,{formula}).")).unwrap();
        let names =
            problem.question().map(|it| it.variables().map(Word::as_str).collect::<Vec<_>>());
        assert_eq!(names.map(|names| names.join(" ")).as_deref(), wanted, "{formula}");
    }
}

#[test]
fn constants_replace_only_the_free_parameters() {
    let problem = read("fof(q,question,![A,X]:?[X]:(p(A,X) & ?[A]:q(A) & A = a)).").unwrap();
    let question = problem.question().unwrap();
    let definition = question.definition(&Word::new("answer"));
    assert_eq!(
        question.instantiate(definition, &["c", "d"].map(Word::new)).to_string(),
        "![X]:(answer(X) <=> (p(c,X) & ?[A]:q(A) & c = a))"
    );
}
