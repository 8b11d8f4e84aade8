//! The state of one chip, and what each transfer does to it. Both the simulated buses and the
//! trace decoder drive this.

mod acknowledge;
mod address_bits;
mod alignment;
mod cascade;
mod channels;
mod checksum;
mod data;
mod direct;
mod dispatch;
mod display;
mod effects;
mod evaluator;
mod forget;
mod known;
mod opcodes;
mod read;
mod register_map;
mod request;
mod rules;
mod settings;
mod shared_readings;
mod space;
mod state;
mod timers;
mod views;
mod waits;
mod words;
mod write;

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use self::{alignment::Alignment, data::Buffers, display::Display, known::Maybe, opcodes::Opcodes};
use self::{cascade::Leader, timers::Timers};
use self::{register_map::RegisterMap, state::State, views::Views, waits::Wait};
use crate::Device;
use crate::model::{Bus, Direction, Field, Instance, Level, Model};
use crate::trace::counted;

pub use self::cascade::ClockWires;
pub use self::display::{Burst, Reason, cells_in};
pub use self::known::{PartialByte, known_bits};
pub use self::{effects::Delayed, state::Cause, state::Record};
pub use crate::trace::Byte;

/// One copy of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub command: usize,
    pub copy: usize,
}

impl Place {
    pub fn first(command: usize) -> Self {
        Self { command, copy: 0 }
    }

    /// `None` if the command has copies, and the formula does not say which one it means.
    pub fn of_input(model: &Model, Instance { command, index }: Instance) -> Option<Self> {
        match model.commands[command].repeat {
            Some(repeat) => Some(Self { command, copy: index? - repeat.first }),
            None => Some(Self::first(command)),
        }
    }

    /// Each copy of each command.
    pub fn all(model: &Model) -> impl Iterator<Item = Self> {
        let commands = model.commands.iter().enumerate();
        commands.flat_map(|(id, command)| {
            (0..command.copies()).map(move |copy| Self { command: id, copy })
        })
    }

    /// The index by which people know it, if the command has copies.
    pub fn index(self, model: &Model) -> Option<usize> {
        model.commands[self.command].repeat.map(|repeat| repeat.first + self.copy)
    }

    /// As in `channel[3]`.
    pub fn name(self, model: &Model) -> String {
        let name = &model.commands[self.command].name;
        self.index(model).map_or_else(|| name.to_string(), |index| format!("{name}[{index}]"))
    }
}

/// What a transfer turned out to be.
pub enum Meaning {
    Nothing,
    /// A command, with the payload that was written.
    Write(Place, Vec<Byte>),
    /// A command, with its reply after the dummy bytes. That is empty until the reply is read.
    Read(Place, Vec<Byte>),
    /// A register that the pointer stepped through. Only the `moved` bytes of its payload are there.
    Register {
        place: Place,
        direction: Direction,
        payload: Vec<Byte>,
        moved: Range<usize>,
        /// Otherwise the bytes went there only if the pointer steps, which is not known.
        is_sure: bool,
    },
    /// A command's data, with where it lies if that is in the storage.
    Data {
        place: Place,
        direction: Direction,
        address: Option<u32>,
        bytes: Vec<Byte>,
    },
    Burst(Burst),
    /// A general call that has reset the chip.
    GeneralCallReset,
    /// One after the other.
    Several(Vec<Meaning>),
}

#[derive(Clone)]
pub struct Machine {
    device: Device,
    /// Those of I2C, and those of SPI.
    opcodes: Arc<[Opcodes; 2]>,
    views: Arc<Views>,
    map: Arc<RegisterMap>,
    state: State,
    /// The time on its clock.
    now: Duration,
    /// A driver has a delay that moves the clock, so a clock at 0 means that the driver has not waited.
    pub has_delay: bool,
    /// What the next transfer has to wait for.
    wait: Option<Wait>,
    timers: Timers,
    leader: Leader,
    pub buffers: Buffers,
    delayed: Vec<Delayed>,
    /// It is on a simulated bus and gives the replies. The chip of a trace only sees them.
    is_on_bus: bool,
    /// The last write was the key to the banks.
    is_unlocked: Maybe,
    /// Each transfer's command has to be found before its checksums.
    has_own_checksums: bool,
    /// `None` if no command keeps the chip busy.
    pub busy: Option<acknowledge::Busy>,
    /// The next reply has wrong checksums, which is no cause for a warning.
    pub damages_reply: bool,
    /// The last request that was sent without reading its reply.
    request: Vec<Byte>,
    /// Where commands are a stream: the one whose payload or data is still to come.
    pending: Vec<Byte>,
    alignment: Alignment,
    started: words::Started,
    /// Where a read of the storage goes on, if it gives no address.
    storage_pointer: Option<u32>,
    /// The number of the last transfer before the last power cut.
    power_cut_at: Option<usize>,
    /// The bus that it was last reached on.
    bus: Bus,
    display: Display,
    outputs_enabled: bool,
    pub warnings: Vec<String>,
    /// Some of its traffic was not seen, so what is not known is nobody's fault.
    has_missed_traffic: bool,
    /// A reply has shown that a setting was not at the value that power-on gives it.
    pub contradicts_power_on: bool,
    /// What cannot be followed, through no fault of the traffic.
    pub notes: Vec<String>,
}

