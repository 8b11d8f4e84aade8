//! Identifiers, literals and doc comments as tokens.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::emit::text;

/// Leaves room for `    /// ` within the 89 columns of the printer.
const DOC_WIDTH: usize = 80;

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A number, or anything else that is already spelt as Rust.
pub fn literal(spelling: impl Display) -> TokenStream {
    spelling.to_string().parse().expect("a literal is a token")
}

/// A path as text.
pub fn spelt(path: TokenStream) -> String {
    path.to_string().replace(' ', "")
}

pub fn hex(byte: u8) -> TokenStream {
    literal(format_args!("0x{byte:02X}"))
}

pub fn byte_array(bytes: &[u8]) -> TokenStream {
    if let [first, rest @ ..] = bytes
        && rest.len() > 3
        && rest.iter().all(|byte| byte == first)
    {
        let (first, count) = (hex(*first), literal(bytes.len()));
        return quote!([#first; #count]);
    }
    let bytes = bytes.iter().map(|&byte| hex(byte));
    quote!([#(#bytes),*])
}

/// Doc comments from paragraphs of plain text.
pub fn docs<S: AsRef<str>>(paragraphs: &[S]) -> TokenStream {
    let lines = doc_lines(paragraphs);
    quote!(#(#[doc = #lines])*)
}

/// The same as text, for items that are already laid out.
pub fn doc_text<S: AsRef<str>>(indent: &str, paragraphs: &[S]) -> String {
    doc_lines(paragraphs).iter().flat_map(|line| [indent, "///", line, "\n"]).collect()
}

fn doc_lines<S: AsRef<str>>(paragraphs: &[S]) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in paragraphs.iter().flat_map(|text| text.as_ref().lines()) {
        lines.extend((!lines.is_empty()).then(String::new));
        let escaped = text::markdown(paragraph);
        let wrapped = text::wrap(&escaped, DOC_WIDTH).into_iter();
        lines.extend(wrapped.map(|line| format!(" {}", text::markdown_line_start(line))));
    }
    lines
}

/// A doc comment of our own, which may have markup.
pub fn doc(line: impl Display) -> TokenStream {
    let line = format!(" {line}");
    quote!(#[doc = #line])
}

/// A numbered list of plain text, to follow other doc comments.
pub fn doc_list(items: &[String]) -> TokenStream {
    let mut lines = vec![String::new()];
    for (index, item) in items.iter().enumerate() {
        let (number, escaped) = (format!("{}.", index + 1), text::markdown(item));
        for (row, line) in text::wrap(&escaped, DOC_WIDTH - 4).into_iter().enumerate() {
            let lead = if row == 0 { number.as_str() } else { "" };
            lines.push(format!(" {lead:0$} {1}", number.len(), text::markdown_line_start(line)));
        }
    }
    quote!(#(#[doc = #lines])*)
}

pub const DERIVE_DEFMT: &str = r#"#[cfg_attr(feature = "defmt", derive(defmt::Format))]"#;

pub fn derive_defmt() -> TokenStream {
    literal(DERIVE_DEFMT)
}
