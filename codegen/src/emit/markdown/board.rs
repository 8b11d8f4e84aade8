//! The page of a board: a picture of its face, how to draw on it, and its wiring.

use serde_json::json;

use super::markup::{self, blocks, bullets, doc, remarks, table};
use crate::emit::template::{Templates, include_templates};
use crate::emit::{File, c, rust, text};
use crate::model::board::{Board, CellFade, Chip, Digits, Element, Led, Link, Matrix, Shape};
use crate::plan::BoardPlan;
use crate::wording;

pub fn files(board: &Board, plan: &BoardPlan) -> Vec<File> {
    let link = format!("{}/face.svg", board.name);
    let picture = File::new(format!("docs/{link}"), &regsmith_sim::svg::face(board, |_| Some(255)));
    let start =
        [("rust", rust::board::example(board, plan)), ("c", c::board::example(board, plan))];
    let parts = [
        (
            "Quick start",
            blocks(start.map(|(language, code)| format!("```{language}\n{code}\n```"))),
        ),
        ("Chips", chips(board)),
        ("Light", light(board)),
        ("Face", blocks(board.face.iter().map(|element| thing(board, element)))),
        ("Notes", bullets(remarks(&board.prose))),
    ];
    let source = board.source.as_ref().map(|source| format!("Source: {}.", text::markdown(source)));
    let about = [
        doc(&board.prose),
        format!("![The face, with every LED lit]({link})"),
        markup::sentences([source, markup::citation(&board.prose)]),
    ];
    let page =
        json!({ "title": board.name.upper, "about": blocks(about), "parts": super::parts(parts) });
    let templates = Templates::new(include_templates!("markdown": "page.md"));
    vec![picture, File::new(format!("docs/{}.md", board.name), &templates.render("page.md", &page))]
}

fn chips(board: &Board) -> String {
    let row = |(id, chip): (usize, &Chip)| {
        let group = &board.groups[chip.group];
        let (model, first) = (&group.model, group.chips[0]);
        let link = match group.link {
            Link::Separate => String::new(),
            Link::Cascade if id == first => "Leads the cascade".to_owned(),
            Link::Cascade => format!("Follows `{}`", board.chips[first].name),
            Link::Chain if id == first => "Nearest the controller".to_owned(),
            Link::Chain => format!("After `{}`", board.chips[id - 1].name),
        };
        [
            format!("`{}`", chip.name),
            format!("[{}]({}.md)", model.name.upper, model.name),
            model
                .mode_command
                .map_or(String::new(), |_| format!("`{}`", model.modes[group.mode].name)),
            chip.address.map_or("SPI".to_owned(), |address| format!("I2C at 0x{address:02X}")),
            link,
            if chip.settings.is_empty() {
                String::new()
            } else {
                text::markdown(&wording::board_settings(model, chip))
            },
        ]
    };
    table(
        ["Name", "Chip", "Mode", "Bus", "Link", "Settings"],
        board.chips.iter().enumerate().map(row),
    )
}

fn light(board: &Board) -> String {
    let [red, green, blue] = board.light.white;
    markup::sentences([
        Some(format!(
            "A level goes from 0 to 255, with a gamma of {}. Only 0 is dark.",
            board.light.gamma
        )),
        (board.light.white != [u8::MAX; 3]).then(|| {
            format!("White is {red} red, {green} green and {blue} blue, each out of 255.")
        }),
    ])
}

fn thing(board: &Board, element: &Element) -> String {
    let wiring = match &element.shape {
        Shape::Digits(row) => segments(board, row),
        Shape::Icon(leds) => {
            let leds: Vec<_> = leds.iter().map(|&it| led(board, Some(it))).collect();
            format!("It is wired to {}.", wording::series(&leds, "and"))
        }
        Shape::Matrix(matrix) => corners(board, matrix),
    };
    let calls = [
        format!("Rust: `{}`", rust::board::statement(board, element)),
        format!("C: `{}`", c::board::statement(board, element)),
    ];
    let about = markup::paragraphs(wording::element(element));
    let fade = board.groups[element.group].fade.filter(|_| matches!(element.shape, Shape::Icon(_)));
    let fade = fade.and_then(|fade| breathing(board, element, fade)).unwrap_or_default();
    blocks([format!("### {}", element.name), blocks(about), bullets(calls), fade, wiring])
}

fn breathing(board: &Board, icon: &Element, fade: CellFade) -> Option<String> {
    let values = &fade.speeds(&board.groups[icon.group].model).values;
    let speeds: Vec<_> = values.iter().filter(|value| value.code() != 0).collect();
    let speed = speeds.get(speeds.len() / 2)?;
    let names: Vec<_> = speeds.iter().map(|value| format!("`{}`", value.name)).collect();
    let about = format!(
        "The chip can make it `breathe` or `blink`, at the speed {}.",
        wording::series(&names, "or")
    );
    let calls = [
        format!("Rust: `{}`", rust::board::breathing(board, icon, fade, speed)),
        format!("C: `{}`", c::board::breathing(board, icon, fade, speed)),
    ];
    Some(blocks([about, bullets(calls)]))
}

fn led(board: &Board, led: Option<Led>) -> String {
    led.map_or("not fitted".to_owned(), |led| text::markdown(&board.led_text(led)))
}

/// A column for each segment, as a row may have many more digits than that.
fn segments(board: &Board, row: &Digits) -> String {
    let has_points = row.digits.iter().any(|digit| digit[row.segments.count()].is_some());
    let mut names = row.segments.names();
    names.extend(has_points.then_some("point"));
    let line = |first: String, rest: Vec<String>| format!("| {first} | {} |", rest.join(" | "));
    let digit = |(number, leds): (usize, &Vec<Option<Led>>)| {
        line(
            (number + 1).to_string(),
            leds[..names.len()].iter().map(|&it| led(board, it)).collect(),
        )
    };
    let head = [
        line("Digit".to_owned(), names.iter().map(|&name| name.to_owned()).collect()),
        line("---".to_owned(), vec!["---".to_owned(); names.len()]),
    ];
    head.into_iter().chain(row.digits.iter().enumerate().map(digit)).collect::<Vec<_>>().join("\n")
}

/// These are enough to tell which way round a matrix lies.
fn corners(board: &Board, matrix: &Matrix) -> String {
    let (right, bottom) = (matrix.width - 1, matrix.height - 1);
    let mut corners = vec![(0, 0), (right, 0), (0, bottom), (right, bottom)];
    corners.sort_by_key(|&(x, y)| (y, x));
    corners.dedup();
    let row = |(x, y)| {
        let leds: Vec<_> = matrix.pixel(x, y).iter().map(|&it| led(board, it)).collect();
        [format!("{x}, {y}"), leds.join(", ")]
    };
    let leds = if matrix.channels == 1 { "LED" } else { "Red, green and blue" };
    table(["Corner", leds], corners.into_iter().map(row))
}
