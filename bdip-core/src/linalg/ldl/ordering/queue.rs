//! Nodes by rounded score, least first, and the latest first among equals.

const NONE: u32 = u32::MAX;
/// Scores are told apart by this many leading bits after the first.
const SCORE_BITS: u32 = 6;

#[derive(Debug, Clone, Copy)]
struct Link {
    previous: u32,
    next: u32,
}

/// Doubly linked lists, whose heads follow the nodes in `links`.
#[derive(Debug)]
pub(super) struct Queue {
    links: Vec<Link>,
    node_count: usize,
    /// No earlier head has a node.
    least: usize,
}

fn bucket(score: f32) -> usize {
    (((1.0 + score).to_bits() - 1_f32.to_bits()) >> (f32::MANTISSA_DIGITS - 1 - SCORE_BITS)) as usize
}

impl Queue {
    /// A queue for scores from 0 to `greatest`. Greater ones count as equal.
    pub fn new(node_count: usize, greatest: f32) -> Self {
        let links = vec![Link { previous: NONE, next: NONE }; node_count + bucket(greatest) + 1];
        Self { least: links.len(), links, node_count }
    }

    #[inline]
    pub fn insert(&mut self, node: u32, score: f32) {
        let head = (self.node_count + bucket(score.max(0.0))).min(self.links.len() - 1);
        let next = std::mem::replace(&mut self.links[head].next, node);
        self.links[node as usize] = Link { previous: head as u32, next };
        if let Some(link) = self.links.get_mut(next as usize) {
            link.previous = node;
        }
        self.least = self.least.min(head);
    }

    /// Takes out a node that is in the queue.
    #[inline]
    pub fn remove(&mut self, node: u32) {
        let Link { previous, next } = self.links[node as usize];
        self.links[previous as usize].next = next;
        if let Some(link) = self.links.get_mut(next as usize) {
            link.previous = previous;
        }
    }

    pub fn pop(&mut self) -> Option<u32> {
        self.least += self.links[self.least..].iter().position(|head| head.next != NONE)?;
        let node = self.links[self.least].next;
        self.remove(node);
        Some(node)
    }
}
