//! Linking the change of mode only into programs that can start one.
//!
//! Most calls first finish what an earlier one has left undone. They reach that code through a
//! pointer, which only the calls that can leave something undone set.

use crate::emit::c::Writer;
use crate::emit::c::function::{Function, when};
use crate::plan::{Action, Call, Kind, Piece, Routine};

const FINISH: &str = "finish_undone";

impl Writer<'_> {
    /// The statement that lets later calls finish this one.
    pub(in crate::emit::c) fn link_catch_up(&self, call: &Call) -> Option<String> {
        let is_needed = self.plan.has(Piece::SeveralModes) && call.may_leave_undone();
        is_needed.then(|| self.own(&format!("finisher = {FINISH};")))
    }

    /// The routine under another name, and under its own a function that calls the pointer.
    pub(in crate::emit::c) fn split_catch_up(&self, call: &Call, whole: Function) -> Vec<Function> {
        if call.kind != Kind::Routine(Routine::CatchUp) || !self.plan.has(Piece::SeveralModes) {
            return vec![whole];
        }
        let conditions = call.actions.iter().map(|action| match action {
            Action::If { condition, .. } => format!("({})", self.condition(call, condition)),
            _ => "true".to_owned(),
        });
        let finish = self.own("return finisher == NULL ? CHIP_ERROR_MODE : finisher(chip);");
        let mut body = when(&conditions.collect::<Vec<_>>().join(" ||\n    "), vec![finish]);
        body.push(self.succeed());
        let signature = self.signature(&self.own(FINISH), &self.parameters(call));
        let front =
            Function { comment: None, signature: whole.signature.clone(), body, is_public: false };
        vec![Function { signature, ..whole }, front]
    }
}
