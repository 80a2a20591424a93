//! From a model with functions to a problem, whose columns and rows follow the model's own.

use std::cell::OnceCell;

use bdip_core::{Indicator, Kind, Problem, ProblemError, Side, SparseMatrix};

use super::form::{FREE, Form, Interval};
use super::survey::{Owner, Survey};
use super::{Shape, Values, abs, bounds, extremum, piecewise};
use crate::model::display::{Algebra, Bounded};
use crate::{Fault, FaultKind, Location, Model};

/// A longer piece is not written out where its function stands. In a recursion, each would hold all the earlier ones.
const LONGEST_SUBSTITUTE: usize = 8;

/// What a problem is wanted for.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Purpose<'a> {
    /// For any solver: implications are big-M rows.
    Export,
    /// For bdip: they are indicator constraints with known constants. With the integers fixed they leave no row
    /// that could take another's dual.
    Solve,
    /// To find a conflict: nothing rests on a bound, so any may be dropped.
    Explain,
    /// To check a point: each function is its value there, and each implication a plain row or a free one.
    Check(&'a Values, &'a [f64]),
}

pub(crate) struct Lowered {
    pub problem: Problem,
    /// What each column and each row that lowering has added is for.
    pub column_words: Vec<&'static str>,
    pub row_words: Vec<&'static str>,
    /// The rows that keep the arguments of `piecewise` between its ends, in ascending order. Only those for
    /// `Explain` and `Check` are listed.
    pub domains: Vec<Domain>,
    /// Whether some function was taken for one of its pieces, because of the bounds of variables.
    pub rests_on_bounds: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Domain {
    pub row: usize,
    /// As algebra.
    pub text: String,
    pub statement: String,
    pub location: Option<Location>,
}

/// A problem while functions add to it.
pub(super) struct Lowering<'s, 'm> {
    pub survey: &'s Survey<'m>,
    pub purpose: Purpose<'s>,
    /// The function or the statement that is being lowered.
    pub word: &'static str,
    bounds: OnceCell<Vec<Interval>>,
    /// The value of each function so far, in columns.
    values: Vec<Form>,
    columns: Vec<(Interval, Kind, &'static str)>,
    rows: Vec<(Form, Interval, &'static str)>,
    pub indicators: Vec<(Indicator, Interval)>,
    domains: Vec<Domain>,
}

impl Model {
    /// The model holds some logic, and no fault.
    pub(crate) fn lower_logic(&self, purpose: Purpose) -> Result<Lowered, Fault> {
        let purpose = if self.logic.is_relaxed && !matches!(purpose, Purpose::Check(..)) {
            Purpose::Export
        } else {
            purpose
        };
        let survey = Survey::of(self, matches!(purpose, Purpose::Export | Purpose::Solve))?;
        let mut lowering = Lowering {
            survey: &survey,
            purpose,
            word: "",
            bounds: OnceCell::new(),
            values: Vec::new(),
            columns: Vec::new(),
            rows: vec![(Form::default(), FREE, ""); self.rows.len()],
            indicators: Vec::new(),
            domains: Vec::new(),
        };
        (0..survey.nodes.len()).try_for_each(|node| lowering.function(node))?;
        lowering.word = "if";
        (0..self.rows.len()).try_for_each(|row| lowering.own_row(row))?;
        lowering.finish().map_err(|error| {
            let kind = if error == ProblemError::TooLarge {
                FaultKind::TooLarge
            } else {
                FaultKind::FunctionOverflow
            };
            Fault::new(kind, "the model".to_owned(), None)
        })
    }

    /// Whether lowering adds no binary and no ordered set.
    pub(crate) fn has_linear_logic(&self) -> bool {
        let logic = &self.logic;
        logic.is_empty()
            || logic.is_relaxed
            || (logic.sets.is_empty() && Survey::of(self, true).is_ok_and(|survey| survey.is_convex()))
    }
}

impl Lowering<'_, '_> {
    /// For each symbol. They are worked out when a constant is first needed.
    pub fn bounds(&self) -> &[Interval] {
        self.bounds.get_or_init(|| match self.purpose {
            Purpose::Export | Purpose::Solve => bounds::implied(self.survey),
            _ => vec![FREE; self.survey.model.variables.len() + self.survey.nodes.len()],
        })
    }

    /// The greatest value of a form in symbols, which `owner` needs for a constant.
    pub fn greatest(&self, form: &Form, owner: Owner) -> Result<f64, Fault> {
        let (model, most) = (self.survey.model, form.range(self.bounds()).1);
        if most.is_finite()
            || model.logic.is_elastic
            || !matches!(self.purpose, Purpose::Export | Purpose::Solve)
        {
            return Ok(most);
        }
        let missing = bounds::culprit(self.survey, form, Side::Upper, self.bounds());
        let kind = missing.map_or(FaultKind::FunctionOverflow, |(column, side)| FaultKind::MissingBound {
            variable: model.variables.name(column).to_string(),
            side,
            function: if self.word == "if" { "=>" } else { self.word },
        });
        Err(owner.fault(kind, model))
    }

    /// A form in symbols, in columns.
    pub fn lowered(&self, form: &Form) -> Form {
        let columns = self.survey.model.variables.len();
        let (own, calls) = form.terms.split_at(form.terms.partition_point(|term| term.0 < columns));
        let calls = calls.iter().map(|&(symbol, factor)| (&self.values[symbol - columns], factor));
        let terms = calls
            .clone()
            .flat_map(|(value, factor)| value.terms.iter().map(move |term| (term.0, factor * term.1)));
        Form::new(
            own.iter().copied().chain(terms),
            calls.fold(form.constant, |sum, (value, factor)| sum + factor * value.constant),
        )
    }

    pub fn column(&mut self, bounds: Interval) -> usize {
        self.columns.push((bounds, Kind::Continuous, self.word));
        self.survey.model.variables.len() + self.columns.len() - 1
    }

    pub fn binary(&mut self) -> usize {
        let kind = if self.survey.model.logic.is_relaxed { Kind::Continuous } else { Kind::Integer };
        self.columns.push(((0.0, 1.0), kind, self.word));
        self.survey.model.variables.len() + self.columns.len() - 1
    }

    /// Adds a row of a form in columns, and gives its number.
    pub fn row(&mut self, form: Form, sides: Interval) -> usize {
        self.rows.push((form, sides, self.word));
        self.rows.len() - 1
    }

    pub fn row_mut(&mut self, row: usize) -> (&mut Form, &mut Interval) {
        let (form, sides, _) = &mut self.rows[row];
        (form, sides)
    }

    fn function(&mut self, index: usize) -> Result<(), Fault> {
        let (node, model) = (&self.survey.nodes[index], self.survey.model);
        self.word = node.function.shape.name();
        let known = match self.purpose {
            Purpose::Check(values, _) => Some(values.get(node.function).unwrap_or(f64::NAN)),
            _ => node.pressure.is_none().then_some(0.0),
        };
        let value = match (&node.function.shape, known, &node.piece) {
            (Shape::Piecewise(points), ..) => {
                let (value, row) = piecewise::lower(self, node, points, known);
                if matches!(self.purpose, Purpose::Explain | Purpose::Check(..)) {
                    let ((first, last), (statement, location)) =
                        (piecewise::domain(points), node.owner.place(model));
                    let text = Bounded(first, Algebra::of(model, &node.function.arguments[0]), last);
                    self.domains.push(Domain { row, text: text.to_string(), statement, location });
                }
                value
            }
            (_, Some(constant), _) => Form { terms: Vec::new(), constant },
            (_, _, Some(piece)) => self.shortened(self.lowered(piece)),
            (Shape::Abs, ..) => abs::lower(self, node)?,
            (Shape::Max, ..) => extremum::lower(self, node, 1.0)?,
            (Shape::Min, ..) => extremum::lower(self, node, -1.0)?,
        };
        self.values.push(value);
        Ok(())
    }

    /// A form in columns, or else a new column that equals it.
    fn shortened(&mut self, form: Form) -> Form {
        if form.terms.len() <= LONGEST_SUBSTITUTE {
            return form;
        }
        let column = Form::new([(self.column(FREE), 1.0)], 0.0);
        self.row(form.plus(-1.0, &column), (0.0, 0.0));
        column
    }

    fn own_row(&mut self, row: usize) -> Result<(), Fault> {
        let (model, form) = (self.survey.model, self.survey.row(row));
        self.rows[row] = (self.lowered(&form), (model.rows.lower[row], model.rows.upper[row]), "");
        model.logic.premises.get(&row).map_or(Ok(()), |premise| premise.lower(self, row, &form))
    }

    fn finish(self) -> Result<Lowered, ProblemError> {
        let (model, logic) = (self.survey.model, &self.survey.model.logic);
        let (own, width) = (model.variables.len(), model.variables.len() + self.columns.len());
        let objective =
            self.lowered(&self.survey.form(model.cost_terms(), &logic.objective, model.objective.offset));
        let mut cost = vec![0.0; width];
        objective.terms.iter().for_each(|&(column, value)| cost[column] = value);
        let (mut starts, mut columns, mut values) = (vec![0], Vec::new(), Vec::new());
        for (form, ..) in &self.rows {
            columns.extend(form.terms.iter().map(|term| term.0 as u32));
            values.extend(form.terms.iter().map(|term| term.1));
            starts.push(columns.len());
        }
        let sides = self
            .rows
            .iter()
            .map(|(form, sides, _)| (sides.0 - form.constant + 0.0, sides.1 - form.constant + 0.0));
        let ((d, e), a) = (sides.unzip(), SparseMatrix::from_rows(width, starts, columns, values)?);
        let own_bounds = (0..own).map(|column| (model.lower[column], model.upper[column]));
        let (lower, upper) = own_bounds.chain(self.columns.iter().map(|column| column.0)).unzip();
        let kinds =
            (0..own).map(|column| model.kinds.get(column)).chain(self.columns.iter().map(|column| column.1));

        let sets: Vec<_> =
            logic.sets.iter().filter(|_| !logic.is_relaxed).map(|(_, set)| set.clone()).collect();
        let members = sets.iter().flat_map(|set| &set.members).map(|&column| self.bounds()[column]);
        let reaches = self.indicators.iter().map(|indicator| indicator.1).chain(members);
        let reaches = reaches.take_while(|_| matches!(self.purpose, Purpose::Solve)).collect();
        let problem = Problem::bounded(cost, d, a, e, lower, upper)?
            .with_sense(model.sense().unwrap_or_default())
            .with_offset(objective.constant)?
            .with_kinds(kinds.collect())?
            .with_indicators(self.indicators.iter().map(|indicator| indicator.0).collect())?
            .with_ordered_sets(sets)?
            .with_reaches(reaches);
        Ok(Lowered {
            problem,
            column_words: self.columns.iter().map(|column| column.2).collect(),
            row_words: self.rows[model.rows.len()..].iter().map(|row| row.2).collect(),
            domains: self.domains,
            rests_on_bounds: self.survey.rests_on_bounds,
        })
    }
}
