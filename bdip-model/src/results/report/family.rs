//! One family of results, or one result, as text.

use std::fmt::{self, Debug};

use super::figure::Rounding;
use super::table::Column::{Numbers, Words};
use super::table::Table;
use crate::family::labels::member_name;
use crate::{ConstraintValue, Family, VariableValue};

/// A table of the members' names and values, rounded as a [`Solution`](crate::Solution)'s is.
impl<K: Debug> fmt::Display for Family<K, f64> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounding = Rounding::new(f.precision()).beside(self.values().filter(|value| value.is_finite()));
        let rows = self.iter().map(|(key, &value)| [member_name(self.name(), key), rounding.text(value)]);
        write!(f, "{}", Table::new([Words("name"), Numbers("value")], rows))
    }
}

/// A table of the members' names and values.
impl<K: Debug> fmt::Display for Family<K, i64> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.iter().map(|(key, value)| [member_name(self.name(), key), value.to_string()]);
        write!(f, "{}", Table::new([Words("name"), Numbers("value")], rows))
    }
}

/// A table of the members' names and values, which are 0 and 1 as in a [`Solution`](crate::Solution)'s.
impl<K: Debug> fmt::Display for Family<K, bool> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.map(|&value| i64::from(value)))
    }
}

/// A table of the members' names and results, rounded as a [`Solution`](crate::Solution)'s is.
impl<K: Debug> fmt::Display for Family<K, ConstraintValue> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let amounts = Rounding::new(f.precision()).beside(self.values().map(|member| &member.activity));
        let marginals = Rounding::new(f.precision()).beside(self.values().map(|member| &member.dual));
        let rows =
            self.iter().map(|(key, member)| member.cells(member_name(self.name(), key), amounts, marginals));
        write!(f, "{}", Table::new(ConstraintValue::COLUMNS, rows))
    }
}

/// `activity 5, slack 0, dual 2.5`.
impl fmt::Display for ConstraintValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounding = Rounding::new(f.precision());
        let [activity, slack, dual] =
            [self.activity, self.slack, self.dual].map(|number| rounding.text(number));
        write!(f, "activity {activity}, slack {slack}, dual {dual}")
    }
}

/// `value 4, reduced cost 3`.
impl fmt::Display for VariableValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounding = Rounding::new(f.precision());
        write!(f, "value {}, reduced cost {}", rounding.text(self.value), rounding.text(self.reduced_cost))
    }
}
