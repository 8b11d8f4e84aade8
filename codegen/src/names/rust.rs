//! The names of a generated crate that give way to a spec's.

use std::collections::HashSet;

use regsmith_spec::names::rust::{RESERVED_PAYLOAD_METHODS, accessors, root_types};

use super::Renames;
use crate::model::{Enum, Model, Name, Payload};

/// Types at the root of the crate.
pub const RENAMABLE_TYPES: &str = "ByIndex DataCommandInterface NeutralIn PacedBus Pacing Remembered Repeated Steps Buffered BufferedFrame WriteOnlyInterface";

/// Methods of the driver.
pub const RENAMABLE_METHODS: &str = "after_ram_write before_ram_write begin_writing prepare_writing write_after_filler write_array check_reply end_writing finish_write modify_copy prepare_read \
    prepare_write read_copy read_latch read_reply read_settings try_read_settings write_copy \
    continue_data fill_bytes on_bus half_duplex delay_for with_pacing read_operation memory_page record_checksum enter_bank load_bytes next_burst \
    put_commands point_at restore_erased restore_pointer send_at_pointer bank_segments burst_bounds write_data \
    close_write read_words send_word write_words is_nack was_acknowledged split_address check_index exchange exchange_with_status get_bytes i2c_address is_on_spi \
    last_status last_written modify_at modify_written open_route put_bytes read_at read_with_checksums \
    select_bank send_as_is send_at send_by send_data send_table join_bytes write_at write_with_checksums \
    begin_refresh check_unsplit finish_refresh has_nothing_to_send refill_pages refresh \
    begin_access finish_pending finish_mode_change flush_buffered flush_buffered_panel reach_ram receive_frame restore_page into_write_only read_source end_cut_transfer set_data_command run_transaction spi_no_delay spi_write_only take_over";

pub fn renames(model: &Model) -> Renames {
    let is_type = |ours: &&str| root_types(model).any(|name| name.pascal == *ours);
    let is_method = |ours: &&str| model.sequences.iter().any(|each| each.name.snake == *ours);
    let types = RENAMABLE_TYPES.split(' ').filter(is_type);
    Renames(types.chain(RENAMABLE_METHODS.split(' ').filter(is_method)).map(String::from).collect())
}

/// One of our types, as this device spells it.
pub fn renamable_type(model: &Model, name: &str) -> String {
    let is_taken = root_types(model).any(|theirs| theirs.pascal == name);
    [name, if is_taken { "_" } else { "" }].concat()
}

/// The method names that one payload has so far.
pub struct Methods(HashSet<String>);

impl Methods {
    pub fn new(payload: &Payload) -> Self {
        let reserved = RESERVED_PAYLOAD_METHODS.split(' ').map(String::from);
        Self(reserved.chain(payload.fields.iter().flat_map(accessors)).collect())
    }

    /// Free names for a further getter and its `try_with_` setter, with underscores if need be.
    pub fn add(&mut self, getter: String) -> [String; 2] {
        let mut names = [getter.clone(), format!("try_with_{getter}")];
        while names.iter().any(|name| self.0.contains(name)) {
            names.iter_mut().for_each(|name| name.push('_'));
        }
        self.0.extend(names.clone());
        names
    }
}

/// The variant of an open enum that holds the codes without a name.
pub fn unnamed_variant(named: &Enum) -> &'static str {
    if named.values.iter().any(|value| value.name.pascal == "Other") { "Other_" } else { "Other" }
}

/// What the bodies of calls use beside their arguments and results.
const LOCALS: &str = "also_known asked both known chips cut_storage most page_command chunk present reply tries_left";

/// An argument or a result of a call.
pub fn local(name: &Name) -> String {
    let is_ours =
        name.snake.starts_with("kept_") || LOCALS.split(' ').any(|ours| ours == name.snake);
    if is_ours { format!("{name}_") } else { name.rust() }
}
