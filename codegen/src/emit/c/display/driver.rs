//! The display side of the driver.

use serde_json::json;

use crate::emit::c::function::Function;
use crate::emit::c::syntax::{Defines, braces, hex, unsigned};
use crate::emit::c::{Writer, bits, driver::Layer, modify::force};
use crate::model::{BitOrder, Layout, Memory, Model, Neutral};
use crate::plan::{Action, Check, Fact, Feature, Guard, PointerByte, Pointing, Wiring, slot_count};

pub fn layer(c: &Writer) -> Layer {
    let mut layer = match c.plan {
        plan if plan.has(Feature::ChainFrames) => chain(c),
        plan if plan.has_display() => addressed(c),
        _ => return Layer::default(),
    };
    if c.plan.has(Feature::Cells) {
        let is_bool = c.plan.has(Feature::ChainFrames) && !c.plan.has(Feature::WideCells);
        let view = json!({ "cell": c.own(if is_bool { "bool" } else { "chip_cell_t" }) });
        layer.declarations.push(c.templates.render("panel.h", &view));
        layer.definitions.push(c.templates.render("panel.c", &view));
    }
    layer
}

fn addressed(c: &Writer) -> Layer {
    let view = view(c);
    let render = |template| vec![c.templates.render(template, &view)];
    let with_frames = |files: &[&str]| {
        let files = files.iter().filter(|_| c.plan.has(Feature::Frames));
        files.map(|file| c.runtime(&format!("display/{file}"))).collect::<Vec<_>>()
    };
    let files = [
        (Feature::WideCells, "wide.c"),
        (Feature::Frames, "frame.c"),
        (Feature::Frames, "stamp.c"),
        (Feature::Frames, "ledger.c"),
        (Feature::Frames, "burst.c"),
        (Feature::PlainBursts, "plain.c"),
        (Feature::SteeredBursts, "steered.c"),
        (Feature::Pointer, "pointer.c"),
        (Feature::Windows, "windows.c"),
        (Feature::Nibbles, "nibbles.c"),
    ];
    let files = files.into_iter().filter(|(feature, _)| c.plan.has(*feature)).map(|(_, file)| file);
    let neutral_call = c.plan.has(Feature::NeutralFrames).then(|| c.runtime("display/neutral.h"));
    let neutral_call = Vec::from_iter(neutral_call);
    Layer {
        types: render("types.h"),
        declarations: [
            with_frames(&["frame.h", "memories.h", "buffered.h"]),
            neutral_call,
            render("modes.h"),
        ]
        .concat(),
        groundwork: [vec![constants(c)], render("tables.c"), vec![c.runtime("display/modes.c")]]
            .concat(),
        definitions: [
            render("modes.c"),
            with_frames(&files.collect::<Vec<_>>()),
            with_frames(&["memories.c", "buffered.c"]),
            render("neutral.c"),
            render("steps.c"),
        ]
        .concat(),
    }
}

fn chain(c: &Writer) -> Layer {
    let (name, mut defines) = (&c.model.memories[0].name, Defines::default());
    defines.add("CELLS_PER_LINE".to_owned(), format_args!("{}_WIDTH", c.upper(name)));
    defines.add("LINES_PER_CHIP".to_owned(), format_args!("{}_HEIGHT", c.upper(name)));
    defines.add("POSITION_IN_CHIP".to_owned(), format_args!("{}_position", c.lower(name)));
    let mut groundwork = Vec::new();
    if c.plan.has(Feature::WideCells) {
        let is_msb_first = c.model.memories[0].layouts[0].grid.bit_order == BitOrder::MsbFirst;
        defines.add("CELL_BITS".to_owned(), format_args!("{}_CELL_BITS", c.upper(name)));
        defines.add("CELLS_ARE_MSB_FIRST".to_owned(), is_msb_first);
        groundwork.push(c.runtime("display/wide.c"));
    }
    Layer {
        declarations: vec![
            c.runtime("display/chain_frame.h"),
            c.runtime("display/buffered_chain.h"),
        ],
        definitions: vec![
            defines.finish(),
            fix_bits(c).definition(),
            c.runtime("display/stamp.c"),
            c.runtime("display/chain_frame.c"),
            c.runtime("display/buffered_chain.c"),
        ],
        groundwork,
        ..Layer::default()
    }
}

