//! A module imports only from those below it.
//!
//! A `mod.rs` or `lib.rs` that has the comment [`RULE`] lists its modules from the top down, and stands
//! above them all itself. Tests may import from anywhere.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};
use syn::{Attribute, Item, UseTree};

const RULE: &str = "// Each module imports only from those listed below it.";

/// The paths that some code uses, apart from its tests.
#[derive(Default)]
struct Paths(Vec<Vec<String>>);

fn is_test(attributes: &[Attribute]) -> bool {
    attributes
        .iter()
        .any(|it| matches!(&it.meta, syn::Meta::List(list) if list.tokens.to_string() == "test"))
}

impl Paths {
    fn add(&mut self, start: &[String], tree: &UseTree) {
        let extended = |name: &syn::Ident| [start, &[name.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.add(&extended(&path.ident), &path.tree),
            UseTree::Group(group) => group.items.iter().for_each(|item| self.add(start, item)),
            UseTree::Name(syn::UseName { ident })
            | UseTree::Rename(syn::UseRename { ident, .. }) => self.0.push(extended(ident)),
            UseTree::Glob(_) => self.0.push(start.to_vec()),
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Use(import) if !is_test(&import.attrs) => self.add(&[], &import.tree),
            Item::Mod(module) if is_test(&module.attrs) => {}
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.0.push(path.segments.iter().map(|it| it.ident.to_string()).collect());
        visit::visit_path(self, path);
    }
}

struct Module {
    file: PathBuf,
    is_layered: bool,
    children: Vec<String>,
    paths: Vec<Vec<String>>,
}

/// By their paths from the crate's root.
type Modules = BTreeMap<Vec<String>, Module>;

fn read(file: PathBuf, name: Vec<String>, modules: &mut Modules) {
    let text = fs::read_to_string(&file).unwrap();
    let (syntax, mut paths) = (syn::parse_file(&text).unwrap(), Paths::default());
    paths.visit_file(&syntax);
    let child = |item: &Item| match item {
        Item::Mod(module) if module.content.is_none() && !is_test(&module.attrs) => {
            Some(module.ident.to_string())
        }
        _ => None,
    };
    let children: Vec<_> = syntax.items.iter().filter_map(child).collect();
    for child in &children {
        let places =
            [format!("{child}.rs"), format!("{child}/mod.rs")].map(|it| file.with_file_name(it));
        read(
            places.into_iter().find(|it| it.exists()).unwrap(),
            [&name[..], std::slice::from_ref(child)].concat(),
            modules,
        );
    }
    modules
        .insert(name, Module { file, is_layered: text.contains(RULE), children, paths: paths.0 });
}

/// The path from the crate's root, unless it leads to another crate or stays in the module.
fn absolute(user: &[String], path: &[String]) -> Option<Vec<String>> {
    match path.iter().take_while(|it| *it == "super").count() {
        0 => (path[0] == "crate").then(|| path[1..].to_vec()),
        up => Some([&user[..user.len() - up], &path[up..]].concat()),
    }
}

fn breaches(root: &Path) -> Vec<String> {
    let (mut modules, mut breaches) = (Modules::new(), Vec::new());
    read(root.to_owned(), Vec::new(), &mut modules);
    for (user, module) in &modules {
        for path in module.paths.iter().filter_map(|path| absolute(user, path)) {
            let depth = user.iter().zip(&path).take_while(|(one, other)| one == other).count();
            let (parent, Some((own, name))) =
                (&modules[&user[..depth]], user.get(depth).zip(path.get(depth)))
            else {
                continue;
            };
            // A name that the parent takes from a child counts as the child's.
            let import = parent
                .paths
                .iter()
                .find(|it| it.last() == Some(name) && parent.children.contains(&it[0]));
            let rank = |child: &String| parent.children.iter().position(|it| it == child);
            if parent.is_layered && rank(import.map_or(name, |it| &it[0])) < rank(own) {
                breaches.push(format!("{} uses {}", module.file.display(), path.join("::")));
            }
        }
    }
    breaches
}

#[test]
fn no_module_imports_from_above() {
    for root in [
        "parser/src/lib.rs",
        "prover/src/lib.rs",
        "checker/src/lib.rs",
        "src/lib.rs",
        "src/main.rs",
    ] {
        assert_eq!(breaches(Path::new(root)), [""; 0]);
    }
    for layered in ["prover/src/lib.rs", "prover/src/engines/mod.rs", "parser/src/typed/mod.rs"] {
        assert!(fs::read_to_string(layered).unwrap().contains(RULE), "{layered}");
    }
}

#[test]
fn an_import_from_above_is_found_by_any_route() {
    let folder = tempfile::tempdir().unwrap();
    for (low, count) in [
        ("use crate::high::A;", 1),
        ("use super::{A, Own};", 2),
        ("fn f(_: Vec<crate::A>) {}", 1),
        ("#[cfg(test)] mod tests { use crate::A; }", 0),
    ] {
        let root = format!("{RULE}\nmod high; mod low; pub use high::A; struct Own;");
        for (file, text) in [("lib.rs", &*root), ("high.rs", "use crate::low::B;"), ("low.rs", low)]
        {
            fs::write(folder.path().join(file), text).unwrap();
        }
        assert_eq!(breaches(&folder.path().join("lib.rs")).len(), count, "{low}");
    }
}

#[test]
fn no_python_module_imports_from_above() {
    let order = [
        "__init__",
        "_proving",
        "_conversion",
        "_results",
        "_evidence",
        "_html",
        "_errors",
        "_terms",
        "_native",
    ];
    for file in fs::read_dir("python/refute").unwrap().map(|entry| entry.unwrap().path()) {
        let Some(name) = file.file_name().unwrap().to_str().unwrap().strip_suffix(".py") else {
            continue;
        };
        let below = &order[1 + order.iter().position(|it| *it == name).expect(name)..];
        for import in fs::read_to_string(&file)
            .unwrap()
            .lines()
            .filter_map(|it| it.trim().strip_prefix("from ."))
        {
            let (module, names) = import.split_once(" import ").unwrap();
            let mut imported = if module.is_empty() { names } else { module }.split(", ");
            assert!(imported.all(|it| below.contains(&it)), "{name}: from .{import}");
        }
    }
}
