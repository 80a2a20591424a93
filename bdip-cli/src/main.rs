//! The `bdip` command: a thin shell over the library.

mod answer;
mod args;
mod console;
mod convert;
mod interrupt;
mod json;
mod memory;
mod outputs;
mod progress;
mod solve;
mod start;
mod tables;

use std::process::ExitCode;

use clap::Parser;

use crate::args::{Cli, Command};

/// How a run ends. Wrong usage, which is 2, is clap's to report.
#[derive(Clone, Copy)]
enum Exit {
    Done = 0,
    Refused = 1,
    Infeasible = 3,
    Unbounded = 4,
    Undecided = 5,
}

/// Why the command could not do its work.
type Failure = Box<dyn std::error::Error>;

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve(args) => solve::run(&args),
        Command::Convert(args) => convert::run(&args),
    };
    let exit = outcome.unwrap_or_else(|failure| {
        console::error(&failure);
        Exit::Refused
    });
    ExitCode::from(exit as u8)
}
