//! The private methods that send, check and fetch each command's payload.

use super::Writer;
use super::module::Module;
use super::syntax::{Lines, block, bytes, docstring, hex, joined, placed, raise_if};
use crate::model::{Bus, FieldId, Repeat};
use crate::plan::{Guard, LEAST_TRANSFER_LIMIT, Read, Route, Write};

fn check_length(me: &str, length: usize) -> Option<String> {
    (length > LEAST_TRANSFER_LIMIT).then(|| format!("{me}._check_length({length})"))
}

impl Writer<'_> {
    pub(super) fn commands(&mut self, module: &mut Module) {
        for (id, command) in self.model.commands.iter().enumerate() {
            if let Some(write) = self.plan.write(id) {
                module.add_member(self.transmit(id, write));
                module.add_member(self.guard(id, write));
            }
            if let Some(read) = self.plan.read(id).filter(|read| read.source == id) {
                module.add_member(self.fetcher(id, read));
            }
            if command.is_remembered {
                let name = self.names.methods.claim(format!("last_written_{}", command.name));
                let class = self.class_of(id);
                let doc = "Returns what the driver last wrote, or the reset value after a reset.";
                let mut body = docstring(&[doc.to_owned()]);
                body.push(format!("return {class}._of({})", self.recalled("self", id)));
                module.add_member(block(&format!("def {name}(self) -> {class}"), body));
            }
        }
        if let Some(banks) = self.model.banks {
            let id = banks.select.command;
            let initial = hex(&self.model.commands[id].payload.initial);
            let payload = self.put(&initial, &[(banks.select, "bank".to_owned())]);
            let send = vec![self.send_payload("self", id, None, &payload, "")];
            let body = block("if self._bank != bank", send);
            module.add_member(block("def _select_bank(self, bank: int) -> None", body));
        }
    }

    pub(super) fn send_payload(
        &self,
        me: &str,
        id: usize,
        index: Option<String>,
        payload: &str,
        data: &str,
    ) -> String {
        let command = &self.model.commands[id];
        let arguments =
            [index.as_deref(), (self.size(id) > 0).then_some(payload), command.data.map(|_| data)];
        format!(
            "{me}._transmit_{}({})",
            command.name,
            joined(arguments.into_iter().flatten(), ", ")
        )
    }

    /// The bytes of an opcode, with `fields` laid over it.
    pub(super) fn opcode(&self, me: &str, route: &Route, index: &str, fields: &str) -> String {
        if route.repeat.is_none() && route.spi_flips == 0 && fields.is_empty() {
            return bytes(&route.opcode);
        }
        let by_bus = |on_spi: String, usual: String| match on_spi == usual {
            true => usual,
            false => format!("({on_spi} if {me}._bus.address is None else {usual})"),
        };
        let mut number = by_bus(hex(&route.bytes(Bus::Spi, 0)), hex(&route.opcode));
        if let Some(Repeat { first, stride, .. }) = route.repeat {
            let copy = if first == 0 { index.to_owned() } else { format!("({index} - {first})") };
            let stride = by_bus((stride << route.spi_shift).to_string(), stride.to_string());
            number += &format!(" + {copy} * {stride}");
        }
        format!("_bytes({number}{fields}, {})", route.opcode.len())
    }

    /// What must come before a transfer, and the arguments that make its bytes.
    pub(super) fn open_route(
        &self,
        me: &str,
        route: &Route,
        opcode: String,
        rest: &str,
    ) -> (Lines, String) {
        let key = route.key.map(|key| {
            self.send_payload(me, key, None, &hex(&self.model.commands[key].payload.initial), "")
        });
        let mut lines = Lines::from_iter(key);
        lines.extend(route.bank.map(|bank| format!("{me}._select_bank({bank})")));
        let Some(bits) = route.address_bits else { return (lines, format!("{opcode}, {rest}")) };
        lines.push(format!("opcode, asked = _joined({opcode}, {rest}, {})", bits.shift()));
        (lines, "opcode, asked".to_owned())
    }

    /// Sends a payload that has been checked, and follows what that does to the chip.
    fn transmit(&self, id: usize, write: &Write) -> Lines {
        let (command, size, route) = (&self.model.commands[id], self.size(id), &write.route);
        let parameters = [
            Some("self"),
            command.repeat.map(|_| "index: int"),
            (size > 0).then_some("payload: int"),
            command.data.map(|_| "data: bytes"),
        ];
        // The mask keeps stray bits from turning it into another command.
        let fields = command
            .in_opcode
            .then(|| format!(" | payload & {}", hex(&command.payload.field_mask())));
        let mut rest = Lines::from_iter(
            (size > 0 && !command.in_opcode).then(|| format!("_bytes(payload, {size})")),
        );
        rest.extend((write.most_data > 0).then(|| "data".to_owned()));
        rest.extend(rest.is_empty().then(|| bytes(&[])));
        let opcode = self.opcode("self", route, "index", &fields.unwrap_or_default());
        let (opening, arguments) = self.open_route("self", route, opcode, &rest.join(" + "));
        let mut transfer = vec![format!(
            "self._write({}{})",
            arguments.trim_end_matches(", b\"\""),
            checksum_argument(route)
        )];
        if !route.is_acknowledged {
            let failure = block(
                "if self._bus.address is None or not _is_nack(error)",
                vec!["raise".to_owned()],
            );
            transfer = [block("try", transfer), block("except OSError as error", failure)].concat();
        }
        transfer.extend(
            (command.data.is_some() && write.most_data == 0)
                .then(|| "self.continue_data(data)".to_owned()),
        );
        let [before, after] =
            [&write.before, &write.after].map(|it| self.updates("self", it, "payload"));
        let body = [
            Lines::from_iter(check_length("self", write.transferred)),
            opening,
            before,
            transfer,
            after,
        ];
        let parameters = joined(parameters.into_iter().flatten(), ", ");
        block(&format!("def _transmit_{}({parameters}) -> None", command.name), body.concat())
    }

    /// An expression for a payload that fails unless it can be written.
    pub(super) fn legal(&self, me: &str, id: usize, payload: String) -> String {
        let guards = self.plan.write(id).map_or(&[][..], |write| &write.guards);
        match guards.iter().any(|guard| *guard != Guard::IsDefined) {
            true => format!("{me}._legal_{}({payload})", self.model.commands[id].name),
            false => self.defined(id, payload),
        }
    }

    pub(super) fn defined(&self, id: usize, payload: String) -> String {
        match self.model.commands[id].payload.can_be_undefined(&self.model.enums) {
            true => format!("{}._defined({payload})", self.class_of(id)),
            false => payload,
        }
    }

    fn guard(&self, id: usize, write: &Write) -> Lines {
        let mut body = Lines::new();
        for guard in &write.guards {
            body.extend(match guard {
                Guard::IsDefined => {
                    vec![format!("payload = {}", self.defined(id, "payload".to_owned()))]
                }
                Guard::PageExists(page) => {
                    let name = &self.model.field(*page).name;
                    vec![format!(
                        "_whole({}, 0, _PAGES[self._mode] - 1, \"{name}\")",
                        self.code(*page, "payload")
                    )]
                }
                Guard::KeepsMode(fields) => raise_if(
                    &self.is_other_mode(fields, "payload"),
                    "ModeError",
                    "this payload selects another mode, which only set_mode may do",
                ),
            });
        }
        body.push("return payload".to_owned());
        block(
            &format!("def _legal_{}(self, payload: int) -> int", self.model.commands[id].name),
            body,
        )
    }

    fn is_other_mode(&self, fields: &[FieldId], payload: &str) -> String {
        let differs = |&id: &FieldId| {
            let field = self.model.field(id);
            let has_aliases = self.model.modes.iter().any(|mode| {
                let patterns = field.patterns(field.bits(&mode.payload), &self.model.enums);
                patterns.len() > 1 || patterns[0].either != 0
            });
            match has_aliases {
                true => format!(
                    "{0}.number({payload}) != {0}.number(_MODE_PAYLOADS[self._mode])",
                    self.at(id)
                ),
                false => format!(
                    "({payload} ^ _MODE_PAYLOADS[self._mode]) & {}",
                    hex(&placed(field, self.size(id.command), u64::MAX))
                ),
            }
        };
        fields
            .iter()
            .map(differs)
            .reduce(|one, other| format!("{one} or {other}"))
            .unwrap_or("False".to_owned())
    }

    /// The plain read of a command or of a block, with the checks of its reply.
    fn fetcher(&self, id: usize, read: &Read) -> Lines {
        let (command, size) = (&self.model.commands[id], self.size(id));
        let opcode = self.opcode("self", &read.route, "index", "");
        let (opening, arguments) = self.open_route("self", &read.route, opcode, "b\"\"");
        let mut body = [Lines::from_iter(check_length("self", read.transferred)), opening].concat();
        let checksum = checksum_argument(&read.route);
        let reply = format!("self._read({arguments}, {}{checksum})", read.length);
        let is_checked = read.refuses_idle_line || read.mode_member.is_some();
        let start = if is_checked { "reply =" } else { "return" };
        body.push(format!("{start} {}", number_after(command.dummy, &reply)));
        if read.refuses_idle_line {
            body.extend(raise_if(
                &format!("reply in (0, (1 << {}) - 1)", 8 * size),
                "BadReplyError",
                "all bits of the reply are the same, so the chip has not answered",
            ));
        }
        let mut parameters = command.repeat.map_or("self", |_| "self, index: int").to_owned();
        if let Some((member, fields)) = &read.mode_member {
            parameters += ", checks_mode: bool = False";
            let payload = self.member("reply", id, member.offset, member.command);
            let refusal = raise_if(
                &self.is_other_mode(fields, "payload"),
                "BadReplyError",
                "the chip is in another mode, so it may have lost power",
            );
            body.extend(block(
                "if checks_mode and self._mode_is_set",
                [vec![format!("payload = {payload}")], refusal].concat(),
            ));
        }
        body.extend(is_checked.then(|| "return reply".to_owned()));
        block(&format!("def _fetch_{}({parameters}) -> int", command.name), body)
    }
}

/// The payload in the bytes of a reply, which start with some dummy bytes.
pub fn number_after(dummy: usize, reply: &str) -> String {
    if dummy == 0 { format!("_number({reply})") } else { format!("_number({reply}[{dummy}:])") }
}

pub fn checksum_argument(route: &Route) -> String {
    if route.checksum == 0 { String::new() } else { format!(", checksum={}", route.checksum) }
}
