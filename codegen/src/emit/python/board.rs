//! A board's module: the drivers of its chips, its tables, and the class that holds them.

use std::collections::{HashMap, HashSet};

use super::module::Module;
use super::names::{Scope, local};
use super::syntax::{Lines, block, bytes, docstring, hex, joined, tuple};
use super::{Writer, chip, file};
use crate::emit::File;
use crate::model::board::{Board, Link, Shape};
use crate::model::{Bus, Name};
use crate::plan::{BoardPlan, Call, Curve, Feature, Spot, Stage, Step, digit_font, matrix_font};
use crate::wording;

/// One spec's part of the module, with the names that it had to change.
struct Part<'a> {
    writer: Writer<'a>,
    renames: HashMap<String, String>,
}

impl Part<'_> {
    fn name<'a>(&'a self, own: &'a String) -> &'a String {
        self.renames.get(own).unwrap_or(own)
    }
}

struct Class<'a> {
    board: &'a Board,
    plan: &'a BoardPlan,
    /// By the name of the spec.
    parts: HashMap<&'a str, Part<'a>>,
    attributes: Scope,
    /// The expression for the driver of each frame.
    drivers: Lines,
}

pub fn files(board: &Board, plan: &BoardPlan) -> Vec<File> {
    let (mut own, mut module) = (Module::default(), Module::default());
    let shapes = [
        ("digits", Feature::BoardDigits),
        ("icon", Feature::BoardIcons),
        ("matrix", Feature::BoardMatrices),
    ];
    for file in ["leds"].into_iter().chain(shapes.iter().filter(|it| plan.has(it.1)).map(|it| it.0))
    {
        own.add_runtime(&format!("board/{file}"), &plan.needs);
    }
    tables(plan, &mut own);
    let name = Scope::of_types(&own).claim(&board.name.pascal);
    let mut taken: HashSet<_> = own.names_in(None).chain([&*name]).map(String::from).collect();
    let (mut parts, mut wanted) = (HashMap::new(), Module { items: own.items.clone() });
    // The board's class is not written yet, and may name these.
    wanted.constant("_", "_at, _blank, _of");
    for (id, number) in board.first_of_each_spec().zip(1..) {
        let model = &board.groups[id].model;
        let (mut part, writer) = chip(model, &plan.groups[id].plan);
        part.drop_unused(&wanted.items);
        // All chips raise the same exceptions.
        part.items.retain(|it| !(it.is_error() && taken.contains(&it.name)));
        let clashes = part.names_in(None).filter(|it| taken.contains(*it));
        let renames = clashes.map(|it| (it.to_owned(), format!("{it}_{number}_"))).collect();
        part.rename(&renames);
        taken.extend(part.names_in(None).map(String::from));
        module.items.extend(part.items);
        parts.insert(&*model.name.snake, Part { writer, renames });
    }
    module.items.extend(own.items);
    let attributes = Scope::new(["clear", "flush", "frames", "init", "options", "refresh"]);
    module.add(Class { board, plan, parts, attributes, drivers: Lines::new() }.lines(&name));
    module.drop_unused(&[]);
    let summary = format!("The board {}, with the drivers of its chips.", board.name);
    vec![file(
        &board.name,
        &module,
        [vec![summary], wording::paragraphs(&board.prose, [])].concat(),
    )]
}

/// A table of bytes takes an eighth of the memory.
fn table(cells: impl IntoIterator<Item = u32>) -> String {
    let cells: Vec<_> = cells.into_iter().collect();
    let narrow: Result<Vec<_>, _> = cells.iter().map(|&cell| u8::try_from(cell)).collect();
    narrow.map_or_else(|_| tuple(cells), |narrow| bytes(&narrow))
}

fn tables(plan: &BoardPlan, module: &mut Module) {
    let levels = &plan.levels;
    module.constant("_X_BITS", plan.packing.x_bits);
    module.constant("_Y_BITS", plan.packing.y_bits);
    module.constant("_FULL", levels.full());
    for (name, cells) in &levels.tables {
        module.constant(
            &format!("_{}", name.to_uppercase()),
            table(cells.iter().map(|&it| it.into())),
        );
    }
    let curve = |curve| match curve {
        Curve::Narrow(shift) => format!("_linear({shift})"),
        Curve::Table(name) => format!("_{}", name.to_uppercase()),
    };
    module.constant("_PLAIN", curve(levels.plain));
    for (at, name) in ["_RED", "_GREEN", "_BLUE"].into_iter().enumerate() {
        module.constant(name, levels.colors.map_or("_PLAIN".to_owned(), |all| curve(all[at])));
    }
    for &kind in &plan.digit_kinds {
        module.constant(&format!("_FONT_OF_{}", kind.count()), table(digit_font(kind)));
    }
    let columns: Vec<_> = matrix_font().into_iter().flat_map(|(_, columns)| columns).collect();
    module.constant("_MATRIX_FONT", bytes(&columns));
}

