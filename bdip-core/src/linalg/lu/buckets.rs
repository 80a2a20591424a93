//! The shortest lines of a matrix, found in constant time while it changes.

use super::lists::Lists;

/// Lines filed by their counts, in rings. The nodes are the lines, and then one head for each count.
pub(super) struct Buckets {
    /// The previous and the next node. A node outside every ring points to itself.
    links: Vec<(u32, u32)>,
    lines: usize,
}

impl Buckets {
    pub fn of<T: Copy + Default>(lists: &Lists<T>, most: usize) -> Self {
        let lines = lists.len();
        let mut buckets =
            Self { links: (0..=(lines + most) as u32).map(|node| (node, node)).collect(), lines };
        (0..lines).rev().for_each(|line| buckets.refile(line, lists.count(line)));
        buckets
    }

    #[inline]
    pub fn first(&self, count: usize) -> Option<usize> {
        self.after(self.lines + count)
    }

    #[inline]
    pub fn after(&self, node: usize) -> Option<usize> {
        Some(self.links[node].1 as usize).filter(|&next| next < self.lines)
    }

    #[inline]
    pub fn remove(&mut self, line: usize) {
        let (previous, next) = self.links[line];
        self.links[previous as usize].1 = next;
        self.links[next as usize].0 = previous;
        self.links[line] = (line as u32, line as u32);
    }

    #[inline]
    pub fn refile(&mut self, line: usize, count: usize) {
        self.remove(line);
        let head = self.lines + count;
        let next = std::mem::replace(&mut self.links[head].1, line as u32);
        self.links[next as usize].0 = line as u32;
        self.links[line] = (head as u32, next);
    }
}
