//! The macros, types, members and functions of a generated header.

use super::{Interface, Language};

pub fn read(header: &str, interface: &mut Interface) {
    let mut add = |name: String, declaration: &str| {
        interface.add(Language::C, name, declaration);
    };
    let mut parts = header.split("/*");
    let first = parts.next().into_iter();
    let code: String = first.chain(parts.filter_map(|it| Some(it.split_once("*/")?.1))).collect();

    let mut statements = String::new();
    for line in code.replace("\\\n", " ").lines() {
        if let Some(definition) = line.strip_prefix("#define ") {
            let (name, rest) =
                definition.split_at(definition.find(is_sign).unwrap_or(definition.len()));
            let parameters = rest.split_inclusive(')').next().filter(|it| it.starts_with('('));
            add(name.to_owned(), &format!("#define {name}{}", parameters.unwrap_or_default()));
        } else if !line.starts_with('#') && !line.starts_with("extern \"C") {
            statements.extend([line, "\n"]);
        }
    }

    let mut rest = statements.as_str();
    while let Some(end) = rest.find([';', '{']) {
        let head = rest[..end].trim();
        rest = &rest[end..];
        // Only the brace that ends a definition starts a line.
        let Some((body, after)) = rest.strip_prefix('{').and_then(|it| it.split_once("\n}")) else {
            add(declared(head).to_owned(), &without_parameter_names(head));
            rest = &rest[1..];
            continue;
        };
        rest = after;
        if head.contains('(') {
            add(declared(head).to_owned(), &without_parameter_names(head));
            continue;
        }
        let (name, after) = rest.split_once(';').unwrap_or_default();
        rest = after;
        let name = name.trim();
        if name.is_empty() {
            continue;
        }
        add(name.to_owned(), &format!("{head} {name}"));
        // A struct with a tag is the driver's own.
        if head == "typedef struct" {
            for member in body.split(';').map(str::trim).filter(|it| !it.is_empty()) {
                if !["unnamed_", "unused"].contains(&declared(member)) {
                    add(format!("{name}.{}", declared(member)), member);
                }
            }
        } else if head == "typedef enum" {
            for constant in body.split(',').filter_map(|it| it.split_whitespace().next()) {
                add(constant.to_owned(), constant);
            }
        }
    }
}

fn is_sign(c: char) -> bool {
    !c.is_ascii_alphanumeric() && c != '_'
}

/// The name of a function, of a pointer to one, of an array or of a plain variable.
fn declared(declaration: &str) -> &str {
    let start = declaration.split(['(', '[']).next().unwrap_or_default();
    match declaration[start.len()..].strip_prefix("(*") {
        Some(pointer) => pointer.split(is_sign).next(),
        None => start.trim_end().rsplit(is_sign).next(),
    }
    .unwrap_or_default()
}

fn without_parameter_names(declaration: &str) -> String {
    let Some((start, parameters)) = declaration.strip_suffix(')').and_then(|it| it.split_once('('))
    else {
        return declaration.to_owned();
    };
    let unnamed = |parameter: &str| {
        let (before, array) = parameter.split_at(parameter.find('[').unwrap_or(parameter.len()));
        let kind = before.trim_end_matches(|c| !is_sign(c)).trim();
        [if kind.is_empty() { before } else { kind }, array].concat()
    };
    format!("{start}({})", parameters.split(',').map(unnamed).collect::<Vec<_>>().join(", "))
}
