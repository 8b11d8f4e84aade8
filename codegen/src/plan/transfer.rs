//! The transfers that a call makes beyond writing a payload.

use super::call::Action;
use super::route::{self, Route, checksum_count};
use super::send::Send;
use super::state::OnReset;
use crate::model::{
    self, Assignment, Comparison, Direction, Duration, Failure, Model, Name, Operand, Poll, Row,
};

/// A read of a command.
#[derive(Clone, Debug)]
pub struct Fetch {
    pub command: usize,
    pub route: Route,
    pub index: Option<Operand>,
    /// The payload that follows the opcode.
    pub request: Option<Send>,
    /// The request is a transfer of its own, and the reply is read this much later.
    pub wait: Option<Duration>,
    /// The read of that reply is tried until the chip acknowledges it.
    pub poll: Option<Poll>,
    /// Bytes to pass over. Before the call's data, they are sent as zeros after the request.
    pub dummy: usize,
    /// Its name, and the command whose type it has. `None` if the reply is the call's data.
    pub reply: Option<(Name, usize)>,
    /// Where that command's payload lies after the dummy bytes.
    pub offset: usize,
    /// The driver's user could make the same read.
    pub is_plain: bool,
    /// The call fails if all the comparisons of one of these lists hold, as the reply is no reading.
    pub invalid_if: Vec<Vec<Comparison>>,
}

/// A read whose reply must match, at once or after some tries.
#[derive(Clone, Debug)]
pub struct Test {
    pub fetch: Fetch,
    /// It matches if all the comparisons of one of these lists hold.
    pub any_of: Vec<Vec<Comparison>>,
    /// The fields of the given payload, whose other bits are 0.
    pub given: Vec<Assignment>,
    /// It must not match.
    pub is_negated: bool,
    pub failure: Failure,
    /// What a reply that matches has, in words. An identity has none.
    pub tested: String,
    /// Further tests. Each is made if those before it have not passed, and only the last can fail.
    pub alternatives: Vec<Action>,
}

/// A read that resets the chip, with what that does to the driver's state.
#[derive(Clone, Debug)]
pub struct Reset {
    pub fetch: Fetch,
    pub updates: OnReset,
}

/// Writes that no command describes, without checksums.
#[derive(Clone, Debug)]
pub struct Table {
    /// On I2C and on SPI.
    pub by_bus: [Vec<Vec<u8>>; 2],
}

/// Where the call's data is cut into transfers.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    /// The argument that says where in the storage the data starts.
    pub address: usize,
    /// At each multiple of this power of two.
    pub boundary: u32,
    /// And where so many bytes and the data would pass the transfer limit.
    pub lead: usize,
}

impl Fetch {
    pub(super) fn new(model: &Model, read: &model::Read) -> Self {
        let command = &model.commands[read.command];
        Self {
            command: read.command,
            route: Route::new(model, read.command, Direction::Read)
                .expect("a command that is read"),
            index: read.index,
            request: read.request.as_ref().map(Send::of_step),
            wait: read.wait,
            poll: read.poll,
            dummy: command.dummy,
            reply: read.result.map(|result| (read.name.clone(), result)),
            offset: 0,
            is_plain: !command.is_exchange(Direction::Read),
            invalid_if: read.invalid_if.clone(),
        }
    }

    /// The plain read of a command's payload, from a block if need be.
    pub(super) fn of_payload(model: &Model, id: usize, index: Option<Operand>, name: Name) -> Self {
        let from = model.commands[id].read_back.expect("a command that can be read back");
        let (command, request, wait) = (from.command, None, None);
        let read = model::Read {
            command,
            index,
            request,
            wait,
            poll: None,
            result: Some(id),
            is_result: true,
            name,
            invalid_if: Vec::new(),
        };
        Self { offset: from.offset, ..Self::new(model, &read) }
    }

    /// The bytes of the request's payload.
    pub fn asked(&self, model: &Model) -> usize {
        self.request.as_ref().map_or(0, |request| model.commands[request.command].payload.size)
    }

    /// Whether it has a request, and sends that as a transfer of its own.
    pub fn is_asked_apart(&self, model: &Model) -> bool {
        self.wait.is_some() && self.route.opcode.len() + self.asked(model) > 0
    }

    /// The longer of the request and the reply, leaving out the call's data.
    pub(super) fn length(&self, model: &Model) -> usize {
        let command = &model.commands[self.command];
        let with_checksums = |way, size| size + checksum_count(model, Some(command), way, size);
        let request = self.route.opcode.len() + with_checksums(Direction::Write, self.asked(model));
        match self.reply {
            Some(_) => {
                request.max(self.dummy + with_checksums(Direction::Read, command.payload.size))
            }
            None => request + self.dummy,
        }
    }
}

impl Table {
    pub(super) fn new(model: &Model, rows: &[Row]) -> Self {
        let on = |bus| rows.iter().map(|row| model.row_bytes(bus, row)).collect();
        Self { by_bus: route::buses(model).map(on) }
    }

    pub fn longest_row(&self) -> usize {
        self.by_bus[0].iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn differs_on_spi(&self) -> bool {
        self.by_bus[0] != self.by_bus[1]
    }
}
