//! The type that holds a board's drivers, its constructor and its error.

use serde_json::json;

use super::{Writer, mode_of, module_of, own, statement};
use crate::emit::rust::Flavor;
use crate::emit::text::mentions;
use crate::model::Bus;
use crate::model::board::{Chip, Group, Link};

/// A type parameter, and its bound.
type Generic = (String, String);

/// How the types of one group are spelt.
struct Types {
    /// Those of `Board`.
    generics: Vec<Generic>,
    field: String,
    /// The parameters of `Error`, and the type of its variant.
    error: (Vec<String>, String),
    /// Those of the constructor, what they make of `Board`'s, and what of `Error`'s.
    bus_generics: Vec<Generic>,
    interface: Vec<String>,
    bus_errors: Vec<String>,
    /// The constructor's parameters, and the value that it gives the field.
    parameters: Vec<(String, String)>,
    value: String,
}

/// The variant of `Error` for a group.
pub fn variant(group: &Group) -> String {
    if group.name.pascal == "Draw" { "Draw_".to_owned() } else { group.name.pascal.clone() }
}

/// Where a chip's driver and its interfaces are.
pub fn driver_module(group: &Group, flavor: Flavor) -> String {
    module_of(&group.model) + if flavor == Flavor::Async { "::asynch" } else { "" }
}

/// The constructor's parameter that says what keeps the gap between bytes, if the chips need one.
fn pacing(group: &Group) -> Option<(String, String)> {
    let model = &group.model;
    let kind = format!("{}::{}", module_of(model), own(model, "Pacing"));
    (group.bus == Bus::Spi && model.is_paced()).then(|| (format!("{}_pacing", group.name), kind))
}

fn list<'a>(types: &'a [Types], items: impl Fn(&'a Types) -> Vec<String>) -> String {
    types.iter().flat_map(items).collect::<Vec<_>>().join(", ")
}

fn names(generics: &[Generic]) -> Vec<String> {
    generics.iter().map(|(name, _)| name.clone()).collect()
}

fn bounded(generics: &[Generic]) -> Vec<String> {
    generics.iter().map(|(name, bound)| format!("{name}: {bound}")).collect()
}

fn errors(generics: &[Generic]) -> Vec<String> {
    let fallible = generics.iter().filter(|(_, bound)| bound != "DelayNs");
    fallible.map(|(name, _)| format!("{name}::Error")).collect()
}

