//! Stored expansions, standard and the user's.

use std::path::PathBuf;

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
    pub location: LibraryLocation,
}

impl Library {
    pub fn new(location: LibraryLocation) -> Library {
        Library { location }
    }
}
