//! The generators of a presentation, each expanded in just the variables that it needs.

use std::sync::OnceLock;

use super::variables::Variable;
use crate::poly::Poly;
use crate::ring::Polynomial;
use crate::{Element, GroundRing, Result, Seed, Vertex};

/// A cluster variable or a frozen variable among the generators of a
/// [`Presentation`](crate::Presentation).
#[derive(Clone, Debug)]
pub struct Generator {
    name: String,
    path: Vec<Vertex>,
    vertex: Vertex,
    is_inverted: bool,
    /// Only a [`PathPresentation`](crate::PathPresentation) has generators without one, and it does
    /// not hand them out.
    expansion: Option<Expansion>,
}

/// A Laurent polynomial in some of the variables of a seed.
#[derive(Clone, Debug)]
pub(crate) struct Expansion {
    /// The vertices for which the variables of `integral` and `local` stand, ascending.
    support: Vec<Vertex>,
    integral: Poly,
    local: Element,
    /// The number of vertices of the seed.
    width: usize,
    /// Exponents are dense, so in a large seed this is far larger than `local`.
    wide: OnceLock<Element>,
}

impl Expansion {
    /// `integral` is in the variables at `support`.
    pub(super) fn new(
        integral: Poly,
        support: Vec<Vertex>,
        seed: &Seed,
        ring: &GroundRing,
    ) -> Result<Self> {
        Ok(Self {
            support,
            local: Element::from_polynomial(&Polynomial::from_integers(&ring.field(), &integral))?,
            integral,
            width: seed.len(),
            wide: OnceLock::new(),
        })
    }

    /// In all the variables.
    pub(crate) fn element(&self) -> &Element {
        if self.support.len() == self.width {
            return &self.local;
        }
        self.wide.get_or_init(|| {
            let wide = Polynomial::from_integers(self.local.field(), &self.integral());
            Element::from_polynomial(&wide).expect("it was an element in fewer variables")
        })
    }

    /// In some of the variables, with their vertices.
    pub(crate) fn local(&self) -> (&Element, &[Vertex]) {
        (&self.local, &self.support)
    }

    /// With its integer coefficients, whatever the ground ring.
    pub(crate) fn integral(&self) -> Poly {
        let terms = self.integral.terms().map(|(local, coefficient)| {
            let mut exponents = vec![0; self.width];
            for (v, &exponent) in self.support.iter().zip(local) {
                exponents[v.index()] = exponent;
            }
            (exponents, coefficient.clone())
        });
        Poly::from_terms(self.width, terms)
    }
}

impl Generator {
    pub(super) fn new(
        name: String,
        variable: &Variable,
        expansion: Option<Expansion>,
        seed: &Seed,
    ) -> Self {
        Self {
            name,
            path: variable.path.clone(),
            vertex: variable.vertex,
            is_inverted: seed.is_frozen(variable.vertex),
            expansion,
        }
    }

    /// Its name in the seed, or else `z1`, `z2`, … with as many `z` as avoid the seed's names.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The mutations that lead from the seed to a cluster that holds it; none for the seed's own.
    pub fn path(&self) -> &[Vertex] {
        &self.path
    }

    /// Its vertex in that cluster.
    pub fn vertex(&self) -> Vertex {
        self.vertex
    }

    /// Whether it is a frozen variable, whose inverse is a generator too.
    pub fn is_inverted(&self) -> bool {
        self.is_inverted
    }

    /// Its Laurent expansion in the variables of the seed.
    pub fn expansion(&self) -> &Element {
        self.expanded()
            .expect("a public generator is expanded")
            .element()
    }

    pub(crate) fn expanded(&self) -> Option<&Expansion> {
        self.expansion.as_ref()
    }
}
