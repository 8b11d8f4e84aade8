//! The table of every spec key, from the schema.

use anyhow::{Context, Result};
use serde_json::Value;

const HEAD: &str = "<!-- Made by `cargo xtask gen` from codegen/spec/src/syntax/spec. Do not edit. -->

# Spec keys

In a spec, every key but `format`, `name`, `parts` and `bits` is optional. [The spec language](spec-reference.md)
explains how they work together. The keys of a [board file](boards.md) start at [Board](#board).
";

pub fn render(schema: &str) -> Result<String> {
    let schema: Value = serde_json::from_str(schema)?;
    let groups = schema["definitions"].as_object().context("the schema has no definitions")?;
    let mut page = HEAD.to_owned();
    let mut named: Vec<_> = groups.iter().collect();
    named.sort_by_key(|(name, _)| *name != "Spec");
    for (name, group) in named {
        let keys =
            group["properties"].as_object().with_context(|| format!("{name} has no keys"))?;
        page += &format!(
            "\n## {name}\n\n{}\n\n| Key | Meaning |\n| --- | --- |\n",
            description(group)?
        );
        for (key, about) in keys.iter().filter(|(key, _)| *key != "<<") {
            let holds =
                |group: &&String| about.to_string().contains(&format!("/definitions/{group}\""));
            let link = groups
                .keys()
                .find(holds)
                .map(|group| format!(" See [{group}](#{}).", group.to_lowercase()));
            page += &format!("| `{key}` | {}{} |\n", description(about)?, link.unwrap_or_default());
        }
    }
    Ok(page)
}

fn description(item: &Value) -> Result<String> {
    let text = item["description"].as_str();
    Ok(text.with_context(|| format!("{item} needs a doc comment"))?.replace('\n', " "))
}
