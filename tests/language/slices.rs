//! `..` in the place of an index, and `sum` of a family.

use bdip::{Expr, Family, Model, lp};

use crate::{objective, rows};

#[test]
fn a_slice_has_the_members_that_a_guard_would_pick() {
    let rng = &mut fastrand::Rng::with_seed(5);
    let name = |number: u8| format!("n{number}");
    let mut keys: Vec<_> = (0..400).map(|_| (name(rng.u8(..12)), rng.u8(..12), rng.bool())).collect();
    keys.sort();
    keys.dedup();
    rng.shuffle(&mut keys);
    let sliced = lp! {
        var x[keys];
        [a in 0..13, b in 0..13]: sum(x[name(a), .., ..]) + 2 * x[.., b, true].sum() + 4 * sum(x[name(a), b, ..]) <= 1;
    };
    let guarded = lp! {
        var x[keys];
        [a in 0..13, b in 0..13]: sum(x[k] for k in keys if k.0 == name(a))
            + 2 * sum(x[k] for k in keys if k.1 == b && k.2)
            + 4 * sum(x[k] for k in keys if k.0 == name(a) && k.1 == b) <= 1;
    };
    assert_eq!(rows(&sliced), rows(&guarded));
    assert!(rows(&sliced)[0].len() > 200);
}

#[test]
fn a_slice_reaches_into_tuples_and_gives_whole_keys() {
    let arcs = [("s", "a"), ("s", "b"), ("a", "b")];
    let model = lp! {
        var load[(from, to) in arcs, k in 0..2];
        let share[k in 0..2, n in 1..3] = k + n;
        sum(load[.., "b", 1]) <= sum(share[1, ..]);
        sum(load[("s", ..), 0]) + sum(load[arcs[2], ..]) <= sum(share);
        sum(to.len() * (k + 1) * load[from, to, k] for ((from, to), k) in load["a", .., ..].keys()) <= load[.., 0].len();
        sum(2 * member for (_, member) in load[.., .., 1] if true) <= sum(share[.., ..]);
    };
    assert_eq!(
        rows(&model),
        [
            "load[s,b,1] + load[a,b,1] <= 5",
            "load[s,a,0] + load[s,b,0] + load[a,b,0] + load[a,b,1] <= 8",
            "load[a,b,0] + 2 * load[a,b,1] <= 3",
            "2 * load[s,a,1] + 2 * load[s,b,1] + 2 * load[a,b,1] <= 8",
        ]
    );
    assert_eq!(model.load.slice(("s", .., 1)).len(), 2);
}

#[test]
fn the_builder_and_solutions_have_slices() {
    let mut model = Model::new();
    let keys = [("a".to_owned(), 0), ("b".to_owned(), 0), ("a".to_owned(), 1)];
    let x = model.binaries("x", keys);
    model.maximize(x.slice(("a", ..)).sum() - x.slice((.., 0)).sum());
    let added = lp! { in model; both: sum(x[.., 0]) + x["a", ..].sum() <= 9; };
    assert_eq!(rows(&model), ["both: 2 * x[a,0] + x[b,0] + x[a,1] <= 9"]);
    assert!(model.solve().unwrap().contains(added.both));

    let plan = lp! { var on[0..2, 0..3]: binary; maximize sum(on[0, ..]) - sum(on[1, ..]); }.solve().unwrap();
    assert_eq!((plan.on.slice((.., 2)).sum(), plan.on.slice((7, ..)).sum()), (1, 0));
    assert_eq!(plan.on.slice((.., 1)).chosen().collect::<Vec<_>>(), [&(0, 1)]);
    assert_eq!(format!("{:?}", plan.on.slice((.., 0))), "{(0, 0): true, (1, 0): false}");
}

#[test]
fn a_users_own_sum_and_brackets_keep_their_meaning() {
    struct Table;
    impl std::ops::Index<(std::ops::RangeFull, usize)> for Table {
        type Output = [f64; 2];
        fn index(&self, _: (std::ops::RangeFull, usize)) -> &[f64; 2] {
            &[1.0, 2.0]
        }
    }
    {
        fn sum(family: &Family<usize>) -> Expr {
            2 * family.sum()
        }
        assert_eq!(objective(&lp! { var x[i in 0..1_usize]; minimize sum(x); }), "minimize 2 * x[0]");
    }
    {
        fn sum(values: [f64; 2]) -> f64 {
            values[0] + values[1]
        }
        let table = &Table;
        let model = lp! { var x[0..1]; minimize sum(table[.., 0]) * sum(x) + sum([1.0, 4.0]); };
        assert_eq!(objective(&model), "minimize 3 * x[0] + 5");
    }
    let sum = 4;
    assert_eq!(objective(&lp! { var x[0..1]; minimize sum * sum(x); }), "minimize 4 * x[0]");
}
