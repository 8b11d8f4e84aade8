//! Enums. One that a single field has stands in that field, and the others under `enums`.

use std::collections::HashMap;

use super::names::Scope;
use super::writer::{EnumKey, Writer};
use super::yaml::{Item, quoted};
use crate::import::manifest::{Base, Field, Role, Variant};
use crate::model::ones;

impl<'a> Writer<'a> {
    /// The variants that have a code at this width, each with that code.
    fn codes(&self, (id, width): EnumKey) -> impl Iterator<Item = (&'a Variant, u64)> + use<'a> {
        let count = 1_i128 << width;
        let variants = self.manifest.enums[id].variants.iter();
        variants
            .filter(move |it| it.role != Role::CatchAll && (-count / 2..count).contains(&it.number))
            .map(move |it| (it, it.number as u64 & ones(width as u32)))
    }

    /// Whether the field reads 0 as a default that is written as another code.
    pub fn skips_zero(&self, field: &Field) -> bool {
        self.enum_of(field).is_some_and(|key| {
            self.codes(key).any(|(variant, _)| variant.role == Role::Default)
                && self.codes(key).all(|(_, code)| code != 0)
        })
    }

    /// The keys that give a field its enum. There are none if that has no variant with a code.
    pub fn enum_keys(&mut self, key: EnumKey, field: &Field) -> Vec<Item> {
        if let Some(name) = &self.enum_uses[&key].name {
            return vec![Item::text("enum", &name.full)];
        }
        let ((id, width), named) = (key, &self.manifest.enums[key.0]);
        let about = &named.about;
        if self.codes(key).next().is_none() {
            let note = format!(
                "`{}` names no code of `{}`, which is a plain number",
                about.name, field.about.name
            );
            self.notes.add(field.about.place, note);
            return Vec::new();
        }
        let wanted = if width == named.width {
            about.name.clone()
        } else {
            format!("{}_{width}bit", about.name)
        };
        let name = self.names.give(&mut self.enum_names, ("", &wanted), "enum", about, self.notes);
        if width != named.width {
            let note = format!(
                "an enum has one width, so `{}` has `{}`, a copy of `{}`",
                field.about.name, name.full, about.name
            );
            self.notes.add(field.about.place, note);
        }
        let mut keys: Vec<_> = self.openness((id, width)).into_iter().collect();
        keys.push(Item::map("values", self.values(key, field.base)));

        let uses = self.enum_uses.entry(key).or_default();
        uses.name = Some(name.clone());
        let reference = Item::text("enum", &name.full).of(&name);
        let has_own_doc =
            !about.description.is_empty() && about.description != field.about.description;
        if uses.fields == 1 && !has_own_doc {
            keys.insert(0, reference);
            return keys;
        }
        keys.splice(0..0, Item::doc(&about.description));
        self.shared_enums.push(Item::map(&name.full, keys).of(&name).apart());
        vec![reference]
    }

    /// The key `open`, if codes without a name must be legal.
    fn openness(&mut self, key: EnumKey) -> Option<Item> {
        let named = &self.manifest.enums[key.0];
        let with_role = |role| named.variants.iter().find(|variant| variant.role == role);
        let has_default = self.codes(key).any(|(variant, _)| variant.role == Role::Default);
        let open = Item::word("open", true);
        match (with_role(Role::CatchAll), with_role(Role::Default)) {
            (Some(Variant { about, .. }), Some(default)) if has_default => {
                let note = format!(
                    "device-driver's book reads other codes as `{}`, but its source as `{}`, so the first is left out",
                    about.name, default.about.name
                );
                self.notes.add(about.place, note);
                None
            }
            _ if has_default => None,
            (Some(Variant { about, .. }), _) | (_, Some(Variant { about, .. })) => {
                let note =
                    format!("`{}` becomes `open: true`, which keeps any other code", about.name);
                self.notes.add(about.place, note);
                Some(self.comments.carry(about.place, open.beside(&about.description)))
            }
            (None, None) => {
                let mut codes: Vec<_> = self.codes(key).map(|(_, code)| code).collect();
                codes.sort_unstable();
                let start = self.enum_uses[&key]
                    .starts
                    .iter()
                    .find(|start| codes.binary_search(start).is_err())?;
                let note = format!(
                    "`{}` is `open`, as it lacks {start}, which its field resets to or starts a write from",
                    named.about.name
                );
                self.notes.add(named.about.place, note);
                Some(open)
            }
        }
    }

    fn values(&mut self, key: EnumKey, base: Base) -> Vec<Item> {
        let (width, mut scope) = (key.1, Scope::default());
        let (mut groups, mut index_of) = (Vec::<(u64, Vec<&Variant>)>::new(), HashMap::new());
        for (variant, code) in self.codes(key) {
            let index = *index_of.entry(code).or_insert(groups.len());
            groups.extend((index == groups.len()).then(|| (code, Vec::new())));
            groups[index].1.push(variant);
            if base == Base::Signed && variant.number > 0 && code >> (width - 1) != 0 {
                let note = format!(
                    "`{}` keeps its bits, which device-driver reads as a negative `int` and so never as this variant",
                    variant.about.name
                );
                self.notes.add(variant.about.place, note);
            }
        }
        let has_gaps = (groups.len() as u64 - 1) < ones(width as u32);
        let mut items = Vec::new();
        for (code, variants) in groups {
            let mut names =
                variants.iter().map(|it| self.name(&mut scope, &it.about.name, "value", &it.about));
            let (Some(name), aliases) = (names.next(), names.collect::<Vec<_>>()) else { continue };
            for (alias, variant) in aliases.iter().zip(&variants[1..]) {
                let note = format!(
                    "`{}` has the code of `{}`, and is one of its `aliases`",
                    variant.about.name, name.full
                );
                self.notes.add(alias.place, note);
            }
            let code =
                if width > 4 && code > 9 { format!("0x{code:02X}") } else { code.to_string() };
            let mut keys = Vec::new();
            let is_default = variants.iter().any(|variant| variant.role == Role::Default);
            keys.extend((is_default && has_gaps).then(|| Item::word("fallback", true)));
            let aliases: Vec<_> = aliases.iter().map(|alias| quoted(&alias.full, true)).collect();
            keys.extend((!aliases.is_empty()).then(|| Item::list("aliases", &aliases)));
            let docs: Vec<_> = variants.iter().map(|it| it.about.description.as_str()).collect();
            keys.extend(Item::doc(docs.join("\n").trim()));
            let item = match keys.is_empty() {
                true => Item::word(&name.full, code),
                false => Item::map(
                    &name.full,
                    [Item::word("code", code)].into_iter().chain(keys).collect(),
                ),
            };
            items.push(self.comments.carry(name.place, item.of(&name)));
        }
        items
    }
}
