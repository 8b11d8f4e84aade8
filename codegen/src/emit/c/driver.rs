//! The driver's header and source, as far as the register core goes.

use serde_json::json;

use rayon::prelude::*;

use super::syntax::{Defines, braces, comment, hex};
use super::{Writer, function::Function};
use crate::model::Level;
use crate::plan::{Action, Call, Feature, Kind, Routine};

const ONE_CALL_EACH: &str =
    "One call for each command. A command with no read opcode is read as part of a larger reply.";
const MODIFY: &str = "A modify call changes the bits in `mask`, made of _MASK constants, to those of \
    `values`. The other bits keep the values that they have in the chip. The call does not clear a \
    flag or start an action through those bits. SDCC links every function, so with SDCC these \
    calls need the _WITH_MODIFY macro.";
const REFUSED_IN_CPP: &str = "/* In C++, these make it an error to pass a named value in the place of another argument. */\n\
    #if defined(__cplusplus) && __cplusplus >= 201103L";

/// What the display side adds to each part of the two files.
#[derive(Default)]
pub struct Layer {
    /// Before the driver's own type.
    pub types: Vec<String>,
    pub declarations: Vec<String>,
    /// What the commands' functions build on.
    pub groundwork: Vec<String>,
    /// What builds on the commands' functions.
    pub definitions: Vec<String>,
}

/// The bodies of the header and of the source.
pub fn render(c: &Writer, layer: Layer) -> [String; 2] {
    let [bus_header, bus_source] =
        if c.plan.has(Feature::ShiftRegister) { shift_register(c) } else { addressed(c) };
    let accesses = c.accesses();
    let modifies = (0..c.model.commands.len()).any(|id| c.plan.can_modify(c.model, id));
    let is_used = |call: &&Call| {
        call.kind != Kind::Routine(Routine::FinishPending)
            || c.plan.has(Feature::Modes)
            || c.plan.actions().any(|action| matches!(action, Action::Run(Routine::FinishPending)))
            || accesses.finish_pending
    };
    let calls: Vec<_> =
        c.plan.calls.iter().filter(is_used).map(|call| (call, c.call(call))).collect();

    let bus = vec![c.runtime("common_bus.h"), c.runtime("result.h"), bus_header];
    let mut header = [layer.types, bus, layer.declarations].concat();
    if !accesses.declarations.is_empty() {
        let paragraphs = [ONE_CALL_EACH].into_iter().chain(modifies.then_some(MODIFY));
        header.push(format!(
            "{}\n{}",
            comment(&paragraphs.collect::<Vec<_>>(), ""),
            accesses.declarations.join("\n")
        ));
    }
    for (call, function) in calls.iter().filter(|(call, _)| call.is_public()) {
        let config = call.config.as_ref().filter(|_| call.kind == Kind::Sequence);
        header.extend(config.map(|config| c.config(call, config)));
        header.push(function.declaration());
    }
    let public = calls.iter().filter(|(call, _)| call.is_public());
    let overloads: Vec<_> = public.flat_map(|(call, _)| c.refused_overloads(call)).collect();
    if !overloads.is_empty() {
        header.push(format!("{REFUSED_IN_CPP}\n{}\n#endif", overloads.join("\n")));
    }

    let own = calls.iter().filter(|(call, _)| !call.is_public());
    let helpers: Vec<_> = [c.select_bank(), c.send_table()].into_iter().flatten().collect();
    let own = own.map(|(_, function)| function).chain(&helpers);
    let mut own: Vec<_> = own.map(Function::declaration).collect();
    let key = c.model.banks.and_then(|banks| c.sender(banks.unlock?));
    own.extend(key.map(|key| key.declaration()));
    let mut source = layer.groundwork;
    source.extend(c.settings_table());
    let before_bus = source.len();
    source.push(bus_source);
    source.extend(c.framing());
    let after_bus = source.len();
    source.push(own.join("\n"));
    source.extend(c.block_fetchers().iter().map(Function::definition));
    source.extend(c.plan.has(Feature::ReadsSettings).then(|| c.runtime("settings.c")));
    source.push(senders(c));
    source.extend(helpers.iter().map(Function::definition));
    source.extend(layer.definitions);
    source.extend(accesses.definitions);
    source.push(c.formulas());
    source.extend(calls.iter().map(|(call, function)| c.definition(call, function)));
    // A compiler warns of a function that nothing calls. Each of these comes before its callers.
    for (at, name) in [
        (after_bus, "resend_setting"),
        (after_bus, "send_setting"),
        (after_bus, "send_pair"),
        (after_bus, "fetch_at"),
        (before_bus, "wait_us"),
        (before_bus, "longest_transfer"),
    ] {
        let call = c.own(&format!("{name}(chip"));
        if source.iter().any(|section| section.contains(&call)) {
            source.insert(at, c.runtime(&format!("{name}.c")));
        }
    }

    [("driver.h", header), ("driver.c", source)].map(|(template, mut sections)| {
        sections.retain(|section| !section.is_empty());
        let body = sections.iter().map(|section| section.trim()).collect::<Vec<_>>().join("\n\n");
        let (name, inlines) = (&c.model.name.snake, c.plan.has(Feature::Frames));
        let view = json!({ "name": name, "body": body, "inlines": inlines });
        c.templates.render(template, &view)
    })
}

