//! Modes, and the fields that a driver keeps track of: the page and the scanned lines.

use heck::ToSnakeCase;

use crate::diagnostic::{Fault, Span};
use crate::model::{Access, FieldId, Mode, Name, Prose, Setting};
use crate::resolve::{Resolver, field::is_small_count, prose};
use crate::syntax::{At, Map, literal::Literal, spec};

/// A driver keeps the page in a byte, in which 255 stands for an unknown one.
const MOST_PAGES: u8 = 255;

impl Resolver<'_> {
    pub fn pages(&mut self, spec: &spec::Spec) {
        if let Some((pages, place)) = spec.pages.given() {
            self.allow_one(&[("select", pages.select.span()), ("count", pages.count.span())]);
            let has_banks = spec
                .memories
                .iter()
                .any(|(_, memory)| memory.paged.is_given() && memory.bank.is_given());
            if pages.count.is_given() && !pages.select.is_given() && !has_banks {
                let help = "give a memory `paged: true`, and the `bank` of its page 0";
                self.faults.report(pages.count.place(), "no memory has its pages in banks", help);
            }
            self.require_field("select", pages.select.is_given() || pages.count.is_given(), place);
            self.model.page_select = self.page_field(&pages.select);
            self.model.page_shown = self.page_field(&pages.shown);
        }
        self.model.last_scanned_line = self.tracked_field(&spec.last_scanned_line);
    }

    fn page_field(&mut self, key: &spec::Text) -> Option<FieldId> {
        let id = self.tracked_field(key)?;
        if !self.model.field(id).is_page {
            let message = format!("`{}` is not marked as a page number", key.text());
            self.faults.report(key.place(), message, "add `page: true` to the field");
        }
        Some(id)
    }

    fn tracked_field(&mut self, key: &spec::Text) -> Option<FieldId> {
        let id = self.field_named(key, None)?;
        self.is_writable(id.command, key.place()).then_some(())?;
        let field = self.model.field(id);
        if !is_small_count(field) || field.access == Access::ReadOnly || field.self_clearing {
            let help = "use a writable, unsigned number of at most 8 bits that starts at 0; \
                        one bit needs `range: 0..=1`";
            return self.faults.refuse(
                key.place(),
                format!("`{}` is not a count", key.text()),
                help,
            );
        }
        if self.model.commands[id.command].can_reset() {
            let message = format!("`{}` is in a command that resets the chip", key.text());
            return self.faults.refuse(key.place(), message, "leave out `resets`");
        }
        Some(id)
    }

    pub fn modes(&mut self, spec: &spec::Spec) {
        let (written, count) = (&spec.modes, spec.pages.count.within(1..=MOST_PAGES, self.faults));
        let most_pages = self.model.page_select.and_then(|id| self.model.field(id).integer());
        let most_pages =
            most_pages.map(|page| (page.max + 1).min(MOST_PAGES.into()) as u8).or(count);
        if !self.is_too_long("modes", written.iter().map(|(key, _)| key.place())) {
            for (key, mode) in written.iter() {
                if let Some(name) = key.name(self.faults) {
                    self.mode(name, mode, most_pages);
                }
            }
        }
        if self.model.modes.is_empty() {
            self.model.modes.push(Mode {
                name: Name::new("only"),
                prose: Prose {
                    doc: Some("The chip has just this mode.".to_owned()),
                    ..Prose::default()
                },
                when: Vec::new(),
                with: Vec::new(),
                payload: Vec::new(),
                pages: most_pages.unwrap_or(1),
                frame_time: None,
            });
        }
    }

    pub fn while_changing_mode(&mut self, written: &At<spec::Settings>) {
        if self.model.mode_command.is_none() {
            return self.forbid("without `modes`", &[("while_changing_mode", written.span)]);
        }
        let mut command = None;
        self.model.while_changing_mode = self.sent_settings(written, None, &mut command);
        let Some(id) = command else { return };
        let command = &self.model.commands[id];
        if Some(id) == self.model.mode_command || command.has_page() || command.can_reset() {
            let message = format!("`{}` cannot be put back after a change of mode", command.name);
            let help = "use a command that holds no mode, page or reset";
            self.faults.report(written.place(), message, help);
        } else if !self.is_sent_with_mode(id, written.place()) {
            self.model.while_changing_mode.clear();
        }
    }

    /// A change of mode sets each page to one that the new mode has.
    pub fn warn_of_pages_in_mode_change(&mut self) {
        for id in 0..self.model.commands.len() {
            let command = &self.model.commands[id];
            if self.model.modes.len() > 1 && command.write.is_some() && command.has_page() {
                self.is_sent_with_mode(id, command.name.span);
            }
        }
    }

    /// Whether a change of mode can send a command. Warns if it cannot, or not as the spec has it.
    fn is_sent_with_mode(&mut self, id: usize, place: Span) -> bool {
        let (command, help) = (&self.model.commands[id], "keep it to an opcode and a payload");
        let name = &command.name;
        let message = match command.needs_only_payload() {
            false => format!(
                "a change of mode does not send `{name}`, as it has copies, data or kept bits"
            ),
            true if command.has_steps => {
                format!("a change of mode sends `{name}` without its wait and steps")
            }
            true => return true,
        };
        self.faults.warn(place, Fault::new(message, help));
        command.needs_only_payload()
    }

    fn mode(&mut self, name: Name, written: &spec::Mode, most_pages: Option<u8>) {
        let mut command = self.model.mode_command;
        let when = self.sent_settings(&written.when, None, &mut command);
        self.model.mode_command = command;
        if written.when.is_empty() {
            let help = "add `when: { command.field: value }`";
            self.faults.report(name.span, format!("nothing selects the mode `{name}`"), help);
        } else if when.len() == written.when.len() {
            let differs = |other: &Mode| {
                other
                    .when
                    .iter()
                    .any(|a| when.iter().any(|b| a.field == b.field && a.bits != b.bits))
            };
            let twin =
                self.model.modes.iter().find(|other| !other.when.is_empty() && !differs(other));
            if let Some(twin) = twin {
                let message = format!("the modes `{}` and `{name}` can hold at once", twin.name);
                let fault = Fault::new(message, "make them differ in the value of a field");
                self.faults.add(name.span, fault.beside(twin.name.span, "the other mode"));
            }
        }
        if command.is_some() && command == self.model.page_select.map(|id| id.command) {
            let message = "one command selects both the mode and the page";
            self.faults.report(
                name.span,
                message,
                "drivers cannot keep these apart; leave one of them out",
            );
        }
        if most_pages.is_none() {
            self.forbid("without `pages.select`", &[("pages", written.pages.span())]);
        }
        let pages = most_pages.and_then(|most| written.pages.within(1..=most, self.faults));
        let with = self.settings_with_mode(&written.with);
        self.model.modes.push(Mode {
            name,
            prose: prose(written, self.faults),
            payload: command.map_or_else(Vec::new, |command| self.payload_with(command, &when)),
            when: if when.len() == written.when.len() { when } else { Vec::new() },
            with,
            pages: pages.or(most_pages).unwrap_or(1),
            frame_time: written.frame_time.read(self.faults),
        });
    }

    fn settings_with_mode(&mut self, written: &spec::Settings) -> Vec<Setting> {
        let mut settings: Vec<Setting> = Vec::new();
        for (path, value) in written.iter() {
            let Some(field) = self.sent_field(path, None) else { continue };
            // The fields of one command stay together, as they go in one write.
            let last = settings.iter().rposition(|other| other.field.command == field.command);
            if last.is_none() && self.is_writable(field.command, path.place()) {
                self.check_sent_unasked(field.command, path.place());
            }
            let place = last.map_or(settings.len(), |last| last + 1);
            settings.splice(place..place, self.setting(field, value));
        }
        settings
    }

    /// A warning is enough, as the driver refuses to send such a page.
    pub fn warn_of_missing_pages(&mut self, written: &Map<Name, spec::Sequence>) {
        let most = self.model.modes.iter().map(|mode| mode.pages).max().unwrap_or(1);
        for step in written.iter().flat_map(|(_, sequence)| sequence.steps.iter()) {
            let Some(&id) = self.command_ids.get(&step.send.text().to_snake_case()) else {
                continue;
            };
            let fields = &self.model.commands[id].payload.fields;
            let is_page = |name: &str| {
                fields.iter().any(|field| field.is_page && field.name.snake == name.to_snake_case())
            };
            for (_, value) in step.with.iter().filter(|(name, _)| is_page(name.text())) {
                let Some(page) = i128::parse(value.text()).ok().filter(|&page| page >= most.into())
                else {
                    continue;
                };
                let counts =
                    self.model.modes.iter().map(|mode| format!("{} has {}", mode.name, mode.pages));
                let help =
                    format!("pages count from 0, and {}", counts.collect::<Vec<_>>().join(", "));
                let message = format!("no mode has a page {page}, so this call always fails");
                self.faults.warn(value.place(), Fault::new(message, help));
            }
        }
    }
}
