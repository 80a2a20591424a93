//! Pictures of a solve, read back from their SVG.

use bdip_core::{Method, Options};
use bdip_model::Model;
use bdip_model::plot::Plot;

use crate::file;

const REGION: &str = r##"fill="#0072b2" fill-opacity="0.1""##;
const ELLIPSE: &str = r##"fill="#d55e00""##;

fn picture(model: &Model) -> String {
    let plot = Plot::new(model).unwrap();
    let result = model.solve_with(&plot.watch(Options::new().method(Method::AffineScaling)));
    plot.draw(result.as_ref()).as_svg().to_owned()
}

/// The corners of each polygon in the given style.
fn polygons(svg: &str, style: &str) -> Vec<Vec<(f64, f64)>> {
    let elements = svg.lines().filter(|line| line.contains(style));
    let lists = elements.filter_map(|line| line.strip_prefix("<polygon points=\"")?.split('"').next());
    let corner = |pair: &str| pair.split_once(',').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()));
    lists.map(|list| list.split(' ').filter_map(corner).collect()).collect()
}

#[test]
fn every_ellipse_lies_in_the_region() {
    let svg = picture(
        &file("max 3 x + y\nst\n -2 <= x + y <= 9\n -6 <= x - 2 y <= 4\nbounds\n x >= -3\n y free\nend")
            .model,
    );
    let (region, ellipses) = (&polygons(&svg, REGION)[0], polygons(&svg, ELLIPSE));
    assert_eq!(region.len(), 5);
    assert!(!ellipses.is_empty());
    for (&(ax, ay), &(bx, by)) in region.iter().zip(region.iter().cycle().skip(1)) {
        for &(x, y) in ellipses.iter().flatten() {
            let pixels_outside = ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / (bx - ax).hypot(by - ay);
            assert!(pixels_outside < 0.2, "({x}, {y}) is outside by {pixels_outside}");
        }
    }
}

#[test]
fn names_are_escaped() {
    let mut model = Model::new();
    let (x, y) = (model.var("<script>", 0.0..), model.var("a&b\0", 0.0..=4.0));
    model.maximize(x + 2.0 * y);
    model.constrain("</text>", (x + y).at_most(5.0));
    let svg = picture(&model);
    assert!(
        ["&lt;script&gt;", "a&amp;b", "&lt;/text&gt; ≤ 5"].iter().all(|text| svg.contains(text)),
        "{svg}"
    );
    assert!(!svg.contains("<script") && !svg.contains('\0'));
}

#[test]
fn awkward_models_are_drawn_and_say_how_they_ended() {
    for (text, words) in [
        ("max x + y\nst\n x + y >= 10\n x + 2 y <= 6", ">forbidden side<"),
        ("max x + y\nst\n x - y <= 1", ">ray<"),
        ("max x + 2 y\nst\n x + y = 4", "optimum 8 at (0, 4)"),
        ("min x + y\nst\n x = 1\n y = 2", "optimum 3 at (1, 2)"),
        ("min 0 x + 0 y\nbounds\n x free\n y free", "Find a feasible point"),
        ("min x + y\nst\n 0 x >= 1", "infeasible"),
        ("min x + y\nbounds\n 2 <= x <= 1", "infeasible"),
        ("max x + y\nst\n x <= 1e12\n y <= 1e-3", "at (1e12, 0.001)"),
        ("min x", "before its first iteration"),
        ("max x + y + z\nst\n x + 2 y + 3 z <= 4\n 3 x + y + z <= 2\n x + 5 y + 2 z <= 3", ">dual residual<"),
    ] {
        let svg = picture(&file(&format!("{text}\nend")).model);
        assert!(svg.contains(words) && svg.ends_with("</svg>\n"), "{text}\n{svg}");
        assert!(!["NaN", "inf,", "inf\"", "inf "].iter().any(|bad| svg.contains(bad)), "{text}\n{svg}");
    }
}

#[test]
fn each_whole_point_of_the_region_is_a_dot() {
    let svg = picture(&file("max 5 x + 4 y\nst\n 6 x + 4 y <= 24\n x + 2 y <= 6\ngen\n x y\nend").model);
    let points = (0..9).flat_map(|x| (0..9).map(move |y| (x, y)));
    let whole = points.filter(|(x, y)| 6 * x + 4 * y <= 24 && x + 2 * y <= 6).count();
    let dots = svg.lines().filter(|line| line.starts_with("<circle") && line.contains(r##"fill="#24292f""##));
    // One more is in the legend.
    assert_eq!(dots.count(), whole + 1);
    assert!(svg.contains("optimum 20 at (4, 0)") && svg.contains(">relaxation<"), "{svg}");
}

#[test]
fn a_mixed_model_has_lines_or_areas() {
    for (lists, pieces) in [("gen\n x", 4), ("semi\n x", 2), ("gen\n x\nsemi\n x", 5)] {
        let text = format!("max x + y\nst\n x + 2 y <= 9\nbounds\n 2 <= x <= 5.5\n{lists}\nend");
        assert_eq!(polygons(&picture(&file(&text).model), r#"fill-opacity="0.3""#).len(), pieces, "{lists}");
    }
}

#[test]
fn awkward_searches_are_drawn_and_say_how_they_ended() {
    for (text, words) in [
        ("max x + y\nst\n x + 2 y <= 1e6\ngen\n x y", "too close together"),
        ("max x + y\nst\n 2 x - 2 y = 1\n x <= 4\ngen\n x y", "infeasible"),
        ("max x + y\nst\n x - y <= 1\ngen\n x y", ">ray<"),
        ("max x + y\nbounds\n x = 1e15\n y <= 1\ngen\n x y", "optimum"),
        ("min x\nst\n 2 x = 1\ngen\n x", "No optimum: infeasible"),
        ("min 0 x\ngen\n x", "optimum 0"),
        ("max 5 x + 4 y + 3 z\nst\n 4 x + 3 y + 2 z <= 6\nbin\n x y z", ">best plan<"),
    ] {
        let svg = picture(&file(&format!("{text}\nend")).model);
        assert!(svg.contains(words) && svg.ends_with("</svg>\n"), "{text}\n{svg}");
        assert!(!["NaN", "inf,", "inf\"", "inf "].iter().any(|bad| svg.contains(bad)), "{text}\n{svg}");
    }
}