fn fix_bits(c: &Writer) -> Function {
    let fixed = c.model.commands[0].payload.fixed.iter();
    let mut body: Vec<_> = fixed.map(|bits| force("word", bits)).collect();
    body.extend(body.is_empty().then(|| "(void)word;".to_owned()));
    let comment = "/* Gives the bits of a word that must be 0 or 1 their values. */".to_owned();
    Function {
        comment: Some(comment),
        signature: "void fix(uint8_t *word)".to_owned(),
        body,
        is_public: false,
    }
}

fn view(c: &Writer) -> serde_json::Value {
    let (model, plan) = (c.model, c.plan);
    let mode_command = model.mode_command.map(|id| &model.commands[id]);
    let mode_fields = model
        .modes
        .iter()
        .filter_map(|mode| Some(c.initializer(&mode_command?.payload, &mode.payload)));
    let mut guards = plan.writes.iter().flatten().flat_map(|write| &write.guards);
    let counts_pages = guards.any(|guard| matches!(guard, Guard::PageExists(_)));
    let page = model.page_select.map(|id| {
        let command = &model.commands[id.command];
        json!({
            "type": c.fields_type(command),
            "initial": c.initializer(&command.payload, &command.payload.initial),
            "field": model.field(id).member(),
            "write": c.writer_name(command),
            "bytes": braces(command.payload.initial.iter().map(|&byte| hex(byte, 1))),
            "store": bits::store(model.field(id), &bits::of_number(model.field(id), "page", 0)),
            "send": c.send_payload(id.command, "payload"),
            "is_sent": plan.has(Feature::PagedFills) || plan.actions().any(|action| matches!(action, Action::SelectPage(_))),
        })
    });
    let mut checks = plan.calls.iter().flat_map(|call| &call.checks);
    json!({
        "memories": model.memories.iter().map(|memory| &memory.name.upper).collect::<Vec<_>>(),
        "mode_type": mode_command.map(|command| c.fields_type(command)),
        "mode_fields": mode_fields.collect::<Vec<_>>(),
        "mode_payloads": mode_command.map(|_| model.modes.iter().map(|mode| braces(mode.payload.iter().map(|&byte| hex(byte, 1)))).collect::<Vec<_>>()),
        "mode_size": model.modes[0].payload.len(),
        "other_mode": c.updates(&plan.other_mode),
        "has_bank_pages": plan.has(Feature::BankPages),
        "cell_type": if plan.has(Feature::WideCells) { "uint16_t" } else { "uint8_t" },
        "page_counts": (counts_pages || plan.has(Feature::BankPages)).then(|| braces(model.modes.iter().map(|mode| unsigned(mode.pages)))),
        "page": page,
        "neutral": model.memories.iter().filter_map(|memory| neutral(c, memory)).collect::<Vec<_>>(),
        "tables": c.tables(),
        "takes_frames": checks.any(|check| matches!(check, Check::TakesFrame { .. })),
        "loads": plan.has(Feature::Loads),
        "longest_neutral": model.memories.iter().filter_map(neutral_len).max(),
        "changes_mode": plan.has(Feature::SeveralModes),
        "fills": plan.has(Feature::Fills),
        "refills_pages": plan.has(Feature::PagedRefills),
        "fills_pages": plan.has(Feature::PagedFills),
    })
}

fn neutral_len(memory: &Memory) -> Option<usize> {
    let Some(Neutral::Bytes(bytes)) = &memory.neutral else { return None };
    Some(bytes.len())
}

fn neutral(c: &Writer, memory: &Memory) -> Option<serde_json::Value> {
    let line =
        |bytes: &[u8]| bytes.iter().map(|&byte| hex(byte, 1) + ",").collect::<Vec<_>>().join(" ");
    let (cell, bytes) = match memory.neutral.as_ref()? {
        Neutral::Cell(value) => (Some(value), None),
        Neutral::Bytes(bytes) => {
            (None, Some(bytes.chunks(12).map(line).collect::<Vec<_>>().join("\n    ")))
        }
    };
    let table = c.lower(&memory.name.join("neutral_bytes"));
    Some(json!({ "name": memory.name.upper, "table": table, "cell": cell, "bytes": bytes }))
}