impl Writer<'_> {
    fn types(&self, flavor: Flavor) -> Vec<Types> {
        let several = self.board.groups.len() > 1;
        let of = |(id, group): (usize, &Group)| {
            let number = if several { id.to_string() } else { String::new() };
            match group.link {
                Link::Chain => chain_types(group, &number, flavor),
                _ => self.chip_types(group, &number, flavor),
            }
        };
        self.board.groups.iter().enumerate().map(of).collect()
    }

    fn chip_types(&self, group: &Group, number: &str, flavor: Flavor) -> Types {
        let (model, root, module) =
            (&group.model, module_of(&group.model), driver_module(group, flavor));
        let generic = |name: &str, bound: &str| (format!("{name}{number}"), bound.to_owned());
        let (interface, bus_generics) = match group.bus {
            Bus::I2c => ("I2cInterface", vec![generic("B", "I2c")]),
            Bus::Spi if model.data_command_pin().is_none() => {
                ("SpiInterface", vec![generic("S", "SpiDevice")])
            }
            Bus::Spi => {
                ("DataCommandInterface", vec![generic("S", "SpiDevice"), generic("P", "OutputPin")])
            }
        };
        let chips = group.chips.iter().map(|&id| &self.board.chips[id]);
        let parameters = |chip: &Chip| {
            let own = [chip.name.rust(), format!("{}_data_command", chip.name)];
            own.into_iter().zip(names(&bus_generics)).collect::<Vec<_>>()
        };
        let driver = |chip: &Chip| {
            let arguments = names(&parameters(chip)).join(", ");
            let Some(address) = chip.address else {
                let pacing: String =
                    pacing(group).iter().map(|(it, _)| format!(", {it}")).collect();
                return format!("{module}::Driver::spi({arguments}{pacing})");
            };
            let mut known = model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses);
            let named =
                known.find(|(_, it)| *it == address).map(|(name, _)| format!("::{}", name.pascal));
            let address = named.unwrap_or(format!("(0x{address:02X})"));
            format!("{module}::Driver::i2c({arguments}, {root}::Address{address})")
        };
        let drivers: Vec<_> = chips.clone().map(driver).collect();
        let one = format!("{module}::Driver<I{number}, {}>", mode_of(group));
        let (field, value) = match &drivers[..] {
            [only] => (one, only.clone()),
            all => {
                let lines: String =
                    all.iter().map(|it| format!("                {it},\n")).collect();
                (format!("[{one}; {}]", all.len()), format!("[\n{lines}            ]"))
            }
        };
        let reads = self.plan.reads(self.board.chips[group.chips[0]].group);
        let bus_errors = match &errors(&bus_generics)[..] {
            [only] => only.clone(),
            both => format!("{root}::WireError<{}>", both.join(", ")),
        };
        Types {
            generics: vec![generic(
                "I",
                &format!("{module}::{}Interface", if reads { "Read" } else { "" }),
            )],
            field,
            error: (vec![format!("E{number}")], format!("{root}::Error<E{number}>")),
            interface: vec![format!(
                "{module}::{}<{}>",
                own(model, interface),
                names(&bus_generics).join(", ")
            )],
            bus_errors: vec![bus_errors],
            parameters: chips.flat_map(parameters).chain(pacing(group)).collect(),
            bus_generics,
            value,
        }
    }

    pub(super) fn driver(&self, flavor: Flavor) -> String {
        let types = self.types(flavor);
        let field = |((group, _), types): ((&Group, _), &Types)| {
            json!({
                "doc": self.field_doc(group),
                "name": group.name.rust(),
                "type": types.field,
                "value": types.value,
            })
        };
        let parameter = |(name, kind): &(String, String)| format!("{name}: {kind}");
        let mut view = json!({
            "is_async": flavor == Flavor::Async,
            "fields": self.groups().zip(&types).map(field).collect::<Vec<_>>(),
            "generics": list(&types, |it| names(&it.generics)),
            "bounds": types.iter().flat_map(|it| bounded(&it.generics)).collect::<Vec<_>>(),
            "errors": list(&types, |it| errors(&it.generics)),
            "bus_generics": list(&types, |it| bounded(&it.bus_generics)),
            "interfaces": list(&types, |it| it.interface.clone()),
            "parameters": types.iter().flat_map(|it| it.parameters.iter().map(parameter)).collect::<Vec<_>>(),
            "init": self.body(&self.plan.init, flavor),
            "flush": self.body(&self.plan.flush, flavor),
            "refresh": self.plan.refresh.as_ref().map(|stages| self.body(stages, flavor)),
        });
        let hal = if flavor == Flavor::Async { "embedded_hal_async" } else { "embedded_hal" };
        view["hal_imports"] = json!(hal_imports(&types, hal));
        view["imports"] = json!(self.chip_imports(&view.to_string()));
        self.templates.render("driver.rs", &view)
    }

    fn field_doc(&self, group: &Group) -> String {
        let chips: Vec<_> =
            group.chips.iter().map(|&id| format!("`{}`", self.board.chips[id].name)).collect();
        match (group.link, &chips[..]) {
            (Link::Chain, _) => format!("The driver of the chain of {}.", group.model.name.upper),
            (_, [_]) => format!("The driver of the {}.", group.model.name.upper),
            _ => format!("The drivers of {}.", crate::wording::series(&chips, "and")),
        }
    }

    pub(super) fn error(&self) -> String {
        let types = self.types(Flavor::Blocking);
        let case = |((group, _), types): ((&Group, _), &Types)| json!({ "name": group.name.snake, "variant": variant(group), "type": types.error.1 });
        let debug =
            |it: &Types| it.error.0.iter().map(|name| format!("{name}: fmt::Debug")).collect();
        let view = json!({
            "cases": self.groups().zip(&types).map(case).collect::<Vec<_>>(),
            "generics": list(&types, |it| it.error.0.clone()),
            "debug": list(&types, debug),
            "imports": self.chip_imports(&list(&types, |it| vec![it.error.1.clone()])),
        });
        self.templates.render("error.rs", &view)
    }

    pub(super) fn example(&self) -> String {
        let types = self.types(Flavor::Blocking);
        // The example's own names could be those of chips.
        let free = |name: &str| match ["board", "delay", "face"].contains(&name) {
            true => format!("{name}_bus"),
            false => name.to_owned(),
        };
        let parameters = types.iter().flat_map(|it| &it.parameters);
        let errors = list(&types, |it| it.bus_errors.clone());
        let kinds = list(&types, |it| it.parameters.iter().map(|(_, kind)| kind.clone()).collect());
        let mut used = self.chip_imports(&format!("{errors} {kinds}"));
        used.splice(0..0, ["Board", "Error", "Face"].map(String::from));
        let view = json!({
            "hal_imports": hal_imports(&types, "embedded_hal"),
            "name": self.board.name.rust(),
            "used": used,
            "generics": list(&types, |it| bounded(&it.bus_generics)),
            "parameters": parameters.clone().map(|(name, kind)| format!("{}: {kind}", free(name))).collect::<Vec<_>>(),
            "arguments": parameters.map(|(name, _)| free(name)).collect::<Vec<_>>(),
            "errors": errors,
            "statement": statement(self.board, &self.board.face[0]),
        });
        self.templates.render("example.rs", &view).trim_end().to_owned()
    }
}

