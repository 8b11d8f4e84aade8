//! RAM that no longer holds its picture after a command.

use crate::resolve::Resolver;
use crate::syntax::spec::Text;

/// Whether an entry of `on_write` is about a memory, and not about a `command.field`.
pub fn is_about_memory(path: &Text, value: &Text) -> bool {
    !path.text().contains('.') && value.text() == "unknown"
}

impl Resolver<'_> {
    pub fn stale_memories(&mut self) {
        for (command, entry) in self.entries.clone().into_iter().enumerate() {
            let effects = entry.written.on_write.iter();
            for (name, _) in effects.filter(|(path, value)| is_about_memory(path, value)) {
                let Some(id) = self.writable_memory(name) else { continue };
                self.model.memories[id].stale_after.push(command);
            }
        }
    }
}
