//! What the runtime's display side needs to know about this chip.

use super::Writer;
use super::module::Module;
use super::payload::annotation;
use super::syntax::{Lines, block, boolean, bytes, docstring, hex, joined, tuple};
use crate::emit::infix::nearest_code;
use crate::model::{BitOrder, FrameCodes, FrameCount, Layout, Model, Neutral, Reach};
use crate::plan::{Feature, PointerByte, Pointing, Wiring};
use crate::wording;

pub fn constants(model: &Model, module: &mut Module) {
    let literal = |module: &mut Module, alias: &str, names: &[String]| {
        module.add_type(vec![format!("{alias} = Literal[{}]", names.join(", "))]);
    };
    let modes: Lines = model.modes.iter().map(|mode| format!("\"{}\"", mode.name)).collect();
    let memories: Lines = model.memories.iter().map(|it| format!("\"{}\"", it.name)).collect();
    let main = memories.get(model.display().unwrap_or(0)).filter(|_| !model.is_shift_register());
    if let Some(main) = main {
        literal(module, "Memory", &memories);
        module.constant("_MAIN_MEMORY: \"Memory\"", main);
    }
    if model.mode_command.is_some() {
        literal(module, "Mode", &modes);
        module.constant("MODES: \"tuple[Mode, ...]\"", tuple(modes));
    }
    module.constant("_MODE_PAYLOADS", tuple(model.modes.iter().map(|mode| hex(&mode.payload))));
    module.constant("_PAGES", tuple(model.modes.iter().map(|mode| mode.pages)));
    module.constant(
        "_FRAME_US",
        tuple(model.modes.iter().map(|it| it.frame_time.map_or(0, |it| it.micros()))),
    );
    let address_bits = model.memories.first().and_then(|memory| memory.address_bits);
    if let Some((prefix, bits)) = model.prefix().zip(address_bits) {
        module.constant("_LEAD_BITS", prefix.bits + bits);
    }
    if let Some(pointing) = Pointing::new(model) {
        module.constant("_COLUMNS", pointing.columns);
        module.constant("_POINTER_BANK", pointing.bank.unwrap_or_default());
        for (name, all) in [("line", &pointing.line), ("column", &pointing.column)] {
            let head =
                format!("def _{name}_commands(line: int, column: int, last_column: int) -> bytes");
            module.add(block(
                &head,
                vec![format!("return bytes({})", tuple(all.iter().map(pointer_byte)))],
            ));
        }
    }
}

fn pointer_byte(byte: &PointerByte) -> String {
    let parts = byte.parts.iter().map(|part| {
        let from = if part.from == 0 { String::new() } else { format!(" >> {}", part.from) };
        let bits = format!("{}{from} & {:#04X}", part.coordinate.name(), part.mask);
        if part.to == 0 { bits } else { format!("({bits}) << {}", part.to) }
    });
    let constant = (byte.constant != 0 || byte.parts.is_empty()).then(|| hex(&[byte.constant]));
    joined(constant.into_iter().chain(parts), " | ")
}

/// Keyword arguments, without those that the class has as its defaults.
fn facts<const N: usize>(all: [(&str, String, &str); N]) -> String {
    let own = all.into_iter().filter(|(_, value, default)| value != default);
    joined(own.map(|(name, value, _)| format!("{name}={value}")), ", ")
}

