//! The `bus` module: addresses and timing.

use proc_macro2::TokenStream;
use quote::quote;

use super::source::print;
use super::tokens::{derive_defmt, doc, hex, ident, literal};
use crate::model::{Frequency, I2c, Model};

pub fn module(model: &Model) -> String {
    let mut items = TokenStream::new();
    let mut constant = |name: &str, summary: &str, value: Option<u32>| {
        let (name, doc) = (ident(name), doc(summary));
        items.extend(value.map(grouped).map(|value| quote!(#doc pub const #name: u32 = #value;)));
    };
    let hertz = |clock: Option<Frequency>| clock.map(|clock| clock.hertz);
    let (i2c, spi) = (model.buses.i2c.as_ref(), model.buses.spi.as_ref());
    let framed_spi = spi.filter(|_| !model.is_shift_register());
    let pulse = model
        .is_shift_register()
        .then(|| model.buses.chain().map_or(0, |chain| chain.latch_pulse.nanos as u32));
    let wait = model.power_on_wait.map(|wait| wait.micros());
    constant("POWER_ON_WAIT_US", "The time from power-on to the first transfer.", wait);
    constant("I2C_MAX_HZ", "The fastest I2C clock.", hertz(i2c.and_then(|i2c| i2c.max_clock)));
    constant("SPI_MAX_HZ", "The fastest SPI clock.", hertz(spi.and_then(|spi| spi.max_clock)));
    let read_clock = hertz(spi.and_then(|spi| spi.max_read_clock));
    constant("SPI_MAX_READ_HZ", "The fastest SPI clock for a transfer that reads.", read_clock);
    let hold = framed_spi.map(|spi| spi.select_hold.nanos as u32);
    constant("SPI_SELECT_HOLD_NS", "How long chip select stays active after the last clock.", hold);
    constant(
        "SPI_BYTE_GAP_NS",
        "The least time between two bytes.",
        framed_spi.map(|spi| spi.byte_gap.nanos as u32),
    );
    constant(
        "SPI_MAX_UNPACED_HZ",
        "The fastest SPI clock at which bytes need no pause between them.",
        hertz(framed_spi.and_then(|spi| spi.max_unpaced_clock())),
    );
    constant("LATCH_PULSE_NS", "The shortest pulse on the latch pin.", pulse);
    if let Some(spi) = spi {
        let mode = ident(&format!("MODE_{}", spi.mode));
        let reversed = if spi.is_lsb_first { ", as the driver reverses them" } else { "" };
        let doc = doc(format_args!("The SPI mode. Bits go most significant first{reversed}."));
        items.extend(quote! {
            #doc
            pub const SPI_MODE: embedded_hal::spi::Mode = embedded_hal::spi::#mode;
        });
    }
    if let Some(i2c) = i2c {
        let broadcast = i2c.broadcast.map(hex).into_iter();
        items.extend(quote!(#(
            #[doc = " The address that all chips answer, for writes only."]
            pub const I2C_BROADCAST_ADDRESS: u8 = #broadcast;
        )*));
        items.extend(address(i2c));
    }
    format!("//! Addresses and timing.\n\n{}", print(items))
}

/// A number with its digits in threes.
pub fn grouped(number: u32) -> TokenStream {
    fn spell(number: u32) -> String {
        if number < 1000 {
            number.to_string()
        } else {
            format!("{}_{:03}", spell(number / 1000), number % 1000)
        }
    }
    literal(spell(number))
}

fn address(i2c: &I2c) -> TokenStream {
    let names: Vec<_> = i2c.addresses.iter().map(|(name, _)| ident(&name.pascal)).collect();
    let docs = i2c.addresses.iter().map(|(_, address)| doc(format_args!("0x{address:02X}.")));
    let values = i2c.addresses.iter().map(|(_, address)| hex(*address));
    let (definition, bits) = match names.is_empty() {
        true => (
            quote!(
                pub struct Address(pub u8);
            ),
            quote!(self.0),
        ),
        false => (
            quote!(pub enum Address { #(#docs #names,)* }),
            quote!(match self { #(Self::#names => #values,)* }),
        ),
    };
    let defmt = derive_defmt();
    quote! {
        #[doc = " The chip's I2C address."]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #defmt
        #definition

        impl Address {
            #[doc = " The address, without the read/write bit."]
            pub const fn bits(self) -> u8 { #bits }
        }
    }
}
