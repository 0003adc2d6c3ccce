//! Named characters, such as `\[Alpha]`. A symbol's name holds the character itself.

use std::sync::LazyLock;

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
    ("CapitalAlpha", 'Α'), ("CapitalBeta", 'Β'), ("CapitalEpsilon", 'Ε'), ("CapitalZeta", 'Ζ'), ("CapitalEta", 'Η'),
    ("CapitalIota", 'Ι'), ("CapitalKappa", 'Κ'), ("CapitalMu", 'Μ'), ("CapitalNu", 'Ν'), ("CapitalOmicron", 'Ο'),
    ("CapitalRho", 'Ρ'), ("CapitalTau", 'Τ'), ("CapitalChi", 'Χ'),
    ("ImaginaryI", 'ⅈ'), ("ExponentialE", 'ⅇ'), ("Infinity", '∞'),
];

/// The letters a to z and A to Z in other styles, such as `\[ScriptA]` and `\[ScriptCapitalA]`.
#[rustfmt::skip]
const STYLES: [(&str, &str); 3] = [
    ("Script", "𝒶𝒷𝒸𝒹ℯ𝒻ℊ𝒽𝒾𝒿𝓀ℓ𝓂𝓃ℴ𝓅𝓆𝓇𝓈𝓉𝓊𝓋𝓌𝓍𝓎𝓏𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵"),
    ("Gothic", "𝔞𝔟𝔠𝔡𝔢𝔣𝔤𝔥𝔦𝔧𝔨𝔩𝔪𝔫𝔬𝔭𝔮𝔯𝔰𝔱𝔲𝔳𝔴𝔵𝔶𝔷𝔄𝔅ℭ𝔇𝔈𝔉𝔊ℌℑ𝔍𝔎𝔏𝔐𝔑𝔒𝔓𝔔ℜ𝔖𝔗𝔘𝔙𝔚𝔛𝔜ℨ"),
    ("DoubleStruck", "𝕒𝕓𝕔𝕕𝕖𝕗𝕘𝕙𝕚𝕛𝕜𝕝𝕞𝕟𝕠𝕡𝕢𝕣𝕤𝕥𝕦𝕧𝕨𝕩𝕪𝕫𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ"),
];

static ALL_LETTERS: LazyLock<Vec<(String, char)>> = LazyLock::new(|| {
    let plain =
        || ["", "Capital"].into_iter().flat_map(|case| ('A'..='Z').map(move |letter| format!("{case}{letter}")));
    let styled = STYLES
        .iter()
        .flat_map(|(style, letters)| plain().map(move |name| format!("{style}{name}")).zip(letters.chars()));
    LETTERS.iter().map(|(name, letter)| ((*name).to_owned(), *letter)).chain(styled).collect()
});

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
    ("Hyphen", '‐', "-"), ("Hyphen", '‑', "-"), ("Prime", '′', "'"), ("Prime", '’', "'"), ("LongEqual", '\u{F7D9}', "=="),
    ("DiscretionaryHyphen", '\u{AD}', " "), ("InvisibleApplication", '\u{2061}', " "),
];

pub fn letter_named(name: &str) -> Option<char> {
    ALL_LETTERS.iter().find(|(known, _)| known == name).map(|(_, letter)| *letter)
}

pub fn name_of_letter(letter: char) -> Option<&'static str> {
    ALL_LETTERS.iter().find(|(_, known)| *known == letter).map(|(name, _)| name.as_str())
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