/// A chain has one driver, whose type has no interface to choose.
fn chain_types(group: &Group, number: &str, flavor: Flavor) -> Types {
    let (root, module) = (module_of(&group.model), driver_module(group, flavor));
    let (name, count) = (&group.name, group.chips.len());
    let generic = |name: &str, bound: &str| (format!("{name}{number}"), bound.to_owned());
    let (generics, field, error, constructor) = if group.model.is_shift_register() {
        let generics =
            vec![generic("B", "SpiBus"), generic("L", "OutputPin"), generic("D", "DelayNs")];
        let field = format!("{module}::Driver<{count}, {}>", names(&generics).join(", "));
        let error = format!("{root}::WireError<E{number}, P{number}>");
        (generics, field, (vec![format!("E{number}"), format!("P{number}")], error), "new")
    } else {
        let field = format!(
            "{module}::Driver<{module}::DaisyChain<S{number}, {count}>, {}>",
            mode_of(group)
        );
        let error = (vec![format!("E{number}")], format!("{root}::Error<E{number}>"));
        (vec![generic("S", "SpiDevice")], field, error, "daisy_chain")
    };
    let parameters = [name.rust(), format!("{name}_latch"), format!("{name}_delay")];
    let parameters: Vec<_> =
        parameters.into_iter().zip(names(&generics)).chain(pacing(group)).collect();
    Types {
        value: format!("{module}::Driver::{constructor}({})", names(&parameters).join(", ")),
        interface: names(&generics),
        bus_errors: errors(&generics),
        bus_generics: generics.clone(),
        generics,
        field,
        error,
        parameters,
    }
}

fn hal_imports(types: &[Types], hal: &str) -> Vec<String> {
    let bounds = list(types, |it| bounded(&it.bus_generics)) + " DelayNs";
    let traits = [
        (hal, "delay", "DelayNs"),
        ("embedded_hal", "digital", "OutputPin"),
        (hal, "i2c", "I2c"),
        (hal, "spi", "SpiBus"),
        (hal, "spi", "SpiDevice"),
    ];
    let used = traits.into_iter().filter(|(.., name)| mentions(&bounds, name));
    let mut paths: Vec<_> =
        used.map(|(hal, module, name)| format!("{hal}::{module}::{name}")).collect();
    paths.sort();
    paths
}
