//! The settings of a solve.

use std::fmt;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::Progress;

/// Which interior-point method runs.
///
/// ```
/// use bdip_core::Method;
///
/// assert_eq!("affine-scaling".parse(), Ok(Method::AffineScaling));
/// assert_eq!(Method::default().to_string(), "auto");
/// assert!("simplex".parse::<Method>().is_err());
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Method {
    /// Affine scaling where a factorisation is cheap; primal-dual elsewhere, or once affine scaling
    /// stalls. The choice rests on operation counts, so runs repeat exactly.
    #[default]
    Auto,
    /// The ranged affine-scaling method of Arenales and Balbo.
    AffineScaling,
    /// Mehrotra's predictor-corrector method with Gondzio's correctors, on the same ranged form.
    PrimalDual,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::AffineScaling => "affine-scaling",
            Self::PrimalDual => "primal-dual",
        })
    }
}

impl FromStr for Method {
    type Err = ParseMethodError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let mut methods = [Self::Auto, Self::AffineScaling, Self::PrimalDual].into_iter();
        methods.find(|method| method.to_string() == name).ok_or_else(|| ParseMethodError(name.to_owned()))
    }
}

/// A name that is no [`Method`]'s.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("there is no method `{0}`: write auto, affine-scaling or primal-dual")]
pub struct ParseMethodError(String);

type Callback = dyn Fn(&Progress<'_>) -> ControlFlow<()> + Send + Sync;

/// The settings of a solve.
///
/// ```
/// use std::time::Duration;
/// use bdip_core::{Method, Options};
///
/// let options = Options::new().method(Method::PrimalDual).time_limit(Duration::from_secs(10));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) tolerance: f64,
    pub(crate) gap: f64,
    pub(crate) node_limit: Option<usize>,
    pub(crate) iteration_limit: Option<usize>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: usize,
    pub(crate) presolve: bool,
    pub(crate) vertex: bool,
    pub(crate) exact: bool,
    pub(crate) threads: usize,
    pub(crate) callback: Option<Arc<Callback>>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
}

/// A tenth of the `1e-6` to which answers are commonly compared.
const DEFAULT_TOLERANCE: f64 = 1e-7;
/// Below this range rounding decides; above it "optimal" would mean little.
const TOLERANCE_RANGE: (f64, f64) = (1e-12, 1e-2);
/// The accuracy to which answers are commonly compared.
const DEFAULT_GAP: f64 = 1e-6;
/// A factor of this size has a billion entries, and takes minutes an iteration.
const DEFAULT_MEMORY_LIMIT: u64 = 8 << 30;

impl Options {
    /// The same, with a callback that sees only the first `variables`. The others were added for the solve.
    #[doc(hidden)]
    pub fn seeing(&self, variables: usize) -> Self {
        let Some(callback) = self.callback.clone() else { return self.clone() };
        Self { callback: None, ..self.clone() }.on_iteration(move |progress| {
            let values = || progress.values().into_iter().take(variables).collect();
            callback(&Progress { values: &values, ..*progress })
        })
    }

    /// The default settings.
    pub fn new() -> Self {
        Self {
            method: Method::Auto,
            tolerance: DEFAULT_TOLERANCE,
            gap: DEFAULT_GAP,
            node_limit: None,
            iteration_limit: None,
            time_limit: None,
            memory_limit: usize::try_from(DEFAULT_MEMORY_LIMIT).unwrap_or(usize::MAX),
            presolve: true,
            vertex: true,
            exact: false,
            threads: 0,
            callback: None,
            cancel: None,
        }
    }

