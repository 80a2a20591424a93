//! Sets, indices and keys.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use bdip::lp;

use crate::{objective, rows, variable_names};

/// The keys of a family over a set, which is walked three times.
macro_rules! keys {
    ($($set:tt)*) => {{
        let model = lp! {
            var x[i in $($set)*];
            minimize sum(x[i] for i in $($set)*);
            once[i in $($set)*]: x[i] <= 1;
        };
        let names = variable_names(&model);
        assert_eq!(rows(&model), names.iter().map(|x| format!("once{}: {x} <= 1", &x[1..])).collect::<Vec<_>>());
        names.concat().replace("x[", "").replace(']', " ").trim_end().to_owned()
    }};
}

#[test]
fn ranges_of_every_kind() {
    let weeks = 2..4_u8;
    assert_eq!(keys!(0..3), "0 1 2");
    assert_eq!(keys!(-1..=1), "-1 0 1");
    assert_eq!(keys!((0..7).step_by(3)), "0 3 6");
    assert_eq!(keys!((0..9_000_000).step_by(4_000_000)), "0 4000000 8000000");
    assert_eq!(keys!((0..3).rev()), "2 1 0");
    assert_eq!(keys!('a'..='c'), "a b c");
    assert_eq!(keys!(u64::MAX - 1..=u64::MAX), "18446744073709551614 18446744073709551615");
    assert_eq!(keys!([i64::MAX, i64::MIN]), "9223372036854775807 -9223372036854775808");
    assert_eq!(keys!(weeks), "2 3");
    assert_eq!(keys!(&weeks), "2 3");
    assert_eq!(keys!(0..0), "");
}

#[test]
fn collections_and_iterators_are_not_consumed() {
    const SIZES: [u8; 2] = [8, 4];
    let mut names = vec!["b".to_owned(), "a".to_owned()];
    let (borrowed, slice) = (&names, names.as_slice());
    let (twice, shared) = (&borrowed, Arc::new(names.clone()));
    let map = BTreeMap::from([("k".to_owned(), 1), ("l".to_owned(), 2)]);
    let (keys, evens) = (map.keys(), (0..5).filter(|n| n % 2 == 0));
    let set = BTreeSet::from([(1, "z")]);
    assert_eq!([keys!(names), keys!(&names), keys!(borrowed), keys!(slice)], ["b a"; 4]);
    assert_eq!([keys!(twice), keys!(shared), keys!(names.iter()), keys!(names.clone())], ["b a"; 4]);
    assert_eq!([keys!(names[1..]), keys!(&names[1..]), keys!([names[1]])], ["a"; 3]);
    assert_eq!([keys!(map.keys()), keys!(keys), keys!("k l".split(' '))], ["k l"; 3]);
    assert_eq!([keys!(evens), keys!(SIZES), keys!(set), keys!(map)], ["0 2 4", "8 4", "1,z", "k,1 l,2"]);
    assert_eq!(keys!(names.iter().map(String::as_str).enumerate()), "0,b 1,a");
    let exclusive = &mut names;
    assert_eq!(keys!(exclusive), "b a");
}

#[test]
fn later_sets_and_guards_see_earlier_indices() {
    let successors = [vec![2, 1], vec![], vec![0]];
    let model = lp! {
        var low[i in 0..3, j in 0..i];
        var arc[i in 0..3 if i != 2, j in successors[i]];
        var off[i in 0..2, j in 0..2 if i != j,];
        minimize low[2, 1] + arc[0, 1] + off[1, 0];
    };
    let names = ["low[1,0]", "low[2,0]", "low[2,1]", "arc[0,2]", "arc[0,1]", "off[0,1]", "off[1,0]"];
    assert_eq!(variable_names(&model), names);
    assert_eq!(objective(&model), "minimize low[2,1] + arc[0,1] + off[1,0]");
    assert!(
        !model.low.contains_key((1, 1))
            && !model.low.contains_key((3, 0))
            && !model.low.contains_key((0, -1))
    );
}

#[test]
fn a_tuple_pattern_is_indexed_by_its_parts_or_whole() {
    let arcs = vec![("s".to_owned(), "a".to_owned()), ("a".to_owned(), "t".to_owned())];
    let capacity: HashMap<(String, String), u8> = arcs.iter().cloned().zip([4, 6]).collect();
    let model = lp! {
        var 0 <= flow[(from, to) in arcs] <= capacity[&(from, to)];
        var load[(from, to) in arcs, good in 0..1];
        var whole[arc in arcs];
        maximize sum(flow[from, to] for (from, to) in arcs if to == "t");
        same[arc in arcs]: flow[arc] == whole[arc.0, arc.1] + load[arc, 0];
        flat[(from, to) in arcs if from == "s"]: load[from, to, 0] + load[(from, to), 0] <= flow["s", "a"];
    };
    assert_eq!(
        rows(&model),
        [
            "same[s,a]: flow[s,a] - whole[s,a] - load[s,a,0] == 0",
            "same[a,t]: flow[a,t] - whole[a,t] - load[a,t,0] == 0",
            "flat[s,a]: 2 * load[s,a,0] - flow[s,a] <= 0",
        ]
    );
    let plan = model.solve().unwrap();
    let (from, to) = &arcs[1];
    assert_eq!([plan.flow[("a", "t")], plan.flow[(from, to)], plan.flow[&arcs[1]]], [6.0; 3]);
    assert_eq!(model.load[("a", "t", 0)], model.load[(arcs[1].clone(), 0)]);
}

