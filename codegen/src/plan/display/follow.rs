//! How the driver follows the mode, the page and the scanned lines through each write.

use crate::model::{FieldId, Model};
use crate::plan::{Count, Fact, Guard, Plan, Update, Write};

/// The field that ends a burst, if the pointer of some memory wraps after the scanned lines.
fn last_line(model: &Model) -> Option<FieldId> {
    let mut layouts = model.memories.iter().flat_map(|memory| &memory.layouts);
    model.last_scanned_line.filter(|_| layouts.any(|layout| layout.scanned_line_bytes() > 0))
}

pub fn follow_frames(model: &Model, plan: &mut Plan) {
    if !model.memories.is_empty() {
        plan.state.push(Fact::Frames);
        plan.raw_write.push(Update::ForgetFrames);
    }
}

pub fn follow(model: &Model, plan: &mut Plan) {
    let (mut doubted, mut after_reset) = (Vec::new(), Vec::new());
    if let Some(command) = model.mode_command {
        plan.state.push(Fact::Mode);
        plan.raw_write.push(Update::DoubtMode);
        doubted.push(Update::DoubtMode);
        after_reset.extend(model.reset_mode().map(Update::ModeIs));
        let write = write_of(plan, command);
        write.after.push(Update::ModeIsSet);
    }
    if let Some(field) = model.page_select {
        plan.state.push(Fact::Page);
        plan.raw_write.push(Update::DoubtPage);
        doubted.push(Update::DoubtPage);
        after_reset.extend(reset_count(model, field).map(Update::PageIs));
        let write = write_of(plan, field.command);
        write.before.push(Update::DoubtPage);
        write.after.push(Update::PageIs(Count::Field(field)));
    }
    if let Some(field) = last_line(model) {
        // Without a reset value, the safest is 0.
        let at_first = model.reset_bits(field).unwrap_or(0) as u8;
        plan.state.push(Fact::LastLine { at_first });
        doubted.push(Update::LastLineIsAtMost(Count::Constant(at_first)));
        after_reset.push(Update::LastLineIs(Count::Constant(at_first)));
        let write = write_of(plan, field.command);
        write.before.push(Update::LastLineIsAtMost(Count::Field(field)));
        write.after.push(Update::LastLineIs(Count::Field(field)));
    }
    for (id, write) in plan.writes.iter_mut().enumerate() {
        if let Some(write) = write {
            write.on_reset(model, id, [&doubted, &after_reset]);
            guard(model, id, write);
        }
    }
}

fn write_of(plan: &mut Plan, command: usize) -> &mut Write {
    plan.writes[command].as_mut().expect("a command that is followed can be written")
}

fn reset_count(model: &Model, field: FieldId) -> Option<Count> {
    model.reset_bits(field).map(|bits| Count::Constant(bits as u8))
}

fn guard(model: &Model, id: usize, write: &mut Write) {
    let command = &model.commands[id];
    let pages = command.payload.fields.iter().enumerate().filter(|(_, field)| field.is_page);
    write.guards.extend(pages.map(|(field, _)| Guard::PageExists(FieldId { command: id, field })));
    if model.mode_command == Some(id) {
        write.guards.push(Guard::KeepsMode(model.mode_fields()));
    }
    // A reset would change the mode behind the driver's back.
    write.is_public = !(command.resets && model.mode_command.is_some());
}
