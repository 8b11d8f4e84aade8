//! A manifest's `config`.

use super::{AddressType, reader::Reader};
use crate::model::Access;
use crate::syntax::Node;

const KEYS: &str = "register_address_type command_address_type buffer_address_type \
    default_byte_order default_bit_order default_register_access default_field_access \
    default_buffer_access name_word_boundaries defmt_feature";

impl Reader<'_> {
    pub fn config(&mut self, config: &Node) {
        self.has_keys(config, "", KEYS);
        self.manifest.config = Some(config.span);
        // After a faulty one, a stand-in keeps each register from being blamed as well.
        let order = config.get("default_byte_order");
        self.manifest.byte_order = order.map(|_| self.byte_order(order).unwrap_or_default());
        self.manifest.address_types = ["register", "command", "buffer"]
            .map(|space| self.address_type(config.get(&format!("{space}_address_type"))?));

        for key in ["default_register_access", "default_field_access", "default_buffer_access"] {
            let node = config.get(key);
            if self.access(node).is_some_and(|access| access != Access::ReadWrite) {
                self.idle_defaults.extend(node.map(|node| (key, node.span)));
            }
        }
        let node = config.get("default_bit_order");
        if self.is_msb0(node) == Some(true) {
            self.idle_defaults.extend(node.map(|node| ("default_bit_order", node.span)));
        }

        if let Some(node) = config.get("name_word_boundaries") {
            let note = "`name_word_boundaries` is not used: words part at `_`, `-` and capitals";
            self.notes.add(node.span, note);
        }
        let node = config.get("defmt_feature");
        if let Some((name, node)) = self.text(node).zip(node).filter(|(name, _)| *name != "defmt") {
            self.notes.add(node.span, format!("the feature `{name}` is called `defmt` here"));
        }
    }

    fn address_type(&mut self, node: &Node) -> Option<AddressType> {
        let types = ["u8", "u16", "u32", "i8", "i16", "i32", "i64"].map(|name| (name, name));
        let (sign, bits) = self.choice(Some(node), &types)?.split_at(1);
        let bytes = bits.parse::<usize>().ok()? / 8;
        Some(AddressType { bytes, is_signed: sign == "i", place: node.span })
    }

    /// Tells of a default that the book would apply here, once.
    pub fn pass_over(&mut self, default: &str, instead: &str) {
        if let Some(place) = self.idle_defaults.remove(default) {
            let note = format!(
                "device-driver's book applies `{default}`, but its source does not, \
                 so what states none is `{instead}`, as in your driver"
            );
            self.notes.add(place, note);
        }
    }

    /// An item's `access`, where `default` is the key of `config` that claims to apply.
    pub fn own_access(&mut self, item: &Node, default: &str) -> Option<Access> {
        if item.get("access").is_none() {
            self.pass_over(default, "RW");
        }
        self.access(item.get("access"))
    }
}
