use bdip::{lp, piecewise};

fn main() {
    let strike = true;
    let _ = lp! {
        var x, y;
        var on[0..3]: binary;
        minimize abs(x) * y + abs(x, y) + mean(x for _ in 0..3);
        max(x, y) * min(x, y) <= 1;
        x => y <= 1;
        on[0] + on[1] => y <= 1;
        x >= 1 => y <= 1;
        strike => y <= 1;
        x * piecewise(y, [(0, 0), (1, 1)]) <= 1;
    };
}
