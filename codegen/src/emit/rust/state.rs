//! The driver's state, and the statements that update it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tokens::{doc, hex, ident, literal};
use super::{field, slots, source::Source};
use crate::model::Model;
use crate::plan::{Count, Fact, Feature, Flag, Plan, Update};

pub fn definition(plan: &Plan, source: &mut Source) -> TokenStream {
    let mut members: Vec<_> = plan.state.iter().filter_map(|&fact| member(fact, source)).collect();
    members.extend(slots::members(plan, source));
    if plan.has(Feature::Flags) {
        let flags = source.import("crate::flags", "Flags");
        let first = plan.first_flag().map_or(quote!(#flags::NONE), |it| flag(it, source));
        members.push((quote!(pub(crate) flags: #flags), quote!(flags: #first)));
    }
    let (members, values): (Vec<_>, Vec<_>) = members.into_iter().unzip();
    let slots = slots::methods(plan, source);
    let looks = plan.raw_write.iter().any(|update| matches!(update, Update::IfStartsWith(..)));
    let bytes = if looks { quote!(bytes) } else { quote!(_) };
    let mut method = |name: &str, parameters: TokenStream, all: &[Update]| {
        let (name, statements) = (ident(name), updates(all, &quote!(self), source));
        quote!(pub(crate) fn #name(&mut self #parameters) { #statements })
    };
    let raw_write = method("before_raw_write", quote!(, #bytes: &[u8]), &plan.raw_write);
    let other_chip =
        plan.has(Feature::DaisyChain).then(|| method("leave_chip", quote!(), &plan.other_chip));
    let other_mode =
        plan.has(Feature::Modes).then(|| method("leave_mode", quote!(), &plan.other_mode));
    quote! {
        #[doc = " What a driver knows about its chip."]
        #[derive(Debug)]
        pub struct State { #(#members,)* }

        impl State {
            #[doc = " This is a function, because copying a constant would link `memcpy`."]
            #[inline(always)]
            pub(crate) const fn new() -> Self { Self { #(#values,)* } }

            #raw_write
            #other_chip
            #other_mode
            #slots
        }
    }
}

/// Its declaration, and its value in a new driver. The flags share one member.
fn member(fact: Fact, source: &mut Source) -> Option<(TokenStream, TokenStream)> {
    let (name, summary, kind, value) = match fact {
        Fact::Flag(_) | Fact::Saved(_) => return None,
        Fact::Page => {
            let summary = "The page that the user last selected. It is 255 after a raw write has selected one.";
            ("page", summary, quote!(u8), quote!(0))
        }
        Fact::LastLine => {
            let summary = "The last line that is scanned, or 255 if that is unknown.";
            ("last_line", summary, quote!(u8), quote!(u8::MAX))
        }
        Fact::Bank => {
            ("bank", "The bank that is known to be selected.", quote!(Option<u8>), quote!(None))
        }
        Fact::UserMemories => {
            let summary = "A bit for each memory that the user has written since it was filled.";
            ("user_memories", summary, quote!(u8), quote!(0))
        }
        Fact::UserPages => {
            let summary =
                "Whether the user has written a page other than the first, if that is known.";
            let [option, none] = ["Option", "None"].map(|name| source.prelude(name));
            ("has_user_pages", summary, quote!(#option<bool>), quote!(#none))
        }
        Fact::Frames => {
            let checksums = source.import("crate::frame_checksum", "RamChecksums");
            (
                "checksums",
                "The checksums of the frames that the RAM holds.",
                checksums.clone(),
                quote!(#checksums::NEW),
            )
        }
    };
    let (name, summary) = (ident(name), doc(summary));
    Some((quote!(#summary pub(crate) #name: #kind), quote!(#name: #value)))
}

pub fn flag(flag: Flag, source: &mut Source) -> TokenStream {
    let (flags, name) =
        (source.import("crate::flags", "Flags"), ident(&flag.name().to_uppercase()));
    quote!(#flags::#name)
}

/// Where a payload is at hand, it is `self`.
pub fn updates(all: &[Update], state: &TokenStream, source: &mut Source) -> TokenStream {
    all.iter().map(|each| update(each, state, source)).collect()
}

fn update(update: &Update, state: &TokenStream, source: &mut Source) -> TokenStream {
    match *update {
        Update::Set(which) | Update::Clear(which) => {
            let (is_set, which) = (matches!(update, Update::Set(_)), flag(which, source));
            quote!(#state.flags.set(#which, #is_set);)
        }
        Update::ModeIs(mode) => {
            let (mode, is_set) = (literal(mode), flag(Flag::ModeIsSet, source));
            quote!(#state.flags.set(#is_set, M::INDEX == #mode);)
        }
        Update::PageIs(page) => with_count(page, source, |page| quote!(#state.page = #page;)),
        Update::LastLineIs(line) => {
            with_count(line, source, |line| quote!(#state.last_line = #line;))
        }
        Update::BankIs(Count::Unknown) => {
            let none = source.prelude("None");
            quote!(#state.bank = #none;)
        }
        Update::BankIs(bank) => {
            let some = source.prelude("Some");
            with_count(bank, source, |bank| quote!(#state.bank = #some(#bank);))
        }
        Update::SaveReset(slot) => {
            let command = source.command(&source.model.commands[slot.command]);
            slots::store(slot, Some(quote!(#command::RESET)), state, source)
        }
        Update::SaveKept(slot) => {
            let kept = kept_name(source.model, slot.command);
            slots::store(slot, Some(quote!(#kept)), state, source)
        }
        Update::Save(slot) => slots::store(slot, Some(quote!(self)), state, source),
        Update::Empty(slot) => slots::store(slot, None, state, source),
        Update::ForgetFrames => quote!(#state.checksums.forget_all();),
        Update::UserMemory { memory, is_so } => {
            let (change, bit) = (if is_so { quote!(|=) } else { quote!(&= !) }, hex(1 << memory));
            quote!(#state.user_memories #change #bit;)
        }
        Update::UserPages(is_so) => {
            let some = source.prelude("Some");
            quote!(#state.has_user_pages = #some(#is_so);)
        }
        Update::IfAnySet(ref fields, ref then) => {
            let getters = fields.iter().map(|&id| ident(&source.model.field(id).name.rust()));
            let condition = quote!(#(self.#getters())||*);
            let then = updates(then, state, source);
            quote!(if #condition { #then })
        }
        Update::IfAnyEmpty(ref slots, ref then) => {
            let getters: Vec<_> =
                slots.iter().map(|slot| ident(&slot.name(source.model))).collect();
            let then = updates(then, state, source);
            quote!(if #(#state.#getters().is_none())||* { #then })
        }
        Update::IfSet(which, ref then) => {
            let (which, then) = (flag(which, source), updates(then, state, source));
            quote!(if #state.flags.has(#which) { #then })
        }
        Update::IfStartsWith(ref starts, ref then) => {
            let mut starts = starts.clone();
            starts.sort_unstable();
            let starts = starts.chunk_by(|byte, next| byte + 1 == *next).map(|run| match *run {
                [first, .., last] => literal(format_args!("0x{first:02X}..=0x{last:02X}")),
                _ => hex(run[0]),
            });
            let then = updates(then, state, source);
            quote!(if let [#(#starts)|*, ..] = bytes { #then })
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
        Count::Unknown => statement(quote!(u8::MAX)),
        Count::Field(id) => {
            let (reading, code) = field::code(id, source);
            let statement = statement(quote!(#code));
            quote!(#reading #statement)
        }
    }
}

pub fn kept_name(model: &Model, command: usize) -> Ident {
    ident(&format!("kept_{}", model.commands[command].name))
}
