//! A call's actions as statements.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Writer;
use crate::emit::rust::state::{self, kept_name};
use crate::emit::rust::tokens::{ident, literal};
use crate::emit::rust::{bus::grouped, field};
use crate::model::{ArgumentKind, Direction, Duration, Operand};
use crate::plan::{Action, Callee, Check, Cut, Order, Page, Routine};

impl Writer<'_> {
    pub(super) fn actions(&mut self, actions: &[Action], chip: &TokenStream) -> TokenStream {
        actions.iter().map(|action| self.action(action, chip)).collect()
    }

    fn action(&mut self, action: &Action, chip: &TokenStream) -> TokenStream {
        let (model, wait) = (self.source.model, self.wait.clone());
        match *action {
            Action::Send(ref send) => self.send(send, chip),
            Action::Wait(time) => self.pause(time),
            Action::Acknowledge(poll) => {
                self.until_acknowledged(Some(poll), &quote!(#chip.read_raw(&[], &mut [0])#wait))
            }
            Action::Keep { command } => {
                let (kept, path) =
                    (kept_name(model, command), self.source.command(&model.commands[command]));
                quote!(let #kept = #chip.read_back::<#path>()#wait?;)
            }
            Action::KeepCopy { command, index } => {
                let (kept, path) =
                    (kept_name(model, command), self.source.command(&model.commands[command]));
                let (read, index) = (self.own("read_source"), literal(index));
                quote!(let #kept = #chip.#read::<_, #path>(#index)#wait?;)
            }
            Action::Pick { block, member } => {
                let getter = ident(&model.commands[member.command].name.rust());
                let (kept, block) = (kept_name(model, member.command), kept_name(model, block));
                quote!(let #kept = #block.#getter();)
            }
            Action::Prepare { command } => {
                let (kept, write) = (kept_name(model, command), self.plan.write(command));
                let no_ops =
                    write.filter(|_| !model.commands[command].payload.no_op_bits.is_empty());
                let no_ops =
                    no_ops.map(|_| self.without_side_effects(command, quote!(#kept))).into_iter();
                let check =
                    write.filter(|it| !it.guards.is_empty()).map(|_| quote!(#chip.check(#kept)?;));
                quote!(#(let #kept = #no_ops;)* #check)
            }
            Action::Merge { .. } | Action::FinishWrite { .. } => {
                unreachable!("the runtime has the one body of a modify")
            }
            Action::Refuse(ref refusal) => self.refusal(refusal, chip),
            Action::Read(ref fetch) => self.read(fetch),
            Action::Reset(ref reset) => self.reset(reset, chip),
            Action::Test(ref test) => self.test(test, &test.alternatives),
            Action::Table(ref table) => self.table(table),
            Action::Calculate(ref calculation) => self.calculation(calculation),
            Action::Call(ref callee) => {
                let call = self.run(callee);
                quote!(#call?;)
            }
            Action::EachChunk(cut, ref actions) => self.each_chunk(cut, actions),
            Action::ReadMemory { .. } => {
                let (receive, frame) =
                    (self.own("receive_frame"), self.local(&self.call.results[0].0));
                quote!(let #frame = #chip.#receive()#wait?;)
            }
            Action::Fill { memory, value, first_page, keeps_page } => {
                let method = self.own(match model.memories[memory].paged {
                    true if keeps_page => "refill_pages",
                    true => "fill_pages",
                    false => "fill",
                });
                let (path, value) = (self.memory(memory), literal(value));
                let first = model.memories[memory].paged.then(|| literal(first_page)).into_iter();
                quote!(#chip.#method(#path::ram::<M>(), #value #(, #first)*)#wait?;)
            }
            Action::Load { memory } => {
                let (path, load) = (self.memory(memory), self.own("load_bytes"));
                quote!(#chip.#load(#path::ram::<M>(), &#path::NEUTRAL_BYTES)#wait?;)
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
            Action::Run(Routine::ReadSettings) => {
                let method = self.own("try_read_settings");
                quote!(#chip.#method()#wait?;)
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

    pub(super) fn pause(&self, time: Duration) -> TokenStream {
        let (micros, wait) = (grouped(time.micros()), &self.wait);
        quote!(delay.delay_us(#micros)#wait;)
    }

    pub(super) fn run(&mut self, callee: &Callee) -> TokenStream {
        let model = self.source.model;
        let spell = |&(kind, operand): &(ArgumentKind, Operand)| match (kind, operand) {
            (ArgumentKind::Field(id), Operand::Constant(bits)) => {
                field::value(model.field(id), bits, &mut self.source)
            }
            (ArgumentKind::Field(id), Operand::Argument(argument)) => self.given(argument, 0, id),
            _ => self.operand(operand),
        };
        let mut arguments: Vec<_> = callee.arguments.iter().map(spell).collect();
        arguments.extend(callee.checks.contains(&Check::CanWait).then(|| quote!(delay)));
        let name = match callee.is_routine {
            true => self.own(&callee.name.snake),
            false => ident(&callee.name.rust()),
        };
        let wait = &self.wait;
        quote!(self.#name(#(#arguments),*)#wait)
    }

    fn each_chunk(&mut self, cut: Cut, actions: &[Action]) -> TokenStream {
        let (address, boundary) =
            (self.argument(cut.address), literal(format_args!("0x{:X}", cut.boundary)));
        let lead = (cut.lead > 0).then(|| literal(cut.lead)).into_iter();
        let get = ident(if self.call.data == Some(Direction::Write) { "get" } else { "get_mut" });
        let (function, actions) = (
            self.source.import("crate::storage", "cut_storage"),
            self.actions(actions, &quote!(self)),
        );
        quote! {
            let most = usize::from(self.limit) #(- #lead)*;
            for (#address, chunk) in #function(#address, data.len(), #boundary, most) {
                let data = data.#get(chunk).unwrap_or_default();
                #actions
            }
        }
    }
}
