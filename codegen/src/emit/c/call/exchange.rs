//! The actions that write or read a command.

use crate::emit::c::commands::copy;
use crate::emit::c::function::{attempt, block, when};
use crate::emit::c::poll::count_down;
use crate::emit::c::syntax::{braces, hex};
use crate::emit::c::transfer::Reading;
use crate::emit::c::{Writer, bits, modify::force};
use crate::model::{Assignment, Command, Comparison, Failure, FixedBits, Origin};
use crate::plan::{Action, Call, Fetch, Kind, Overlay, Reset, Send, Table, Test};

/// How much of the call's data one transfer moves.
fn data_length(call: &Call) -> &'static str {
    if matches!(call.actions[..], [Action::EachChunk(..)]) { "chunk" } else { "length" }
}

fn byte_list(bytes: Vec<u8>) -> String {
    braces(bytes.into_iter().map(|byte| hex(byte, 1)))
}

impl Writer<'_> {
    pub(in crate::emit::c) fn send_key(&self, key: usize) -> Vec<String> {
        scoped(
            self.constant_payload(&Send::initial(key), "key"),
            attempt(self.send_payload(key, "key")),
        )
    }

    fn constant_payload(&self, send: &Send, name: &str) -> Vec<String> {
        let bytes = Some(send.constant_payload(self.model)).filter(|bytes| !bytes.is_empty());
        Vec::from_iter(
            bytes.map(|bytes| format!("static const uint8_t {name}[] = {};", byte_list(bytes))),
        )
    }

    /// The array with a command's payload from an origin, if there is one.
    fn bytes_from(&self, call: &Call, origin: Origin, command: &Command) -> Option<String> {
        match origin {
            Origin::Initial | Origin::Present => None,
            Origin::Argument(index) => Some(self.packed_argument(call, index)),
            Origin::Caller => Some(format!("configured_{}", command.name)),
            Origin::Mode => Some(self.own("mode_payloads[MODE_OF(chip)]")),
            Origin::Kept => Some(format!("kept_{}", command.name)),
        }
    }

    /// Statements, and then the name of the bytes.
    pub(in crate::emit::c) fn payload(&self, call: &Call, send: &Send) -> (Vec<String>, String) {
        let (command, is_given) =
            (&self.model.commands[send.command], !send.assignments.is_empty());
        let size = command.payload.size;
        let start = self.bytes_from(call, send.start, command);
        let mut lines = vec![format!("uint8_t payload[{size}];")];
        match start {
            _ if size == 0 || (send.start == Origin::Initial && !is_given) => {
                return (self.constant_payload(send, "payload"), "payload".to_owned());
            }
            Some(start) if send.changes.is_empty() && !is_given && send.overlay.is_none() => {
                return (Vec::new(), start);
            }
            Some(start) => lines.extend(copy("payload", 0, &start, 0, size)),
            None if send.start == Origin::Present => {
                lines.extend(self.present(send.command, &self.index(call, send.index), "payload"));
            }
            None => {
                lines[0] =
                    format!("uint8_t payload[] = {};", byte_list(send.constant_payload(self.model)))
            }
        }
        if let Some(Overlay { from, mask }) = &send.overlay {
            let other = self.bytes_from(call, *from, command).unwrap_or_default();
            lines.extend(FixedBits::list(mask, mask).iter().map(
                |&FixedBits { byte, mask, .. }| {
                    format!(
                        "payload[{byte}] = MERGE_BITS(payload[{byte}], {other}[{byte}], {});",
                        hex(mask, 1)
                    )
                },
            ));
        }
        if send.start != Origin::Initial {
            lines.extend(send.changed_bits(self.model).iter().map(|bits| force("payload", bits)));
        }
        lines.extend(self.assign(call, &send.assignments));
        if send.start == Origin::Present || (is_given && command.has_page()) {
            lines.extend(self.check_bytes(send.command, "payload"));
        }
        (lines, "payload".to_owned())
    }

    /// Statements that put arguments in fields of `payload`.
    fn assign(&self, call: &Call, assignments: &[Assignment]) -> Vec<String> {
        let store = |given: &Assignment| {
            let (field, number) =
                (self.model.field(given.field), self.argument(call, given.argument));
            bits::store(field, &bits::of_number(field, &number, given.shift))
        };
        assignments.iter().flat_map(store).collect()
    }

    pub(super) fn send(&self, call: &Call, send: &Send) -> Vec<String> {
        let index = self.index(call, send.index);
        if let (Origin::Initial, [], &[byte]) =
            (send.start, &send.assignments[..], &send.constant_payload(self.model)[..])
            && let Some(call) = self.send_byte(send.command, &index, &hex(byte, 1))
        {
            return vec![attempt(call)];
        }
        let (lines, payload) = self.payload(call, send);
        scoped(lines, attempt(self.call_sender(send.command, &index, &payload, data_length(call))))
    }

    /// Declares `fetched` and reads into it, or reads into the call's data.
    fn exchange(&self, call: &Call, fetch: &Fetch) -> Vec<String> {
        let index = &self.index(call, fetch.index);
        if let Some(lines) = self.fetch(fetch.command, index, false).filter(|_| fetch.is_plain) {
            return lines;
        }
        let (mut lines, payload) =
            fetch.request.as_ref().map(|request| self.payload(call, request)).unwrap_or_default();
        let mut asked: Vec<_> =
            (0..fetch.asked(self.model)).map(|byte| format!("{payload}[{byte}]")).collect();
        let reply = if fetch.reply.is_some() {
            let size = fetch.dummy + self.model.commands[fetch.command].payload.size;
            lines.push(format!("uint8_t fetched[{size}];"));
            "fetched, sizeof fetched".to_owned()
        } else {
            asked.extend(vec![hex(0_u8, 1); fetch.dummy]);
            format!("data, {}", data_length(call))
        };
        let (request, statements) = self.reading(Reading {
            route: &fetch.route,
            index,
            asked,
            wait: fetch.wait,
            poll: fetch.poll,
            reply: &reply,
        });
        lines.extend(request.into_iter().chain([String::new()]).chain(statements));
        lines
    }

    pub(super) fn read(&self, call: &Call, fetch: &Fetch) -> Vec<String> {
        let commands = &self.model.commands;
        let Some((name, result)) = &fetch.reply else {
            return block("", self.exchange(call, fetch));
        };
        let (at, mut lines) = (fetch.dummy + fetch.offset, self.exchange(call, fetch));
        let (is_input, is_result) = (call.is_input(name), call.is_result(name));
        let declaration = (is_input && !is_result).then(|| {
            format!("{} {};", self.fields_type(&commands[*result]), self.local(call, name))
        });
        let stem = self.lower(&commands[*result].name);
        let name = format!("{}{}", if is_result { "" } else { "&" }, self.local(call, name));
        if !fetch.invalid_if.is_empty() {
            lines
                .extend(self.refuse(&[matches(fetch, &fetch.invalid_if)], "ERROR_INVALID_READING"));
        }
        let saved = self.plan.read(*result).and_then(|read| read.saved);
        if let Some(slot) = saved.filter(|_| matches!(call.kind, Kind::Access(..))) {
            let size = commands[*result].payload.size;
            let copied = copy("fetched", at, &self.slot_bytes(slot), 0, size);
            lines.extend(when(&self.is_filled(slot), copied));
        }
        let unpack = format!("{stem}_unpack({name}, &fetched[{at}])");
        if !is_input && !is_result {
            return block("", lines);
        } else if self.model.can_read_undefined(*result) {
            lines.extend(self.fixed_bits(*result, at).iter().map(|bits| force("fetched", bits)));
            lines.extend(match call.kind {
                Kind::Access(..) => vec![self.verdict(&unpack)],
                _ if is_input => self.refuse(&[format!("!{unpack}")], "ERROR_INVALID_READING"),
                _ => vec![format!("are_defined = {unpack} && are_defined;")],
            });
        } else {
            lines.push(format!("(void){unpack};"));
        }
        match call.kind {
            Kind::Access(..) => lines,
            _ => declaration.into_iter().chain(block("", lines)).collect(),
        }
    }

    /// Bits that must be written one way can read as anything, which `unpack` would refuse.
    fn fixed_bits(&self, id: usize, at: usize) -> Vec<FixedBits> {
        let command = &self.model.commands[id];
        let own = command.payload.fixed.iter().map(|&it| FixedBits { byte: at + it.byte, ..it });
        let members = command.members.iter();
        own.chain(members.flat_map(|it| self.fixed_bits(it.command, at + it.offset))).collect()
    }

    pub(super) fn reset(&self, call: &Call, Reset { fetch, updates }: &Reset) -> Vec<String> {
        let read = block("", self.exchange(call, fetch));
        [self.updates(&updates.before), read, self.updates(&updates.after)].concat()
    }

    pub(super) fn test(&self, call: &Call, test: &Test) -> Vec<String> {
        let others = test.alternatives.iter().filter_map(|action| match action {
            Action::Test(test) => Some(test),
            _ => None,
        });
        let mut tests: Vec<_> = [test].into_iter().chain(others).collect();
        let last = self.one_test(call, tests.pop().unwrap_or(test), true);
        if tests.is_empty() {
            return last;
        }
        let earlier = tests.iter().flat_map(|test| self.one_test(call, test, false));
        let mut lines = block("do ", earlier.chain(last).collect());
        lines.splice(lines.len() - 1.., ["} while (false);".to_owned()]);
        lines
    }

    /// Unless it `is_last`, it leaves a loop if it passes, and does not fail.
    fn one_test(&self, call: &Call, test: &Test, is_last: bool) -> Vec<String> {
        let (mut lines, matches) =
            (self.exchange(call, &test.fetch), matches(&test.fetch, &test.any_of));
        if let Some(first) = test.given.first() {
            let size = self.model.commands[first.field.command].payload.size;
            lines.push(format!("uint8_t payload[{size}] = {{0}};"));
            lines.extend(self.assign(call, &test.given));
        }
        let (mut passes, mut fails) = (matches.clone(), format!("!({matches})"));
        if test.is_negated {
            std::mem::swap(&mut passes, &mut fails);
        }
        let error = match test.failure {
            Failure::Unexpected => "ERROR_UNEXPECTED",
            Failure::WrongIdentity => "ERROR_WRONG_IDENTITY",
            Failure::InvalidReading => "ERROR_INVALID_READING",
            Failure::Timeout { every, tries } => {
                lines.extend(when(&passes, vec!["break;".to_owned()]));
                lines.extend(self.refuse(&["tries_left == 0u"], "ERROR_TIMEOUT"));
                lines.push(self.pause("chip", every));
                return count_down("tries_left", tries, lines);
            }
        };
        lines.extend(match is_last {
            true => self.refuse(&[fails], error),
            false => when(&passes, vec!["break;".to_owned()]),
        });
        block("", lines)
    }

    pub(super) fn table(&self, table: &Table) -> Vec<String> {
        let names = if table.differs_on_spi() { &["rows", "rows_on_spi"][..] } else { &["rows"] };
        let declare = |(name, rows): (&&str, &Vec<Vec<u8>>)| {
            let row = |row: &Vec<u8>| {
                let bytes: Vec<_> = row.iter().map(|&byte| hex(byte, 1)).collect();
                format!("{}u, {},", row.len(), bytes.join(", "))
            };
            block(&format!("static const uint8_t {name}[] = "), rows.iter().map(row).collect())
                .join("\n")
                + ";"
        };
        let rows =
            if table.differs_on_spi() { "ON_SPI(chip) ? rows_on_spi : rows" } else { "rows" };
        let send = attempt(format!("{}(chip, {rows}, sizeof rows)", self.own("send_table")));
        scoped(names.iter().zip(&table.by_bus).map(declare).collect(), send)
    }
}

