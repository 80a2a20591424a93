//! `bdip solve`.

use std::ops::ControlFlow;

use bdip::plot::Plot;
use bdip::{Model, Solution, Status};
use clap::CommandFactory;
use clap::error::ErrorKind;

use crate::answer::{Answer, Explanation};
use crate::args::{Cli, SolveArgs, is_standard_stream};
use crate::interrupt::Interrupt;
use crate::progress::Reporter;
use crate::start::Start;
use crate::{Exit, Failure, console, json, outputs, progress, tables};

pub fn run(args: &SolveArgs) -> Result<Exit, Failure> {
    if is_standard_stream(&args.file) && args.start.as_deref().is_some_and(is_standard_stream) {
        let message = "the model and --start cannot both be standard input";
        Cli::command().error(ErrorKind::ArgumentConflict, message).exit();
    }
    outputs::check(args)?;
    let model = args.input.read(&args.file)?.model;
    if args.exact && !model.is_continuous() {
        let cause = "--exact proves only continuous models, and this one has integer or semi-continuous \
                     variables, or ordered sets: drop --exact, or add --relax to prove the relaxation";
        return Err(cause.into());
    }
    let plot = args.plot.as_ref().map(|_| Plot::new(&model)).transpose()?;
    let start = match &args.start {
        Some(path) => Start::read(path, &args.input, &model, &args.options())?,
        None => None,
    };
    let answer = find_answer(args, &model, start.as_ref(), plot.as_ref())?;
    if answer.status == Status::MemoryLimit && model.is_continuous() {
        return Err("the factorisation would take more memory than the limit: see --memory-limit".into());
    }

    // One output that fails must not cost the others, and a slow reader of the results not the plan.
    let saved = args.solution.as_ref().map_or(Ok(()), |path| outputs::write_solution(path, &answer));
    let printed =
        console::results(
            |out| if args.json { json::write(out, &answer) } else { tables::write(out, &answer) },
        );
    if let Some(start) = &start {
        start.report(&answer);
    }
    warn_of_gaps(args, &answer);
    progress::summarize(&answer, args.verbose);
    let drawn =
        plot.zip(args.plot.as_ref()).map_or(Ok(()), |(plot, path)| outputs::write_plot(path, &plot, &answer));
    let mut failures = [saved, printed, drawn].into_iter().filter_map(Result::err);
    if let Some(last) = failures.next_back() {
        failures.for_each(|failure| console::error(&failure));
        return Err(last);
    }
    Ok(match answer.status {
        Status::Optimal => Exit::Done,
        Status::Infeasible => Exit::Infeasible,
        Status::Unbounded => Exit::Unbounded,
        _ => Exit::Undecided,
    })
}

/// Does the work that may take long, with progress shown and Ctrl-C caught.
fn find_answer(
    args: &SolveArgs,
    model: &Model,
    start: Option<&Start>,
    plot: Option<&Plot>,
) -> Result<Answer, Failure> {
    let interrupt = Interrupt::catch();
    let options = args.options().cancel_on(interrupt.flag());
    let reporter = Reporter::start(model, args.verbose, interrupt.flag());

    let mut watched = plot.map_or_else(|| options.clone(), |plot| plot.watch(options.clone()));
    // A callback costs time in every iteration, so none is set if nothing would be shown.
    if let Some(feed) = reporter.feed() {
        watched = watched.on_iteration(move |progress| {
            feed.show(progress);
            ControlFlow::Continue(())
        });
    }

    let mut answer = Answer::solve(model, start, &watched)?;
    if args.explain {
        reporter.announce("explaining");
        answer.explain(args, &options);
    }
    if args.ranges {
        reporter.announce("ranging");
        answer.find_ranges(args, &options);
    }
    Ok(answer)
}

/// Says what was asked for and is missing.
fn warn_of_gaps(args: &SolveArgs, answer: &Answer) {
    if args.ranges && answer.status == Status::Optimal && answer.ranges.is_none() {
        console::warning(if answer.best_point().is_some_and(Solution::is_vertex) {
            "there are no ranges, because the time limit or Ctrl-C ended the work on them"
        } else {
            "there are no ranges, because the solve did not end at a vertex"
        });
    }
    if args.ranges && answer.status != Status::Optimal && answer.plan().is_some() {
        console::warning("there are no ranges, because the plan is not proved optimal");
    }
    if let Some(Explanation { relaxation: Err(error), .. }) = &answer.explanation {
        console::warning(&format_args!("the smallest relaxation was not found: {error}"));
    }
}
