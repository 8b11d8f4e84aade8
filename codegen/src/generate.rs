//! From devices to a set of files.

use std::collections::HashMap;
use std::path::Path;

use crate::emit::{self, File, rust::Root};
use crate::{Changes, Device, Error, folder::Folder, parallel, plan::Plan};

/// A kind of output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Output {
    /// A crate, in `rust/<name>/`.
    Rust,
    /// `c/<name>.h`, and the driver in `c/<name>_driver.h` and `.c`. The folder is also a CMake
    /// project and an Arduino library.
    C,
    /// `docs/<name>.md` with its pictures, and an index.
    Docs,
}

impl Output {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Rust, Self::C, Self::Docs];

    pub(crate) fn folder(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::C => "c",
            Self::Docs => "docs",
        }
    }
}

/// Generated files, still in memory.
pub struct Generated {
    files: Vec<File>,
    outputs: Vec<Output>,
}

/// Makes the chosen outputs for some devices. The result depends on nothing else.
///
/// # Errors
///
/// If two devices would make the same file.
pub fn generate(devices: &[Device], outputs: &[Output]) -> Result<Generated, Error> {
    let outputs: Vec<_> =
        Output::ALL.iter().copied().filter(|output| outputs.contains(output)).collect();
    let mut files = Vec::new();
    let mut makers = HashMap::new();
    for device in devices {
        let (model, first) = (device.model(), files.len());
        let plan = Plan::new(model);
        let made = parallel::map_each(&outputs, |output| match output {
            Output::Rust => emit::rust::files(model, &plan, Root::Crate),
            Output::C => emit::c::files(model, &plan),
            Output::Docs => emit::markdown::files(model, &plan),
        });
        files.extend(made.into_iter().flatten());
        for File { path, .. } in &files[first..] {
            if let Some(other) = makers.insert(path.clone(), device) {
                let (a, b) = (other.files()[0].display(), device.files()[0].display());
                return Err(Error::new(format_args!(
                    "{a} and {b} both make {path}; change the `name` of one"
                )));
            }
        }
    }
    let models: Vec<_> = devices.iter().map(Device::model).collect();
    if outputs.contains(&Output::C) {
        files.extend(emit::c::project::files(&models));
    }
    if outputs.contains(&Output::Docs) {
        files.push(emit::markdown::index(&models));
    }
    files.sort_unstable_by(|a, b| a.path.cmp(&b.path));
    Ok(Generated { files, outputs })
}

impl std::fmt::Debug for Generated {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.files().map(|(path, _)| path)).finish()
    }
}

impl Generated {
    /// Each file's path and text, in order of path. Paths are relative, with `/` between parts.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|file| (file.path.as_str(), file.text.as_str()))
    }

    /// Brings a folder up to date.
    ///
    /// Each file is replaced atomically, and an unchanged one is left alone. Files that regsmith
    /// made earlier for these outputs, and no longer makes, are removed.
    ///
    /// # Errors
    ///
    /// If the folder cannot be written. Also, before anything is written, if a file that regsmith
    /// did not make is in the way.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Changes, Error> {
        self.folder(folder.as_ref()).write()
    }

    /// Compares a folder with these files, and writes nothing.
    ///
    /// # Errors
    ///
    /// Each file that [`write`](Self::write) would change: one that is stale or missing, or a
    /// stray that regsmith made earlier and no longer makes.
    pub fn check(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        self.folder(folder.as_ref()).check()
    }

    /// The relative paths of the user's own files in a folder, which `write` and `check` leave alone.
    ///
    /// Hidden files are left out, and so is what Cargo puts beside a crate. This is for regsmith's
    /// own repository, and can change in any release.
    #[doc(hidden)]
    pub fn foreign_files(&self, folder: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        self.folder(folder.as_ref()).foreign_files()
    }

    fn folder<'a>(&'a self, root: &'a Path) -> Folder<'a> {
        let own = self.outputs.iter().map(|output| output.folder()).collect();
        Folder { root, files: &self.files, own }
    }
}
