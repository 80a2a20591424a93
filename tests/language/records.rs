//! Keys before `for`, `let` in an index list, and items that are no keys.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};

use bdip::lp;

use crate::{fault, objective, rows, variable_names};

struct Road {
    from: u32,
    to: u32,
    capacity: f64,
    toll: f64,
}

fn roads() -> Vec<Road> {
    let road = |from, to, capacity, toll| Road { from, to, capacity, toll };
    vec![road(0, 1, 10.0, 1.0), road(1, 2, 10.0, 2.0), road(0, 2, 30.0, 10.0)]
}

lp! {
    model Network(roads: &[Road], needs: &BTreeMap<u32, f64>, strike: bool) {
        var 0 <= flow[r.from: u32, r.to: u32 for r in roads] <= r.capacity;
        minimize sum(r.toll * flow[r.from, r.to] for r in roads);
        balance[town: u32 for (town, need) in needs]: sum(flow[.., town]) - sum(flow[town, ..]) == need;
        toll[r.from, r.to for r in roads if r.toll > 9.0]: flow[r.from, r.to] <= 5;
        if strike {
            total: sum(flow) <= 40;
        }
    }
}

#[test]
fn a_network_of_records_inline_and_named() {
    let (roads, needs) = (roads(), BTreeMap::from([(0_u32, -12.0), (1, 0.0), (2, 12.0)]));
    for strike in [false, true] {
        let plan = lp! {
            var 0 <= flow[r.from, r.to for r in &roads] <= r.capacity;
            minimize sum(r.toll * flow[r.from, r.to] for r in &roads);
            balance[town for (town, need) in &needs]: sum(flow[.., town]) - sum(flow[town, ..]) == need;
            [r in &roads if r.toll > 9.0]: flow[r.from, r.to] <= 5;
            if strike {
                total: sum(flow) <= 40;
            }
            depot[t in 0..3_u32]: if t == 0 { sum(flow[t, ..]) >= 1 } else { sum(flow[t, ..]) <= 30 };
        }
        .solve()
        .unwrap();
        assert_eq!((plan.objective(), plan.flow[(0, 1)], plan.depot[0].activity), (50.0, 10.0, 12.0));
        assert_eq!(plan.balance[2].dual - plan.balance[0].dual, 10.0);
        assert_eq!(plan.total.map(|total| total.activity), strike.then_some(22.0));

        let named = Network::new(&roads, &needs, strike).solve().unwrap();
        assert_eq!((&named.flow, named.toll[(0, 2)].slack), (&plan.flow, 3.0));
        assert_eq!(named.total.is_some(), strike);
    }
}

#[test]
fn keys_are_owned_and_may_be_any_expression() {
    #[derive(Clone)]
    struct Food {
        name: String,
        price: f64,
    }
    let model = {
        let foods = vec![Food { name: "rye".to_owned(), price: 2.5 }];
        lp! {
            var buy[f.name for f in &foods] <= f.price;
            var at[i + 1, &f.name for (i, f) in foods.iter().enumerate()];
            var pair[(f.name, f.name.len()), t for f in foods, t in 0..1];
            minimize buy["rye"] + at[1, "rye"] + pair["rye", 3, 0];
        }
    };
    assert_eq!(objective(&model), "minimize buy[rye] + at[1,rye] + pair[rye,3,0]");
    let _: &bdip::Family<(usize, String)> = &model.at;

    let model = lp! { var x[r.from for r in roads()]; minimize x[0]; };
    assert_eq!(fault(&model), "x[0]: this key is declared twice");
}

#[test]
#[expect(clippy::cast_possible_truncation, reason = "the cast is the syntax under test")]
fn a_named_model_learns_the_types_of_keys_from_its_sets() {
    struct Job {
        name: &'static str,
        slot: usize,
    }
    lp! {
        model Jobs(jobs: &[Job], needs: &[(String, f64)]) {
            var start[j.name: String, j.slot for j in jobs];
            var short[name for (name, _): (String, f64) in needs];
            var small[j.slot as u8 for j in jobs];
            met[name for (name, need) in needs]: sum(start[name, ..]) + short[name] + sum(small) >= need;
        }
    }
    let model = Jobs::new(&[Job { name: "a", slot: 2 }], &[("a".to_owned(), 3.0)]);
    assert_eq!(rows(&model), ["met[a]: start[a,2] + short[a] + small[2] >= 3"]);
    assert!(model.small.contains_key(2_u8) && model.met.contains_key("a"));
}

#[test]
fn a_constraint_without_a_name_needs_no_key() {
    let (roads, rates) = (roads(), BTreeMap::from([("a", 1.0), ("b", f64::NAN)]));
    let model = lp! {
        var x;
        [r in &roads if r.toll > 1.0]: x <= r.capacity;
        [limit in [2.5, 3.5]]: x <= limit;
        [i in [7, 7]]: x <= i;
    };
    assert_eq!(rows(&model), ["x <= 10", "x <= 30", "x <= 2.5", "x <= 3.5", "x <= 7", "x <= 7"]);
    let model = lp! { var x; [r in &roads]: x / (r.toll - 2) <= 1; };
    assert_eq!(fault(&model), "the statement [#1]: division by zero");
    let model = lp! { var x; [(name, rate) in &rates]: x <= rate; };
    assert_eq!(fault(&model), "the statement [b,#1]: a bound is NaN");
}

