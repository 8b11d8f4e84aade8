//! A command's module: its payload, its own enums, and how the driver sends and reads it.

use proc_macro2::TokenStream;
use quote::quote;

use super::payload::{self, Shape};
use super::tokens::{byte_array, derive_defmt, doc, docs, hex, ident, literal};
use super::{bits, enums, field, source::Source};
use crate::model::{Command, FieldId, FieldKind, Member, Model};
use crate::wording;

pub fn module(model: &Model, id: usize) -> String {
    let command = &model.commands[id];
    let used = command.payload.fields.iter().filter_map(|field| match field.kind {
        FieldKind::Enum(named) => Some(&model.enums[named]),
        _ => None,
    });
    let own: Vec<_> = used.filter(|named| named.owner.is_some()).collect();
    let mut source = Source::new(model, own.iter().map(|named| &named.name).chain([&command.name]));
    let mut items = definition(command, &mut source);
    if !model.is_shift_register() {
        items.extend(command.write.map(|_| writable(id, &mut source)));
        items.extend(command.read.map(|opcode| readable(command, opcode, &mut source)));
        items.extend(read_back(id, &mut source));
    }
    items.extend(own.iter().map(|named| enums::definition(named, &mut source)));
    source.print(items)
}

fn definition(command: &Command, source: &mut Source) -> TokenStream {
    let model = source.model;
    let mut paragraphs = wording::command(model, command);
    if paragraphs.is_empty() {
        paragraphs.push(format!("The payload {}.", command.name));
    }
    let (docs, constants) = (docs(&paragraphs), opcodes(model, command.write, command.read));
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
        .map(|member| (&model.commands[member.command].name, getter(member, source)));
    let getters = getters.collect();
    let is_built = command.write.is_some() || command.read.is_none();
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

/// The constants `WRITE` and `READ`.
pub fn opcodes(model: &Model, write: Option<u32>, read: Option<u32>) -> TokenStream {
    let opcodes = [("WRITE", "writes", write), ("READ", "reads", read)];
    let constants = opcodes.into_iter().filter(|_| !model.is_shift_register()).filter_map(
        |(name, verb, opcode)| {
            let opcode = literal(wording::hex(opcode?, model.opcode_size));
            let (name, opcode_type) =
                (ident(name), ident(&bits::unsigned(8 * model.opcode_size as u32)));
            let doc = doc(format_args!("The opcode that {verb} it."));
            Some(quote!(#doc pub const #name: #opcode_type = #opcode;))
        },
    );
    constants.collect()
}

fn getter(member: &Member, source: &mut Source) -> TokenStream {
    let command = &source.model.commands[member.command];
    let (name, path) = (ident(&command.name.rust()), source.command(command));
    let bytes = (member.offset..member.offset + command.payload.size).map(bits::byte);
    let doc = doc(format_args!("The payload at byte {}.", member.offset));
    quote!(#doc pub const fn #name(self) -> #path { #path::from_bytes([#(#bytes),*]) })
}

fn writable(id: usize, source: &mut Source) -> TokenStream {
    let model = source.model;
    let command = &model.commands[id];
    let opcode = model.opcode_bytes(command.write.unwrap_or(0)).into_iter().map(hex);
    let payload = (0..command.payload.size).map(bits::byte);
    let bytes: Vec<_> = match command.in_opcode {
        // The mask keeps stray bits from turning it into another command.
        true => {
            let masks = command.payload.field_mask().into_iter().map(hex);
            opcode
                .zip(payload)
                .zip(masks)
                .map(|((opcode, byte), mask)| quote!(#opcode | (#byte & #mask)))
                .collect()
        }
        false => opcode.chain(payload).collect(),
    };
    let by = (!model.is_open_to_callers(command))
        .then(|| source.import("crate::access", "Sequences"))
        .into_iter();
    let (name, writable, as_ref) =
        (ident(&command.name.pascal), source.root("Writable"), source.prelude("AsRef"));
    let checks = [legality(command, source), keeps_mode(id, source), effect(id, source)];
    quote! {
        impl #writable #(<#by>)* for #name {
            #[inline(always)]
            fn encode(self) -> impl #as_ref<[u8]> { [#(#bytes),*] }
            #(#checks)*
        }
    }
}

/// Whether the driver may refuse some value of this command as out of range.
pub fn can_be_illegal(command: &Command, model: &Model) -> bool {
    payload::can_be_invalid(&command.payload, model)
        || command.payload.fields.iter().any(|field| field.is_page)
}

fn legality(command: &Command, source: &mut Source) -> Option<TokenStream> {
    if !can_be_illegal(command, source.model) {
        return None;
    }
    let is_valid =
        payload::can_be_invalid(&command.payload, source.model).then(|| quote!(self.is_valid()));
    let pages = command.payload.fields.iter().filter(|field| field.is_page).map(|page| {
        let (statements, code) = field::code(page, source);
        let code =
            if statements.is_empty() { code.operand() } else { quote!(({ #statements #code })) };
        quote!(#code < M::PAGES)
    });
    let conditions = payload::all(is_valid.into_iter().chain(pages).collect());
    let mode = source.import("crate::mode", "Mode");
    Some(quote!(#[inline(always)] fn is_legal<M: #mode>(self) -> bool { #conditions }))
}

fn keeps_mode(id: usize, source: &mut Source) -> Option<TokenStream> {
    let model = source.model;
    (model.mode_command == Some(id)).then(|| {
        let getters = model.mode_fields().into_iter().map(|id| ident(&model.field(id).name.rust()));
        let conditions = payload::all(
            getters.map(|getter| quote!(self.#getter() == M::SELECT.#getter())).collect(),
        );
        let mode = source.import("crate::mode", "Mode");
        quote!(#[inline(always)] fn keeps_mode<M: #mode>(self) -> bool { #conditions })
    })
}

fn effect(id: usize, source: &mut Source) -> Option<TokenStream> {
    let model = source.model;
    let command = &model.commands[id];
    let mut statements = TokenStream::new();
    statements.extend(command.resets.then(|| quote!(effect.resets = true;)));
    for resetting in command.payload.fields.iter().filter(|field| field.resets) {
        let getter = ident(&resetting.name.rust());
        statements.extend(quote!(effect.resets |= self.#getter();));
    }
    statements.extend((model.mode_command == Some(id)).then(|| quote!(effect.sets_mode = true;)));
    for (name, tracked) in [("page", model.page_select), ("last_line", model.last_scanned_line)] {
        if let Some(tracked) = tracked.filter(|FieldId { command, .. }| *command == id) {
            let (reading, code) = field::code(model.field(tracked), source);
            let (name, some) = (ident(name), source.prelude("Some"));
            statements.extend(quote!(#reading effect.#name = #some(#code);));
        }
    }
    (!statements.is_empty()).then(|| {
        let effect = source.import("crate::access", "Effect");
        quote! {
            #[inline(always)]
            fn effect(self) -> #effect { let mut effect = #effect::NONE; #statements effect }
        }
    })
}

fn readable(command: &Command, opcode: u32, source: &mut Source) -> TokenStream {
    let request = byte_array(&source.model.opcode_bytes(opcode));
    let length = literal(command.dummy + command.payload.size);
    let dummies = (0..command.dummy).map(|_| quote!(_));
    let decode = match command.dummy {
        0 => quote!(Self(reply)),
        _ => quote!(let [#(#dummies,)* payload @ ..] = reply; Self(payload)),
    };
    let (name, readable) = (ident(&command.name.pascal), source.root("Readable"));
    quote! {
        impl #readable for #name {
            const REQUEST: &'static [u8] = &#request;
            type Reply = [u8; #length];

            fn decode(reply: Self::Reply) -> Self { #decode }
        }
    }
}

fn read_back(id: usize, source: &mut Source) -> Option<TokenStream> {
    let model = source.model;
    let command = &model.commands[id];
    let block = source
        .command(&model.commands[command.read_back.filter(|from| from.command != id)?.command]);
    let (name, getter, read_back) =
        (ident(&command.name.pascal), ident(&command.name.rust()), source.root("ReadBack"));
    Some(quote! {
        impl #read_back for #name {
            type Source = #block;

            fn pick(block: #block) -> Self { block.#getter() }
        }
    })
}
