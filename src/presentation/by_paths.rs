//! A presentation whose generators need not be expanded.

use super::{Presentation, Relation};
use crate::{Algebra, Budget, Result, Vertex};

/// A [`Presentation`] whose generators are known only by the mutations that lead to them.
///
/// It has the same generators and relations, and exists also where the Laurent expansions of the
/// generators are too large to hold.
///
/// ```
/// use banff::{Algebra, Budget, GroundRing, PathPresentation};
///
/// let algebra = Algebra::new(&"A3".parse()?, &GroundRing::integers())?;
/// let presentation = PathPresentation::of_algebra(&algebra, &Budget::default())?;
/// let (name, path, vertex) = presentation.generators().last().expect("six generators");
/// assert_eq!((name, path), ("z3", &[vertex][..]));
/// # Ok::<(), banff::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PathPresentation(Presentation);

impl PathPresentation {
    /// As [`Presentation::of_algebra`].
    pub fn of_algebra(algebra: &Algebra, budget: &Budget) -> Result<Self> {
        Presentation::partly_expanded(algebra, budget).map(Self)
    }

    /// The name of each generator, the mutations that lead to a cluster that holds it, and its
    /// vertex there. One at a frozen vertex is inverted.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = (&str, &[Vertex], Vertex)> {
        self.0
            .generators()
            .iter()
            .map(|g| (g.name(), g.path(), g.vertex()))
    }

    /// The relations, short ones first.
    pub fn relations(&self) -> &[Relation] {
        self.0.relations()
    }
}
