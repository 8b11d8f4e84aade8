//! Sources for `include!`, which cannot know where in the user's crate their root will stand.
//!
//! The root gains a private module that mirrors it, each file imports that module from above,
//! and paths start there instead of at `crate`. Unlike a chain of `super`, such a path also
//! holds in a macro that a file at another depth expands.

/// No name from a spec starts with an underscore.
const MIRROR: &str = "__regsmith";

/// Adapts the module at `path`, such as `blocking/i2c`. The root is `lib`.
pub fn relocatable(path: &str, text: &str) -> String {
    let body: String = text.split_inclusive('\n').map(from_mirror).collect();
    let link = match path {
        "lib" => format!("mod {MIRROR} {{\n    pub use super::*;\n}}"),
        _ if body.contains(MIRROR) => {
            let up = "super::".repeat(path.split('/').count());
            format!(
                "#[allow(unused_imports, reason = \"docs may be its one use\")]\nuse {up}{MIRROR};"
            )
        }
        _ => return body,
    };
    format!("{}\n\n{link}", body.trim_end())
}

fn from_mirror(line: &str) -> String {
    let is_comment = line.trim_start().starts_with("//");
    let mut parts = line.split("crate::");
    let mut adapted = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        // A comment may hold a spec's text, in which brackets are escaped. Only links are ours.
        let is_path = match is_comment {
            true => adapted.ends_with("](") && !adapted.ends_with("\\]("),
            false => !adapted.ends_with(|c: char| c.is_alphanumeric() || c == '_'),
        };
        adapted.extend([if is_path { MIRROR } else { "crate" }, "::", part]);
    }
    adapted
}

#[cfg(test)]
mod tests {
    use super::from_mirror;

    #[test]
    fn only_paths_change() {
        assert_eq!(from_mirror("f(crate::A, crate::B)"), "f(__regsmith::A, __regsmith::B)");
        assert_eq!(from_mirror("/// [`A`](crate::A)"), "/// [`A`](__regsmith::A)");
        for kept in ["pub use self::my_crate::*;", "/// See crate::A or \\[b\\](crate::B)."] {
            assert_eq!(from_mirror(kept), kept);
        }
    }
}
