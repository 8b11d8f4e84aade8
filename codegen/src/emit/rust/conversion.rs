//! The methods that turn a field's code into a quantity, and back.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::bits::{Expr, primitive};
use super::tokens::{doc, ident, literal};
use super::{field, source::Source};
use crate::emit::text;
use crate::model::{Arithmetic, Conversion, Field, Terms};
use crate::names::rust::Methods;

/// The scales as items of the module, and the methods that use them.
pub fn all(
    names: &mut Methods,
    field: &Field,
    is_settable: bool,
    source: &mut Source,
) -> (TokenStream, TokenStream) {
    let (mut scales, mut methods) = (TokenStream::new(), TokenStream::new());
    for conversion in field.conversions() {
        let [getter, setter] = names.add(format!("{}_{}", field.name, conversion.name));
        let writer = Writer::new(field, &conversion, source);
        scales.extend(writer.scale(source));
        methods.extend(writer.getter(&ident(&getter), source));
        methods.extend(is_settable.then(|| writer.setter(&ident(&setter), source)));
    }
    (scales, methods)
}

struct Writer<'a> {
    field: &'a Field,
    conversion: &'a Conversion<'a>,
    /// A constant, or a function of the setting that selects the scale.
    scale: Ident,
    /// That setting's name and type.
    selector: Option<(Ident, TokenStream)>,
}

impl<'a> Writer<'a> {
    fn new(field: &'a Field, conversion: &'a Conversion, source: &mut Source) -> Self {
        let is_rounded = matches!(conversion.arithmetic, Arithmetic::Rounded(_));
        let scale = format!("{}_{}", field.name, if is_rounded { "whole" } else { "scale" });
        let selector = conversion
            .by
            .map(|by| (ident("setting"), field::value_type(source.model.field(by), source)));
        let scale = ident(&if selector.is_some() { scale } else { scale.to_uppercase() });
        Self { field, conversion, scale, selector }
    }

    /// The type of a quantity, and that in which it is worked out.
    fn types(&self) -> [&'static str; 2] {
        match self.conversion.arithmetic {
            Arithmetic::F32 => ["f32"; 2],
            Arithmetic::F64 => ["f64"; 2],
            Arithmetic::Rounded(64) => ["i32", "i64"],
            Arithmetic::Exact | Arithmetic::Rounded(_) => ["i32"; 2],
        }
    }

    fn scale(&self, source: &mut Source) -> TokenStream {
        let (path, point) = match self.conversion.arithmetic {
            Arithmetic::Rounded(_) => (source.import("crate::scale", "WholeScale"), ""),
            Arithmetic::Exact => (source.import("crate::scale", "Scale"), ""),
            Arithmetic::F32 | Arithmetic::F64 => (source.import("crate::scale", "Scale"), ".0"),
        };
        let integer = self.field.integer().expect("only a number has a scale");
        let (min, max) = (literal(integer.min), literal(integer.max));
        let value = |terms: Terms| {
            let [step, offset, divisor] = [terms.step, terms.offset, terms.divisor]
                .map(|term| literal(format_args!("{term}{point}")));
            quote!(#path { step: #step, offset: #offset, divisor: #divisor, min: #min, max: #max })
        };
        let (name, number) = (&self.scale, ident(self.types()[1]));
        let (Some(by), Some((setting, kind))) = (self.conversion.by, &self.selector) else {
            let value = value(self.conversion.terms[0].1);
            return quote!(const #name: #path<#number> = #value;);
        };
        let arms = self.conversion.terms.iter().map(|&(bits, terms)| {
            let (pattern, value) =
                (field::value(source.model.field(by), bits, source), value(terms));
            quote!(#pattern => #value,)
        });
        quote!(const fn #name(#setting: #kind) -> #path<#number> { match #setting { #(#arms)* } })
    }

    /// The attributes of a method, its last parameter, and the expression for its scale.
    fn parts(&self, summary: String, source: &Source) -> [TokenStream; 3] {
        let under = self.conversion.by.map(|by| {
            doc(format_args!(
                "`setting` is the value of `{}`, which selects the scale.",
                source.model.field_path(by)
            ))
        });
        let (summary, scale) = (doc(summary), &self.scale);
        let (parameter, scale) = match &self.selector {
            Some((setting, kind)) => (quote!(, #setting: #kind), quote!(#scale(#setting))),
            None => (TokenStream::new(), quote!(#scale)),
        };
        [quote!(#summary #under), parameter, scale]
    }

    fn getter(&self, name: &Ident, source: &mut Source) -> TokenStream {
        let (field, [quantity, inner]) = (self.field, self.types());
        let (code, quantity) = (ident(&field.name.rust()), ident(quantity));
        let summary = format!("[`Self::{code}`] in {}.", text::markdown(&self.conversion.unit));
        let [attributes, parameter, scale] = self.parts(summary, source);
        let to_unit = |code| {
            let code = field::plain(field, code).cast(&primitive(field), inner);
            quote!(#scale.value(#code))
        };
        let (returns, body) = if field.is_total(&source.model.enums) {
            (quote!(#quantity), to_unit(quote!(self.#code())))
        } else {
            let (ok, err, value) =
                (source.prelude("Ok"), source.prelude("Err"), to_unit(quote!(code)));
            let body = quote!(match self.#code() { #ok(code) => #ok(#value), #err(error) => #err(error), });
            (source.checked(&quantity), body)
        };
        quote!(#attributes pub const fn #name(self #parameter) -> #returns { #body })
    }

    fn setter(&self, name: &Ident, source: &mut Source) -> TokenStream {
        let (field, quantity) = (self.field, ident(self.types()[0]));
        let is_exact = self.conversion.arithmetic == Arithmetic::Exact;
        let summary = format!(
            "Sets [`Self::{}`] to {} this many {}.",
            field.name.rust(),
            if is_exact { "exactly" } else { "the step nearest to" },
            text::markdown(&self.conversion.unit)
        );
        let [attributes, parameter, scale] = self.parts(summary, source);
        let code = Expr::atom(quote!(code)).cast("i64", &primitive(field));
        let (value, setter) = (field::from_plain(field, code, source), field::setter_name(field));
        let (ok, err, result) =
            (source.prelude("Ok"), source.prelude("Err"), source.checked(quote!(Self)));
        quote! {
            #attributes
            pub const fn #name(self, value: #quantity #parameter) -> #result {
                match #scale.code(value) {
                    #ok(code) => #ok(self.#setter(#value)),
                    #err(error) => #err(error),
                }
            }
        }
    }
}
