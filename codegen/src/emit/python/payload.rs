//! The class of each command's payload, and of each cell that has fields.

use super::Writer;
use super::module::Module;
use super::names::{Class, field_scope};
use super::syntax::{Lines, block, docstring, extract, hex, joined, runs, spread, tuple};
use crate::model::{
    Access, Arithmetic, Conversion, Encoding, Field, FieldId, FieldKind, Member, Payload, ones,
};
use crate::wording;

/// One attribute of a class.
struct Attribute {
    name: String,
    /// Its type when it is read, and the one that it takes unless it is read-only.
    kinds: (String, Option<String>),
    descriptor: String,
    doc: String,
    is_shown: bool,
}

impl Writer<'_> {
    pub(super) fn payloads(&self, module: &mut Module) {
        let model = self.model;
        for (each, name) in model.enums.iter().zip(&self.names.enums) {
            let (mut rows, mut names) = (Vec::new(), Vec::new());
            for value in &each.values {
                let patterns = value.patterns.iter().map(|it| (&value.name, *it));
                for (name, it) in
                    patterns.chain(value.aliases.iter().map(|it| (it, value.patterns[0])))
                {
                    let either = (it.either != 0).then(|| format!(", {:#b}", it.either));
                    rows.push(format!("(\"{name}\", {}{})", it.code, either.unwrap_or_default()));
                }
                names.extend(
                    [&value.name].into_iter().chain(&value.aliases).map(|it| format!("\"{it}\"")),
                );
            }
            let open = if each.is_open { " | int" } else { "" };
            module.add_type(vec![format!("{name} = Literal[{}]{open}", names.join(", "))]);
            module.constant(&format!("_{}_VALUES", each.name.upper), tuple(rows));
        }
        // A block comes after its members.
        let mut ids: Vec<_> = (0..model.commands.len()).collect();
        ids.sort_by_key(|&id| model.commands[id].is_block());
        for (id, command) in ids.into_iter().map(|id| (id, &model.commands[id])) {
            let (class, doc) = (&self.names.classes[id], wording::command(model, command));
            let members = self.members(&command.members, command.payload.size);
            if command.payload.size > 0
                || model.sequences.iter().any(|it| it.replies().any(|it| it.result == Some(id)))
                || self.plan.read(id).is_some()
            {
                self.class(class, &command.payload, doc, members, self.plan.is_built[id], module);
            }
        }
        for (cell, class) in model.cells().zip(&self.names.classes[model.commands.len()..]) {
            let doc = vec![format!("One cell of a frame. It has {} bits.", cell.bits)];
            self.class(class, &cell.payload, doc, Vec::new(), true, module);
        }
    }

    fn class(
        &self,
        class: &Class,
        payload: &Payload,
        mut doc: Vec<String>,
        mut attributes: Vec<Attribute>,
        is_built: bool,
        module: &mut Module,
    ) {
        attributes.extend(self.attributes(class, payload));
        let described = attributes.iter().filter(|it| !it.doc.is_empty());
        doc.extend(described.map(|it| format!("{}: {}", it.name, it.doc)));
        let mut body = docstring(&doc);
        body.extend((!body.is_empty()).then(String::new));
        body.extend((payload.size != 1).then(|| format!("_SIZE = {}", payload.size)));
        let initial = payload.initial.iter().any(|&byte| byte != 0);
        body.extend(initial.then(|| format!("_INITIAL = {}", hex(&payload.initial))));
        let fixed = spread(&payload.fixed, payload.size).map(|bits| hex(&bits));
        body.extend((!payload.fixed.is_empty()).then(|| format!("_FIXED = {}", tuple(fixed))));
        let shown = attributes.iter().filter(|it| it.is_shown).map(|it| &it.name);
        body.push(format!("_NAMES = {}", super::syntax::string(&joined(shown, " "))));
        let declare = |it: &Attribute| {
            format!("{}: {} = {}", it.name, annotation(&it.kinds.0), it.descriptor)
        };
        body.extend(attributes.iter().map(declare));
        if is_built {
            let keyword = |it: &Attribute| Some(format!("{}: {}", it.name, it.kinds.1.as_ref()?));
            let head = format!("class {}(TypedDict, total=False)", class.values);
            module.add_type(block(&head, attributes.iter().filter_map(keyword).collect()));
            let new =
                format!("def __init__(self, **values: \"Unpack[{}]\") -> None: ...", class.values);
            body.extend([vec![String::new()], block("if TYPE_CHECKING", vec![new])].concat());
        }
        module.add(block(&format!("class {}(Fields)", class.name), body));
    }

    fn members(&self, members: &[Member], size: usize) -> Vec<Attribute> {
        let mut scope = field_scope();
        let member = |member: &Member| {
            let (command, class) =
                (&self.model.commands[member.command], self.class_of(member.command));
            let shift = 8 * (size - member.offset - command.payload.size);
            let (name, descriptor) =
                (scope.claim(&command.name), format!("_member({class}, {shift})"));
            Attribute {
                name,
                kinds: (class.to_owned(), None),
                descriptor,
                doc: String::new(),
                is_shown: true,
            }
        };
        members.iter().map(member).collect()
    }

    fn attributes(&self, class: &Class, payload: &Payload) -> Vec<Attribute> {
        let (mut scope, mut all) = (field_scope(), Vec::new());
        payload.fields.iter().for_each(|field| drop(scope.claim(&field.name)));
        for (at, (field, name)) in payload.fields.iter().zip(&class.fields).enumerate() {
            let mut add = |name: String, [read, taken]: [String; 2], descriptor, doc, is_shown| {
                let kinds = (read, (field.access != Access::ReadOnly).then_some(taken));
                all.push(Attribute { name, kinds, descriptor, doc, is_shown });
            };
            let (kind, is_alone) = (self.value_type(field), field.element.is_none());
            let doc = wording::field(field).join(" ").replace('\n', " ");
            let own = if is_alone { doc.clone() } else { String::new() };
            add(
                name.clone(),
                [0, 1].map(|_| kind.clone()),
                self.descriptor(field, payload.size),
                own,
                is_alone,
            );
            for (number, unit) in field.conversions().iter().enumerate() {
                let doc = if is_alone {
                    format!("The value of {name} in {}.", unit.unit)
                } else {
                    String::new()
                };
                let (kinds, descriptor, how) = self.unit(name, unit);
                let is_shown = is_alone && number == 0 && unit.by.is_none();
                add(
                    scope.claim(format!("{}_{}", field.name, unit.name)),
                    kinds,
                    descriptor,
                    doc + &how,
                    is_shown,
                );
            }
            if let Some(last) = field.element.as_ref().filter(|it| it.index + 1 == it.count) {
                let kinds = [format!("tuple[{kind}, ...]"), format!("Sequence[{kind}]")];
                let descriptor =
                    format!("_array({})", class.fields[at - last.index..=at].join(", "));
                let first = wording::field(&payload.fields[at - last.index]).join(" ");
                add(
                    scope.claim(&last.array),
                    kinds,
                    descriptor,
                    format!("A tuple of {} values. This describes the first: {first}", last.count),
                    true,
                );
            }
        }
        all
    }

    /// For each conversion of a field, its attribute and the type that this takes.
    pub(super) fn unit_attributes(&self, id: FieldId) -> impl Iterator<Item = (String, String)> {
        let class = &self.names.classes[id.command];
        let all = self.attributes(class, &self.model.commands[id.command].payload).into_iter();
        let after_code = all.skip_while(move |it| it.name != class.fields[id.field]).skip(1);
        after_code.zip(self.model.field(id).conversions()).map(|(attribute, unit)| {
            let ([_, taken], ..) = self.unit(&attribute.name, &unit);
            (attribute.name, taken)
        })
    }

    fn unit(&self, field: &str, unit: &Conversion) -> ([String; 2], String, String) {
        let is_rounded = matches!(unit.arithmetic, Arithmetic::Rounded(_));
        let kind = if is_rounded || unit.arithmetic == Arithmetic::Exact { "int" } else { "float" };
        let rounded = if is_rounded { ", rounded=True" } else { "" };
        let terms = |at: usize| {
            let terms = unit.terms[at].1;
            tuple([terms.offset, terms.step, terms.divisor])
        };
        let Some(by) = unit.by else {
            return (
                [kind, kind].map(String::from),
                format!("_unit({field}, {}{rounded})", terms(0)),
                String::new(),
            );
        };
        let (selector, setting) = (self.model.field(by), self.value_type(self.model.field(by)));
        let rows = unit
            .terms
            .iter()
            .enumerate()
            .map(|(at, it)| format!("{}: {}", self.value(selector, it.0), terms(at)));
        (
            [format!("Callable[[{setting}], {kind}]"), format!("tuple[{kind}, {setting}]")],
            format!("_selected_unit({field}, {{{}}}{rounded})", joined(rows, ", ")),
            format!(
                " The scale depends on {}. To read this, call it with the value of that field. To set it, give a pair of the number and that value.",
                self.model.field_path(by)
            ),
        )
    }

    fn descriptor(&self, field: &Field, size: usize) -> String {
        let mask = |(low, width): (usize, usize)| match low + width {
            ..=64 => format!("0x{:01$X}", ones(width as u32) << low, 2 * size.min(8)),
            _ => format!("{:#X} << {low}", ones(width as u32)),
        };
        let mut arguments: Lines = runs(field, size).into_iter().map(mask).collect();
        let mut fact = |is_so: bool, text: String| arguments.extend(is_so.then_some(text));
        let kind = match &field.kind {
            FieldKind::Bool => "flag",
            FieldKind::Enum(id) => {
                fact(true, format!("values=_{}_VALUES", self.model.enums[*id].name.upper));
                fact(self.model.enums[*id].is_open, "is_open=True".to_owned());
                "choice"
            }
            FieldKind::Integer(it) => {
                fact(it.min != 0, format!("least={}", it.min));
                fact(it.max != ones(field.width).into(), format!("most={}", it.max));
                fact(it.signed && it.encoding == Encoding::Binary, "signed=True".to_owned());
                fact(it.saturates, "saturates=True".to_owned());
                match it.encoding {
                    Encoding::Binary => "field",
                    Encoding::Bcd => "bcd",
                    Encoding::SignMagnitude => "sign_magnitude",
                }
            }
        };
        fact(field.access == Access::ReadOnly, "read_only=True".to_owned());
        format!("_{kind}({})", arguments.join(", "))
    }

    pub(super) fn class_of(&self, command: usize) -> &str {
        &self.names.classes[command].name
    }

    pub(super) fn value_type(&self, field: &Field) -> String {
        match field.kind {
            FieldKind::Bool => "bool".to_owned(),
            FieldKind::Integer(_) => "int".to_owned(),
            FieldKind::Enum(id) => self.names.enums[id].clone(),
        }
    }

    /// What a user writes for some bits of a field.
    pub(super) fn value(&self, field: &Field, bits: u64) -> String {
        match field.kind {
            FieldKind::Bool => super::syntax::boolean(bits != 0).to_owned(),
            FieldKind::Integer(_) => field.number(bits).to_string(),
            FieldKind::Enum(id) => self.model.enums[id]
                .value_of(bits)
                .map_or(bits.to_string(), |it| format!("\"{}\"", it.name)),
        }
    }

    /// The expression for a field's descriptor.
    pub(super) fn at(&self, id: FieldId) -> String {
        let class = &self.names.classes[id.command];
        format!("{}._at(\"{}\")", class.name, class.fields[id.field])
    }

    /// The expression for a payload with numbers in some fields, which are all of one command.
    pub(super) fn put(&self, payload: &str, numbers: &[(FieldId, String)]) -> String {
        let Some((first, _)) = numbers.first() else { return payload.to_owned() };
        let class = &self.names.classes[first.command];
        let keywords = numbers.iter().map(|(id, it)| format!("{}={it}", class.fields[id.field]));
        format!("{}._with({payload}, {})", class.name, joined(keywords, ", "))
    }

    /// The bits of a field in a payload, which must be one word. An operand needs parentheses.
    pub(super) fn code(&self, id: FieldId, payload: &str) -> String {
        match runs(self.model.field(id), self.size(id.command))[..] {
            [run] => extract(payload, run),
            _ => format!("{}.code({payload})", self.at(id)),
        }
    }

    /// The number that those bits stand for, in a payload that is known to be defined.
    pub(super) fn number(&self, id: FieldId, payload: &str) -> String {
        let field = self.model.field(id);
        let is_plain =
            field.is_unsigned_binary() && field.integer().is_some_and(|it| !it.saturates);
        match is_plain || matches!(field.kind, FieldKind::Bool) {
            true => self.code(id, payload),
            false => format!("{}.number({payload})", self.at(id)),
        }
    }

    pub(super) fn size(&self, command: usize) -> usize {
        self.model.commands[command].payload.size
    }
}

/// CPython works out each annotation that is not in quotes.
pub fn annotation(kind: &str) -> String {
    let is_plain = ["None", "bool", "bytes", "float", "int"].contains(&kind);
    if is_plain { kind.to_owned() } else { format!("\"{kind}\"") }
}
