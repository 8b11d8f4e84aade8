//! The sentences that account for every transfer of a trace.

use super::Ending;
use crate::decode::route::Route;
use crate::trace::{Endpoint, counted};

/// More addresses than these that nothing answers are a scan of the bus.
const MOST_UNANSWERED_NAMED: usize = 4;

pub fn totals(Ending { subject, transfers, warnings, .. }: &Ending) -> String {
    let (transfers, warnings) = (counted(*transfers, "transfer"), counted(*warnings, "warning"));
    format!("{transfers} for {subject}, with {warnings}.")
}

pub fn skipped(route: &Route) -> Vec<String> {
    let unanswered: Vec<_> = route.others.values().filter(|skipped| !skipped.is_answered).collect();
    let is_scan = unanswered.len() > MOST_UNANSWERED_NAMED;
    let named = route.others.iter().filter(|(_, skipped)| skipped.is_answered || !is_scan);
    let sentences = named.map(|((bus, place), skipped)| {
        let address = match place {
            Endpoint::I2c(address) => format!(" for 0x{address:02X}"),
            Endpoint::Spi(0) => String::new(),
            Endpoint::Spi(select) => format!(" for cs={select}"),
        };
        let on = match bus {
            Some(name) if !route.is_on(bus) => format!(" on {name}"),
            _ if place.address().is_none() => " on SPI".to_owned(),
            _ => String::new(),
        };
        let advice = match route.options_for(bus, *place).filter(|_| skipped.is_candidate) {
            _ if !skipped.is_answered => ", where nothing answered.".to_owned(),
            Some(options) => format!(". To follow that chip, add {options}."),
            None => ".".to_owned(),
        };
        format!("Skipped {}{address}{on}{advice}", counted(skipped.count, "transfer"))
    });
    let scan = is_scan.then(|| {
        let count =
            counted(unanswered.iter().map(|skipped| skipped.count).sum::<u64>(), "transfer");
        format!("Skipped {count} for {} addresses where nothing answered.", unanswered.len())
    });
    sentences.chain(scan).collect()
}

pub fn unreached(ending: &Ending) -> Option<String> {
    ending
        .why_unreached
        .as_ref()
        .map(|reason| format!("There is nothing to show, because {reason}."))
}
