//! Symbols and strings. Whatever a user has typed stays text.

use super::tex::Tex;
use crate::expr::names;

/// The commands for letters. Most are also the name that a user types.
#[rustfmt::skip]
const LETTERS: &[(char, &str)] = &[
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ϵ', "epsilon"), ('ε', "varepsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ϑ', "vartheta"), ('ι', "iota"), ('κ', "kappa"), ('ϰ', "kappa"),
    ('λ', "lambda"), ('μ', "mu"), ('µ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('ϖ', "varpi"), ('ρ', "rho"),
    ('ϱ', "varrho"), ('σ', "sigma"), ('ς', "varsigma"), ('τ', "tau"), ('υ', "upsilon"), ('ϕ', "phi"),
    ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"),
    ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"),
    ('Ω', "Omega"), ('ℓ', "ell"), ('ℏ', "hbar"),
];

fn command(name: &str) -> Tex {
    Tex::new(format!("\\{name}"), 1.1)
}

fn letter(c: char) -> Option<Tex> {
    LETTERS.iter().find(|(known, _)| *known == c).map(|(_, name)| command(name))
}

/// A symbol. Digits at its end become an index.
pub fn symbol(name: &str) -> Tex {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name {
        "Pi" => command("pi"),
        "E" => Tex::plain("e"),
        "I" => Tex::plain("i"),
        "EulerGamma" => command("gamma").sub(&Tex::plain("E")),
        "Catalan" => Tex::plain("G"),
        "Infinity" => command("infty"),
        "ComplexInfinity" => Tex::new("\\tilde{\\infty}", 2.0),
        _ if stem.len() < name.len() && !stem.is_empty() => word(stem).sub(&Tex::plain(&name[stem.len()..])),
        _ => word(name),
    }
}

fn word(name: &str) -> Tex {
    if name != "ε" && names::is_epsilon(name) {
        command("epsilon")
    } else if LETTERS.iter().any(|(_, known)| *known == name) {
        command(name)
    } else if name.chars().all(|c| c.is_ascii_alphanumeric()) {
        if name.len() == 1 { Tex::new(name, 1.2) } else { Tex::upright(name) }
    } else {
        text(name)
    }
}

/// Special characters are set in math mode between runs of `\text`, because MathJax reads no
/// commands inside it.
pub fn text(string: &str) -> Tex {
    let special = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => Some(Tex::new(format!("\\{c}"), 1.5)),
        '<' | '>' | '|' => Some(Tex::new(format!("{{{c}}}"), 1.5)),
        '\\' => Some(command("backslash")),
        '^' => Some(Tex::new("\\hat{\\ }", 1.0)),
        '~' => Some(Tex::new("{\\sim}", 1.5)),
        'π' => Some(command("pi")),
        _ if c.is_control() || c.is_whitespace() && c != ' ' => Some(Tex::new("\\ ", 1.0)),
        _ if c.is_ascii() || c.is_alphabetic() && !('\u{300}'..='\u{36F}').contains(&c) => letter(c),
        _ => Some(Tex::new(format!("\\text{{U+{:04X}}}", u32::from(c)), 6.0)),
    };
    let run = |run: &str| Tex::new(format!("\\text{{{run}}}"), run.chars().count() as f32);
    let (mut all, mut start) = (Tex::default(), 0);
    for (at, c) in string.char_indices() {
        if let Some(sign) = special(c) {
            if start < at {
                all.push(&run(&string[start..at]));
            }
            all.push(&sign);
            start = at + c.len_utf8();
        }
    }
    if start < string.len() || all.is_empty() { all.then(&run(&string[start..])) } else { all }
}
