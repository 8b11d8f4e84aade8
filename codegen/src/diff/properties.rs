//! What `diff` knows of single properties of the model and the plan.
//!
//! Any change of a property that is not listed here counts as other bytes. So a missing entry can
//! raise a false alarm, which the tests find, but cannot hide a break. An entry is `Type.property`,
//! or `property` for every type.

use std::collections::HashSet;
use std::sync::LazyLock;

const IGNORED: [&str; 6] = [
    // Only people read these.
    "prose doc symbol Word.text Expr.at Formula.text Formula.examples Refusal.reason Test.tested
     Model.source Model.ratings Model.package Model.parts Model.pinout Board.source Board.package",
    // Only the simulated chip knows these, or else a driver knows them through the plan.
    "Model.rules Model.lit Model.simulation Model.cell_pins Model.cascade Model.undefined_values
     Model.is_battery_backed Command.only_when Command.invalid_when Command.on_write Command.on_read
     Command.is_alias Command.erases Command.has_steps Field.is_volatile Field.self_clearing
     Field.clearing Field.identity Memory.after_reset Memory.stale_after I2c.general_call_reset",
    // These give only names and types, which the interface has.
    "Name.upper Name.pascal Name.span Model.name Board.name Command.layout Field.is_per_bit Enum.owner
     Value.aliases Scale.unit Scale.unit_name Scale.number_type Scale.constants Argument.name
     Config.name Plan.is_built Write.is_public",
    // These are compared item by item.
    "Model.commands Model.enums Model.modes Model.memories Model.sequences
     Model.formulas Formula.expr Plan.functions
     Model.frame_counts I2c.addresses Payload.fields Enum.values Memory.layouts Layout.modes
     Plan.writes Plan.reads Plan.calls Board.chips Board.groups Board.face Group.model",
    // These follow from others of the model, and would only say the same again.
    "Field.pieces Field.width Payload.unnamed Scale.whole Layout.packing
     route Write.length Write.most_data Read.length Read.offset transferred
     Code.root Formula.formulas Formula.fields Formula.copies Formula.lengths Function.variables
     Plan.checksums",
    // These sum up the calls. They grow with each new call, and send nothing by themselves.
    "Plan.features Plan.state Plan.tested Plan.replay Plan.resetting_read
     Write.finishes_pending Callee.checks Callee.remembers",
];

/// Where one side lacks such a property, only generated names come or go.
const OPTIONAL: &str = "Command.write Command.read Command.read_back Payload.reset Integer.scale
    Integer.selected Field.frame_count Buses.i2c Buses.spi I2c.broadcast max_clock max_read_clock
    Formula.function Mode.frame_time Memory.write Memory.read Memory.neutral";

/// Lists whose order comes from the order of the spec, and means nothing.
const UNORDERED: &str =
    "before after raw_write other_chip other_mode guards checks refusals changes
    assignments given when with any_of invalid_if scales modes while_changing_mode Chip.settings
    All Any OneOf IsInMode KeepsMode IfAnySet IfStartsWith IfAnyEmpty IfSet";

/// The numbers of these are bytes or opcodes.
const HEXADECIMAL: &str =
    "write read reset copy_resets initial payload kept mask by_bus idle_word broadcast
    FixedBits.value address read_bit write_bit burst_bit polynomial";

/// What a spec calls them.
const SPOKEN: [(&str, &str); 7] = [
    ("runs", "bits"),
    ("kind", "type"),
    ("patterns", "code"),
    ("initial", "default"),
    ("fixed", "fixed bits"),
    ("kept", "must_keep"),
    ("no_op_bits", "bits that a modify forces"),
];

/// Each property, with its type or with none.
pub struct Properties(HashSet<(&'static str, &'static str)>);

impl Properties {
    pub fn new(lists: &[&'static str]) -> Self {
        let entries = lists.iter().flat_map(|list| list.split_whitespace());
        Self(entries.map(|entry| entry.split_once('.').unwrap_or(("", entry))).collect())
    }

    /// The values in a variant have no key, and go by the variant's name.
    pub fn has(&self, owner: &str, key: &str) -> bool {
        let key = if key.is_empty() { owner } else { key };
        self.0.contains(&(owner, key)) || self.0.contains(&("", key))
    }
}

macro_rules! question {
    ($name:ident, $lists:expr) => {
        pub fn $name(owner: &str, key: &str) -> bool {
            static LISTED: LazyLock<Properties> = LazyLock::new(|| Properties::new(&$lists));
            LISTED.has(owner, key)
        }
    };
}

question!(is_ignored, IGNORED);
question!(is_optional, [OPTIONAL]);
question!(is_unordered, [UNORDERED]);
question!(is_hexadecimal, [HEXADECIMAL]);

pub fn spoken(key: &str) -> &str {
    let own = SPOKEN.iter().find(|(ours, _)| *ours == key);
    own.map_or(key.trim_start_matches("is_"), |(_, theirs)| theirs)
}
