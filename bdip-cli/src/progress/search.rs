//! How a search over integers is shown: its lines in the log, and its live line.

use std::time::Duration;

use bdip::Progress;

use super::{counted, print};

/// Between better plans, the log has a line this often.
const LOG_INTERVAL: Duration = Duration::from_secs(1);

/// Prints the first report, each better plan, a report now and then, and the last.
#[derive(Default)]
pub struct SearchLog {
    /// When the latest line was printed, and its plan.
    printed: Option<(Duration, Option<f64>)>,
    /// The latest report, if it was passed over. Only the end of the solve tells that it was the last.
    held: Option<String>,
}

impl SearchLog {
    pub fn show(&mut self, progress: &Progress<'_>) {
        let &Progress { nodes, best, bound, elapsed, .. } = progress;
        if self.printed.is_none() {
            let heading = line("nodes", "method", ["best plan", "bound"], "gap", "seconds");
            print(format_args!("\n{heading}\n"));
        }
        let figures = [best, bound].map(|value| value.map_or("-".to_owned(), |value| format!("{value:.9e}")));
        self.held = Some(line(
            &nodes.to_string(),
            &progress.stage.to_string(),
            figures.each_ref().map(String::as_str),
            &percent(progress.gap).unwrap_or("-".to_owned()),
            &format!("{:.3}", elapsed.as_secs_f64()),
        ));
        if self.printed.is_none_or(|(time, plan)| plan != best || elapsed >= time + LOG_INTERVAL) {
            self.printed = Some((elapsed, best));
            self.flush();
        }
    }

    pub fn flush(&mut self) {
        if let Some(line) = self.held.take() {
            print(format_args!("{line}\n"));
        }
    }
}

fn line(nodes: &str, method: &str, [best, bound]: [&str; 2], gap: &str, seconds: &str) -> String {
    format!("{nodes:>9}  {method:14}  {best:>17}  {bound:>18}  {gap:>8}  {seconds:>8}")
}

/// Such as `best plan 120, bound 114, gap 5%, 310 nodes`.
pub fn live_line(progress: &Progress<'_>) -> String {
    let best = progress.best.map_or("no plan yet".to_owned(), |best| format!("best plan {}", brief(best, 8)));
    format!("{best}{}, {}", bound_and_gap(progress.bound, progress.gap), counted(progress.nodes, "node"))
}

/// Those of the two that are known, each after a comma.
pub fn bound_and_gap(bound: Option<f64>, gap: f64) -> String {
    let bound = bound.map(|bound| format!(", bound {}", brief(bound, 8)));
    bound.into_iter().chain(percent(gap).map(|gap| format!(", gap {gap}"))).collect()
}

/// With three digits however small it is, so that an open gap never reads as zero.
fn percent(gap: f64) -> Option<String> {
    gap.is_finite().then(|| format!("{}%", brief(100.0 * gap, 3)))
}

/// A number to at most `digits` significant digits.
fn brief(value: f64, digits: usize) -> String {
    let rounded = format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0;
    if rounded == 0.0 || (1e-3..1e9).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}
