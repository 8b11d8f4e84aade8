//! A shell session or script with the commands of i2c-tools, and what they print. BusyBox has the
//! same commands, with other words for their errors.

mod command;
mod dump;
mod table;
mod words;

use self::command::Command;
use self::dump::Dump;
use self::words::commands;
use super::Kind;
use super::text::{scan, untimed};
use crate::trace::capture::{Capture, PerBus, Severity};
use crate::trace::i2c::I2cBus;
use crate::trace::layout::messages::{self, Failure, check_size};
use crate::trace::layout::reader::Reader;
use crate::trace::lines::Line;
use crate::trace::word::{ParseError, refuse};
use crate::{Error, limits};

pub const KIND: Kind = Kind {
    program: "i2c-tools",
    recognises: |text| {
        let has_traffic = || commands(text, false).any(|words| words.tool != "i2cdetect");
        table::is_of_registers(text)
            || text.contains("I will probe")
            || (text.contains("i2c") && has_traffic())
    },
    sample: 256,
    open,
};

/// A script and a scan of the bus need not be followed by commands of i2c-tools.
pub fn may_begin(text: &str) -> bool {
    text.starts_with("#!/") || text.contains("i2cdetect -") || table::is_head(text)
}

#[derive(Default)]
struct Shell {
    is_script: bool,
    has_table: bool,
    buses: PerBus<I2cBus>,
    dump: Dump,
    /// The start of a command whose line ended in a backslash, and the number of that line.
    begun: Option<(usize, String)>,
    /// The commands of the last line that had any. They are held until their output has passed.
    held: Vec<Command>,
    /// What is wrong with that line, which is no error if the tool refused it too.
    fault: Option<Error>,
    /// The held command as it was before its output, if it runs in a loop.
    looped: Option<Command>,
    is_in_example: bool,
}

fn open(sample: &[&str], line: usize, capture: &mut Capture) -> Box<dyn Reader> {
    let has_command = |text| commands(text, false).any(|words| !words.tool.starts_with("i2cd"));
    let any_starts = |start| sample.iter().any(|text| text.starts_with(start) && has_command(text));
    let has_shebang = sample.iter().any(|text| text.starts_with("#!/"));
    let is_script = any_starts("i2c") || any_starts("sudo") || has_shebang;
    if is_script && any_starts("#") {
        let note = "some commands have no prompt, so those after a `#` are taken to be comments";
        capture.note(line, &None, note);
    }
    let has_table = sample.iter().any(|text| table::is_of_registers(text));
    Box::new(Shell { is_script, has_table, ..Shell::default() })
}

/// What follows a prompt is the output of another program.
fn has_prompt(text: &str) -> bool {
    !text.starts_with("0x")
        && text.split_whitespace().take(4).any(|word| word.ends_with(['$', '#', '%']))
}

impl Shell {
    fn read(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        // The help of i2ctransfer has commands in it.
        if std::mem::replace(&mut self.is_in_example, line.text.starts_with("Example (")) {
            return Ok(());
        }
        let is_script = self.is_script;
        let text = Some(line.text).filter(|text| text.contains("i2c"));
        let mut found = text.into_iter().flat_map(|text| commands(text, is_script)).peekable();
        if found.peek().is_none() {
            return self.read_output(line, capture);
        }
        self.play(capture)?;
        for words in found {
            self.dump.begin(&words);
            if words.tool.starts_with("i2cd") {
                continue;
            }
            let command = Command::parse(line.number, &words).and_then(|command| {
                let all = self.held.iter().chain([&command]).flat_map(|each| &each.messages);
                check_size(all, 0, words.tool)?;
                self.buses
                    .get(&command.bus, I2cBus::new)
                    .map_err(|(_, fault)| (words.tool, fault))?;
                Ok(command)
            });
            match command {
                Ok(command) => self.held.push(command),
                Err(error) => {
                    self.defer(line, error, capture);
                    break;
                }
            }
        }
        if let ([command], true) = (&self.held[..], line.text.contains("do ")) {
            self.looped = Some(command.clone()).filter(|command| !command.unanswered.is_empty());
        }
        Ok(())
    }

    /// A table of registers stands by itself, so no command beside it is an error.
    fn defer(&mut self, line: Line, error: ParseError, capture: &mut Capture) {
        self.held.clear();
        if self.has_table {
            let text = format!("{}, so this command is skipped", error.1.message);
            capture.report_loss(line.number, &None, Severity::Warning, text);
        } else {
            self.fault = Some(line.error(error));
        }
    }

    fn read_output(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        let mut text = untimed(line.text);
        if text.contains('?') {
            // In a pipe the answer to a question is not echoed, so the output shares its line.
            let parted = ["[Y/n]", "[y/N]"].iter().find_map(|mark| text.split_once(mark));
            text = parted.map_or(text, |(_, rest)| rest.trim());
        }
        if !self.held.is_empty() || self.fault.is_some() {
            self.take(line, text, capture)?;
        }
        // A row may end like a prompt, and a comment may stand between rows.
        let has_name =
            || text.split(' ').next().is_some_and(|word| word == "$" || word.contains('@'));
        if (!self.dump.is_open() || has_name()) && has_prompt(text) {
            self.dump.end();
        }
        self.dump.read(line.number, text, capture).map_err(|error| line.error(error))
    }

