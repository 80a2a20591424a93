use bdip::Model;

fn main() {
    let mut model = Model::new();
    let (x, y) = (model.var("x", 0.0..), model.var("y", 0.0..));
    model.minimize(x * y);
    model.minimize((x + 1.0) / (y + 1.0));
    model.minimize(1.0 / x);
    model.minimize(x.sqrt());
}
