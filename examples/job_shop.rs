//! Schedule jobs through a workshop in which each machine does one thing at a time.
//!
//! Of two tasks on a machine, either the one ends before the other starts, or the reverse. Implications say
//! just that, and bdip takes their big-M constants from the bounds on `start`. The figures are illustrative.

use bdip::lp;

/// A machine, and the hours on it.
type Step = (&'static str, u32);

/// The steps of each job, in their order.
const JOBS: [&[Step]; 4] = [
    &[("saw", 3), ("lathe", 5), ("paint", 2)],
    &[("saw", 2), ("paint", 4), ("lathe", 3)],
    &[("lathe", 4), ("saw", 4), ("paint", 3)],
    &[("paint", 2), ("saw", 5), ("lathe", 2)],
];

struct Task {
    job: usize,
    machine: &'static str,
    hours: u32,
}

lp! {
    /// The schedule that ends soonest. The tasks of a job are listed together, in their order.
    model Shop(tasks: &[Task], horizon: u32) {
        var 0 <= start[i in 0..tasks.len()] <= horizon - tasks[i].hours;
        var before[i in 0..tasks.len(), j in 0..i if tasks[i].machine == tasks[j].machine]: binary;
        let end[i in 0..tasks.len()] = start[i] + tasks[i].hours;

        minimize max(end[i] for i in 0..tasks.len());
        [i in 1..tasks.len() if tasks[i].job == tasks[i - 1].job]: end[i - 1] <= start[i];
        [(i, j) in before.keys()]: before[i, j] => end[i] <= start[j];
        [(i, j) in before.keys()]: !before[i, j] => end[j] <= start[i];
    }
}

fn tasks() -> Vec<Task> {
    let of_job = |job: usize| JOBS[job].iter().map(move |&(machine, hours)| Task { job, machine, hours });
    (0..JOBS.len()).flat_map(of_job).collect()
}

fn schedule(tasks: &[Task]) -> Result<ShopSolution, bdip::Error> {
    let one_at_a_time = tasks.iter().map(|task| task.hours).sum();
    Shop::new(tasks, one_at_a_time).solve()
}

fn main() -> Result<(), bdip::Error> {
    let tasks = tasks();
    let plan = schedule(&tasks)?;

    println!("All is done after {} hours:", plan.objective());
    for (i, Task { job, machine, .. }) in tasks.iter().enumerate() {
        println!("  job {}  {machine:<6}{:>3} to {}", job + 1, plan.start[i], plan.end[i]);
    }
    Ok(())
}

#[test]
fn optimum() {
    let plan = schedule(&tasks()).unwrap();
    assert!((plan.objective() - 16.0).abs() < 1e-6);
    let overlap = |i: usize, j: usize| plan.end[i].min(plan.end[j]) - plan.start[i].max(plan.start[j]);
    assert_eq!(plan.before.len(), 18);
    assert!(plan.before.keys().all(|&(i, j)| overlap(i, j) < 1e-6));
}
