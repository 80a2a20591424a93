#![deny(warnings)]

fn main() {
    let (peak, cap) = (true, 25);
    let _ = bdip::lp! {
        var x;
        x <= if peak { cap / 2 } else { cap };
        (if peak { 1 / 2 } else { 1 }) * x <= 1;
        x <= if peak { x / 2 } else { cap / 2 };
        x <= if peak { cap / 2.0 } else { { cap / 2 } };
    };
}
