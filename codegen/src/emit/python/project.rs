//! What the folder of modules has beside its chips: the simulator's buses, and pip's project file.

use std::collections::BTreeSet;

use super::names::module_name;
use super::syntax::joined;
use crate::emit::File;
use crate::model::Name;
use crate::runtime;

pub const SIMULATOR: &str = "python/regsmith_sim.py";

pub fn files(chips: &BTreeSet<String>) -> Vec<File> {
    if chips.is_empty() {
        return Vec::new();
    }
    let version = env!("CARGO_PKG_VERSION");
    let name: String = joined(chips, "-").replace('_', "-").chars().take(100).collect();
    let modules = chips.iter().map(|name| format!("\"{}\"", module_name(&Name::new(name))));
    let text = format!(
        "[build-system]\nrequires = [\"setuptools>=61\"]\nbuild-backend = \"setuptools.build_meta\"\n\n\
         [project]\nname = \"{}\"\nversion = \"{version}\"\nrequires-python = \">=3.9\"\n\n\
         [tool.setuptools]\npy-modules = [{}, \"regsmith_sim\"]",
        name.trim_end_matches('-'),
        joined(modules, ", ")
    );
    vec![
        File::new("python/pyproject.toml".to_owned(), &text).optional(),
        File::new(SIMULATOR.to_owned(), runtime::text(SIMULATOR)),
    ]
}
