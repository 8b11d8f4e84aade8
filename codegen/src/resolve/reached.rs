//! Every command can be sent or read, or lends its payload to one that can.

use super::Resolver;
use crate::diagnostic::Fault;
use crate::model::Command;

impl Resolver<'_> {
    pub(super) fn warn_of_unreached_commands(&mut self) {
        let commands = &self.model.commands;
        let is_unreached =
            |command: &&Command| command.write.is_none() && command.read_back.is_none();
        for command in commands.iter().filter(is_unreached) {
            let message = format!("nothing can send or read `{}`", command.name);
            let help = "give it a `write` or `read` opcode, or list it in a `reply`";
            self.faults.warn(command.name.span, Fault::new(message, help));
        }
    }
}
