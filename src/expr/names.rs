//! Named characters, such as `\[Alpha]`. A symbol's name holds the character itself.

/// Letters, which may stand in a symbol.
#[rustfmt::skip]
pub const LETTERS: &[(&str, char)] = &[
    ("Alpha", 'α'), ("Beta", 'β'), ("Gamma", 'γ'), ("Delta", 'δ'), ("Epsilon", 'ϵ'), ("CurlyEpsilon", 'ε'),
    ("Zeta", 'ζ'), ("Eta", 'η'), ("Theta", 'θ'), ("CurlyTheta", 'ϑ'), ("Iota", 'ι'), ("Kappa", 'κ'),
    ("CurlyKappa", 'ϰ'), ("Lambda", 'λ'), ("Mu", 'μ'), ("Nu", 'ν'), ("Xi", 'ξ'), ("Omicron", 'ο'), ("Pi", 'π'),
    ("CurlyPi", 'ϖ'), ("Rho", 'ρ'), ("CurlyRho", 'ϱ'), ("Sigma", 'σ'), ("FinalSigma", 'ς'), ("Tau", 'τ'),
    ("Upsilon", 'υ'), ("Phi", 'ϕ'), ("CurlyPhi", 'φ'), ("Chi", 'χ'), ("Psi", 'ψ'), ("Omega", 'ω'),
    ("CapitalGamma", 'Γ'), ("CapitalDelta", 'Δ'), ("CapitalTheta", 'Θ'), ("CapitalLambda", 'Λ'),
    ("CapitalXi", 'Ξ'), ("CapitalPi", 'Π'), ("CapitalSigma", 'Σ'), ("CapitalUpsilon", 'Υ'), ("CapitalPhi", 'Φ'),
    ("CapitalPsi", 'Ψ'), ("CapitalOmega", 'Ω'), ("ScriptL", 'ℓ'), ("HBar", 'ℏ'), ("Micro", 'µ'),
    ("ImaginaryI", 'ⅈ'), ("ExponentialE", 'ⅇ'), ("Infinity", '∞'),
];

/// Named characters and typeset signs that stand for an operator or a space.
#[rustfmt::skip]
pub const SIGNS: &[(&str, char, &str)] = &[
    ("Rule", '→', "->"), ("Rule", '\u{F522}', "->"), ("RuleDelayed", '⧴', ":>"), ("RuleDelayed", '\u{F51F}', ":>"),
    ("Equal", '\u{F431}', "=="), ("NotEqual", '≠', "!="), ("LessEqual", '≤', "<="), ("GreaterEqual", '≥', ">="),
    ("And", '∧', "&&"), ("Or", '∨', "||"), ("Not", '¬', "!"), ("Element", '∈', "\\[Element]"),
    ("Times", '×', "*"), ("Times", '·', "*"), ("Times", '⋅', "*"), ("Times", '∗', "*"), ("Divide", '÷', "/"),
    ("Minus", '−', "-"), ("Dash", '–', "-"), ("LeftDoubleBracket", '〚', "[["), ("RightDoubleBracket", '〛', "]]"),
    ("InvisibleTimes", '\u{2062}', " "), ("InvisibleSpace", '\u{200B}', " "), ("NonBreakingSpace", '\u{A0}', " "),
    ("ThinSpace", '\u{2009}', " "), ("IndentingNewLine", '\u{F3A3}', " "), ("NoBreak", '\u{FEFF}', " "),
];

pub fn letter_named(name: &str) -> Option<char> {
    LETTERS.iter().find(|(known, _)| *known == name).map(|(_, letter)| *letter)
}

pub fn name_of_letter(letter: char) -> Option<&'static str> {
    LETTERS.iter().find(|(_, known)| *known == letter).map(|(name, _)| *name)
}

/// The usual name of a constant that was typed as a sign.
pub fn usual_name(name: &str) -> &str {
    match name {
        "π" => "Pi",
        "ⅈ" => "I",
        "ⅇ" => "E",
        "∞" => "Infinity",
        _ => name,
    }
}

/// Whether a symbol's name is one of the usual spellings of ε.
pub fn is_epsilon(name: &str) -> bool {
    matches!(name, "eps" | "ep" | "epsilon" | "Eps" | "Epsilon" | "ϵ" | "ε")
}
