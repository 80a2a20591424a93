//! Reads a solution file as the start of a search.

use std::io::Read;
use std::path::Path;

use foldhash::HashMap;

use super::OBJECTIVE_MARK;
use crate::files::error::FileError;
use crate::files::escape::unescaped;
use crate::files::excerpt::quoted;
use crate::files::refusal::{Parsed, Refusal};
use crate::files::{Reader, number, reader};
use crate::{Model, Var};

/// Beyond this, `f64` cannot tell a whole number from the next.
const LARGEST_INTEGER: u64 = 1 << f64::MANTISSA_DIGITS;

const SHAPE: &str = "expected a variable's name and its value, and nothing else";

/// Values for some or all of a model's variables, from a solution file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Start {
    /// The variables that the file names, in its order. [`Model::solve_from_values`] takes them.
    pub values: Vec<(Var, f64)>,
}

impl Reader {
    /// Reads lines of `name value` for the variables of `model`, as in MIPLIB's and Gurobi's `.sol` files.
    ///
    /// Comments, which start with `#`, and the line `=obj=` are skipped. Variables may be left out.
    ///
    /// # Errors
    /// If the file cannot be read, a line is malformed, or it names a variable that the model lacks or
    /// that has a value already.
    pub fn read_start(&self, path: impl AsRef<Path>, model: &Model) -> Result<Start, FileError> {
        let path = path.as_ref();
        let (mut file, size) = reader::open(path)?;
        self.text(&mut file, size).and_then(|text| parse(&text, model)).map_err(|e| e.in_file(Some(path)))
    }

    /// Reads the same from a stream.
    ///
    /// ```
    /// use bdip::{Options, files::Reader};
    ///
    /// let model = Reader::new().parse("max 5 a + 4 b\nst\n 2 a + 2 b <= 3\nbin\n a b\nend")?.model;
    /// let start = Reader::new().read_start_from("=obj= 4\nb 1".as_bytes(), &model)?;
    /// assert_eq!(model.solve_from_values(start.values, &Options::new())?.objective(), 5.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Reader::read_start`].
    pub fn read_start_from(&self, mut source: impl Read, model: &Model) -> Result<Start, FileError> {
        let start = self.text(&mut source, None).and_then(|text| parse(&text, model));
        start.map_err(|error| error.in_file(self.source_name.as_deref()))
    }
}

/// For each name, its variables that have no value yet, the next one last. Names may repeat in a model.
struct Waiting(HashMap<String, Vec<Var>>);

impl Waiting {
    fn of(model: &Model) -> Self {
        let mut waiting = HashMap::<_, Vec<_>>::default();
        for (column, variable) in model.variables().enumerate() {
            waiting.entry(model.variables.name(column).to_string()).or_default().push(variable);
        }
        waiting.values_mut().for_each(|variables| variables.reverse());
        Self(waiting)
    }

    /// The model's name that is `written` so, in quotes or as it stands.
    fn name(&self, written: &str) -> Option<String> {
        let inner = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let mut readings = inner.map(unescaped).into_iter().chain([written.into()]);
        readings.find(|name| self.0.contains_key(name.as_ref())).map(Into::into)
    }

    fn take<'t>(&mut self, written: &'t str) -> Parsed<'t, Var> {
        let refusal = |cause| Refusal::malformed(written, cause);
        let name = self
            .name(written)
            .ok_or_else(|| refusal(format!("the model has no variable {}", quoted(written))))?;
        let variable = self.0.get_mut(&name).and_then(Vec::pop);
        variable.ok_or_else(|| refusal(format!("{} has a value already", quoted(written))))
    }
}

fn parse(text: &str, model: &Model) -> Result<Start, FileError> {
    values(text, model).map(|values| Start { values }).map_err(|refusal| refusal.located_in(text))
}

fn values<'t>(text: &'t str, model: &Model) -> Parsed<'t, Vec<(Var, f64)>> {
    if text.trim_ascii().is_empty() {
        return Err(Refusal::malformed(text, "the file is empty"));
    }
    let (mut waiting, mut values) = (Waiting::of(model), Vec::new());
    for line in text.lines().map(str::trim_ascii) {
        let Some((name, word)) = fields(line, &waiting)? else { continue };
        if name == OBJECTIVE_MARK {
            number::parse(word)?;
            continue;
        }
        if let Some((known, surplus)) = name.split_once([' ', '\t'])
            && waiting.name(name).is_none()
            && waiting.name(known).is_some()
        {
            return Err(Refusal::malformed(surplus, SHAPE));
        }
        let variable = waiting.take(name)?;
        let value = value(word, name)?;
        if model.kind(variable).is_some_and(|kind| kind.is_integer()) && is_beyond_whole_numbers(word, value)
        {
            let cause = format!(
                "the integer {} is beyond 2^53, where a 64-bit float skips whole numbers",
                quoted(name)
            );
            return Err(Refusal::malformed(word, cause));
        }
        values.push((variable, value));
    }
    Ok(values)
}

/// The name and the value on a line, unless it is blank or a comment. A name may hold blanks, and `#`.
fn fields<'t>(line: &'t str, waiting: &Waiting) -> Parsed<'t, Option<(&'t str, &'t str)>> {
    let split = |line: &'t str| {
        let (name, word) = line.trim_ascii_end().rsplit_once([' ', '\t'])?;
        Some((name.trim_ascii_end(), word))
    };
    if let Some((name, word)) = split(line)
        && !word.starts_with('#')
        && name.split_ascii_whitespace().next() != Some("#")
        && waiting.name(name).is_some()
    {
        return Ok(Some((name, word)));
    }
    let mut marks = line.match_indices('#').map(|(at, _)| &line[..at]);
    match marks.find(|before| before.is_empty() || before.ends_with([' ', '\t'])).unwrap_or(line) {
        "" => Ok(None),
        data => split(data).map(Some).ok_or_else(|| Refusal::malformed(line, SHAPE)),
    }
}

fn value<'t>(word: &'t str, name: &str) -> Parsed<'t, f64> {
    match number::parse(word)? {
        value if value.is_finite() => Ok(value),
        _ => Err(Refusal::malformed(word, format!("the value of {} is infinite", quoted(name)))),
    }
}

/// The digits are looked at too, since 2^53 + 1 is read as 2^53.
fn is_beyond_whole_numbers(word: &str, value: f64) -> bool {
    value.abs() > LARGEST_INTEGER as f64
        || word.parse::<i64>().is_ok_and(|whole| whole.unsigned_abs() > LARGEST_INTEGER)
}
