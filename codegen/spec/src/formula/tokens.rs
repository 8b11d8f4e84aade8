//! A formula's text as tokens that know their place, and the syntax tree that `syn` makes of them.
//!
//! proc-macro2 can keep places too, but then holds on to every text that it has ever read, those
//! of the Rust emitter included. So the places stay here, and `syn` sees each name and number as the
//! same word. That also lets a field have the name of a keyword.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

use super::{Binary, Mistake};
use crate::diagnostic::Fault;
use crate::limits;

pub struct Token<'a> {
    pub text: &'a str,
    pub at: Range<usize>,
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '$')
}

/// A word may have an index in it, as in `prom[5].value`.
fn word_len(text: &str) -> usize {
    let plain = |text: &str| text.find(|c| !is_in_word(c)).unwrap_or(text.len());
    let start = plain(text);
    let after_index =
        text[start..].strip_prefix('[').and_then(|it| it[plain(it)..].strip_prefix(']'));
    after_index.map_or(start, |rest| text.len() - rest.len() + plain(rest))
}

impl Token<'_> {
    fn is_operand(&self) -> bool {
        self.text.starts_with(is_in_word) && !matches!(self.text, "if" | "else")
    }

    pub fn mistake(&self, message: impl Into<String>, help: impl Into<String>) -> Mistake {
        (self.at.clone(), Fault::new(message, help))
    }
}

pub fn split(text: &str) -> Result<Vec<Token<'_>>, Mistake> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length = match rest.get(..2).and_then(Binary::from_symbol) {
            _ if is_in_word(first) => word_len(rest),
            Some(_) => 2,
            None => first.len_utf8(),
        };
        let start = text.len() - rest.len();
        let token = Token { text: &rest[..length], at: start..start + length };
        if tokens.len() == limits::FORMULA_TOKENS {
            let help = format!(
                "keep to {} names, numbers and signs, and move a part to a formula of its own",
                limits::FORMULA_TOKENS
            );
            return Err(token.mistake("this formula is too long", help));
        }
        if let Some(help) = advice(token.text) {
            return Err(token.mistake(format!("a formula cannot have `{}`", token.text), help));
        }
        tokens.push(token);
        rest = rest[length..].trim_start();
    }
    refuse_powers(&tokens)?;
    check_nesting(&tokens).map(|()| tokens)
}

/// A datasheet's `2^16` would be 18. A mask is seldom written in decimal, so that tells them apart.
fn refuse_powers(tokens: &[Token]) -> Result<(), Mistake> {
    let is_decimal = |it: &Token| it.text.parse::<u128>().is_ok_and(|number| number > 1);
    for pair in tokens.windows(2) {
        if let Some(sign) = pair.iter().find(|it| it.text == "^" && pair.iter().any(is_decimal)) {
            let help = "write `1 << 16` for 2^16 and `x * x` for x^2, or write a mask as in `0xFF`";
            return Err(sign.mistake("`^` is an exclusive or, and not a power", help));
        }
    }
    Ok(())
}

/// What to write in place of a token that formulas lack.
fn advice(token: &str) -> Option<&'static str> {
    let is_cast = token.trim_start_matches('u').starts_with("int") && token.ends_with("_t");
    Some(match token {
        _ if is_cast || token == "as" => "leave out casts: every value is exact",
        "?" | ":" => "write a choice as `if condition { one } else { other }`",
        "=" => "compare with `==`, and give each assignment a formula of its own",
        "[" | "]" => "name a copy by a constant index, as in `prom[5].value`",
        "~" => "to invert bits, write `^` and a mask",
        "−" | "–" => "type a plain `-`",
        "×" | "·" => "multiply with `*`",
        "#" => "put a comment on a line of its own above the key",
        "(" | ")" | "{" | "}" | "," | "!" => return None,
        _ if token.starts_with(is_in_word) || Binary::from_symbol(token).is_some() => return None,
        _ => "use whole numbers, names, operators, `if`, `min`, `max`, `clamp`, `abs` and `sqrt`",
    })
}

