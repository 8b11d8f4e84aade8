//! The actions that write or read a command.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Writer, test::matches};
use crate::emit::rust::tokens::{hex, ident, literal};
use crate::emit::rust::{route, state};
use crate::plan::{Fetch, Reset, Send, Table};

impl Writer<'_> {
    pub(super) fn send(&mut self, send: &Send, chip: &TokenStream) -> TokenStream {
        let (statements, payload) = self.payload(send);
        let (index, wait) = (send.index.map(|index| self.operand(index)), &self.wait);
        let call = match (self.source.model.commands[send.command].data, index) {
            (Some(_), index) => {
                let room = literal(
                    self.plan.write(send.command).map_or(0, |write| write.length + write.most_data),
                );
                let (method, index) = (self.own("send_data"), index.unwrap_or(quote!(0)));
                quote!(#method(#index, #payload, data, &mut [0; #room]))
            }
            (None, Some(index)) => {
                let method = self.own("send_at");
                quote!(#method(#index, #payload))
            }
            (None, None) => quote!(send(#payload)),
        };
        quote!(#statements #chip.#call #wait?;)
    }

    pub(super) fn read(&mut self, fetch: &Fetch) -> TokenStream {
        let Some((name, result)) = &fetch.reply else { return self.exchange(fetch, &quote!(data)) };
        let is_used =
            self.call.is_result(name) || self.call.is_input(name) || !fetch.invalid_if.is_empty();
        let defined = self.check_input(name, *result);
        let name = if is_used { self.local(name) } else { ident("_") };
        let check = (!fetch.invalid_if.is_empty()).then(|| {
            let check = self.fail_if(&matches(&fetch.invalid_if, true), "InvalidReading");
            quote!(let reply = #name.to_bytes(); #check)
        });
        let check = quote!(#check #defined);
        if fetch.is_plain {
            let value = self.plain_read(fetch);
            return quote!(let #name = #value; #check);
        }
        let (statements, path) =
            (self.reply_bytes(fetch), self.source.command(&self.source.model.commands[*result]));
        quote!(#statements let #name = #path::from_bytes(reply); #check)
    }

    pub(super) fn reset(
        &mut self,
        Reset { fetch, updates }: &Reset,
        chip: &TokenStream,
    ) -> TokenStream {
        let [before, after] = [&updates.before, &updates.after]
            .map(|updates| state::updates(updates, &quote!(#chip.state), &mut self.source));
        if fetch.reply.is_none() {
            let read = self.exchange(fetch, &quote!(data));
            return quote!(#before #read #after);
        }
        let length = literal(fetch.dummy + self.source.model.commands[fetch.command].payload.size);
        let (route, request) = (
            route::expression(&fetch.route, &mut self.source),
            fetch.route.opcode.iter().copied().map(hex),
        );
        let (get, wait) = (self.own("get_bytes"), &self.wait);
        quote!(#before #chip.#get(#route, &mut [#(#request),*], &mut [0; #length])#wait?; #after)
    }

    fn plain_read(&mut self, fetch: &Fetch) -> TokenStream {
        let (path, wait) =
            (self.source.command(&self.source.model.commands[fetch.command]), &self.wait);
        let index = fetch.index.map_or_else(|| quote!(0), |index| self.operand(index));
        let method = self.own("read_source");
        quote!(self.#method::<_, #path>(#index)#wait?)
    }

    /// Statements that leave the reply's payload in `reply`.
    pub(super) fn reply_bytes(&mut self, fetch: &Fetch) -> TokenStream {
        if fetch.is_plain {
            let value = self.plain_read(fetch);
            return quote!(let reply = #value.to_bytes(););
        }
        let length = literal(fetch.dummy + self.source.model.commands[fetch.command].payload.size);
        let (exchange, dummies) =
            (self.exchange(fetch, &quote!(&mut reply)), vec![quote!(_); fetch.dummy]);
        let skip = (fetch.dummy > 0).then(|| quote!(let [#(#dummies,)* reply @ ..] = reply;));
        quote!(let mut reply = [0; #length]; #exchange #skip)
    }

    fn exchange(&mut self, fetch: &Fetch, reply: &TokenStream) -> TokenStream {
        let (model, wait) = (self.source.model, self.wait.clone());
        let asked = fetch.request.as_ref().map(|request| self.payload(request).1).into_iter();
        let asked = quote!(#(let asked = #asked.to_bytes();)*);
        let payload = (0..fetch.asked(model)).map(|byte| literal(format_args!("asked[{byte}]")));
        let dummies = (0..fetch.dummy).filter(|_| fetch.reply.is_none()).map(|_| hex(0));
        let request = fetch.route.opcode.iter().copied().map(hex).chain(payload).chain(dummies);
        let (request, route) =
            (quote!(&mut [#(#request),*]), route::expression(&fetch.route, &mut self.source));
        let index = fetch.index.map(|index| self.operand(index)).into_iter();
        let (route, get) = (quote!(#route #(.at(#index))*), self.own("get_bytes"));
        let pause = fetch.wait.filter(|time| time.nanos > 0).map(|time| self.pause(time));
        if !fetch.is_asked_apart(model) {
            let read = self
                .until_acknowledged(fetch.poll, &quote!(self.#get(#route, #request, #reply)#wait));
            return quote!(#asked #pause #read);
        }
        let (select, bank) = (self.own("select_bank"), fetch.route.bank.map(literal).into_iter());
        let (put, path) = (self.own("put_bytes"), self.source.import("crate::route", "Route"));
        let checksum = route::checksum(&fetch.route);
        let read = quote!(self.#get(#path::BARE #checksum, &mut [], #reply)#wait);
        let read = self.until_acknowledged(fetch.poll, &read);
        quote! {
            #asked
            #(self.#select(#bank)#wait?;)*
            self.#put(#route, #request)#wait?;
            #pause
            #read
        }
    }

    pub(super) fn table(&mut self, table: &Table) -> TokenStream {
        let [on_i2c, on_spi] = table.by_bus.each_ref().map(|rows| {
            let rows = rows.iter().map(|row| {
                let (length, bytes) = (literal(row.len()), row.iter().copied().map(hex));
                quote!(#length #(, #bytes)*)
            });
            quote!(&[#(#rows),*])
        });
        let (is_on_spi, wait) = (self.own("is_on_spi"), &self.wait);
        let rows = match table.differs_on_spi() {
            true => quote!(if self.#is_on_spi() { #on_spi } else { #on_i2c }),
            false => on_i2c,
        };
        let (method, room) = (self.own("send_table"), literal(table.longest_row()));
        quote!(self.#method::<#room>(#rows)#wait?;)
    }
}
