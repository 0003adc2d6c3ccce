//! The library: its commands, that it changes no result, and each way in which its files can go wrong.

mod common;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use common::{outputs, run};
use hypexp::{LibraryLocation, Session};
use sha2::{Digest, Sha256};
use tempfile::{TempDir, tempdir};

const EXPANSION: &str = "HypExp[Hypergeometric2F1[7 + eps, 8 - eps, 11 + 2 eps, x], eps, 2]";

fn session(folder: &Path) -> Session {
    Session::new(LibraryLocation::Folder(folder.into()))
}

/// What `text` prints in a new session, which must give no warning.
#[track_caller]
fn run_in(folder: &Path, text: &str) -> String {
    let (printed, warnings) = outputs(&mut session(folder), text).unwrap_or_else(|failure| panic!("{text}: {failure}"));
    assert_eq!(warnings, [""; 0], "{text}");
    printed
}

#[track_caller]
fn failure_in(folder: &Path, text: &str) -> String {
    outputs(&mut session(folder), text).unwrap_err().to_string()
}

/// A library with the entry that serves [`EXPANSION`], and the file of that entry.
fn with_entry() -> (TempDir, PathBuf) {
    let folder = tempdir().unwrap();
    run_in(folder.path(), ":addtolib 7 8 11 2");
    let file = folder.path().join("expansions/2F1_7,8_11/depth3.json");
    (folder, file)
}

