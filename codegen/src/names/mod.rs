//! The names that generated code gives up where a spec has taken them.
//!
//! Such a name is `RENAMABLE`: ours then gains an underscore, in which no name of a spec can end.
//! Every new name of the runtime or an emitter is one of these.

pub mod c;
pub mod rust;

use std::borrow::Cow;

/// Our names that one spec has taken.
#[derive(Default)]
pub struct Renames(Vec<String>);

impl Renames {
    /// Our own text, with those names changed. A spec's text never comes through here.
    pub fn apply<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.0.is_empty() {
            return Cow::Borrowed(text);
        }
        let respell = |piece: &str| {
            let (word, after) = piece.split_at(piece.trim_end_matches(is_separator).len());
            [word, if self.0.iter().any(|taken| taken == word) { "_" } else { "" }, after].concat()
        };
        Cow::Owned(text.split_inclusive(is_separator).map(respell).collect())
    }
}

fn is_separator(c: char) -> bool {
    !c.is_ascii_alphanumeric() && c != '_'
}

#[cfg(test)]
mod tests {
    use super::Renames;

    #[test]
    fn only_whole_words_are_renamed() {
        let renames = Renames(vec!["wake".to_owned()]);
        assert_eq!(renames.apply("wake(awake, wake_up) × wake"), "wake_(awake, wake_up) × wake_");
    }
}
