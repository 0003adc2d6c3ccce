//! Reading and writing files of expressions, and the wrappings of a package.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{ANY, evaluate, list, null, truth, value};
use crate::budget::Limit;
use crate::error::{Error, ErrorKind, Result};
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome, decode, scope};
use crate::expr::Expr;
use crate::render::{self, Format};

pub const BUILTINS: &[Builtin] = builtins! {
    "Get[file]" (1, 1) => |evaluator, call| get(evaluator, call.string(&call.args[0], "the file")?),
        "<< file runs a file, looked for along $Path, and gives its last value. The packages HypExp and HPL are built in.",
        "<< HypExp`; 1" => "1", "1 + x >> \"one.m\"; << \"one.m\"" => "1 + x";
    "Needs[context, file]" (1, 2) => needs, "Gets a package, unless it has been read.", "Needs[\"HPL`\"]; 1" => "1";
    "Put[expr, …, file]" (1, ANY) => |_, call| put(call, false),
        "expr >> file writes an expression in input form.", "Put[{1, x}, \"list.m\"]; Get[\"list.m\"]" => "{1, x}";
    "PutAppend[expr, …, file]" (1, ANY) => |_, call| put(call, true),
        "expr >>> file adds an expression at the end of a file.", "1 >> \"log.m\"; 2 >>> \"log.m\"; << \"log.m\"" => "2";
    "Save[file, symbols]" (2, 2).holds(Hold::Rest) => save,
        "Adds the definitions of symbols, and of those that they use, at the end of a file.",
        "a = 2; f[x_] := a x; Save[\"f.m\", f]; Clear[a, f]; << \"f.m\"; f[3]" => "6";
    "FileExistsQ[file]" (1, 1) => |_, call| truth(path_argument(call)?.exists()),
        "Whether there is such a file or folder.", "FileExistsQ[\"absent.m\"]" => "False";
    "FileNameJoin[{part, …}]" (1, 1) => join, "A path from its parts.", "StringLength[FileNameJoin[{\"a\", \"b.m\"}]]" => "5";
    "DirectoryName[file]" (1, 1) => directory_name, "The folder of a path, with its last separator.", "DirectoryName[\"a/b.m\"]" => "\"a/\"";
    "Directory[]" (0, 0) => |_, _| value(path_text(&working_directory()?)), "The working directory.", "StringQ[Directory[]]" => "True";
    "NotebookDirectory[]" (0, 0) => notebook_directory,
        "The folder of the file that is being run, or else the working directory.", "StringQ[NotebookDirectory[]]" => "True";
    "SetDirectory[folder]" (1, 1) => set_directory,
        "Changes the working directory.", "SetDirectory[\".\"] == Directory[]" => "True";
    "ResetDirectory[]" (0, 0) => reset_directory,
        "Goes back to the directory before the last SetDirectory.", "SetDirectory[\".\"] == ResetDirectory[]" => "True";
    "$Path" (0, 0) => |_, _| value(list([Expr::string(".")])), "The folders in which Get looks.", "AppendTo[$Path, \"lib\"]" => "{\".\", \"lib\"}";
    "$InputFileName" (0, 0) => |evaluator, _| value(path_text(evaluator.language.script.as_deref().unwrap_or(Path::new("")))),
        "The path of the file that is being run.", "$InputFileName" => "\"\"";
    "BeginPackage[context, {needed, …}]" (1, ANY) => begin_package,
        "Starts a package, and gets those that it needs. All symbols share one name space.",
        "BeginPackage[\"Mine`\", \"HypExp`\"]; f[x_] := 2 x; EndPackage[]; f[2]" => "4";
    "EndPackage[]" (0, 0) => |_, _| null(), "Ends a package.", "EndPackage[]; 1" => "1";
    "Begin[context]" (1, 1) => |_, _| null(), "Accepted, and changes nothing.", "Begin[\"`Private`\"]; x" => "x";
    "End[]" (0, 0) => |_, _| null(), "Accepted, and changes nothing.", "End[]; 1" => "1";
};

/// An expression takes about this many times the memory of its text.
const BYTES_PER_BYTE_READ: f64 = 8.0;

fn failed(action: &str, path: &Path, cause: &io::Error) -> Error {
    Error::new(ErrorKind::File, format!("cannot {action} {}: {cause}", path.display()))
}

/// A leading `~` is the home folder.
fn path_of(name: &str) -> PathBuf {
    let inside = name.strip_prefix('~').filter(|rest| rest.is_empty() || rest.starts_with(std::path::is_separator));
    let home =
        inside.and_then(|inside| Some(std::env::home_dir()?.join(inside.trim_start_matches(std::path::is_separator))));
    home.unwrap_or_else(|| name.into())
}

fn path_argument(call: &Call) -> Result<PathBuf> {
    call.string(&call.args[call.args.len() - 1], "the file").map(path_of)
}

fn path_text(path: &Path) -> Expr {
    Expr::string(&path.to_string_lossy())
}

/// Whether it is a context or a file of the packages that hypexp stands in for.
fn is_built_in(name: &str) -> bool {
    let last = name.trim_end_matches('`').rsplit(['/', '\\', '`']).next().unwrap_or(name);
    matches!(last.strip_suffix(".m").or(last.strip_suffix(".wl")).unwrap_or(last), "HypExp" | "HPL")
}

