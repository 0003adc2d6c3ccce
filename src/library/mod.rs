//! Stored expansions, standard and the user's. `docs/library.md` describes the files.

mod entry;
mod file;
mod folder;
mod parts;
mod standard;

use std::collections::BTreeSet;
use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};

pub use folder::Folder;
pub use parts::Parts;
pub use standard::COVERAGE;

use crate::algebra::{Laurent, Poly};
use crate::error::{Error, ErrorKind, Result};
use crate::hypergeometric::{Shape, Table, Tables};
use entry::{Entry, Stored};

/// A file of this size takes no noticeable time to read.
const SMALL_FILE: f64 = 32_000.0;
/// The bytes that are read and checked in the time of one step of a fresh reduction, as measured.
const BYTES_PER_STEP: f64 = 50.0;
/// The entries that stay in memory.
const MOST_LOADED: usize = 64;

/// Where the user's library is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LibraryLocation {
    /// In the platform's data directory.
    #[default]
    DataDirectory,
    /// In this folder.
    Folder(PathBuf),
    /// Nowhere: everything is computed afresh, and the standard library is not used either.
    Off,
}

#[derive(Default)]
pub struct Library {
    location: LibraryLocation,
    /// A folder that takes the place of the location's, unless the library is off.
    chosen: Option<PathBuf>,
    loaded: FxHashMap<Parts, Entry>,
    /// Each fault is told once.
    told: FxHashSet<String>,
    warnings: Vec<String>,
}

impl Library {
    pub fn new(location: LibraryLocation) -> Library {
        Library { location, ..Library::default() }
    }

    pub fn is_on(&self) -> bool {
        self.location != LibraryLocation::Off
    }

    pub fn choose_folder(&mut self, folder: Option<PathBuf>) {
        self.chosen = folder;
    }

    /// The folder of the user's library, which need not exist yet.
    pub fn path(&self) -> Result<PathBuf> {
        let missing = |message, hint| Error::new(ErrorKind::File, message).with_hint(hint);
        match (&self.location, &self.chosen) {
            (LibraryLocation::Off, _) => Err(missing("the library is off", "start hypexp without --no-library")),
            (_, Some(path)) | (LibraryLocation::Folder(path), _) => Ok(path.clone()),
            _ => match directories::ProjectDirs::from("", "", "hypexp") {
                Some(folders) => Ok(folders.data_dir().join("library")),
                None => Err(missing("there is no home folder for the library", "choose one with --library DIR")),
            },
        }
    }

    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    /// Computes the expansion through ε^order for all slopes, and stores it in the user's library.
    pub fn add(&mut self, parts: &Parts, order: i64) -> Result<()> {
        let (path, depth) = (self.path()?, parts.depth_for(order));
        match self.read_users(parts, depth, f64::MAX) {
            Some(_) => Ok(()),
            None => Folder(&path).add(parts, &Stored::compute(parts, depth)?),
        }
    }

    pub fn is_known(&mut self, parts: &Parts, order: i64) -> bool {
        self.read(parts, parts.depth_for(order), f64::MAX).is_some()
    }

    pub fn forget(&mut self, parts: &Parts) -> Result<()> {
        self.loaded.remove(parts);
        match (Folder(&self.path()?).forget(parts)?, standard::find(parts)) {
            (true, _) => Ok(()),
            (_, Some(_)) => {
                Err(Error::mistyped(format!("{parts} is in the standard library alone, which is built in")))
            }
            _ => Err(Error::mistyped(format!("your library has no entry for {parts}"))
                .with_hint(":library lists what it holds")),
        }
    }

    /// The first sound entry that reaches `depth`, among the files of `most_bytes` at most.
    fn read_users(&mut self, parts: &Parts, depth: usize, most_bytes: f64) -> Option<Entry> {
        let is_small = |path: &PathBuf| path.metadata().is_ok_and(|file| file.len() as f64 <= most_bytes);
        for path in Folder(&self.path().ok()?).files(parts, depth).filter(is_small) {
            match folder::read_entry(&path, parts, depth) {
                Ok(entry) => return Some(entry),
                Err(fault) if fault.is_missing() => {}
                Err(fault) => {
                    let warning = format!("the library entry {} {fault}, and is not used", path.display());
                    self.warnings.extend(self.told.insert(warning.clone()).then_some(warning));
                }
            }
        }
        None
    }

    fn read(&mut self, parts: &Parts, depth: usize, most_bytes: f64) -> Option<Entry> {
        self.is_on().then(|| {
            self.read_users(parts, depth, most_bytes).or_else(|| standard::find(parts)?.read(parts, depth).ok())
        })?
    }
}

/// d, if δ is dε modulo ε^depth with a polynomial d.
fn slope(delta: &Laurent, depth: i64) -> Option<Poly> {
    let mut terms = delta.terms().take_while(|(power, _)| *power < depth);
    match (terms.next(), terms.next()) {
        (None, _) => Some(Poly::ZERO),
        (Some((1, slope)), None) => slope.as_poly().cloned(),
        _ => None,
    }
}

/// The size of file past which computing afresh is quicker. A deep entry in many slopes holds far
/// more than a shallow request with numbers for slopes needs.
fn bytes_worth_reading(parts: &Parts, slopes: &[Poly], depth: usize) -> f64 {
    let symbols: BTreeSet<_> = slopes.iter().flat_map(Poly::vars).collect();
    let steps = (parts.reach().max(1.0) * depth as f64).powi(2) * parts.count() as f64;
    SMALL_FILE + BYTES_PER_STEP * steps * entry::monomial_count(symbols.len(), depth - 1)
}

impl Tables for Library {
    fn find(&mut self, shape: &Shape, deltas: &[Laurent], depth: i64) -> Result<Option<Table>> {
        let slopes: Option<Vec<Poly>> = deltas.iter().map(|delta| slope(delta, depth)).collect();
        let (Some(parts), Some(slopes)) = (Parts::of_shape(shape), slopes) else { return Ok(None) };
        let depth = depth as usize;
        if self.loaded.get(&parts).is_none_or(|entry| entry.depth() < depth) {
            let Some(entry) = self.read(&parts, depth, bytes_worth_reading(&parts, &slopes, depth)) else {
                return Ok(None);
            };
            if self.loaded.len() >= MOST_LOADED {
                self.loaded.clear();
            }
            self.loaded.insert(parts.clone(), entry);
        }
        self.loaded[&parts].table(&slopes, depth).map(Some)
    }
}
