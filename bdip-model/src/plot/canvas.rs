//! A page of SVG with a title, one framed chart and a legend.

use std::fmt::{self, Write as _};

use super::geometry::{Point, Rectangle, point};

const PAGE: Point = point(720.0, 600.0);

/// The chart's place on the page, in pixels from the top left.
pub(super) const FRAME: Rectangle = Rectangle { low: point(76.0, 68.0), high: point(696.0, 516.0) };

/// About the width of a character of a label, in pixels.
pub(super) const CHARACTER_WIDTH: f64 = 7.0;

/// Renderers give up on coordinates far beyond the page.
const FARTHEST_PIXEL: f64 = 1e5;

// Blue, vermilion and green stay apart in the common kinds of colour blindness.
pub(super) const BLUE: &str = "#0072b2";
pub(super) const VERMILION: &str = "#d55e00";
pub(super) const GREEN: &str = "#00835f";
pub(super) const INK: &str = "#24292f";
pub(super) const GREY: &str = "#6e7781";
const GRID: &str = "#eaeef2";

/// An axis's marks: where along the axis, in pixels, and the text.
pub(super) type Ticks = Vec<(f64, String)>;

pub(super) struct Canvas {
    svg: String,
    /// Kept apart until the end, so that the frame does not cut it off.
    legend: String,
    /// Where the next entry of the legend starts.
    legend_end: f64,
}

