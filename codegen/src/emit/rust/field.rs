//! A field's type, values, getter, setter and unit conversions.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::bits::{self, Expr, primitive};
use super::tokens::{doc, docs, hex, ident, literal};
use super::{enums, source::Source};
use crate::emit::text;
use crate::model::{Field, FieldKind, Integer, Name, Scale, ScaleType, storage_bits};
use crate::wording;

/// A number is its primitive if it can be any value of it, and otherwise a bounded type.
fn bounded_name(field: &Field) -> Option<String> {
    let integer = field.integer()?;
    let is_primitive =
        (integer.min, integer.max) == Integer::limits(storage_bits(field.width), integer.signed);
    (!is_primitive).then(|| primitive(field).to_ascii_uppercase())
}

fn number(field: &Field, number: i128) -> TokenStream {
    if field.width > 16 && number > 9 {
        literal(format_args!("0x{number:X}"))
    } else {
        literal(number)
    }
}

pub fn value_type(field: &Field, source: &mut Source) -> TokenStream {
    match (&field.kind, bounded_name(field)) {
        (FieldKind::Bool, _) => quote!(bool),
        (FieldKind::Enum(id), _) => source.named(&source.model.enums[*id]),
        (FieldKind::Integer(integer), Some(name)) => {
            let (name, min, max) =
                (source.root(&name), number(field, integer.min), number(field, integer.max));
            quote!(#name<#min, #max>)
        }
        (FieldKind::Integer(_), None) => ident(&primitive(field)).into_token_stream(),
    }
}

/// The constant expression for the value that `bits` stand for.
pub fn value(field: &Field, bits: u64, source: &mut Source) -> TokenStream {
    let enums = &source.model.enums;
    let bits = field.canonical(bits, enums).expect("a checked value");
    match (&field.kind, bounded_name(field)) {
        (FieldKind::Bool, _) => literal(bits != 0),
        (FieldKind::Enum(id), _) => {
            let variant = enums[*id].value_of(bits).map(|value| ident(&value.name.pascal));
            let named = source.named(&enums[*id]);
            quote!(#named::#variant)
        }
        (_, Some(name)) => {
            let (name, number) = (source.root(&name), number(field, field.number(bits)));
            quote!(#name::new::<#number>())
        }
        (_, None) => number(field, field.number(bits)),
    }
}

/// The plain number in `value`, an expression of the field's type.
pub fn plain(field: &Field, value: TokenStream) -> Expr {
    match &field.kind {
        FieldKind::Bool => Expr::atom(value).cast("bool", "u8"),
        FieldKind::Enum(_) => Expr::atom(quote!(#value.bits())),
        FieldKind::Integer(_) if bounded_name(field).is_some() => Expr::atom(quote!(#value.get())),
        FieldKind::Integer(_) => Expr::atom(value),
    }
}

/// Statements, and then the field's number as the chip takes it, whether or not it is defined.
pub fn code(field: &Field, source: &Source) -> (TokenStream, Expr) {
    if !field.is_total(&source.model.enums) {
        return bits::read(field);
    }
    let getter = ident(&field.name.rust());
    (TokenStream::new(), plain(field, quote!(self.#getter())))
}

pub fn getter(field: &Field, source: &mut Source) -> TokenStream {
    let is_total = field.is_total(&source.model.enums);
    let value_type = value_type(field, source);
    let returns = if is_total { value_type.clone() } else { source.checked(&value_type) };
    let (statements, bits) = bits::read(field);
    let value = match (&field.kind, bounded_name(field)) {
        (FieldKind::Bool, _) => {
            let (byte, mask) = (bits::byte(field.pieces[0].byte), hex(field.pieces[0].mask()));
            quote!(#byte & #mask != 0)
        }
        (FieldKind::Enum(id), _) if is_total => {
            let arms = enums::total_arms(&source.model.enums[*id], &value_type);
            quote!(match #bits { #arms })
        }
        (FieldKind::Enum(_), _) => quote!(#value_type::from_bits(#bits)),
        (FieldKind::Integer(integer), Some(name)) => {
            let (name, max) = (source.root(&name), number(field, integer.max));
            let exceeds_range = integer.max < Integer::limits(field.width, integer.signed).1;
            match is_total {
                true => quote!(#name::saturating(#bits)),
                false if integer.saturates && exceeds_range => {
                    quote!(let code = #bits; #name::try_new(if code > #max { #max } else { code }))
                }
                false => quote!(#name::try_new(#bits)),
            }
        }
        (FieldKind::Integer(_), None) => bits.into_token_stream(),
    };
    let (name, docs) = (ident(&field.name.rust()), docs(&wording::field(field)));
    let is_searchable = |symbol: &&String| {
        **symbol != field.name.rust()
            && symbol.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    let alias = field.symbol.iter().filter(is_searchable);
    quote! {
        #docs
        #(#[doc(alias = #alias)])*
        pub const fn #name(self) -> #returns { #statements #value }
    }
}

pub fn setter_name(field: &Field) -> proc_macro2::Ident {
    ident(&format!("with_{}", field.name))
}

pub fn setter(field: &Field, source: &mut Source) -> TokenStream {
    let (name, value_type) = (setter_name(field), value_type(field, source));
    let doc = doc(format_args!("Sets [`Self::{}`].", field.name.rust()));
    let statements = bits::write(field, plain(field, quote!(value)));
    quote! {
        #doc
        #[must_use]
        pub const fn #name(mut self, value: #value_type) -> Self { #statements self }
    }
}

/// The scale as a constant of the module, and the methods that convert with it.
pub fn conversions(
    field: &Field,
    is_settable: bool,
    source: &mut Source,
) -> Option<(TokenStream, TokenStream)> {
    let (integer, scale) = field.integer().zip(field.scale())?;
    let constant = ident(&format!("{}_SCALE", field.name.upper));
    let (type_name, definition) = scale_constant(integer, scale, source);
    let unit_type = ident(type_name);
    let Name { snake: unit, .. } = &scale.unit_name;
    let (code_getter, unit_text) = (field.name.rust(), text::markdown(&scale.unit));

    let (getter, code) = (ident(&format!("{}_{unit}", field.name)), ident(&code_getter));
    let getter_doc = doc(format_args!("[`Self::{code_getter}`] in {unit_text}."));
    let to_unit = |code| {
        let code = plain(field, code).cast(&primitive(field), type_name);
        quote!(#constant.value(#code))
    };
    let (ok, err) = (source.prelude("Ok"), source.prelude("Err"));
    let mut methods = if field.is_total(&source.model.enums) {
        let value = to_unit(quote!(self.#code()));
        quote!(#getter_doc pub const fn #getter(self) -> #unit_type { #value })
    } else {
        let (result, value) = (source.checked(&unit_type), to_unit(quote!(code)));
        quote! {
            #getter_doc
            pub const fn #getter(self) -> #result {
                match self.#code() { #ok(code) => #ok(#value), #err(error) => #err(error), }
            }
        }
    };
    if is_settable {
        let how =
            if scale.number_type == ScaleType::I32 { "exactly" } else { "the step nearest to" };
        let doc = doc(format_args!("Sets [`Self::{code_getter}`] to {how} this many {unit_text}."));
        let (name, setter) = (ident(&format!("try_with_{getter}")), setter_name(field));
        let code = Expr::atom(quote!(code)).cast("i64", &primitive(field));
        let value = match bounded_name(field).map(|name| source.root(&name)) {
            Some(bounded) => quote!(#bounded::saturating(#code)),
            None => code.into_token_stream(),
        };
        let result = source.checked(quote!(Self));
        methods.extend(quote! {
            #doc
            pub const fn #name(self, value: #unit_type) -> #result {
                match #constant.code(value) {
                    #ok(code) => #ok(self.#setter(#value)),
                    #err(error) => #err(error),
                }
            }
        });
    }
    Some((quote!(const #constant: #definition;), methods))
}

/// The scale's number type, and `Scale<T> = Scale { .. }`.
fn scale_constant(
    integer: &Integer,
    scale: &Scale,
    source: &mut Source,
) -> (&'static str, TokenStream) {
    let (type_name, point) = match scale.number_type {
        ScaleType::I32 => ("i32", ""),
        ScaleType::F32 => ("f32", ".0"),
        ScaleType::F64 => ("f64", ".0"),
    };
    let [step, offset, divisor] =
        [scale.step, scale.offset, scale.divisor].map(|n| literal(format_args!("{n}{point}")));
    let (min, max, unit_type) = (literal(integer.min), literal(integer.max), ident(type_name));
    let path = source.import("crate::scale", "Scale");
    let value =
        quote!(#path { step: #step, offset: #offset, divisor: #divisor, min: #min, max: #max });
    (type_name, quote!(#path<#unit_type> = #value))
}
