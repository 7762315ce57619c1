//! The name of a chart, and of its variables.

use std::fmt;

use crate::cluster::format_path;
use crate::cluster::{Exchange, Vertex};
use crate::notation::Style;

/// A Laurent polynomial ring that contains the algebra: a cluster, or a chart of an explicit FLIR.
///
/// It prints as `initial`, as its mutations from first to last (`μ3 μ1`), or as `chart 2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chart {
    mutations: Vec<Vertex>,
    number: Option<usize>,
    names: Vec<String>,
}

impl Chart {
    /// The cluster that `steps` lead to from one whose variables have these names.
    pub(super) fn of_cluster(start: &[String], steps: &[Exchange]) -> Self {
        let mut names = start.to_vec();
        for step in steps {
            let k = step.vertex.index();
            let is_original = |i: usize| names[i] == start[i];
            let adjacent =
                is_original(k) && step.column.iter().all(|(v, _)| is_original(v.index()));
            let mut name = if adjacent {
                format!("{}'", start[k])
            } else {
                format!("y{}", step.vertex)
            };
            while start.contains(&name) {
                name.insert(0, 'y');
            }
            names[k] = name;
        }
        Self {
            mutations: steps.iter().map(|step| step.vertex).collect(),
            number: None,
            names,
        }
    }

    pub(super) fn explicit(number: usize, names: &[String]) -> Self {
        Self {
            mutations: Vec::new(),
            number: Some(number),
            names: names.to_vec(),
        }
    }

    /// The mutations that lead to it from the seed, from first to last.
    pub fn mutations(&self) -> &[Vertex] {
        &self.mutations
    }

    /// Its number among the charts of an explicit FLIR, from 1. The base chart has none.
    pub fn number(&self) -> Option<usize> {
        self.number
    }

    /// The names of its variables. In a cluster, `x3'` is the variable that mutation of the seed at
    /// 3 brings in, and `y3` is any other new variable at vertex 3.
    pub fn names(&self) -> &[String] {
        &self.names
    }
}

impl fmt::Display for Chart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.number {
            Some(number) => f.pad(&format!("chart {number}")),
            None if self.mutations.is_empty() => f.pad("initial"),
            None => f.pad(&format_path(&self.mutations, Style::Plain)),
        }
    }
}
