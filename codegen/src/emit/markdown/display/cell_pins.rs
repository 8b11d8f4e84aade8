//! Which pins drive each cell, in each mode and package.

use crate::emit::markdown::diagram::{TINTS, axes, diagram, rectangle};
use crate::emit::markdown::markup::{blocks, picture, table};
use crate::emit::markdown::pins::runs;
use crate::emit::{File, text};
use crate::model::{Axis, CellPins, ChipPackage, LedPins, Matrix, Model};
use crate::wording::series;
use regsmith_sim::svg::Style;

const LEFT: usize = 44;
const TOP: usize = 22;
const CELL_HEIGHT: usize = 30;
const MOST_SHOWN: usize = 32;

pub fn section(model: &Model, files: &mut Vec<File>) -> String {
    if model.cell_pins.is_empty() {
        return String::new();
    }
    let each = model.cell_pins.iter().map(|pins| of_modes(model, pins, files));
    let title = "### Which pins drive a cell".to_owned();
    blocks([title].into_iter().chain(each).chain([reach(model)]))
}

fn modes(model: &Model, pins: &CellPins) -> Option<String> {
    let names: Vec<_> = pins.modes.iter().map(|&id| model.modes[id].name.to_string()).collect();
    (pins.modes.len() < model.modes.len()).then(|| series(&names, "and"))
}

fn cells(pins: &CellPins) -> impl Iterator<Item = LedPins<'_>> {
    (0..pins.height()).flat_map(|y| pins.line(y))
}

fn of_modes(model: &Model, pins: &CellPins, files: &mut Vec<File>) -> String {
    let title = modes(model, pins).map(|modes| format!("**In {modes}.**"));
    let matrices = pins.matrices.iter().enumerate().map(|(index, it)| sentence(it, index > 0));
    let about = title.into_iter().chain(matrices).collect::<Vec<_>>().join(" ");
    let shares_pins = |it: &Matrix| it.lines.iter().any(|line| it.columns.contains(line));
    let is_cut = |it: &ChipPackage| cells(pins).any(|cell| cell.needs_one_of(&it.lacks));
    let smaller: Vec<_> = model.pinout.packages.iter().filter(|it| is_cut(it)).collect();
    // Plain rows and columns need no picture.
    if !pins.matrices.iter().any(shares_pins) && smaller.is_empty() {
        return about;
    }
    let stem = format!("pins-{}", model.modes[pins.modes[0]].name);
    let (link, file) = picture(model, &stem, &draw(pins, &smaller));
    files.push(file);
    format!("{about}\n\n![The pins of each cell]({link})")
}

fn sentence(matrix: &Matrix, is_beside: bool) -> String {
    let (line_end, column_end, other) = match matrix.anode {
        Axis::X => ("cathodes", "anodes", "ground"),
        Axis::Y => ("anodes", "cathodes", "the LED supply"),
    };
    let start = if is_beside { "Beside that, the" } else { "The" };
    let lines = match &matrix.lines[..] {
        [] => format!("{start} {line_end} are on {other}."),
        lines => {
            format!("{start} {line_end} of each line are on one pin, from y = 0: {}.", runs(lines))
        }
    };
    let passes = matrix.lines.iter().any(|line| matrix.columns.contains(line));
    let own = if passes { ", without the line's own pin" } else { "" };
    format!("{lines} Along x, the {column_end} are on {}{own}.", runs(&matrix.columns))
}

/// How many cells each package reaches, unless each reaches all.
fn reach(model: &Model) -> String {
    let rows = model.cell_pins.iter().flat_map(|pins| {
        let all = cells(pins).count();
        model.pinout.packages.iter().filter_map(move |package| {
            let reached = cells(pins).filter(|cell| !cell.needs_one_of(&package.lacks)).count();
            let (name, modes) = (text::markdown(&package.name), modes(model, pins));
            (reached < all)
                .then(|| [name, modes.unwrap_or_default(), format!("{reached} of {all}")])
        })
    });
    table(["Package", "In", "Cells that it reaches"], rows)
}

fn draw(pins: &CellPins, smaller: &[&ChipPackage]) -> String {
    let names = cells(pins).flat_map(|cell| [cell.anode, cell.cathode]).flatten();
    let cell_width = 7 * names.map(|name| name.chars().count()).max().unwrap_or(0).max(3) + 12;
    let (width, height) = (pins.line(0).count(), pins.height());
    let shown = (width.min(MOST_SHOWN), height.min(MOST_SHOWN));
    let corner = |x: usize, y: usize| (LEFT + x * cell_width, TOP + y * CELL_HEIGHT);
    let (right, bottom) = corner(shown.0, shown.1);
    let tint = |package: Option<usize>| package.map_or(TINTS[0], |id| TINTS[1 + id % 3]);

    let mut legend = vec![(Some(tint(None)), "anode above, cathode below".to_owned())];
    let missing = smaller.iter().enumerate();
    legend
        .extend(missing.map(|(id, it)| (Some(tint(Some(id))), format!("not in the {}", it.name))));
    legend.extend(
        (shown != (width, height))
            .then(|| (None, format!("the first corner of {width} × {height} cells"))),
    );
    let mut svg = diagram((right + 10, bottom + 10), "The pins of each cell", &legend);
    axes(&mut svg, (LEFT, TOP), (cell_width, CELL_HEIGHT), shown);
    for y in 0..shown.1 {
        for (x, cell) in pins.line(y).take(shown.0).enumerate() {
            let (left, top) = corner(x, y);
            let lacking = smaller.iter().position(|package| cell.needs_one_of(&package.lacks));
            rectangle(&mut svg, (left, top), (cell_width, CELL_HEIGHT), tint(lacking));
            svg.text((left + cell_width / 2, top + 12), Style::Small, cell.anode.unwrap_or("+"));
            svg.text((left + cell_width / 2, top + 25), Style::Normal, cell.cathode.unwrap_or("−"));
        }
    }
    svg.finish()
}
