//! device-driver's code for a manifest, and a list of its calls, which is read from that code alone.

use std::collections::{HashMap, HashSet};
use std::error::Error;
use std::path::Path;

use device_driver_generation::{transform_json, transform_toml, transform_yaml};
use quote::ToTokens;
use syn::{ImplItem, ImplItemFn, Item};

/// The methods of each type.
type Methods<'a> = HashMap<String, Vec<&'a ImplItemFn>>;

pub fn module(path: &Path) -> Result<String, Box<dyn Error>> {
    let manifest: String =
        std::fs::read_to_string(path)?.split_inclusive('\n').map(with_our_outside_type).collect();
    let code = match path.extension().and_then(|extension| extension.to_str()) {
        Some("json") => transform_json(&manifest, "Root"),
        Some("toml") => transform_toml(&manifest, "Root"),
        _ => transform_yaml(&manifest, "Root"),
    };
    if code.contains("compile_error") {
        return Err(format!("device-driver refuses {}: {code}", path.display()).into());
    }
    // For a ref to a block it defines that block a second time, which does not compile.
    let (mut file, mut seen) = (syn::parse_file(&code)?, HashSet::new());
    file.items.retain(|item| seen.insert(text(item)));
    let (mut methods, mut calls) = (Methods::new(), String::new());
    find_methods(&file.items, &mut methods);
    list(&methods, "Root", ("", ""), None, &mut calls);
    let code = file.to_token_stream();
    Ok(format!(
        "{code} pub fn calls() -> Vec<crate::Call> {{
            use crate::{{Call, Field, buses::Theirs, buses::load}};
            let mut calls = Vec::new(); {calls} calls
        }}"
    ))
}

/// One type stands in for all that the manifest's crate would have.
fn with_our_outside_type(line: &str) -> String {
    let words = line.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':');
    let path =
        words.skip_while(|word| !word.contains("conversion")).find(|word| word.contains("::"));
    path.map_or(line.to_owned(), |path| line.replace(path, "crate::buses::Outside"))
}

fn text(tokens: &impl ToTokens) -> String {
    tokens.to_token_stream().to_string().replace(' ', "")
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

fn find_methods<'a>(items: &'a [Item], found: &mut Methods<'a>) {
    for item in items {
        match item {
            Item::Mod(module) => {
                module.content.iter().for_each(|(_, all)| find_methods(all, found))
            }
            Item::Impl(block) if block.trait_.is_none() => {
                let name = text(&block.self_ty).split('<').take(1).collect();
                found.entry(name).or_default().extend(block.items.iter().filter_map(
                    |it| match it {
                        ImplItem::Fn(method) => Some(method),
                        _ => None,
                    },
                ));
            }
            _ => {}
        }
    }
}

/// Adds the calls in a block, which has this `name` and is reached by this `path` of methods.
fn list(
    methods: &Methods,
    block: &str,
    (name, path): (&str, &str),
    index: Option<usize>,
    calls: &mut String,
) {
    for method in &methods[block] {
        let (body, result) = (text(&method.block), text(&method.sig.output));
        if !body.contains("self.base_address") {
            continue;
        }
        let count = between(&body, "assert!(index<", ")").map(|count| count.parse().unwrap());
        let own: Vec<_> = count.map_or(vec![None], |count| (0..count).map(Some).collect());
        for own in own {
            let argument = own.map_or(String::new(), |own: usize| own.to_string());
            let (method, index) = (&method.sig.ident, own.or(index));
            let (name, path) = (format!("{name}_{method}"), format!("{path}.{method}({argument})"));
            match between(&result, "->::device_driver::", "Operation") {
                Some(kind) => *calls += &operation(methods, (kind, &result), (&name, &path), index),
                None => list(
                    methods,
                    between(&result, "->", "<").unwrap(),
                    (&name, &path),
                    index,
                    calls,
                ),
            }
        }
    }
}

fn operation(
    methods: &Methods,
    (kind, result): (&str, &str),
    (name, path): (&str, &str),
    index: Option<usize>,
) -> String {
    let arguments: Vec<_> = between(result, "<'_,I,", ">").unwrap().split(',').collect();
    let (writes, reads) = (!result.contains("::RO"), !result.contains("::WO"));
    let ways = match (kind, &arguments[1..]) {
        ("Register", [set, ..]) => {
            vec![(writes, "write(|_| ())", *set, "()"), (reads, "read()", "()", *set)]
        }
        ("Command", ["()", reply, ..]) => vec![(true, "dispatch()", "()", *reply)],
        ("Command", [sent, reply, ..]) => vec![(true, "dispatch(|_| ())", *sent, *reply)],
        _ => vec![
            (writes, "write(&crate::DATA)", "()", "()"),
            (reads, "read(&mut { crate::DATA })", "()", "()"),
        ],
    };
    let call = |(_, call, sent, reply): (bool, &str, &str, &str)| {
        let (address, sent, reply) = (arguments[0], fields(methods, sent), fields(methods, reply));
        format!(
            "calls.push((|| {{
                let transfers = Theirs::<{address}>::record(|bus| drop(Root::new(bus){path}.{call}));
                Call {{ name: {name:?}, index: {index:?}, transfer: crate::buses::only(transfers), sent: vec![{sent}], reply: vec![{reply}] }}
            }})());"
        )
    };
    ways.into_iter().filter(|way| way.0).map(call).collect()
}

fn fields(methods: &Methods, set: &str) -> String {
    let field = |method: &&ImplItemFn| {
        let (name, body) = (method.sig.ident.to_string(), text(&method.block));
        if body.contains("ops::load_") {
            return Some(format!(
                "Field::Get({name:?}, |bytes| format!(\"{{:?}}\", load::<{set}>(bytes).{name}())),"
            ));
        }
        let (number, bits) = (between(&body, "0::<", ",")?, between(&body, ">(raw,", ",&mut")?);
        let (start, end) = bits.split_once(',')?;
        // The code of a negative variant comes as bits.
        let value = match body.contains("valueas_") {
            true => "code != 0".to_owned(),
            false => format!(
                "(code as {number}).try_into().or_else(|_| ((code - 1_i128.wrapping_shl({end} - {start})) as {number}).try_into()).ok()?"
            ),
        };
        Some(format!(
            "Field::Set({:?}, |bytes, code| {{
                let mut set = load::<{set}>(bytes);
                set.{name}({value});
                Some(device_driver::FieldSet::get_inner_buffer(&set).to_vec())
            }}),",
            name.strip_prefix("set_")?
        ))
    };
    let own = methods.get(set.trim_start_matches("field_sets::"));
    own.into_iter().flatten().filter_map(field).collect()
}