/// A statement, in a block if others lead up to it.
fn scoped(mut lines: Vec<String>, last: String) -> Vec<String> {
    lines.push(last);
    if lines.len() == 1 { lines } else { block("", lines) }
}

/// The condition that `fetched` matches.
fn matches(fetch: &Fetch, any_of: &[Vec<Comparison>]) -> String {
    let masked = |byte: String, mask| match mask {
        u8::MAX => byte,
        _ => format!("({byte} & {})", hex(mask, 1)),
    };
    let reply = |byte, mask| masked(format!("fetched[{}]", fetch.dummy + byte), mask);
    let given = |byte, mask| masked(format!("payload[{byte}]"), mask);
    let compare = |comparison: &Comparison| match *comparison {
        Comparison::Reply(FixedBits { byte, mask, value }) => [reply(byte, mask), hex(value, 1)],
        Comparison::Given(FixedBits { byte, mask, value }) => [given(byte, mask), hex(value, 1)],
        Comparison::Same { reply: at, given: byte, mask } => [reply(at, mask), given(byte, mask)],
    };
    let all = |list: &Vec<Comparison>| {
        let tests: Vec<_> = list.iter().map(|each| compare(each).join(" == ")).collect();
        let tests = tests.join(" && ");
        match list.len() {
            0 => "true".to_owned(),
            2.. if any_of.len() > 1 => format!("({tests})"),
            _ => tests,
        }
    };
    any_of.iter().map(all).collect::<Vec<_>>().join(" ||\n    ")
}
