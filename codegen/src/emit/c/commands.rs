//! The driver's function for writing each command, and for reading it.

use super::Writer;
use super::syntax::{braces, hex, unsigned};
use crate::model::{Command, FieldId, LEAST_TRANSFER_LIMIT};

/// A C function.
pub struct Function {
    pub signature: String,
    pub body: Vec<String>,
    pub is_public: bool,
}

impl Function {
    pub fn definition(&self) -> String {
        let body: String = self
            .body
            .iter()
            .map(|line| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") })
            .collect();
        format!("{}{}\n{{\n{body}}}", if self.is_public { "" } else { "static " }, self.signature)
    }
}

impl Writer<'_> {
    pub(super) fn signature(&self, name: &str, parameters: &[String]) -> String {
        let start = format!("{}_result_t {}_{name}(", self.model.name, self.model.name);
        let one_line = format!("{start}{})", parameters.join(", "));
        if one_line.len() < 100 {
            one_line
        } else {
            format!("{start}\n    {})", parameters.join(", "))
        }
    }

    pub(super) fn chip_parameter(&self) -> String {
        format!("{}_t *chip", self.model.name)
    }

    pub(super) fn writer_name(&self, command: &Command) -> String {
        format!("{}_write_{}", self.model.name, command.name)
    }

    pub(super) fn fields_type(&self, command: &Command) -> String {
        format!("{}_fields_t", self.lower(&command.name))
    }

    pub(super) fn check_length(&self, length: usize) -> Vec<String> {
        let refusal = self.refuse(
            &format!("{} > TRANSFER_LIMIT(chip)", unsigned(length as u64)),
            "ERROR_TOO_LONG",
        );
        if length > LEAST_TRANSFER_LIMIT { refusal.to_vec() } else { Vec::new() }
    }

    /// The condition under which `fields`, a pointer, cannot be packed into `bytes` and sent.
    pub(super) fn is_illegal(&self, command: &Command, fields: &str, bytes: &str) -> String {
        let member = |name: String| {
            fields
                .strip_prefix('&')
                .map_or(format!("{fields}->{name}"), |value| format!("{value}.{name}"))
        };
        let pages = command.payload.fields.iter().filter(|field| field.is_page);
        let pages = pages.map(|page| {
            format!(" ||\n        {} >= page_counts[MODE_OF(chip)]", member(page.name.c()))
        });
        format!(
            "!{}_pack({fields}, {bytes}){}",
            self.lower(&command.name),
            pages.collect::<String>()
        )
    }

    pub(super) fn writer(&self, id: usize) -> Option<Function> {
        let (model, command) = (self.model, &self.model.commands[id]);
        let opcode = model.opcode_bytes(command.write?);
        let is_public = model.is_open_to_callers(command);
        let is_sent = || {
            model
                .sequences
                .iter()
                .flat_map(|sequence| sequence.sends())
                .any(|send| send.command == id)
        };
        if !is_public && !is_sent() && model.mode_command != Some(id) {
            return None;
        }
        let length = model.transfer(command, &command.payload.initial).len();
        let mut parameters = vec![self.chip_parameter()];
        let mut body = vec![format!("uint8_t transfer[{length}];"), String::new()];
        if command.payload.size > 0 {
            parameters.push(format!("const {} *fields", self.fields_type(command)));
            let bytes = format!("&transfer[{}]", length - command.payload.size);
            body.extend(self.refuse(&self.is_illegal(command, "fields", &bytes), "ERROR_RANGE"));
        }
        if model.mode_command == Some(id) {
            let names = model.mode_fields().into_iter().map(|id| model.field(id).name.c());
            let differs: Vec<_> = names
                .map(|name| format!("fields->{name} != mode_fields[MODE_OF(chip)].{name}"))
                .collect();
            body.extend(self.refuse(&differs.join(" ||\n        "), "ERROR_MODE"));
        }
        body.extend(self.check_length(length));
        let assign = if command.in_opcode { "|=" } else { "=" };
        body.extend(
            opcode
                .iter()
                .enumerate()
                .map(|(index, &byte)| format!("transfer[{index}] {assign} {};", hex(byte, 1))),
        );
        body.extend(self.tracked_transmit(id));
        Some(Function {
            signature: self.signature(&format!("write_{}", command.name), &parameters),
            body,
            is_public,
        })
    }

