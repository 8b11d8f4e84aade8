//! The configurations that calls take.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{derive_defmt, doc, docs, ident};
use super::{payload, source::Source};
use crate::model::Model;
use crate::plan::{Call, Config, Plan};
use crate::wording;

pub fn module(model: &Model, plan: &Plan) -> Option<String> {
    plan.configs().next()?;
    let mut source = Source::new(model, plan.configs().map(|(_, config)| &config.name));
    let items =
        plan.configs().map(|(call, config)| definition(call, config, &mut source)).collect();
    Some(format!(
        "//! The settings that you can pass to a call such as `init`.\n\n{}",
        source.print(items)
    ))
}

fn definition(call: &Call, config: &Config, source: &mut Source) -> TokenStream {
    let model = source.model;
    let commands: Vec<_> =
        config.defaults.iter().map(|send| &model.commands[send.command]).collect();
    let fields: Vec<_> = commands.iter().map(|command| ident(&command.name.rust())).collect();
    let setters = commands.iter().map(|command| ident(&format!("with_{}", command.name)));
    let types: Vec<_> = commands.iter().map(|command| source.command(command)).collect();
    let defaults = config.defaults.iter().zip(&commands);
    let defaults: Vec<_> =
        defaults.map(|(send, command)| payload::constant(command, &send.changes, source)).collect();
    let setter_docs = config.defaults.iter().map(|send| match &send.changes[..] {
        [] => docs(&["Sends this payload instead of the default."]),
        changes => docs(&[format!(
            "Sends this payload instead of the default, which has {}.",
            wording::settings(model, changes)
        )]),
    });
    let (name, defmt) = (ident(&config.name.pascal), derive_defmt());
    let summary = doc(format_args!(
        "The payloads that [`Driver::{0}`](crate::Driver::{0}) sends.",
        call.name.rust()
    ));
    quote! {
        #summary
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #defmt
        pub struct #name { #(pub(crate) #fields: #types,)* }

        impl #name {
            #[doc = " The defaults."]
            pub const fn new() -> Self { Self { #(#fields: #defaults,)* } }

            #(
                #setter_docs
                #[must_use]
                pub const fn #setters(mut self, payload: #types) -> Self { self.#fields = payload; self }
            )*
        }

        impl Default for #name { fn default() -> Self { Self::new() } }
    }
}
