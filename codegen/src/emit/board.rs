//! What the emitters that write a board from templates have in common.

use std::marker::PhantomData;

use super::template::Templates;
use crate::model::board::{Board, Group};
use crate::plan::{BoardPlan, GroupPlan};

/// Each emitter adds its own methods, for its own `Language`.
pub struct Writer<'a, Language> {
    pub board: &'a Board,
    pub plan: &'a BoardPlan,
    pub templates: Templates,
    language: PhantomData<Language>,
}

impl<'a, Language> Writer<'a, Language> {
    pub fn with_templates(board: &'a Board, plan: &'a BoardPlan, templates: Templates) -> Self {
        Self { board, plan, templates, language: PhantomData }
    }

    pub fn groups(&self) -> impl Iterator<Item = (&'a Group, &'a GroupPlan)> + use<'a, Language> {
        self.board.groups.iter().zip(&self.plan.groups)
    }

    /// The first group of each spec.
    pub fn chips(&self) -> impl Iterator<Item = (&'a Group, &'a GroupPlan)> + use<'a, Language> {
        let (board, plan) = (self.board, self.plan);
        board.first_of_each_spec().map(move |id| (&board.groups[id], &plan.groups[id]))
    }
}
