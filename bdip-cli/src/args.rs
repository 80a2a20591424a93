//! The command line. Doc comments here are the text of `--help`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bdip::files::{FileError, Format, Limits, ModelFile, Reader, Start};
use bdip::{Method, Model, Options};
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::console;

/// What messages call the file `-`.
pub const STANDARD_INPUT: &str = "<stdin>";

const EXAMPLES: &str = "\
Examples:
  bdip solve plan.lp
  bdip solve afiro.mps.gz --json --time-limit 60
  bdip solve sites.lp --gap 0.01 --solution sites.sol
  bdip convert plan.lp plan.mps.gz";

const EXIT_STATUS: &str = "\
Exit status:
  0  optimal       1  the input was refused    2  wrong usage
  3  infeasible    4  unbounded                5  undecided

Ctrl-C stops the solve and prints the best point so far.";

/// Solves and converts linear and integer programs in MPS and CPLEX LP files
#[derive(Parser)]
#[command(name = "bdip", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Solve a model, and print the verified optimum or why there is none
    #[command(after_help = EXIT_STATUS)]
    Solve(SolveArgs),
    /// Write a model in another format
    Convert(ConvertArgs),
}

#[derive(Args)]
pub struct SolveArgs {
    /// An MPS or LP file, gzipped or not; - is standard input
    pub file: PathBuf,

    /// Print one JSON object instead of tables
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// If infeasible, give an irreducible conflict and the smallest relaxation
    #[arg(long, help_heading = "Output")]
    pub explain: bool,
    /// Show how far each cost and bound can move before the optimal basis changes
    #[arg(long, help_heading = "Output", conflicts_with = "no_vertex")]
    pub ranges: bool,
    /// Draw the solve: the region for two variables, else convergence, or plan and bound
    #[arg(long, help_heading = "Output", value_name = "OUT.svg", value_parser = PathBufValueParser::new().try_map(picture))]
    pub plot: Option<PathBuf>,
    /// Write the optimum, or the best feasible plan, as lines of `name value`
    #[arg(long, help_heading = "Output", value_name = "OUT", value_parser = PathBufValueParser::new().try_map(solution_file))]
    pub solution: Option<PathBuf>,
    /// Log every iteration to standard error
    #[arg(short, long, help_heading = "Output")]
    pub verbose: bool,

    /// The interior-point method
    #[arg(long, help_heading = "Solver", value_enum, default_value_t = MethodArg::Auto)]
    method: MethodArg,
    /// Stop after this long, with the best point so far
    #[arg(long, help_heading = "Solver", value_name = "SECONDS", value_parser = seconds)]
    #[arg(allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// The relative error that an optimum may have [default: 1e-7]
    #[arg(long, help_heading = "Solver", value_name = "ERROR", value_parser = tolerance)]
    tolerance: Option<f64>,
    /// With integers, start the search from these lines of `name value`
    #[arg(long, help_heading = "Solver", value_name = "IN")]
    pub start: Option<PathBuf>,
    /// With integers, stop once the plan is within this share of the bound [default: 1e-6]
    #[arg(long, help_heading = "Solver", value_name = "G", value_parser = gap, allow_hyphen_values = true)]
    gap: Option<f64>,
    /// With integers, stop after this many nodes of the search
    #[arg(long, help_heading = "Solver", value_name = "N")]
    node_limit: Option<usize>,
    /// Stop after this many interior-point iterations
    #[arg(long, help_heading = "Solver", value_name = "N")]
    iteration_limit: Option<usize>,
    /// The most memory for a factorisation, or for the tree of a search [default: 8G]
    #[arg(long, help_heading = "Solver", value_name = "SIZE", value_parser = bytes)]
    memory_limit: Option<u64>,
    /// Use at most this many threads [default: one for each core]
    #[arg(long, help_heading = "Solver", value_name = "N")]
    threads: Option<usize>,
    /// Solve the model as it stands, without simplifying it first
    #[arg(long, help_heading = "Solver")]
    no_presolve: bool,
    /// Stop at the interior optimum instead of moving on to a vertex
    #[arg(long, help_heading = "Solver")]
    no_vertex: bool,
    /// Prove the answer in rational arithmetic, and give the optimum as fractions
    #[arg(long, help_heading = "Solver", conflicts_with = "no_vertex")]
    pub exact: bool,

    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(Args)]
pub struct ConvertArgs {
    /// An MPS or LP file, gzipped or not; - is standard input
    #[arg(value_name = "IN")]
    pub source: PathBuf,
    /// A name that ends in .mps, .lp, .mps.gz or .lp.gz; - is standard output
    #[arg(value_name = "OUT", value_parser = PathBufValueParser::new().try_map(destination))]
    pub destination: PathBuf,
    /// The format for standard output
    #[arg(long, value_enum, value_name = "FORMAT", required_if_eq("destination", "-"))]
    pub to: Option<FormatArg>,

