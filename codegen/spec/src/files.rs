//! Which file a path or a name stands for: one on the disk, a shipped one, or one in an archive.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use crate::shipped;

/// Files that are not on the disk, such as those of a revision in git.
pub trait Archive {
    /// Where a path leads within the archive. `None` if it is not for the archive.
    fn inner<'a>(&self, path: &'a Path) -> Option<&'a Path>;

    fn read(&self, inner: &Path) -> io::Result<Vec<u8>>;
}

#[derive(Clone, Default)]
pub struct Files(pub Option<Rc<dyn Archive>>);

impl Files {
    /// The file that `written` stands for in the file `from`, or without one in the current folder.
    ///
    /// The user's own file comes before a shipped one of that name, whether or not it ends in `.yaml`.
    /// A file does not hide a shipped one from itself, so `tmp117.yaml` can include `tmp117`.
    pub fn locate(&self, written: &Path, from: Option<&Path>) -> PathBuf {
        let path = from.and_then(Path::parent).unwrap_or("".as_ref()).join(written);
        let named = shipped::all().find(|(name, _)| written.as_os_str().eq_ignore_ascii_case(name));
        let is_own = |own: &PathBuf| {
            self.is_file(own) && from.is_none_or(|from| self.identity(from) != self.identity(own))
        };
        let Some((name, shipped)) = named else {
            let is_name = path.extension().is_none() && !self.is_file(&path);
            return Some(path.with_extension("yaml"))
                .filter(|it| is_name && is_own(it))
                .unwrap_or(path);
        };
        let spellings = [path.clone(), path.with_file_name(name)];
        let mut files =
            spellings.into_iter().flat_map(|it| [it.clone(), it.with_extension("yaml")]);
        files.find(is_own).unwrap_or(shipped)
    }

    /// A path that is the same for each way to spell it.
    pub fn identity(&self, path: &Path) -> PathBuf {
        match self.archived(path).map(|(_, inner)| inner) {
            None if !shipped::is_shipped(path) => {
                path.canonicalize().unwrap_or_else(|_| path.into())
            }
            inner => without_dots(inner.unwrap_or(path)),
        }
    }

    pub fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(match self.archived(path) {
            Some((archive, inner)) => Box::new(Cursor::new(archive.read(inner)?)),
            None if shipped::is_shipped(path) => {
                Box::new(shipped::text(&without_dots(path)).ok_or(io::ErrorKind::NotFound)?)
            }
            None => Box::new(File::open(path)?),
        })
    }

    fn is_file(&self, path: &Path) -> bool {
        match self.archived(path) {
            Some((archive, inner)) => archive.read(inner).is_ok(),
            None => path.exists() && !path.is_dir(),
        }
    }

    fn archived<'a>(&self, path: &'a Path) -> Option<(&dyn Archive, &'a Path)> {
        let archive = self.0.as_deref()?;
        Some((archive, archive.inner(path)?))
    }
}

pub fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            part => plain.push(part),
        }
    }
    plain
}
