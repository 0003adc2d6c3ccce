//! Times numeric values side by side with PARI/GP (`gp`), GiNaC (`ginsh`) and FLINT (`python-flint`).
//!
//! `cargo bench --bench numbers -- WORD` runs the rows whose name holds WORD, and prints a Markdown table.
//! Each program is warm and times itself, and the best of several batches counts. A peer that is not
//! installed, or cannot do a row in seconds, gets a dash.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use hypexp::{LibraryLocation, Session};

const BATCHES: usize = 7;
const BATCH_TIME: Duration = Duration::from_millis(40);

/// A value as each program spells it. An empty text leaves a peer out.
#[derive(Clone, Copy, Default)]
struct Row {
    name: &'static str,
    digits: &'static [u32],
    ours: &'static str,
    pari: &'static str,
    ginac: &'static str,
    flint: &'static str,
}

fn rows() -> [Row; 6] {
    let none = Row::default();
    [
        Row {
            name: "H₃,₂,₁,₂(3/10)",
            digits: &[20, 100],
            ours: "HPL[{3, 2, 1, 2}, 3/10]",
            pari: "polylogmult([3, 2, 1, 2], [3/10, 1, 1, 1])",
            ginac: "H({3, 2, 1, 2}, 3/10)",
            ..none
        },
        Row {
            name: "H₃,₂,₁,₂(1/2 + 0.866i)",
            digits: &[20, 100],
            ours: "HPL[{3, 2, 1, 2}, 1/2 + 866/1000 I]",
            pari: "polylogmult([3, 2, 1, 2], [1/2 + 866/1000*I, 1, 1, 1])",
            ..none
        },
        Row {
            name: "H₃,₂,₁,₂(0.999)",
            digits: &[100],
            ours: "HPL[{3, 2, 1, 2}, 999/1000]",
            ginac: "H({3, 2, 1, 2}, 999/1000)",
            ..none
        },
        Row {
            name: "H₃,₂,₁,₂(−3)",
            digits: &[100],
            ours: "HPL[{3, 2, 1, 2}, -3]",
            ginac: "H({3, 2, 1, 2}, -3)",
            ..none
        },
        Row {
            name: "ζ(3,2,1,2)",
            digits: &[100, 1000],
            ours: "MZV[{3, 2, 1, 2}]",
            pari: "zetamult([3, 2, 1, 2])",
            ..none
        },
        Row {
            name: "2F1(8/7, 6/7; 16/7; 1/2 + 0.866i)",
            digits: &[30, 300],
            ours: "Hypergeometric2F1[8/7, 6/7, 16/7, 1/2 + 866/1000 I]",

            flint: "(acb(500, 866)/1000).hypgeom_2f1(acb(8)/7, acb(6)/7, acb(16)/7)",
            ..none
        },
    ]
}

/// The milliseconds that `input` takes, after `setup`.
fn ours(setup: &str, input: &str) -> f64 {
    let mut session = Session::new(LibraryLocation::Off);
    session.execute(setup, drop).expect("the setup runs");
    let mut batch = |count: u128| {
        let start = Instant::now();
        session.execute(&format!("Do[{input}, {{{count}}}]"), drop).expect("the input runs");
        start.elapsed() / count as u32
    };
    batch(1);
    let count = BATCH_TIME.as_nanos() / batch(1).as_nanos() + 1;
    (0..BATCHES).map(|_| batch(count).as_secs_f64() * 1e3).fold(f64::INFINITY, f64::min)
}

/// The number on the last line that a program prints for a script, without a unit of seconds.
fn last_number(program: &str, args: &[&str], script: &str) -> Option<f64> {
    let mut command = Command::new(program);
    let mut child =
        command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
    child.stdin.take()?.write_all(script.as_bytes()).ok()?;
    let output = String::from_utf8(child.wait_with_output().ok()?.stdout).ok()?;
    output.lines().rfind(|line| !line.trim().is_empty())?.trim().trim_end_matches('s').parse().ok()
}

fn pari(value: &str, digits: u32) -> Option<f64> {
    let time = BATCH_TIME.as_millis();
    let batch =
        format!("my(t = getabstime(), n = 0); until(getabstime() - t >= {time}, {value}; n++); (getabstime() - t)/n");
    let script = format!(
        "default(realprecision, {digits});\nbatch() = {batch};\nprintf(\"%.6f\\n\", vecmin(vector({BATCHES}, i, batch())))\n"
    );
    last_number("gp", &["-q", "-s", "256M"], &script)
}

/// GiNaC has no loops, so it gets one evaluation to warm up and one that is timed.
fn ginac(value: &str, digits: u32) -> Option<f64> {
    let script = format!("Digits={digits}:\nevalf({value}):\ntime(evalf({value}));\n");
    last_number("ginsh", &[], &script).map(|seconds| seconds * 1e3)
}

fn flint(value: &str, digits: u32) -> Option<f64> {
    let script = format!(
        "import timeit\nfrom flint import acb, ctx\nctx.dps = {digits}\n\
         print(min(timeit.repeat(lambda: {value}, number=5, repeat=4 * {BATCHES})) * 200)\n"
    );
    last_number("python3", &[], &script)
}

fn main() {
    let wanted = std::env::args().skip(1).find(|arg| !arg.starts_with('-')).unwrap_or_default();
    let shown =
        |time: Option<f64>| time.map_or("–".into(), |time| format!("{time:.*}", if time < 10.0 { 2 } else { 0 }));
    println!(
        "| value | digits | hypexp, ms | PARI/GP | GiNaC | FLINT | best peer / hypexp |\n|---|---|---|---|---|---|---|"
    );
    for row in rows().into_iter().filter(|row| row.name.contains(&wanted)) {
        for &digits in row.digits {
            let time = ours("", &format!("N[{}, {digits}]", row.ours));
            let peer =
                |value: &str, time: fn(&str, u32) -> Option<f64>| (!value.is_empty()).then(|| time(value, digits))?;
            let peers = [peer(row.pari, pari), peer(row.ginac, ginac), peer(row.flint, flint)];
            let ratio = peers.into_iter().flatten().reduce(f64::min).map(|best| best / time);
            let peers = peers.map(shown).join(" | ");
            println!("| {} | {digits} | {} | {peers} | {} |", row.name, shown(Some(time)), shown(ratio));
        }
    }
    let name = "plot of a weight-4 coefficient on (−3, 3)";
    if name.contains(&wanted) {
        let setup = "c = SeriesCoefficient[Hypergeometric2F1[1 + eps, 1 - 3 eps, 2 + 2 eps, x], {eps, 0, 3}];";
        println!("| {name} | 6 | {} | – | – | – | – |", shown(Some(ours(setup, "Plot[c, {x, -3, 3}]"))));
    }
}
