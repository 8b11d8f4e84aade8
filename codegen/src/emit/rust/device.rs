//! What the runtime's register core needs to know about this chip.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{byte_array, ident, literal};
use super::{source::Source, state};
use crate::model::Level;
use crate::plan::{Piece, Plan};

pub fn items(plan: &Plan, source: &mut Source) -> TokenStream {
    let model = source.model;
    let mut items = TokenStream::new();
    if plan.has(Piece::ShiftRegister) {
        let word = ident(&model.commands[0].name.pascal);
        let is_high =
            model.buses.chain().is_some_and(|chain| chain.output_enable == Some(Level::High));
        items.extend(quote! {
            pub(crate) type Word = crate::command::#word;
            pub(crate) const ENABLE_IS_HIGH: bool = #is_high;
        });
    }
    if let Some(word) = &plan.idle_word {
        let (length, word) = (literal(word.len()), byte_array(word));
        items.extend(quote! {
            #[doc = " What the chips that are not addressed are sent."]
            pub(crate) const IDLE_WORD: [u8; #length] = #word;
        });
    }
    items.extend(state::definition(plan, source));
    items
}
