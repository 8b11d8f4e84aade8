//! The plan's calls as methods of the driver.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::tokens::{doc_list, docs, ident, literal};
use super::{
    Flavor,
    bus::grouped,
    field, payload,
    source::Source,
    state::{self, kept_name},
};
use crate::model::{FieldKind, Model, Origin, Setting};
use crate::names::{self, Yielded};
use crate::plan::{
    Action, Call, Check, Condition, Kind, Length, Order, Page, Plan, Routine, Send, Target,
};

pub fn module(model: &Model, plan: &Plan, flavor: Flavor) -> Option<String> {
    plan.calls.first()?;
    let (asyncness, wait) = match flavor {
        Flavor::Async => (quote!(async), quote!(.await)),
        Flavor::Blocking => Default::default(),
    };
    let mut writer = Writer {
        source: Source::new(model, []),
        plan,
        yielded: names::rust::yielded(model),
        asyncness,
        wait,
    };
    let (public, own): (Vec<_>, Vec<_>) = plan.calls.iter().partition(|call| call.is_public());
    let methods: TokenStream = public.iter().chain(&own).map(|call| writer.method(call)).collect();
    let (interface, mode) =
        (writer.source.import("super", "Interface"), writer.source.import("crate::mode", "Mode"));
    let body = writer.source.print(quote!(impl<I: #interface, M: #mode> Driver<I, M> { #methods }));
    let waits = plan.calls.iter().any(Call::waits);
    let delay = if waits { "use super::hal::delay::DelayNs;\n" } else { "" };
    Some(format!(
        "//! The calls that take several steps.\n\nuse super::{{Driver, commands::Outcome}};\n{delay}{body}"
    ))
}

struct Writer<'a> {
    source: Source<'a>,
    plan: &'a Plan,
    yielded: Yielded,
    asyncness: TokenStream,
    wait: TokenStream,
}

impl Writer<'_> {
    /// A method that is ours, and not named by the spec.
    fn own(&self, name: &str) -> Ident {
        ident(&self.yielded.apply(name))
    }

    fn method(&mut self, call: &Call) -> TokenStream {
        let (receiver, checks) = match call.kind {
            Kind::Cascade => {
                let checks = self.checks(call, &quote!(chip));
                let on_all =
                    (!checks.is_empty()).then(|| quote!(for chip in chips.iter() { #checks }));
                (quote!(chips: &mut [Self]), on_all.unwrap_or_default())
            }
            _ => (quote!(&mut self), self.checks(call, &quote!(self))),
        };
        let actions = self.actions(&call.actions, &quote!(self));
        let value = if call.result.is_some() { quote!(reply) } else { quote!(()) };

        let untold = [format!("The sequence {}.", call.name)];
        let docs = docs(if call.doc.is_empty() { &untold } else { &call.doc[..] });
        let steps = call.steps(self.source.model);
        let steps = (!steps.is_empty()).then(|| doc_list(&steps));
        // Where the compiler can see that nothing is due, none of it is linked.
        let is_inline =
            matches!(call.kind, Kind::Routine(routine) if routine != Routine::ChangeMode);
        let inline = is_inline.then(|| quote!(#[inline(always)]));
        let visibility = if call.is_public() { quote!(pub) } else { quote!(pub(super)) };
        let name = if call.is_named_by_spec() {
            ident(&call.name.rust())
        } else {
            self.own(&call.name.snake)
        };
        let parameters = self.parameters(call);
        let (returns, asyncness) = (self.returns(call), &self.asyncness);
        quote! {
            #docs
            #steps
            #inline
            #visibility #asyncness fn #name(#receiver #(, #parameters)*) -> #returns {
                #checks #actions Ok(#value)
            }
        }
    }

    fn parameters(&mut self, call: &Call) -> Vec<TokenStream> {
        let config = call.config.as_ref().map(|config| self.source.root(&config.name.pascal));
        let config = config.map(|config| quote!(config: #config));
        config.into_iter().chain(call.waits().then(|| quote!(delay: &mut impl DelayNs))).collect()
    }

    /// The return type, and the bounds that stand for the checks which the compiler can make.
    fn returns(&mut self, call: &Call) -> TokenStream {
        let (model, source) = (self.source.model, &mut self.source);
        let value = call.result.into_iter().map(|target| match target {
            Target::Command { command } => source.command(&model.commands[command]),
            Target::Memory { memory } => {
                let (frame, memory) =
                    (source.root("Frame"), source.memory(&model.memories[memory]));
                quote!(#frame<M, #memory>)
            }
        });
        let outcome = quote!(Outcome<I #(, #value)*>);
        let bounds = call.checks.iter().filter_map(|check| match *check {
            Check::CanRead => {
                let reads = source.import("super", "ReadInterface");
                Some(quote!(I: #reads))
            }
            Check::TakesFrame { memory } => {
                let (memory, memory_in) =
                    (source.memory(&model.memories[memory]), source.root("MemoryIn"));
                Some(quote!(#memory: #memory_in<M>))
            }
            _ => None,
        });
        let bounds: Vec<_> = bounds.collect();
        if bounds.is_empty() { outcome } else { quote!(#outcome where #(#bounds,)*) }
    }

    fn checks(&mut self, call: &Call, chip: &TokenStream) -> TokenStream {
        let spell = |check: &Check| match *check {
            // Without a guard, the type has no illegal value.
            Check::IsLegal { command }
                if self.plan.write(command).is_some_and(|write| write.guards.is_empty()) =>
            {
                TokenStream::new()
            }
            Check::IsLegal { command } => {
                let field = ident(&self.source.model.commands[command].name.rust());
                quote!(#chip.check(config.#field)?;)
            }
            Check::Fits(length) => {
                let length = self.length(length);
                quote!(#chip.check_length(#length)?;)
            }
            Check::CanWait | Check::CanRead | Check::HasMode | Check::TakesFrame { .. } => {
                TokenStream::new()
            }
        };
        call.checks.iter().map(spell).collect()
    }

    fn length(&mut self, length: Length) -> TokenStream {
        match length {
            Length::Bytes(length) => literal(length),
            Length::Memory { memory, lead } => {
                let (memory, lead) = (self.memory(memory), literal(lead));
                quote!(Self::unsplit(#memory::ram::<M>(), #lead))
            }
        }
    }

    fn memory(&mut self, id: usize) -> TokenStream {
        self.source.memory(&self.source.model.memories[id])
    }

    fn actions(&mut self, actions: &[Action], chip: &TokenStream) -> TokenStream {
        actions.iter().map(|action| self.action(action, chip)).collect()
    }

    fn action(&mut self, action: &Action, chip: &TokenStream) -> TokenStream {
        let (model, wait) = (self.source.model, self.wait.clone());
        match *action {
            Action::Send(ref send) => {
                let payload = self.payload(send);
                quote!(#chip.send(#payload)#wait?;)
            }
            Action::Wait(time) => {
                let micros = grouped(time.micros());
                quote!(delay.delay_us(#micros)#wait;)
            }
            Action::Keep { command } => {
                let (kept, path) =
                    (kept_name(model, command), self.source.command(&model.commands[command]));
                let is_guarded =
                    self.plan.write(command).is_some_and(|write| !write.guards.is_empty());
                let check = is_guarded.then(|| quote!(#chip.check(#kept)?;));
                quote!(let #kept: #path = #chip.read_back()#wait?; #check)
            }
            Action::Read(Target::Command { .. }) => quote!(let reply = #chip.read()#wait?;),
            Action::Read(Target::Memory { .. }) => {
                let receive = self.own("receive_frame");
                quote!(let reply = #chip.#receive()#wait?;)
            }
            Action::Fill { memory, value } => {
                let method =
                    ident(if model.memories[memory].paged { "fill_pages" } else { "fill" });
                let (path, value) = (self.memory(memory), literal(value));
                quote!(#chip.#method(#path::ram::<M>(), #value)#wait?;)
            }
            Action::Adopt { command } => {
                let (writable, kept) = (self.source.root("Writable"), kept_name(model, command));
                quote!(#writable::after_write::<M>(#kept, &mut #chip.state);)
            }
            Action::SelectPage(page) => {
                let page = match page {
                    Page::Chosen => quote!(#chip.state.page),
                    Page::Kept(id) => {
                        let (kept, field) = (kept_name(model, id.command), model.field(id));
                        let (getter, unwrap) = (
                            ident(&field.name.rust()),
                            (!field.is_total(&model.enums)).then(|| quote!(?)),
                        );
                        field::plain(field, quote!(#kept.#getter() #unwrap)).into_token_stream()
                    }
                };
                let command = self.source.import("crate::device", "page_command");
                quote!(#chip.send(#command(#page))#wait?;)
            }
            Action::Note(ref update) => {
                state::updates(std::slice::from_ref(update), &quote!(#chip.state), &mut self.source)
            }
            Action::Run(routine) => {
                let routine = self.own(routine.name());
                quote!(#chip.#routine()#wait?;)
            }
            Action::If { ref condition, ref then, ref otherwise } => {
                let (condition, then) = (self.condition(condition, chip), self.actions(then, chip));
                let rest = self.actions(otherwise, chip);
                match otherwise[..] {
                    [] => quote!(if #condition { #then }),
                    [Action::If { .. }] => quote!(if #condition { #then } else #rest),
                    _ => quote!(if #condition { #then } else { #rest }),
                }
            }
            Action::EachChip(order, ref actions) => {
                let (chip, chips) = match action.asks_for_leader() {
                    true => (quote!((index, chip)), quote!(chips.iter_mut().enumerate())),
                    false => (quote!(chip), quote!(chips.iter_mut())),
                };
                let reversed = (order == Order::LeaderLast).then(|| quote!(.rev()));
                let actions = self.actions(actions, &quote!(chip));
                quote!(for #chip in #chips #reversed { #actions })
            }
        }
    }

    fn is_configured(&mut self, setting: &Setting) -> TokenStream {
        let model = self.source.model;
        let field = model.field(setting.field);
        let member = ident(&model.commands[setting.field.command].name.rust());
        let getter = ident(&field.name.rust());
        let value = field::value(field, setting.bits, &mut self.source);
        match field.kind {
            FieldKind::Bool if setting.bits == 0 => quote!(!config.#member.#getter()),
            FieldKind::Bool => quote!(config.#member.#getter()),
            _ if field.is_total(&model.enums) => quote!(config.#member.#getter() == #value),
            _ => quote!(config.#member.#getter() == Ok(#value)),
        }
    }

    fn condition(&mut self, condition: &Condition, chip: &TokenStream) -> TokenStream {
        match *condition {
            Condition::Fits(length) => {
                let length = self.length(length);
                quote!(#chip.check_length(#length).is_ok())
            }
            Condition::Holds(slot) => {
                let model = self.source.model;
                let (name, kept) = (ident(&slot.name(model)), kept_name(model, slot.command));
                quote!(let Some(#kept) = #chip.state.#name)
            }
            Condition::IsConfigured(ref choices) => {
                let all = choices.iter().map(|settings| {
                    let tests = settings.iter().map(|setting| self.is_configured(setting));
                    quote!(#(#tests)&&*)
                });
                quote!(#(#all)||*)
            }
            Condition::IsLeader => quote!(index == 0),
            Condition::IsSet(flag) | Condition::IsClear(flag) => {
                let not = matches!(condition, Condition::IsClear(_)).then(|| quote!(!));
                let flag = state::flag(flag, &mut self.source);
                quote!(#not #chip.state.flags.has(#flag))
            }
        }
    }

    fn payload(&mut self, send: &Send) -> TokenStream {
        let model = self.source.model;
        let command = &model.commands[send.command];
        let (field, kept) = (ident(&command.name.rust()), kept_name(model, send.command));
        let start = match send.start {
            Origin::Initial => return payload::constant(command, &send.changes, &mut self.source),
            Origin::Present | Origin::Argument(_) => unimplemented!("no driver has this yet"),
            Origin::Caller => quote!(config.#field),
            Origin::Mode => quote!(M::SELECT),
            Origin::Kept => quote!(#kept),
        };
        payload::changed(start, &send.changes, &mut self.source)
    }
}
