//! Finding, selecting from and refusing included files.

use std::fs;

use refute_parser::{Error, ErrorKind, Reader};
use tempfile::TempDir;

use crate::encodings::gzip;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let root = TempDir::new().unwrap();
    for (name, text) in files {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    root
}

/// The names of the formulas of `main.p`, with `first` and `second` as include folders.
fn names(root: &TempDir) -> Result<String, Error> {
    let root = root.path();
    let reader = Reader::new().include_dir(root.join("first")).include_dir(root.join("second"));
    let problem = reader.read_file(root.join("main.p"))?;
    let names: Vec<_> = problem.formulas().iter().map(|input| input.name.as_str()).collect();
    Ok(names.join(" "))
}

fn library(main: &str) -> TempDir {
    folder(&[
        ("main.p", main),
        ("sub/outer.ax", "fof(outer,axiom,p). include('inner.ax'). fof(7,axiom,p)."),
        ("sub/inner.ax", "fof(inner,axiom,q)."),
        ("loop.ax", "include('sub/../main.p')."),
        ("bad.ax", "\nfof(a,axiom,p(X))."),
    ])
}

#[test]
fn includes_nest_and_select() {
    for (main, expected) in [
        ("fof(a,axiom,p). include('sub/outer.ax'). fof(z,axiom,p).", "a outer inner 7 z"),
        ("fof(a,axiom,p). include('sub/outer.ax',[outer]).", "a outer"),
        ("include('sub/outer.ax', [7, 'inner']).", "inner 7"),
        ("include('sub/outer.ax',*).", "outer inner 7"),
        ("include('sub/inner.ax'). include('sub/inner.ax').", "inner inner"),
    ] {
        assert_eq!(names(&library(main)).unwrap(), expected);
    }
}

#[test]
fn folders_are_tried_in_order() {
    let root = folder(&[
        ("main.p", "include('a.ax'). include('b.ax'). include('c.ax')."),
        ("a.ax", "fof(beside,axiom,p)."),
        ("first/a.ax", "fof(hidden,axiom,p)."),
        ("first/b.ax", "fof(first,axiom,p)."),
        ("second/b.ax", "fof(hidden,axiom,p)."),
    ]);
    fs::write(root.path().join("second/c.ax.gz"), gzip(b"fof(second,axiom,p).")).unwrap();
    assert_eq!(names(&root).unwrap(), "beside first second");
}

#[test]
fn bad_includes_are_input_errors() {
    for (main, cause) in [
        ("include('absent.ax').", "second`, the working folder"),
        ("include('sub').", "cannot find"),
        ("include('main.p').", "cycle"),
        ("include('loop.ax').", "loop.ax -> "),
        ("fof(a,axiom,p). include('sub/inner.ax',[inner,a]).", "no formula named `a`"),
    ] {
        let error = names(&library(main)).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Input, Some(1)));
        assert!(error.message().contains(cause), "{error}");
    }
    assert_eq!(names(&folder(&[])).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn formulas_and_errors_name_the_included_file() {
    let root = library("");
    let reader = Reader::new().include_dir(root.path());
    let problem = reader.read_bytes("stdin", b"include('sub/inner.ax'). fof(a,axiom,p).").unwrap();
    let file = |index: usize| problem.formulas()[index].file.as_deref().unwrap();
    assert_eq!(file(0), root.path().join("sub/inner.ax"));
    assert_eq!(file(1).to_str(), Some("stdin"));

    let error = reader.read_bytes("stdin", b"include('bad.ax').").unwrap_err();
    assert_eq!((error.file(), error.line()), (&*root.path().join("bad.ax"), Some(2)));
}

#[test]
fn a_file_name_needs_no_quotes() {
    let root = folder(&[("main.p", "include(facts)."), ("facts", "fof(fact,axiom,p).")]);
    assert_eq!(names(&root).unwrap(), "fact");
}

#[test]
fn several_files_are_one_problem() {
    let root = folder(&[
        ("a/types.p", "tff(t,type,c:s). include('more.ax')."),
        ("a/more.ax", "tff(u,type,p:s>$o)."),
        ("good.p", "tff(g,conjecture,p(c()))."),
        ("bad.p", "tff(g,conjecture,p(d))."),
    ]);
    let read =
        |names: [&str; 2]| Reader::new().read_files(names.map(|name| root.path().join(name)));
    let problem = read(["a/types.p", "good.p"]).unwrap();
    assert_eq!(problem.formulas().len(), 3);
    assert!(problem.warnings()[0].contains("good.p:1:22:"), "{:?}", problem.warnings());
    let error = read(["a/types.p", "bad.p"]).unwrap_err();
    assert_eq!((error.kind(), error.file()), (ErrorKind::Type, &*root.path().join("bad.p")));
}

#[test]
fn includes_can_be_forbidden() {
    let root = library("include('sub/inner.ax').");
    let error = Reader::new().without_includes().read_file(root.path().join("main.p")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
}
