//! The `regsmith` command.

mod decode;
mod diff;
mod import;
mod revision;
mod sim;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, ValueEnum};
use regsmith::{Changes, Device, Output};
use regsmith_spec::{encoding::printable, shipped};

// Parsing and printing Rust is mostly small allocations, which this makes a third faster.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Turns a YAML description of an I2C or SPI chip into Rust, C, Python and Markdown.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 done, 1 the input is at fault, 2 wrong usage.")]
enum Command {
    /// Generate drivers and their docs from specs
    Gen {
        /// The spec or board files, or names from `regsmith list`
        #[arg(required = true, value_name = "SPEC")]
        specs: Vec<PathBuf>,
        /// The folder to fill
        #[arg(long, value_name = "DIR", default_value = "generated")]
        out: PathBuf,
        /// Make only these outputs, as in `--only rust,c`. Python is made only if it is named
        #[arg(long, value_delimiter = ',', value_name = "OUTPUT")]
        only: Vec<OutputName>,
        /// Also remove the files that regsmith made there for other specs
        #[arg(long)]
        prune: bool,
        /// Write nothing, and fail on a stale, missing or stray file
        #[arg(long)]
        check: bool,
    },
    /// Report the faults in specs
    Check {
        /// The spec or board files, or names from `regsmith list`
        #[arg(required = true, value_name = "SPEC")]
        specs: Vec<PathBuf>,
        /// Fail on a warning too
        #[arg(long)]
        strict: bool,
    },
    /// Tell what a change of a spec or a board does to firmware
    Diff(diff::Arguments),
    /// Explain a bus trace, and show the panel that it leaves
    Decode(decode::Arguments),
    /// Play a chip or a board for another program, a line at a time
    Sim(sim::Arguments),
    /// Print a spec made from a device-driver 1 manifest
    Import(import::Arguments),
    /// List the shipped specs and boards, whose names can stand in place of any SPEC
    List,
    /// Write NAME.yaml, a commented spec to start from
    New {
        /// The chip's name
        name: String,
    },
    /// Print the JSON Schema of a spec, for editors
    Schema,
    /// Print a script that completes regsmith's commands and options in a shell
    Completions {
        /// The shell that is to run the script
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum OutputName {
    Rust,
    C,
    Docs,
    Python,
}

impl From<OutputName> for Output {
    fn from(name: OutputName) -> Self {
        match name {
            OutputName::Rust => Self::Rust,
            OutputName::C => Self::C,
            OutputName::Docs => Self::Docs,
            OutputName::Python => Self::Python,
        }
    }
}

/// Why a command stopped early.
enum Stop {
    Failed(String),
    /// Whoever reads the output has seen enough.
    PipeClosed,
    /// `diff` has listed a change that breaks firmware.
    Breaking,
}

impl Stop {
    fn io(action: &str, path: &Path, cause: &io::Error) -> Self {
        Self::Failed(format!("error: cannot {action} {}: {cause}", path.display()))
    }
}

impl From<regsmith::Error> for Stop {
    fn from(error: regsmith::Error) -> Self {
        if error.is_closed_pipe() { Self::PipeClosed } else { Self::Failed(error.to_string()) }
    }
}

/// For errors of standard output.
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::io("write", "the output".as_ref(), &error),
        }
    }
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) | Err(Stop::PipeClosed) => ExitCode::SUCCESS,
        Err(Stop::Breaking) => ExitCode::FAILURE,
        Err(Stop::Failed(report)) => {
            // If standard error is closed too, the status is all that is left.
            let _ = writeln!(io::stderr(), "{}", printable(&report));
            ExitCode::FAILURE
        }
    }
}

fn run(command: Command) -> Result<(), Stop> {
    match command {
        Command::Gen { specs, out, only, prune, check } => {
            let only: Vec<_> = only.into_iter().map(Output::from).collect();
            let generated = regsmith::generate(
                &load_and_warn(specs)?,
                if only.is_empty() { Output::ALL } else { &only },
            )?
            .with_pruning(prune);
            if check {
                let advice = "help: run this again without --check";
                generated
                    .check(&out)
                    .map_err(|drift| Stop::Failed(format!("{drift}\n{advice}")))?;
            } else {
                let Changes { written, removed, .. } = generated.write(&out)?;
                writeln!(
                    io::stdout(),
                    "{}: {written} files written",
                    printable(&out.to_string_lossy())
                )?;
                if removed > 0 {
                    writeln!(io::stdout(), "removed {removed} that these specs do not make")?;
                }
            }
        }
        Command::Check { specs, strict } => {
            let devices = load_and_warn(specs)?;
            if strict && devices.iter().any(|device| !device.warnings().is_empty()) {
                return Err(Stop::Failed("error: --strict allows no warning".to_owned()));
            }
        }
        Command::Diff(arguments) => diff::run(&arguments)?,
        Command::Decode(arguments) => decode::run(arguments)?,
        Command::Sim(arguments) => sim::run(arguments)?,
        Command::Import(arguments) => import::run(&arguments)?,
        Command::List => list()?,
        Command::New { name } => new(&name)?,
        Command::Completions { shell } => {
            // It would panic if it could not write to standard output itself.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "regsmith", &mut script);
            io::stdout().write_all(&script)?;
        }
        Command::Schema => io::stdout().write_all(regsmith::schema().as_bytes())?,
    }
    Ok(())
}

fn load_and_warn(specs: Vec<PathBuf>) -> Result<Vec<Device>, Stop> {
    let devices = Device::load_all(specs)?;
    for warning in devices.iter().flat_map(Device::warnings) {
        // A closed standard error is no reason to stop.
        let _ = writeln!(io::stderr(), "{warning}\n");
    }
    Ok(devices)
}

fn list() -> Result<(), Stop> {
    let width = Device::shipped_names().map(str::len).max().unwrap_or(0);
    // By path, so that no file in the current folder takes the place of one.
    for (name, path) in shipped::all() {
        let device = Device::load(path)?;
        let (kind, prose) = match device.board() {
            Some(board) => ("board", &board.prose),
            None => ("chip", &device.model().prose),
        };
        let summary = prose.doc.as_deref().and_then(|doc| doc.lines().next()).unwrap_or_default();
        writeln!(io::stdout(), "{name:width$}  {kind:5}  {summary}")?;
    }
    Ok(())
}

fn new(name: &str) -> Result<(), Stop> {
    let (spec, path) = (regsmith::starter_spec(name)?, format!("{name}.yaml"));
    let written = regsmith::whole_file::write_new(path.as_ref(), &spec);
    written.map_err(|cause| Stop::io("write", path.as_ref(), &cause))?;
    Ok(writeln!(io::stdout(), "Wrote {path}. Next: regsmith gen {path}")?)
}
