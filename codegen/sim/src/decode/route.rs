//! Which of a trace's transfers are for the chip, and a count of the others.

use std::collections::{BTreeMap, BTreeSet};

use super::{decoder::Decoder, step::carries_bytes};
use crate::Error;
use crate::model::{I2c, Model};
use crate::trace::{Bus, Captured, Endpoint, Transfer, bus_named};

pub struct Route<'a> {
    model: &'a Model,
    /// The chip's bus and its place there, once the user or the trace has told.
    pub bus: Bus,
    pub place: Option<Endpoint>,
    is_settled: bool,
    is_bus_chosen: bool,
    has_chip: bool,
    /// The addresses that have carried bytes, if neither the spec nor the user names the chip's.
    candidates: Option<BTreeSet<u8>>,
    pub others: BTreeMap<(Bus, Endpoint), Skipped>,
}

/// The transfers that went to one other place.
#[derive(Default)]
pub struct Skipped {
    pub count: u64,
    pub is_answered: bool,
    /// Some of them may be for a chip of this kind.
    pub is_candidate: bool,
}

/// Some chips also answer at that address, as a read from it shows.
fn is_general_call(transfer: &Transfer) -> bool {
    transfer.address == Some(I2c::GENERAL_CALL) && transfer.reply.is_none()
}

impl<'a> Route<'a> {
    pub fn new(decoder: &'a Decoder) -> Self {
        let model = decoder.device.model();
        let lacks_addresses = model.buses.i2c.as_ref().is_some_and(|i2c| i2c.addresses.is_empty());
        Self {
            model,
            bus: decoder.bus.as_deref().and_then(bus_named),
            place: decoder
                .options
                .address
                .map(|it| Endpoint::I2c(model.own_address(it)))
                .or(decoder.chip_select.map(Endpoint::Spi)),
            is_settled: false,
            is_bus_chosen: decoder.bus.is_some(),
            has_chip: true,
            candidates: (lacks_addresses && decoder.options.address.is_none()).then(BTreeSet::new),
            others: BTreeMap::new(),
        }
    }

    /// A route that only counts what it skips.
    pub fn to_no_chip(decoder: &'a Decoder) -> Self {
        Self { has_chip: false, ..Self::new(decoder) }
    }

    pub fn address(&self) -> Option<u8> {
        self.place?.address()
    }

    pub fn is_settled(&self) -> bool {
        self.is_settled
    }

    /// Whether the chip is just taken to be at the only address that the trace has.
    pub fn is_guessed(&self) -> bool {
        self.candidates.is_some()
    }

    /// Fails if that trace has turned out to have several.
    pub fn check_guess(&self) -> Result<(), Error> {
        let Some(addresses) = self.candidates.as_ref().filter(|all| all.len() > 1) else {
            return Ok(());
        };
        let addresses: Vec<_> = addresses.iter().map(|address| format!("{address:02X}")).collect();
        Err(Error::new(format_args!(
            "the trace has traffic for the addresses {}, and the spec does not say which is the {}\n\
             help: choose one with --address",
            addresses.join(", "),
            self.model.name
        )))
    }

    /// Whether a chip of this kind can be where the transfer goes.
    fn could_be_for_chip(&self, transfer: &Transfer) -> bool {
        let place = transfer.address;
        match (place, &self.model.buses.i2c, &self.model.buses.spi) {
            _ if !self.has_chip || is_general_call(transfer) => false,
            (Some(address), Some(i2c), _) => {
                i2c.addresses.is_empty()
                    || i2c.addresses.iter().any(|(_, own)| *own == i2c.own_address(address))
            }
            (None, _, Some(_)) => true,
            (_, None, None) => place.is_none() || !self.model.is_shift_register(),
            _ => false,
        }
    }

    /// Whether the chip may be on this bus.
    pub fn is_on(&self, bus: &Bus) -> bool {
        self.has_chip
            && self
                .bus
                .as_ref()
                .zip(bus.as_ref())
                .is_none_or(|(own, bus)| own.eq_ignore_ascii_case(bus))
    }

    fn is_broadcast(&self, place: Option<u8>) -> bool {
        self.model.buses.i2c.as_ref().zip(place).is_some_and(|(i2c, place)| i2c.is_shared(place))
    }

    /// Where the chip is if a transfer is for it, as a chip can answer at several addresses.
    fn place_for(&self, transfer: &Transfer) -> Endpoint {
        let own = transfer.address.map(|address| self.model.own_address(address));
        own.map_or(Endpoint::of(transfer), Endpoint::I2c)
    }

    pub fn leads_to_chip(&self, captured: &Captured) -> bool {
        let place = self.place_for(&captured.transfer);
        self.is_on(&captured.bus)
            && match self.place {
                own if self.is_broadcast(captured.transfer.address) => {
                    !matches!(own, Some(Endpoint::Spi(_)))
                }
                Some(own) => own == place,
                None => self.could_be_for_chip(&captured.transfer),
            }
    }

    /// Follows the first chip that is met. A scan of the bus, or a try at an empty address, meets none.
    pub fn settle(&mut self, captured: &Captured) {
        let transfer = &captured.transfer;
        if !carries_bytes(transfer) || self.is_broadcast(transfer.address) {
            return;
        }
        let place = self.place_for(transfer);
        let is_candidate =
            self.could_be_for_chip(transfer) && (!self.is_bus_chosen || self.is_on(&captured.bus));
        self.candidates
            .iter_mut()
            .filter(|_| is_candidate)
            .for_each(|all| all.extend(place.address()));
        if self.leads_to_chip(captured) {
            (self.place, self.is_settled) = (Some(place), true);
            self.bus = self.bus.take().or_else(|| captured.bus.clone());
        }
    }

    /// Whether this is a reset by general call, which the chip may obey though its spec does not say so.
    pub fn may_reset_chip(&self, Captured { bus, transfer, .. }: &Captured) -> bool {
        let is_reset = is_general_call(transfer) && transfer.written == [Some(I2c::RESET)];
        is_reset && !transfer.is_refused && self.is_on(bus) && self.address().is_some()
    }

    pub fn skip(&mut self, Captured { bus, transfer, .. }: Captured) {
        let is_candidate = self.could_be_for_chip(&transfer);
        let skipped = self.others.entry((bus, Endpoint::of(&transfer))).or_default();
        skipped.count += 1;
        skipped.is_candidate |= is_candidate;
        skipped.is_answered |= !transfer.is_refused || carries_bytes(&transfer);
    }

    /// The options that follow the chip at another place instead.
    pub fn options_for(&self, bus: &Bus, place: Endpoint) -> Option<String> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.:".contains(c);
        let bus =
            bus.as_deref().filter(|_| !self.is_on(bus) || place.address().is_none()).map(|bus| {
                match bus.chars().all(is_plain) {
                    true => format!("--bus {bus}"),
                    false => format!("--bus '{}'", bus.replace('\'', r"'\''")),
                }
            });
        let place = match place {
            Endpoint::I2c(address) => Some(format!("--address {address:02X}")),
            Endpoint::Spi(0) if !matches!(self.place, Some(Endpoint::Spi(1..))) => None,
            Endpoint::Spi(select) => Some(format!("--cs {select}")),
        };
        let options: Vec<_> = bus.into_iter().chain(place).collect();
        (!options.is_empty()).then(|| options.join(" "))
    }
}
