//! A Rust program for all boards, and a C program for each. They print their traffic and each result.

use std::fs;
use std::path::Path;

use regsmith::model::Bus;
use regsmith::model::board::{Board, Group, Link, Shape};
use regsmith::plan::{BoardPlan, Feature};
use regsmith::{Device, Output};
use regsmith_tests::repository;

use super::board_of;
use super::calls::{Align, Call, Color, Drawing};

pub fn write(folder: &Path, devices: &[Device], calls: &[Vec<Call>]) {
    let generated = regsmith::generate(devices, Output::ALL).unwrap().with_pruning(true);
    generated.write(folder).unwrap();
    let mut manifest = "package = { name = 'boards', edition = '2024' }\nworkspace = {}\n\
        bin = [{ name = 'boards', path = 'main.rs' }]\n\
        [dependencies]\nembedded-hal = '1'\nembedded-hal-async = '1'\n"
        .to_owned();
    let (mut rust, mut cases) = (String::new(), String::new());
    for (device, calls) in devices.iter().zip(calls) {
        let (board, name) = (board_of(device), device.name());
        let page =
            generated.files().find(|(path, _)| *path == format!("docs/{name}.md")).unwrap().1;
        let example = |language| page.split(language).nth(1).unwrap().split("```").next().unwrap();
        let statements = |language| -> String {
            let lines = page.lines().filter_map(|line| line.strip_prefix(language));
            lines.map(|line| line.replace('`', "\n")).collect()
        };
        manifest += &format!("{name} = {{ path = 'rust/{name}', features = ['async'] }}\n");
        rust += &format!("#[allow(dead_code)]\nmod page_of_{name} {{{}}}\n", example("```rust"));
        rust += &format!(
            "#[allow(dead_code)]\nfn statements_of_{name}(face: &mut {name}::Face) \
             -> Result<(), Box<dyn std::error::Error>> {{{}Ok(())\n}}\n",
            statements("- Rust: ")
        );
        let c_statements = format!(
            "void statements(void);\nvoid statements(void)\n{{\nstatic {name}_t board;{}}}\n",
            statements("- C: ")
        );
        let body = rust_body(board, calls);
        rust += &format!(
            "fn {name}_blocking() {{\n{}}}\n",
            body.replace("::asynch", "").replace(".await", "")
        );
        rust += &format!("async fn {name}_async() {{\n{body}}}\n");
        cases += &format!("[\"{name}\", \"blocking\"] => {name}_blocking(),\n");
        cases += &format!("[\"{name}\", \"async\"] => wires::block_on({name}_async()),\n");
        fs::write(
            folder.join(format!("{name}.c")),
            example("```c").to_owned() + &c_statements + &c_main(board, calls),
        )
        .unwrap();
    }
    let main = format!(
        "#[path = {:?}]\nmod wires;\nuse wires::Wire;\n{rust}\
         fn gives<E: std::fmt::Debug>(result: Result<(), E>) {{\n\
         println!(\"gives {{}}\", result.map_or_else(|error| format!(\"{{error:?}}\"), |()| \"Ok\".into()));\n}}\n\
         fn done((): ()) {{ println!(\"gives Ok\"); }}\n\
         fn main() {{\nlet words: Vec<_> = std::env::args().collect();\n\
         match [&*words[1], &*words[2]] {{\n{cases}_ => panic!(),\n}}\n}}\n",
        repository("tests/boards/wires.rs")
    );
    fs::write(folder.join("main.rs"), main).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
}

/// The name of each chip select of a group, or of each of its chips on I2C.
pub fn ports<'a>(board: &'a Board, group: &'a Group) -> Vec<&'a str> {
    match group.link {
        Link::Chain => vec![&group.name.snake],
        _ => group.chips.iter().map(|&id| board.chips[id].name.snake.as_str()).collect(),
    }
}