fn find(evaluator: &mut Evaluator, name: &str) -> Result<PathBuf> {
    let files = match name.strip_suffix('`').map(|context| context.replace('`', "/")) {
        Some(stem) => [".m", ".wl", "/Kernel/init.m", "/init.m"].map(|end| path_of(&format!("{stem}{end}"))).to_vec(),
        None => vec![path_of(name)],
    };
    let listed = evaluator.evaluate(&Expr::symbol("$Path"))?;
    let mut folders = vec![PathBuf::new()];
    folders.extend(scope::listed(&listed).iter().filter_map(Expr::as_string).map(path_of));
    folders.extend(evaluator.language.script.as_deref().and_then(Path::parent).map(Path::to_owned));
    // A device or a pipe could keep the reader waiting for ever.
    let found =
        folders.iter().flat_map(|folder| files.iter().map(|file| folder.join(file))).find(|path| path.is_file());
    found.ok_or_else(|| {
        let error = Error::new(ErrorKind::File, format!("cannot find the file {}", files[0].display()));
        error.with_hint("Get looks in the working directory, along $Path, and beside the script that is running")
    })
}

fn get(evaluator: &mut Evaluator, name: &str) -> Result<Outcome> {
    if is_built_in(name) {
        return null();
    }
    let path = find(evaluator, name)?;
    let unreadable = |cause| failed("read", &path, &cause);
    let megabytes = fs::metadata(&path).map_err(unreadable)?.len() as f64 / 1e6;
    Limit::Memory.check(megabytes * BYTES_PER_BYTE_READ, "the file")?;
    let shown = path.display().to_string();
    let text = decode(&fs::read(&path).map_err(unreadable)?).map_err(|error| error.in_file(&shown))?;
    let outer = evaluator.language.script.replace(std::path::absolute(&path).unwrap_or(path));
    let result = evaluator.run_text(&text, Some(&shown));
    evaluator.language.script = outer;
    evaluate(result?)
}

fn need(evaluator: &mut Evaluator, context: &str, file: &str) -> Result<Outcome> {
    if !is_built_in(context) && !evaluator.language.packages.iter().any(|known| known == context) {
        get(evaluator, file).inspect_err(|_| evaluator.language.packages.retain(|known| known != context))?;
        evaluator.language.packages.push(context.to_owned());
    }
    null()
}

fn needs(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    need(
        evaluator,
        call.string(&call.args[0], "the context")?,
        call.string(&call.args[call.args.len() - 1], "the file")?,
    )
}

fn begin_package(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluator.language.packages.push(call.string(&call.args[0], "the context")?.to_owned());
    for needed in call.args[1..].iter().flat_map(scope::listed) {
        let context = call.string(needed, "each context")?;
        need(evaluator, context, context)?;
    }
    null()
}

fn put(call: &Call, appends: bool) -> Result<Outcome> {
    let path = path_argument(call)?;
    let items = &call.args[..call.args.len() - 1];
    let text = items.iter().map(|item| render::file(item, Format::Input)).collect::<Result<String>>()?;
    write(&path, &text, appends)
}

fn write(path: &Path, text: &str, appends: bool) -> Result<Outcome> {
    let file = OpenOptions::new().create(true).write(true).append(appends).truncate(!appends).open(path);
    file.and_then(|mut file| file.write_all(text.as_bytes())).map_err(|cause| failed("write", path, &cause)).and(null())
}

fn save(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (mut names, mut text, mut next) =
        (super::assignment::names(evaluator, call, &call.args[1..])?, String::new(), 0);
    while let Some(name) = names.get(next) {
        next += 1;
        for input in evaluator.definitions.inputs_for(name) {
            input.find(&mut |part| {
                let is_new =
                    |name: &&str| evaluator.definitions.is_defined(name) && !names.iter().any(|known| known == name);
                let new = part.as_symbol().filter(is_new).map(str::to_owned);
                names.extend(new);
                false
            });
            text.push_str(&format!("{input};\n"));
        }
    }
    write(&path_of(call.string(&call.args[0], "the file")?), &text, true)
}

fn notebook_directory(evaluator: &mut Evaluator, _: &Call) -> Result<Outcome> {
    let beside = evaluator.language.script.as_deref().and_then(Path::parent).map(Path::to_owned);
    value(path_text(&beside.map_or_else(working_directory, Ok)?.join("")))
}

fn join(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let parts = scope::listed(&call.args[0]).iter().map(|part| call.string(part, "each part"));
    value(path_text(&parts.collect::<Result<PathBuf>>()?))
}

fn directory_name(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let name = call.string(&call.args[0], "the file")?.trim_end_matches(std::path::is_separator);
    value(Expr::string(name.trim_end_matches(|letter| !std::path::is_separator(letter))))
}

fn working_directory() -> Result<PathBuf> {
    std::env::current_dir().map_err(|cause| failed("find", Path::new("the working directory"), &cause))
}

fn enter(folder: &Path) -> Result<Outcome> {
    std::env::set_current_dir(folder).map_err(|cause| failed("enter", folder, &cause))?;
    value(path_text(&working_directory()?))
}

fn set_directory(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let before = working_directory()?;
    enter(&path_argument(call)?).inspect(|_| evaluator.language.directories.push(before))
}

fn reset_directory(evaluator: &mut Evaluator, _: &Call) -> Result<Outcome> {
    enter(&evaluator.language.directories.pop().map_or_else(working_directory, Ok)?)
}
