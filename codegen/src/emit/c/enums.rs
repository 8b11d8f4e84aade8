//! Named values. Those that a call takes have an enum type, and the others are macros.

use std::collections::BTreeSet;

use super::Writer;
use super::payload::titled;
use super::syntax::{Defines, comment, field_type, suffix};
use crate::emit::text;
use crate::model::{ArgumentKind, Enum, Field, FieldKind};
use crate::plan::Call;

impl Writer<'_> {
    /// The header's section for an enum, unless its values stand with the field that defines it.
    pub(super) fn enum_section(&self, id: usize) -> Option<String> {
        let named = &self.model.enums[id];
        let body = match self.enum_types.get(&id) {
            Some(stem) => self.enumeration(named, &format!("{}_{stem}", self.model.name)),
            None if named.owner.is_some() => return None,
            None => {
                let mut defines = Defines::default();
                self.add_values(id, &mut defines);
                defines.finish()
            }
        };
        let paragraphs = titled(&named.name, named.doc.iter().cloned().collect());
        Some(format!("{}\n{body}", comment(&paragraphs, "")))
    }

    pub(super) fn add_values(&self, id: usize, defines: &mut Defines) {
        let named = &self.model.enums[id];
        for value in named.values.iter().filter(|_| !self.enum_types.contains_key(&id)) {
            for name in std::iter::once(&value.name).chain(&value.aliases) {
                defines.add(
                    self.upper(&name.within(&named.name)),
                    format_args!("{}{}", value.code(), suffix(named.width)),
                );
                defines.remark(value.doc.as_deref());
            }
        }
    }

    /// The type of an argument that is a value of `field`.
    pub(super) fn argument_type(&self, field: &Field) -> String {
        self.enum_stem(field).map_or_else(|| field_type(field), |stem| stem + "_t")
    }

    /// The start of the names of a field's enum, if that has a type.
    fn enum_stem(&self, field: &Field) -> Option<String> {
        let FieldKind::Enum(id) = field.kind else { return None };
        Some(format!("{}_{}", self.model.name, self.enum_types.get(&id)?))
    }

    /// For C++, where the types are all `uint8_t`: overloads that refuse a value in a wrong place.
    pub(super) fn refused_overloads(&self, call: &Call) -> Vec<String> {
        let fields = call.arguments.iter().filter_map(|argument| match argument.kind {
            ArgumentKind::Field(id) => Some((self.model.field(id), &argument.name)),
            _ => None,
        });
        let enums: BTreeSet<_> = fields.clone().filter_map(|it| self.enum_stem(it.0)).collect();
        let (name, parameters) = (self.call_name(call), self.parameters(call));
        let mut overloads = Vec::new();
        for (field, argument) in fields {
            let own = format!("{} {}", self.argument_type(field), self.local(call, argument));
            for stem in enums.iter().filter(|&stem| Some(stem) != self.enum_stem(field).as_ref()) {
                let wrong = format!("{stem}_codes");
                let each = parameters.iter().map(|it| if *it == own { &wrong } else { it });
                let each = each.map(String::as_str).collect::<Vec<_>>().join(", ");
                overloads.push(format!("extern \"C++\" void {name}({each}) = delete;"));
            }
        }
        overloads
    }

    fn enumeration(&self, named: &Enum, stem: &str) -> String {
        let mut lines = vec![format!("enum {} {stem}_codes {{", self.own("CHIP_PACKED"))];
        for value in &named.values {
            let doc = value.doc.as_ref().map(|doc| text::c_comment(&doc.replace('\n', " ")));
            let remark = doc.map(|doc| format!(" /* {doc} */")).unwrap_or_default();
            for name in std::iter::once(&value.name).chain(&value.aliases) {
                let name = self.upper(&name.within(&named.name));
                lines.push(format!("    {name} = {},{remark}", value.code()));
            }
        }
        lines.push(format!("}};\ntypedef {}({stem}_codes) {stem}_t;", self.own("CHIP_ENUM")));
        lines.join("\n")
    }
}
