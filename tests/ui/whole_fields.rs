use bdip::lp;

fn main() -> Result<(), bdip::Error> {
    let plan = lp! {
        var n >= 0: integer, on: binary;
        minimize n * on;
    }
    .solve()?;
    let _: f64 = plan.n;
    let _: f64 = plan.on;
    Ok(())
}
