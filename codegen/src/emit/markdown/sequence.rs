//! The sections of the calls that take several steps.

use super::calls;
use super::markup::{blocks, citation, heading, numbered, paragraphs};
use crate::model::{Model, Sequence};
use crate::plan::{Call, Plan};

fn sequence_of<'a>(model: &'a Model, call: &Call) -> Option<&'a Sequence> {
    let is_meant = |it: &&Sequence| call.is_named_by_spec() && it.name.snake == call.name.snake;
    model.sequences.iter().find(is_meant)
}

/// An exchange is left to the section of its command.
pub fn sections(model: &Model, plan: &Plan) -> String {
    let section = |call: &Call| {
        let sequence = sequence_of(model, call);
        if !call.is_public() || sequence.is_some_and(|it| it.exchange.is_some()) {
            return String::new();
        }
        blocks([
            heading("sequence", &call.name.snake),
            blocks(paragraphs(call.doc.clone())),
            sequence.and_then(|it| citation(&it.prose)).unwrap_or_default(),
            numbered(paragraphs(call.steps(model))),
            calls::of_call(model, call),
        ])
    };
    blocks(plan.calls.iter().map(section))
}

/// The calls that stand for a command which is more than an opcode and a payload.
pub fn exchanges(model: &Model, plan: &Plan, command: usize) -> String {
    let own = model.sequences.iter().filter(|it| it.exchange.is_some_and(|(id, _)| id == command));
    let calls =
        own.filter_map(|it| plan.calls.iter().find(|call| call.name.snake == it.name.snake));
    blocks(
        calls.flat_map(|call| {
            [numbered(paragraphs(call.steps(model))), calls::of_call(model, call)]
        }),
    )
}
