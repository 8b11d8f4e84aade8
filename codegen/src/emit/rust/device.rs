//! What the runtime's register core needs to know about this chip.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{byte_array, hex, ident, literal};
use super::{bits, payload, source::Source, state};
use crate::model::{Banks, Bus, Channels, Checksum, Direction, Level};
use crate::plan::{Checksums, Feature, Plan};

pub fn items(plan: &Plan, source: &mut Source) -> TokenStream {
    let model = source.model;
    let mut items = TokenStream::new();
    if plan.has(Feature::ShiftRegister) {
        let word = ident(&model.commands[0].name.pascal);
        let is_high =
            model.buses.chain().is_some_and(|chain| chain.output_enable == Some(Level::High));
        let payload = &model.commands[0].payload;
        let parameter = ident(if payload.fixed.is_empty() { "_" } else { "word" });
        let size = literal(payload.size);
        let fixed = payload.fixed.iter().map(|bits| {
            let (byte, mask) = (literal(bits.byte), hex(bits.mask));
            match bits.value {
                0 => quote!(word[#byte] &= !#mask;),
                _ => quote!(word[#byte] |= #mask;),
            }
        });
        items.extend(quote! {
            pub(crate) type Word = crate::command::#word;
            pub(crate) const ENABLE_IS_HIGH: bool = #is_high;

            #[doc = " Sets the bits of a word that must be 1, and clears those that must be 0."]
            #[inline(always)]
            pub(crate) const fn fix_bits(#parameter: &mut [u8; #size]) { #(#fixed)* }
        });
    }
    if let Some(word) = &plan.idle_word {
        let (length, word) = (literal(word.len()), byte_array(word));
        items.extend(quote! {
            #[doc = " The word that goes to each chip that is not selected."]
            pub(crate) const IDLE_WORD: [u8; #length] = #word;
        });
    }
    items.extend(Bus::ALL.into_iter().filter_map(|bus| model.channels(bus)).map(channels));
    if let Some(bits) = model.framing(Bus::I2c).address_bits {
        let (mask, shift) = (hex(bits.0), literal(bits.shift()));
        let value = if bits.shift() == 0 { quote!(first) } else { quote!((first << #shift)) };
        items.extend(quote! {
            #[doc = " What the first byte of a transfer adds to the I2C address."]
            pub(crate) const fn in_address(first: u8) -> u8 { #value & #mask }
        });
    }
    if plan.has(Feature::SpiDummy) {
        let count = literal(model.dummy_on(Bus::Spi));
        items.extend(quote! {
            #[doc = " The bytes between the opcode and the reply of a read on SPI."]
            pub(crate) const SPI_DUMMY: usize = #count;
        });
    }
    if let Some(filler) = plan.filler {
        let (opcode, count) = (hex(filler.opcode), literal(filler.count));
        items.extend(quote! {
            #[doc = " The command that does nothing."]
            pub(crate) const FILLER: u8 = #opcode;
            pub(crate) const LONGEST_PAYLOAD: usize = #count;
        });
    }
    if plan.has(Feature::Routes) {
        let length = literal(model.opcode_size);
        items.extend(quote!(pub(crate) const OPCODE_LEN: usize = #length;));
    }
    if let Some(status) = model.buses.spi.as_ref().and_then(|spi| spi.status) {
        let status = ident(&model.commands[status].name.pascal);
        items.extend(quote!(pub(crate) type BusStatus = crate::command::#status;));
    }
    items.extend(plan.checksums.as_ref().map(checksums));
    items.extend(model.words.as_ref().map(|it| super::words::constants(it, plan)));
    items.extend(model.banks.map(|banks| self::banks(banks, source)));
    items.extend(state::definition(plan, source));
    items
}

fn channels(channels: Channels) -> TokenStream {
    match channels {
        Channels::ControlByte { commands, .. } => {
            let commands = hex(commands);
            quote!(#[doc = " The control byte before commands."] pub(crate) const COMMANDS: u8 = #commands;)
        }
        Channels::Pin(_) => quote!(),
        Channels::Prefix(prefix) => {
            let (lead, shift) = prefix.around_opcode();
            let (lead, shift) = (literal(format!("0x{lead:08X}")), literal(shift));
            let (length, names) =
                (literal(prefix.command_len()), ["first", "second", "third"].map(ident));
            let names = &names[..prefix.command_len()];
            quote! {
                #[doc = " An opcode after its prefix, padded to whole bytes."]
                #[inline(always)]
                pub(crate) const fn prefixed(opcode: u8) -> [u8; #length] {
                    let [#(#names,)* ..] = (#lead | (opcode as u32) << #shift).to_be_bytes();
                    [#(#names),*]
                }
            }
        }
    }
}

fn checksums(checksums: &Checksums) -> TokenStream {
    let spell = |checksum: Option<Checksum>| {
        let Some(checksum) = checksum else { return quote!(None) };
        let (polynomial, start) = (hex(checksum.polynomial), hex(checksum.start));
        let every = literal(checksum.every.unwrap_or(0));
        let [writes, replies] = [Direction::Write, Direction::Read].map(|it| checksum.covers(it));
        quote!(Some(Checksum {
            polynomial: #polynomial, start: #start, every: #every, on_writes: #writes, on_replies: #replies
        }))
    };
    let [on_i2c, on_spi] = checksums.kinds[0].map(spell);
    let (is_spi, of_bus) = match checksums.kinds[0] {
        [one, other] if one == other => (quote!(_), on_i2c),
        _ => (quote!(is_spi), quote!(if is_spi { #on_spi } else { #on_i2c })),
    };
    let own = checksums.kinds.iter().enumerate().skip(1).map(|(kind, &[own, _])| {
        let (kind, own) = (literal(kind), spell(own));
        quote!(#kind => #own,)
    });
    let (kind, value) = match checksums.kinds.len() {
        1 => (quote!(_), of_bus),
        _ => (quote!(kind), quote!(match kind { #(#own)* _ => #of_bus, })),
    };
    let longest = literal(checksums.longest);
    quote! {
        pub(crate) const LONGEST_WITH_CHECKSUMS: usize = #longest;

        #[inline(always)]
        pub(crate) const fn checksum(#is_spi: bool, #kind: usize) -> Option<crate::checksum::Checksum> {
            use crate::checksum::Checksum;
            #value
        }
    }
}

fn banks(banks: Banks, source: &mut Source) -> TokenStream {
    let model = source.model;
    let select = &model.commands[banks.select.command];
    let bytes = bits::payload_with(&select.payload, model.field(banks.select), &quote!(bank));
    let path = source.command(select);
    let key = banks.unlock.map(|key| &model.commands[key]).map(|key| {
        let (path, value) = (source.command(key), payload::constant(key, &[], source));
        quote!(pub(crate) const BANK_KEY: #path = #value;)
    });
    quote! {
        #key
        pub(crate) const fn bank_command(bank: u8) -> #path { #path::from_bytes([#(#bytes),*]) }
    }
}
