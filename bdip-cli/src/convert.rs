//! `bdip convert`.

use std::io;

use bdip::files::Format;
use clap::CommandFactory;
use clap::error::ErrorKind;

use crate::args::{Cli, ConvertArgs, is_standard_stream};
use crate::interrupt::Interrupt;
use crate::{Exit, Failure, console, outputs};

pub fn run(args: &ConvertArgs) -> Result<Exit, Failure> {
    let to_stream = is_standard_stream(&args.destination);
    let format = args.to.map(Format::from);
    if !to_stream && format.is_some() && format != Format::from_path(&args.destination) {
        Cli::command().error(ErrorKind::ArgumentConflict, "--to disagrees with the name of OUT").exit();
    }

    // With nothing to finish first, the first Ctrl-C ends the program.
    drop(Interrupt::catch());
    let file = args.input.read(&args.source)?;
    if !to_stream && !file.warnings.is_empty() && outputs::is_input(&args.destination, &args.source) {
        let cause = "it is the input, and would lose what the warnings name: write to another file";
        return Err(format!("{}: cannot write the file: {cause}", args.destination.display()).into());
    }
    let written = match format {
        Some(format) if to_stream => file.write_to(io::stdout().lock(), format),
        _ => file.write_file(&args.destination),
    };
    match written {
        Ok(warnings) => warnings.iter().for_each(console::warning),
        Err(error)
            if to_stream && error.io_error().is_some_and(|io| io.kind() == io::ErrorKind::BrokenPipe) => {}
        Err(error) => return Err(error.into()),
    }
    Ok(Exit::Done)
}
