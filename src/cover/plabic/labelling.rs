//! A reduced plabic graph, known by its permutation and the labels of its faces.

use super::permutation::{Label, Permutation, bit};

#[derive(Clone, Debug)]
pub(in crate::cover) struct Labelling {
    pub(super) permutation: Permutation,
    /// One for each vertex of the quiver. A vertex that was frozen has none.
    pub(super) labels: Vec<Option<Label>>,
}

impl Labelling {
    pub(super) fn face(&self, label: Label) -> Option<usize> {
        self.labels.iter().position(|&own| own == Some(label))
    }

    /// Adds or removes a bridge at the ends of the strands that end at `leg` and the next.
    pub(super) fn swap_targets(&mut self, leg: usize) {
        let both = bit(leg) | bit(self.permutation.after(leg));
        for label in self.labels.iter_mut().flatten() {
            *label ^= if (*label & both).is_power_of_two() {
                both
            } else {
                0
            };
        }
        self.permutation.swap_targets(leg);
    }

    /// Renumbers the strands in the labels, of which only those at these legs are left.
    fn keep(&mut self, legs: &[usize]) {
        for label in self.labels.iter_mut().flatten() {
            let bits = legs.iter().rev().map(|&leg| *label >> leg & 1);
            *label = bits.fold(0, |kept, bit| kept << 1 | bit);
        }
    }

    pub(super) fn strip(&mut self) {
        let kept = self.permutation.strip();
        self.keep(&kept);
    }

    /// The connected part of the graph whose inner faces are just `vertices`, if there is one.
    pub fn within(&self, vertices: &[usize]) -> Option<Self> {
        let labels = Vec::from_iter(vertices.iter().map(|&v| self.labels[v]));
        let parts = self.permutation.components().into_iter();
        parts
            .filter(|(_, part)| part.faces() == part.len() + vertices.len())
            .find_map(|(legs, permutation)| {
                let boundary = permutation.necklace();
                let mut part = Self {
                    permutation,
                    labels: labels.clone(),
                };
                part.keep(&legs);
                let is_inner =
                    |label: &Option<Label>| label.is_some_and(|l| !boundary.contains(&l));
                part.labels.iter().all(is_inner).then(|| {
                    part.strip();
                    part
                })
            })
    }
}
