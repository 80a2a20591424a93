use bdip::lp;

fn main() {
    let _ = lp! {
        var n, b;
        var k[i in 0..3] >= 0;
        minimize abs(n - 1);
        max(n, b) <= 1;
        n.min(3) <= 1;
        max(k[i] for i in 0..3) <= 1;
    };
}