#[test]
fn a_variable_needs_no_names_for_its_indices() {
    let (plants, markets, least) = (["n", "s"], vec!["m".to_owned()], 1.0);
    let model = lp! {
        var x[0..2] >= 0, least <= y[1..=1], ship[plants, markets];
        var z[p in plants if p != "n", 0..1]: binary;
        minimize sum(x) + sum(y) + ship["n", "m"] + sum(z);
    };
    assert_eq!(variable_names(&model), ["x[0]", "x[1]", "y[1]", "ship[n,m]", "ship[s,m]", "z[s,0]"]);
    assert_eq!(model.model().bounds(model.y[1]), Some((1.0, f64::INFINITY)));
}

#[test]
fn an_index_list_may_hold_a_let() {
    let roads = roads();
    let by_name = HashMap::from([("high", &roads[2])]);
    let model = lp! {
        var 0 <= x[k in 0..3, let r = &roads[k] if r.toll < 5.0] <= r.capacity;
        minimize sum(toll * x[k] for k in 0..2, let Road { toll, .. } = &roads[k]);
        far[name in ["high"], let r = by_name[name], let half: f64 = r.capacity / 2.0, k in 0..2]: x[k] <= half;
    };
    assert_eq!(objective(&model), "minimize x[0] + 2 * x[1]");
    assert_eq!(rows(&model), ["far[high,0]: x[0] <= 15", "far[high,1]: x[1] <= 15"]);
}

#[test]
fn a_guard_runs_before_its_item_is_cloned() {
    thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });
    #[derive(Debug, PartialEq, Eq, Hash)]
    struct Arc {
        to: String,
        length: u32,
    }
    impl Clone for Arc {
        fn clone(&self) -> Self {
            CLONES.set(CLONES.get() + 1);
            Self { to: self.to.clone(), length: self.length }
        }
    }
    impl Arc {
        fn is_long(&self) -> bool {
            self.length > 99
        }
        fn length(self) -> u32 {
            self.length
        }
    }
    lp! {
        model Long(arcs: &[Arc]) {
            var _x[a: Arc in arcs if a.is_long()];
        }
    }
    let arcs: Vec<_> = (0..50).map(|length| Arc { to: format!("n{length}"), length }).collect();
    let (pairs, nowhere) = (vec![(arcs[0].clone(), 1)], "nowhere".to_owned());
    CLONES.set(0);
    let model = lp! {
        var _y[a in &arcs if a.to == nowhere || a.to.starts_with('x') || u64::from(a.length + 1) > 99];
        sum(1 for a in arcs if a.is_long()) + sum(n for (a, n) in pairs if a.length > n) <= 1;
        sum(length for Arc { to, length } in &arcs if to == nowhere) <= 1;
    };
    assert_eq!((Long::new(&arcs).variables().len(), model.variables().len(), CLONES.get()), (0, 0, 0));

    // A guard may still consume its item, which is cloned once the part that only reads has passed.
    let model = lp! { sum(1 for a in &arcs if a.length < 3 && a.length() > 0) <= 9; };
    assert_eq!((rows(&model), CLONES.get()), (vec!["0 <= 7".to_owned()], 3));
}

#[test]
fn a_map_names_the_key_that_it_lacks() {
    let cost = HashMap::from([(("a".to_owned(), "b".to_owned()), 2.0)]);
    let nested = BTreeMap::from([("a", HashMap::from([(1, vec![4.0])]))]);
    let model = lp! { var x; [to in ["b"]]: cost["a", to] * x <= nested["a"][1][0] + cost[&("a", to)]; };
    assert_eq!(rows(&model), ["2 * x <= 6"]);

    let model = lp! { var x; limit[to in ["b", "c"]]: cost["a", to] * x <= 1; x <= 2; };
    assert_eq!(fault(&model), r#"limit: `cost` has no key ("a", "c")"#);
    assert!(model.limit.is_empty());
    let model = lp! { var x; minimize nested["a"][2].len() * x; };
    assert_eq!(fault(&model), r#"the objective: `nested["a"]` has no key 2"#);
    let model = lp! { var x[k in nested["z"].keys()]; let all = sum(x); all <= 1; };
    assert_eq!(fault(&model), r#"x: `nested` has no key "z""#);
}

#[test]
#[should_panic(expected = "`cost` has no key 1")]
fn a_map_in_a_closure_panics_with_the_key() {
    let cost = HashMap::from([(0, 2.0)]);
    let _ = lp! { var x; limit: x <= (0..2).map(|k| cost[k]).sum::<f64>(); };
}

#[test]
#[expect(clippy::unnecessary_min_or_max, reason = "a call in an index is the syntax under test")]
fn an_element_of_data_may_still_be_written_to() {
    let (mut queues, mut more) = ([[vec![1, 2]]], vec![vec![0, 0]]);
    let model =
        lp! { var x; [i in 0..2]: x <= queues[0][0].pop().unwrap() + more[0_usize.min(1)].remove(0) + i; };
    assert_eq!(rows(&model), ["x <= 2", "x <= 2"]);
    assert!(queues[0][0].is_empty());
}
