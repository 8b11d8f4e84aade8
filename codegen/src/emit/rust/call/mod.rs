//! The plan's calls as methods of the driver.

mod action;
mod condition;
mod formula;
mod payload;
mod signature;
mod steps;
mod test;
mod transfer;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tokens::{doc_list, docs, ident};
use super::{Flavor, source::Source};
use crate::model::{Model, Name};
use crate::names::{self, Renames};
use crate::plan::{Action, Call, Feature, Kind, Plan, Routine};

pub fn module(model: &Model, plan: &Plan, flavor: Flavor) -> Option<String> {
    plan.calls.first()?;
    let (asyncness, wait) = match flavor {
        Flavor::Async => (quote!(async), quote!(.await)),
        Flavor::Blocking => Default::default(),
    };
    let is_moved =
        |&id: &usize| plan.write(id).is_some() || plan.read(id).is_some_and(|it| it.source == id);
    let with_steps =
        (0..model.commands.len()).filter(is_moved).filter(|_| plan.has(Feature::Steps));
    let accesses = with_steps.map(|id| {
        let read =
            plan.read(id).filter(|it| it.source == id).and_then(|_| plan.read_call(model, id));
        (id, plan.write_call(model, id).into_iter().chain(read).collect())
    });
    let accesses: Vec<(usize, Vec<Call>)> = accesses.collect();
    let mut writer = Writer {
        source: Source::new(model, []),
        plan,
        call: &plan.calls[0],
        renames: names::rust::renames(model),
        asyncness,
        wait,
    };
    let (public, own): (Vec<_>, Vec<_>) = plan.calls.iter().partition(|call| call.is_public());
    let methods: TokenStream = public.iter().chain(&own).map(|call| writer.method(call)).collect();
    let (interface, mode) =
        (writer.source.import("super", "Interface"), writer.source.import("crate::mode", "Mode"));
    let steps: TokenStream = accesses.iter().map(|(id, calls)| writer.steps(*id, calls)).collect();
    let items = quote!(impl<I: #interface, M: #mode> Driver<I, M> { #methods } #steps);
    let body = writer.source.print(items);
    let waits = plan.calls.iter().any(Call::waits);
    let delay = if waits { "use super::hal::delay::DelayNs;\n" } else { "" };
    Some(format!(
        "//! The calls that take several steps.\n\nuse super::{{Driver, commands::Outcome}};\n{delay}{body}"
    ))
}

struct Writer<'a> {
    source: Source<'a>,
    plan: &'a Plan,
    /// The one that is being written.
    call: &'a Call,
    renames: Renames,
    asyncness: TokenStream,
    wait: TokenStream,
}

impl<'a> Writer<'a> {
    /// A method that is ours, and not named by the spec.
    fn own(&self, name: &str) -> Ident {
        ident(&self.renames.apply(name))
    }

    /// An argument or a result.
    fn local(&self, name: &Name) -> Ident {
        ident(&names::rust::local(name))
    }

    fn argument(&self, index: usize) -> Ident {
        match self.call.kind {
            Kind::Access(..) => ident("self"),
            _ => self.local(&self.call.argument(index).name),
        }
    }

    fn allow_nested_ifs(&self) -> Option<TokenStream> {
        let nests = |action: &Action| match action {
            Action::If { then, .. } => matches!(then[..], [Action::If { .. } | Action::Refuse(_)]),
            _ => false,
        };
        self.call.all_actions().into_iter().any(nests).then(
            || quote!(#[allow(clippy::collapsible_if, reason = "let chains need edition 2024")]),
        )
    }

    fn body(&mut self, call: &Call) -> TokenStream {
        let (first, rest) = call.split_at_cleanup();
        let [first, rest] = [first, rest].map(|actions| self.actions(actions, &quote!(self)));
        let value = one_or_tuple(call.results.iter().map(|(name, _)| self.local(name)).collect());
        let Some(callee) = &call.on_failure else { return quote!(#first Ok(#value)) };
        let steps = match self.wait.is_empty() {
            true => quote!((|| { #rest Ok(#value) })()),
            false => quote!(async { #rest Ok(#value) }.await),
        };
        let cleanup = self.run(callee);
        quote! {
            #first
            let outcome: Outcome<I, _> = #steps;
            if outcome.is_err() { let _ = #cleanup; }
            outcome
        }
    }

    fn method(&mut self, call: &'a Call) -> TokenStream {
        self.call = call;
        let (receiver, checks) = match call.kind {
            Kind::Cascade => {
                let checks = self.checks(call, &quote!(chip));
                let on_all = match crate::emit::text::mentions(&checks.to_string(), "chip") {
                    true => quote!(for chip in chips.iter() { #checks }),
                    false => checks,
                };
                (quote!(chips: &mut [Self]), on_all)
            }
            _ => (quote!(&mut self), self.checks(call, &quote!(self))),
        };
        let body = self.body(call);

        let untold = [format!("The sequence {}.", call.name)];
        let docs = docs(if call.doc.is_empty() { &untold } else { &call.doc[..] });
        let steps = call.steps(self.source.model);
        let steps = (!steps.is_empty()).then(|| doc_list(&steps));
        // Where the compiler can see that nothing is due, none of it is linked. The long routines
        // are left to its choice, as a copy in each call would cost more.
        let long = [Routine::ChangeMode, Routine::FinishPending, Routine::ReadSettings];
        let is_inline = matches!(call.kind, Kind::Routine(it) if !long.contains(&it));
        let inline = is_inline.then(|| quote!(#[inline(always)]));
        // An interface of the user's own has to be able to call this routine.
        let is_public = call.is_public() || call.kind == Kind::Routine(Routine::ReadSettings);
        let visibility = if is_public { quote!(pub) } else { quote!(pub(super)) };
        let name = if call.is_named_by_spec() {
            ident(&call.name.rust())
        } else {
            self.own(&call.name.snake)
        };
        let parameters = self.parameters(call);
        let many = (parameters.len() > 6)
            .then(|| quote!(#[allow(clippy::too_many_arguments, reason = "the spec gives them")]));
        let nested = self.allow_nested_ifs();
        let (returns, asyncness) = (self.returns(call), &self.asyncness);
        quote! {
            #docs
            #steps
            #inline
            #many
            #nested
            #visibility #asyncness fn #name(#receiver #(, #parameters)*) -> #returns {
                #checks #body
            }
        }
    }
}

fn one_or_tuple<T: quote::ToTokens>(items: Vec<T>) -> TokenStream {
    if let [only] = &items[..] { quote!(#only) } else { quote!((#(#items),*)) }
}
