//! A folder of `src` uses only the layers before it, and only the front ends touch the outside.

use std::fs;
use std::path::{Path, PathBuf};

const LIBRARY: &[&str] = &[
    "error",
    "budget",
    "number",
    "algebra",
    "polylog",
    "hypergeometric",
    "numeric",
    "library",
    "expr",
    "symbolic",
    "render",
    "eval",
    "session",
];
/// The compiler keeps these to the library's public API.
const PROGRAM: &[&str] = &["terminal", "script", "repl", "kernel"];

fn source_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|end| end == "rs").then(|| path.to_owned())),
    }
}

/// Each source file, with its layer, its depth below the crate root and its code without comments.
fn sources() -> Vec<(PathBuf, String, usize, String)> {
    let describe = |path: PathBuf| {
        let inside = path.strip_prefix(source_root()).unwrap().with_extension("");
        let layer = inside.iter().next().unwrap().to_str().unwrap().to_owned();
        let depth = inside.iter().filter(|part| *part != "mod").count();
        let text = fs::read_to_string(&path).unwrap();
        let code: Vec<_> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        (path, layer, depth, code.join("\n"))
    };
    files(&source_root()).into_iter().map(describe).filter(|(_, layer, ..)| layer != "lib" && layer != "main").collect()
}

/// The names that follow `root` in paths, as in `root::a::b` and `root::{a::b, c}`.
fn names_under<'a>(code: &'a str, root: &str) -> Vec<&'a str> {
    let first_word = |path: &'a str| path.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next();
    let mut names = Vec::new();
    for rest in code.split(root).skip(1) {
        names.extend(first_word(rest));
        let mut depth = 0;
        for (at, c) in rest.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (depth, c) {
                (..=0, _) => break,
                (1, '{' | ',') => names.extend(first_word(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

#[test]
fn paths_are_found_in_groups_too() {
    assert_eq!(names_under("use crate::{a::{b, c}, d}; crate::e::f(g, h)", "crate::"), ["a", "d", "e"]);
}

#[test]
fn a_layer_uses_only_those_before_it() {
    let mut faults = Vec::new();
    for (path, layer, depth, code) in sources() {
        let layers = if LIBRARY.contains(&&*layer) { LIBRARY } else { PROGRAM };
        let rank = layers.iter().position(|known| *known == layer).unwrap_or_else(|| panic!("{layer} is no layer"));
        let (allowed, later) = layers.split_at(rank + 1);
        // What the crate root exports belongs to the last layers, so a path names its layer.
        let mut wrong: Vec<_> = names_under(&code, "crate::").into_iter().filter(|n| !allowed.contains(n)).collect();
        wrong.extend(names_under(&code, &"super::".repeat(depth)).into_iter().filter(|name| later.contains(name)));
        faults.extend(wrong.iter().map(|name| format!("{} uses {name}", path.display())));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_library_knows_nothing_of_terminals_and_sockets() {
    let outside = ["println!", "print!", "dbg!", "stdout()", "stderr()", "stdin()", "process::exit"];
    let crates = ["rustyline", "nu_ansi_term", "annotate_snippets", "clap::", "ctrlc", "zeromq", "tokio"];
    for (path, _, _, code) in sources().into_iter().filter(|(_, layer, ..)| LIBRARY.contains(&&**layer)) {
        let product = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
        for word in outside.iter().chain(&crates) {
            assert!(!product.contains(word), "{} uses {word}", path.display());
        }
    }
}
