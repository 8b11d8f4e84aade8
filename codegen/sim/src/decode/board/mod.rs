//! Explains a board's trace. Each chip or chain has a playback of its own, as if it were alone.

mod buses;
mod ending;

use std::io::{self, Read};

use self::buses::Buses;
use super::playback::Playback;
use super::report::Report;
use super::route::Route;
use super::spec_info::SpecInfo;
use super::{Decoded, Decoder};
use crate::Error;
use crate::model::board::Board;
use crate::sim::Animation;
use crate::sim::board::port::{Port, ports};
use crate::sim::machine::{ClockWires, Machine};
use crate::trace::{self, Captured, Item, Severity};

pub struct BoardPlayback<'a> {
    decoder: &'a Decoder,
    board: &'a Board,
    ports: &'a [Port<'a>],
    /// One for each port.
    playbacks: Vec<Playback<'a>>,
    buses: Buses,
    /// Counts the transfers that are for none of the chips.
    others: Route<'a>,
    transfers: u64,
    warnings: u64,
    animation: Option<Animation>,
}

pub fn run(
    decoder: &Decoder,
    board: &Board,
    (name, input): (&str, impl Read),
    report: &mut dyn Report,
) -> Result<Decoded, Error> {
    let ports = ports(board);
    let decoders: Vec<_> = ports.iter().map(|port| decoder.for_port(port)).collect();
    let wires = [(); 3].map(|()| ClockWires::new(board));
    let playbacks = ports.iter().zip(&decoders).map(|(port, decoder)| {
        let mut playback = Playback::new(decoder);
        let names = port.chips.iter().map(|&id| board.chips[id].name.snake.clone());
        playback.put_on_board(names.collect(), board.group_of(port.chips[0]).mode);
        playback.join_board(board, &port.chips, &wires);
        playback
    });
    let mut playbacks: Vec<_> = playbacks.collect();
    let mut all = BoardPlayback {
        decoder,
        board,
        ports: &ports,
        buses: Buses::new(decoder.bus.as_deref(), &ports, &mut playbacks),
        playbacks,
        others: Route::to_no_chip(decoder),
        transfers: 0,
        warnings: 0,
        animation: decoder.animation.map(|_| Animation::new(&decoder.device)),
    };
    let spec = SpecInfo(Machine::for_trace(&decoder.device));
    let read = trace::read(name, input, (&decoder.options, &spec), |item| {
        all.play(item, report).map_err(Error::output)
    });
    read.and(report.release().map_err(Error::output))?;
    all.end(report)
}

impl BoardPlayback<'_> {
    fn play(&mut self, item: Item, report: &mut dyn Report) -> io::Result<()> {
        match item {
            Item::Transfer(captured) => self.play_transfer(captured, report),
            Item::Remark(remark) => {
                let concerned = self.playbacks.iter_mut().map(|it| it.take_in(&remark));
                if concerned.filter(|&is_concerned| is_concerned).count() == 0 {
                    return Ok(());
                }
                self.warnings += u64::from(remark.severity == Severity::Warning);
                report.remark(remark.line, remark.severity, &remark.text)
            }
            Item::Pause => report.flush(),
            item => {
                if let Some(mut animation) = self.animation.take() {
                    animation.record(&self.chips(), self.playbacks[0].time_in(&item));
                    self.animation = Some(animation);
                }
                self.playbacks.iter_mut().for_each(|playback| playback.follow(&item));
                Ok(())
            }
        }
    }

    fn play_transfer(&mut self, mut captured: Captured, report: &mut dyn Report) -> io::Result<()> {
        if let Some(note) = self.buses.place(&mut captured, self.ports, &mut self.playbacks) {
            report.remark(captured.line, Severity::Note, &note)?;
        }
        let mut is_for_board = false;
        for playback in &mut self.playbacks {
            let route = &mut playback.route;
            route.settle(&captured);
            let is_for_chip = route.leads_to_chip(&captured);
            if !is_for_chip && !route.may_reset_chip(&captured) {
                continue;
            }
            is_for_board |= is_for_chip;
            // A broadcast reaches several chips, but what is wrong with the file is said once.
            let warnings = std::mem::take(&mut captured.warnings);
            if let Some(step) = playback.play(Captured { warnings, ..captured.clone() }) {
                self.warnings += step.warnings.len() as u64;
                report.step(step, playback)?;
            }
        }
        match is_for_board {
            true => self.transfers += 1,
            false => self.others.skip(captured),
        }
        Ok(())
    }
}
