//! Which generators to run through a day that repeats, and what a megawatt hour costs in each period.
//!
//! The data and the optimum are from H. P. Williams, "Model Building in Mathematical Programming", problem 12.15.

use bdip::lp;

struct Plant {
    name: String,
    units: u32,
    least: f64,
    most: f64,
    /// The cost of an hour at the least output, of a megawatt hour above it, and of a start.
    costs: (f64, f64, f64),
}

struct Period {
    hours: u32,
    load: f64,
}

const RESERVE: f64 = 0.15;

fn data() -> (Vec<Plant>, Vec<Period>) {
    let plant =
        |name: &str, units, least, most, costs| Plant { name: name.to_owned(), units, least, most, costs };
    let plants = vec![
        plant("type 1", 12, 850.0, 2000.0, (1000.0, 2.0, 2000.0)),
        plant("type 2", 10, 1250.0, 1750.0, (2600.0, 1.3, 1000.0)),
        plant("type 3", 5, 1500.0, 4000.0, (3000.0, 3.0, 500.0)),
    ];
    let day = [(6, 15e3), (3, 30e3), (6, 25e3), (3, 40e3), (6, 27e3)];
    (plants, day.map(|(hours, load)| Period { hours, load }).into())
}

lp! {
    model Power(plants: &[Plant], day: &[Period]) {
        var 0 <= on[p.name: String, t for p in plants, t in 0..day.len()] <= p.units: integer;
        var started[p.name, t for p in plants, t in 0..day.len()] >= 0: integer;
        var output[p.name, t for p in plants, t in 0..day.len()];

        minimize sum(
            period.hours * (base * on[p.name, t] + rate * (output[p.name, t] - p.least * on[p.name, t]))
                + start * started[p.name, t]
            for p in plants, let (base, rate, start) = p.costs, (t, period) in day.iter().enumerate()
        );

        load[t in 0..day.len()]: sum(output[.., t]) >= day[t].load;
        reserve[t in 0..day.len()]: sum(p.most * on[p.name, t] for p in plants) >= (1 + RESERVE) * day[t].load;
        [p in plants, t in 0..day.len()]: p.least * on[p.name, t] <= output[p.name, t] <= p.most * on[p.name, t];
        // The day's first period follows its last.
        [p in plants, t in 0..day.len()]: started[p.name, t] >= on[p.name, t] - on[p.name, (t - 1) % day.len()];
    }
}

fn main() -> Result<(), bdip::Error> {
    let (plants, day) = data();
    let plan = Power::new(&plants, &day).solve()?;
    println!("The day costs {:.0}.", plan.objective());
    for (t, period) in day.iter().enumerate() {
        let running: Vec<_> = plan.on.slice((.., t)).values().collect();
        let price = plan.load[t].dual / f64::from(period.hours);
        println!("Period {}: run {running:?}; a megawatt hour more costs {price:.2}", t + 1);
    }
    Ok(())
}

#[test]
fn the_cost_is_the_published_one() {
    let (plants, day) = data();
    assert!((Power::new(&plants, &day).solve().unwrap().objective() - 988_540.0).abs() < 1e-6);
}
