//! History, undoing, commands, files and limits.

mod common;

use std::fs;

use common::{failure, outputs, prints, refuses, run};
use hypexp::{ErrorKind, LibraryLocation, Output, Session, decode};

fn session() -> Session {
    Session::new(LibraryLocation::Off)
}

#[track_caller]
fn printed(session: &mut Session, text: &str) -> String {
    outputs(session, text).unwrap().0
}

#[test]
fn results_are_numbered() {
    prints(&[("2;\n3;\n{%, %%, %1, Out[2], $Line}", "{3, 2, 2, 3, 3}"), ("TeXForm[x^2];\n%", "x^2")]);
    refuses(&[("%", "no result"), ("1\n%7", "no Out[7]")]);
}

#[test]
fn a_failed_input_changes_nothing() {
    let mut session = session();
    let state = "{a, b, f[1], f[2], f[x], g[1], Attributes[g], h[u], v, $RecursionLimit}";
    printed(&mut session, "a = 1; f[1] = 1; f[x] := 0; g[n_] := n; v = {1, 2};");
    let before = printed(&mut session, state);
    for change in [
        "a = 2; b = 3; a = 4",
        "f[1] = 5; f[2] = 6; f[n_] := 7; f[1] =.",
        "Clear[a, f, g]; f[1] = 8",
        "Block[{f}, f[1] = 9]; f[2] = 1; Block[{f, a = 3}, f[1] = 9; 1/0]",
        "SetAttributes[g, Listable]; u /: h[u] = 1; v[[1]] = 0; $RecursionLimit = 50",
        "Do[a += i, {i, 100}]",
    ] {
        let index = session.next_index();
        assert!(outputs(&mut session, &format!("{change}; 1/0")).is_err());
        assert_eq!(printed(&mut session, state), before, "{change}");
        assert_eq!(printed(&mut session, &format!("Out[{index}]")), "$HypExpFailed");
    }
}

#[test]
fn an_interrupted_input_changes_nothing() {
    let mut session = session();
    let interrupter = session.interrupter();
    let result = session.execute("a = 1;\na = 2; Print[a]; Check[While[True], 0]", |_| interrupter.interrupt());
    assert_eq!(result.unwrap_err().kind, ErrorKind::Interrupted);
    assert_eq!(printed(&mut session, "{a, %}"), "{1, $HypExpFailed}");
}

#[test]
fn an_error_points_at_whole_characters() {
    for (text, place) in [("a ×", "×"), ("a ~ α", "α"), ("a ->", "->"), ("1 + α/0", "/0"), ("Γ + Gamma(x)", "Gamma")]
    {
        assert_eq!(text.get(failure(text).place.unwrap()), Some(place));
    }
}

#[test]
fn a_cell_is_one_input() {
    let mut session = session();
    session.execute_cell("a = 1\n% + 1", drop).unwrap();
    session.execute_cell("a = 5\n1/0", drop).unwrap_err();
    session.execute_cell("", drop).unwrap();
    session.execute_without_history("b = 3", drop).unwrap();
    assert_eq!(printed(&mut session, "{$Line, %1, %2, %, a, b}"), "{4, 2, $HypExpFailed, $HypExpFailed, 1, 3}");
}

#[test]
fn commands() {
    prints(&[
        ("b = 2; f[x_] := x; Module[{t = 1}, t];\n:vars", "b = 2\nf[x_] := x"),
        ("a = 1; $RecursionLimit = 99;\n:reset\n{a, $RecursionLimit}", "{a, 4096}"),
        ("f::usage = \"Doubles.\"; f[x_] := 2 x\n?f", "Doubles.\nf[x_] := 2*x"),
    ]);
    assert!(run("?/.").starts_with("ReplaceAll[") && run(":help vars").starts_with(":vars"));
    assert!(run(":help").contains(":addtolib") && run("?HypExp*").contains("HypExpAddToLib"));
    assert!(run(":time 1 + 1\n%").starts_with("2\ntime: ") && run(":time on\n1").contains("time: "));
    refuses(&[(":varz", ":vars"), ("?Tabel", "Table"), (":reset all", "usage")]);
}

#[test]
fn quitting_ends_the_text() {
    for (text, status) in [(":quit\n1", 0), ("Check[Exit[3], 0]\n1", 3)] {
        let (mut session, mut all) = (session(), Vec::new());
        session.execute(text, |output| all.push(output)).unwrap();
        assert!(matches!(all[..], [Output::Quit]) && session.exit_status() == status);
    }
}

#[test]
fn a_setting_without_effect_gives_a_warning() {
    let warnings = |text| outputs(&mut session(), text).unwrap().1;
    assert!(warnings("$HPLAutoProductExpand = True")[0].contains("no effect"));
    assert!(warnings("Block[{$HypExpVerbose = 1}, 1]")[0].contains("no effect"));
    assert!(warnings("$HPLAutoConvertToKnownFunctions = False; $HypExpPath = \"a\"; $mine = 1").is_empty());
    refuses(&[("$HPLAutoConvertToKnownFunctions = 0", "True or False"), ("$RecursionLimit = 1", "from 20")]);
}

#[test]
fn a_script_reads_the_same_however_it_was_saved() {
    let text = "#!/usr/bin/env hypexp\n(* ::Package:: *)\n(* é *) total = 12\\\n  34 +\n\u{A0}2 × 3;\nto\\\ntal";
    for text in ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)) {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        let mut forms = vec![text.chars().map(|c| u8::try_from(c).unwrap()).collect()];
        for text in [format!("\u{FEFF}{text}"), text] {
            forms.extend([utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()]);
        }
        for bytes in forms {
            assert_eq!(run(&decode(&bytes).unwrap()), "1240");
        }
    }
    let notebook =
        decode(b"(* Content-type: application/vnd.wolfram.mathematica *)\n\nNotebook[{Cell[1]}]").unwrap_err();
    assert!(notebook.message.contains(".nb") && notebook.hint.unwrap().contains("Save As"));
    assert!(decode(b"\x7fELF\x02\x01\0\0 and more than that").unwrap_err().message.contains("binary"));
    prints(&[("\\[ScriptCapitalM] + \\:03b1 − α", "\\[ScriptCapitalM]")]);
}

