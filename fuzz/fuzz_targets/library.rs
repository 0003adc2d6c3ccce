//! Any bytes as a file of the user's library: as they are, and as data under a right checksum.

#![no_main]

use std::fs;

use sha2::{Digest, Sha256};

const FILES: [&str; 2] = ["expansions/2F1_7,8_11/depth1.json", "saved-mine.json"];
const INPUTS: [&str; 4] =
    [":library", ":known 7 8 11 0", "HypExp[Hypergeometric2F1[7 + eps, 8, 11 - eps, x], eps, 0]", ":load mine"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let header = format!(r#"{{"format_version":1,"checksum":"{}","data":"#, hex::encode(Sha256::digest(bytes)));
    let is_whole_file = bytes.starts_with(br#"{"format"#);
    let contents = if is_whole_file { bytes.to_vec() } else { [header.as_bytes(), bytes, b"}"].concat() };
    let folder = tempfile::tempdir().unwrap();
    for path in FILES.map(|name| folder.path().join(name)) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, &contents).unwrap();
    }
    hypexp_fuzz::run(hypexp::LibraryLocation::Folder(folder.path().into()), &INPUTS);
});