/// `syn` calls itself for each bracket, each `if` in a condition and each sign before an operand.
fn check_nesting(tokens: &[Token]) -> Result<(), Mistake> {
    let mut open: Vec<&Token> = Vec::new();
    let (mut expects_operand, is_bracket) = (true, |it: &Token| matches!(it.text, "(" | "{"));
    for token in tokens {
        match token.text {
            "(" => open.push(token),
            "{" => {
                open.pop_if(|last| last.text == "if");
                open.push(token);
            }
            ")" | "}" => {
                while open.pop_if(|last| !is_bracket(last)).is_some() {}
                let wanted = if token.text == ")" { "(" } else { "{" };
                if open.pop().is_none_or(|last| last.text != wanted) {
                    let help = format!("remove it, or add a `{wanted}`");
                    return Err(token.mistake("this bracket closes nothing", help));
                }
            }
            "if" => open.push(token),
            _ if expects_operand && !token.is_operand() => open.push(token),
            _ => {}
        }
        expects_operand = !token.is_operand() && !matches!(token.text, ")" | "}");
        while !expects_operand && open.pop_if(|it| !is_bracket(it) && it.text != "if").is_some() {}
        if open.len() > limits::FORMULA_NESTING {
            let help = format!(
                "keep to {} levels, and move a part to a formula of its own",
                limits::FORMULA_NESTING
            );
            return Err(token.mistake("this formula is nested too deeply", help));
        }
    }
    match open.into_iter().rfind(|token| is_bracket(token)) {
        Some(token) => Err(token.mistake("this bracket is not closed", "close it, or remove it")),
        None => Ok(()),
    }
}

/// `tokens` is not empty.
pub fn syntax_tree(tokens: &[Token]) -> Result<syn::Expr, Mistake> {
    syn::parse2(stream(tokens)).map_err(|_| locate(tokens))
}

fn stream(tokens: &[Token]) -> TokenStream {
    let words: Vec<_> =
        tokens.iter().map(|it| if it.is_operand() { "x" } else { it.text }).collect();
    words.join(" ").parse().expect("the signs are Rust's, and the brackets match")
}

/// Finds the token at which `syn` gives up, within the innermost brackets that have a fault.
fn locate(tokens: &[Token]) -> Mistake {
    let mut depth = 0;
    let mut start = 0;
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "{" if depth == 0 => (depth, start) = (1, index + 1),
            "(" | "{" => depth += 1,
            ")" | "}" => depth -= 1,
            _ => {}
        }
        if depth == 0 && matches!(token.text, ")" | "}") && stop(&tokens[start..index]).is_some() {
            return locate(&tokens[start..index]);
        }
    }
    let stop =
        stop(tokens).unwrap_or_else(|| tokens.iter().position(|it| it.text == ",").unwrap_or(0));
    let Some(token) = tokens.get(stop) else {
        let last = &tokens[tokens.len() - 1];
        let help = "add what is missing, or remove this";
        return last.mistake(format!("something must follow `{}`", last.text), help);
    };
    let is_comparison =
        |it: &Token| Binary::from_symbol(it.text).is_some_and(Binary::is_comparison);
    let help = match token.text {
        _ if is_comparison(token) => "compare two values at a time, and join the tests with `&&`",
        _ if tokens[..stop].iter().any(|it| it.text == "if") => {
            "write a choice as `if condition { one } else { other }`"
        }
        _ => "put one operator between each two values",
    };
    token.mistake(format!("`{}` is not expected here", token.text), help)
}

/// The index of the first token that is no part of a list of expressions, if they are not such a list.
fn stop(tokens: &[Token]) -> Option<usize> {
    let mut left = None;
    let list = |input: ParseStream| {
        let result =
            input.parse_terminated(<syn::Expr as syn::parse::Parse>::parse, syn::Token![,]);
        left = result.is_err().then(|| signs_in(input.cursor().token_stream()));
        result
    };
    let _ = list.parse2(stream(tokens));
    // proc-macro2 has a token for each character of an operator.
    let mut left = left?;
    let is_left = |token: &&Token| {
        let has_room = left > 0;
        left = left.saturating_sub(if token.text.starts_with(is_in_word) {
            1
        } else {
            token.text.len()
        });
        has_room
    };
    Some(tokens.len() - tokens.iter().rev().take_while(is_left).count())
}

fn signs_in(stream: TokenStream) -> usize {
    let count =
        |tree| if let TokenTree::Group(group) = tree { 2 + signs_in(group.stream()) } else { 1 };
    stream.into_iter().map(count).sum()
}
