//! Times a library hit beside a fresh computation, each in a new session, so that the entry is read every time.
//!
//! `cargo bench --bench library` prints a Markdown table.

use std::time::{Duration, Instant};

use hypexp::{Failure, LibraryLocation, Session};

/// The entry to add, or none for the standard library; the parameters; and the order asked for.
const ROWS: &[(&str, &str, u32)] = &[
    ("", "{3 + eps, 2 - eps}, {1 + 2 eps}", 5),
    ("", "{1 + a eps, 1 + b eps, 2 + c eps}, {1 + d eps, 2 + e eps}", 4),
    ("7 8 11 4", "{7 + eps, 8 - eps}, {11 + 2 eps}", 4),
    ("7 8 11 4", "{7 + a eps, 8 + b eps}, {11 + c eps}", 4),
    ("30 20 40 3", "{30 + eps, 20 - eps}, {40 + 2 eps}", 3),
    ("1 2 3 4 0 1 1 5", "{1 + eps, 2 + 2 eps, 3 - eps, 4 + 3 eps}, {5 eps, 1 - 3 eps, 1 + 7 eps}", 1),
    ("1 2 3 4 0 1 1 5", "{1 + a eps, 2 + b eps, 3 + c eps, 4 + d eps}, {e eps, 1 + f eps, 1 + g eps}", 3),
];

fn time(location: &LibraryLocation, input: &str) -> Result<Duration, Failure> {
    let start = Instant::now();
    Session::new(location.clone()).execute(input, drop)?;
    Ok(start.elapsed())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let locations = [LibraryLocation::Folder(folder.path().into()), LibraryLocation::Off];
    println!("| parameters | order | entry | with the library, ms | afresh, ms |\n|---|--:|---|--:|--:|");
    for (entry, parameters, order) in ROWS {
        if !entry.is_empty() {
            time(&locations[0], &format!(":addtolib {entry}"))?;
        }
        let input = format!("HypExp[HypergeometricPFQ[{parameters}, x], eps, {order}]");
        let mut times = [Vec::new(), Vec::new()];
        for turn in 0..42 {
            times[turn % 2].push(time(&locations[turn % 2], &input)?);
        }
        let [hit, fresh] = times.map(|mut times| times.select_nth_unstable(10).1.as_secs_f64() * 1e3);
        let entry = if entry.is_empty() { "standard" } else { entry };
        println!("| `{parameters}` | {order} | {entry} | {hit:.2} | {fresh:.2} |");
    }
    Ok(())
}
