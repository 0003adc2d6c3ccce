//! The examples in the manual, and the scripts in `examples/`, do what they say.

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use hypexp::{LibraryLocation, Session};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

/// Runs `work` in a session with an empty library, and in a folder where it may write.
fn in_new_session(work: impl FnOnce(&mut Session)) {
    std::env::set_current_dir(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let library = tempfile::tempdir().unwrap();
    work(&mut Session::new(LibraryLocation::Folder(library.path().into())));
}

/// The inputs of a block with what they print. A line without a label continues the one before.
fn exchanges(block: &str) -> Vec<[String; 2]> {
    let (mut all, mut side) = (Vec::<[String; 2]>::new(), 0);
    for line in block.lines() {
        if line.starts_with("In:") {
            all.push(Default::default());
        }
        let labelled = ["In:", "Out:"].iter().enumerate().find_map(|(i, label)| Some((i, line.strip_prefix(label)?)));
        let text;
        (side, text) = labelled.unwrap_or((side, line));
        all.last_mut().expect("a block starts with In:")[side] += &format!("{text}\n");
    }
    all
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

/// Each block is a session of its own. Line breaks and indentation in a result do not count.
fn faults_of(block: &str) -> Vec<String> {
    let mut faults = Vec::new();
    in_new_session(|session| {
        for [input, expected] in exchanges(block) {
            let printed =
                common::outputs(session, &input).map_or_else(|error| format!("error: {error}"), |(text, _)| text);
            if words(&printed) != words(&expected) {
                faults.push(format!("In:{input}says:{expected}gives: {printed}\n"));
            }
        }
    });
    faults
}

#[test]
fn every_block_of_the_manual_prints_what_it_says() {
    let (mut faults, mut count) = (Vec::new(), 0);
    for page in [files(root(), "md"), files(&root().join("docs"), "md")].concat() {
        let text = fs::read_to_string(&page).unwrap().replace("\r\n", "\n");
        for block in text.split("```hypexp\n").skip(1).filter_map(|rest| rest.split("```").next()) {
            count += 1;
            faults.extend(faults_of(block).iter().map(|fault| format!("{}\n{fault}", page.display())));
        }
    }
    assert!(count > 0 && faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_script_runs_and_prints() {
    let scripts = files(&root().join("examples"), "m");
    assert!(!scripts.is_empty());
    for script in scripts {
        in_new_session(|session| {
            session.set_script(Some(&script));
            let text = hypexp::decode(&fs::read(&script).unwrap()).unwrap();
            match common::outputs(session, &text) {
                Ok((printed, _)) => assert!(!printed.is_empty(), "{} prints nothing", script.display()),
                Err(failure) => panic!("{}: {failure}", script.display()),
            }
        });
    }
}
