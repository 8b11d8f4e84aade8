//! A board's `init`, `flush`, `refresh` and `clear`.

use super::frames::{Frame, for_each, mode_constant};
use super::{Writer, of_chip};
use crate::emit::c::function::{Function, attempt, when};
use crate::emit::c::syntax::{comment, hex};
use crate::model::Bus;
use crate::model::board::{Chip, Group, Link};
use crate::plan::{Call, GroupPlan, Send, Stage, Step};
use crate::wording;

/// A pointer to the driver of the frame at `index`.
fn driver(group: &Group, plan: &GroupPlan, index: &str) -> String {
    let index = if plan.frames > 1 { format!("[{index}]") } else { String::new() };
    format!("&board->{}{index}", group.name.c())
}

/// The parameter for a chip's bus. All on I2C share one, and so do those of a chain.
fn bus_of(group: &Group, chip: &Chip) -> String {
    match (group.bus, group.link) {
        (Bus::I2c, _) => "i2c".to_owned(),
        (_, Link::Chain) => format!("{}_spi", group.name),
        _ => format!("{}_spi", chip.name),
    }
}

impl Writer<'_> {
    pub(super) fn buses(&self) -> Vec<String> {
        let mut buses = Vec::new();
        for bus in self.board.chips.iter().map(|chip| bus_of(&self.board.groups[chip.group], chip))
        {
            if !buses.contains(&bus) {
                buses.push(bus);
            }
        }
        buses
    }

    pub(super) fn bus_parameters(&self) -> Vec<String> {
        self.buses().iter().map(|bus| format!("const regsmith_bus_t *{bus}")).collect()
    }

    pub(super) fn init_signature(&self) -> String {
        let parameters = [vec![format!("{}_t *board", self.board.name)], self.bus_parameters()];
        self.signature(&format!("{}_init", self.board.name), &parameters.concat())
    }

    /// What SDCC needs to compile the chips' calls for a refresh.
    pub(super) fn refresh_macros(&self) -> Vec<String> {
        let specs = self.chips().map(|(group, _)| &group.model);
        specs
            .filter(|it| !it.is_shift_register())
            .map(|it| of_chip(it, "CHIP_WITH_REFRESH"))
            .collect()
    }

    pub(super) fn calls(&self) -> Vec<String> {
        let name = &self.board.name;
        let define = |signature, body| {
            Function { comment: None, signature, body, is_public: true }.definition()
        };
        let plain = |call: &str, stages| {
            let signature =
                self.signature(&format!("{name}_{call}"), &[format!("{name}_t *board")]);
            define(signature, self.stages(stages))
        };
        let mut calls: Vec<_> =
            self.groups().filter_map(|(group, plan)| self.configs(group, plan)).collect();
        calls.push(define(
            self.init_signature(),
            [self.set_up(), self.stages(&self.plan.init)].concat(),
        ));
        calls.push(plain("flush", &self.plan.flush));
        calls.extend(self.plan.refresh.as_ref().map(|stages| {
            let defined: Vec<_> =
                self.refresh_macros().iter().map(|it| format!("defined({it})")).collect();
            match defined.is_empty() {
                true => plain("refresh", stages),
                false => format!(
                    "#if !defined(__SDCC) || ({})\n{}\n#endif",
                    defined.join(" && "),
                    plain("refresh", stages)
                ),
            }
        }));
        calls.push(define(format!("void {name}_clear({name}_t *board)"), self.clear()));
        calls
    }

    fn configs(&self, group: &Group, plan: &GroupPlan) -> Option<String> {
        plan.configs.first()?;
        let (model, c) = (&*group.model, crate::emit::c::Writer::new(&group.model, &plan.plan));
        let member = |send: &Send| {
            let command = &model.commands[send.command];
            let value = c.initializer(&command.payload, &send.constant_payload(model));
            format!("        {value}, /* {} */\n", command.name)
        };
        let config = |sends: &Vec<Send>| {
            format!("    {{\n{}    }},\n", sends.iter().map(member).collect::<String>())
        };
        let chips = group.chips.iter().take(plan.configs.len()).map(|&id| &self.board.chips[id]);
        let chosen: Vec<_> = chips.map(|chip| wording::board_settings(model, chip)).collect();
        Some(format!(
            "{}\nstatic const {}_t configs_of_{}[] = {{\n{}}};",
            comment(&[format!("The board's settings: {}.", chosen.join("; then "))], ""),
            c.lower(&plan.init_config().name),
            group.name,
            plan.configs.iter().map(config).collect::<String>(),
        ))
    }

    /// Makes the frames and binds the drivers. Nothing is sent yet.
    fn set_up(&self) -> Vec<String> {
        let rows = 0..self.board.rows().count();
        let mut lines: Vec<_> =
            rows.map(|row| format!("board->face_.lit[{row}] = FULL_CELL;")).collect();
        for (group, plan) in self.groups() {
            lines.extend(for_each(plan, |index| {
                Frame::all(group).map(|it| it.init(index)).collect()
            }));
        }
        for (group, plan) in self.groups() {
            let (prefix, count) = (&group.model.name, group.chips.len());
            let bind = |chip: &Chip, index: &str| {
                let start = format!("{}, {}", driver(group, plan, index), bus_of(group, chip));
                attempt(match (chip.address, group.link) {
                    (Some(address), _) => {
                        format!("{prefix}_bind_i2c({start}, {})", hex(address, 1))
                    }
                    _ if group.model.is_shift_register() => {
                        format!("{prefix}_bind_spi({start}, {count}u)")
                    }
                    (_, Link::Chain) => format!("{prefix}_bind_chain({start}, {count}u, {index})"),
                    _ => format!("{prefix}_bind_spi({start})"),
                })
            };
            let chips = group.chips.iter().map(|&id| &self.board.chips[id]);
            if group.link == Link::Chain {
                lines.extend(for_each(plan, |index| {
                    vec![bind(&self.board.chips[group.chips[0]], index)]
                }));
            } else {
                lines.extend(chips.enumerate().map(|(index, chip)| bind(chip, &index.to_string())));
            }
        }
        lines
    }

    fn stages(&self, stages: &[Stage]) -> Vec<String> {
        let stage = |stage: &Stage| {
            let (group, plan) =
                (&self.board.groups[stage.group()], &self.plan.groups[stage.group()]);
            match stage {
                Stage::InitCascade(_) => {
                    let chips = format!("board->{}, {}u", group.name.c(), plan.frames);
                    vec![call(group, plan, plan.init_cascade(), chips, "0")]
                }
                Stage::EachChip(_, steps) => for_each(plan, |index| {
                    steps.iter().flat_map(|&it| self.step(it, group, plan, index)).collect()
                }),
            }
        };
        stages
            .iter()
            .flat_map(stage)
            .chain([format!("return {}_OK;", self.board.name.upper)])
            .collect()
    }

    fn step(&self, step: Step, group: &Group, plan: &GroupPlan, index: &str) -> Vec<String> {
        let (chip, picture) = (driver(group, plan, index), Frame::picture(group));
        let invalidate = || picture.call("invalidate", index, "") + ";";
        match step {
            Step::Call(id) => vec![call(group, plan, &plan.plan.calls[id], chip, index)],
            // The frame is new, and so blank. As after any `init`, the next flush sends all of it.
            Step::Blank => {
                let bus = bus_of(group, &self.board.chips[group.chips[0]]);
                let enable = attempt(format!("{}_enable_outputs({chip}, true)", group.model.name));
                let has_pin =
                    group.model.buses.chain().is_some_and(|it| it.output_enable.is_some());
                let enable =
                    has_pin.then(|| when(&format!("{bus}->set_enable != NULL"), vec![enable]));
                [vec![picture.flush(&chip, index), invalidate()], enable.unwrap_or_default()]
                    .concat()
            }
            Step::Invalidate => vec![invalidate()],
            Step::FlushFades => {
                Frame::fades(group).iter().map(|it| it.flush(&chip, index)).collect()
            }
            Step::FlushPicture => vec![picture.flush(&chip, index)],
        }
    }
}

fn call(group: &Group, plan: &GroupPlan, call: &Call, chips: String, index: &str) -> String {
    let config = call.config.as_ref().map(|_| match plan.configs.len() {
        0 => "NULL".to_owned(),
        1 => format!("configs_of_{}", group.name),
        _ => format!("&configs_of_{}[{index}]", group.name),
    });
    let mode = call.takes_mode.then(|| mode_constant(group));
    let arguments: Vec<_> = [chips].into_iter().chain(mode).chain(config).collect();
    attempt(format!("{}_{}({})", group.model.name, call.name, arguments.join(", ")))
}
