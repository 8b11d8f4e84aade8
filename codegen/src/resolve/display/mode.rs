//! Modes, and the fields that a driver keeps track of: the page and the scanned lines.

use crate::diagnostic::Fault;
use crate::model::{Access, FieldId, Mode, Name, Prose};
use crate::resolve::{Resolver, field::is_small_count, prose};
use crate::syntax::{At, Map, spec};

/// A driver keeps the page in a byte, in which 255 stands for an unknown one.
const MOST_PAGES: u8 = 255;

impl Resolver<'_> {
    pub fn pages(&mut self, spec: &spec::Spec) {
        if let Some((pages, place)) = spec.pages.given() {
            if !pages.select.is_given() {
                self.faults.report(
                    place,
                    "`select` is missing",
                    "add it, as in `select: command.field`",
                );
            }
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

    pub fn modes(&mut self, written: &Map<Name, spec::Mode>) {
        let most_pages = self.model.page_select.and_then(|id| self.model.field(id).integer());
        let most_pages = most_pages.map_or(1, |page| (page.max + 1).min(MOST_PAGES.into()) as u8);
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
                payload: Vec::new(),
                pages: most_pages,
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
        }
    }

    fn mode(&mut self, name: Name, written: &spec::Mode, most_pages: u8) {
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
        if self.model.page_select.is_none() {
            self.forbid("without `pages.select`", &[("pages", written.pages.span())]);
        }
        let pages =
            self.model.page_select.and_then(|_| written.pages.within(1..=most_pages, self.faults));
        self.model.modes.push(Mode {
            name,
            prose: prose(written, self.faults),
            payload: command.map_or_else(Vec::new, |command| self.payload_with(command, &when)),
            when: if when.len() == written.when.len() { when } else { Vec::new() },
            pages: pages.unwrap_or(most_pages),
            frame_time: written.frame_time.read(self.faults),
        });
    }
}