fn shift_register(c: &Writer) -> [String; 2] {
    let model = c.model;
    let is_high = model.buses.chain().is_some_and(|chain| chain.output_enable == Some(Level::High));
    let mut defines = Defines::default();
    defines.add("WORD_LEN".to_owned(), format_args!("{}_SIZE", c.upper(&model.commands[0].name)));
    defines.add("ENABLE_IS_HIGH".to_owned(), is_high);
    [c.runtime("shift_register.h"), [defines.finish(), c.runtime("shift_register.c")].join("\n\n")]
}

fn addressed(c: &Writer) -> [String; 2] {
    let (plan, members) = (c.plan, c.members());
    let idle_word =
        plan.idle_word.as_ref().map(|word| braces(word.iter().map(|&byte| hex(byte, 1))));
    let status = c.model.buses.spi.as_ref().and_then(|spi| Some(&c.model.commands[spi.status?]));
    let view = json!({
        "bus_header": c.runtime("bus.h"),
        "bus_source": status.map(|status| format!("#define UNPACK_STATUS {0}_unpack\n#define STATUS_FIELDS {0}_fields_t\n", c.lower(&status.name))).unwrap_or_default() + &c.address_with() + &c.runtime("bus.c"),
        "status": status.map(|status| c.fields_type(status)),
        "transmit": c.transmission(),
        "has_channels": plan.has(Feature::DataChannel),
        "has_pin": plan.has(Feature::DataPin),
        "has_stream": plan.has(Feature::PayloadsAsData),
        // For the function that changes the mode, and for a board's struct.
        "has_tag": plan.has(Feature::SeveralModes) || c.model.display().is_some(),
        "has_frames": plan.has(Feature::Frames),
        "has_i2c": plan.has(Feature::I2c),
        "has_spi": plan.has(Feature::Spi) || plan.has(Feature::AnyBus),
        "is_spi_write_only": plan.has(Feature::Spi) && !plan.has(Feature::SpiReads),
        "has_spi_words": plan.has(Feature::SpiWords),
        "has_broadcast": plan.has(Feature::Broadcast),
        "idle_word": idle_word,
        "members": members.iter().map(|member| &member.declaration).collect::<Vec<_>>(),
        "starts": members.iter().flat_map(|member| &member.start).collect::<Vec<_>>(),
        "initializers": members.iter().map(|member| member.initializer.as_str()).collect::<Vec<_>>().join(", "),
        "raw_write": c.raw_write_updates(),
    });
    ["bind.h", "bind.c"].map(|template| c.templates.render(template, &view))
}

/// The functions that send the commands which some call writes.
fn senders(c: &Writer) -> String {
    let ids = c.plan.sent_commands(c.model).into_par_iter();
    ids.filter_map(|id| Some(c.sender(id)?.definition())).collect::<Vec<_>>().join("\n\n")
}
