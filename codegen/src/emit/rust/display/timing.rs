//! The conversions between milliseconds and the fields that count frames.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::infix::nearest_code;
use crate::emit::rust::tokens::{docs, ident, literal};
use crate::emit::rust::{field, source::Source};
use crate::model::{FrameCodes, FrameCount, Model, storage_bits};
use crate::wording;

pub fn module(model: &Model) -> Option<String> {
    model.frame_counts.first()?;
    let mut source = Source::new(model, []);
    let items = model.frame_counts.iter().map(|count| conversions(count, &mut source)).collect();
    Some(format!(
        "//! The times of the fields that count frames.\n\n\
         use crate::frame_time::{{frame_us, to_frames, to_ms}};\n{}",
        source.print(items)
    ))
}

fn conversions(count: &FrameCount, source: &mut Source) -> TokenStream {
    let (model, name) = (source.model, &count.name);
    let (command, kind) = (&model.commands[count.field.command], model.field(count.field));
    let (path, kind, mode) = (
        source.command(command),
        field::value_type(kind, source),
        source.import("crate::mode", "Mode"),
    );
    let (lines, frame) = match model.most_scanned_lines().map(literal) {
        Some(most) => (quote!(, lines: u8), quote!(frame_us::<M>(lines, #most))),
        None => (quote!(), quote!(frame_us::<M>(1, 1))),
    };
    let (frames, arms) = (frames(count, source), arms(count, source));
    let (checked, error) = (source.checked(&kind), source.root("OutOfRange"));
    let [to_doc, from_doc] =
        wording::frame_conversions(model, count, "in the mode M").map(|it| docs(&[it]));
    let [to_name, from_name] = ["to", "from"].map(|way| ident(&format!("{name}_{way}_ms")));
    quote! {
        impl #path {
            #to_doc
            pub const fn #to_name<M: #mode>(value: #kind #lines) -> u32 {
                let frames = #frames;
                to_ms(frames, #frame)
            }

            #from_doc
            pub const fn #from_name<M: #mode>(ms: u32 #lines) -> #checked {
                match to_frames(ms, #frame) { #arms _ => Err(#error), }
            }
        }
    }
}

/// The frames that `value` stands for.
fn frames(count: &FrameCount, source: &mut Source) -> TokenStream {
    let own = source.model.field(count.field);
    match count.codes {
        FrameCodes::Steps { step, offset, .. } => {
            let code = field::plain(own, quote!(value));
            let cast = (storage_bits(own.width) != 32).then(|| quote!(as u32));
            let times = (step != 1).then(|| literal(format_args!("* {step}")));
            let plus = (offset != 0).then(|| literal(format_args!("+ {offset}")));
            quote!(#code #cast #times #plus)
        }
        FrameCodes::Named(ref values) => {
            let arms = values.iter().map(|&(bits, frames)| {
                let (value, frames) = (field::value(own, bits, source), literal(frames));
                quote!(#value => #frames,)
            });
            quote!(match value { #(#arms)* })
        }
    }
}

/// From a number of frames to the nearest value.
fn arms(count: &FrameCount, source: &mut Source) -> TokenStream {
    let own = source.model.field(count.field);
    let pattern = |range: std::ops::RangeInclusive<u32>| literal(format_args!("{range:?}"));
    let FrameCodes::Steps { step, offset, .. } = count.codes else {
        let arms = count.nearest().into_iter().map(|(bits, range)| {
            let (range, value) = (pattern(range), field::value(own, bits, source));
            quote!(#range => Ok(#value),)
        });
        return arms.collect();
    };
    let code = literal(nearest_code(step, offset, ""));
    let code = match (storage_bits(own.width), step == 1 && offset == 0) {
        (32, _) => code,
        (bits, true) => literal(format_args!("{code} as u{bits}")),
        (bits, false) => literal(format_args!("({code}) as u{bits}")),
    };
    let value = match field::bounded_name(own).map(|name| source.root(&name)) {
        Some(bounded) => quote!(#bounded::try_new(#code)),
        None => quote!(Ok(#code)),
    };
    let range = pattern(count.reach());
    quote!(frames @ #range => #value,)
}