    /// Takes a line that the held commands may have printed.
    fn take(&mut self, line: Line, text: &str, capture: &mut Capture) -> Result<(), Error> {
        let has_ended =
            |command: &Command| command.unanswered.is_empty() || command.failure.is_some();
        if (text.starts_with("0x") || text.starts_with("Error: R"))
            && self.held.iter().all(has_ended)
            && let Some(again) = self.looped.take()
        {
            self.play(capture)?;
            (self.held, self.looped) = (vec![again.clone()], Some(again));
        }
        match self.take_values(text).and_then(|()| self.take_failure(line.number, text, capture)) {
            Err(error) => self.defer(line, error, capture),
            Ok(()) if has_prompt(text) || table::is_head(text) => {}
            Ok(()) => return Ok(()),
        }
        self.play(capture)
    }

    fn take_values<'a>(&mut self, text: &'a str) -> Result<(), ParseError<'a>> {
        if self.held.is_empty() || self.held.iter().any(|each| each.is_redirected) {
            return Ok(());
        }
        let after = |words| {
            text.split_once(words)?.1.split([' ', ',']).next().filter(|word| word.starts_with("0x"))
        };
        let matched = scan(text, "Value {} written,").map(|[value]| value);
        // Only these lines tell what a write with a mask came to.
        if let (Some(value), [command]) =
            (matched.or(after("wrote ")).or(after("will write ")), &mut self.held[..])
        {
            command.take_written(value)?;
        }
        let before_remark = text.split(['#', '<', '/', '(', '-', '=']).next().unwrap_or(text);
        let values = match scan::<2>(text, "msg {}: addr {}, read,") {
            Some(_) => text.split_once("buf").map(|(_, values)| values),
            None if text.starts_with("0x") => Some(before_remark).filter(|values| {
                values.split_whitespace().all(|word| word.starts_with('0') && !word.contains(','))
            }),
            None => matched.or(after("read back ")),
        };
        let Some(values) = values else { return Ok(()) };
        match self.held.iter_mut().find_map(|each| Some((each.unanswered.pop()?, each))) {
            Some((at, command)) => command.answer(at, values),
            None => refuse(
                values,
                "no command has asked for this output",
                "put each command's output right after it",
            ),
        }
    }

    fn take_failure<'a>(
        &mut self,
        line: usize,
        text: &'a str,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        let lower = text.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| lower.contains(word));
        let starts =
            ["Error:", "Warning -", "Warning: only", "Aborting", "Usage: i2c", "BusyBox v"];
        let is_own = starts.iter().any(|start| text.starts_with(start))
            || has(&["i2cset: ", "i2cget: ", "i2ctransfer: "]);
        if !is_own || has(&["warning!", "pec checking", "mismatch", "will write"]) {
            return Ok(());
        }
        let has_run =
            has(&["failed", "only ", "old value", "i2c_rdwr", "ioctl"]) && !has(&["only valid"]);
        match &mut self.held[..] {
            [_, _, ..] => {
                let help = "put each command on a line of its own, with its output after it";
                return refuse(text, "it is not known which of the commands failed", help);
            }
            [command] if has_run => {
                let sent = lower
                    .split_once("only ")
                    .and_then(|(_, rest)| rest.split_once('/')?.0.parse().ok());
                let after = match command.write {
                    Some(_) if has(&["old value"]) => 0,
                    Some(write) => write + usize::from(has(&["readback"])),
                    None => sent.unwrap_or(0),
                };
                let is_nack = has(&["remote i/o", "no such device or address"]);
                let report = format!("the command reports `{text}`");
                command.failure.get_or_insert(Failure { after, is_nack, report });
            }
            _ => {
                (self.held, self.fault) = Default::default();
                capture.warn(line, &None, format!("the command did not run: `{text}`"));
            }
        }
        Ok(())
    }

    fn play(&mut self, capture: &mut Capture) -> Result<(), Error> {
        self.looped = None;
        for mut command in std::mem::take(&mut self.held) {
            let Ok(bus) = self.buses.get(&command.bus, I2cBus::new) else { continue };
            let unknown = command.messages.iter().find(|message| message.bytes.contains(&None));
            if let Some(message) = unknown.filter(|_| command.failure.is_none()) {
                let note = "the file lacks what a command read, so those bytes are not known";
                capture.note(message.line, &bus.name, note);
            }
            command.add_error_codes();
            messages::play(command.messages, command.failure, bus, capture);
            self.dump.follows_traffic = true;
        }
        self.fault.take().map_or(Ok(()), Err)
    }
}

impl Reader for Shell {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        if self.begun.is_none() && !line.text.ends_with('\\') {
            return self.read(line, capture);
        }
        let (number, start) = self.begun.take().unwrap_or((line.number, String::new()));
        let mut text = start + line.text;
        let is_command = || number != line.number || commands(&text, false).next().is_some();
        if text.ends_with('\\') && text.len() < limits::TRACE_LINE_BYTES && is_command() {
            text.pop();
            self.begun = Some((number, text + " "));
            return Ok(());
        }
        self.read(Line::kept(line.name, number, &text), capture)
    }

    fn finish(&mut self, end: Line, capture: &mut Capture) -> Result<(), Error> {
        if let Some((number, text)) = self.begun.take() {
            self.read(Line::kept(end.name, number, &text), capture)?;
        }
        self.dump.finish(capture);
        self.play(capture)
    }
}
