//! Which thread computes which panels.
//!
//! Whole subtrees come first, then the panels above them one by one. A thread takes the next task
//! and waits for an earlier one only at the moment it needs its values. Tasks are taken in order,
//! so the one awaited is always running, even in a busy pool. Each panel receives its updates in a
//! fixed order, so the factor does not depend on the number of threads.

use std::ops::Range;
use std::sync::{Mutex, OnceLock};

use super::assembly::Assembly;
use super::kernels::PRODUCT_COST;
use super::numeric::{Job, Workspace};
use super::panels::Panels;
use super::per_panel::Update;
use crate::linalg::Interrupt;
use crate::linalg::Watch;
use crate::linalg::threads::Threads;

/// Subtrees are grouped into about this many tasks a thread, so that uneven ones even out.
const TASKS_PER_THREAD: f64 = 12.0;
/// The limits are polled before each panel with at least this many values.
const POLLED_SIZE: usize = 4096;
/// How often a waiting thread looks again before it sleeps. Most waits are shorter than a wake-up.
const SPINS: usize = 20_000;

#[derive(Debug)]
pub(super) struct Schedule {
    /// One for each thread.
    workspaces: Vec<Workspace>,
    /// Runs of panels, ascending, each with whether it is made of whole subtrees.
    tasks: Vec<(Range<usize>, bool)>,
    task_of_panel: Vec<u32>,
}

impl Schedule {
    pub fn new(panels: &Panels, assembly: &Assembly, threads: Threads) -> Self {
        let mut schedule =
            Self { workspaces: vec![Workspace::new(panels)], tasks: Vec::new(), task_of_panel: Vec::new() };
        let threads = threads.count();
        if threads == 1 || panels.list.len() < 2 {
            return schedule;
        }
        let subtree_work = panels.subtree_sums(|index| panel_work(panels, assembly, index));
        let roots = (0..subtree_work.len()).filter(|&index| panels.parent(index).is_none());
        let total: f64 = roots.map(|root| subtree_work[root]).sum();
        schedule.workspaces.resize_with(threads, || Workspace::new(panels));
        let grain = total / (TASKS_PER_THREAD * threads as f64);
        let mut open_work = f64::INFINITY;
        for (index, &work) in subtree_work.iter().enumerate() {
            let is_low = work <= grain;
            match schedule.tasks.last_mut() {
                Some((task, true)) if is_low && open_work < grain => task.end += 1,
                _ => {
                    schedule.tasks.push((index..index + 1, is_low));
                    open_work = 0.0;
                }
            }
            if panels.parent(index).is_none_or(|above| subtree_work[above] > grain) {
                open_work += work;
            }
            schedule.task_of_panel.push(schedule.tasks.len() as u32 - 1);
        }
        schedule
    }

    pub fn run(&mut self, job: &Job<'_>, values: &mut [f64], limits: &dyn Watch) -> Result<(), Interrupt> {
        let list = &job.panels.list;
        if let [workspace] = &mut self.workspaces[..] {
            return run_task(job, 0..list.len(), values, |_| &[], workspace, limits);
        }
        let mut rest = values;
        let mut queue = Vec::with_capacity(self.tasks.len());
        for (number, (panels, _)) in self.tasks.iter().enumerate() {
            let (own, later) = rest.split_at_mut(list[panels.end - 1].span().end - list[panels.start].offset);
            queue.push((number, own));
            rest = later;
        }
        queue.sort_by_key(|&(number, _)| !self.tasks[number].1);
        let queue = Mutex::new(queue.into_iter());
        let finished: Vec<OnceLock<&[f64]>> = vec![OnceLock::new(); self.tasks.len()];
        let elsewhere = |panel: usize| {
            let task = self.task_of_panel[panel] as usize;
            let (span, base) = (list[panel].span(), list[self.tasks[task].0.start].offset);
            &wait(&finished[task])[span.start - base..span.end - base]
        };
        Threads::race(&mut self.workspaces, |workspace| {
            while let Some((number, own)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
                // A task cut short by a limit is published all the same, so that nobody waits for ever.
                let _ = run_task(job, self.tasks[number].0.clone(), own, elsewhere, workspace, limits);
                let _ = finished[number].set(own);
            }
        });
        limits.poll()
    }
}

/// Computes a run of panels in `values`, which begins with the first of them.
fn run_task<'v>(
    job: &Job<'_>,
    panels: Range<usize>,
    values: &mut [f64],
    elsewhere: impl Fn(usize) -> &'v [f64],
    workspace: &mut Workspace,
    limits: &dyn Watch,
) -> Result<(), Interrupt> {
    let list = &job.panels.list;
    let base = list.get(panels.start).map_or(0, |panel| panel.offset);
    let local = |panel: usize| list[panel].offset - base..list[panel].span().end - base;
    for index in panels.clone() {
        let span = local(index);
        if span.len() >= POLLED_SIZE {
            limits.poll()?;
        }
        let (earlier, target) = values[..span.end].split_at_mut(span.start);
        let finished =
            |source: usize| if source >= panels.start { &earlier[local(source)] } else { elsewhere(source) };
        job.compute(index, target, finished, workspace);
    }
    Ok(())
}

fn wait<T: Copy>(cell: &OnceLock<T>) -> T {
    for _ in 0..SPINS {
        if let Some(&value) = cell.get() {
            return value;
        }
        std::hint::spin_loop();
    }
    *cell.wait()
}

/// The estimated work of computing a panel.
fn panel_work(panels: &Panels, assembly: &Assembly, index: usize) -> f64 {
    /// The fixed work of one update.
    const UPDATE_COST: f64 = 15.0;
    let cost = |update: &Update, height: usize, width: u32| {
        let pairs = (height - update.start as usize) as f64 * f64::from(update.count);
        UPDATE_COST + pairs * (0.5 + f64::from(width) * PRODUCT_COST)
    };
    let panel = &panels.list[index];
    let lines =
        assembly.updates.of(index).iter().map(|u| cost(u, assembly.long_lines.count(u.source as usize), 1));
    let earlier = panels.updates.of(index).iter().map(|u| {
        let source = &panels.list[u.source as usize];
        cost(u, source.height as usize, source.width)
    });
    let itself =
        cost(&Update { source: 0, start: 0, count: panel.width }, panel.height as usize, panel.width);
    lines.chain(earlier).sum::<f64>() + itself + assembly.terms.of(index).len() as f64
}
