//! A command's module: its payload, its own enums, and how the driver sends and reads it.

use proc_macro2::TokenStream;
use quote::quote;

use super::payload::{self, Shape};
use super::tokens::{derive_defmt, doc, docs, ident};
use super::{access, bits, enums, source::Source};
use crate::model::{Command, FieldKind, Member, Model};
use crate::plan::Plan;
use crate::wording;

pub fn module(model: &Model, plan: &Plan, id: usize) -> String {
    let command = &model.commands[id];
    let used = command.payload.fields.iter().filter_map(|field| match field.kind {
        FieldKind::Enum(named) if field.is_first() => Some(&model.enums[named]),
        _ => None,
    });
    let own: Vec<_> = used.filter(|named| named.owner == Some(id)).collect();
    let mut source = Source::new(model, own.iter().map(|named| &named.name).chain([&command.name]));
    let mut items = definition(command, plan.is_built[id], &mut source);
    items.extend(access::implementations(plan, id, &mut source));
    items.extend(own.iter().map(|named| enums::definition(named, &mut source)));
    source.print(items)
}

fn definition(command: &Command, is_built: bool, source: &mut Source) -> TokenStream {
    let model = source.model;
    let mut paragraphs = wording::command(model, command);
    if paragraphs.is_empty() {
        paragraphs.push(format!("The payload {}.", command.name));
    }
    let docs = docs(&paragraphs);
    let [write, read] =
        [command.write, command.read].map(|opcode| opcode.filter(|_| !command.is_bare));
    let constants = opcodes(command.opcode_size, write, read, source);
    if command.payload.size == 0 {
        let (name, defmt) = (ident(&command.name.pascal), derive_defmt());
        let constants = (!constants.is_empty()).then(|| quote!(impl #name { #constants }));
        return quote! {
            #docs
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            #defmt
            pub struct #name;

            #constants
        };
    }
    let getters = command
        .members
        .iter()
        .map(|member| (&model.commands[member.command].name, getter(command, member, source)));
    let getters = getters.collect();
    payload::definition(
        Shape {
            name: &command.name,
            docs,
            payload: &command.payload,
            is_built,
            constants,
            getters,
        },
        source,
    )
}

/// The constants `WRITE` and `READ`, for opcodes of `size` bytes.
pub fn opcodes(
    size: usize,
    write: Option<u32>,
    read: Option<u32>,
    source: &mut Source,
) -> TokenStream {
    let opcodes = [("WRITE", "writes", write), ("READ", "reads", read)];
    let constants = opcodes.into_iter().filter(|_| size > 0).filter_map(|(name, verb, opcode)| {
        let (opcode, kind) = (wording::hex(opcode?, size), bits::unsigned(8 * size as u32));
        Some(format!(
            "    /// The opcode that {verb} it.\n    pub const {name}: {kind} = {opcode};\n"
        ))
    });
    let text: String = constants.collect();
    if text.is_empty() { TokenStream::new() } else { source.verbatim(text) }
}

fn getter(block: &Command, member: &Member, source: &mut Source) -> TokenStream {
    let command = &source.model.commands[member.command];
    let (name, path) = (ident(&command.name.rust()), source.command(command));
    let bytes = (member.offset..member.offset + command.payload.size)
        .map(|index| bits::byte(&block.payload, index));
    let doc = doc(format_args!("The payload of `{}`, at byte {}.", command.name, member.offset));
    quote!(#doc pub const fn #name(self) -> #path { #path::from_bytes([#(#bytes),*]) })
}
