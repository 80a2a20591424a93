//! A dense two-phase simplex method in rationals, with Bland's rule. It shares nothing with the solver.

use dashu_ratio::RBig;

use crate::model::Model;

#[derive(Debug, Clone, PartialEq)]
pub enum Truth {
    Optimal(RBig),
    Infeasible,
    Unbounded,
}

impl Truth {
    pub fn index(&self) -> usize {
        match self {
            Self::Optimal(_) => 0,
            Self::Infeasible => 1,
            Self::Unbounded => 2,
        }
    }
}

/// The number as Rust prints it, which is its shortest decimal and never has an exponent.
pub fn decimal(number: f64) -> RBig {
    let text = number.to_string();
    let (whole, places) = text.split_once('.').unwrap_or((&text, ""));
    format!("{whole}{places}/1{}", "0".repeat(places.len())).parse().unwrap()
}

/// Rows of `[entries, right side]`, the last of which is the objective's.
struct Tableau {
    rows: Vec<Vec<RBig>>,
    basic: Vec<usize>,
}

pub fn solve(model: &Model) -> Truth {
    // Each variable is the difference of two that are not negative, and each finite side is a row `<=`.
    let n = model.cost.len();
    let units = (0..n).map(|j| (0..n).map(|k| f64::from(j == k)).collect());
    let lines = units.chain(model.rows.iter().cloned()).zip(model.bounds.iter().chain(&model.sides));
    let sides = lines.flat_map(|(line, &(lower, upper)): (Vec<f64>, _)| {
        [(line.clone(), -1.0, -lower), (line, 1.0, upper)]
    });
    let sides: Vec<_> = sides.filter(|side| side.2.is_finite()).collect();
    // After them come the slacks, and one artificial variable that loosens every row.
    let (m, artificial) = (sides.len(), 2 * n + sides.len());
    let row = |line: &[f64], sign: f64, slack: usize, loosening: f64, rhs: f64| {
        let variables = line.iter().flat_map(|entry| [sign * entry, -sign * entry]);
        variables
            .chain((0..m).map(|k| f64::from(k == slack)))
            .chain([loosening, rhs])
            .map(decimal)
            .collect::<Vec<_>>()
    };
    let mut rows: Vec<_> =
        sides.iter().enumerate().map(|(i, (line, sign, rhs))| row(line, *sign, i, -1.0, *rhs)).collect();
    rows.extend([row(&model.cost, 1.0, m, 0.0, 0.0), row(&vec![0.0; n], 1.0, m, 1.0, 0.0)]);
    let mut tableau = Tableau { rows, basic: (2 * n..artificial).collect() };

    if let Some(worst) = (0..m).filter(|&i| *tableau.rhs(i) < RBig::ZERO).min_by_key(|&i| tableau.rhs(i)) {
        tableau.pivot(worst, artificial);
        tableau.minimise(artificial + 1);
        if !tableau.rhs(m + 1).is_zero() {
            return Truth::Infeasible;
        }
        if let Some(i) = tableau.basic.iter().position(|&column| column == artificial) {
            tableau.pivot(i, (0..artificial).find(|&column| !tableau.rows[i][column].is_zero()).unwrap());
        }
    }
    tableau.rows.pop();
    if tableau.minimise(artificial) { Truth::Optimal(-tableau.rhs(m)) } else { Truth::Unbounded }
}

impl Tableau {
    fn rhs(&self, row: usize) -> &RBig {
        self.rows[row].last().unwrap()
    }

    /// Lets the columns before `end` enter, and tells whether there is a minimum.
    fn minimise(&mut self, end: usize) -> bool {
        while let Some(column) = self.rows.last().unwrap()[..end].iter().position(|cost| *cost < RBig::ZERO) {
            let blocking = (0..self.basic.len()).filter(|&i| self.rows[i][column] > RBig::ZERO);
            match blocking.min_by_key(|&i| (self.rhs(i) / &self.rows[i][column], self.basic[i])) {
                Some(row) => self.pivot(row, column),
                None => return false,
            }
        }
        true
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let line: Vec<RBig> = self.rows[row].iter().map(|entry| entry / &self.rows[row][column]).collect();
        for other in self.rows.iter_mut().filter(|other| !other[column].is_zero()) {
            let factor = other[column].clone();
            let pairs = other.iter_mut().zip(&line).filter(|(_, pivotal)| !pivotal.is_zero());
            pairs.for_each(|(entry, pivotal)| *entry -= &factor * pivotal);
        }
        (self.rows[row], self.basic[row]) = (line, column);
    }
}
