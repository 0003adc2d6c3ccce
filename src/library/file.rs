//! A file of the library: JSON with a format version and a checksum, which appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::budget::Limit;
use crate::error::{Error, ErrorKind, Result};

const FORMAT_VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    format_version: u64,
    /// Of `data` as compact JSON, so white space and line ends do not count.
    checksum: String,
    data: T,
}

/// All that every later format keeps.
#[derive(Deserialize)]
struct Header {
    format_version: u64,
}

/// Why a file cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("is damaged ({0})")]
    Damaged(&'static str),
    #[error("has format {0}, from a newer hypexp than this one")]
    Newer(u64),
    #[error("cannot be read ({0})")]
    Unreadable(#[from] io::Error),
}

impl Fault {
    pub fn is_missing(&self) -> bool {
        matches!(self, Fault::Unreadable(cause) if matches!(cause.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory))
    }

    pub fn error(&self, path: &Path) -> Error {
        Error::new(ErrorKind::File, format!("{} {self}, and is left as it is", path.display()))
    }
}

pub fn digest(bytes: &[u8]) -> String {
    hex::encode(Sha256::digest(bytes))
}

fn compact(data: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(data).unwrap_or_default()
}

/// The contents of a file that holds `data`: one line.
pub fn encode(data: &impl Serialize) -> Vec<u8> {
    let mut bytes = compact(&Envelope { format_version: FORMAT_VERSION, checksum: digest(&compact(data)), data });
    bytes.push(b'\n');
    bytes
}

pub fn decode<'a, T: Serialize + Deserialize<'a>>(bytes: &'a [u8]) -> std::result::Result<T, Fault> {
    match serde_json::from_slice::<Envelope<T>>(bytes) {
        Ok(Envelope { format_version: FORMAT_VERSION, checksum, data }) => {
            (checksum == digest(&compact(&data))).then_some(data).ok_or(Fault::Damaged("its checksum does not match"))
        }
        _ => Err(match serde_json::from_slice::<Header>(bytes) {
            Ok(Header { format_version }) if format_version > FORMAT_VERSION => Fault::Newer(format_version),
            Ok(_) => Fault::Damaged("a field is missing or wrong"),
            Err(_) => Fault::Damaged("it is cut short, or no file of a library"),
        }),
    }
}

/// Like [`decode`], for text that is part of the program and so needs no check.
pub fn decode_trusted<'a, T: Deserialize<'a>>(text: &'a str) -> Option<T> {
    serde_json::from_str::<Envelope<T>>(text).ok().map(|envelope| envelope.data)
}

pub fn read(path: &Path) -> std::result::Result<Vec<u8>, Fault> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a file").into());
    }
    // Its data and their checksum take several times its size.
    if metadata.len() >> 20 > Limit::Memory.value() / 8 {
        return Err(io::Error::other(format!("it is too large for {}", Limit::Memory.variable())).into());
    }
    Ok(fs::read(path)?)
}

/// Writes a file, where `check` tells whether one that is already there is sound. A damaged one is
/// kept under another name, and any other that cannot be used stays in place.
pub fn replace(path: &Path, bytes: &[u8], check: impl FnOnce(&[u8]) -> Option<Fault>) -> Result<()> {
    match read(path).map(|old| (check(&old), old)) {
        Ok((Some(Fault::Damaged(_)), old)) => {
            write(&path.with_extension(format!("damaged-{:.8}", digest(&old))), &old)?
        }
        Ok((Some(fault), _)) | Err(fault) if !fault.is_missing() => return Err(fault.error(path)),
        _ => {}
    }
    write(path, bytes)
}

fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let folder = path.parent().unwrap_or(path);
    let attempt = || -> io::Result<()> {
        fs::create_dir_all(folder)?;
        // Made by hand to get the usual permissions, so that a group can share a library.
        let mut temporary = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        temporary.as_file_mut().write_all(bytes)?;
        temporary.as_file().sync_all()?;
        temporary.persist(path)?;
        Ok(())
    };
    attempt().map_err(|cause| {
        Error::new(ErrorKind::File, format!("cannot write to the library in {}: {cause}", folder.display()))
            .with_hint("--library DIR, HYPEXP_LIBRARY or $HypExpPath chooses another folder")
    })
}

/// Removes a file unless a newer hypexp wrote it.
pub fn remove(path: &Path) -> Result<()> {
    if let Ok(Err(fault @ Fault::Newer(_))) = read(path).map(|bytes| decode::<()>(&bytes)) {
        return Err(fault.error(path));
    }
    fs::remove_file(path)
        .map_err(|cause| Error::new(ErrorKind::File, format!("cannot remove {}: {cause}", path.display())))
}

/// The names in a folder, sorted; none if it cannot be read.
pub fn names_in(folder: &Path) -> Vec<String> {
    let items = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<String> = items.filter_map(|item| item.file_name().into_string().ok()).collect();
    names.sort_unstable();
    names
}