fn constants(c: &Writer) -> String {
    let (model, plan, mut defines) = (c.model, c.plan, Defines::default());
    if plan.has(Feature::Modes) || plan.has(Feature::Frames) {
        let mode = model.reset_mode().unwrap_or(0);
        defines.add("RESET_MODE".to_owned(), unsigned(mode as u64));
        defines.add("RESET_TABLE".to_owned(), c.named("table_of", &model.modes[mode].name));
    }
    if plan.has(Feature::Frames) {
        defines.add("LONGEST_RAM".to_owned(), unsigned(model.longest_ram()));
        defines.add("SLOTS".to_owned(), unsigned(slot_count(model) as u64));
        defines.add("HAS_SCAN_LIMIT".to_owned(), u8::from(plan.keeps(Fact::LastLine)));
        let mut layouts = model.memories.iter().flat_map(|memory| &memory.layouts);
        defines.add("HAS_GAPS".to_owned(), u8::from(layouts.any(Layout::has_gaps)));
        let header_len = |memory: &Memory| unsigned(model.header_len(memory) as u64);
        defines.add(
            "WRITE_HEADER_LEN(layout)".to_owned(),
            of_written(model, "header_len", header_len),
        );
        if plan.keeps(Fact::Page) {
            let is_paged = of_written(model, "paged", |memory| memory.paged.to_string());
            defines.add("WRITES_A_PAGE(layout)".to_owned(), is_paged);
        }
    }
    if plan.has(Feature::RamInBanks) {
        let page = if plan.has(Feature::BankPages) {
            " + (rams[(layout)->memory].paged ? (unsigned)(chip)->page : 0u)"
        } else {
            ""
        };
        defines.add(
            "FIRST_BANK(chip, layout)".to_owned(),
            format_args!("((unsigned)rams[(layout)->memory].first_bank{page})"),
        );
    }
    let lead = model.prefix().zip(model.memories.first().and_then(|memory| memory.address_bits));
    defines
        .add_some("LEAD_BITS".to_owned(), lead.map(|(prefix, bits)| unsigned(prefix.bits + bits)));
    if let Some(Pointing { line, column, columns, lines, has_window, bank }) = Pointing::new(model)
    {
        defines.add("LONGEST_LINE".to_owned(), unsigned(Wiring::fill_len(model)));
        defines.add("COLUMNS".to_owned(), unsigned(columns));
        defines.add_some("POINTER_BANK".to_owned(), bank.map(unsigned));
        defines.add("LINE_LEN".to_owned(), unsigned(line.len() as u64));
        defines.add("COLUMN_LEN".to_owned(), unsigned(column.len() as u64));
        match has_window {
            true => defines.add("LINES".to_owned(), unsigned(lines)),
            false => defines.add("WIDEST_BRIDGE".to_owned(), unsigned(Pointing::WIDEST_BRIDGE)),
        }
        defines.add(
            "POINTER_COMMANDS".to_owned(),
            braces(line.iter().chain(&column).map(pointer_byte)),
        );
    }
    defines.finish()
}

fn pointer_byte(byte: &PointerByte) -> String {
    let parts = byte.parts.iter().map(|part| {
        let from = if part.from == 0 { String::new() } else { format!(" >> {}", part.from) };
        let masked = format!("({}{from} & {})", part.coordinate.name(), hex(part.mask, 1));
        if part.to == 0 { masked } else { format!("{masked} << {}", part.to) }
    });
    match parts.collect::<Vec<_>>().join(" | ") {
        parts if parts.is_empty() => hex(byte.constant, 1),
        parts if byte.constant == 0 => format!("(uint8_t)({parts})"),
        parts => format!("(uint8_t)({} | {parts})", hex(byte.constant, 1)),
    }
}

/// A member of `ram_t`, or a constant where all written memories agree, which saves flash.
fn of_written(model: &Model, member: &str, value: impl Fn(&Memory) -> String) -> String {
    let written = model.memories.iter().filter(|memory| memory.write.is_some());
    let mut values: Vec<_> = written.map(value).collect();
    values.dedup();
    match <[String; 1]>::try_from(values) {
        Ok([shared]) => shared,
        Err(_) => format!("rams[(layout)->memory].{member}"),
    }
}
