//! The code imports only what `docs/architecture.md` says that it may.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

type Module = Vec<String>;

/// The source of each module of the library.
fn sources(folder: &Path, module: &[String], found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let child = [module, std::slice::from_ref(&name)].concat();
        match name.as_str() {
            // The command line is a crate of its own, which the compiler holds to the public API.
            "cli" | "tests" => {}
            _ if path.is_dir() => sources(&path, &child, found),
            "lib" | "mod" => drop(found.insert(module.to_vec(), fs::read_to_string(path).unwrap())),
            _ => drop(found.insert(child, fs::read_to_string(path).unwrap())),
        }
    }
}

/// The paths that start at `tokens`, after `start`. A group in braces gives several.
fn paths_after(start: &[String], tokens: &[TokenTree]) -> Vec<Module> {
    let is =
        |token: &TokenTree, mark| matches!(token, TokenTree::Punct(it) if it.as_char() == mark);
    match tokens {
        [TokenTree::Ident(name), rest @ ..] => {
            let path = [start, &[name.to_string()]].concat();
            match rest {
                [a, b, rest @ ..] if is(a, ':') && is(b, ':') => paths_after(&path, rest),
                _ => vec![path],
            }
        }
        [TokenTree::Group(group), ..] => {
            let inner: Vec<_> = group.stream().into_iter().collect();
            inner.split(|token| is(token, ',')).flat_map(|each| paths_after(start, each)).collect()
        }
        _ => Vec::new(),
    }
}

/// Every path that starts with `crate` or `super`, but for those in the code that is emitted.
fn paths(stream: TokenStream, found: &mut Vec<Module>) {
    let tokens: Vec<_> = stream.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        let before = |count| index.checked_sub(count).map(|at| tokens[at].to_string());
        match token {
            TokenTree::Group(_) if before(2).is_some_and(|name| name == "quote") => {}
            TokenTree::Group(group) => paths(group.stream(), found),
            TokenTree::Ident(name) if name == "crate" || name == "super" => {
                let starts = before(1).as_deref() != Some(":") || before(2).as_deref() != Some(":");
                found.extend(paths_after(&[], &tokens[index..]).into_iter().filter(|_| starts));
            }
            _ => {}
        }
    }
}

fn definitions(source: &str) -> BTreeSet<&str> {
    let is_keyword = |word| ["const", "enum", "fn", "struct", "trait", "type"].contains(&word);
    let mut items = BTreeSet::new();
    for line in source.lines().filter(|line| !line.contains("use ")) {
        let words: Vec<_> = line.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        items.extend(words.windows(2).filter(|pair| is_keyword(pair[0])).map(|pair| pair[1]));
    }
    items
}

/// For each module, the others that define what it imports.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut modules = BTreeMap::new();
    sources(Path::new("src"), &[], &mut modules);
    let defined: Vec<_> =
        modules.iter().map(|(module, source)| (module, definitions(source))).collect();
    let resolve = |from: &Module, path: &Module| {
        let mut module = if path[0] == "crate" { Vec::new() } else { from.clone() };
        for name in path.iter().filter(|name| *name != "crate" && *name != "self") {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            if name == "super" {
                module.pop();
            } else if modules.contains_key(&child) {
                module = child;
            } else {
                // What a module exports may come from one below it.
                let below = defined.iter().filter(|(below, _)| below.starts_with(&module));
                let homes =
                    below.filter(|(_, items)| items.contains(name.as_str())).map(|(home, _)| *home);
                return homes.min_by_key(|home| home.len()).unwrap_or(&module).clone();
            }
        }
        module
    };
    let imports_of = |(module, source): (&Module, &String)| {
        let mut found = Vec::new();
        paths(source.split("#[cfg(test)]").next().unwrap().parse().unwrap(), &mut found);
        let homes = found.iter().filter(|path| path.len() > 1).map(|path| resolve(module, path));
        (module.clone(), homes.filter(|home| !module.starts_with(home)).collect())
    };
    modules.iter().map(imports_of).collect()
}

fn page() -> String {
    fs::read_to_string("../docs/architecture.md").unwrap()
}

fn quoted(text: &str) -> BTreeSet<&str> {
    text.split('`').skip(1).step_by(2).collect()
}

fn line_after<'a>(page: &'a str, start: &str) -> &'a str {
    page.split_once(start).unwrap().1.split("\n\n").next().unwrap()
}

#[test]
fn the_table_says_what_each_stage_imports() {
    let (page, imports) = (page(), imports());
    let shared = quoted(line_after(&page, "Any stage may also use"));
    let rows = page.lines().filter(|line| line.starts_with("| `"));
    let table: BTreeMap<_, _> = rows
        .map(|row| row.split('|').collect::<Vec<_>>())
        .map(|cells| (cells[1].trim().trim_matches('`'), quoted(cells[3])))
        .collect();

    let mut found = BTreeMap::<_, BTreeSet<_>>::new();
    for (module, homes) in imports.iter().filter(|(module, _)| !module.is_empty()) {
        let others = homes.iter().map(|home| home[0].as_str()).filter(|home| *home != module[0]);
        let stages = others.filter(|home| !shared.contains(home));
        found.entry(module[0].as_str()).or_default().extend(stages);
    }
    found.retain(|stage, imported| !(shared.contains(stage) && imported.is_empty()));
    assert_eq!(found, table);
}

#[test]
fn no_module_imports_one_that_imports_it_back() {
    let mut left = imports();
    // What imports nothing that is left cannot be in a circle, and nor can what nothing imports.
    while let Some(free) = left.iter().find_map(|(module, homes)| {
        let is_imported = left.values().any(|others| others.contains(module));
        (!is_imported || !homes.iter().any(|home| left.contains_key(home))).then(|| module.clone())
    }) {
        left.remove(&free);
    }
    assert_eq!(left.keys().map(|module| module.join("::")).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_register_core_does_not_import_the_display_side() {
    let is_display = |module: &Module| module.iter().any(|name| name == "display");
    let (page, imports) = (page(), imports());
    let joins = quoted(line_after(&page, "The two meet only in"));
    let is_join = |module: &Module| {
        let has_children =
            imports.keys().any(|other| other.len() > module.len() && other.starts_with(module));
        has_children || module.iter().any(|name| joins.contains(name.as_str()))
    };
    let core = imports.iter().filter(|(module, _)| !is_display(module) && !is_join(module));
    let offenders = core.filter(|(_, homes)| homes.iter().any(is_display));
    assert_eq!(offenders.map(|(module, _)| module.join("::")).collect::<Vec<_>>(), [""; 0]);

    for (folder, words) in [
        ("rust", "Frame Ledger PAGES Ram"),
        ("rust/driver", "Frame Ledger PAGES Ram"),
        ("c", "frame_t layout_t MODE_OF"),
    ] {
        let files =
            fs::read_dir(format!("runtime/{folder}")).unwrap().map(|entry| entry.unwrap().path());
        for path in files.filter(|path| path.is_file()) {
            let text = fs::read_to_string(&path).unwrap();
            assert_eq!(words.split(' ').find(|word| text.contains(word)), None, "{path:?}");
        }
    }
}
