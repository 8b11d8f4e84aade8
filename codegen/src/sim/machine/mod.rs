//! The state of one chip, and what each transfer does to it. Both the simulated buses and the
//! trace decoder drive this.

mod command;
mod display;
mod opcodes;

use std::sync::Arc;

use self::display::Display;
use self::opcodes::{Opcodes, Target};
use crate::Device;
use crate::model::{Field, FieldId, Model, Setting};
use crate::wording::hex;

pub use self::{command::known_bits, display::Burst, display::Circumstances};
pub use crate::trace::Byte;

/// What a transfer turned out to be.
pub enum Meaning {
    Nothing,
    /// A command, with the payload that was written.
    Write(usize, Vec<Byte>),
    /// A command, with its reply after the dummy bytes. That is empty until the reply is read.
    Read(usize, Vec<Byte>),
    Burst(Burst),
}

#[derive(Clone)]
pub struct Machine {
    device: Device,
    opcodes: Arc<Opcodes>,
    /// Each command's payload.
    settings: Vec<Vec<Byte>>,
    /// The last request that was sent without reading its reply.
    request: Vec<Byte>,
    display: Display,
    pub outputs_enabled: bool,
    pub warnings: Vec<String>,
    /// Some of its traffic was not seen, so what is not known is nobody's fault.
    is_joined_late: bool,
    /// What cannot be followed, through no fault of the traffic.
    pub notes: Vec<String>,
}

impl Machine {
    /// A chip whose traffic is watched, so that its test results come from its replies.
    pub fn watched(device: &Device) -> Self {
        let model = device.model();
        let mut machine = Self {
            device: device.clone(),
            opcodes: Arc::new(Opcodes::new(model, display::opcodes(model))),
            settings: model.commands.iter().map(command::after_reset).collect(),
            request: Vec::new(),
            display: Display::new(model),
            outputs_enabled: true,
            warnings: Vec::new(),
            is_joined_late: false,
            notes: Vec::new(),
        };
        machine.note_visibility();
        machine
    }

    /// A chip that is played, so that its test results come from injected faults.
    pub fn played(device: &Device) -> Self {
        let mut machine = Self::watched(device);
        machine.display.play();
        machine
    }

    /// Takes nothing for granted, as the chip has had traffic that was not seen.
    pub fn join_late(&mut self) {
        self.settings.iter_mut().for_each(|payload| payload.fill(None));
        self.display.blur();
        self.request = vec![None; self.model().opcode_size];
        self.is_joined_late = true;
    }

    pub fn is_joined_late(&self) -> bool {
        self.is_joined_late
    }

    /// Tells of something that cannot be followed because the state is not known.
    fn doubt(&mut self, text: String) {
        if self.is_joined_late { &mut self.notes } else { &mut self.warnings }.push(text);
    }

    pub fn model(&self) -> &Model {
        self.device.model()
    }

    pub fn device(&self) -> &Device {
        &self.device
    }

    pub fn setting(&self, command: usize) -> &[Byte] {
        &self.settings[command]
    }

    pub fn bits(&self, id: FieldId) -> Option<u64> {
        command::known_bits(self.model().field(id), &self.settings[id.command])
    }

    fn holds(&self, setting: &Setting) -> Option<bool> {
        self.bits(setting.field).map(|bits| self.model().means(setting, bits))
    }

    /// What speaks against a value that its field has.
    fn objection(&self, field: &Field, bits: u64) -> Option<String> {
        self.missing_page(field, bits)
    }

    /// Lets the display side act on a command that was written.
    fn follow_store(&mut self, model: &Model, id: usize, before: &[Byte], sent: &[Byte]) {
        self.warn_of_features(model, id, before);
        self.start_tests(model, id, sent);
    }

    /// One transfer: `written`, and then a `reply` if the controller read one.
    pub fn transfer(&mut self, written: &[Byte], reply: Option<&[Byte]>) -> Meaning {
        let device = self.device.clone();
        let meaning = match reply {
            None if written.is_empty() => Meaning::Nothing,
            None => self.write(device.model(), written),
            Some(reply) => {
                let request = self.request_for(written).to_vec();
                self.read(device.model(), &request, reply)
            }
        };
        self.warn_of_unwritten_ram();
        meaning
    }

    /// What the chip would reply, with `None` for what is not known.
    pub fn answer(&self, written: &[Byte], length: usize) -> Vec<Byte> {
        let model = self.model();
        let request = self.request_for(written);
        let (dummy, data) = match self.opcodes.find(request, true) {
            Some(Target::Command(id)) => (model.commands[id].dummy, self.reply_of(id)),
            Some(Target::Memory(id)) => {
                (model.memories[id].dummy, self.ram_reply(id, request, length))
            }
            None => (0, Vec::new()),
        };
        let endless = std::iter::repeat_n(Some(0), dummy)
            .chain(data.into_iter().cycle())
            .chain(std::iter::repeat(None));
        endless.take(length).collect()
    }

