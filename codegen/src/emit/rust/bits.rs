//! The shifts and masks that move a field in and out of `self.0`, its payload's bytes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::tokens::{hex, ident, literal};
use crate::model::{Field, Piece, storage_bits};

/// An expression that gains parentheses only where it needs them.
#[derive(Clone)]
pub struct Expr {
    tokens: TokenStream,
    is_atom: bool,
}

impl Expr {
    pub fn atom(tokens: TokenStream) -> Self {
        Self { tokens, is_atom: true }
    }

    pub fn operand(self) -> TokenStream {
        let tokens = self.tokens;
        if self.is_atom { tokens } else { quote!((#tokens)) }
    }

    fn then(self, operation: TokenStream) -> Self {
        let operand = self.operand();
        Self { tokens: quote!(#operand #operation), is_atom: false }
    }

    fn then_if(self, is_needed: bool, operation: impl FnOnce() -> TokenStream) -> Self {
        if is_needed { self.then(operation()) } else { self }
    }

    fn left(self, bits: u32) -> Self {
        self.then_if(bits != 0, || literal(format_args!("<< {bits}")))
    }

    fn right(self, bits: u32) -> Self {
        self.then_if(bits != 0, || literal(format_args!(">> {bits}")))
    }

    fn masked(self, is_needed: bool, mask: u8) -> Self {
        self.then_if(is_needed, || literal(format_args!("& 0x{mask:02X}")))
    }

    pub fn cast(self, from: &str, to: &str) -> Self {
        let to_type = ident(to);
        self.then_if(from != to, || quote!(as #to_type))
    }
}

impl ToTokens for Expr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// The unsigned type that holds `width` bits.
pub fn unsigned(width: u32) -> String {
    format!("u{}", storage_bits(width))
}

/// The primitive that holds a field's number.
pub fn primitive(field: &Field) -> String {
    format!("{}{}", if field.is_signed() { 'i' } else { 'u' }, storage_bits(field.width))
}

pub fn byte(index: usize) -> TokenStream {
    let index = literal(index);
    quote!(self.0[#index])
}

/// Statements, and then an expression for the field's number.
pub fn read(field: &Field) -> (TokenStream, Expr) {
    let storage = unsigned(field.width);
    let part = |piece: &Piece| {
        let low = Expr::atom(byte(piece.byte)).right(piece.shift);
        low.masked(piece.shift + piece.width < 8, piece.low_mask())
            .cast("u8", &storage)
            .left(piece.value_shift)
    };
    let mut parts = field.pieces.iter().map(part);
    let first = parts.next().expect("a field has a piece");
    let (statements, bits) = match field.pieces.len() {
        1 if !field.is_signed() => return (TokenStream::new(), first),
        1 => (quote!(let bits = #first;), Expr::atom(quote!(bits))),
        _ => (quote!(let mut bits = #first; #(bits |= #parts;)*), Expr::atom(quote!(bits))),
    };
    // Moving the sign to the top and back extends it.
    let spare = if field.is_signed() { storage_bits(field.width) - field.width } else { 0 };
    (statements, bits.left(spare).cast(&storage, &primitive(field)).right(spare))
}

/// Statements that store `number`, an expression of the field's primitive type.
pub fn write(field: &Field, number: Expr) -> TokenStream {
    let (mut statements, bits) = match field.pieces.len() {
        1 => (TokenStream::new(), number),
        _ => (quote!(let bits = #number;), Expr::atom(quote!(bits))),
    };
    for (index, piece) in field.pieces.iter().enumerate() {
        let has_bits_above = (index > 0 || field.is_signed()) && piece.width < 8;
        let low = bits.clone().right(piece.value_shift).cast(&primitive(field), "u8");
        let placed = low.masked(has_bits_above, piece.low_mask()).left(piece.shift);
        let (byte, mask) = (byte(piece.byte), hex(piece.mask()));
        statements.extend(match piece.width {
            8 => quote!(#byte = #placed;),
            _ => {
                let placed = placed.operand();
                quote!(#byte = (#byte & !#mask) | #placed;)
            }
        });
    }
    statements
}