    #[command(flatten)]
    pub input: InputArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// Take integer, binary and semi-continuous variables as continuous
    #[arg(long)]
    relax: bool,
    /// Refuse a file, or a line, that is larger when unpacked [default: 2G; 128M for a line]
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    size_limit: Option<u64>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MethodArg {
    Auto,
    AffineScaling,
    PrimalDual,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum FormatArg {
    Mps,
    Lp,
}

impl From<FormatArg> for Format {
    fn from(format: FormatArg) -> Self {
        match format {
            FormatArg::Mps => Self::Mps,
            FormatArg::Lp => Self::Lp,
        }
    }
}

impl SolveArgs {
    /// The solver's settings, as far as the command line gives them.
    pub fn options(&self) -> Options {
        let method = match self.method {
            MethodArg::Auto => Method::Auto,
            MethodArg::AffineScaling => Method::AffineScaling,
            MethodArg::PrimalDual => Method::PrimalDual,
        };
        let mut options = Options::new().method(method).presolve(!self.no_presolve).vertex(!self.no_vertex);
        if let Some(tolerance) = self.tolerance {
            options = options.tolerance(tolerance);
        }
        if let Some(gap) = self.gap {
            options = options.gap(gap);
        }
        if let Some(limit) = self.node_limit {
            options = options.node_limit(limit);
        }
        if let Some(limit) = self.time_limit {
            options = options.time_limit(limit);
        }
        if let Some(limit) = self.iteration_limit {
            options = options.iteration_limit(limit);
        }
        if let Some(limit) = self.memory_limit {
            options = options.memory_limit(limit);
        }
        options.exact(self.exact).threads(self.threads.unwrap_or(0))
    }
}

impl InputArgs {
    /// Reads a file or standard input, and prints the warnings.
    pub fn read(&self, path: &Path) -> Result<ModelFile, FileError> {
        let file = if is_standard_stream(path) {
            self.reader().read_from(std::io::stdin().lock())?
        } else {
            self.reader().read(path)?
        };
        file.warnings.iter().for_each(console::warning);
        Ok(file)
    }

    /// Reads a solution file, or standard input.
    pub fn read_start(&self, path: &Path, model: &Model) -> Result<Start, FileError> {
        if is_standard_stream(path) {
            self.reader().read_start_from(std::io::stdin().lock(), model)
        } else {
            self.reader().read_start(path, model)
        }
    }

    fn reader(&self) -> Reader {
        let limits = self
            .size_limit
            .map_or_else(Limits::new, |bytes| Limits::new().file_bytes(bytes).line_bytes(bytes));
        Reader::new().relax(self.relax).limits(limits).source_name(STANDARD_INPUT)
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn destination(path: PathBuf) -> Result<PathBuf, &'static str> {
    if is_standard_stream(&path) || Format::from_path(&path).is_some() {
        Ok(path)
    } else {
        Err("the name must end in .mps, .lp, .mps.gz or .lp.gz, to say which format to write")
    }
}

/// A slip such as `--plot model.lp` must not overwrite the model.
fn picture(path: PathBuf) -> Result<PathBuf, &'static str> {
    let is_svg = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    if is_svg { Ok(path) } else { Err("the name must end in .svg") }
}

/// A slip such as `--solution model.lp` must not overwrite a model.
fn solution_file(path: PathBuf) -> Result<PathBuf, &'static str> {
    match path {
        path if is_standard_stream(&path) => {
            Err("standard output has the results: name a file, such as plan.sol")
        }
        path if Format::from_path(&path).is_some() => {
            Err("that is the name of a model: use one such as plan.sol")
        }
        path => Ok(path),
    }
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let tolerance = text.parse().ok().filter(|tolerance| (1e-12..=1e-2).contains(tolerance));
    tolerance.ok_or("expected a number from 1e-12 to 1e-2")
}

fn gap(text: &str) -> Result<f64, &'static str> {
    let gap = text.parse().ok().filter(|&gap| gap >= 0.0);
    gap.ok_or("expected a number that is not negative, such as 0.01 for one per cent")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds that is not negative, such as 60 or 0.5"),
    }
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let text = text.strip_suffix("IB").or(text.strip_suffix('B')).unwrap_or(&text);
    let units = [('K', 10), ('M', 20), ('G', 30), ('T', 40)];
    let scaled = units.into_iter().find_map(|(unit, shift)| Some((text.strip_suffix(unit)?, shift)));
    let (digits, shift) = scaled.unwrap_or((text, 0));
    match digits.trim_end().parse::<f64>() {
        Ok(count) if count >= 0.0 => Ok((count * (1u64 << shift) as f64) as u64),
        _ => Err("expected a number of bytes, or a size such as 500M or 1.5G"),
    }
}
