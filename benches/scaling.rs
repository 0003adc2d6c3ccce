//! Times the whole process on a job of a usual size and of ten times that, and prints a Markdown table.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

/// What a script prints, and the milliseconds that it takes.
fn run(script: &str, library: &Path) -> std::io::Result<(String, f64)> {
    let mut file = tempfile::NamedTempFile::new()?;
    file.write_all(script.as_bytes())?;
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_hypexp"));
    let output = command.arg("--library").arg(library).arg(file.path()).stderr(Stdio::inherit()).output()?;
    assert!(output.status.success());
    Ok((String::from_utf8_lossy(&output.stdout).into_owned(), start.elapsed().as_secs_f64() * 1e3))
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (1..=count).map(item).collect::<Vec<_>>().join(separator)
}

/// Makes the script for a size, after filling the library if it needs to.
type Job = fn(usize, &Path) -> std::io::Result<String>;

const JOBS: [(&str, usize, Job); 6] = [
    ("definitions in a script", 5000, |n, _| Ok(joined(n, "\n", |i| format!("c[{i}] = {i} x + y^{i};")))),
    ("inputs that each use the last", 5000, |n, _| Ok("0\n".to_owned() + &joined(n, "\n", |i| format!("% + {i}")))),
    ("terms in a sum", 10_000, |n, _| Ok(joined(n, " + ", |i| format!("{i} x^{i} f[{i}]")))),
    ("functions in one `Series`", 50, |n, _| {
        let sum = joined(n, " + ", |i| format!("Hypergeometric2F1[1 + eps, 2, 1 - eps, x{i}]"));
        Ok(format!("Series[Gamma[eps] ({sum}), {{eps, 0, 2}}]"))
    }),
    ("entries in the library, for one look-up", 40, |n, library| {
        run(&joined(n, "\n", |i| format!("HypExpAddToLib[{}, {}, 9, 1];", i / 20 + 5, i % 20 + 30)), library)?;
        Ok("HypExp[Hypergeometric2F1[5 + eps, 31 - eps, 9 + eps, x], eps, 1]".to_owned())
    }),
    ("kilobytes of a result, read back", 800, |n, library| {
        let expansion = "HypExp[Hypergeometric2F1[1 + eps, 1 - eps, 2 + 2 eps, x], eps, 10, Basis -> \"HPL\"]";
        let text = run(expansion, library)?.0;
        Ok(joined(n * 1000 / text.len(), " + ", |i| format!("({})", text.trim().replace('x', &format!("x{i}")))))
    }),
];

fn main() -> std::io::Result<()> {
    println!("| job | size | ms | at ten times the size, ms | ratio |\n|---|--:|--:|--:|--:|");
    for (name, size, job) in JOBS {
        let time = |size| -> std::io::Result<f64> {
            let library = tempfile::tempdir()?;
            let script = job(size, library.path())?;
            (0..3).try_fold(f64::INFINITY, |best, _| Ok(best.min(run(&script, library.path())?.1)))
        };
        let (usual, larger) = (time(size)?, time(10 * size)?);
        println!("| {name} | {size} | {usual:.0} | {larger:.0} | {:.1} |", larger / usual);
    }
    Ok(())
}