impl Machine {
    /// A chip at power-on that follows a trace. Its readings come from the replies in that trace.
    pub fn for_trace(device: &Device) -> Self {
        let model = device.model();
        let map = Arc::new(RegisterMap::new(model));
        let mut machine = Self {
            device: device.clone(),
            opcodes: Arc::new(
                Bus::ALL.map(|bus| Opcodes::new(model, bus, display::opcodes(model, bus))),
            ),
            views: Arc::new(Views::new(model)),
            state: State::at_power_on(map.clone()),
            map,
            now: Duration::ZERO,
            has_delay: false,
            wait: None,
            timers: Timers::new(model),
            leader: Leader::default(),
            buffers: Buffers::default(),
            delayed: Vec::new(),
            is_on_bus: false,
            is_unlocked: Some(false),
            has_own_checksums: model.commands.iter().any(|it| it.own_checksum.is_some()),
            busy: model.commands.iter().any(|it| it.busy.is_some()).then(Default::default),
            damages_reply: false,
            request: Vec::new(),
            pending: Vec::new(),
            alignment: Alignment::default(),
            started: words::Started::Nothing,
            storage_pointer: None,
            power_cut_at: None,
            bus: if model.buses.i2c.is_some() { Bus::I2c } else { Bus::Spi },
            display: Display::new(model),
            outputs_enabled: true,
            warnings: Vec::new(),
            has_missed_traffic: false,
            contradicts_power_on: false,
            notes: Vec::new(),
        };
        machine.wait_after_power_on();
        machine.rewind_pointer();
        machine.note_visibility();
        machine
    }

    /// A chip at power-on that answers on a simulated bus. A test injects its readings and faults.
    pub fn on_bus(device: &Device) -> Self {
        let mut machine = Self { is_on_bus: true, ..Self::for_trace(device) };
        machine.display.play();
        machine.settle();
        machine
    }

    /// Says which line of a trace, or which transfer on a bus, comes next.
    pub fn set_position(&mut self, position: usize) {
        self.state.position = position;
    }

    /// Drives the output-enable pin, if the chip has one.
    pub fn set_output_enable(&mut self, level: Level) {
        if let Some(active) = self.model().buses.chain().and_then(|chain| chain.output_enable) {
            self.outputs_enabled = level == active;
        }
    }

    /// Tells of something that cannot be followed because the state is not known.
    fn tell_unknown(&mut self, text: String) {
        if self.has_missed_traffic { &mut self.notes } else { &mut self.warnings }.push(text);
    }

    fn give_up(&mut self, warning: String) -> Meaning {
        self.warnings.push(warning);
        Meaning::Nothing
    }

    fn check_length(&mut self, name: &str, what: &str, got: usize, wanted: usize) {
        if got != wanted {
            let fault = if got < wanted { "short" } else { "long" };
            let (wanted, verb) =
                (counted(wanted as u64, "byte"), if got == 1 { "was" } else { "were" });
            let (has, moved) = if what == "reply" { ("gives", "read") } else { ("takes", "sent") };
            self.warnings
                .push(format!("{fault} {what}: {name} {has} {wanted}, and {got} {verb} {moved}"));
        }
    }

    pub fn model(&self) -> &Model {
        self.device.model()
    }

    pub fn device(&self) -> &Device {
        &self.device
    }

    /// Whether the chip's state allows a value that its field has, and what is wrong if it does not.
    fn is_legal_now(&self, field: &Field, bits: u64) -> (Maybe, Option<String>) {
        if field.is_page { self.has_page(bits) } else { (Some(true), None) }
    }

    /// Lets the display side act on a command that was written.
    fn follow_store(&mut self, model: &Model, id: usize, before: &[PartialByte], sent: &[Byte]) {
        self.warn_of_features(model, id, before);
        self.start_tests(model, id, sent);
        self.spoil_ram(model, id, before);
        self.latch_ram(model, id);
        self.follow_pointer(model, id);
    }
}
