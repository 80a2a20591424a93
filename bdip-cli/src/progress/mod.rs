//! What standard error shows while a solve runs: a log, a live line, or nothing.

mod search;

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use bdip::{Formulation, Model, Progress, Stage, Statistics};

use self::search::SearchLog;
use crate::answer::Answer;

/// A solve that is over by then needs no progress line.
const QUIET_START: Duration = Duration::from_millis(400);

const REDRAW_INTERVAL: Duration = Duration::from_millis(100);

/// Return to the margin and erase the line.
const ERASE: &str = "\r\x1b[K";

/// With wrapping off, a narrow terminal cuts the line instead of scrolling at each redraw.
const WRAP_OFF: &str = "\x1b[?7l";
const WRAP_ON: &str = "\x1b[?7h";

/// Shows a solve's progress until it is dropped, which erases a live line.
pub struct Reporter {
    feed: Option<Feed>,
    painter: Option<JoinHandle<()>>,
}

/// Where the iterations are sent.
#[derive(Clone)]
pub enum Feed {
    Log(Arc<Mutex<Log>>),
    /// A line that redraws itself, with a clock that also runs between iterations.
    LiveLine(Sender<Message>),
}

/// What the log remembers from line to line.
#[derive(Default)]
pub struct Log {
    search: SearchLog,
    problem: Option<Formulation>,
}

impl Log {
    fn show(&mut self, progress: &Progress<'_>) {
        let Progress { iteration, stage, problem, objective, primal_residual, dual_residual, gap, .. } =
            progress;
        if *stage == Stage::BranchAndCut {
            return self.search.show(progress);
        }
        match self.problem.replace(*problem) {
            None => print(format_args!("solving the {problem} problem\n")),
            Some(last) if last != *problem => {
                print(format_args!("solving again, now the {problem} problem\n"))
            }
            Some(_) => {}
        }
        print(format_args!(
            "{iteration:9}  {stage:14}  {objective:17.9e}  {primal_residual:8.1e}  {dual_residual:8.1e}  \
             {gap:8.1e}  {:8.3}\n",
            progress.elapsed.as_secs_f64()
        ));
    }
}

pub enum Message {
    Show(String),
    Stop,
}

impl Reporter {
    pub fn start(model: &Model, verbose: bool, interrupted: Arc<AtomicBool>) -> Self {
        if verbose {
            log_heading(model);
            return Self { feed: Some(Feed::Log(Arc::default())), painter: None };
        }
        let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        let (sender, receiver) = mpsc::channel();
        let spawn = || thread::Builder::new().spawn(move || paint(&receiver, &interrupted)).ok();
        let painter = (io::stderr().is_terminal() && !is_dumb).then(spawn).flatten();
        Self { feed: painter.as_ref().map(|_| Feed::LiveLine(sender)), painter }
    }

    /// None if nothing is shown.
    pub fn feed(&self) -> Option<Feed> {
        self.feed.clone()
    }

    /// Names, on the live line, work that has no iterations.
    pub fn announce(&self, work: &str) {
        self.send(Message::Show(work.to_owned()));
    }

    fn send(&self, message: Message) {
        if let Some(Feed::LiveLine(sender)) = &self.feed {
            _ = sender.send(message);
        }
    }
}

impl Drop for Reporter {
    fn drop(&mut self) {
        if let Some(Feed::Log(log)) = &self.feed {
            _ = log.lock().map(|mut log| log.search.flush());
        }
        self.send(Message::Stop);
        _ = self.painter.take().map(JoinHandle::join);
    }
}

impl Feed {
    pub fn show(&self, progress: &Progress<'_>) {
        let Progress { iteration, stage, objective, gap, .. } = progress;
        match self {
            Self::Log(log) => _ = log.lock().map(|mut log| log.show(progress)),
            Self::LiveLine(sender) if *stage == Stage::BranchAndCut => {
                _ = sender.send(Message::Show(search::live_line(progress)));
            }
            Self::LiveLine(sender) if progress.problem == Formulation::Feasibility => {
                _ = sender
                    .send(Message::Show(format!("{stage}, iteration {iteration}: seeking a feasible point")));
            }
            Self::LiveLine(sender) => {
                let text =
                    format!("{stage}, iteration {iteration}: objective {objective:.6e}, gap {gap:.0e}");
                _ = sender.send(Message::Show(text));
            }
        }
    }
}

fn log_heading(model: &Model) {
    let variables = counted(model.variables().len(), "variable");
    let constraints = counted(model.constraints().len(), "constraint");
    print(format_args!(
        "{variables}, {constraints}\n{:>9}  {:14}  {:>17}  {:>8}  {:>8}  {:>8}  {:>8}\n",
        "iteration", "method", "objective", "primal", "dual", "gap", "seconds"
    ));
}

/// Closes with the outcome and the work, which long tables would leave far above. Scripts are spared it.
pub fn summarize(answer: &Answer, verbose: bool) {
    if !verbose && !io::stderr().is_terminal() {
        return;
    }
    let Statistics { methods, problems, iterations, pivots, nodes, elapsed, .. } = &answer.statistics;
    let is_search = methods.contains(&Stage::BranchAndCut);
    let nodes = if is_search { format!("{}, ", counted(*nodes, "node")) } else { String::new() };
    let methods: Vec<String> = methods.iter().map(ToString::to_string).collect();
    let mut work = match methods.as_slice() {
        [] => "no iterations".to_owned(),
        _ => format!(
            "{nodes}{}, {} ({})",
            counted(*iterations, "iteration"),
            counted(*pivots, "pivot"),
            methods.join(", ")
        ),
    };
    if problems.len() > 1 {
        let problems: Vec<String> = problems.iter().map(ToString::to_string).collect();
        work += &format!(", on {} problems in turn ({})", problems.len(), problems.join(", "));
    }
    let mut objective = answer.plan().map_or(String::new(), |plan| format!(" at {}", plan.objective()));
    let gap = answer.plan().map_or(f64::INFINITY, |plan| plan.gap());
    if is_search && gap > 0.0 && answer.bound().is_some() {
        objective += &format!("{},", search::bound_and_gap(answer.bound(), gap));
    }
    print(format_args!("\n{}{objective} after {:.3} s: {work}\n", answer.status, elapsed.as_secs_f64()));
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// In one write, so that a line stays whole; and without a panic if nobody is reading.
fn print(text: fmt::Arguments<'_>) {
    _ = io::stderr().write_all(text.to_string().as_bytes());
}

fn paint(messages: &Receiver<Message>, interrupted: &AtomicBool) {
    let mut text = "preparing".to_owned();
    let start = Instant::now();
    let mut due = QUIET_START;
    loop {
        match messages.recv_timeout(due.saturating_sub(start.elapsed())) {
            Ok(Message::Show(newer)) => text = newer,
            Ok(Message::Stop) | Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => {
                let elapsed = start.elapsed();
                let text = if interrupted.load(Ordering::Relaxed) {
                    "stopping; Ctrl-C again quits at once"
                } else {
                    &text
                };
                print(format_args!("{ERASE}{WRAP_OFF}{:5.1} s  {text}{WRAP_ON}", elapsed.as_secs_f64()));
                due = elapsed + REDRAW_INTERVAL;
            }
        }
    }
    if due > QUIET_START {
        print(format_args!("{ERASE}"));
    }
}
