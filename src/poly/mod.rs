//! Sparse Laurent polynomials, and their factors over the integers and over finite fields.

mod cantor_zassenhaus;
mod convolution;
mod cyclotomic;
mod dense;
mod exchange;
mod factor;
mod fourier;
mod giant_steps;
mod greedy;
mod half_gcd;
mod heap;
mod kronecker;
mod laurent;
mod limits;
mod merge;
mod modulus;
mod operand;
mod packing;
mod power;
mod product;
mod sweep;
mod table;
mod terms;
mod tournament;
mod transform;

pub(crate) use cantor_zassenhaus::{equal_degree_factors, factor_univariate, roots};
pub(crate) use cyclotomic::cyclotomic;
pub(crate) use exchange::Involution;
pub(crate) use factor::{OverNumberField, factor, factor_finite};
pub(crate) use laurent::{Laurent, Poly, narrow};
pub(crate) use limits::check_memory;

#[cfg(test)]
mod tests;
#[cfg(test)]
mod univariate_tests;
