//! The presentation of one connected component, from the first cover that is small enough to glue.

use std::collections::BTreeSet;

use super::atlas::Atlas;
use super::expression::{Expression, Id};
use super::glue::glue;
use super::other_covers::other_covers;
use super::simplify::simplify;
use super::variables::Variables;
use super::work::term_meter;
use crate::{Algebra, Budget, Cover, Error, ErrorKind, Result, Vertex};

/// Each further cover gets one of so many parts of the work that the first may take.
const SHARES: usize = 4;

/// Its generators other than the frozen variables, and their relations.
pub(super) fn present(
    algebra: &Algebra,
    component: &[Vertex],
    variables: &mut Variables,
    allowance: usize,
    budget: &Budget,
) -> Result<(BTreeSet<Id>, Vec<Expression>)> {
    let (before, units) = (
        variables.clone(),
        Vec::from_iter(variables.seed.frozen().map(Vertex::index)),
    );
    let attempt = |cover: &dyn Fn() -> Result<Cover>, variables: &mut Variables, allowance| {
        let work = term_meter(budget, allowance).growing_with_terms();
        let atlas = Atlas::new(cover, component, variables, &work)?;
        let (mut generators, mut relations) = glue(&atlas, &units, variables, &work)?;
        if atlas.leaves.len() > 1 {
            simplify(
                &mut generators,
                &mut relations,
                |id| !variables.is_initial(id),
                budget,
            )?;
        }
        Ok((generators, relations))
    };
    let is_too_large = |error: &Error| error.kind() == ErrorKind::Limit && !error.lacks_cover();
    let first = attempt(&|| algebra.cover(budget), variables, allowance);
    if first.as_ref().is_err_and(is_too_large) {
        for cover in other_covers(&before.seed, component, budget)? {
            variables.clone_from(&before);
            let outcome = attempt(&|| Ok(cover.clone()), variables, allowance / SHARES);
            if !outcome.as_ref().is_err_and(is_too_large) {
                return outcome;
            }
        }
    }
    first
}
