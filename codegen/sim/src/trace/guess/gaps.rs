//! Where transfers end, in a file that has only the time of each byte.

use crate::trace::capture::{Bus, Capture};
use crate::trace::transfer::{Byte, Transfer};
use crate::trace::word::{ParseError, damaged, refuse};

/// A pause this many times the next shorter one is of another kind. On I2C, an address between
/// two bytes at least doubles their distance.
const LEAP: f64 = 1.8;
/// In a shorter file, another gap could hide a real fault by chance.
const LEAST_WORDS_TO_TRY: usize = 8;
const MOST_TRIES: usize = 24;
/// On SPI, chip select adds little to the time between two words. Less than this is jitter.
const LEAST_SPI_RATIO: f64 = 1.05;

/// A word of the sample with its time in seconds. The transfer has only that word.
pub type TimedWord = (f64, Transfer);

/// A word on MOSI, unless its row cannot be read.
pub fn spi_word(
    time: Result<f64, ParseError>,
    mosi: Result<Vec<Byte>, ParseError>,
) -> Option<TimedWord> {
    Some((time.ok()?, Transfer { written: mosi.ok()?, ..Transfer::default() }))
}

pub struct Gaps {
    /// Bytes that start this many seconds apart are in different transfers.
    least: f64,
    last: Option<f64>,
}

impl Gaps {
    pub fn guess(sample: &[TimedWord], (line, bus): (usize, &Bus), capture: &mut Capture) -> Self {
        if let Some(gap) = capture.options.transfer_gap {
            return Self { least: gap.as_secs_f64(), last: None };
        }
        let least = likeliest_gap(sample, capture);
        let guess = match least.is_finite() {
            true => format!("a new one is taken to start after a gap of {} or more", shown(least)),
            false => "its times do not show it".to_owned(),
        };
        let text = format!(
            "the file does not mark where a transfer ends, and {guess}. To set the gap, add --transfer-gap"
        );
        capture.note(line, bus, text);
        Self { least, last: None }
    }

    /// Whether a gap lies before the byte at this time.
    pub fn is_before(&mut self, time: f64) -> bool {
        self.last.replace(time).is_some_and(|last| (time - last).abs() >= self.least)
    }
}

fn could_be_one_transfer((_, one): &TimedWord, (_, next): &TimedWord) -> bool {
    (one.address, one.reply.is_some()) == (next.address, next.reply.is_some())
}

/// The shortest time that is clearly longer than the usual time between two words.
///
/// But a controller may pause inside its transfers, or hardly pause between them. So if the chip
/// finds faults with that gap, and far fewer with another, the other gap is taken.
fn likeliest_gap(sample: &[TimedWord], capture: &Capture) -> f64 {
    let pairs = sample.windows(2).filter(|pair| could_be_one_transfer(&pair[0], &pair[1]));
    let mut distances: Vec<_> =
        pairs.map(|pair| pair[1].0 - pair[0].0).filter(|&it| it > 0.0).collect();
    distances.sort_by(f64::total_cmp);
    let ratio = |pair: &[f64]| pair[1] / pair[0];
    let between = |pair: &[f64]| (pair[0] * pair[1]).sqrt().min(LEAP * pair[0]);
    let first = distances.windows(2).find(|pair| ratio(pair) >= LEAP).map(between);
    let first = first.or(distances.last().map(|longest| LEAP * longest)).unwrap_or(f64::INFINITY);
    let (faults, transfers) = try_gap(sample, first, capture);
    // One fault among several transfers is more likely a real one.
    if sample.len() < LEAST_WORDS_TO_TRY || faults < transfers.clamp(1, 2) {
        return first;
    }
    let least_ratio = if sample[0].1.address.is_some() { LEAP } else { LEAST_SPI_RATIO };
    let mut steps: Vec<_> =
        distances.windows(2).filter(|pair| ratio(pair) >= least_ratio).collect();
    steps.sort_by(|one, other| ratio(other).total_cmp(&ratio(one)));
    let after_each_word = distances.first().map(|shortest| shortest / LEAP);
    let others = steps.into_iter().take(MOST_TRIES).map(between).chain(after_each_word);
    let tried = others.map(|gap| (gap, try_gap(sample, gap, capture)));
    let better = tried.filter(|&(_, (own, of))| own < faults && 4 * own * transfers <= faults * of);
    better.min_by_key(|&(_, (own, _))| own).map_or(first, |(gap, _)| gap)
}

/// How many of the chip's transfers get a warning if `gap` ends them, and how many there are.
fn try_gap(sample: &[TimedWord], gap: f64, capture: &Capture) -> (usize, usize) {
    let runs =
        sample.chunk_by(|one, next| could_be_one_transfer(one, next) && next.0 - one.0 < gap);
    let transfers = runs.map(|run| {
        let mut transfer = run[0].1.clone();
        for (_, word) in &run[1..] {
            transfer.written.extend(&word.written);
            transfer.reply.iter_mut().for_each(|reply| reply.extend(word.reply.iter().flatten()));
        }
        transfer
    });
    let own: Vec<_> =
        transfers.filter(|it| it.address.is_none_or(|to| capture.may_be_for_chip(to))).collect();
    let count = own.len();
    (capture.count_faulty(own), count)
}

/// As `--transfer-gap` takes it.
fn shown(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "us")];
    let (size, unit) = units.into_iter().find(|(size, _)| seconds >= *size).unwrap_or((1e-9, "ns"));
    format!("{:.1}{unit}", seconds / size)
}

/// A plain number, with a decimal point or comma, or a date and time of ISO 8601.
pub fn seconds(word: &str) -> Result<f64, ParseError<'_>> {
    let text = word.replace(',', ".").replace('\u{2212}', "-");
    match text.parse().ok().or_else(|| seconds_into_month(&text)).filter(|time| time.is_finite()) {
        Some(seconds) => Ok(seconds),
        None if word.is_empty() => refuse(word, "the time is missing", "export the times too"),
        None => damaged(word, format!("`{word}` is not a time")),
    }
}

/// Only distances count, and those of a month stay exact to a nanosecond.
fn seconds_into_month(text: &str) -> Option<f64> {
    let (date, time) = text.split_once(['T', ' '])?;
    let day: f64 = date.splitn(3, '-').nth(2)?.parse().ok()?;
    let mut clock = time.split(['+', '-', 'Z']).next()?.split(':').map(str::parse::<f64>);
    [24.0, 60.0, 60.0].iter().try_fold(day, |sum, scale| Some(sum * scale + clock.next()?.ok()?))
}
