use bdip::{Model, lp};

struct Road {
    from: u32,
    toll: f64,
}

fn main() {
    let (d, roads) = ([1.0, 2.0], [Road { from: 0, toll: 1.5 }]);
    let _ = lp! {
        let n = d.len();
        var x[t in 0..n] >= 0;
        var y[0..3, 0..3], z[3];
        y[.., 0] <= 1;
        sum(y[0..2, 0]) <= y[n - 1, 0];
        if d.is_empty() {
            var extra;
        }
        extra <= 1;
        pair[t in 0..3]: if t == 0 { y[t, 0] >= 1; y[t, 1] >= 1; };
    };
    let _ = lp! {
        var flow[r in &roads] >= 0;
        var y[0..3, 0..3];
        minimize sum(r.toll * flow[r] for r in &roads) + sum(y[.., "a"]);
    };

    let mut model = Model::new();
    let x = model.var("x", 0.0..);
    model.set_bounds(x, 2.0);
    let _ = x <= 3.0;
    let _ = x + x >= x;
}
