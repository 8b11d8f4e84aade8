//! An output folder on disk: brought up to date, or compared, without harm to other files.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use crate::emit::{File, head};
use crate::{Error, parallel};

pub struct Folder<'a> {
    pub root: &'a Path,
    pub files: &'a [File],
    /// The subfolders in which files that regsmith no longer makes are removed.
    pub own: Vec<&'static str>,
}

/// What bringing a folder up to date did to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    /// Files that were missing or stale.
    pub written: usize,
    /// Files that regsmith made earlier and no longer makes.
    pub removed: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Found {
    Current,
    Missing,
    Stale,
    /// Something that regsmith did not make.
    Foreign,
}

impl Folder<'_> {
    pub fn write(&self) -> Result<Changes, Error> {
        let found = self.survey()?;
        let foreign = found.iter().filter(|(_, found)| *found == Found::Foreign);
        let in_the_way = |(file, _): &(&File, _)| {
            let path = self.root.join(&file.path);
            Error::new(format_args!(
                "{} was not made by regsmith; move it, or choose another folder",
                path.display()
            ))
        };
        Error::all(foreign.map(in_the_way).collect())?;

        let strays = self.strays()?;
        let outdated: Vec<_> = found
            .iter()
            .filter(|(_, found)| *found != Found::Current)
            .map(|(file, _)| *file)
            .collect();
        let mut folders = BTreeMap::<_, Vec<_>>::new();
        for &file in &outdated {
            let (folder, name) = file.path.rsplit_once('/').unwrap_or(("", &file.path));
            folders.entry(folder).or_default().push((name, file.text.as_str()));
        }
        // Inner folders first, so that each is still missing when its turn comes.
        for (folder, files) in folders.iter().rev() {
            fill(&self.root.join(folder), files)?;
        }
        strays.iter().try_for_each(|relative| self.remove(relative))?;
        Ok(Changes { written: outdated.len(), removed: strays.len() })
    }

    pub fn check(&self) -> Result<(), Error> {
        let describe = |(file, found): (&File, Found)| match found {
            Found::Current => None,
            Found::Missing => Some((file.path.clone(), "is missing")),
            Found::Stale | Found::Foreign => Some((file.path.clone(), "is stale")),
        };
        let mut drift: Vec<_> = self.survey()?.into_iter().filter_map(describe).collect();
        drift.extend(self.strays()?.into_iter().map(|path| (path, "is stray: no spec makes it")));
        let lines = drift
            .iter()
            .map(|(path, state)| format!("error: {} {state}", self.root.join(path).display()));
        if drift.is_empty() {
            Ok(())
        } else {
            Err(Error::from_report(lines.collect::<Vec<_>>().join("\n")))
        }
    }

    fn survey(&self) -> Result<Vec<(&File, Found)>, Error> {
        let compare = |file: &File| {
            let path = self.root.join(&file.path);
            compare(&path, file).map_err(|cause| Error::io("read", &path, &cause))
        };
        parallel::map(self.files, |file| Ok((file, compare(file)?))).into_iter().collect()
    }

    /// The files that regsmith made earlier and no longer makes. Any other is the user's affair.
    fn strays(&self) -> Result<Vec<String>, Error> {
        let mut strays = self.others(&self.own, |_| true)?;
        strays.retain(|relative| is_generated(&self.root.join(relative), relative));
        Ok(strays)
    }

    /// The files anywhere in the folder that regsmith did not make.
    pub fn foreign_files(&self) -> Result<Vec<String>, Error> {
        let mut foreign = self.others(&[""], |file| !file.yields)?;
        foreign.retain(|relative| !is_generated(&self.root.join(relative), relative));
        Ok(foreign)
    }

    /// The files under `subfolders` that are not among those to be made which `count`, in order of path.
    fn others(&self, subfolders: &[&str], count: fn(&&File) -> bool) -> Result<Vec<String>, Error> {
        let mut others = Vec::new();
        let wanted: HashSet<_> =
            self.files.iter().filter(count).map(|file| file.path.as_str()).collect();
        let mut pending: Vec<_> = subfolders.iter().map(|&folder| folder.to_owned()).collect();
        while let Some(folder) = pending.pop() {
            let path = self.root.join(&folder);
            let entries = match fs::read_dir(&path)
                .and_then(Iterator::collect::<io::Result<Vec<_>>>)
            {
                Err(cause)
                    if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
                {
                    continue;
                }
                entries => entries.map_err(|cause| Error::io("list", &path, &cause))?,
            };
            for entry in entries {
                let name = entry.file_name().to_string_lossy().into_owned();
                let relative =
                    if folder.is_empty() { name.clone() } else { format!("{folder}/{name}") };
                // Building a generated crate where it stands leaves these beside its manifest.
                let is_cargos = matches!(name.as_str(), "target" | "Cargo.lock")
                    && relative.matches('/').count() == 2;
                if name.starts_with('.') || is_cargos {
                    continue;
                }
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    pending.push(relative);
                } else if !wanted.contains(relative.as_str()) {
                    others.push(relative);
                }
            }
        }
        others.sort();
        Ok(others)
    }

    fn remove(&self, relative: &str) -> Result<(), Error> {
        let path = self.root.join(relative);
        fs::remove_file(&path).map_err(|cause| Error::io("remove", &path, &cause))?;
        // Only an empty folder can be removed, so the first that is not ends the climb.
        let parents = path.ancestors().skip(1).take_while(|parent| *parent != self.root);
        let _ = parents.into_iter().try_for_each(fs::remove_dir);
        Ok(())
    }
}

