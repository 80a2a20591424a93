//! The cost of modelling, without a solve.
//!
//! Each timing is the first work of a process of its own, as in a user's program: memory is then still untouched.

use std::process::Command;

use crate::models::network::{self, ByAdjacency, ByPosition, BySlices};
use crate::models::transport::{Data, LARGE_SIZE, Transport};
use crate::table::{self, figure, time};
use crate::timing::{race, timed};
use crate::{Result, peers};

const ROUNDS: usize = 9;
const ARCS: usize = 100_000;

pub fn run() -> Result {
    let transport = [
        ("bdip", "bdip: build with `lp!` and lower"),
        ("good_lp", "good_lp: build the expressions"),
        ("clarabel", "good_lp: build, and hand to its Clarabel backend"),
        ("oximo", "oximo: build the expressions"),
    ];
    let title = format!("Building the {LARGE_SIZE} x {LARGE_SIZE} transport model");
    compare(&title, transport.map(|(work, text)| (work, LARGE_SIZE, text)))?;
    let network = [
        ("slices", ARCS, "by slices"),
        ("adjacency", ARCS, "by adjacency lists of keys"),
        ("positions", ARCS, "by adjacency lists, with positions as keys"),
        ("slices", 10 * ARCS, "by slices, with ten times the arcs"),
    ];
    compare(&format!("Flow balance on {ARCS} arcs with `String` keys"), network)
}

fn compare<const N: usize>(title: &str, works: [(&str, usize, &str); N]) -> Result {
    let mut rivals = works.map(|(work, size, _)| {
        move || -> Result<f64> {
            let output =
                Command::new(std::env::current_exe()?).args(["build", work, &size.to_string()]).output()?;
            Ok(String::from_utf8(output.stdout)?.trim().parse()?)
        }
    });
    let times = race(ROUNDS, rivals.each_mut().map(|rival| rival as _))?;
    table::head(title, &["work", "time", "the first over it"]);
    for ((_, _, text), seconds) in works.into_iter().zip(times) {
        table::row(&[text.to_owned(), time(seconds), figure(times[0] / seconds)]);
    }
    Ok(())
}

/// Does one work, and prints its seconds.
pub fn run_one(work: &str, size: usize) -> Result {
    let seconds = match work {
        "bdip" => lowered(&Data::new(size), Transport::new)?,
        "slices" => lowered(&network::Data::new(size), BySlices::new)?,
        "adjacency" => lowered(&network::Data::new(size), ByAdjacency::build)?,
        "positions" => lowered(&network::Data::new(size), ByPosition::build)?,
        _ => {
            let data = Data::new(size);
            match work {
                "good_lp" => timed(|| peers::good_lp::Transport::new(&data)).1,
                "clarabel" => timed(|| peers::good_lp::Transport::new(&data).lower(good_lp::clarabel)).1,
                "oximo" => timed(|| peers::oximo::transport(&data)).1,
                _ => return Err(format!("there is no work `{work}`").into()),
            }
        }
    };
    println!("{seconds}");
    Ok(())
}

fn lowered<D, M: AsRef<bdip::Model>>(data: &D, build: impl FnOnce(&D) -> M) -> Result<f64> {
    let ((_model, problem), seconds) = timed(|| {
        let model = build(data);
        let problem = model.as_ref().lower();
        (model, problem)
    });
    problem?;
    Ok(seconds)
}