    /// Chooses the interior-point method. The default is [`Method::Auto`].
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Sets the relative error that an optimum may have, and by how much its values in `f64` may miss a row.
    ///
    /// The default is `1e-7`. The value is held between `1e-12` and `1e-2`; NaN counts as `1e-12`.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        let (tightest, loosest) = TOLERANCE_RANGE;
        self.tolerance = if tolerance.is_nan() { tightest } else { tolerance.clamp(tightest, loosest) };
        self
    }

    /// The tolerance as it was set, for the modelling layer.
    #[doc(hidden)]
    #[must_use]
    pub fn chosen_tolerance(&self) -> f64 {
        self.tolerance
    }

    /// Lets a search over integers end, as optimal, once `|objective - bound| <= gap * |objective|`.
    ///
    /// The default is `1e-6`. A solve refuses a gap that is negative or NaN.
    pub fn gap(mut self, gap: f64) -> Self {
        self.gap = gap;
        self
    }

    /// Stops a search over integers after this many nodes. The root is the first. There is no limit by default.
    pub fn node_limit(mut self, nodes: usize) -> Self {
        self.node_limit = Some(nodes);
        self
    }

    /// Stops after this many interior-point iterations. By default only a stall ends them.
    pub fn iteration_limit(mut self, iterations: usize) -> Self {
        self.iteration_limit = Some(iterations);
        self
    }

    /// Stops after this much time. There is no limit by default.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Refuses a factorisation, or a search tree, that would take more bytes than this. The default is 8 GiB.
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.memory_limit = usize::try_from(bytes).unwrap_or(usize::MAX);
        self
    }

    /// Switches presolve on, as it is by default, or off.
    pub fn presolve(mut self, on: bool) -> Self {
        self.presolve = on;
        self
    }

    /// Switches the vertex finish on, as it is by default, or off.
    ///
    /// Without it the answer is an interior point next to the optimal face, and has no basis.
    pub fn vertex(mut self, on: bool) -> Self {
        self.vertex = on;
        self
    }

    /// Proves the status in rational arithmetic, with no tolerance, and gives an optimum in fractions too. It is
    /// off by default.
    ///
    /// Each number of the problem means its shortest decimal, so `0.1` is a tenth. The limits on time and memory
    /// cover the proof.
    ///
    /// ```
    /// use bdip_core::{Options, Problem, SparseMatrix};
    ///
    /// // minimise x  subject to  0.3 x >= 0.1
    /// let a = SparseMatrix::from_triplets(1, 1, &[(0, 0, 0.3)])?;
    /// let problem = Problem::new(vec![1.0], vec![0.1], a, vec![f64::INFINITY])?;
    ///
    /// let exact = problem.solve(&Options::new().exact(true)).exact.unwrap();
    /// assert_eq!(exact.objective.to_string(), "1/3");
    /// # Ok::<(), bdip_core::ProblemError>(())
    /// ```
    #[cfg(feature = "exact")]
    pub fn exact(mut self, on: bool) -> Self {
        self.exact = on;
        self
    }

    /// Caps the number of threads. With 0, the default, the current rayon pool sets the cap.
    pub fn threads(mut self, most: usize) -> Self {
        self.threads = most;
        self
    }

    /// Calls `callback` at the start and after every interior-point iteration. `Break` cancels the solve.
    ///
    /// A search over integers also calls it for each better plan, and at short intervals.
    ///
    /// Callbacks add up, and run in the order given. A large solve calls them from a thread of the rayon pool.
    pub fn on_iteration(
        mut self,
        callback: impl Fn(&Progress<'_>) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.callback = Some(match self.callback {
            Some(earlier) => Arc::new(move |progress| {
                earlier(progress)?;
                callback(progress)
            }),
            None => Arc::new(callback),
        });
        self
    }

    /// Cancels the solve, in whichever stage it is, once `flag` is set.
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }
}

// A panic in a solve leaves the options as they were: they are only read.
impl UnwindSafe for Options {}
impl RefUnwindSafe for Options {}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("tolerance", &self.tolerance)
            .field("gap", &self.gap)
            .field("node_limit", &self.node_limit)
            .field("iteration_limit", &self.iteration_limit)
            .field("time_limit", &self.time_limit)
            .field("memory_limit", &self.memory_limit)
            .field("presolve", &self.presolve)
            .field("vertex", &self.vertex)
            .field("exact", &self.exact)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