#[test]
fn files_are_written_and_read() {
    let folder = tempfile::tempdir().unwrap();
    let within = |text: &str| format!("$Path = {{{:?}}}; {text}", folder.path().to_str().unwrap());
    fs::write(folder.path().join("Mine.m"), "BeginPackage[\"Mine`\"]\nPrint[1]\nf[x_] := 2 x\nEndPackage[]").unwrap();
    fs::write(folder.path().join("bad.m"), "a = 1\n\nb = 1/0").unwrap();
    fs::write(folder.path().join("loop.m"), "<< loop.m").unwrap();
    prints(&[
        (&within("Needs[\"Mine`\"]; Needs[\"Mine`\"]; f[2]"), "1\n4"),
        (
            &within("s = Series[Gamma[e], {e, 0, 2}]; Put[s, FileNameJoin[{$Path[[1]], \"s.m\"}]]; Get[\"s.m\"] === s"),
            "True",
        ),
        ("<< HypExp`\n<< \"/opt/HypExp/HypExp.m\"\nNeeds[\"HPL`\"]\n1", "1"),
    ]);
    refuses(&[
        (&within("<< bad.m"), "bad.m, line 3: division by zero"),
        (&within("<< loop.m"), "recursion"),
        ("<< absent.m", "cannot find"),
    ]);
}

#[test]
fn what_is_too_large_is_refused_with_the_way_out() {
    refuses(&[
        ("x = x + 1", "$RecursionLimit"),
        ("$IterationLimit = 2000; f[n_] := f[n + 1]; f[0]", "$IterationLimit"),
        ("$IterationLimit = 2000; x //. x -> x + 1", "$IterationLimit"),
        ("$IterationLimit = 2000; FixedPoint[Append[#, 1] &, {}]", "$IterationLimit"),
        ("$IterationLimit = 2000; Sum[f[k], {k, 40}] /. a_ + b_ /; False -> 0", "$IterationLimit"),
        ("Nest[f, x, 10^6]", "$HypExpMaxNesting"),
        ("SetAttributes[f, HoldAll]; f[x_] := f[g[x]]; f[1]", "$HypExpMaxNesting"),
        (&"(".repeat(100_000), "$HypExpMaxNesting"),
        ("Nest[{#, #} &, x, 100]", "$HypExpMaxTerms"),
        ("a = x; Do[a = a (1 + a), {200}]", "$HypExpMaxTerms"),
        ("$HypExpMaxTerms = 20000; x //. s_Symbol :> {s, s}", "$HypExpMaxTerms"),
        ("$HypExpMaxTerms = 20000; s = \"a\"; Do[s = s <> s, {99}]", "$HypExpMaxTerms"),
        ("$HypExpMaxTerms = 20000; f[x__] := f[x, x]; f[1]", "$HypExpMaxTerms"),
        ("n = 2; Do[n *= n, {99}]", "$HypExpMaxNumberSize"),
    ]);
    for huge in [
        "Range[10^30]",
        "Table[0, {10^5}, {10^5}]",
        "Sum[k, {k, 10^12}]",
        "Array[f, {10^4, 10^4}]",
        "NestList[f, x, 10^8]",
        "Subsets[Range[99]]",
        "Permutations[Range[20]]",
        "Tuples[{0, 1}, 99]",
        "Outer[f, Range[9999], Range[9999]]",
        "IdentityMatrix[10^4]",
        "PadLeft[{}, 10^20]",
    ] {
        assert_eq!(failure(huge).kind, ErrorKind::Limit, "{huge}");
    }
}

#[test]
fn the_stack_holds_at_the_ceilings() {
    let ceilings = "$RecursionLimit = $HypExpMaxNesting = Infinity;\n";
    for endless in ["f[n_] := 1 + f[n + 1]", "f[n_] := 1 /; f[n + 1]", "f[n_] := Block[{a}, Sum[f[n + 1], {1}]]"] {
        assert_eq!(failure(&format!("{ceilings}{endless}; f[0]")).kind, ErrorKind::Limit);
    }
    let deep = format!("{ceilings}a = {}x{};\n", "f[".repeat(9990), "]".repeat(9990));
    assert_eq!(
        run(&format!("{deep}b = a /. x -> y; {{Depth[b], MatchQ[b, a /. x -> _], OrderedQ[{{a, b}}]}}")),
        "{9991, True, True}"
    );
    let mut shown = 0;
    let show =
        |output| shown += if let Output::Value(value) = output { value.rich().len() + value.text().len() } else { 0 };
    session().execute_without_history(&format!("{deep}a /. x -> y"), show).unwrap();
    assert!(shown >= 3 * 9990);
}

#[test]
fn the_documented_limits_are_those_in_force() {
    let rows = include_str!("../docs/limits.md").lines().filter(|line| line.starts_with("| `$"));
    let rows: Vec<Vec<&str>> =
        rows.map(|row| row.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect()).collect();
    assert_eq!(rows.len(), 7);
    for row in rows {
        assert_eq!(run(row[1]), row[3]);
        let (_, warnings) = outputs(&mut session(), &format!("{} = 10^30", row[1])).unwrap();
        assert!(warnings[0].contains(&format!("counts as {},", row[4])), "{warnings:?}");
    }
}
