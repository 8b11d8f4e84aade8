//! The modes, as types.

use quote::quote;

use crate::emit::rust::tokens::{derive_defmt, doc, docs, ident, literal};
use crate::emit::rust::{payload, source::Source};
use crate::model::{Model, Name};
use crate::wording;

pub fn module(model: &Model) -> String {
    let trait_name = Name::new("mode");
    let limited: Vec<_> =
        model.sequences.iter().filter_map(|it| Some((it, it.mode_trait()?))).collect();
    let names =
        model.modes.iter().map(|mode| &mode.name).chain(limited.iter().map(|(_, name)| name));
    let mut source = Source::new(model, names.chain([&trait_name]));
    let command = model.mode_command.map(|id| &model.commands[id]);
    let select_type: Vec<_> = command.iter().map(|command| source.command(command)).collect();
    let [option, some, none] = ["Option", "Some", "None"].map(|name| source.prelude(name));
    let mut items = quote! {
        #[doc = " A mode of the chip. Only this crate implements it."]
        pub trait Mode {
            #[doc = " How many pages of RAM it has."]
            const PAGES: u8;
            #[doc = " How long one scan of the display takes, if that is known."]
            const FRAME_TIME_US: #option<u32>;
            #(
                #[doc = " The payload that selects it."]
                const SELECT: #select_type;
            )*
            #[doc(hidden)]
            const INDEX: u8;
        }
    };
    for (index, mode) in model.modes.iter().enumerate() {
        let selected =
            command.map(|_| format!("Selected by {}.", wording::settings(model, &mode.when)));
        let (name, docs, defmt) = (
            ident(&mode.name.pascal),
            docs(&wording::paragraphs(&mode.prose, selected)),
            derive_defmt(),
        );
        let select: Vec<_> = command
            .iter()
            .map(|command| payload::constant(command, &mode.when, &mut source))
            .collect();
        let frame_time = mode
            .frame_time
            .map(|time| literal(time.micros()))
            .map_or(none.clone(), |time| quote!(#some(#time)));
        let (pages, index) = (literal(mode.pages), literal(index));
        items.extend(quote! {
            #docs
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            #defmt
            pub struct #name;

            impl Mode for #name {
                const PAGES: u8 = #pages;
                const FRAME_TIME_US: #option<u32> = #frame_time;
                #(const SELECT: #select_type = #select;)*
                const INDEX: u8 = #index;
            }
        });
    }
    for (sequence, name) in &limited {
        let (name, call) = (ident(&name.pascal), sequence.name.rust());
        let summary =
            doc(format_args!("A mode that has [`Driver::{call}`](crate::Driver::{call})."));
        let message = format!("the mode `{{Self}}` has no `{call}`");
        let modes = sequence.modes.iter().map(|&mode| ident(&model.modes[mode].name.pascal));
        items.extend(quote! {
            #summary
            #[diagnostic::on_unimplemented(message = #message)]
            pub trait #name: Mode {}
            #(impl #name for #modes {})*
        });
    }
    format!("//! The modes of the chip.\n\n{}", source.print(items))
}