    /// Sends `transfer`. Before, the driver keeps only what holds whether or not it gets through.
    fn tracked_transmit(&self, id: usize) -> Vec<String> {
        let (model, command) = (self.model, &self.model.commands[id]);
        let own = |field: Option<FieldId>| {
            field.filter(|field| field.command == id).map(|field| model.field(field).name.c())
        };
        let lower_last_line = |to: &str| {
            [
                format!("if ({to} < chip->last_line) {{"),
                format!("    chip->last_line = {to};"),
                "}".to_owned(),
            ]
        };
        let (mut before, mut after) = (Vec::new(), Vec::new());
        after.extend(
            (model.mode_command == Some(id)).then(|| "chip->mode_is_set = true;".to_owned()),
        );
        if let Some(page) = own(model.page_select) {
            before.push("chip->page = UNKNOWN_PAGE;".to_owned());
            after.push(format!("chip->page = fields->{page};"));
        }
        if let Some(last_line) = own(model.last_scanned_line) {
            before.extend(lower_last_line(&format!("fields->{last_line}")));
            after.push(format!("chip->last_line = fields->{last_line};"));
        }
        if command.can_reset() {
            let mut doubt = vec![
                "chip->mode_is_set = false;".to_owned(),
                "chip->page = UNKNOWN_PAGE;".to_owned(),
            ];
            let is_set =
                if model.reset_mode().is_some() { "MODE_OF(chip) == RESET_MODE" } else { "false" };
            let mut known = vec![
                format!("chip->mode_is_set = {is_set};"),
                format!("chip->page = {};", unsigned(model.reset_page())),
            ];
            if model.last_scanned_line.is_some() {
                doubt.extend(lower_last_line("RESET_LAST_LINE"));
                known.push("chip->last_line = RESET_LAST_LINE;".to_owned());
            }
            before.extend(when_resetting(command, doubt));
            after.extend(when_resetting(command, known));
        }
        let transmit = "transmit(chip, transfer, sizeof transfer)";
        if after.is_empty() {
            return vec![format!("return {transmit};")];
        }
        [
            before,
            vec![format!("TRY({transmit});")],
            after,
            vec![format!("return {};", self.constant("OK"))],
        ]
        .concat()
    }

    pub(super) fn reader(&self, command: &Command) -> Option<Function> {
        let from = command.read_back?;
        let source = &self.model.commands[from.command];
        let request =
            braces(self.model.opcode_bytes(source.read?).into_iter().map(|byte| hex(byte, 1)));
        let length = source.dummy + source.payload.size;
        let mut body = vec![
            format!("static const uint8_t request[] = {request};"),
            format!("uint8_t reply[{length}];"),
            String::new(),
        ];
        body.extend(self.check_length(length));
        body.extend([
            format!(
                "TRY({}_raw_read(chip, request, sizeof request, reply, sizeof reply));",
                self.model.name
            ),
            format!(
                "(void){}_unpack(fields, &reply[{}]);",
                self.lower(&command.name),
                source.dummy + from.offset
            ),
            format!("return {};", self.constant("OK")),
        ]);
        let parameters = [
            format!("const {}", self.chip_parameter()),
            format!("{} *fields", self.fields_type(command)),
        ];
        Some(Function {
            signature: self.signature(&format!("read_{}", command.name), &parameters),
            body,
            is_public: true,
        })
    }

    pub(super) fn select_page(&self) -> Option<Vec<String>> {
        let id = self.model.page_select?;
        let command = &self.model.commands[id.command];
        Some(vec![
            format!(
                "{} fields = {};",
                self.fields_type(command),
                self.initializer(&command.payload, &command.payload.initial)
            ),
            format!("fields.{} = page;", self.model.field(id).name.c()),
            format!("return {}(chip, &fields);", self.writer_name(command)),
        ])
    }
}

/// `statements`, under the condition that this write resets the chip.
fn when_resetting(command: &Command, statements: Vec<String>) -> Vec<String> {
    if command.resets {
        return statements;
    }
    let bits = command.payload.fields.iter().filter(|field| field.resets);
    let condition =
        bits.map(|field| format!("fields->{}", field.name.c())).collect::<Vec<_>>().join(" || ");
    let indented = statements.iter().map(|statement| format!("    {statement}"));
    [format!("if ({condition}) {{")].into_iter().chain(indented).chain(["}".to_owned()]).collect()
}
