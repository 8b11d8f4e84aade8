//! What the driver does by itself so that RAM is what its user takes it for.

use crate::model::{Model, Origin};
use crate::plan::{Action, Call, Condition, Flag, Page, Routine};

pub fn routines(model: &Model) -> Vec<Call> {
    let mut routines = Vec::new();
    if let Some(command) = model.mode_command {
        let select = Action::send(command, Origin::Mode, &[]);
        routines.push(Call::routine(
            Routine::RestoreMode,
            "Selects the mode, unless the chip is known to be in it.",
            vec![Action::when(Condition::IsClear(Flag::ModeIsSet), vec![select])],
        ));
    }
    if model.page_select.is_some() && model.memories.iter().any(|memory| memory.paged) {
        routines.push(Call::routine(
            Routine::RestorePage,
            "Selects the page, unless the chip is known to have it selected.",
            vec![Action::when(
                Condition::IsClear(Flag::PageIsSelected),
                vec![Action::SelectPage(Page::Chosen)],
            )],
        ));
    }
    if !model.memories.is_empty() {
        routines.push(Call::routine(
            Routine::ReachRam,
            "Makes sure that RAM is laid out as the driver takes it to be.",
            [Routine::CatchUp, Routine::RestoreMode, Routine::RestorePage].map(Action::Run).into(),
        ));
    }
    routines
}
