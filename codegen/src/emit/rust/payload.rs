//! A payload as a `Copy` value around its bytes.

use std::fmt::Write;

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{doc, docs, hex, ident, literal, spelt};
use super::{bits, conversion, field, source::Source};
use crate::model::{Access, Command, Field, Model, Name, Payload, Setting};
use crate::names::rust::Methods;

/// What differs between a command's payload, a block and a cell.
pub struct Shape<'a> {
    pub name: &'a Name,
    pub docs: TokenStream,
    pub payload: &'a Payload,
    /// Whether a program has any reason to build one.
    pub is_built: bool,
    /// Items to put first in its `impl`.
    pub constants: TokenStream,
    /// Getters beside those of its fields, with their names.
    pub getters: Vec<(&'a Name, TokenStream)>,
}

pub fn definition(shape: Shape, source: &mut Source) -> TokenStream {
    let Shape { name, docs, payload, is_built, constants, getters } = shape;
    let (type_name, size) = (ident(&name.pascal), literal(payload.size));
    let reset = payload.reset.as_deref().map(bits::constant).into_iter();
    let resets = (!payload.copy_resets.is_empty()).then(|| {
        let (count, values) = (literal(payload.copy_resets.len()), payload.copy_resets.iter());
        let (summary, values) =
            (doc("The value of each copy after a reset."), values.map(|it| bits::constant(it)));
        quote!(#summary pub const RESETS: [Self; #count] = [#(#values),*];)
    });
    let constructors = is_built.then(|| constructors(payload, source));
    let validity = validity(payload, source.model);
    let (mut scales, mut methods) = (TokenStream::new(), TokenStream::new());
    let mut names = Methods::new(payload);
    for each in &payload.fields {
        let is_settable = is_built && each.access != Access::ReadOnly;
        methods.extend(field::getter(each, payload, source));
        methods.extend(is_settable.then(|| field::setter(each, payload, source)));
        let (own_scales, conversions) = conversion::all(&mut names, each, is_settable, source);
        methods.extend(field::bit_methods(&mut names, each, is_settable, source));
        scales.extend(own_scales);
        methods.extend(conversions);
    }
    for fields in payload.arrays() {
        let is_settable = is_built && fields[0].access != Access::ReadOnly;
        methods.extend(field::array_methods(&mut names, fields, is_settable, source));
    }
    let shown =
        payload.fields.iter().map(|field| &field.name).chain(getters.iter().map(|(name, _)| *name));
    let formatting = formatting(name, &shown.collect::<Vec<_>>(), source);
    let getters = getters.iter().map(|(_, getter)| getter);
    let equivalence = source.verbatim(source.equivalence(&name.pascal));
    let (storage, [parameter, stored, given]) = match bits::is_array(payload) {
        true => (quote!([u8; #size]), ["bytes", "bytes", "self.0"]),
        false => (quote!(u8), ["[byte]", "byte", "[self.0]"]),
    };
    let bytes = source.verbatim(format!(
        "    /// Makes a value from any bytes, in bus order. See [`Self::is_valid`].
    pub const fn from_bytes({parameter}: [u8; {size}]) -> Self {{
        Self({stored})
    }}
    /// The bytes, in bus order.
    pub const fn to_bytes(self) -> [u8; {size}] {{
        {given}
    }}"
    ));
    // Arrays have a default only up to 32 elements.
    let is_zero = payload.reset.is_none()
        && payload.size <= 32
        && payload.initial.iter().all(|&byte| byte == 0);
    let derived_default = (is_built && is_zero).then(|| quote!(Default,));
    let default = (is_built && !is_zero).then(|| {
        let default = source.prelude("Default");
        let value = match starts_from_reset(payload) {
            true => quote!(Self::RESET),
            false => bits::constant(&payload.initial),
        };
        quote!(impl #default for #type_name { fn default() -> Self { #value } })
    });
    quote! {
        #docs
        #[derive(Clone, Copy, #derived_default PartialEq, Hash)]
        pub struct #type_name(#storage);

        impl #type_name {
            #constants
            #(
                #[doc = " The value after a reset."]
                pub const RESET: Self = #reset;
            )*
            #resets
            #constructors

            #bytes

            #[doc = " Whether every field has a value that the chip defines."]
            pub const fn is_valid(self) -> bool { #validity }

            #methods
            #(#getters)*
        }

        #scales
        #equivalence
        #default
        #formatting
    }
}

fn starts_from_reset(payload: &Payload) -> bool {
    payload.reset.as_ref() == Some(&payload.initial)
}

/// The field that `new` takes, where there is just one to set.
pub fn sole_field(payload: &Payload) -> Option<&Field> {
    match &payload.fields[..] {
        [field] if field.access != Access::ReadOnly => Some(field),
        _ => None,
    }
}

fn constructors(payload: &Payload, source: &mut Source) -> TokenStream {
    let initial = bits::constant(&payload.initial);
    let (start, summary) = match payload.reset {
        Some(_) if !starts_from_reset(payload) => {
            (initial, doc("Returns the reset value, changed so that writing it clears no flag."))
        }
        Some(_) => (
            quote!(Self::RESET),
            doc("Returns the reset value. Change it with the `with_` methods."),
        ),
        None if !payload.copy_resets.is_empty() => {
            (initial, doc("Returns the reset value of the first copy."))
        }
        None => {
            (initial, doc("Returns a value in which each field is as near to zero as allowed."))
        }
    };
    let Some(sole) = sole_field(payload) else {
        return quote!(#summary pub const fn new() -> Self { #start });
    };
    let constants = sole.scale().into_iter().flat_map(|scale| {
        scale.constants.iter().map(|(name, code)| {
            let mut bytes = payload.initial.clone();
            sole.set_bits(&mut bytes, sole.bits_of_number(*code));
            let (docs, value) =
                (docs(&[format!("{}.", scale.describe(*code))]), bits::constant(&bytes));
            let name = ident(name);
            quote!(#docs pub const #name: Self = #value;)
        })
    });
    let doc = doc(format_args!("Returns a value with the given [`Self::{}`].", sole.name.rust()));
    let (value_type, setter) = (field::value_type(sole, source), field::setter_name(sole));
    quote! {
        #(#constants)*
        #doc
        pub const fn new(value: #value_type) -> Self { #start.#setter(value) }
    }
}

fn validity(payload: &Payload, model: &Model) -> TokenStream {
    let partial = payload.fields.iter().filter(|field| !field.is_total(&model.enums));
    let defined =
        partial.map(|field| ident(&field.name.rust())).map(|getter| quote!(self.#getter().is_ok()));
    let fixed = payload.fixed.iter().map(|fixed| {
        let (byte, mask, value) =
            (bits::byte(payload, fixed.byte), hex(fixed.mask), hex(fixed.value));
        if fixed.mask == u8::MAX {
            quote!(#byte == #value)
        } else {
            quote!(#byte & #mask == #value)
        }
    });
    all(defined.chain(fixed).collect())
}

fn all(conditions: Vec<TokenStream>) -> TokenStream {
    if conditions.is_empty() { quote!(true) } else { quote!(#(#conditions)&&*) }
}

fn formatting(name: &Name, shown: &[&Name], source: &mut Source) -> TokenStream {
    let (name, fmt) = (&name.pascal, spelt(source.import("core", "fmt")));
    let debug_fields = source.import("crate::debug_fields", "debug_fields");
    // Through a reference, a field called `eq` or `clone` would lose to the trait's method.
    let copy = if shown.is_empty() { "" } else { "\n        let value = *self;" };
    let (mut debug, mut defmt) = (String::new(), String::new());
    for (index, field) in shown.iter().enumerate() {
        let (getter, comma) = (field.rust(), if index == 0 { "" } else { "," });
        let _ = write!(debug, "\n            (\"{field}\", &value.{getter}()),");
        let _ = write!(
            defmt,
            "\n        defmt::write!(f, \"{comma} {field}: {{}}\", value.{getter}());"
        );
    }
    source.verbatim(format!(
        r#"impl {fmt}::Debug for {name} {{
    fn fmt(&self, f: &mut {fmt}::Formatter<'_>) -> {fmt}::Result {{{copy}
        {debug_fields}(f, "{name}", &[{debug}
        ])
    }}
}}
#[cfg(feature = "defmt")]
impl defmt::Format for {name} {{
    fn format(&self, f: defmt::Formatter<'_>) {{{copy}
        defmt::write!(f, "{name} {{{{");{defmt}
        defmt::write!(f, " }}}}");
    }}
}}"#
    ))
}

/// The constant expression for a command's initial payload with `settings` applied.
pub fn constant(command: &Command, settings: &[Setting], source: &mut Source) -> TokenStream {
    let (path, payload) = (source.command(command), &command.payload);
    match (sole_field(payload), settings) {
        _ if payload.size == 0 => path,
        (_, []) if starts_from_reset(payload) => quote!(#path::RESET),
        (None, _) => changed(quote!(#path::new()), settings, source),
        (Some(sole), _) => {
            let bits =
                settings.last().map_or_else(|| sole.bits(&payload.initial), |setting| setting.bits);
            let constants = sole.scale().into_iter().flat_map(|scale| &scale.constants);
            match constants.into_iter().find(|(_, code)| *code == sole.number(bits)) {
                Some((name, _)) => {
                    let name = ident(name);
                    quote!(#path::#name)
                }
                None => {
                    let value = field::value(sole, bits, source);
                    quote!(#path::new(#value))
                }
            }
        }
    }
}

/// The expression `start` with a setter called for each of `settings`.
pub fn changed(start: TokenStream, settings: &[Setting], source: &mut Source) -> TokenStream {
    settings.iter().fold(start, |before, setting| {
        let field = source.model.field(setting.field);
        let (setter, value) =
            (field::setter_name(field), field::value(field, setting.bits, source));
        quote!(#before.#setter(#value))
    })
}