#[test]
fn keys_that_are_not_copy_are_never_moved() {
    #[derive(Debug, Clone, PartialEq, Eq, Hash)]
    enum Site {
        Port,
        Mine(String),
    }
    #[allow(clippy::needless_pass_by_value)]
    fn rate(site: Site) -> u8 {
        if site == Site::Port { 2 } else { 3 }
    }
    let sites = vec![Site::Port, Site::Mine("deep".to_owned())];
    let hub = Site::Port;
    let cost: HashMap<(Site, usize), u8> = sites.iter().map(|site| ((site.clone(), 0), 5)).collect();
    let model = lp! {
        var x[s in sites, t in 0..1];
        minimize sum(rate(s) * cost[&(s, t)] * x[s, t] + x[s, t] + x[hub, t] for s in sites, t in 0..1);
    };
    assert_eq!(objective(&model), "minimize 13 * x[Port,0] + 16 * x[Mine(deep),0]");
    assert_eq!(model.x[(&hub, 0)], model.x[(Site::Port, 0)]);
}

#[test]
fn keys_may_borrow() {
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
    struct Label<'a>(&'a str);

    let text = String::from("north south");
    let names: Vec<&str> = text.split(' ').collect();
    let plan = lp! {
        var 0 <= x[name in names] <= name.len();
        var y[label in names.iter().map(|name| Label(name))] == 1;
        maximize sum(x[name] + y[Label(name)] for name in names);
    }
    .solve()
    .unwrap();
    assert_eq!([plan.x["north"], plan.x[names[1]], plan.x[&names[1]], plan.x[&"south".to_owned()]], [5.0; 4]);
    assert_eq!(plan.solution().value_of("y[Label(south)]"), Some(1.0));
}

#[test]
fn a_sum_ranges_over_items_that_are_no_keys() {
    struct Food {
        position: usize,
        price: f64,
    }
    let foods = [Food { position: 1, price: 2.5 }];
    let prices = vec![1.0, 2.0];
    let model = lp! {
        var x[i in 0..2];
        sum(food.price * x[food.position] for food in foods) <= 1;
        sum(price * x[i] for (i, price) in prices.iter().enumerate()) <= sum(price for &price in &prices);
        sum(price * x[*position] for Food { position, price } in foods) <= 1;
    };
    assert_eq!(rows(&model), ["2.5 * x[1] <= 1", "x[0] + 2 * x[1] <= 3", "2.5 * x[1] <= 1"]);
}

#[test]
fn a_key_whose_hash_is_coarse_is_still_told_apart() {
    #[derive(Debug, Clone, PartialEq, Eq)]
    struct Coarse(usize, usize);
    impl std::hash::Hash for Coarse {
        fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
            self.0.hash(state);
        }
    }
    let model = lp! { var x[key in [Coarse(0, 0), Coarse(1, 0)]]; minimize x[Coarse(1, 0)]; };
    assert!(model.x.contains_key(Coarse(1, 0)) && !model.x.contains_key(Coarse(1, 1)));
    let model = lp! { var x[0..2, [Coarse(0, 0), Coarse(0, 1)]]; minimize sum(x[.., Coarse(0, 1)]); };
    assert_eq!(objective(&model), "minimize x[0,Coarse(0,1)] + x[1,Coarse(0,1)]");
    assert!(model.x.slice((.., Coarse(0, 2))).is_empty());
}

#[test]
fn a_family_of_results_reads_like_a_map() {
    let plan = lp! { var x[i in 1..3] == 10 * i; minimize x[1]; }.solve().unwrap();
    assert_eq!((plan.x.name(), plan.x.len(), plan.x.get(2), plan.x.get(0)), ("x", 2, Some(&20.0), None));
    assert_eq!(format!("{:?}", plan.x), "{1: 10.0, 2: 20.0}");
    assert_eq!((plan.x.values().sum::<f64>(), plan.x.sum()), (30.0, 30.0));
    assert_eq!(plan.x.into_iter().collect::<Vec<_>>(), [(1, 10.0), (2, 20.0)]);
}

#[test]
#[should_panic(expected = "there is no x[3]")]
fn a_family_of_results_panics_on_a_key_that_it_lacks() {
    let plan = lp! { var x[i in 1..3] == 1; minimize x[1]; }.solve().unwrap();
    println!("{}", plan.x[3]);
}

#[test]
fn keys_over_ranges_come_back_as_they_were_declared() {
    for (rows, width, skipped) in [(3, 4, 99), (3, 4, 0), (3, 4, 5), (3, 4, 11), (1, 1, 99), (2, 0, 99)] {
        let keys = |ragged: i64| {
            let all = (-1..rows - 1).flat_map(|i| (2..2 + width + ragged * i).map(move |j| (i, j, 7_u8)));
            all.filter(|(i, j, _)| (i + 1) * width + j - 2 != skipped).collect::<Vec<_>>()
        };
        for ragged in [0, 1, -1] {
            let model = lp! {
                var x[i in -1..rows - 1, j in 2..2 + width + ragged * i if (i + 1) * width + j - 2 != skipped, 7..8_u8];
                minimize sum(x);
            };
            assert!(keys(ragged).iter().enumerate().all(|(position, key)| model.x[key].index() == position));
            assert_eq!(model.x.into_iter().map(|(key, _)| key).collect::<Vec<_>>(), keys(ragged));
        }
    }
}

#[test]
fn a_family_passes_for_one_whose_keys_borrow_for_less_long() {
    fn shortened<'a>(family: bdip::Family<&'static str>) -> bdip::Family<&'a str> {
        family
    }
    assert_eq!(shortened(lp! { var x[["a"]]; minimize x["a"]; }.x).len(), 1);
}