impl Canvas {
    pub(super) fn new(title: &str, caption: &str) -> Self {
        let mut canvas = Self { svg: String::new(), legend: String::new(), legend_end: FRAME.low.x };
        let (Point { x: width, y: height }, title) = (PAGE, Escaped(title));
        canvas.add(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{INK}" stroke-linejoin="round">"#
        ));
        canvas.add(format_args!("<title>{title}</title>"));
        // Its own background keeps the picture legible on a dark page.
        canvas.add(format_args!(r##"<rect width="{width}" height="{height}" rx="8" fill="#fff"/>"##));
        canvas.add(format_args!(r#"<clipPath id="frame"><rect {}/></clipPath>"#, Extent(FRAME)));
        canvas.text(point(FRAME.low.x, 30.0), r#"font-size="17" font-weight="bold""#, title.0);
        canvas.text(point(FRAME.low.x, 52.0), &format!(r#"fill="{GREY}""#), caption);
        canvas
    }

    pub(super) fn finish(self) -> String {
        self.svg + &self.legend + "</svg>\n"
    }

    fn add(&mut self, element: fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        _ = writeln!(self.svg, "{element}");
    }

    /// Draws the grid, the frame and the axes' texts.
    pub(super) fn axes(&mut self, (x_name, x_ticks): (&str, Ticks), (y_name, y_ticks): (&str, Ticks)) {
        let Rectangle { low, high } = FRAME;
        let grid = stroke(GRID, 1.0);
        for (x, text) in x_ticks {
            self.line([point(x, low.y), point(x, high.y)], &grid);
            self.text(point(x, high.y + 18.0), &format!(r#"text-anchor="middle" fill="{GREY}""#), &text);
        }
        let widest = y_ticks.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0);
        let y_name_at = (low.x - 26.0 - CHARACTER_WIDTH * widest as f64).max(10.0);
        for (y, text) in y_ticks {
            self.line([point(low.x, y), point(high.x, y)], &grid);
            self.text(point(low.x - 7.0, y + 4.0), &format!(r#"text-anchor="end" fill="{GREY}""#), &text);
        }
        self.add(format_args!("<rect {} {}/>", Extent(FRAME), stroke("#afb8c1", 1.0)));
        let middle = low.towards(high, 0.5);
        self.turned_text(point(middle.x, high.y + 34.0), 0.0, INK, x_name);
        self.turned_text(point(y_name_at, middle.y), -90.0, INK, y_name);
    }

    /// What `draw` adds is cut off at the frame.
    pub(super) fn within_frame(&mut self, draw: impl FnOnce(&mut Self)) {
        self.add(format_args!(r#"<g clip-path="url(#frame)">"#));
        draw(self);
        self.add(format_args!("</g>"));
    }

    pub(super) fn line(&mut self, points: impl IntoIterator<Item = Point>, style: &str) {
        self.add(format_args!(r#"<polyline points="{}" {style}/>"#, listed(points)));
    }

    pub(super) fn polygon(&mut self, points: impl IntoIterator<Item = Point>, style: &str) {
        self.add(format_args!(r#"<polygon points="{}" {style}/>"#, listed(points)));
    }

    pub(super) fn dot(&mut self, at: Point, radius: f64, style: &str) {
        let Point { x, y } = on_page(at);
        self.add(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" {style}/>"#));
    }

    pub(super) fn text(&mut self, at: Point, style: &str, text: &str) {
        let Point { x, y } = on_page(at);
        self.add(format_args!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{}</text>"#, Escaped(text)));
    }

    /// Text whose middle is `at`, turned clockwise by `degrees`.
    pub(super) fn turned_text(&mut self, at: Point, degrees: f64, color: &str, text: &str) {
        let Point { x, y } = on_page(at);
        let transform = format!("translate({x:.1} {y:.1}) rotate({degrees:.1})");
        self.text(
            point(0.0, 4.5),
            &format!(r#"text-anchor="middle" fill="{color}" transform="{transform}""#),
            text,
        );
    }

    /// A line of text at the foot of the chart.
    pub(super) fn remark(&mut self, text: &str) {
        self.text(point(FRAME.low.x + 8.0, FRAME.high.y - 8.0), &format!(r#"fill="{GREY}""#), text);
    }

    /// Adds an entry to the legend. `symbol` draws around the point that it is given.
    pub(super) fn legend(&mut self, text: &str, symbol: impl FnOnce(&mut Self, Point)) {
        let at = point(self.legend_end + 10.0, PAGE.y - 22.0);
        let chart = std::mem::take(&mut self.svg);
        symbol(self, at);
        self.text(at + point(17.0, 4.5), "", text);
        self.legend += &std::mem::replace(&mut self.svg, chart);
        self.legend_end += 46.0 + CHARACTER_WIDTH * text.chars().count() as f64;
    }
}

/// The style of a bare outline.
pub(super) fn stroke(color: &str, width: f64) -> String {
    format!(r#"fill="none" stroke="{color}" stroke-width="{width}""#)
}

/// The style of a see-through shape with an outline.
pub(super) fn tint(color: &str, opacity: f64, outline: f64) -> String {
    format!(r#"fill="{color}" fill-opacity="{opacity}" stroke="{color}" stroke-width="{outline}""#)
}

/// At most nine round numbers from `low` to `high`, at least `finest` apart.
pub(super) fn round_numbers(low: f64, high: f64, finest: f64) -> impl Iterator<Item = f64> {
    let rough = ((high - low) / 8.0).max(finest);
    let unit = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * unit).find(|&step| step >= rough);
    let step = step.unwrap_or(10.0 * unit);
    let first = (low / step).ceil();
    (0..9).map(move |count| (first + f64::from(count)) * step).take_while(move |&value| value <= high)
}

/// A number to at most `digits` significant digits.
pub(super) fn brief(value: f64, digits: usize) -> String {
    let rounded = format!("{value:.*e}", digits - 1).parse().unwrap_or(value) + 0.0;
    if rounded == 0.0 || (1e-3..1e7).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// A name, cut to at most `width` characters.
pub(super) fn shortened(name: &str, width: usize) -> String {
    if name.chars().count() <= width {
        name.to_owned()
    } else {
        name.chars().take(width - 1).chain(['…']).collect()
    }
}

fn on_page(p: Point) -> Point {
    let bounded = |value: f64| {
        if value.is_nan() { FARTHEST_PIXEL } else { value.clamp(-FARTHEST_PIXEL, FARTHEST_PIXEL) }
    };
    point(bounded(p.x), bounded(p.y))
}

fn listed(points: impl IntoIterator<Item = Point>) -> String {
    let pairs: Vec<_> =
        points.into_iter().map(on_page).map(|Point { x, y }| format!("{x:.1},{y:.1}")).collect();
    pairs.join(" ")
}

/// The attributes that place a `rect`.
struct Extent(Rectangle);

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Point { x, y }, size) = (self.0.low, self.0.size());
        write!(f, r#"x="{x}" y="{y}" width="{}" height="{}""#, size.x, size.y)
    }
}

/// Text that XML takes as text.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            // XML has no way at all to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(character),
        })
    }
}
