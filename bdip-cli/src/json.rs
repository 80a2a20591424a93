//! The answer as one JSON object.

use std::io::{self, Write};

use bdip::{Conflict, Error, ExactSolution, Ranges, Relaxation, Runaway, Solution, Status};
use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::answer::Answer;

#[derive(Serialize)]
struct Object<'a> {
    #[serde(flatten)]
    outcome: Outcome<'a>,
    #[serde(flatten)]
    exact: Option<ExactSolution<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflict: Option<&'a Conflict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    irreducible: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    integrality: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    relaxation: Option<&'a Relaxation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    runaways: Option<&'a [Runaway]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ranges: Option<&'a Ranges>,
}

/// The fields that are there however the solve ended.
#[derive(Serialize)]
#[serde(untagged)]
enum Outcome<'a> {
    Point(&'a Solution),
    NoPoint {
        status: String,
        verified: bool,
        feasible: bool,
        objective: (),
        bound: Option<f64>,
        gap: (),
        methods: Vec<String>,
        problems: Vec<String>,
        iterations: usize,
        pivots: usize,
        nodes: usize,
        vertex: bool,
        seconds: f64,
        variables: [(); 0],
        constraints: [(); 0],
    },
}

pub fn write(out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
    let Answer { status, statistics, .. } = answer;
    let outcome = answer.best_point().map_or_else(
        || Outcome::NoPoint {
            status: status.to_string().replace(' ', "_"),
            verified: matches!(status, Status::Infeasible | Status::Unbounded),
            feasible: false,
            objective: (),
            bound: answer.bound(),
            gap: (),
            methods: statistics.methods.iter().map(ToString::to_string).collect(),
            problems: statistics.problems.iter().map(ToString::to_string).collect(),
            iterations: statistics.iterations,
            pivots: statistics.pivots,
            nodes: statistics.nodes,
            vertex: false,
            seconds: statistics.elapsed.as_secs_f64(),
            variables: [],
            constraints: [],
        },
        Outcome::Point,
    );
    let explanation = answer.explanation.as_ref();
    let object = Object {
        outcome,
        exact: answer.best_point().and_then(Solution::exact),
        conflict: explanation.map(|explanation| &explanation.conflict),
        irreducible: explanation.map(|explanation| explanation.conflict.is_irreducible()),
        integrality: explanation.map(|explanation| explanation.conflict.needs_integrality()),
        relaxation: explanation.and_then(|explanation| explanation.relaxation.as_ref().ok()),
        runaways: match &answer.result {
            Err(Error::Unbounded(why)) => Some(why.runaways()),
            _ => None,
        },
        ranges: answer.ranges.as_ref(),
    };
    object.serialize(&mut Serializer::with_formatter(&mut *out, TerminalSafe))?;
    writeln!(out)
}

/// Escapes the characters that JSON allows in a string, but that could steer a terminal or turn its text around.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        if fragment.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|character| match character {
            _ if character == '\'' || character.escape_debug().len() == 1 => write!(out, "{character}"),
            _ => character.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(out, "\\u{unit:04x}")),
        })
    }
}