/// A file with these data and the right checksum, made as the manual says.
fn sealed(data: &str) -> String {
    format!(r#"{{"format_version": 1, "checksum": "{}", "data": {data}}}"#, hex::encode(Sha256::digest(data)))
}

fn data_of(file: &Path) -> String {
    fs::read_to_string(file).unwrap().split_once("\"data\":").unwrap().1.trim_end().strip_suffix('}').unwrap().into()
}

#[test]
fn entries_are_found_listed_and_forgotten() {
    let (folder, _) = with_entry();
    let run = |text| run_in(folder.path(), text);
    assert_eq!(run(":known 8 7 11 2\n:known 7 8 11 -1\n:known 7 8 11 3\n:known 7 11 8 2"), "True\nTrue\nFalse\nFalse");
    assert_eq!(run("HypExpAddToLib[-3/2, -1, 1/2, 3]\n:known -1 -3/2 1/2 3\n:known -1 -3/2 1/2 4"), "True\nFalse");
    assert!(run(":library").ends_with("  2F1(-3/2,-1;1/2) through order 3\n  2F1(7,8;11) through order 2"));
    assert_eq!(run(":forget 8 7 11\n:forget 2F1(-3/2,-1;1/2)\n:known 7 8 11 0"), "False");
    assert!(run(":library").ends_with("is empty."));
    assert_eq!(run("$HypExpPath"), format!("{:?}", folder.path()));
}

#[test]
fn the_path_variable_chooses_the_folder() {
    let ((full, _), empty) = (with_entry(), tempdir().unwrap());
    let text = format!("$HypExpPath = {:?};\n:known 7 8 11 2\nClear[$HypExpPath]\n:known 7 8 11 2", full.path());
    assert_eq!(run_in(empty.path(), &text), "True\nFalse");
    assert_eq!(run(&text), "False\nFalse");
}

#[test]
fn a_hit_prints_what_a_fresh_computation_prints() {
    let (mut random, folder) = (fastrand::Rng::with_seed(4), tempdir().unwrap());
    let slopes = ["0", "1", "1", "-2", "3/7", "a", "b/2", "(1 - a)", "eps", "1/a"];
    for round in 0..40 {
        let p = random.usize(1..=3);
        let mut parts: Vec<String> = (0..2 * p - 1).map(|_| random.i32(-2..=3).to_string()).collect();
        for half in [&[][..], &[0], &[0, p]][if p > 1 { round % 3 } else { 0 }] {
            parts[*half] += " + 1/2";
        }
        // A lower parameter without a slope could be on a pole.
        let parameter = |(i, part)| format!("{part} + eps {}", slopes[random.usize(usize::from(i >= p)..slopes.len())]);
        let parameters: Vec<String> = parts.iter().enumerate().map(parameter).collect();
        let function =
            format!("HypergeometricPFQ[{{{}}}, {{{}}}, x]", parameters[..p].join(","), parameters[p..].join(","));
        let input = format!("HypExp[{function}, eps, 1]\nSeries[{function}, {{eps, 0, 0}}]");
        run_in(folder.path(), &format!("HypExpAddToLib[{}, {}]", parts.join(","), 1 + round % 2));
        assert_eq!(run_in(folder.path(), &input), run(&input), "{input}");
    }
}

#[test]
fn the_standard_library_covers_its_range_and_changes_no_result() {
    let folder = tempdir().unwrap();
    let known = "Union[Flatten[Table[HypExpIsKnownToOrder[a, b, c, 5], {a, 0, 3}, {b, 0, 3}, {c, 0, 3}]]]";
    assert_eq!(run_in(folder.path(), known), "{True}");
    let input = "HypExp[Hypergeometric2F1[3 + a eps, -eps, eps/2, x], eps, 5]
        HypExp[HypergeometricPFQ[{1 + 2 eps, 1 - eps, 2 - 3 eps}, {1 + 3 eps, 2 + eps}, x], eps, 5]";
    assert_eq!(run_in(folder.path(), input), run(input));
    assert!(failure_in(folder.path(), ":forget 1 1 2").contains("built in"));
}

/// Were entries ignored, the tests that compare them with fresh results would prove nothing.
#[test]
fn an_entry_is_really_used() {
    let (folder, file) = with_entry();
    fs::write(file, sealed(r#"{"function":"2F1(7,8;11)","orders":[[],[],[]]}"#)).unwrap();
    assert_eq!(run_in(folder.path(), EXPANSION), "0");
    assert_eq!(
        run_in(folder.path(), &EXPANSION.replace("HypExp", "Series").replace("eps, 2]", "{eps, 0, 2}]")),
        "O[eps]^3"
    );
}

#[test]
fn format_1_is_still_read() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/library-1");
    assert_eq!(run_in(&folder, ":known -1 5 -2 2\n:known 1/2 2 2 5/2 3 2"), "True\nTrue");
    let input = "HypExp[Hypergeometric2F1[5 + a eps, -1 + b eps, -2 + 3 eps, x], eps, 2]
        HypExp[HypergeometricPFQ[{2 - eps, 1/2 + 2 eps, 2 + 5 eps}, {3 + 7 eps, 5/2 - 3 eps}, x], eps, 2]";
    assert_eq!(run_in(&folder, input), run(input));
    assert_eq!(run_in(&folder, ":load bubble\n{f[3], Normal[s], name}"), "{9, 1 + eps*Log[1 - x], \"\\\"ϵ\\\"\"}");
}

#[test]
fn a_damaged_entry_gives_a_warning_and_a_fresh_result_and_is_kept() {
    let (folder, file) = with_entry();
    let (sound, data, fresh) = (fs::read(&file).unwrap(), data_of(&file), run(EXPANSION));
    let mut damaged = vec![Vec::new(), sound[..sound.len() / 2].into(), vec![b'['; 100_000], b"{}".into()];
    let edits = [("7,8;11", "7,8;12"), ("\"I\",1,", "\"I\",0,"), ("\"I\",1,", "\"I\",99,"), (" ", " 1 "), (" ", "  ")];
    damaged.extend(edits.map(|(old, new)| sealed(&data.replacen(old, new, 1)).into_bytes()));
    damaged.push(sealed(r#"{"function":"2F1(7,8;11)","orders":[[["1",0,0,0,"0","1"]],[],[]]}"#).into());
    let mut random = fastrand::Rng::with_seed(1);
    damaged.extend((0..15).map(|_| {
        let mut bytes = sound.clone();
        bytes[random.usize(20..sound.len())] ^= 1 << random.u32(..7);
        bytes
    }));
    for bytes in &damaged {
        fs::write(&file, bytes).unwrap();
        let (printed, warnings) =
            outputs(&mut session(folder.path()), &format!("{EXPANSION}\n:known 7 8 11 2")).unwrap();
        assert_eq!(printed, format!("{fresh}\nFalse"));
        assert!(warnings.len() == 1 && warnings[0].contains("is damaged"), "{warnings:?}");
        assert_eq!(fs::read(&file).unwrap(), *bytes);
    }
    assert_eq!(outputs(&mut session(folder.path()), ":library\n:addtolib 7 8 11 2").unwrap().1.len(), 2);
    let files: Vec<_> =
        fs::read_dir(file.parent().unwrap()).unwrap().map(|f| fs::read(f.unwrap().path()).unwrap()).collect();
    assert!(files.len() == 2 && files.contains(&sound) && files.contains(damaged.last().unwrap()));
}

#[test]
fn a_file_of_a_newer_format_is_left_alone() {
    let (folder, entry) = with_entry();
    let (newer, files) = (r#"{"format_version": 2, "tables": []}"#, [entry, folder.path().join("saved-a.json")]);
    files.iter().for_each(|file| fs::write(file, newer).unwrap());
    let (printed, warnings) = outputs(&mut session(folder.path()), EXPANSION).unwrap();
    assert!(printed == run(EXPANSION) && warnings[0].contains("newer"));
    for command in [":addtolib 7 8 11 2", ":forget 7 8 11", "a = 1\n:save a", ":load a", ":forget a"] {
        assert!(failure_in(folder.path(), command).contains("newer"), "{command}");
    }
    assert!(files.iter().all(|file| fs::read_to_string(file).unwrap() == newer));
}

#[test]
fn eight_processes_adding_at_once_lose_nothing() {
    let folder = tempdir().unwrap();
    let start = |k: usize| {
        let script = format!(
            "Do[HypExpAddToLib[5, b, 2, {}]; HypExpAddToLib[{k}, b, 9, 1], {{b, 4}}]; n = {k};\n:save all",
            k % 4
        );
        let mut command = Command::new(env!("CARGO_BIN_EXE_hypexp"));
        command.args(["-e", &script]).env("HYPEXP_LIBRARY", folder.path()).stderr(Stdio::piped()).spawn().unwrap()
    };
    for process in (10..18).map(start).collect::<Vec<_>>() {
        let output = process.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    let listed = run_in(folder.path(), ":library");
    assert_eq!((listed.matches(";2) through order 3").count(), listed.matches(";9) through order 1").count()), (4, 32));
    assert_eq!(run_in(folder.path(), ":load all\n10 <= n < 18"), "True");
}

/// Past a limit on the size of files, a process is killed in mid-write; if it ignores that signal,
/// the write fails as on a full disk.
#[cfg(unix)]
#[test]
fn a_kill_in_mid_write_and_a_full_disk_lose_nothing() {
    let (folder, _) = with_entry();
    run_in(folder.path(), "a = 1\n:save mine");
    for (prelude, status) in [("", None), ("trap '' XFSZ;", Some(1))] {
        for script in [":addtolib 7 8 11 4", "a = Range[5000];\n:save mine"] {
            let mut command = Command::new("sh");
            command.args(["-c", &format!("{prelude} ulimit -c 0; ulimit -f 1; exec \"$0\" -e \"$1\"")]);
            command.args([env!("CARGO_BIN_EXE_hypexp"), script]).env("HYPEXP_LIBRARY", folder.path());
            assert_eq!(command.output().unwrap().status.code(), status, "{script}");
            assert_eq!(run_in(folder.path(), ":known 7 8 11 2\n:known 7 8 11 4\n:load mine\na"), "True\nFalse\n1");
            assert_eq!(run_in(folder.path(), ":library").lines().count(), 6);
        }
    }
}

#[test]
fn without_a_folder_to_write_in_all_but_saving_works() {
    let (_keep, file) = with_entry();
    let folder = file.join("below-a-file");
    assert_eq!(run_in(&folder, &format!(":known 1 1 2 5\n{EXPANSION}")), format!("True\n{}", run(EXPANSION)));
    for command in [":addtolib 7 8 11 2", "a = 1\n:save a"] {
        assert!(failure_in(&folder, command).contains("cannot write"));
    }
}

#[test]
fn definitions_come_back_as_they_were() {
    let folder = tempdir().unwrap();
    let definitions = "s = Series[Gamma[eps] Hypergeometric2F1[1, -eps, 1 - eps, x], {eps, 0, 2}];
        f[0] = 1; f[n_Integer] /; n > 0 := n f[n - 1]; ϵ2 = {\"a\\\"\\n\", 0.1, N[Pi, 30], -1/3, #^2 &};";
    let uses = "s\ns eps + 1\nf[5]\nϵ2";
    run_in(folder.path(), &format!("{definitions}\n:save two-loop.1"));
    assert_eq!(
        run_in(folder.path(), &format!("f[5] = 0;\n:load two-loop.1\n{uses}")),
        run(&format!("{definitions}\n{uses}"))
    );
    assert!(failure_in(folder.path(), ":save two-loop.1").contains("nothing to save"));
    assert!(failure_in(folder.path(), ":forget two-loop.1\n:load two-loop.1").contains("nothing is saved"));
}

#[test]
fn a_load_that_fails_defines_nothing() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("saved-a.json"), sealed(r#"{"definitions":["a = 2","b = 1/0"]}"#)).unwrap();
    let mut session = session(folder.path());
    assert!(outputs(&mut session, "a = 1\n:load a").is_err());
    assert_eq!(outputs(&mut session, "a").unwrap().0, "1");
}

#[test]
fn bad_commands_are_refused_and_no_name_leaves_the_folder() {
    let outer = tempdir().unwrap();
    let folder = outer.path().join("library");
    let cases = [
        (":known 1 1 2", "usage"),
        (":known", "usage"),
        (":known 1 1 0.5 2", "1/2"),
        (":known 1 1 1/0 2", "not an exact number"),
        (":known 1 1 1/3 2", "half-integer"),
        (":known 1 1 2 1/2", "an integer"),
        (":known 1 99999999999999999999 2 1", "nine digits"),
        (":addtolib 1 1 2 99999999999999999999", "too large"),
        (":addtolib 1 1 2 100000", "too large"),
        (":addtolib 1 100000 2 2", "too large"),
        (":addtolib 1/2 1/2 1 2", "elliptic"),
        ("HypExpAddToLib[1, 1, 2]", "even count"),
        (":forget 7 8 9", "no entry"),
        (":load", "usage"),
    ];
    for (command, words) in cases {
        assert!(failure_in(&folder, command).contains(words), "{command}: {}", failure_in(&folder, command));
    }
    let absolute = outer.path().join("a");
    for name in ["../a", "a/../../b", "..", "a\\b", "C:a", absolute.to_str().unwrap(), &"a".repeat(300)] {
        for command in ["save", "load", "forget"] {
            assert!(failure_in(&folder, &format!("a = 1\n:{command} {name}")).contains("cannot be a name"), "{name}");
        }
    }
    assert_eq!(fs::read_dir(outer.path()).unwrap().count(), 0);
}
