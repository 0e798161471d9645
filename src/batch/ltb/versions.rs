//! The `*` in a specification's file names. It stands for the versions of one problem, such as `+1`
//! in FOF and `^2` in THF, and each version has axiom files of its own.

/// Every version, best first: FOF, CNF, TFF, THF.
pub fn all() -> impl Iterator<Item = String> {
    "+-_^".chars().flat_map(|form| (1..=9).map(move |number| format!("{form}{number}")))
}

/// The version that a file's name ends with, before its extensions.
pub fn of(file_name: &str) -> Option<String> {
    let stem = file_name.split('.').next()?;
    all().find(|version| stem.ends_with(version))
}