impl Class<'_> {
    fn part(&self, group: usize) -> &Part<'_> {
        &self.parts[&*self.board.groups[group].model.name.snake]
    }

    /// A chip has its fade memory flushed even if no icon uses it.
    fn has_fades(&self) -> bool {
        self.board.groups.iter().any(|group| group.fade.is_some())
    }

    fn lines(mut self, name: &str) -> Lines {
        let elements: Lines =
            self.board.face.iter().map(|it| self.attributes.claim(&it.name)).collect();
        let (mut parameters, mut body) = (Lines::new(), Lines::new());
        for id in 0..self.board.groups.len() {
            self.make_drivers(id, &mut parameters, &mut body);
        }
        body.push(format!(
            "self.frames: \"list[Any]\" = [{}]",
            self.frames(|_| Some(String::new()))
        ));
        if self.has_fades() {
            let fade = |id: usize| {
                let group = &self.board.groups[id];
                Some(format!("\"{}\"", group.model.memories[group.fade?.memory].name))
            };
            body.push(format!("self._fades: \"list[Any]\" = [{}]", self.frames(fade)));
        }
        body.extend(
            elements
                .iter()
                .enumerate()
                .map(|(id, name)| format!("self.{name} = {}", self.element(id))),
        );
        let has_spi = self.board.groups.iter().any(|group| group.bus == Bus::Spi);
        let how = "Each argument is the bus of one chip. If a chip on SPI needs pins, give a tuple such as (spi, select). Any other keyword, such as baudrate, goes to the spi method of each chip's driver.";
        let doc = [
            format!(
                "The board. Call init, draw on {}, and then call flush to show it.",
                wording::series(&elements, "and")
            ),
            if has_spi { how } else { "Each argument is the I2C bus of a chip." }.to_owned(),
        ];
        let parameters = parameters
            .iter()
            .map(|it| format!("{it}: \"Any\""))
            .chain(has_spi.then(|| "**options: \"Any\"".to_owned()));
        let mut members = vec![
            docstring(&doc),
            block(&format!("def __init__(self, {}) -> None", joined(parameters, ", ")), body),
        ];
        members.push(block(
            "def __repr__(self) -> str",
            vec![format!("return \"<{name} with {}>\"", elements.join(", "))],
        ));
        let fades = if self.has_fades() { " + [it for it in self._fades if it]" } else { "" };
        let clear =
            block(&format!("for frame in self.frames{fades}"), vec!["frame.fill(0)".to_owned()]);
        members.push(block(
            "def clear(self) -> None",
            [docstring(&["Turns every LED off at the next flush.".to_owned()]), clear].concat(),
        ));
        for (name, doc, stages) in [
            ("init", "Starts every chip, with a blank picture.", Some(&self.plan.init)),
            (
                "flush",
                "Shows what you have drawn. It sends only what has changed.",
                Some(&self.plan.flush),
            ),
            (
                "refresh",
                "Sends the settings and the picture again, in case a chip has lost them.",
                self.plan.refresh.as_ref(),
            ),
        ] {
            let body = stages.map(|all| {
                docstring(&[doc.to_owned()])
                    .into_iter()
                    .chain(all.iter().flat_map(|it| self.stage(it)))
                    .collect()
            });
            members.extend(body.map(|body| block(&format!("def {name}(self) -> None"), body)));
        }
        block(&format!("class {name}"), members.join(&String::new()))
    }

    /// A new frame for each driver, of the memory that `memory` names for its group.
    fn frames(&self, memory: impl Fn(usize) -> Option<String>) -> String {
        let groups = self.plan.groups.iter().enumerate().flat_map(|(id, it)| vec![id; it.frames]);
        let frame = |(id, driver)| {
            memory(id).map_or("None".to_owned(), |it| format!("{driver}.frame({it})"))
        };
        joined(groups.zip(&self.drivers).map(frame), ", ")
    }

    fn make_drivers(&mut self, id: usize, parameters: &mut Lines, body: &mut Lines) {
        let (board, group, own) = (self.board, &self.board.groups[id], &self.plan.groups[id]);
        let class = self.part(id).name(&self.part(id).writer.names.driver).clone();
        let mode = own
            .plan
            .has(Feature::SeveralModes)
            .then(|| format!(", mode=\"{}\"", group.model.modes[group.mode].name));
        let is_chain = group.link == Link::Chain;
        let chips = is_chain.then(|| format!(", chips={}", group.chips.len()));
        let rest = joined(mode.into_iter().chain(chips), "");
        for (at, chip) in group.chips[..own.frames].iter().map(|&id| &board.chips[id]).enumerate() {
            let name: &Name = if is_chain { &group.name } else { &chip.name };
            let bus = if name.snake == "options" { "options_".to_owned() } else { local(name) };
            parameters.extend((at == 0 || !is_chain).then(|| bus.clone()));
            let driver = format!(
                "self.{}",
                self.attributes.claim(if own.frames == 1 { name } else { &chip.name })
            );
            let rest = if is_chain && at > 0 { format!("{rest}, chip={at}") } else { rest.clone() };
            body.push(match chip.address {
                Some(address) => format!("{driver} = {class}.i2c({bus}, {address:#04X}{rest})"),
                None => format!("{driver} = {class}.spi(*_link({bus}){rest}, **options)"),
            });
            self.drivers.push(driver);
        }
    }

    fn element(&self, id: usize) -> String {
        let (element, wiring) = (&self.board.face[id], &self.plan.wiring[id]);
        let number = |spot: &Spot| self.plan.packing.pack(*spot).to_string();
        let leds =
            tuple(wiring.leds.iter().map(|led| led.as_ref().map_or("None".to_owned(), number)));
        let (group, part) = (&self.board.groups[element.group], self.part(element.group));
        match (&element.shape, group.fade) {
            (Shape::Digits(row), _) => {
                format!("Digits(self.frames, {leds}, {0}, _FONT_OF_{0})", row.segments.count())
            }
            (Shape::Icon(_), None) => format!("Icon(self.frames, {leds})"),
            (Shape::Icon(_), Some(fade)) => {
                let before = group.model.memories[..fade.memory]
                    .iter()
                    .filter(|it| it.cell.is_some())
                    .count();
                let cell = &part.writer.names.classes[group.model.commands.len() + before];
                let speed =
                    format!("{}._at(\"{}\")", part.name(&cell.name), cell.fields[fade.speed]);
                format!(
                    "FadingIcon(self.frames, {leds}, self._fades, ({speed}, {}, {}))",
                    hex(&[fade.breathe]),
                    hex(&[fade.blink])
                )
            }
            (Shape::Matrix(matrix), _) => {
                let tables =
                    if matrix.channels == 3 { "(_RED, _GREEN, _BLUE)" } else { "(_PLAIN,)" };
                format!(
                    "Matrix(self.frames, {leds}, {}, {}, {tables})",
                    tuple(wiring.lines.iter().map(number)),
                    matrix.width
                )
            }
        }
    }

    /// A call of a chip's driver. `init` is given the board's settings for that chip.
    fn call(&self, group: usize, call: &Call, chip: usize, first: Option<String>) -> String {
        let (part, configs) = (self.part(group), &self.plan.groups[group].configs);
        let config =
            configs.get(chip).or(configs.first()).filter(|_| call.name.snake.starts_with("init"));
        let keywords = config.into_iter().flatten().map(|send| {
            let (model, class) = (part.writer.model, &part.writer.names.classes[send.command]);
            format!(
                "{}={}._of({})",
                local(&model.commands[send.command].name),
                part.name(&class.name),
                hex(&send.constant_payload(model))
            )
        });
        format!(
            "{}({})",
            part.writer.names.call(call),
            joined(first.into_iter().chain(keywords), ", ")
        )
    }

    fn stage(&self, stage: &Stage) -> Lines {
        let (id, own) = (stage.group(), &self.plan.groups[stage.group()]);
        let drivers = &self.drivers[own.first_frame..][..own.frames];
        let Stage::EachChip(_, steps) = stage else {
            return vec![format!(
                "{}.{}",
                drivers[0],
                self.call(id, own.init_cascade(), 0, Some(tuple(drivers)))
            )];
        };
        let whole = if steps.contains(&Step::Invalidate) { ", whole=True" } else { "" };
        let each = drivers.iter().enumerate().flat_map(|(chip, driver)| {
            let frame = own.first_frame + chip;
            steps.iter().filter_map(move |step| match *step {
                Step::Call(call) => {
                    Some(format!("{driver}.{}", self.call(id, &own.plan.calls[call], chip, None)))
                }
                Step::Blank => Some(format!("{driver}._blank()")),
                Step::Invalidate => None,
                Step::FlushFades => Some(format!("{driver}.flush(self._fades[{frame}])")),
                Step::FlushPicture => Some(format!("{driver}.flush(self.frames[{frame}]{whole})")),
            })
        });
        each.collect()
    }
}
