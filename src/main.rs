//! The `hypexp` program: its arguments, and the choice of front end.

// The layers: each uses only those before it, and the library's public API.
mod terminal;

mod script;

mod repl;

mod kernel;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use hypexp::{Format, LibraryLocation, Session};

use script::Source;
use terminal::Messages;

const EXAMPLES: &str = "\
Examples:
  hypexp
  hypexp -e 'HypExp[Hypergeometric2F1[1, -eps, 1 - eps, x], eps, 3]'
  hypexp --format latex diagram.m";

/// Expands hypergeometric functions in a small parameter, exactly. Reads Wolfram input.
///
/// Without a script it starts the REPL, or runs standard input if that is not a terminal.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, disable_help_subcommand = true)]
struct Arguments {
    /// Scripts, run in one session in the order given; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Run TEXT as a script; it may have several lines and : commands
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    texts: Vec<String>,

    /// How results are written
    #[arg(long, value_name = "NAME", default_value = "input", value_parser = format_parser())]
    format: Format,

    /// The folder of your library [default: $HYPEXP_LIBRARY, or else in the platform's data directory]
    #[arg(long, value_name = "DIR", global = true)]
    library: Option<PathBuf>,

    /// Compute everything afresh
    #[arg(long, global = true)]
    no_library: bool,

    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Register the Jupyter kernel
    InstallKernel(kernel::Destination),
    /// Serve a notebook; Jupyter starts this
    Kernel {
        /// The addresses and the key, as JSON
        connection_file: PathBuf,
        /// Some Jupyter programs pass on their own arguments.
        #[arg(hide = true, trailing_var_arg = true, allow_hyphen_values = true)]
        ignored: Vec<OsString>,
    },
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::NAMES.iter().copied()).map(|name| Format::named(&name).unwrap_or_default())
}

impl Arguments {
    fn library(&self) -> LibraryLocation {
        if self.no_library {
            return LibraryLocation::Off;
        }
        let from_environment = || std::env::var_os("HYPEXP_LIBRARY").filter(|path| !path.is_empty()).map(PathBuf::from);
        self.library.clone().or_else(from_environment).map_or(LibraryLocation::DataDirectory, LibraryLocation::Folder)
    }

    /// The arguments that make an installed kernel use the library that was asked for here.
    fn library_arguments(&self) -> Vec<OsString> {
        match &self.library {
            _ if self.no_library => vec!["--no-library".into()],
            Some(folder) => vec!["--library".into(), std::path::absolute(folder).unwrap_or(folder.clone()).into()],
            None => Vec::new(),
        }
    }

    /// The files and texts in the order in which they were typed.
    fn sources(self, matches: &ArgMatches) -> Vec<Source> {
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let file = |path: PathBuf| if path.as_os_str() == "-" { Source::StandardInput } else { Source::File(path) };
        let files = positions("files").zip(self.files.into_iter().map(file));
        let mut sources: Vec<_> =
            files.chain(positions("texts").zip(self.texts.into_iter().map(Source::Text))).collect();
        sources.sort_by_key(|(position, _)| *position);
        sources.into_iter().map(|(_, source)| source).collect()
    }
}

fn main() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    // Freeing a large result node by node would take longer than leaving it to the system.
    let mut session = ManuallyDrop::new(Session::new(arguments.library()));
    session.set_format(arguments.format);
    let scripted = !(arguments.files.is_empty() && arguments.texts.is_empty());
    let outcome = match &arguments.command {
        Some(_) if scripted => Arguments::command()
            .error(clap::error::ErrorKind::ArgumentConflict, "a script cannot go with a command")
            .exit(),
        Some(Command::InstallKernel(destination)) => {
            kernel::install(destination, arguments.library_arguments()).map(|()| 0)
        }
        Some(Command::Kernel { connection_file, .. }) => {
            kernel::serve(ManuallyDrop::into_inner(session), connection_file).map(|()| 0)
        }
        None if scripted => script::run(&mut session, &arguments.sources(&matches)),
        None if io::stdin().is_terminal() => repl::run(&mut session),
        None => script::run(&mut session, &[Source::StandardInput]),
    };
    outcome.inspect_err(|problem| Messages::new().error(problem)).unwrap_or(1).into()
}
