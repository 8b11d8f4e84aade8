//! The members of a board's struct, and the functions that draw on its frames.

use super::{Writer, of_chip};
use crate::emit::c::function::{attempt, block, when};
use crate::model::board::Group;
use crate::plan::GroupPlan;

pub fn driver_member((group, plan): (&Group, &GroupPlan)) -> String {
    let count = if plan.frames > 1 { format!("[{}]", plan.frames) } else { String::new() };
    // A driver's own type can name a space of an 8051, which a member must not.
    let kind = if group.model.is_shift_register() { "chip_t" } else { "struct chip_driver" };
    format!("{} {}{count};", of_chip(&group.model, kind), group.name.c())
}

/// One of the frames that each chip of a group has.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    group: &'a Group,
    /// What its members are named for.
    stem: &'static str,
    memory: usize,
    is_buffered: bool,
}

impl<'a> Frame<'a> {
    pub fn picture(group: &'a Group) -> Self {
        let memory = group.model.display().unwrap_or_default();
        Self { group, stem: "picture", memory, is_buffered: group.is_buffered }
    }

    pub fn fades(group: &'a Group) -> Option<Self> {
        Some(Self { group, stem: "fades", memory: group.fade?.memory, is_buffered: false })
    }

    pub fn all(group: &'a Group) -> impl Iterator<Item = Self> {
        [Self::picture(group)].into_iter().chain(Self::fades(group))
    }

    fn own(self, name: &str) -> String {
        of_chip(&self.group.model, name)
    }

    /// A pointer to the frame of the chip at `index`.
    pub fn at(self, index: &str) -> String {
        let address = if self.group.model.is_shift_register() { "&" } else { "" };
        format!("{address}board->face_.{}_of_{}[{index}]", self.stem, self.group.name)
    }

    /// The call of the chip that takes the frame.
    pub fn call(self, name: &str, index: &str, more: &str) -> String {
        format!("{}({}{more})", self.own(&format!("chip_frame_{name}")), self.at(index))
    }

    pub fn flush(self, chip: &str, index: &str) -> String {
        let flush = if self.is_buffered { "chip_flush_buffered" } else { "chip_flush" };
        attempt(format!("{}({chip}, {})", self.own(flush), self.at(index)))
    }

    fn members(self, count: usize) -> [String; 2] {
        let (model, name) =
            (&self.group.model, format!("{}_of_{}[{count}]", self.stem, self.group.name));
        let (pointer, mut size) = if model.is_shift_register() {
            (
                "",
                format!(
                    "{}u * {}_SIZE",
                    self.group.chips.len(),
                    model.commands[0].name.within(&model.name).upper
                ),
            )
        } else {
            let grid = model.grid_name(self.group.mode, &model.memories[self.memory]);
            ("*", format!("{}_FRAME_SIZE", grid.within(&model.name).upper))
        };
        if self.is_buffered {
            size = format!("{}({size})", self.own("CHIP_BUFFERED_SIZE"));
        }
        [
            format!("{}_frame_t {pointer}{name};", model.name),
            format!("uint8_t stored_{name}[{size}];"),
        ]
    }

    /// Makes the frame blank, in its storage.
    pub fn init(self, index: &str) -> String {
        let model = &self.group.model;
        let init =
            self.own(if self.is_buffered { "chip_frame_init_buffered" } else { "chip_frame_init" });
        let storage =
            |index| format!("board->face_.stored_{}_of_{}[{index}]", self.stem, self.group.name);
        let storage = format!("{}, sizeof {}", storage(index), storage("0"));
        if model.is_shift_register() {
            return attempt(format!("{init}(\n    {},\n    {storage})", self.at(index)));
        }
        let memory =
            format!("{}_MEMORY_{}", model.name.upper, model.memories[self.memory].name.upper);
        format!(
            "{} = {init}(\n    {storage},\n    {}, {memory});",
            self.at(index),
            mode_constant(self.group)
        )
    }
}

pub fn mode_constant(group: &Group) -> String {
    format!("{}_MODE_{}", group.model.name.upper, group.model.modes[group.mode].name.upper)
}

/// The same statements for each frame of a group. They are given its index.
pub fn for_each(plan: &GroupPlan, statements: impl Fn(&str) -> Vec<String>) -> Vec<String> {
    match plan.frames {
        1 => statements("0"),
        count => block(
            &format!("for (uint8_t index = 0u; index < {count}u; index++) "),
            statements("index"),
        ),
    }
}

impl Writer<'_> {
    pub(super) fn members(&self) -> Vec<String> {
        let frames = self
            .groups()
            .flat_map(|(group, plan)| Frame::all(group).map(|it| it.members(plan.frames)));
        let (mut members, storage): (Vec<_>, Vec<_>) =
            frames.map(|[one, other]| (one, other)).unzip();
        let (rows, bits) =
            (self.board.rows().count(), crate::model::storage_bits(self.plan.levels.cell_bits));
        members.extend((rows > 0).then(|| format!("uint{bits}_t lit[{rows}];")));
        [members, storage].concat()
    }

    pub(super) fn set_led(&self) -> String {
        self.set_in(|group| {
            let cell =
                match (self.plan.levels.cell_bits - group.grid().cell_bits, group.grid().cell_bits)
                {
                    (_, 1) => "cell != 0u".to_owned(),
                    (0, _) => "cell".to_owned(),
                    (shift, _) => {
                        format!("({})NARROW(cell, {shift})", of_chip(&group.model, "chip_cell_t"))
                    }
                };
            Some((Frame::picture(group), cell))
        })
    }

    pub(super) fn set_fade(&self) -> String {
        self.set_in(|group| Some((Frame::fades(group)?, "cell".to_owned())))
    }

    /// Sets a cell in whichever group has the LED's frame.
    fn set_in<'g>(&'g self, target: impl Fn(&'g Group) -> Option<(Frame<'g>, String)>) -> String {
        let branch = |(group, plan): (&'g Group, &GroupPlan)| {
            let (frame, cell) = target(group)?;
            let (condition, index) = match (plan.first_frame, plan.frames) {
                (first, 1) => (format!("frame == {first}u"), "0".to_owned()),
                (0, count) => (format!("frame < {count}u"), "frame".to_owned()),
                (first, count) => {
                    (format!("frame - {first}u < {count}u"), format!("frame - {first}u"))
                }
            };
            let set = frame.call("set", &index, &format!(", X_OF(led), Y_OF(led), {cell}"));
            Some(when(&condition, vec![format!("(void){set};")]))
        };
        let lines = self.groups().filter_map(branch).flatten();
        lines.map(|line| format!("    {line}")).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn clear(&self) -> Vec<String> {
        let of_group = |(group, plan): (&Group, &GroupPlan)| {
            let fill =
                |frame: Frame, index: &str| format!("(void){};", frame.call("fill", index, ", 0u"));
            for_each(plan, |index| Frame::all(group).map(|frame| fill(frame, index)).collect())
        };
        self.groups().flat_map(of_group).collect()
    }
}