fn rust_body(board: &Board, calls: &[Call]) -> String {
    let mut wires = Vec::new();
    for group in &board.groups {
        let kinds: &[_] = match group.bus {
            _ if group.model.is_shift_register() => &["spi", "latch", "wait"],
            Bus::Spi if group.model.data_command_pin().is_some() => &["spi", "data_command"],
            _ => &["spi"],
        };
        let of_port = |port| kinds.iter().map(move |kind| format!("Wire(\"{kind} {port}\")"));
        wires.extend(ports(board, group).into_iter().flat_map(of_port));
        if group.bus == Bus::Spi && group.model.is_paced() {
            wires.push(format!("{}::{}::Pacing::by_controller()", board.name, group.model.name));
        }
    }
    let statement = |call: &Call| match call {
        Call::Init => "gives(board.init(&mut Wire(\"\")).await);\n".to_owned(),
        Call::Flush => "gives(board.flush(&mut face).await);\n".to_owned(),
        Call::Refresh => "gives(board.refresh(&mut face, &mut Wire(\"\")).await);\n".to_owned(),
        Call::CutPower => "done(());\n".to_owned(),
        Call::Clear => "done(face.clear());\n".to_owned(),
        Call::Draw(thing, drawing) => rust_drawing(board, *thing, drawing),
    };
    let (name, wires) = (&board.name, wires.join(", "));
    let start = format!(
        "let (mut board, mut face) = ({name}::asynch::Board::new({wires}), {name}::Face::new());\n"
    );
    start + &calls.iter().map(statement).collect::<String>()
}

fn rust_drawing(board: &Board, thing: usize, drawing: &Drawing) -> String {
    let (name, element) = (&board.name, &board.face[thing]);
    let group = &board.groups[element.group];
    let color = |color: &Color| match (&element.shape, group.grid().cell_bits) {
        (Shape::Matrix(matrix), _) if matrix.channels == 3 => format!("{color:?}"),
        (_, 1) => (color[0] > 0).to_string(),
        _ => color[0].to_string(),
    };
    let aligned = |align: &Align| format!("aligned({name}::Align::{align:?})");
    let (outcome, call) = match drawing {
        Drawing::Decimal { value, places: 0, align: Align::Right } => {
            ("gives", format!("number({value})"))
        }
        Drawing::Decimal { value, places, align } => {
            ("gives", format!("{}.decimal({value}, {places})", aligned(align)))
        }
        Drawing::Text(text, Align::Left) => ("gives", format!("text({text:?})")),
        Drawing::Text(text, align) => ("gives", format!("{}.text({text:?})", aligned(align))),
        Drawing::Segments(patterns, align) => {
            ("gives", format!("{}.segments(&{patterns:?})", aligned(align)))
        }
        Drawing::SetLevel(level) => ("done", format!("set_level({level})")),
        Drawing::Switch(on) => ("done", if *on { "on()" } else { "off()" }.to_owned()),
        Drawing::Level(level) => ("done", format!("level({level})")),
        Drawing::Fade { blinks, speed } => {
            let kind = group.fade.unwrap().speeds(&group.model);
            let speed = format!(
                "{name}::{}::value::{}::from_bits({speed}).unwrap()",
                group.model.name, kind.name.pascal
            );
            ("done", format!("{}({speed})", if *blinks { "blink" } else { "breathe" }))
        }
        Drawing::Pixel(x, y, it) => ("gives", format!("set({x}, {y}, {})", color(it))),
        Drawing::Fill(it) => ("done", format!("fill({})", color(it))),
        Drawing::Write(x, y, text, it) => {
            ("gives", format!("text({x}, {y}, {text:?}, {})", color(it)))
        }
        Drawing::Marquee(text, step, it) => {
            ("gives", format!("marquee({text:?}, {step}, {})", color(it)))
        }
    };
    let is_taken = ["new", "clear"].contains(&element.name.snake.as_str());
    format!("{outcome}(face.{}{}().{call});\n", element.name, if is_taken { "_" } else { "" })
}

