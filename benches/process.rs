//! Times the whole process, from its start to the last byte that it prints, with the library off.
//!
//! `cargo bench --bench process -- WORD` runs the rows whose name holds WORD, and prints a Markdown table.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const GAUSS: &str = "Hypergeometric2F1[1 + eps, 1 - eps, 2 + 2 eps, x]";
const PAPER_4F3: &str =
    "HypergeometricPFQ[{1 + a1 eps, 2 + a2 eps, 3 + a3 eps, 4 + a4 eps}, {b1 eps, 1 + b2 eps, 1 + b3 eps}, x]";
const BOX: &str = "2 Exp[EulerGamma eps] Gamma[1 + eps] Gamma[1 - eps]^2/(Gamma[1 - 2 eps] s t eps^2) \
    ((-t)^-eps Hypergeometric2F1[1, -eps, 1 - eps, 1 + t/s] + (-s)^-eps Hypergeometric2F1[1, -eps, 1 - eps, 1 + s/t])";

/// A name, an input and a target in milliseconds.
type Row = (&'static str, String, Option<u32>);

fn rows() -> Vec<Row> {
    let expand = |function: &str, order: u32| format!("HypExp[{function}, eps, {order}]");
    let words = |order: u32| format!("HypExp[{GAUSS}, eps, {order}, Basis -> \"HPL\"]");
    let pfq = |upper: &str, lower: &str, x: &str, order| {
        expand(&format!("HypergeometricPFQ[{{{upper}}}, {{{lower}}}, {x}]"), order)
    };
    vec![
        ("start and stop", "1".into(), None),
        ("2F1(1+ε, 1−ε; 2+2ε; x) through ε⁵", expand(GAUSS, 5), Some(5)),
        ("the same 2F1 through ε⁸", expand(GAUSS, 8), Some(13)),
        ("the same 2F1 in HPL through ε¹⁰", words(10), Some(22)),
        ("the same 2F1 in HPL through ε¹⁶", words(16), Some(1000)),
        ("the same 2F1 in HPL through ε¹⁷", words(17), Some(2500)),
        ("symbolic 2F1 through ε⁵", pfq("1 + a1 eps, 1 + a2 eps", "2 + b1 eps", "x", 5), Some(8)),
        ("numeric 3F2 through ε⁵", pfq("1 + 2 eps, 1 - eps, 2 - 3 eps", "1 + 3 eps, 2 + eps", "x", 5), Some(5)),
        (
            "symbolic 3F2 through ε⁵",
            pfq("1 + a1 eps, 1 + a2 eps, 2 + a3 eps", "1 + b1 eps, 2 + b2 eps", "x", 5),
            Some(30),
        ),
        ("symbolic 4F3 through ε²", expand(PAPER_4F3, 2), Some(60)),
        ("symbolic 4F3 through ε⁵", expand(PAPER_4F3, 5), Some(1400)),
        ("2F1(100+ε, 80−ε; 150+2ε; x) through ε²", pfq("100 + eps, 80 - eps", "150 + 2 eps", "x", 2), Some(2000)),
        ("one-loop box through ε⁶", format!("Series[{BOX}, {{eps, 0, 6}}]"), Some(20)),
        (
            "4F3 at 1 through weight 10",
            pfq("1 + eps, 1 - 2 eps, 1 + 3 eps, 1 + 5 eps", "2 - eps, 2 + 2 eps, 2 - 4 eps", "1", 7),
            Some(300),
        ),
        ("HypExpInt[3, 1, 1, 2, 3, z]", "HypExpInt[3, 1, 1, 2, 3, z]".into(), Some(50)),
        (
            "weight 8 at 1/x, in x",
            "HPLConvertToSimplerArgument[HPL[{1, -1, 1, 1, -1, -1, 1, -1}, 1/x]]".into(),
            Some(100),
        ),
        (
            "weight 8 at (1−x)/(1+x), in x",
            "HPLConvertToSimplerArgument[HPL[{0, 1, -1, 0, 1, -1, 0, 1}, (1 - x)/(1 + x)]]".into(),
            Some(100),
        ),
        (
            "plot of a weight-4 coefficient",
            format!("c = SeriesCoefficient[{GAUSS}, {{eps, 0, 3}}]; Plot[c, {{x, -3, 3}}]"),
            Some(100),
        ),
        ("half-integer 2F1, r = s, through ε⁴", pfq("1/2 + eps, 1 + 2 eps", "3/2 - eps", "x", 4), Some(20)),
        ("half-integer 2F1, r = 1, s = 0, through ε⁴", pfq("1/2 + eps, 1 + 2 eps", "2 - eps", "x", 4), Some(20)),
        ("half-integer 2F1, r = 0, s = 1, through ε⁴", pfq("1 + eps, 1 + 2 eps", "3/2 - eps", "x", 4), Some(20)),
        ("half-integer 2F1, r = 2, s = 1, through ε⁴", pfq("1/2 + eps, 1/2 + 2 eps", "3/2 - eps", "x", 4), Some(20)),
        (
            "half-integer 4F3, r = s, through ε⁴",
            pfq("1/2 + eps, 1/2 - 3 eps, 1 + 2 eps, 1 - eps", "3/2 - eps, 3/2 + 2 eps, 2 + 3 eps", "x", 4),
            Some(200),
        ),
    ]
}

struct Run {
    time: Duration,
    bytes: usize,
    peak_megabytes: Option<u64>,
}

fn run(input: &str) -> std::io::Result<Run> {
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_hypexp"));
    // Cargo's search path for libraries would add a millisecond that users do not wait.
    command.env_remove("LD_LIBRARY_PATH");
    let mut child = command.args(["--no-library", "-e", input]).stdout(Stdio::piped()).spawn()?;
    let mut output = child.stdout.take().expect("a pipe was asked for");
    let mut text = vec![0];
    output.read_exact(&mut text)?;
    // A result that overfills the pipe keeps the process alive, with all its memory, until it is read.
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
    output.read_to_end(&mut text)?;
    let time = start.elapsed();
    assert!(child.wait()?.success(), "{input}");
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<u64>().ok());
    Ok(Run {
        time,
        bytes: text.len(),
        peak_megabytes: peak.filter(|_| text.len() > 1 << 17).map(|kilobytes| kilobytes >> 10),
    })
}

fn main() -> std::io::Result<()> {
    let word = std::env::args().skip(1).find(|arg| !arg.starts_with('-')).unwrap_or_default();
    println!("| input | median, ms | target, ms | output, kB | peak memory, MB |\n|---|--:|--:|--:|--:|");
    for (name, input, target) in rows().into_iter().filter(|(name, ..)| name.contains(&word)) {
        let started = Instant::now();
        let mut runs = Vec::new();
        while runs.len() < 5 || runs.len() < 51 && started.elapsed() < Duration::from_secs(1) {
            runs.push(run(&input)?);
        }
        runs.sort_by_key(|run| run.time);
        let median = &runs[runs.len() / 2];
        let text = |number: Option<u64>| number.map_or(String::new(), |n| n.to_string());
        let (milliseconds, kilobytes) = (median.time.as_secs_f64() * 1e3, median.bytes as f64 / 1e3);
        println!(
            "| {name} | {milliseconds:.1} | {} | {kilobytes:.1} | {} |",
            text(target.map(u64::from)),
            text(median.peak_megabytes)
        );
    }
    Ok(())
}
