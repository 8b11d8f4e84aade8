//! Named values as Rust enums.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{derive_defmt, doc, docs, ident, literal};
use super::{bits::unsigned, source::Source};
use crate::model::{Enum, Pattern, Value, ones, storage_bits};
use crate::names;

pub fn definition(named: &Enum, source: &mut Source) -> TokenStream {
    let (name, repr) = (ident(&named.name.pascal), ident(&unsigned(named.width)));
    let summary =
        docs(&[named.doc.clone().unwrap_or_else(|| format!("The values of {}.", named.name))]);
    let variants = named.values.iter().map(|value| {
        let digits: Vec<_> =
            value.patterns.iter().map(|pattern| pattern.digits(named.width)).collect();
        let docs =
            docs(&[value.doc.clone().unwrap_or_else(|| format!("Code {}.", digits.join(" or ")))]);
        let (variant, code) = (ident(&value.name.pascal), code(value.code()));
        if named.has_unnamed() { quote!(#docs #variant) } else { quote!(#docs #variant = #code) }
    });
    let aliases =
        named.values.iter().flat_map(|value| value.aliases.iter().map(move |alias| (alias, value)));
    let aliases = aliases.map(|(alias, value)| {
        let doc = doc(format_args!("Another name for [`Self::{}`].", value.name.pascal));
        let (alias, variant) = (ident(&alias.upper), ident(&value.name.pascal));
        quote!(#doc pub const #alias: Self = Self::#variant;)
    });
    let (ok, err, error) = (source.prelude("Ok"), source.prelude("Err"), source.root("OutOfRange"));
    let arms = named.values.iter().flat_map(|value| {
        let variant = ident(&value.name.pascal);
        patterns(value)
            .into_iter()
            .map(|pattern| quote!(#pattern => Self::#variant,))
            .collect::<Vec<_>>()
    });
    let has_guards =
        named.values.iter().flat_map(|value| &value.patterns).any(|pattern| !pattern.is_range());
    let is_exhaustive =
        named.is_total() && named.width.is_power_of_two() && named.width >= 8 && !has_guards;
    let mut otherwise = (!is_exhaustive).then(|| quote!(_ => return #err(#error),));
    let (mut other, mut bits) = (None, quote!(self as #repr));
    if named.has_unnamed() {
        let (variant, most) = (ident(names::rust::unnamed_variant(named)), code(ones(named.width)));
        let value = unnamed(named, quote!(bits), source);
        let (kind, plain) = match bounded(named, source) {
            Some(bounded) => {
                otherwise = Some(quote!(_ if bits <= #most => Self::#value, #otherwise));
                (quote!(#bounded<0, #most>), quote!(code.get()))
            }
            None => {
                otherwise = Some(quote!(_ => Self::#value,));
                (quote!(#repr), quote!(code))
            }
        };
        other = Some(quote!(#[doc = " A code that has no name."] #variant(#kind),));
        let names = named.values.iter().map(|value| ident(&value.name.pascal));
        let codes = named.values.iter().map(|value| code(value.code()));
        bits = quote!(match self { #(Self::#names => #codes,)* Self::#variant(code) => #plain, });
    }
    let equivalence = source.equivalence(&name);
    let layout = other.is_none().then(|| quote!(#[repr(#repr)]));
    let (result, defmt) = (source.checked(quote!(Self)), derive_defmt());
    quote! {
        #summary
        #[derive(Clone, Copy, Debug, PartialEq, Hash)]
        #defmt
        #layout
        pub enum #name { #(#variants,)* #other }

        #equivalence

        impl #name {
            #(#aliases)*

            #[doc = " The code that is written for this value."]
            pub const fn bits(self) -> #repr { #bits }

            #[doc = " The value that a code stands for."]
            pub const fn from_bits(bits: #repr) -> #result {
                let value = match bits { #(#arms)* #otherwise };
                #ok(value)
            }
        }
    }
}

/// The type of an open enum's other codes, unless they fill its primitive.
fn bounded(named: &Enum, source: &mut Source) -> Option<TokenStream> {
    (storage_bits(named.width) != named.width)
        .then(|| source.root(&unsigned(named.width).to_uppercase()))
}

/// The variant of an open enum for a code that has no name.
pub fn unnamed(named: &Enum, code: TokenStream, source: &mut Source) -> TokenStream {
    let variant = ident(names::rust::unnamed_variant(named));
    match bounded(named, source) {
        Some(bounded) => quote!(#variant(#bounded::saturating(#code))),
        None => quote!(#variant(#code)),
    }
}

/// The arms of a match that gives the value of any code of a total or open enum.
pub fn total_arms(named: &Enum, path: &TokenStream, source: &mut Source) -> TokenStream {
    let last = named.values.len() - usize::from(!named.has_unnamed());
    let arms = named.values.iter().enumerate().flat_map(|(index, value)| {
        let variant = ident(&value.name.pascal);
        let patterns = if index == last { vec![quote!(_)] } else { patterns(value) };
        patterns.into_iter().map(move |pattern| quote!(#pattern => #path::#variant,))
    });
    let other = named.has_unnamed().then(|| unnamed(named, quote!(code), source)).into_iter();
    quote!(#(#arms)* #(code => #path::#other,)*)
}

fn code(code: u64) -> TokenStream {
    if code < 16 { literal(code) } else { literal(format_args!("0x{code:X}")) }
}

/// The left-hand sides of the match arms for a value.
fn patterns(value: &Value) -> Vec<TokenStream> {
    let arm = |pattern: &Pattern| {
        let (low, high, either) =
            (code(pattern.code), code(pattern.highest()), code(pattern.either));
        match pattern.either {
            0 => low,
            _ if pattern.is_range() => quote!(#low..=#high),
            _ => quote!(code if code & !#either == #low),
        }
    };
    value.patterns.iter().map(arm).collect()
}
