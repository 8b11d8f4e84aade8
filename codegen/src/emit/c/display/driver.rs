//! The display side of the driver.

use serde_json::json;

use crate::emit::c::syntax::{Defines, braces, hex, unsigned};
use crate::emit::c::{Writer, driver::Layer};
use crate::model::Model;
use crate::plan::{Action, Check, Fact, Guard, Piece};

pub fn layer(c: &Writer) -> Layer {
    let mut layer = match c.plan {
        plan if plan.has(Piece::ChainFrames) => chain(c),
        plan if plan.has_display() => addressed(c),
        _ => return Layer::default(),
    };
    if c.plan.has(Piece::Cells) {
        let view =
            json!({ "cell": if c.plan.has(Piece::ChainFrames) { "bool" } else { "uint8_t" } });
        layer.declarations.push(c.templates.render("panel.h", &view));
        layer.definitions.push(c.templates.render("panel.c", &view));
    }
    layer
}

fn addressed(c: &Writer) -> Layer {
    let view = view(c);
    let render = |template| vec![c.templates.render(template, &view)];
    let with_frames = |files: &[&str]| {
        let files = files.iter().filter(|_| c.plan.has(Piece::Frames));
        files.map(|file| c.runtime(&format!("display/{file}"))).collect::<Vec<_>>()
    };
    Layer {
        types: render("types.h"),
        declarations: [with_frames(&["frame.h", "memories.h", "buffered.h"]), render("modes.h")]
            .concat(),
        groundwork: [
            vec![constants(c)],
            render("tables.c"),
            vec![c.runtime("display/modes.c")],
            with_frames(&["ledger.c"]),
        ]
        .concat(),
        definitions: [
            render("modes.c"),
            with_frames(&["frame.c", "burst.c", "memories.c", "buffered.c"]),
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
    Layer {
        declarations: vec![
            c.runtime("display/chain_frame.h"),
            c.runtime("display/buffered_chain.h"),
        ],
        definitions: vec![
            defines.finish(),
            c.runtime("display/chain_frame.c"),
            c.runtime("display/buffered_chain.c"),
        ],
        ..Layer::default()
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
            "field": model.field(id).name.c(),
            "write": c.writer_name(command),
            "pack": format!("{}_pack", c.lower(&command.name)),
            "size": command.payload.size,
            "send": c.send_payload(id.command, "payload"),
            "is_sent": plan.has(Piece::PagedFills) || plan.actions().any(|action| matches!(action, Action::SelectPage(_))),
        })
    });
    let mut checks = plan.calls.iter().flat_map(|call| &call.checks);
    json!({
        "modes": model.modes.iter().map(|mode| &mode.name.upper).collect::<Vec<_>>(),
        "memories": model.memories.iter().map(|memory| &memory.name.upper).collect::<Vec<_>>(),
        "mode_type": mode_command.map(|command| c.fields_type(command)),
        "mode_fields": mode_fields.collect::<Vec<_>>(),
        "mode_payloads": mode_command.map(|_| model.modes.iter().map(|mode| braces(mode.payload.iter().map(|&byte| hex(byte, 1)))).collect::<Vec<_>>()),
        "mode_size": model.modes[0].payload.len(),
        "other_mode": c.updates(&plan.other_mode),
        "page_counts": counts_pages.then(|| braces(model.modes.iter().map(|mode| unsigned(mode.pages)))),
        "page": page,
        "tables": c.tables(),
        "measures": plan.has(Piece::WholeMemories),
        "takes_frames": checks.any(|check| matches!(check, Check::TakesFrame { .. })),
        "fills": plan.has(Piece::Fills),
        "fills_pages": plan.has(Piece::PagedFills),
    })
}

fn constants(c: &Writer) -> String {
    let (model, plan, mut defines) = (c.model, c.plan, Defines::default());
    defines.add_some("ONLY_MODE".to_owned(), (!plan.has(Piece::Modes)).then_some("0u"));
    if plan.has(Piece::Frames) {
        defines.add("LONGEST_RAM".to_owned(), unsigned(model.longest_ram()));
        defines.add("HAS_PAGES".to_owned(), u8::from(plan.keeps(Fact::Page)));
        defines.add("HAS_SCAN_LIMIT".to_owned(), u8::from(plan.keeps(Fact::LastLine)));
        defines.add("WRITE_HEADER_LEN(ram)".to_owned(), write_header_len(model));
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
