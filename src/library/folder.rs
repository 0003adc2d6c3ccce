//! The user's library on disk.
//!
//! Each depth of a function has a file of its own, which is never replaced by a shallower one. So
//! processes that add at the same time need no lock, and lose nothing.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Parts;
use super::entry::{Entry, Stored};
use super::file::{self, Fault};
use crate::budget;
use crate::error::{Error, Result};

const EXPANSIONS: &str = "expansions";
/// Keeps a name from being one that Windows reserves.
const SAVED_PREFIX: &str = "saved-";
/// In bytes, and well below what file systems allow.
const LONGEST_NAME: usize = 120;

pub struct Folder<'a>(pub &'a Path);

#[derive(Serialize, Deserialize)]
struct Saved {
    definitions: Vec<String>,
}

/// What a library holds.
#[derive(Default)]
pub struct Contents {
    /// With the order through which each is known.
    pub expansions: Vec<(Parts, i64)>,
    /// The names of saved definitions.
    pub saved: Vec<String>,
    /// What is wrong with each file that cannot be used.
    pub faults: Vec<String>,
}

/// The files in the folder of a function with their depths, rising.
fn depths_in(folder: &Path) -> Vec<(usize, PathBuf)> {
    let depth = |name: &str| name.strip_prefix("depth")?.strip_suffix(".json")?.parse::<u32>().ok();
    let names = file::names_in(folder).into_iter();
    let mut files: Vec<_> = names.filter_map(|name| Some((depth(&name)? as usize, folder.join(name)))).collect();
    files.sort_unstable();
    files
}

pub fn read_entry(path: &Path, parts: &Parts, depth: usize) -> std::result::Result<Entry, Fault> {
    file::decode::<Stored>(&file::read(path)?)?.read(parts, depth)
}

impl Folder<'_> {
    fn of_function(&self, parts: &Parts) -> PathBuf {
        let name = parts.to_string().replace(['(', ';'], "_").replace("/2", "h").replace(')', "");
        self.0.join(EXPANSIONS).join(if name.len() <= LONGEST_NAME { name } else { file::digest(name.as_bytes()) })
    }

    /// The files for a function that reach `depth`, the smallest first.
    pub fn files(&self, parts: &Parts, depth: usize) -> impl Iterator<Item = PathBuf> + use<> {
        depths_in(&self.of_function(parts)).into_iter().filter(move |(own, _)| *own >= depth).map(|(_, path)| path)
    }

    pub fn add(&self, parts: &Parts, stored: &Stored) -> Result<()> {
        let path = self.of_function(parts).join(format!("depth{}.json", stored.depth()));
        let check = |old: &[u8]| file::decode::<Stored>(old).and_then(|old| old.read(parts, stored.depth())).err();
        file::replace(&path, &file::encode(stored), check)
    }

    /// Tells whether there was an entry.
    pub fn forget(&self, parts: &Parts) -> Result<bool> {
        let files: Vec<PathBuf> = self.files(parts, 0).collect();
        files.iter().try_for_each(|path| file::remove(path))?;
        Ok(!files.is_empty())
    }

    fn of_name(&self, name: &str) -> Result<PathBuf> {
        let is_allowed = |c: char| c.is_alphanumeric() || "-_.".contains(c);
        if name.starts_with(char::is_alphanumeric) && name.chars().all(is_allowed) && name.len() <= LONGEST_NAME {
            return Ok(self.0.join(format!("{SAVED_PREFIX}{name}.json")));
        }
        let hint = format!("a name is a letter or digit and then letters, digits, - _ or ., {LONGEST_NAME} at most");
        Err(Error::mistyped(format!("\"{name:.LONGEST_NAME$}\" cannot be a name in the library")).with_hint(hint))
    }

    fn saved_names(&self) -> Vec<String> {
        let name = |file: &String| Some(file.strip_prefix(SAVED_PREFIX)?.strip_suffix(".json")?.to_owned());
        file::names_in(self.0).iter().filter_map(name).collect()
    }

    fn not_saved(&self, name: &str) -> Error {
        let nearest = self.saved_names().into_iter().min_by_key(|saved| strsim::damerau_levenshtein(saved, name));
        let hint =
            nearest.map_or(":save NAME stores your definitions".into(), |saved| format!("the nearest name is {saved}"));
        Error::mistyped(format!("nothing is saved as {name} in {}", self.0.display())).with_hint(hint)
    }

    pub fn has_saved(&self, name: &str) -> bool {
        self.of_name(name).is_ok_and(|path| path.exists())
    }

    pub fn save(&self, name: &str, definitions: Vec<String>) -> Result<()> {
        file::replace(&self.of_name(name)?, &file::encode(&Saved { definitions }), |old| {
            file::decode::<Saved>(old).err()
        })
    }

    pub fn load(&self, name: &str) -> Result<Vec<String>> {
        let path = self.of_name(name)?;
        let saved = file::read(&path).and_then(|bytes| file::decode::<Saved>(&bytes));
        saved
            .map(|saved| saved.definitions)
            .map_err(|fault| if fault.is_missing() { self.not_saved(name) } else { fault.error(&path) })
    }

    pub fn forget_saved(&self, name: &str) -> Result<()> {
        let path = self.of_name(name)?;
        if path.exists() { file::remove(&path) } else { Err(self.not_saved(name)) }
    }

    pub fn contents(&self) -> Result<Contents> {
        let mut contents = Contents::default();
        let expansions = self.0.join(EXPANSIONS);
        for folder in file::names_in(&expansions).iter().map(|name| expansions.join(name)) {
            let mut deepest = None;
            for (depth, path) in depths_in(&folder) {
                budget::poll()?;
                let checked = file::read(&path).and_then(|bytes| {
                    let stored = file::decode::<Stored>(&bytes)?;
                    let parts = stored.parts().filter(|parts| self.of_function(parts) == folder);
                    let parts = parts.ok_or(Fault::Damaged("it is in another function's folder"))?;
                    stored.read(&parts, depth).map(|_| (parts.order_at(depth), parts))
                });
                match checked {
                    Ok((order, parts)) => deepest = Some((parts, order)),
                    Err(fault) => contents.faults.push(fault.error(&path).to_string()),
                }
            }
            contents.expansions.extend(deepest);
        }
        contents.expansions.sort_by_cached_key(|(parts, _)| (parts.count(), parts.clone()));
        for name in self.saved_names() {
            budget::poll()?;
            match self.load(&name) {
                Ok(_) => contents.saved.push(name),
                Err(error) => contents.faults.push(error.to_string()),
            }
        }
        Ok(contents)
    }
}
