//! The program as a shell runs it: scripts, statuses, streams, and the kernel's installation.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_hypexp");

/// The program, with `home` as its home and working folder and nothing else from outside.
fn program(home: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(PROGRAM);
    command.args(arguments).current_dir(home).env("HOME", home);
    for name in ["XDG_DATA_HOME", "JUPYTER_DATA_DIR", "VIRTUAL_ENV", "CONDA_PREFIX", "HYPEXP_LIBRARY"] {
        command.env_remove(name);
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The status, standard output and standard error.
fn finish(command: &mut Command, input: &[u8]) -> (i32, String, String) {
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn run(arguments: &[&str]) -> (i32, String, String) {
    finish(&mut program(TempDir::new().unwrap().path(), arguments), b"")
}

fn success(printed: &str) -> (i32, String, String) {
    (0, printed.to_owned(), String::new())
}

#[test]
fn a_script_prints_bare_results_one_a_line() {
    assert_eq!(run(&["-e", "a = 2;\na + 1\nPrint[\"text\"]\nNull\n% "]), success("3\ntext\n"));
    assert_eq!(run(&["-e", "-x"]), success("-x\n"));
    assert_eq!(run(&["-e", ""]), success(""));
    assert_eq!(run(&[]), success(""));
}

#[test]
fn texts_files_and_standard_input_share_a_session_in_order() {
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("double.m"), "a = 2 a").unwrap();
    let mut command = program(home.path(), &["-e", "a = 1", "double.m", "-", "-e", "a = a^2", "double.m"]);
    assert_eq!(finish(&mut command, b"a = a + 1"), success("1\n2\n3\n9\n18\n"));
}

#[test]
fn standard_input_is_decoded_like_a_file() {
    let utf16: Vec<u8> = "\u{feff}2 × 3\r\n1 + 1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(finish(&mut program(TempDir::new().unwrap().path(), &[]), &utf16), success("6\n2\n"));
}

#[test]
fn the_first_error_stops_a_script_and_shows_its_place() {
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("bad.m"), "1\r\n2 +* 3\r\n4").unwrap();
    let (status, out, error) = finish(&mut program(home.path(), &["bad.m", "-e", "5"]), b"");
    assert_eq!((status, out.as_str()), (1, "1\n"));
    assert!(
        error.contains("bad.m:2:4") && error.contains("2 | 2 +* 3\n  |    ^") && !error.contains('\x1b'),
        "{error}"
    );
}

#[test]
fn an_error_in_a_huge_line_is_short() {
    let home = TempDir::new().unwrap();
    let terms = "x + ".repeat(20_000);
    fs::write(home.path().join("wide.m"), format!("{terms}* {terms}1")).unwrap();
    let (status, _, error) = finish(&mut program(home.path(), &["wide.m"]), b"");
    assert!(status == 1 && error.len() < 500 && error.contains("wide.m:1:80001") && error.contains("+ * x"), "{error}");
}

#[test]
fn statuses_tell_wrong_arguments_from_failed_work() {
    let wrong: [&[&str]; 6] = [
        &["--nonsense"],
        &["-e"],
        &["--format", "nonsense"],
        &["kernel"],
        &["install-kernel", "--sys-prefix", "--prefix", "x"],
        &["-e", "1", "install-kernel"],
    ];
    for arguments in wrong {
        assert_eq!(run(arguments).0, 2, "{arguments:?}");
    }
    for arguments in [&["missing.m"][..], &["kernel", "missing.m"]] {
        let (status, _, error) = run(arguments);
        assert!(status == 1 && error.contains("missing.m"), "{error}");
    }
    assert_eq!(run(&["--version"]), success(concat!("hypexp ", env!("CARGO_PKG_VERSION"), "\n")));
    assert!(run(&["--help"]).1.contains("--no-library"));
}

#[test]
fn quitting_skips_the_rest_and_sets_the_status() {
    assert_eq!(run(&["-e", "1\n:quit\n2", "-e", "3"]), success("1\n"));
    assert_eq!(run(&["-e", "Exit[7]", "-e", "3"]).0, 7);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let home = TempDir::new().unwrap();
    let mut child = program(home.path(), &["-e", "Do[Print[i], {i, 10^6}]; 1/0"]).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((first.as_str(), output.status.code(), output.stderr.len()), ("1", Some(0), 0));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let (status, _, error) = finish(program(TempDir::new().unwrap().path(), &["-e", "1"]).stdout(full), b"");
    assert!(status == 1 && error.contains("cannot write"), "{error}");
}

#[test]
fn the_flag_for_the_library_wins_over_the_variable() {
    let home = TempDir::new().unwrap();
    let path = |flags: &[&str]| {
        let mut command = program(home.path(), &["-e", "$HypExpPath"]);
        finish(command.args(flags).env("HYPEXP_LIBRARY", "from-variable"), b"").1
    };
    assert!(path(&[]).contains("from-variable"));
    assert!(path(&["--library", "from-flag"]).contains("from-flag"));
    assert!(!path(&["--no-library"]).contains("from-"));
}

#[test]
fn the_kernel_is_installed_where_jupyter_looks() {
    let mut cases = vec![
        (vec!["--prefix", "p"], vec![("JUPYTER_DATA_DIR", "d")], "p/share/jupyter"),
        (vec!["--sys-prefix"], vec![("VIRTUAL_ENV", "v"), ("CONDA_PREFIX", "c")], "v/share/jupyter"),
        (vec!["--sys-prefix"], vec![("CONDA_PREFIX", "c")], "c/share/jupyter"),
        (vec![], vec![("JUPYTER_DATA_DIR", "d"), ("XDG_DATA_HOME", "x")], "d"),
    ];
    if cfg!(target_os = "linux") {
        cases.extend([(vec![], vec![("XDG_DATA_HOME", "x")], "x/jupyter"), (vec![], vec![], ".local/share/jupyter")]);
    }
    for (flags, variables, expected) in cases {
        let home = TempDir::new().unwrap();
        let mut command = program(home.path(), &["install-kernel"]);
        command.args(flags).envs(variables.iter().map(|(name, folder)| (name, home.path().join(folder))));
        assert_eq!(finish(&mut command, b"").0, 0);
        let folder = home.path().join(expected).join("kernels/hypexp");
        let spec: serde_json::Value = serde_json::from_slice(&fs::read(folder.join("kernel.json")).unwrap()).unwrap();
        let binary = Path::new(spec["argv"][0].as_str().unwrap());
        assert!(binary.is_absolute() && binary.canonicalize().unwrap() == fs::canonicalize(PROGRAM).unwrap());
        assert_eq!(spec["argv"].as_array().unwrap()[1..], ["kernel", "{connection_file}"]);
        assert!(fs::read(folder.join("logo-64x64.png")).unwrap().starts_with(b"\x89PNG"));
    }
    let (status, _, error) = run(&["install-kernel", "--sys-prefix"]);
    assert!(status == 1 && error.contains("--prefix DIR"), "{error}");
}
