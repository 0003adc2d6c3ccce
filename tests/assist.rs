//! Help while typing. In these inputs `‸` marks the cursor.

mod common;

use hypexp::{ErrorKind, LibraryLocation, Session, TokenClass};

fn session() -> Session {
    let mut session = Session::new(LibraryLocation::Off);
    common::outputs(&mut session, "mass = 4; matrix[i_] := i").unwrap();
    session
}

fn at_cursor<T>(marked: &str, ask: impl FnOnce(&Session, &str, usize) -> T) -> T {
    ask(&session(), &marked.replace('‸', ""), marked.find('‸').unwrap())
}

#[test]
fn an_input_is_incomplete_only_if_more_lines_could_complete_it() {
    let kind = |text| session().check_syntax(text).err().map(|failure| failure.kind);
    for text in ["", "1/0", "f[x]\ng[y]", ":help (", "(* ( *)", "a;"] {
        assert_eq!(kind(text), None, "{text}");
    }
    for text in ["f[1,", "1\n{2", "a +", "\"text", "(* note", "f[x_] :="] {
        assert_eq!(kind(text), Some(ErrorKind::Incomplete), "{text}");
    }
    for text in ["f[1)", "1 +* (", "]"] {
        assert_eq!(kind(text), Some(ErrorKind::Mistyped), "{text}");
    }
    assert_eq!(kind(&"(".repeat(100_000)), Some(ErrorKind::Limit));
}

#[test]
fn completion_knows_names_commands_and_characters() {
    let cases: [(&str, usize, &[&str]); 10] = [
        ("ϵ + ma‸ + 1", 5, &["mass", "matrix"]),
        ("2HypExpAdd‸", 1, &["HypExpAddToLib"]),
        ("hypexpadd‸", 0, &["HypExpAddToLib"]),
        ("HypExp[f, e, 1, Basi‸", 16, &["Basis"]),
        ("1\n:qu‸", 2, &[":quit"]),
        (":format la‸", 8, &["latex"]),
        ("?mas‸", 1, &["mass"]),
        ("a\\[Eps‸", 1, &["\\[Epsilon]"]),
        ("\"ma‸", 3, &[]),
        ("(* ma‸", 5, &[]),
    ];
    for (marked, start, names) in cases {
        let found = at_cursor(marked, Session::complete);
        assert!(found.0 == start && found.1 == names, "{marked}: {found:?}");
    }
}

#[test]
fn the_signature_is_that_of_the_innermost_open_builtin() {
    let usage = |marked| at_cursor(marked, Session::signature).map(|(usage, _)| usage).unwrap_or_default();
    assert!(usage("HypExp[Log[x], {f[(‸").starts_with("HypExp["));
    assert!(usage("HypExp[Log[x‸], eps, 1]").starts_with("Log["));
    assert!(usage(":help ‸").starts_with(":help"));
    assert_eq!([usage("Log[x]‸"), usage(":help\n‸"), usage("\"Log[‸")], ["", "", ""]);
}

#[test]
fn a_description_is_of_the_name_at_the_cursor_or_of_the_call_around_it() {
    let describe = |marked| at_cursor(marked, Session::describe);
    assert!(describe("1 + Hyp‸Exp").unwrap().contains("HypExp["));
    assert!(describe("HypExp[unknown‸]").unwrap().contains("HypExp["));
    assert!(describe("HypExp[mass‸]").unwrap().contains('4'));
    assert!(describe(":qu‸it").unwrap().contains(":quit"));
    assert_eq!(describe("unknown‸"), None);
}

#[test]
fn names_are_classed_by_what_they_mean() {
    use TokenClass::{Builtin, Close, Defined, Number, Open, Sign, Symbol};
    let classes: Vec<_> = session().tokens("Log[2 mass/x]").into_iter().map(|(_, class)| class).collect();
    assert_eq!(classes, [Builtin, Open, Number, Defined, Sign, Symbol, Close]);
}

#[test]
fn any_text_with_any_cursor_gets_an_answer() {
    let parts =
        ["(*", "*)", "\"", "\\", "\\[", "]", "[", "ϵ", "²", ":", "?", "\n", "\r", " ", "\u{a0}", "Log", "1", "ma"];
    let (session, mut random) = (session(), fastrand::Rng::with_seed(4));
    for _ in 0..500 {
        let text: String = (0..random.usize(..8)).map(|_| parts[random.usize(..parts.len())]).collect();
        let joined: String = session.tokens(&text).into_iter().map(|(range, _)| &text[range]).collect();
        assert_eq!(joined.replace(char::is_whitespace, ""), text.replace(char::is_whitespace, ""));
        for cursor in 0..text.len() + 2 {
            assert!(session.complete(&text, cursor).0 <= cursor);
            session.signature(&text, cursor);
            session.describe(&text, cursor);
        }
    }
}
