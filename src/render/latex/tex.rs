//! A piece of LaTeX that knows about how much room it takes.

/// Indices and exponents are set this much smaller.
const SCRIPT_SCALE: f32 = 0.7;

#[derive(Clone, Default)]
pub struct Tex {
    pub source: String,
    /// In widths of a digit.
    pub width: f32,
    /// Whether brackets around it must grow.
    pub tall: bool,
}

impl Tex {
    pub fn new(source: impl Into<String>, width: f32) -> Tex {
        Tex { source: source.into(), width, tall: false }
    }

    /// Characters that stand for themselves.
    pub fn plain(text: &str) -> Tex {
        Tex::new(text, text.len() as f32)
    }

    /// A word in upright letters.
    pub fn upright(word: &str) -> Tex {
        Tex::new(format!("\\mathrm{{{word}}}"), word.len() as f32 * 1.1)
    }

    pub fn is_empty(&self) -> bool {
        self.source.is_empty()
    }

    pub fn push(&mut self, next: &Tex) {
        let ends_in_command = || {
            let rest = self.source.trim_end_matches(|c: char| c.is_ascii_alphabetic());
            rest.len() < self.source.len() && rest.ends_with('\\')
        };
        if next.source.starts_with(char::is_alphabetic) && ends_in_command() {
            self.source.push(' ');
        }
        self.source += &next.source;
        self.width += next.width;
        self.tall |= next.tall;
    }

    pub fn then(mut self, next: &Tex) -> Tex {
        self.push(next);
        self
    }

    pub fn joined(pieces: impl IntoIterator<Item = Tex>, separator: &Tex) -> Tex {
        pieces.into_iter().reduce(|all, next| all.then(separator).then(&next)).unwrap_or_default()
    }

    pub fn enclosed(&self, opener: &str, closer: &str) -> Tex {
        let (left, right) = if self.tall { ("\\left", "\\right") } else { ("", "") };
        Tex::new(format!("{left}{opener}"), 1.0).then(self).then(&Tex::new(format!("{right}{closer}"), 1.0))
    }

    pub fn bracketed(&self) -> Tex {
        self.enclosed("(", ")")
    }

    /// As one atom, which may take an index or exponent whatever it ends in.
    pub fn braced(self) -> Tex {
        Tex { source: format!("{{{}}}", self.source), ..self }
    }

    pub fn sub(self, index: &Tex) -> Tex {
        self.script('_', index)
    }

    pub fn sup(self, exponent: &Tex) -> Tex {
        self.script('^', exponent)
    }

    fn script(self, sign: char, script: &Tex) -> Tex {
        let text = &script.source;
        let source = if text.len() == 1 { format!("{sign}{text}") } else { format!("{sign}{{{text}}}") };
        self.then(&Tex::new(source, script.width * SCRIPT_SCALE))
    }

    pub fn root(self) -> Tex {
        Tex { source: format!("\\sqrt{{{}}}", self.source), width: self.width + 1.7, ..self }
    }

    pub fn over(&self, below: &Tex) -> Tex {
        let source = format!("\\frac{{{}}}{{{}}}", self.source, below.source);
        Tex { source, width: self.width.max(below.width) + 0.6, tall: true }
    }
}
