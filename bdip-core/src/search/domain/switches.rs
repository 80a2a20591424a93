//! Propagation along switches: a binary holds a variable at zero, and a variable that cannot be zero decides the binary.

use super::{Bound, Domain, Reason};
use crate::Side::{self, Lower, Upper};
use crate::problem::Switch;

impl Switch {
    /// The bound at which it holds its variable at zero.
    fn closed(self) -> Bound {
        if self.value { Bound::new(self.binary, Lower, 1.0) } else { Bound::new(self.binary, Upper, 0.0) }
    }
}

impl Domain {
    /// The bound that keeps a variable from being zero, if one does.
    fn side_beyond_zero(&self, column: usize) -> Option<Side> {
        (self.lower[column] > self.tolerance)
            .then_some(Lower)
            .or((self.upper[column] < -self.tolerance).then_some(Upper))
    }

    /// Tells whether any switch has had an effect.
    pub(super) fn propagate_switches(&mut self) -> bool {
        let mark = self.mark();
        self.work += self.switches.all.len() as u64;
        for index in 0..self.switches.all.len() {
            let (switch, reason) = (self.switches.all[index], Reason::Switch(index as u32));
            let (j, closed) = (switch.column, switch.closed());
            match (self.holds(closed), self.side_beyond_zero(j)) {
                (true, Some(_)) => {
                    self.fail(reason);
                    return true;
                }
                (true, None) => {
                    let zero = 0.0_f64.max(self.lower[j]).min(self.upper[j]);
                    [Lower, Upper].into_iter().for_each(|side| self.imply(Bound::new(j, side, zero), reason));
                }
                (false, Some(_)) => self.imply(closed.negated(), reason),
                (false, None) => {}
            }
        }
        self.mark() > mark
    }

    /// The variables and sides of the bounds from which a switch has `implied` one, or else has failed.
    pub(super) fn causes_in_switch(&self, index: u32, implied: Option<Bound>) -> Vec<(usize, Side)> {
        let switch = self.switches.all[index as usize];
        let binary = Some((switch.binary, switch.closed().side));
        let column = self.side_beyond_zero(switch.column).map(|side| (switch.column, side));
        match implied {
            Some(bound) if bound.column() == switch.column => binary.into_iter().collect(),
            Some(_) => column.into_iter().collect(),
            None => binary.into_iter().chain(column).collect(),
        }
    }
}
