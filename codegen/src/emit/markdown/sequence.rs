//! The sections of the calls that take several steps.

use super::calls::Calls;
use super::markup::{blocks, citation, heading, numbered, paragraphs};
use crate::model::{Model, Sequence};
use crate::plan::{Call, Kind};

fn sequence_of<'a>(model: &'a Model, call: &Call) -> Option<&'a Sequence> {
    let is_meant = |it: &&Sequence| call.kind == Kind::Sequence && it.name.snake == call.name.snake;
    model.sequences.iter().find(is_meant)
}

/// An exchange is left to the section of its command.
pub fn sections(calls: &Calls) -> String {
    let section = |call| {
        let sequence = sequence_of(calls.model, call);
        if !call.is_public() || sequence.is_some_and(|it| it.exchange.is_some()) {
            return String::new();
        }
        let is_shown_above =
            sequence.is_some_and(Sequence::is_init) && calls.quick_init().is_some();
        let example = match is_shown_above {
            true => "The [quick start](#quick-start) shows its call and its bytes.".to_owned(),
            false => calls.of_call(call),
        };
        blocks([
            heading("sequence", &call.name.snake),
            blocks(paragraphs(call.doc.clone())),
            sequence.and_then(|it| citation(&it.prose)).unwrap_or_default(),
            numbered(paragraphs(call.steps(calls.model))),
            example,
        ])
    };
    blocks(calls.plan.calls.iter().map(section))
}

/// The calls that stand for a command which is more than an opcode and a payload.
pub fn exchanges(calls: &Calls, command: usize) -> String {
    let (model, is_own) =
        (calls.model, |it: &&Sequence| it.exchange.is_some_and(|(id, _)| id == command));
    let call_of = |it: &Sequence| {
        calls
            .plan
            .calls
            .iter()
            .find(|call| call.kind == Kind::Sequence && call.name.snake == it.name.snake)
    };
    let section = |call: &Call| {
        let steps = paragraphs(call.steps(model));
        let lead = format!("`{}` is a call of its own, with these steps:", call.name);
        if steps.len() > 1 { blocks([lead, numbered(steps)]) } else { String::new() }
    };
    let own = model.sequences.iter().filter(is_own).filter_map(call_of);
    blocks(own.flat_map(|call| [section(call), calls.of_call(call)]))
}
