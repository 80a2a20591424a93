use bdip::lp;

fn main() {
    let _ = lp! {
        var 0.2 <= n <= 0.8: integer;
        var -1.2 >= m >= -1.9: integer;
        var half == 1 / 2: integer;
        var b >= 2: binary;
        var 0.1 <= c <= 0.9: binary;
        var 3 <= crossed <= 1: integer;
        var 0.2 <= fine <= 1.2: integer, nearly == 0.3 / 0.1: integer, off <= 0: binary;
    };
}
