//! Named values as Rust enums.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{derive_defmt, doc, docs, ident, literal};
use super::{bits::unsigned, source::Source};
use crate::model::{Enum, Pattern, Value};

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
        quote!(#docs #variant = #code)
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
            .map(|pattern| quote!(#pattern => #ok(Self::#variant),))
            .collect::<Vec<_>>()
    });
    let has_guards =
        named.values.iter().flat_map(|value| &value.patterns).any(|pattern| !pattern.is_range());
    let is_exhaustive =
        named.is_total() && named.width.is_power_of_two() && named.width >= 8 && !has_guards;
    let otherwise = (!is_exhaustive).then(|| quote!(_ => #err(#error),));
    let (result, defmt) = (source.checked(quote!(Self)), derive_defmt());
    quote! {
        #summary
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #defmt
        #[repr(#repr)]
        pub enum #name { #(#variants,)* }

        impl #name {
            #(#aliases)*

            #[doc = " The code that is written for this value."]
            pub const fn bits(self) -> #repr { self as #repr }

            #[doc = " The value that a code stands for."]
            pub const fn from_bits(bits: #repr) -> #result {
                match bits { #(#arms)* #otherwise }
            }
        }
    }
}

/// The arms of a match that gives the value of any code of a total enum.
pub fn total_arms(named: &Enum, path: &TokenStream) -> TokenStream {
    let last = named.values.len() - 1;
    let arms = named.values.iter().enumerate().flat_map(|(index, value)| {
        let variant = ident(&value.name.pascal);
        let patterns = if index == last { vec![quote!(_)] } else { patterns(value) };
        patterns.into_iter().map(move |pattern| quote!(#pattern => #path::#variant,))
    });
    quote!(#(#arms)*)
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