fn compare(path: &Path, file: &File) -> io::Result<Found> {
    let metadata = match path.symlink_metadata() {
        Err(cause) if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(Found::Missing);
        }
        metadata => metadata?,
    };
    // Git may check text out with CRLF, which is no change.
    let is_same =
        |bytes: Vec<u8>| bytes.into_iter().filter(|&byte| byte != b'\r').eq(file.text.bytes());
    let could_be_same = metadata.is_file() && metadata.len() <= 2 * file.text.len() as u64;
    if could_be_same && is_same(fs::read(path)?) {
        return Ok(Found::Current);
    }
    Ok(match is_generated(path, &file.path) {
        true => Found::Stale,
        false if file.yields => Found::Current,
        false => Found::Foreign,
    })
}

fn is_generated(path: &Path, relative: &str) -> bool {
    let head = head(relative);
    let mut start = Vec::new();
    let is_plain_file = path.symlink_metadata().is_ok_and(|metadata| metadata.is_file());
    let read = |file: fs::File| file.take(head.len() as u64 + 16).read_to_end(&mut start);
    is_plain_file
        && fs::File::open(path).and_then(read).is_ok()
        && String::from_utf8_lossy(&start).contains(&head)
}

/// Puts texts in a folder under their names.
fn fill(folder: &Path, files: &[(&str, &str)]) -> Result<(), Error> {
    if folder.symlink_metadata().is_err() && create_whole(folder, files).is_ok() {
        return Ok(());
    }
    // If that failed, this meets the fault again, and can name the file.
    fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, &cause))?;
    parallel::map(files, |(name, text)| replace(&folder.join(name), text)).into_iter().collect()
}

/// Fills a folder beside the missing one and renames that, which spares renaming each file.
fn create_whole(folder: &Path, files: &[(&str, &str)]) -> io::Result<()> {
    let draft = draft_of(folder);
    folder.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::create_dir(&draft)?;
    let written = parallel::map(files, |(name, text)| fs::write(draft.join(name), text));
    let written: io::Result<()> = written.into_iter().collect();
    written
        .and_then(|()| fs::rename(&draft, folder))
        .inspect_err(|_| drop(fs::remove_dir_all(&draft)))
}

fn draft_of(path: &Path) -> PathBuf {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    path.with_file_name(format!(".{name}.{}.tmp", std::process::id()))
}

/// Writes beside the file and then renames, so that nobody sees half of it.
fn replace(path: &Path, text: &str) -> Result<(), Error> {
    let draft = draft_of(path);
    let written = fs::File::create_new(&draft).and_then(|mut file| {
        let filled = file.write_all(text.as_bytes());
        drop(file);
        filled
            .and_then(|()| fs::rename(&draft, path))
            .inspect_err(|_| drop(fs::remove_file(&draft)))
    });
    written.map_err(|cause| Error::io("write", path, &cause))
}