    /// How many bytes at the start of a transfer ask for a reply, if it is a read and no write.
    pub fn request_length(&self, bytes: &[Byte]) -> Option<usize> {
        let model = self.model();
        match self
            .opcodes
            .find(bytes, true)
            .filter(|_| self.opcodes.find(bytes, false).is_none())?
        {
            Target::Command(_) => Some(model.opcode_size),
            Target::Memory(id) => Some(model.header_len(&model.memories[id])),
        }
    }

    /// Whether a read after these bytes would get a reply.
    pub fn is_request(&self, written: &[Byte]) -> bool {
        let (model, request) = (self.model(), self.request_for(written));
        self.opcodes.find(request, true).is_some_and(|target| match target {
            Target::Command(_) => request.len() == model.opcode_size,
            Target::Memory(id) => request.len() == model.header_len(&model.memories[id]),
        })
    }

    fn request_for<'a>(&'a self, written: &'a [Byte]) -> &'a [Byte] {
        if written.is_empty() { &self.request } else { written }
    }

    fn write(&mut self, model: &Model, written: &[Byte]) -> Meaning {
        if model.is_shift_register() {
            self.settings[0] = written.to_vec();
            model.display().inspect(|&display| self.load(display, written));
            return Meaning::Write(0, written.to_vec());
        }
        self.request.clear();
        let asked = self.opcodes.find(written, true);
        // A write moves a register pointer. Other chips may or may not keep their last request.
        self.request.clear();
        if let Some(Target::Command(id)) = asked
            && model.commands[id].write == model.commands[id].read
        {
            self.request.extend(&written[..model.opcode_size]);
        }
        let header_len = |target| match target {
            Target::Command(_) => model.opcode_size,
            Target::Memory(id) => model.header_len(&model.memories[id]),
        };
        match (self.opcodes.find(written, false), asked) {
            (Some(Target::Command(id)), _)
                if asked.is_none()
                    || written.len() > model.opcode_size
                    || model.commands[id].payload.size == 0 =>
            {
                self.write_command(model, id, written)
            }
            (_, Some(target)) if written.len() == header_len(target) => {
                // The reply can follow in a transfer of its own.
                self.request = written.to_vec();
                if let Target::Command(id) = target {
                    Meaning::Read(id, Vec::new())
                } else {
                    Meaning::Nothing
                }
            }
            (Some(Target::Command(id)), _) => self.write_command(model, id, written),
            (Some(Target::Memory(id)), _) => self.write_ram(model, id, written),
            (None, _) => self.unknown_opcode(written, asked.is_some(), "write"),
        }
    }

    fn read(&mut self, model: &Model, request: &[Byte], reply: &[Byte]) -> Meaning {
        self.request = request.to_vec();
        match self.opcodes.find(request, true) {
            Some(Target::Command(id)) => {
                self.check_length(
                    &model.commands[id].name.snake,
                    "request",
                    request.len(),
                    model.opcode_size,
                );
                self.read_command(model, id, reply)
            }
            Some(Target::Memory(id)) => self.read_ram(model, id, request, reply),
            None if request.is_empty() => {
                self.give_up("a read follows no request, so its register is not known".to_owned())
            }
            None => {
                self.unknown_opcode(request, self.opcodes.find(request, false).is_some(), "read")
            }
        }
    }

    fn unknown_opcode(&mut self, bytes: &[Byte], fits_other_way: bool, direction: &str) -> Meaning {
        let size = self.model().opcode_size;
        let warning = match opcodes::number(bytes, size) {
            _ if bytes.len() < size => {
                format!("the transfer is shorter than an opcode of {size} bytes")
            }
            Some(opcode) if fits_other_way => {
                format!("{} is not a {direction} opcode", hex(opcode, size))
            }
            Some(opcode) => format!("unknown opcode {}", hex(opcode, size)),
            None if direction == "read" => {
                self.doubt("the opcode was not recorded, so the register is not known".to_owned());
                return Meaning::Nothing;
            }
            None => {
                self.settings.iter_mut().for_each(|payload| payload.fill(None));
                self.display.blur();
                "the opcode was not recorded, so nothing is known from here on".to_owned()
            }
        };
        self.give_up(warning)
    }

    fn give_up(&mut self, warning: String) -> Meaning {
        self.warnings.push(warning);
        Meaning::Nothing
    }

    fn check_length(&mut self, name: &str, what: &str, got: usize, wanted: usize) {
        if got != wanted {
            let fault = if got < wanted { "short" } else { "long" };
            let bytes = if wanted == 1 { "byte" } else { "bytes" };
            self.warnings.push(format!("{fault} {what}: {name} has {wanted} {bytes}, not {got}"));
        }
    }
}
