//! The `bdip` command, run as a user runs it.

mod convert;
mod exact;
mod integers;
mod json;
mod names;
mod plans;
mod solve;
mod streams;

use std::fmt::Write as _;
use std::io::Write as _;
use std::process::{Command, Stdio};

/// Its optimum is 13, at x = 3 and y = 2.
const PLAN: &str = "Maximize\n 3 x + 2 y\nSubject To\n band: 2 <= x + y <= 5\n spread: x - y <= 1\n\
                    Bounds\n y <= 4\nEnd\n";

/// `need`, `cap` and the upper bound of `y` clash, by 3.
const INFEASIBLE: &str = "Minimize\n x + y + z\nSubject To\n spare: x + z >= 1\n need: x + y >= 10\n \
                          cap: x <= 3\nBounds\n y <= 4\nEnd\n";

const UNBOUNDED: &str = "Maximize\n x + y\nSubject To\n cap: x <= 3\n floor: x + y >= 1\nEnd\n";

/// Its optimum is 140, with `south` open and two trucks. With `north` it is 150, and relaxed 60.
const SITES: &str = "Minimize\n 100 north + 60 south + a + 2 b + 10 trucks\nSubject To\n need: a + b >= 30\n \
                     a - 200 north <= 0\n b - 50 south <= 0\n a + b - 20 trucks <= 0\n\
                     Binaries\n north south\nGenerals\n trucks\nEnd\n";

/// Production over many periods, which takes dozens of iterations.
fn long_plan(periods: usize) -> String {
    let (mut costs, mut rows, mut bounds) = (String::new(), String::new(), String::new());
    for t in 1..=periods {
        write!(costs, " + {} make{t} + 0.3 stock{t}", 1 + t * t % 17).unwrap();
        writeln!(rows, " stock{} + make{t} - stock{t} = {}", t - 1, 1 + t * 7 % 11).unwrap();
        writeln!(bounds, " make{t} <= {}", 12 + t % 5).unwrap();
    }
    format!("Minimize\n{costs}\nSubject To\n{rows}Bounds\n{bounds} stock0 = 0\nEnd\n")
}

#[derive(Debug)]
struct Run {
    code: i32,
    out: String,
    err: String,
}

/// The command with all three streams piped, and no wishes about colour.
fn bdip(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bdip"));
    command.args(args).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(command: &mut Command, input: &str) -> Run {
    let mut child = command.spawn().unwrap();
    // A command that is refused may end without reading.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    // A signal leaves no code.
    Run { code: output.status.code().unwrap_or(-1), out, err }
}

/// Solves `model` from standard input.
fn solve(model: &str, flags: &[&str]) -> Run {
    run(bdip(&["solve", "-"]).args(flags), model)
}
