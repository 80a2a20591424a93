//! What makes a node a good one to eliminate next.

/// What a member of the newest element is joined to besides.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Neighbourhood {
    /// A bound on the weight of its neighbours outside the newest element.
    pub outside: u32,
    /// The weight of those that it shares no element with.
    pub uncovered: u32,
    /// Twice the edges that older elements already give to those outside.
    joined: f32,
}

impl Neighbourhood {
    #[inline]
    pub fn add_element(&mut self, weight: u32, outside: u32) {
        self.outside = self.outside.saturating_add(outside);
        self.joined += outside as f32 * (2.0 * weight as f32 - outside as f32 - 1.0);
    }
}

/// No one rule is best: on the same graph their factors can differ tenfold in work.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Score {
    /// The edges that it would add, less those of the newest element, over the root of its weight.
    /// This and the next follow Rothberg and Eisenstat, "Node selection strategies for bottom-up sparse
    /// matrix ordering" (1998).
    Fill,
    /// The same over its weight, which favours heavy nodes more.
    MeanFill,
    /// Like `Fill`, but less the edges of all its elements, after Amestoy.
    CloseFill,
    /// The weight of its neighbours.
    Degree,
}

impl Score {
    /// The score of a node that is in no element yet.
    pub fn initial(self, degree: u32) -> f32 {
        let degree = degree as f32;
        if self == Self::Degree { degree } else { degree * (degree - 1.0).max(0.0) }
    }

    /// The score of a member of the newest element, whose whole weight is `element`. Fill counts each edge twice.
    #[inline]
    pub fn of(self, weight: u32, element: u32, outside: u32, around: &Neighbourhood) -> f32 {
        let overlaps = outside < around.outside;
        let (weight, element, outside) = (weight as f32, element as f32, outside as f32);
        let fill = |inside: f32| outside * (outside - 1.0 + 2.0 * inside);
        match self {
            Self::Fill => fill(element - weight) / weight.sqrt(),
            Self::MeanFill => fill(element - weight) / weight,
            // Where elements overlap, their edges would be counted more than once.
            Self::CloseFill if overlaps => fill(element) / weight.sqrt(),
            Self::CloseFill => {
                (fill(element) - around.joined - 2.0 * weight * around.uncovered as f32) / weight.sqrt()
            }
            Self::Degree => outside + element - weight,
        }
    }
}
