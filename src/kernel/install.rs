//! Registers the kernel with Jupyter, by writing its spec where Jupyter looks.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

const SPEC: &str = include_str!("../../kernel-spec/kernel.json");
const LOGOS: [(&str, &[u8]); 3] = [
    ("logo-32x32.png", include_bytes!("../../kernel-spec/logo-32x32.png")),
    ("logo-64x64.png", include_bytes!("../../kernel-spec/logo-64x64.png")),
    ("logo-svg.svg", include_bytes!("../../kernel-spec/logo-svg.svg")),
];

/// Where to register the kernel.
#[derive(clap::Args)]
#[group(multiple = false)]
pub struct Destination {
    /// For this user; the default
    #[arg(long)]
    user: bool,

    /// In the active virtual or conda environment
    #[arg(long)]
    sys_prefix: bool,

    /// In DIR/share/jupyter
    #[arg(long, value_name = "DIR")]
    prefix: Option<PathBuf>,
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

impl Destination {
    fn data_folder(&self) -> Result<PathBuf, &'static str> {
        let inside = |prefix: &Path| prefix.join("share").join("jupyter");
        if let Some(prefix) = &self.prefix {
            Ok(inside(prefix))
        } else if self.sys_prefix {
            let prefix = variable("VIRTUAL_ENV").or_else(|| variable("CONDA_PREFIX"));
            Ok(inside(&prefix.ok_or("no virtual or conda environment is active: activate one, or use --prefix DIR")?))
        } else {
            variable("JUPYTER_DATA_DIR").or_else(user_folder).ok_or("there is no home folder: use --prefix DIR")
        }
    }
}

fn user_folder() -> Option<PathBuf> {
    let folders = directories::BaseDirs::new()?;
    // On macOS Jupyter does not use the platform's data directory.
    Some(if cfg!(target_os = "macos") {
        folders.home_dir().join("Library/Jupyter")
    } else {
        folders.data_dir().join("jupyter")
    })
}

/// Writes a spec that starts this binary with `options`, and says where.
pub fn install(destination: &Destination, options: Vec<OsString>) -> Result<(), String> {
    let folder = destination.data_folder()?.join("kernels").join("hypexp");
    write_spec(&folder, options)
        .map_err(|cause| format!("cannot install the kernel in {}: {cause}", folder.display()))?;
    drop(writeln!(io::stdout(), "Installed the kernel hypexp in {}", folder.display()));
    Ok(())
}

fn write_spec(folder: &Path, options: Vec<OsString>) -> io::Result<()> {
    let text = |word: OsString| match word.into_string() {
        Ok(word) => Ok(Value::String(word)),
        Err(word) => Err(io::Error::other(format!("the path {} is not Unicode", word.display()))),
    };
    let start =
        [std::env::current_exe()?.into()].into_iter().chain(options).map(text).collect::<io::Result<Vec<_>>>()?;
    let mut spec: Value = serde_json::from_str(SPEC)?;
    if let Some(argv) = spec["argv"].as_array_mut() {
        argv.splice(..1, start);
    }
    fs::create_dir_all(folder)?;
    LOGOS.iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))?;
    fs::write(folder.join("kernel.json"), format!("{spec:#}\n"))
}
