//! The bounds on the work and memory of one polynomial operation.

use crate::budget::{Budget, Meter};
use crate::error::{Error, Result};

/// The work allowed for each term that the budget allows. A unit is one product of small terms.
const WORK_PER_TERM: u64 = 500;
/// Factoring over a finite field may take the work of this many operations. Degree 10,000 in one
/// variable needs several, and so does degree 1,000 in two over a small field.
const FACTORING_OPERATIONS: u64 = 8;
/// The work allowed however few terms the budget allows.
const LEAST_WORK: u64 = 50_000_000;
/// The size of the largest coefficient, in words, so that no single step outlasts a cancellation.
const MAX_COEFFICIENT_WORDS: u64 = 1 << 13;
/// The size of the largest polynomial or table, in words.
const MAX_WORDS: u64 = 1 << 24;

impl<'a> Meter<'a> {
    /// The meter of one operation on polynomials.
    pub(super) fn polynomial(budget: &'a Budget) -> Self {
        Self::of_operations(budget, 1)
    }

    /// The meter of one factorization over a finite field.
    pub(super) fn factoring(budget: &'a Budget) -> Self {
        Self::of_operations(budget, FACTORING_OPERATIONS)
    }

    fn of_operations(budget: &'a Budget, count: u64) -> Self {
        let limit = (budget.max_terms() as u64).saturating_mul(WORK_PER_TERM * count);
        Self::new(budget, limit.max(LEAST_WORK), |limit| {
            format!("a polynomial computation would take more than {limit} steps")
        })
        .growing_with_terms()
    }

    /// Fails if a polynomial is too large, given the total size of its coefficients.
    #[inline]
    pub(super) fn hold(&self, terms: usize, nvars: usize, words: u64) -> Result<()> {
        if terms > self.budget.max_terms() {
            self.budget.check_terms(terms)?;
        }
        let exponents = (terms as u64).saturating_mul(nvars as u64) / 2;
        check_memory(exponents.saturating_add(words))
    }
}

/// Fails if so many words are too many to hold.
#[inline]
pub(crate) fn check_memory(words: u64) -> Result<()> {
    if words > MAX_WORDS {
        return Err(out_of_memory());
    }
    Ok(())
}

#[cold]
fn out_of_memory() -> Error {
    let size = MAX_WORDS >> 17;
    Error::limit(format!(
        "a polynomial computation would take more than {size} MiB"
    ))
}

/// Fails if a table of so many elements is too large.
pub(super) fn check_table<T>(entries: usize) -> Result<()> {
    check_memory(entries.saturating_mul(size_of::<T>()) as u64 / 8)
}

/// Fails if a coefficient of `words` words is too large.
pub(super) fn check_coefficient(words: u64) -> Result<()> {
    if words > MAX_COEFFICIENT_WORDS {
        let bits = 64 * MAX_COEFFICIENT_WORDS;
        return Err(Error::limit(format!(
            "a coefficient would have more than {bits} bits"
        )));
    }
    Ok(())
}

/// The work of multiplying coefficients of the given sizes.
pub(super) fn product_work(a: u64, b: u64) -> u64 {
    match a.saturating_mul(b) {
        ..=1 => 1,
        area => 3 + area / 16,
    }
}