fn c_main(board: &Board, calls: &[Call]) -> String {
    let (name, upper) = (&board.name, &board.name.upper);
    let mut buses = Vec::new();
    for (id, chip) in board.chips.iter().enumerate() {
        let group = &board.groups[chip.group];
        let port = if group.link == Link::Chain { &group.name } else { &board.chips[id].name };
        let bus = if chip.address.is_some() {
            "WIRES(NULL)".to_owned()
        } else {
            format!("WIRES(\"{port}\")")
        };
        buses.extend((!buses.contains(&bus)).then_some(bus));
    }
    let statement = |call: &Call| match call {
        Call::Init => format!("gives({name}_init(&board, {}));\n", buses.join(", ")),
        Call::Flush => format!("gives({name}_flush(&board));\n"),
        Call::Refresh => format!("gives({name}_refresh(&board));\n"),
        Call::CutPower => format!("gives({upper}_OK);\n"),
        Call::Clear => format!("{name}_clear(&board);\ngives({upper}_OK);\n"),
        Call::Draw(thing, drawing) => c_drawing(board, *thing, drawing),
    };
    let plan = BoardPlan::new(board);
    let has_digits = plan.has(Feature::BoardDigits);
    let results = [
        (true, "OK", "Ok"),
        (true, "ERROR_RANGE", "OutOfRange"),
        (has_digits, "ERROR_DOES_NOT_FIT", "DoesNotFit"),
        (has_digits, "ERROR_NO_SEGMENT", "NoSegment"),
        (has_digits || plan.has(Feature::BoardMatrices), "ERROR_NO_GLYPH", "NoGlyph"),
    ];
    let results = results.iter().filter(|(exists, ..)| *exists);
    let results: String =
        results.map(|(_, c, rust)| format!("result == {upper}_{c} ? {rust:?} : ")).collect();
    format!(
        "#include \"wires.h\"\n\
         static void gives({name}_result_t result)\n{{\n\
         printf(\"gives %s\\n\", {results}\"Other\");\n}}\n\
         int main(void)\n{{\nstatic {name}_t board;\n{}return 0;\n}}\n",
        calls.iter().map(statement).collect::<String>()
    )
}

fn c_drawing(board: &Board, thing: usize, drawing: &Drawing) -> String {
    let (name, upper, element) = (&board.name, &board.name.upper, &board.face[thing]);
    let color = |[red, green, blue]: &Color| format!("{upper}_RGB({red}, {green}, {blue})");
    let align = |align: &Align| {
        format!("{upper}_ALIGN_{}", ["LEFT", "CENTER", "RIGHT", "ZERO_PADDED"][*align as usize])
    };
    let number =
        |value: &i32| if *value == i32::MIN { "INT32_MIN".to_owned() } else { value.to_string() };
    let (has_result, call, arguments) = match drawing {
        Drawing::Decimal { value, places: 0, align: it } => {
            (true, "digits_number", format!("{}, {}", number(value), align(it)))
        }
        Drawing::Decimal { value, places, align: it } => {
            (true, "digits_decimal", format!("{}, {places}, {}", number(value), align(it)))
        }
        Drawing::Text(text, it) => (true, "digits_text", format!("\"{text}\", {}", align(it))),
        Drawing::Segments(patterns, it) => {
            let list = format!("{patterns:?}").replace('[', "{").replace(']', "}");
            (
                true,
                "digits_segments",
                format!("({name}_pattern_t[]){list}, {}, {}", patterns.len(), align(it)),
            )
        }
        Drawing::SetLevel(level) => (false, "digits_set_level", level.to_string()),
        Drawing::Switch(on) => (false, "icon_set", on.to_string()),
        Drawing::Level(level) => (false, "icon_level", level.to_string()),
        Drawing::Fade { blinks, speed } => {
            (true, if *blinks { "icon_blink" } else { "icon_breathe" }, speed.to_string())
        }
        Drawing::Pixel(x, y, it) => (true, "matrix_set", format!("{x}, {y}, {}", color(it))),
        Drawing::Fill(it) => (false, "matrix_fill", color(it)),
        Drawing::Write(x, y, text, it) => {
            (true, "matrix_text", format!("{x}, {y}, \"{text}\", {}", color(it)))
        }
        Drawing::Marquee(text, step, it) => {
            (true, "matrix_marquee", format!("\"{text}\", {step}u, {}", color(it)))
        }
    };
    let kind = call.split('_').next().unwrap().to_uppercase();
    let call = format!("{name}_{call}(&board, {upper}_{kind}_{}, {arguments})", element.name.upper);
    if has_result { format!("gives({call});\n") } else { format!("{call};\ngives({upper}_OK);\n") }
}
