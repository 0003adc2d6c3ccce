//! Colours by role. They are the terminal's own, so they suit a light and a dark background.

use std::io::IsTerminal;

use hypexp::TokenClass;
use nu_ansi_term::{Color, Style};

/// What a piece of text is for.
#[derive(Clone, Copy)]
pub enum Role {
    Title,
    Aside,
    InputLabel,
    OutputLabel,
    Warning,
    Error,
    /// The bracket at the cursor, and its partner.
    Paired,
    Token(TokenClass),
}

impl Role {
    fn style(self) -> Style {
        match self {
            Role::Title | Role::Token(TokenClass::Defined) => Style::new().bold(),
            Role::Aside | Role::Token(TokenClass::Comment) => Style::new().dimmed(),
            Role::InputLabel => Color::Green.bold(),
            Role::OutputLabel => Color::Blue.bold(),
            Role::Warning => Color::Yellow.bold(),
            Role::Error => Color::LightRed.bold(),
            Role::Paired => Style::new().bold().underline(),
            Role::Token(TokenClass::Builtin) => Color::Cyan.normal(),
            Role::Token(TokenClass::Number) => Color::Magenta.normal(),
            Role::Token(TokenClass::String) => Color::Green.normal(),
            Role::Token(TokenClass::Command) => Color::Yellow.normal(),
            Role::Token(_) => Style::new(),
        }
    }
}

/// Paints text, unless the terminal or the user wants no colour.
#[derive(Clone, Copy)]
pub struct Palette {
    pub colour: bool,
}

impl Palette {
    pub fn of(stream: &impl IsTerminal) -> Palette {
        Palette { colour: super::is_capable(stream) && is_colour_wanted() }
    }

    pub fn paint(self, role: Role, text: &str) -> String {
        if self.colour { role.style().paint(text).to_string() } else { text.to_owned() }
    }
}

pub fn is_colour_wanted() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
