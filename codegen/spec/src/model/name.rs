//! Names, in each form that an output needs.

use std::fmt;

use heck::{ToPascalCase, ToSnakeCase};

use crate::diagnostic::Span;

#[derive(Clone, Debug, Default)]
pub struct Name {
    pub snake: String,
    pub upper: String,
    /// A Rust type or variant.
    pub pascal: String,
    /// Where the spec wrote it.
    pub(crate) span: Span,
}

impl Name {
    pub fn new(written: &str) -> Self {
        let snake = written.to_snake_case();
        let mut pascal = snake
            .split('_')
            .fold(String::new(), |so_far, word| append(&so_far, &word.to_pascal_case()));
        if pascal == "Self" {
            pascal.push('_');
        }
        Self { upper: snake.to_ascii_uppercase(), snake, pascal, span: Span::default() }
    }

    pub fn join(&self, word: &str) -> Self {
        Self { span: self.span, ..Self::new(&format!("{}_{word}", self.snake)) }
    }

    /// This name behind its owner's, as in `command_field`.
    pub fn within(&self, owner: &Self) -> Self {
        Self {
            snake: [&owner.snake, "_", &self.snake].concat(),
            upper: [&owner.upper, "_", &self.upper].concat(),
            pascal: append(owner.pascal.trim_end_matches('_'), self.pascal.trim_end_matches('_')),
            span: self.span,
        }
    }
}

/// Two numbers stay apart, or `hz_0_5` would read as `Hz05`.
fn append(start: &str, word: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    [start, word].join(if start.ends_with(is_digit) && word.starts_with(is_digit) {
        "_"
    } else {
        ""
    })
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.snake)
    }
}
