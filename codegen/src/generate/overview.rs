//! The files that cover all the chips of a folder: the index of the docs, and the projects.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use super::Output;
use crate::emit::c::project;
use crate::emit::{File, markdown, python};
use crate::{Device, Error};

/// What those files say of each chip, by its name.
#[derive(Clone, Default)]
pub struct Overview {
    drivers: BTreeSet<String>,
    rows: BTreeMap<String, String>,
    modules: BTreeSet<String>,
}

impl Overview {
    pub fn add(&mut self, device: &Device, is_on_board: bool) {
        let row = match device.board() {
            Some(board) => markdown::index::board_row(board),
            None => markdown::index::row(device.model()),
        };
        self.drivers.insert(device.name().to_owned());
        self.modules.extend((!is_on_board).then(|| device.name().to_owned()));
        self.rows.insert(device.name().to_owned(), row);
    }

    pub fn has(&self, chip: &str) -> bool {
        self.rows.contains_key(chip)
    }

    /// Adds the other chips that have files among `generated`. Their specs are not at hand, so
    /// they keep what the files in `root` say of them.
    pub fn with_others(&self, root: &Path, generated: &[String]) -> Result<Self, Error> {
        let index = fs::read_to_string(root.join(markdown::index::PATH)).unwrap_or_default();
        let rows = markdown::index::rows_in(&index);
        let mut all = self.clone();
        let modules = generated.iter().filter(|path| path.starts_with("python/"));
        all.modules.extend(modules.filter_map(|path| chip_of(path)).map(String::from));
        for path in generated {
            let Some(chip) = chip_of(path).filter(|chip| !self.has(chip)) else { continue };
            if *path == format!("docs/{chip}.md") {
                let row = rows.get(chip).map(|&row| row.to_owned());
                all.rows.insert(chip.into(), row.unwrap_or_else(|| markdown::index::link(chip)));
            } else if *path == format!("c/{chip}_driver.c") {
                self.check_header_is_free(root, chip)?;
                all.drivers.insert(chip.into());
            }
        }
        Ok(all)
    }

    /// The header of a chip called `x_driver` has the name of the driver's header of `x`.
    fn check_header_is_free(&self, root: &Path, other: &str) -> Result<(), Error> {
        let longer = format!("{other}_driver");
        let mut rivals = [longer.as_str()].into_iter().chain(other.strip_suffix("_driver"));
        let Some(own) = rivals.find(|chip| self.has(chip)) else { return Ok(()) };
        Err(Error::new(format_args!(
            "`{own}` would replace a header of `{other}` in {}; change its `name`, or add --prune to remove `{other}`",
            root.display()
        )))
    }

    pub fn files(&self, outputs: &[Output]) -> Vec<File> {
        let mut files = Vec::new();
        if outputs.contains(&Output::C) {
            files.extend(project::files(&self.drivers));
        }
        if outputs.contains(&Output::Docs) {
            files.push(markdown::index::page(self.rows.values()));
        }
        if outputs.contains(&Output::Python) {
            files.extend(python::project::files(&self.modules));
        }
        files
    }
}

/// The chip that a generated file belongs to. `None` for a file that covers all chips.
pub fn chip_of(path: &str) -> Option<&str> {
    match path.split('/').collect::<Vec<_>>()[..] {
        _ if [markdown::index::PATH, python::project::SIMULATOR].contains(&path) => None,
        ["rust" | "docs", chip, _, ..] => Some(chip),
        ["docs", page] => page.strip_suffix(".md"),
        ["python", file] => Some(file.strip_suffix(".py")?.trim_end_matches('_')),
        ["c", file] => {
            ["_driver.c", "_driver.h", ".h"].iter().find_map(|end| file.strip_suffix(end))
        }
        _ => None,
    }
}
