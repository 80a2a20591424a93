//! Blend three refinery streams into two grades of petrol, for the most profit.
//!
//! A blend's octane is an average, which is a ratio of variables. Multiplied by the blend's volume
//! it is linear, with variables on both sides. The figures are illustrative.

use bdip::lp;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Stream {
    Naphtha,
    Cracked,
    Reformate,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Grade {
    Regular,
    Premium,
}

const STREAMS: [Stream; 3] = [Stream::Naphtha, Stream::Cracked, Stream::Reformate];
const GRADES: [Grade; 2] = [Grade::Regular, Grade::Premium];

impl Stream {
    fn octane(self) -> u32 {
        [72, 92, 101][self as usize]
    }

    /// Dollars a barrel.
    fn cost(self) -> u32 {
        [68, 82, 93][self as usize]
    }

    /// Barrels a day.
    fn supply(self) -> u32 {
        [4000, 5000, 3500][self as usize]
    }
}

impl Grade {
    fn octane(self) -> u32 {
        [87, 95][self as usize]
    }

    /// Dollars a barrel.
    fn price(self) -> u32 {
        [90, 99][self as usize]
    }
}

lp! {
    model Refinery() {
        var blend[s: Stream in STREAMS, g: Grade in GRADES] >= 0;
        let volume[g in GRADES] = sum(blend[.., g]);
        let total = sum(volume);

        maximize sum((g.price() - s.cost()) * blend[s, g] for s in STREAMS, g in GRADES);

        supply[s in STREAMS]: sum(blend[s, ..]) <= s.supply();
        octane[g in GRADES]: sum(s.octane() * blend[s, g] for s in STREAMS) >= g.octane() * volume[g];
        premium_share: 0.2 * total <= volume[Grade::Premium] <= 0.4 * total;
    }
}

fn main() -> Result<(), bdip::Error> {
    let plan = Refinery::new().solve()?;

    println!("{:.0} barrels a day, for a profit of {:.0} dollars", plan.total, plan.objective());
    for grade in GRADES {
        println!("\n{grade:?}: {:.0} barrels", plan.volume[grade]);
        for stream in STREAMS {
            println!("  {:<10}{:>6.0}", format!("{stream:?}"), plan.blend[(stream, grade)]);
        }
    }
    println!("\nOne more barrel would earn, in dollars:");
    for (stream, supply) in &plan.supply {
        println!("  {:<10}{:>6.2}", format!("{stream:?}"), supply.dual);
    }
    Ok(())
}

#[test]
fn optimum() {
    let plan = Refinery::new().solve().unwrap();
    assert!((plan.objective() - 131_397.590_361).abs() < 1e-3);
}