impl Writer<'_> {
    pub(super) fn memories(&self, module: &mut Module) {
        let (model, mut body) = (self.model, vec!["ram = _Ram().having(name=memory)".to_owned()]);
        let mut cells = self.names.classes[model.commands.len()..].iter();
        for (id, memory) in model.memories.iter().enumerate() {
            let (wiring, cell) =
                (Wiring::new(model, id), memory.cell.as_ref().and_then(|_| cells.next()));
            let opcode = |own: Option<u32>, all| own.map_or(String::new(), |_| format!("{all:#X}"));
            let banks = tuple([
                wiring.banks.start,
                wiring.banks.end - wiring.banks.start,
                wiring.bank_len.into(),
            ]);
            let shared = facts([
                ("write", opcode(memory.write, wiring.write), ""),
                ("read", opcode(memory.read, wiring.read), ""),
                ("header", wiring.header_len.to_string(), "0"),
                ("dummy", memory.dummy.to_string(), "0"),
                ("spi_flips", wiring.spi_flips.to_string(), "0"),
                ("paged", boolean(memory.paged).to_owned(), "False"),
                (
                    "banks",
                    if self.plan.has(Feature::RamInBanks) { banks } else { String::new() },
                    "",
                ),
                ("needs_setup", boolean(wiring.needs_setup).to_owned(), "False"),
                ("undoes_setup", boolean(wiring.undoes_setup).to_owned(), "False"),
                ("cell", cell.map_or(String::new(), |it| it.name.clone()), ""),
            ]);
            let mut own =
                Lines::from_iter((!shared.is_empty()).then(|| format!("ram.having({shared})")));
            for layout in &memory.layouts {
                let found = format!("return ram.having({})", self.layout(id, layout));
                own.extend(block(&format!("if mode in {}", tuple(&layout.modes)), vec![found]));
            }
            body.extend(block(&format!("if memory == \"{}\"", memory.name), own));
        }
        body.push("return None".to_owned());
        module.add(block("def _find_ram(memory: str, mode: int) -> \"_Ram | None\"", body));
    }

    fn layout(&self, id: usize, layout: &Layout) -> String {
        let (memory, packing, grid) =
            (&self.model.memories[id], layout.packing, layout.packing.grid);
        let reach = match memory.reach(layout) {
            Reach::OneByte => "byte",
            Reach::OneRun => "run",
            Reach::AcrossGaps => "gaps",
            Reach::Whole => "whole",
        };
        let neutral = match &memory.neutral {
            None => Vec::new(),
            Some(Neutral::Cell(value)) => vec![value.wrapping_mul(packing.spread)],
            Some(Neutral::Bytes(bytes)) => bytes.clone(),
        };
        facts([
            ("modes", tuple(&layout.modes), ""),
            ("width", grid.width.to_string(), ""),
            ("height", grid.height.to_string(), ""),
            ("bits", grid.cell_bits.to_string(), ""),
            ("steps", tuple([grid.step_x, grid.step_y]), ""),
            ("msb_first", boolean(grid.bit_order == BitOrder::MsbFirst).to_owned(), "False"),
            ("reversed", tuple([grid.reversed.0, grid.reversed.1].map(boolean)), "(False, False)"),
            (
                "tile",
                grid.tile.map_or(String::new(), |it| {
                    tuple([it.width, it.height, it.step, it.narrow_step_y])
                }),
                "",
            ),
            ("spread", hex(&[packing.spread]), "0x01"),
            ("length", packing.len.to_string(), ""),
            ("run", packing.run.to_string(), ""),
            ("gap", (packing.stride - packing.run).to_string(), "0"),
            ("line", layout.scanned_line_bytes().to_string(), "0"),
            ("reach", format!("\"{reach}\""), "\"run\""),
            ("corner", tuple([layout.corner.0, layout.corner.1]), "(0, 0)"),
            ("neutral", bytes(&neutral), "b\"\""),
        ])
    }

    pub(super) fn pages_and_times(&mut self, module: &mut Module) {
        let [mut choose, mut send] = [0, 1].map(|_| "self._page = page".to_owned());
        if let Some(id) = self.model.page_select.filter(|_| !self.plan.has(Feature::BankPages)) {
            let command = &self.model.commands[id.command];
            let payload = self.put(&hex(&command.payload.initial), &[(id, "page".to_owned())]);
            choose = format!(
                "self.{}({}._of({payload}))",
                self.names.write(&command.name),
                self.class_of(id.command)
            );
            send = self.send_payload("self", id.command, None, &payload, "");
        }
        module.add_member(block("def _choose_page(self, page: int) -> None", vec![choose]));
        module.add_member(block("def _send_page(self, page: int) -> None", vec![send]));
        self.model.frame_counts.iter().for_each(|count| self.times(count, module));
    }

    fn times(&mut self, count: &FrameCount, module: &mut Module) {
        let (model, field, at) = (self.model, self.model.field(count.field), self.at(count.field));
        let (parameter, lines) = match model.most_scanned_lines() {
            Some(most) => (format!(", lines: int = {most}"), format!("lines, {most}")),
            None => (String::new(), "1, 1".to_owned()),
        };
        let (frames, code) = match &count.codes {
            FrameCodes::Steps { step, offset, .. } => (
                format!("{at}.parse(value, \"value\") * {step} + {offset}"),
                vec![format!("return {}", nearest_code(*step, *offset, "").replace('/', "//"))],
            ),
            FrameCodes::Named(values) => {
                let rows =
                    joined(values.iter().map(|(bits, frames)| format!("{bits}: {frames}")), ", ");
                let ranges = count
                    .nearest()
                    .into_iter()
                    .map(|(bits, range)| tuple([range.end().to_string(), self.value(field, bits)]));
                let ranges = format!(
                    "longest: \"Sequence[tuple[int, {}]]\" = {}",
                    self.value_type(field),
                    tuple(ranges)
                );
                let found = "return next(value for most, value in longest if frames <= most)";
                (
                    format!("{{{rows}}}[{at}.parse(value, \"value\")]"),
                    vec![ranges, found.to_owned()],
                )
            }
        };
        let [to_doc, from_doc] = wording::frame_conversions(model, count, "in the driver's mode")
            .map(|it| docstring(&[it]));
        let name = count.name.within(&model.commands[count.field.command].name);
        let [to, from] =
            ["to", "from"].map(|way| self.names.methods.claim(format!("{name}_{way}_ms")));
        let (kind, reach) = (
            annotation(&self.value_type(field)),
            tuple([count.reach().start(), count.reach().end()]),
        );
        let body = [
            format!("frames = {frames}"),
            format!("return _nearest(frames * self._frame_us({lines}), 1000)"),
        ];
        module.add_member(block(
            &format!("def {to}(self, value: {kind}{parameter}) -> int"),
            [to_doc, body.into()].concat(),
        ));
        let body =
            [from_doc, vec![format!("frames = self._frames_in(ms, {lines}, {reach})")], code];
        module.add_member(block(
            &format!("def {from}(self, ms: float{parameter}) -> {kind}"),
            body.concat(),
        ));
    }
}
