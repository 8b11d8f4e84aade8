//! The actions that build a payload or read a command.

use super::Writer;
use super::call::Body;
use super::commands::{checksum_argument, number_after};
use super::condition::any_of_all;
use super::syntax::{Lines, block, bytes, extract, hex, joined, raise_if, spread, string, tuple};
use crate::model::{Assignment, Comparison, Failure, FixedBits, Origin, Poll};
use crate::plan::{Action, Fetch, Kind, Send, Table, Test};

/// `start` without the bits of `mask`, and with the `others` in their place.
fn merged(start: &str, mask: &[u8], others: impl IntoIterator<Item = String>) -> String {
    if mask.iter().all(|&byte| byte == 0) {
        return start.to_owned();
    }
    joined([format!("{start} & ~{}", hex(mask))].into_iter().chain(others), " | ")
}

fn if_any(bits: &[u8]) -> Option<String> {
    bits.iter().any(|&byte| byte != 0).then(|| hex(bits))
}

impl Writer<'_> {
    /// The payload of a command, which lies at an offset in that of a block.
    pub(super) fn member(&self, reply: &str, block: usize, offset: usize, id: usize) -> String {
        let (whole, size) = (self.size(block), self.size(id));
        match size {
            _ if size == whole => reply.to_owned(),
            0 => "0".to_owned(),
            _ => extract(reply, (8 * (whole - offset - size), 8 * size)),
        }
    }

    pub(super) fn without_side_effects(&self, id: usize, payload: &str) -> String {
        let [mask, value] = spread(&self.model.commands[id].payload.no_op_bits, self.size(id));
        merged(payload, &mask, if_any(&value))
    }
}

