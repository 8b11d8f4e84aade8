//! Sequences as methods of the driver, and the configurations that they take.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tokens::{derive_defmt, doc, doc_list, docs, ident, literal};
use super::{Flavor, bus::grouped, command::can_be_illegal, payload, source::Source};
use crate::model::{Cascade, Model, Origin, Send, Sequence, Step, Transfer, Unsplit};
use crate::wording;

pub fn configured(model: &Model) -> impl Iterator<Item = &Sequence> {
    model.sequences.iter().filter(|sequence| sequence.overrides().next().is_some())
}

pub fn configs(model: &Model) -> Option<String> {
    configured(model).next()?;
    let mut source = Source::new(model, configured(model).map(|sequence| &sequence.config_name));
    let items = configured(model).map(|sequence| config(sequence, &mut source)).collect();
    Some(format!("//! What callers may choose in each sequence.\n\n{}", source.print(items)))
}

fn config(sequence: &Sequence, source: &mut Source) -> TokenStream {
    let model = source.model;
    let commands: Vec<_> = sequence.overrides().map(|send| &model.commands[send.command]).collect();
    let fields: Vec<_> = commands.iter().map(|command| ident(&command.name.rust())).collect();
    let setters = commands.iter().map(|command| ident(&format!("with_{}", command.name)));
    let types: Vec<_> = commands.iter().map(|command| source.command(command)).collect();
    let defaults = sequence
        .overrides()
        .zip(&commands)
        .map(|(send, command)| payload::constant(command, &send.with, source));
    let defaults: Vec<_> = defaults.collect();
    let setter_docs = sequence.overrides().map(|send| match send.with.is_empty() {
        true => docs(&["Replaces the payload that the command starts with."]),
        false => docs(&[format!(
            "Replaces the default, which has {}.",
            wording::settings(model, &send.with)
        )]),
    });
    let (name, defmt) = (ident(&sequence.config_name.pascal), derive_defmt());
    let summary = doc(format_args!(
        "The payloads that [`Driver::{0}`](crate::Driver::{0}) sends.",
        sequence.name.rust()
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

pub fn module(model: &Model, flavor: Flavor) -> Option<String> {
    if model.sequences.is_empty() {
        return None;
    }
    let mut writer = Writer { source: Source::new(model, []), flavor };
    let mut methods: TokenStream =
        model.sequences.iter().map(|sequence| writer.method(sequence)).collect();
    methods.extend(model.cascade.as_ref().map(|cascade| writer.cascade(cascade)));
    let (interface, mode) =
        (writer.source.import("super", "Interface"), writer.source.import("crate::mode", "Mode"));
    let body = writer.source.print(quote!(impl<I: #interface, M: #mode> Driver<I, M> { #methods }));
    let delay = if model.sequences.iter().any(Sequence::waits) {
        "use super::hal::delay::DelayNs;\n"
    } else {
        ""
    };
    Some(format!(
        "//! The sequences of the spec.\n\nuse super::{{Driver, commands::Outcome}};\n{delay}{body}"
    ))
}

struct Writer<'a> {
    source: Source<'a>,
    flavor: Flavor,
}

impl Writer<'_> {
    fn keywords(&self) -> (TokenStream, TokenStream) {
        if self.flavor == Flavor::Async {
            (quote!(async), quote!(.await))
        } else {
            Default::default()
        }
    }

    fn parameters(&mut self, sequence: &Sequence) -> Vec<TokenStream> {
        let config =
            sequence.overrides().next().map(|_| self.source.root(&sequence.config_name.pascal));
        let config = config.map(|config| quote!(config: #config));
        config
            .into_iter()
            .chain(sequence.waits().then(|| quote!(delay: &mut impl DelayNs)))
            .collect()
    }

    fn method(&mut self, sequence: &Sequence) -> TokenStream {
        let (model, (asyncness, wait)) = (self.source.model, self.keywords());
        let (returns, bounds) = self.result(sequence);
        let mut body = self.checks(sequence, &quote!(self));
        for &id in &sequence.keeps {
            let (kept, path) = (kept_name(model, id), self.source.command(&model.commands[id]));
            body.extend(quote!(let #kept: #path = self.read_back()#wait?;));
        }
        body.extend(sequence.steps.iter().map(|step| self.step(step, &quote!(self))));
        body.extend(
            sequence
                .keeps
                .iter()
                .map(|&id| kept_name(model, id))
                .map(|kept| quote!(self.send(#kept)#wait?;)),
        );
        let value = if returns.is_some() { quote!(reply) } else { quote!(()) };
        let returns = returns.into_iter();

        let mut paragraphs = wording::paragraphs(&sequence.prose, []);
        if paragraphs.is_empty() {
            paragraphs.push(format!("The sequence {}.", sequence.name));
        }
        let (docs, steps) = (docs(&paragraphs), doc_list(&wording::steps(model, sequence)));
        let (name, parameters) = (ident(&sequence.name.rust()), self.parameters(sequence));
        quote! {
            #docs
            #steps
            pub #asyncness fn #name(&mut self #(, #parameters)*) -> Outcome<I #(, #returns)*> #bounds { #body Ok(#value) }
        }
    }

    /// What the sequence returns, and the `where` clause that its reads need.
    fn result(&mut self, sequence: &Sequence) -> (Option<TokenStream>, TokenStream) {
        let model = self.source.model;
        let (returns, in_mode) = match sequence.steps.last() {
            Some(&Step::ReadCommand(id)) => (Some(self.source.command(&model.commands[id])), None),
            Some(&Step::ReadMemory(id)) => {
                let (frame, memory_in) = (self.source.root("Frame"), self.source.root("MemoryIn"));
                let memory = self.source.memory(&model.memories[id]);
                (Some(quote!(#frame<M, #memory>)), Some(quote!(#memory: #memory_in<M>)))
            }
            _ => (None, None),
        };
        if returns.is_none() && sequence.keeps.is_empty() {
            return (None, TokenStream::new());
        }
        let reads = self.source.import("super", "ReadInterface");
        (returns, quote!(where I: #reads, #in_mode))
    }

    /// Refuses what would otherwise fail halfway through.
    fn checks(&mut self, sequence: &Sequence, chip: &TokenStream) -> TokenStream {
        let model = self.source.model;
        let fallible = sequence.overrides().map(|send| &model.commands[send.command]);
        let fields = fallible
            .filter(|command| can_be_illegal(command, model))
            .map(|command| ident(&command.name.rust()));
        let lengths =
            sequence.unsplit_transfers(model).into_iter().map(|unsplit| self.length(unsplit));
        quote!(#(#chip.check(config.#fields)?;)* #(#chip.check_length(#lengths)?;)*)
    }

    fn length(&mut self, unsplit: Unsplit) -> TokenStream {
        match unsplit {
            Unsplit::Bytes(length) => literal(length),
            Unsplit::Memory { memory, lead } => {
                let (memory, lead) =
                    (self.source.memory(&self.source.model.memories[memory]), literal(lead));
                quote!(Self::unsplit(#memory::ram::<M>(), #lead))
            }
        }
    }

    fn step(&mut self, step: &Step, chip: &TokenStream) -> TokenStream {
        let (model, (_, wait)) = (self.source.model, self.keywords());
        match *step {
            Step::Send(ref send) => {
                let payload = self.payload(send);
                quote!(#chip.send(#payload)#wait?;)
            }
            Step::Wait(time) => {
                let micros = grouped(time.micros());
                quote!(delay.delay_us(#micros)#wait;)
            }
            Step::Fill { memory: id, value, optional } => {
                let memory = &model.memories[id];
                let (path, value) = (self.source.memory(memory), literal(value));
                let method = ident(if memory.paged { "fill_pages" } else { "fill" });
                let fill = quote!(#chip.#method(#path::ram::<M>(), #value)#wait?;);
                if !optional || memory.transfer != Transfer::Whole {
                    return fill;
                }
                let length =
                    self.length(Unsplit::Memory { memory: id, lead: model.header_len(memory) });
                quote!(if #chip.state.allows(#length) { #fill })
            }
            Step::ReadCommand(_) => quote!(let reply = #chip.read()#wait?;),
            Step::ReadMemory(id) => {
                let path = self.source.memory(&model.memories[id]);
                quote!(let reply = #chip.read_frame(#path)#wait?;)
            }
            Step::RestoreMode => quote!(#chip.restore_mode()#wait?;),
        }
    }

    fn payload(&mut self, send: &Send) -> TokenStream {
        let model = self.source.model;
        let command = &model.commands[send.command];
        let (field, kept) = (ident(&command.name.rust()), kept_name(model, send.command));
        match send.origin {
            Origin::Initial => payload::constant(command, &send.with, &mut self.source),
            Origin::Caller => quote!(config.#field),
            Origin::Mode => payload::changed(quote!(M::SELECT), &send.with, &mut self.source),
            Origin::Kept => payload::changed(quote!(#kept), &send.with, &mut self.source),
        }
    }

    fn cascade(&mut self, cascade: &Cascade) -> TokenStream {
        let (sequence, (asyncness, wait)) =
            (&self.source.model.sequences[cascade.sequence], self.keywords());
        let checks = self.checks(sequence, &quote!(chip));
        let mut body =
            if checks.is_empty() { checks } else { quote!(for chip in chips.iter() { #checks }) };
        for step in &sequence.steps {
            body.extend(match step {
                Step::Wait(_) => self.step(step, &quote!(chip)),
                Step::Send(send) if send.command == cascade.command => {
                    let payload = self.payload(send);
                    let [leader, follower] = [&cascade.leader, &cascade.follower]
                        .map(|role| payload::changed(payload.clone(), role, &mut self.source));
                    quote! {
                        for (index, chip) in chips.iter_mut().enumerate().rev() {
                            let payload = match index { 0 => #leader, _ => #follower, };
                            chip.send(payload)#wait?;
                        }
                    }
                }
                _ => {
                    let step = self.step(step, &quote!(chip));
                    quote!(for chip in chips.iter_mut().rev() { #step })
                }
            });
        }
        let parameters = self.parameters(sequence);
        quote! {
            #[doc = " Runs [`Self::init`] on chips that share a clock, of which the first leads."]
            #[doc = ""]
            #[doc = " Each step goes to the followers and then to the leader, before the next begins."]
            pub #asyncness fn init_cascade(chips: &mut [Self] #(, #parameters)*) -> Outcome<I> { #body Ok(()) }
        }
    }
}

fn kept_name(model: &Model, command: usize) -> Ident {
    ident(&format!("kept_{}", model.commands[command].name))
}
