//! What the driver's header and source are rendered from.

use serde::Serialize;

use super::syntax::{Defines, braces, hex, unsigned};
use super::{Writer, commands::Function, sequence, tables};
use crate::model::{Level, Model, Step, Transfer, Unsplit};
use crate::parallel;

#[derive(Serialize)]
pub struct View {
    name: String,
    shifts: bool,
    has_i2c: bool,
    has_spi: bool,
    has_modes: bool,
    idle_word: Option<String>,
    modes: Vec<String>,
    memories: Vec<String>,
    private_constants: String,
    runtime_header: String,
    runtime_bus: String,
    runtime_memories: String,
    page_counts: Option<String>,
    select_page: Option<Vec<String>>,
    mode_type: Option<String>,
    write_mode: Option<String>,
    mode_fields: Vec<String>,
    declarations: String,
    definitions: String,
    #[serde(flatten)]
    tables: tables::View,
    checks_whole: bool,
    fills: bool,
    sequences: Vec<sequence::View>,
}

pub fn view(c: &Writer) -> View {
    let model = c.model;
    let (shifts, has_memory) = (model.is_shift_register(), !model.memories.is_empty());
    let (bus, frames): (_, &[_]) = match (shifts, has_memory) {
        (true, true) => ("shift_register", &["chain_frame"]),
        (true, false) => ("shift_register", &[]),
        (false, true) => ("bus", &["frame", "memories"]),
        (false, false) => ("bus", &[]),
    };
    let runtime = |names: &[&str], extension| {
        let files: Vec<_> = names.iter().map(|name| format!("{name}.{extension}")).collect();
        c.runtime(&files.iter().map(String::as_str).collect::<Vec<_>>())
    };
    let (declarations, definitions) = command_functions(c);
    let mode_command = model.mode_command.map(|id| &model.commands[id]);
    let idle = model.buses.chain_idle().map(|id| &model.commands[id]);
    let written = model.commands.iter().filter(|command| command.write.is_some() && !shifts);
    let counts_pages =
        written.flat_map(|command| &command.payload.fields).any(|field| field.is_page);
    let steps = || model.sequences.iter().flat_map(|sequence| &sequence.steps);
    let mut unsplit = model.sequences.iter().flat_map(|sequence| sequence.unsplit_transfers(model));
    let fills_whole = |step: &Step| matches!(step, Step::Fill { memory, .. } if model.memories[*memory].transfer == Transfer::Whole);
    View {
        name: model.name.snake.clone(),
        shifts,
        has_i2c: model.buses.i2c.is_some(),
        // With no bus in the spec, the callbacks may be anything that needs no address.
        has_spi: !shifts && (model.buses.spi.is_some() || model.buses.i2c.is_none()),
        has_modes: mode_command.is_some(),
        idle_word: idle.map(|idle| {
            braces(model.transfer(idle, &idle.payload.initial).into_iter().map(|byte| hex(byte, 1)))
        }),
        modes: model.modes.iter().map(|mode| mode.name.upper.clone()).collect(),
        memories: model.memories.iter().map(|memory| memory.name.upper.clone()).collect(),
        private_constants: private_constants(c),
        runtime_header: runtime(&[&["result", bus], frames].concat(), "h"),
        runtime_bus: runtime(&[bus], "c"),
        runtime_memories: runtime(frames, "c"),
        page_counts: counts_pages
            .then(|| braces(model.modes.iter().map(|mode| unsigned(mode.pages)))),
        select_page: c.select_page(),
        mode_type: mode_command.map(|command| c.fields_type(command)),
        write_mode: mode_command.map(|command| c.writer_name(command)),
        mode_fields: model
            .modes
            .iter()
            .filter_map(|mode| Some(c.initializer(&mode_command?.payload, &mode.payload)))
            .collect(),
        declarations,
        definitions,
        tables: c.tables(),
        checks_whole: steps().any(fills_whole)
            || unsplit.any(|unsplit| matches!(unsplit, Unsplit::Memory { .. })),
        fills: steps().any(|step| matches!(step, Step::Fill { .. })),
        sequences: model
            .sequences
            .iter()
            .map(|each| c.sequence(each))
            .chain(model.cascade.iter().map(|each| c.cascade(each)))
            .collect(),
    }
}

/// The declarations and the definitions of every command's functions.
fn command_functions(c: &Writer) -> (String, String) {
    let ids: Vec<_> =
        (0..c.model.commands.len()).filter(|_| !c.model.is_shift_register()).collect();
    let texts = |function: Function| {
        (function.definition(), function.is_public.then(|| function.signature + ";"))
    };
    let functions = parallel::map(&ids, |&id| {
        [c.writer(id), c.reader(&c.model.commands[id])].map(|function| function.map(texts))
    });
    let (definitions, declarations): (Vec<_>, Vec<_>) =
        functions.into_iter().flatten().flatten().unzip();
    (declarations.into_iter().flatten().collect::<Vec<_>>().join("\n"), definitions.join("\n\n"))
}

fn private_constants(c: &Writer) -> String {
    let model = c.model;
    let mut defines = Defines::default();
    if model.is_shift_register() {
        defines
            .add("WORD_LEN".to_owned(), format_args!("{}_SIZE", c.upper(&model.commands[0].name)));
        defines.add(
            "ENABLE_IS_HIGH".to_owned(),
            model.buses.chain().is_some_and(|chain| chain.output_enable == Some(Level::High)),
        );
        for memory in &model.memories {
            defines
                .add("CELLS_PER_LINE".to_owned(), format_args!("{}_WIDTH", c.upper(&memory.name)));
            defines
                .add("LINES_PER_CHIP".to_owned(), format_args!("{}_HEIGHT", c.upper(&memory.name)));
            defines.add(
                "POSITION_IN_CHIP".to_owned(),
                format_args!("{}_position", c.lower(&memory.name)),
            );
        }
    } else {
        defines.add("RESET_MODE".to_owned(), unsigned(model.reset_mode().unwrap_or(0) as u64));
        defines.add("RESET_LAST_LINE".to_owned(), unsigned(model.reset_last_line()));
        if !model.memories.is_empty() {
            defines.add("LONGEST_RAM".to_owned(), unsigned(model.longest_ram()));
            defines.add("HAS_SCAN_LIMIT".to_owned(), u8::from(model.last_scanned_line.is_some()));
            defines.add("WRITE_HEADER_LEN(ram)".to_owned(), write_header_len(model));
        }
    }
    defines.finish()
}

/// A constant where all writes agree, which saves flash.
fn write_header_len(model: &Model) -> String {
    let written = model.memories.iter().filter(|memory| memory.write.is_some());
    let mut lengths: Vec<_> = written.map(|memory| model.header_len(memory)).collect();
    lengths.dedup();
    if let [length] = lengths[..] {
        unsigned(length as u64)
    } else {
        "(ram)->header_len".to_owned()
    }
}
