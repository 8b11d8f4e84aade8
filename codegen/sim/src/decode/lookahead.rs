//! Looks ahead in a trace for where the chip is and how long its chain is, so that the first
//! transfers are judged as the later ones are.

use std::collections::BTreeMap;
use std::vec::Drain;

use super::playback::Playback;
use crate::sim::chain::longest_chain;
use crate::trace::Item;
use crate::{limits, model::Model};

/// Enough for a scan of every I2C address, several times over.
const MOST_HELD: usize = 1024;
/// The frames that a chain's length is judged from.
const CHAIN_SAMPLE: usize = 64;

#[derive(Default)]
pub struct Lookahead {
    held: Vec<Item>,
    held_bytes: usize,
    frame_lengths: Vec<usize>,
    is_over: bool,
}

impl Lookahead {
    /// Gives the items that can now be played.
    pub fn look_at(&mut self, item: Item, playback: &mut Playback) -> Drain<'_, Item> {
        let is_pause = matches!(item, Item::Pause);
        if let Item::Transfer(captured) = &item {
            let transfer = &captured.transfer;
            playback.route.settle(captured);
            if !self.is_over {
                self.held_bytes +=
                    transfer.written.len() + transfer.reply.as_ref().map_or(0, Vec::len);
                if playback.route.leads_to_chip(captured) && playback.chips.is_shifted(transfer) {
                    self.frame_lengths.push(transfer.written.len());
                }
            }
        }
        self.held.extend((!is_pause).then_some(item));
        let is_chain_open =
            playback.guesses_chain_length() && self.frame_lengths.len() < CHAIN_SAMPLE;
        let is_full = self.held.len() >= MOST_HELD || self.held_bytes > limits::TRACE_LINE_BYTES;
        // However much other traffic comes first, a chain needs a frame to be measured by.
        if is_full && is_chain_open && self.frame_lengths.is_empty() {
            self.held_bytes = 0;
            return self.held.drain(..);
        }
        // A second address is looked for only in the input that has already come.
        let is_found = playback.route.is_settled() && (is_pause || !playback.route.is_guessed());
        match self.is_over || is_full || (is_found && !is_chain_open) {
            true => self.finish(playback),
            false => self.held.drain(..0),
        }
    }

    pub fn finish(&mut self, playback: &mut Playback) -> Drain<'_, Item> {
        if !std::mem::replace(&mut self.is_over, true)
            && let Some(word_len) =
                playback.chips.word_len().filter(|_| playback.guesses_chain_length())
        {
            let model = playback.decoder.device.model();
            playback.lengthen(likeliest_chain_length(
                model,
                self.frame_lengths.drain(..),
                word_len,
            ));
        }
        self.held.drain(..)
    }
}

/// The one that most frames fit, and of several the longest.
pub fn likeliest_chain_length(
    model: &Model,
    frame_lengths: impl Iterator<Item = usize>,
    word_len: usize,
) -> usize {
    let mut votes: BTreeMap<usize, usize> = BTreeMap::new();
    for length in frame_lengths.filter(|&length| length >= word_len) {
        *votes.entry(length / word_len).or_default() +=
            usize::from(length.is_multiple_of(word_len));
    }
    let likeliest = votes.into_iter().max_by_key(|&(_, count)| count);
    likeliest.map_or(1, |(chips, _)| chips.min(longest_chain(model)))
}
