//! The driver's state, and the statements that update it.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{doc, ident, literal};
use super::{field, source::Source};
use crate::plan::{Count, Fact, Plan, Update};

pub fn definition(plan: &Plan, source: &mut Source) -> TokenStream {
    let (members, values): (Vec<_>, Vec<_>) =
        plan.state.iter().map(|&fact| member(fact, source)).unzip();
    let raw_write = updates(&plan.raw_write, &quote!(self), source);
    quote! {
        #[doc = " What a driver knows about its chip."]
        #[derive(Debug)]
        pub struct State { #(#members,)* }

        impl State {
            pub(crate) const NEW: Self = Self { #(#values,)* };

            #[doc = " After a raw transfer, which may have done anything."]
            pub(crate) fn forget(&mut self) { #raw_write }
        }
    }
}

/// Its declaration, and its value in a new driver.
fn member(fact: Fact, source: &mut Source) -> (TokenStream, TokenStream) {
    let (name, summary, kind, value) = match fact {
        Fact::Mode => ("mode_is_set", None, quote!(bool), quote!(false)),
        Fact::Page => ("page", None, quote!(u8), quote!(u8::MAX)),
        Fact::LastLine { at_first } => {
            let summary = "No burst goes past this line of a memory that wraps after it.";
            ("last_line", Some(summary), quote!(u8), literal(at_first))
        }
        Fact::Frames => {
            let ledger = source.import("crate::ledger", "Ledger");
            ("ledger", None, ledger.clone(), quote!(#ledger::NEW))
        }
    };
    let (name, summary) = (ident(name), summary.map(doc));
    (quote!(#summary pub(crate) #name: #kind), quote!(#name: #value))
}

/// Where a payload is at hand, it is `self`.
pub fn updates(all: &[Update], state: &TokenStream, source: &mut Source) -> TokenStream {
    all.iter().map(|each| update(each, state, source)).collect()
}

fn update(update: &Update, state: &TokenStream, source: &mut Source) -> TokenStream {
    match *update {
        Update::DoubtMode => quote!(#state.mode_is_set = false;),
        Update::ModeIsSet => quote!(#state.mode_is_set = true;),
        Update::ModeIs(mode) => {
            let mode = literal(mode);
            quote!(#state.mode_is_set = M::INDEX == #mode;)
        }
        Update::DoubtPage => quote!(#state.page = u8::MAX;),
        Update::PageIs(page) => with_count(page, source, |page| quote!(#state.page = #page;)),
        Update::LastLineIsAtMost(line) => with_count(
            line,
            source,
            |line| quote!(#state.last_line = u8::min(#state.last_line, #line);),
        ),
        Update::LastLineIs(line) => {
            with_count(line, source, |line| quote!(#state.last_line = #line;))
        }
        Update::ForgetFrames => quote!(#state.ledger.forget();),
        Update::IfAnySet(ref fields, ref then) => {
            let getters = fields.iter().map(|&id| ident(&source.model.field(id).name.rust()));
            let condition = quote!(#(self.#getters())||*);
            let then = updates(then, state, source);
            quote!(if #condition { #then })
        }
    }
}

fn with_count(
    count: Count,
    source: &Source,
    statement: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    match count {
        Count::Constant(number) => statement(literal(number)),
        Count::Field(id) => {
            let (reading, code) = field::code(source.model.field(id), source);
            let statement = statement(quote!(#code));
            quote!(#reading #statement)
        }
    }
}
