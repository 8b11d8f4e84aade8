//! Named values as Rust enums.

use std::fmt::Write;

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{DERIVE_DEFMT, doc_text, ident, literal, spelt};
use super::{bits::unsigned, source::Source};
use crate::model::{Enum, Name, Pattern, Value, ones, storage_bits};
use crate::names;

pub fn definition(named: &Enum, source: &mut Source) -> TokenStream {
    let (name, repr) = (&named.name.pascal, unsigned(named.width));
    let summary = named.doc.clone().unwrap_or_else(|| format!("The values of {}.", named.name));
    let (summary, variants) = (doc_text("", &[summary]), variants(named, source));
    let layout = if named.has_unnamed() { String::new() } else { format!("#[repr({repr})]\n") };
    let (equivalence, aliases) = (source.equivalence(name), aliases(named));
    let (bits, arms) = (bits(named, source), decoding_arms(named, source));
    let [ok, result] = ["Ok", "Result"].map(|name| spelt(source.prelude(name)));
    let error = spelt(source.root("OutOfRange"));
    source.verbatim(format!(
        "{summary}#[derive(Clone, Copy, Debug, PartialEq, Hash)]
{DERIVE_DEFMT}
{layout}pub enum {name} {{
{variants}}}
{equivalence}
impl {name} {{
{aliases}    /// The code that is written for this value.
    pub const fn bits(self) -> {repr} {{
        {bits}
    }}
    /// The value that a code stands for.
    pub const fn from_bits(bits: {repr}) -> {result}<Self, {error}> {{
        let value = match bits {{
{arms}        }};
        {ok}(value)
    }}
}}"
    ))
}

fn variants(named: &Enum, source: &mut Source) -> String {
    let mut text = String::new();
    for value in &named.values {
        let doc = value.doc.clone().unwrap_or_else(|| {
            let digits = value.patterns.iter().map(|pattern| pattern.digits(named.width));
            format!("Code {}.", digits.collect::<Vec<_>>().join(" or "))
        });
        let code =
            if named.has_unnamed() { String::new() } else { format!(" = {}", code(value.code())) };
        let _ = writeln!(text, "{}    {}{code},", doc_text("    ", &[doc]), value.name.pascal);
    }
    if named.has_unnamed() {
        let kind = match bounded(named, source) {
            Some(bounded) => format!("{bounded}<0, {}>", code(ones(named.width))),
            None => unsigned(named.width),
        };
        let variant = names::rust::unnamed_variant(named);
        let _ = writeln!(text, "    /// A code that has no name.\n    {variant}({kind}),");
    }
    text
}

fn aliases(named: &Enum) -> String {
    let mut text = String::new();
    for Value { name: Name { pascal, .. }, aliases, .. } in &named.values {
        for alias in aliases {
            let _ = writeln!(text, "    /// Another name for [`Self::{pascal}`].");
            let _ = writeln!(text, "    pub const {}: Self = Self::{pascal};", alias.upper);
        }
    }
    text
}

fn arm(pattern: &str, value: &str) -> String {
    format!("            {pattern} => {value},\n")
}

/// The expression for the code of `self`.
fn bits(named: &Enum, source: &mut Source) -> String {
    if !named.has_unnamed() {
        return format!("self as {}", unsigned(named.width));
    }
    let named_arm =
        |value: &Value| arm(&format!("Self::{}", value.name.pascal), &code(value.code()));
    let arms: String = named.values.iter().map(named_arm).collect();
    let plain = if bounded(named, source).is_some() { "code.get()" } else { "code" };
    let other = arm(&format!("Self::{}(code)", names::rust::unnamed_variant(named)), plain);
    format!("match self {{\n{arms}{other}        }}")
}

/// The arms of a match on `bits`, which return an error for a code that stands for nothing.
fn decoding_arms(named: &Enum, source: &mut Source) -> String {
    let mut arms = String::new();
    for value in &named.values {
        let variant = format!("Self::{}", value.name.pascal);
        arms.extend(patterns(value).iter().map(|pattern| arm(pattern, &variant)));
    }
    if named.has_unnamed() {
        let other = format!("Self::{}", spelt(unnamed(named, quote!(bits), source)));
        if bounded(named, source).is_none() {
            return arms + &arm("_", &other);
        }
        arms += &arm(&format!("_ if bits <= {}", code(ones(named.width))), &other);
    }
    let has_guards =
        named.values.iter().flat_map(|value| &value.patterns).any(|pattern| !pattern.is_range());
    let is_exhaustive =
        named.is_total() && named.width.is_power_of_two() && named.width >= 8 && !has_guards;
    if !is_exhaustive {
        let (err, error) = (spelt(source.prelude("Err")), spelt(source.root("OutOfRange")));
        arms += &arm("_", &format!("return {err}({error})"));
    }
    arms
}

/// The type of an open enum's other codes, unless they fill its primitive.
fn bounded(named: &Enum, source: &mut Source) -> Option<String> {
    (storage_bits(named.width) != named.width)
        .then(|| spelt(source.root(&unsigned(named.width).to_uppercase())))
}

/// The variant of an open enum for a code that has no name.
pub fn unnamed(named: &Enum, code: TokenStream, source: &mut Source) -> TokenStream {
    let variant = ident(names::rust::unnamed_variant(named));
    match bounded(named, source).map(literal) {
        Some(bounded) => quote!(#variant(#bounded::saturating(#code))),
        None => quote!(#variant(#code)),
    }
}

/// The arms of a match that gives the value of any code of a total or open enum.
pub fn total_arms(named: &Enum, path: &TokenStream, source: &mut Source) -> TokenStream {
    let last = named.values.len() - usize::from(!named.has_unnamed());
    let arms = named.values.iter().enumerate().flat_map(|(index, value)| {
        let variant = ident(&value.name.pascal);
        let patterns = if index == last { vec!["_".to_owned()] } else { patterns(value) };
        patterns.into_iter().map(literal).map(move |pattern| quote!(#pattern => #path::#variant,))
    });
    let other = named.has_unnamed().then(|| unnamed(named, quote!(code), source)).into_iter();
    quote!(#(#arms)* #(code => #path::#other,)*)
}

fn code(code: u64) -> String {
    if code < 16 { code.to_string() } else { format!("0x{code:X}") }
}

/// The left-hand sides of the match arms for a value.
fn patterns(value: &Value) -> Vec<String> {
    let side = |pattern: &Pattern| match (pattern.either, code(pattern.code)) {
        (0, low) => low,
        (_, low) if pattern.is_range() => format!("{low}..={}", code(pattern.highest())),
        (either, low) => format!("code if code & !{} == {low}", code(either)),
    };
    value.patterns.iter().map(side).collect()
}
