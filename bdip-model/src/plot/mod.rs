//! Pictures of a solve, as SVG.
//!
//! A model in two variables is drawn as its feasible region, with the iterates and the ellipsoid
//! around each. Any other model is drawn as the convergence of its gap and residuals.
//!
//! With integers, two variables give the whole points of the region and the plans found among them,
//! and any other model the best plan and the bound over time.
//!
//! ```
//! use bdip::{Model, Options, plot::Plot};
//!
//! let mut model = Model::new();
//! let (x, y) = (model.var("x", 0.0..), model.var("y", 0.0..=4.0));
//! model.maximize(3.0 * x + 2.0 * y);
//! model.constrain("band", (x + y).between(2.0, 5.0));
//!
//! let plot = Plot::new(&model)?;
//! let result = model.solve_with(&plot.watch(Options::new()));
//! let picture = plot.draw(result.as_ref());
//! assert!(picture.as_svg().contains("band ≤ 5"));
//! # Ok::<(), bdip::Error>(())
//! ```

mod canvas;
mod convergence;
mod geometry;
mod labels;
mod lattice;
mod path;
mod region;
mod search;
mod view;
mod walls;

use std::fmt;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bdip_core::{Options, Progress, Stage};

use self::geometry::Point;
use self::region::Region;
use self::search::History;
use crate::{Error, Fault, Model, Solution};

/// Records the iterations of a solve, and draws them. Clones share one record.
///
/// ```no_run
/// use bdip::{Options, plot::Plot};
///
/// let model = bdip::files::read("plan.lp")?.model;
/// let plot = Plot::new(&model)?;
/// let result = model.solve_with(&plot.watch(Options::new()));
/// plot.draw(result.as_ref()).write_file("plan.svg")?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plot {
    /// Present for a model in two variables.
    region: Option<Arc<Region>>,
    is_search: bool,
    record: Arc<Mutex<Record>>,
}

#[derive(Debug, Default)]
struct Record {
    steps: Vec<Step>,
    history: History,
    /// Each better plan of a search, for a model in two variables.
    plans: Vec<Point>,
}

/// What is kept of one iteration.
#[derive(Clone, Copy, Debug)]
struct Step {
    stage: Stage,
    iteration: usize,
    gap: f64,
    primal_residual: f64,
    dual_residual: f64,
    /// The iterate, for a model in two variables.
    point: Option<Point>,
}

impl Plot {
    /// An empty record, for one solve of `model`.
    ///
    /// # Errors
    /// If the model is in two variables and has a fault.
    pub fn new(model: &Model) -> Result<Self, Fault> {
        let region = Region::of(model)?.map(Arc::new);
        Ok(Self { region, is_search: !model.is_continuous(), record: Arc::default() })
    }

    /// Makes `options` record into this plot, beside any callback that they have.
    ///
    /// For two variables it also switches presolve off, which would leave little to see.
    pub fn watch(&self, options: Options) -> Options {
        let options = if self.region.is_some() { options.presolve(false) } else { options };
        let plot = self.clone();
        options.on_iteration(move |progress| {
            plot.record(progress);
            ControlFlow::Continue(())
        })
    }

    fn record(&self, progress: &Progress<'_>) {
        let point = || {
            self.region.as_ref().and_then(|_| match progress.values()[..] {
                [x, y] if x.is_finite() && y.is_finite() => Some(Point { x, y }),
                _ => None,
            })
        };
        let mut record = self.lock();
        if self.is_search {
            if record.history.record(progress) {
                record.plans.extend(point());
            }
            return;
        }
        let &Progress { stage, iteration, gap, primal_residual, dual_residual, .. } = progress;
        record.steps.push(Step { stage, iteration, gap, primal_residual, dual_residual, point: point() });
    }

    /// Draws what has been recorded, and how the solve ended.
    #[must_use]
    pub fn draw(&self, result: Result<&Solution, &Error>) -> Picture {
        let Record { steps, history, plans } = &*self.lock();
        let svg = match &self.region {
            Some(region) if self.is_search => region.draw_search(plans, result),
            Some(region) => region.draw(steps, result),
            None if self.is_search => search::draw(history, result),
            None => convergence::draw(steps, result),
        };
        Picture { svg }
    }

    fn lock(&self) -> MutexGuard<'_, Record> {
        // Lists that are only pushed to are whole even after a panic.
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A finished picture, from [`Plot::draw`]. `Display` gives its SVG.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Picture {
    svg: String,
}

impl Picture {
    /// The text of a complete SVG file.
    #[must_use]
    pub fn as_svg(&self) -> &str {
        &self.svg
    }

    /// Writes the SVG file. An existing file is replaced only once the new one is complete.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn write_file(&self, path: impl AsRef<Path>) -> io::Result<()> {
        crate::files::output::replace(path.as_ref(), |file| file.write_all(self.svg.as_bytes()))
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.svg)
    }
}

/// The optimum, or the best feasible point of a solve that was stopped. An unbounded model has no best.
fn checked_plan<'a>(result: Result<&'a Solution, &'a Error>) -> Option<&'a Solution> {
    match result {
        Ok(solution) => Some(solution),
        Err(Error::Unbounded(_)) => None,
        Err(error) => error.best_point().filter(|point| point.is_feasible()),
    }
}

/// Why there is no optimum, for a caption.
fn ending(error: &Error) -> String {
    error.status().map_or_else(|| "the model has a fault".to_owned(), |status| status.to_string())
}

/// The methods that ran and their iterations, for a caption.
fn describe(steps: &[Step]) -> String {
    let methods: Vec<_> =
        steps.chunk_by(|a, b| a.stage == b.stage).map(|run| run[0].stage.to_string()).collect();
    match steps.last().map(|step| step.iteration) {
        None => "no iterations".to_owned(),
        Some(1) => format!("1 iteration of {}", methods.join(", then ")),
        Some(count) => format!("{count} iterations of {}", methods.join(", then ")),
    }
}
