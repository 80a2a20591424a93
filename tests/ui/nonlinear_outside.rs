use bdip::{Model, lp};

fn main() {
    let mut model = Model::new();
    let (u, v) = (model.var("u", 0.0..), model.var("v", 0.0..));
    lp! {
        in model;
        var x;
        var y <= u;
        let twice = 2 * v;
        x * u <= 1;
        u * v + 1 <= 1;
        twice * x <= 1;
        x / v <= 1;
        1 / (u + 1) <= 1;
        u.powi(2) <= 1;
    };
}