impl Body<'_> {
    /// What the chip has now, to be written back. It is read if it can be.
    pub(super) fn read_back(&self, id: usize, index: Option<String>) -> String {
        let Some(read) = self.plan.read(id) else { return self.recalled(self.me, id) };
        let checks_mode = self.plan.read(read.source).is_some_and(|it| it.mode_member.is_some());
        let arguments =
            joined(index.into_iter().chain(checks_mode.then(|| "True".to_owned())), ", ");
        let source = &self.model.commands[read.source];
        let reply = format!("{}._fetch_{}({arguments})", self.me, source.name);
        self.member(&reply, read.source, read.offset - source.dummy, id)
    }

    /// Gives the variable `present` what a change starts from.
    pub(super) fn present(&self, id: usize, index: Option<String>, is_recalled: bool) -> Lines {
        let start = match self.plan.read(id).filter(|_| !is_recalled) {
            Some(read) => self.read_back(read.to_modify, index),
            None => self.recalled(self.me, id),
        };
        vec![format!("present = {}", self.without_side_effects(id, &start))]
    }

    /// The expression for a payload with some of the call's arguments in its fields.
    pub(super) fn assigned(&self, payload: &str, assignments: &[Assignment]) -> String {
        let number = |it: &Assignment| match it.shift {
            0 => (it.field, self.given(it.argument)),
            shift => (it.field, format!("{} >> {shift}", self.given(it.argument))),
        };
        self.put(payload, &Vec::from_iter(assignments.iter().map(number)))
    }

    /// Statements, and then the expression for the payload.
    pub(super) fn payload(&self, send: &Send) -> (Lines, String) {
        let (id, command) = (send.command, &self.model.commands[send.command]);
        let from = |origin| match origin {
            Origin::Initial => hex(&send.constant_payload(self.model)),
            Origin::Present => "present".to_owned(),
            Origin::Argument(index) => self.given(index),
            Origin::Caller => self.configured(id),
            Origin::Mode => format!("_MODE_PAYLOADS[{}._mode]", self.me),
            Origin::Kept => self.kept(id),
        };
        let changes =
            if send.start == Origin::Initial { Vec::new() } else { send.changed_bits(self.model) };
        let [mut mask, value] = spread(&changes, self.size(id));
        let overlay = send.overlay.as_ref().map(|overlay| {
            let taken: Vec<_> =
                overlay.mask.iter().zip(&mask).map(|(own, changed)| own & !changed).collect();
            mask.iter_mut().zip(&taken).for_each(|(all, own)| *all |= own);
            format!("{} & {}", from(overlay.from), hex(&taken))
        });
        let payload = merged(&from(send.start), &mask, overlay.into_iter().chain(if_any(&value)));
        let payload = self.assigned(&payload, &send.assignments);
        match send.start {
            Origin::Present => (
                self.present(id, self.index(send.index), command.is_remembered),
                self.legal(self.me, id, payload),
            ),
            _ if command.has_page() && !send.assignments.is_empty() => {
                (Lines::new(), self.legal(self.me, id, payload))
            }
            _ => (Lines::new(), payload),
        }
    }

    pub(super) fn polled(&self, poll: Option<Poll>, read: String) -> String {
        let Some(Poll { every, tries }) = poll else { return read };
        format!("{}._until_acknowledged({}, {tries}, lambda: {read})", self.me, every.micros())
    }

    /// Reads a payload into a variable, unless that has no name. Data goes to `received`.
    pub(super) fn exchange(&self, fetch: &Fetch, variable: &str) -> Lines {
        let (me, command, route) = (self.me, &self.model.commands[fetch.command], &fetch.route);
        let index = self.index(fetch.index).unwrap_or_default();
        let target = if variable.is_empty() { String::new() } else { format!("{variable} = ") };
        if fetch.is_plain
            && self.plan.read(fetch.command).is_some_and(|it| it.source == fetch.command)
        {
            return vec![format!("{target}{me}._fetch_{}({index})", command.name)];
        }
        let (mut lines, payload) =
            fetch.request.as_ref().map(|it| self.payload(it)).unwrap_or_default();
        let size = fetch.asked(self.model);
        let mut asked = Lines::from_iter((size > 0).then(|| format!("_bytes({payload}, {size})")));
        let zeros = vec![0; if fetch.reply.is_none() { fetch.dummy } else { 0 }];
        asked.extend((asked.is_empty() || !zeros.is_empty()).then(|| bytes(&zeros)));
        let (opening, mut request) =
            self.open_route(me, route, self.opcode(me, route, &index, ""), &asked.join(" + "));
        lines.extend(opening);
        let checksum = checksum_argument(route);
        if fetch.is_asked_apart(self.model) {
            lines.push(format!("{me}._write({request}{checksum})"));
            request = "b\"\", b\"\"".to_owned();
        }
        lines.extend(fetch.wait.filter(|wait| wait.nanos > 0).map(|wait| self.wait(wait.micros())));
        let read = |count: &str| {
            self.polled(fetch.poll, format!("{me}._read({request}, {count}{checksum})"))
        };
        lines.push(match fetch.reply {
            None => format!("received += {}", read(self.chunk().1)),
            Some(_) => {
                let reply = read(&(fetch.dummy + command.payload.size).to_string());
                format!("{target}{}", number_after(fetch.dummy, &reply))
            }
        });
        lines
    }

    pub(super) fn read(&self, fetch: &Fetch) -> Lines {
        let Some((name, id)) = &fetch.reply else { return self.exchange(fetch, "") };
        let (is_input, is_result) = (self.call.is_input(name), self.call.is_result(name));
        let is_tested = !fetch.invalid_if.is_empty();
        let mut lines =
            self.exchange(fetch, if is_input || is_result || is_tested { "reply" } else { "" });
        if is_tested {
            lines.extend(raise_if(
                &self.matches(fetch, &fetch.invalid_if, 0),
                "InvalidReadingError",
                "the chip has no valid reading",
            ));
        }
        let mut payload = self.member("reply", fetch.command, fetch.offset, *id);
        let saved = self.plan.read(*id).and_then(|read| read.saved);
        if let Some(slot) = saved.filter(|_| matches!(self.call.kind, Kind::Access(..))) {
            payload += &format!(" if {0} is None else {0}", self.slot(self.me, slot));
        }
        if is_input || is_result {
            // The usual reply is the result as it stands.
            let read = lines.pop_if(|last| {
                last.starts_with("reply = ")
                    && payload.starts_with("reply")
                    && !payload.contains(" if ")
            });
            let payload = read.map_or(payload.clone(), |it| {
                payload.replacen("reply", &it["reply = ".len()..], 1)
            });
            lines.push(format!("got_{name} = {payload}"));
        }
        let checks_reply = is_input && self.model.can_read_undefined(*id);
        lines.extend(
            checks_reply.then(|| {
                format!("{}._defined(got_{name}, InvalidReadingError)", self.class_of(*id))
            }),
        );
        lines
    }

    /// Each of the `others` is made if those before it have not passed, and only the last can fail.
    pub(super) fn test(&self, test: &Test, others: &[Action]) -> Lines {
        let mut lines = self.exchange(&test.fetch, "reply");
        let size = test.given.first().map(|first| self.size(first.field.command));
        lines.extend(size.map(|_| format!("wanted = {}", self.assigned("0", &test.given))));
        let matches = self.matches(&test.fetch, &test.any_of, size.unwrap_or(0));
        let (mut passes, mut fails) = (matches.clone(), format!("not ({matches})"));
        if test.is_negated {
            std::mem::swap(&mut passes, &mut fails);
        }
        let (name, tested) = (&self.model.commands[test.fetch.command].name, &test.tested);
        let has = if test.is_negated { "has" } else { "does not have" };
        let (error, reason) = match test.failure {
            Failure::Unexpected => {
                ("UnexpectedReplyError", format!("the reply of {name} {has} {tested}"))
            }
            Failure::WrongIdentity => {
                ("WrongIdentityError", format!("{name} shows that this is another chip"))
            }
            Failure::InvalidReading => {
                ("InvalidReadingError", format!("{name} has no valid reading"))
            }
            Failure::Timeout { every, tries } => {
                lines.extend(block(&format!("if {passes}"), vec!["break".to_owned()]));
                lines.extend(raise_if(
                    "not tries_left",
                    "NotReadyError",
                    &format!("timeout: {name} still {has} {tested}"),
                ));
                lines.push(self.wait(every.micros()));
                return block(&format!("for tries_left in range({}, -1, -1)", tries - 1), lines);
            }
        };
        let then = match others {
            [Action::Test(next), rest @ ..] => self.test(next, rest),
            _ => vec![format!("raise {error}({})", string(&reason))],
        };
        [lines, block(&format!("if {fails}"), then)].concat()
    }

    /// The condition that `reply` matches. The payload `wanted` has `size` bytes.
    fn matches(&self, fetch: &Fetch, any_of: &[Vec<Comparison>], size: usize) -> String {
        let byte = |name: &str, size: usize, at: usize, mask: u8| match 8 * (size - 1 - at) {
            0 => format!("{name} & {mask:#04X}"),
            shift => format!("{name} >> {shift} & {mask:#04X}"),
        };
        let reply = |at, mask| byte("reply", self.size(fetch.command), at, mask);
        let compare = |comparison: &Comparison| match *comparison {
            Comparison::Reply(FixedBits { byte, mask, value }) => {
                [reply(byte, mask), hex(&[value])]
            }
            Comparison::Given(it) => [byte("wanted", size, it.byte, it.mask), hex(&[it.value])],
            Comparison::Same { reply: at, given, mask } => {
                [reply(at, mask), byte("wanted", size, given, mask)]
            }
        };
        any_of_all(any_of.iter().map(|all| all.iter().map(|it| compare(it).join(" == ")).collect()))
    }

    pub(super) fn table(&self, table: &Table) -> String {
        let [mut rows, on_spi] =
            table.by_bus.each_ref().map(|rows| tuple(rows.iter().map(|row| bytes(row))));
        if table.differs_on_spi() {
            rows = format!("{on_spi} if {}._bus.address is None else {rows}", self.me);
        }
        format!("{}._write_table({}, {rows})", self.me, self.model.opcode_size)
    }
}
