use bdip::lp;

fn main() {
    let _ = lp! {
        var x >= 0
        var y <= x;
        var z[i = 3];
        vr w >= 0;
        maximize x ^ 2 + w;
        2x + z[0] <= 4;
        2 y <= 4;
        2(x + y) <= 4;
        x ** 2 <= 4;
        first: x <= 1
        second: x + <= 2;
        x <= ;
        i * x <= 1 for i in 0..3;
        for i in 0..3 { x <= i; }
        let total x + y;
        last: total <= 3
    };
}
