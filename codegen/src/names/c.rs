//! The names of the C files that give way to a spec's.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use regsmith_spec::names::c::{RENAMABLE, RESERVED, of_spec, renamable_of_spec};

use super::Renames;
use crate::model::{ArgumentKind, FieldKind, Model, Name};

/// These have no prefix, but a device named for their first word could give it to them.
pub const RENAMABLE_STATICS: &str = "after_ram_write before_ram_write end_writing read_settings try_read_settings \
    band_cost band_t cell_place_t choose_bands fetch_recoded find_cell find_column grow_band known_t \
    point_and_send send_band start_band take_window load_bytes move_bytes move_stretch plan_nibbles put_commands put_marked \
    restore_erased restore_pointer reverse_bits send_at_pointer send_recoded share_index share_of store_value update_cell value_at \
    close_write has_right_parity number_in put_number send_word word_bits word_t ignore_nack outcome_of checksum_t checksums add_to_crc crc_of_write fetch_framed fetch_with_checksums add_word_checksums \
    fetch_after_dummy fetch_at send_pair select_bank send_framed send_table check_layout find_layout finish_mode_change begin_mode_change resume_mode_change begin_reading begin_writing bind_to finish_pending \
    empty_slot fill_slot longest_transfer mode_of note_setting resend_setting send_setting setting_rows setting_t wait_us \
    change_marks changes_size frame_size reach_for_writing check_writing has_nothing_to_send is_stale refill_all \
    check_frame enter_mode fill_all fill_layout can_move has_defined_fields idle_word is_cell is_idle_line \
    add_changes add_to_stamp copy_bytes flush_words forget_stamp stamp_of_ram record_stamp \
    put_data put_header read_burst write_burst layout_among layout_of mode_fields mode_payloads next_change page_counts paint_panel paint_pixel plan_access \
    plan_burst plan_memory plan_range plan_transfers reach_ram receive_bytes receive_frame \
    restore_mode restore_page send_bytes send_page set_bytes shift_and_latch shift_at slot_of";

/// The functions for the arithmetic of formulas start with one of these, as no device can.
pub const NUMBER_TYPES: [&str; 6] = ["int16", "int32", "int64", "uint16", "uint32", "uint64"];

/// What the bodies of calls use beside their arguments and results.
const LOCALS: &str = "are_defined bits byte defaults fetched fields found mark mode overwrite past_last payload chunk rams request \
    room rows rows_on_spi transmit polled polls_left tried tries_left";

/// An argument or a result of a call.
pub fn local(model: &Model, name: &Name) -> String {
    let starts = [
        "cleanup",
        "compute",
        "configured",
        "given",
        "guarded",
        "kept",
        "transmit",
        &model.name.snake,
    ];
    let is_ours = starts
        .iter()
        .chain(&NUMBER_TYPES)
        .any(|start| name.snake.strip_prefix(start).is_some_and(|end| end.starts_with('_')))
        || name.snake.ends_with("_bits")
        || [LOCALS, RENAMABLE_STATICS]
            .iter()
            .any(|list| list.split(' ').any(|ours| ours == name.snake));
    if is_ours { format!("{name}_") } else { name.c() }
}

pub fn renames(model: &Model) -> Renames {
    let (lower, upper) = (format!("{}_", model.name.snake), format!("{}_", model.name.upper));
    let derived = renamable_of_spec(model);
    let ours = RENAMABLE.split_whitespace().chain(derived.iter().map(|(name, _)| name.as_str()));
    let theirs = of_spec(model);
    let theirs: HashSet<_> = theirs.iter().map(|(name, _)| name.as_str()).collect();
    let prefixed = ours.filter(|name| theirs.contains(name)).map(|name| {
        let prefix = if name.starts_with(char::is_uppercase) { &upper } else { &lower };
        format!("{prefix}{name}")
    });
    let is_taken = |name: &&str| name.strip_prefix(&lower).is_some_and(|end| theirs.contains(end));
    let statics = RENAMABLE_STATICS.split(' ').filter(is_taken).map(String::from);
    Renames(prefixed.chain(statics).collect())
}

/// The enums that have a type, as some call takes one of their values. Each has the stem of its
/// names `#_t` and `#_codes`, which gains `_value` where another thing has one of those names.
pub fn enum_types(model: &Model) -> BTreeMap<usize, String> {
    let arguments = model.sequences.iter().flat_map(|sequence| &sequence.arguments);
    let fields = arguments.filter_map(|argument| match argument.kind {
        ArgumentKind::Field(id) => Some(&model.field(id).kind),
        _ => None,
    });
    // A wider enum is not the same as its integer to every compiler.
    let is_typed = |id: usize| model.enums[id].width <= 8 && !model.enums[id].has_unnamed();
    let typed = fields.filter_map(|kind| match *kind {
        FieldKind::Enum(id) if is_typed(id) => Some(id),
        _ => None,
    });
    let typed: BTreeSet<_> = typed.collect();
    if typed.is_empty() {
        return BTreeMap::new();
    }
    let theirs = of_spec(model).into_iter().chain(renamable_of_spec(model)).map(|(name, _)| name);
    let ours = [RESERVED, RENAMABLE].into_iter().flat_map(str::split_whitespace).map(String::from);
    let mut taken: HashSet<_> = theirs.chain(ours).collect();
    let stem_of = |id: usize| {
        let mut stem = model.enums[id].name.snake.clone();
        while taken.contains(&format!("{stem}_codes")) || !taken.insert(format!("{stem}_t")) {
            stem += "_value";
        }
        (id, stem)
    };
    typed.into_iter().map(stem_of).collect()
}
