use bdip::lp;

fn main() -> Result<(), bdip::Error> {
    let (least, most) = (0, 9);
    let plan = lp! {
        var a >= 0, b >= 0: integer;
        var c: real;
        var d: u32 >= 0;
        var e[i in 0..3]: Bin;
        var f: semi-continuous;
        var g:;
        var h[i in 0..3] >= 0, integer;
        var j binary;
        var least: integer <= k <= most;
        minimize a + b + c + d + e[0] + f + g + h[0] + j + k;
    }
    .solve()?;
    // What the mistakes hide raises no further error.
    let _: (i64, u32, bool, i64) = (plan.a, plan.d, plan.e[0], plan.h[0]);
    Ok(())
}
