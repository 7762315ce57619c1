//! The vertices of a quiver, and paths of mutations at them.

use std::fmt;

use itertools::Itertools;

use crate::notation::Style;

/// A vertex of a seed. It prints as its number, counted from 1.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Vertex(usize);

impl Vertex {
    /// The vertex at `index`, counted from 0.
    pub const fn from_index(index: usize) -> Self {
        Self(index)
    }

    /// The vertex with this number, counted from 1. There is no vertex 0.
    pub fn from_number(number: usize) -> Option<Self> {
        number.checked_sub(1).map(Self)
    }

    /// Its position, counted from 0.
    pub const fn index(self) -> usize {
        self.0
    }

    /// Its number, counted from 1.
    pub const fn number(self) -> usize {
        self.0.saturating_add(1)
    }
}

impl fmt::Display for Vertex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}

impl fmt::Debug for Vertex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// `path` without the mutations that are undone at once.
pub(crate) fn without_returns<V: PartialEq>(path: impl IntoIterator<Item = V>) -> Vec<V> {
    let mut reduced = Vec::new();
    for k in path {
        if reduced.pop_if(|last| *last == k).is_none() {
            reduced.push(k);
        }
    }
    reduced
}

/// "μ3 μ1": mutations, from first to last.
pub(crate) fn format_path(path: &[Vertex], style: Style) -> String {
    match style {
        // Written side by side, they would be read as a composition, from right to left.
        Style::Latex => path.iter().map(|k| format!("\\mu_{{{k}}}")).join(", "),
        _ => path.iter().map(|k| format!("μ{k}")).join(" "),
    }
}
