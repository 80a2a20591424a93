//! What makes a node a good one to eliminate next.

/// What a member of the newest clique is joined to besides.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Neighbourhood {
    /// A bound on the weight of its neighbours outside the newest clique.
    pub outside: u32,
    /// The weight of those that it shares no clique with.
    pub uncovered: u32,
    /// Twice the edges that older cliques already give to those outside.
    joined: f32,
}

impl Neighbourhood {
    #[inline]
    pub fn add_clique(&mut self, weight: u32, outside: u32) {
        self.outside = self.outside.saturating_add(outside);
        self.joined += outside as f32 * (2.0 * weight as f32 - outside as f32 - 1.0);
    }
}

/// No one rule is best: on the same graph their factors can differ tenfold in work.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Score {
    /// The edges that it would add, less those of the newest clique, over the root of its weight.
    /// This and the next are Rothberg and Eisenstat's mean fill.
    Fill,
    /// The same over its weight, which favours heavy nodes more.
    MeanFill,
    /// Like `Fill`, but less the edges of all its cliques, after Amestoy.
    CloseFill,
    /// The weight of its neighbours.
    Degree,
}

impl Score {
    /// The score of a node that is in no clique yet.
    pub fn of_lone_node(self, degree: u32) -> f32 {
        let degree = degree as f32;
        if self == Self::Degree { degree } else { degree * (degree - 1.0).max(0.0) }
    }

    /// The score of a member of the newest clique, whose whole weight is `clique`. Fill counts each edge twice.
    #[inline]
    pub fn of(self, weight: u32, clique: u32, outside: u32, around: &Neighbourhood) -> f32 {
        let overlaps = outside < around.outside;
        let (weight, clique, outside) = (weight as f32, clique as f32, outside as f32);
        let fill = |inside: f32| outside * (outside - 1.0 + 2.0 * inside);
        match self {
            Self::Fill => fill(clique - weight) / weight.sqrt(),
            Self::MeanFill => fill(clique - weight) / weight,
            // Where cliques overlap, their edges would be counted more than once.
            Self::CloseFill if overlaps => fill(clique) / weight.sqrt(),
            Self::CloseFill => {
                (fill(clique) - around.joined - 2.0 * weight * around.uncovered as f32) / weight.sqrt()
            }
            Self::Degree => outside + clique - weight,
        }
    }
}
