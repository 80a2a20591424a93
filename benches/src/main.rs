//! Races bdip against its peers, and prints the figures as Markdown tables.

mod models;
#[cfg(feature = "peers")]
mod peers;
mod sections;
mod table;
mod timing;

use std::path::Path;
use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
usage: bdip-benches SECTION

  build             build and lower a transport model, against good_lp and oximo, and a network by slices
  small             build and solve small transport models, against Clarabel and microlp
  inline            build and solve small integer models, against microlp and HiGHS
  tall              a fit within bands: ranged rows, against each row written twice
  abs               an L1 fit with `abs`, against the forms written by hand
  growth            time and peak memory of a planning model at three sizes
  resolve FOLDER    a re-solve after one changed bound, against a cold solve, on each MPS file
  write FOLDER      write the generated models as MPS files
  build WORK SIZE   one timing of `build`, in seconds
  plan VARIABLES    one size of `growth`, as raw figures
  cold FILE         for simplex.py: a solve by the simplex engine alone
  replay FILE       for simplex.py: a solve after each change of bounds on the standard input

`benches/run` runs them all. BDIP_ROUNDS sets how many timings a median is taken from.";

fn run(arguments: &[&str]) -> Result {
    match *arguments {
        #[cfg(feature = "peers")]
        ["build"] => sections::build::run(),
        #[cfg(feature = "peers")]
        ["build", work, size] => sections::build::run_one(work, size.parse()?),
        #[cfg(feature = "peers")]
        ["small"] => sections::small::run(),
        #[cfg(feature = "peers")]
        ["inline"] => sections::inline::run(),
        #[cfg(not(feature = "peers"))]
        ["build" | "small" | "inline"] => Err("this section needs the feature `peers`".into()),
        ["tall"] => sections::tall::run(),
        ["abs"] => sections::abs::run(),
        ["growth"] => sections::growth::run(),
        ["plan", variables] => sections::growth::run_one(variables.parse()?),
        ["resolve", folder] => sections::resolve::run(Path::new(folder)),
        ["cold", file] => sections::simplex::solve_cold(Path::new(file)),
        ["replay", file] => sections::simplex::replay(Path::new(file)),
        ["write", folder] => sections::write::run(Path::new(folder)),
        _ => Err(USAGE.into()),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
