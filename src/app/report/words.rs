//! Counts, lists and paths in words.

use std::fmt::Display;

use crate::cluster::format_path;
use crate::{Style, Vertex};

/// "1 atom", "2 atoms".
pub(crate) fn counted(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

pub(crate) fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// "μ3 μ1".
pub(crate) fn mutations(path: &[Vertex]) -> String {
    format_path(path, Style::Plain)
}

/// `what`, and the mutations that lead to it if there are any.
pub(super) fn after(what: &str, path: &[Vertex]) -> String {
    match path {
        [] => what.to_owned(),
        _ => format!("{what} after {}", mutations(path)),
    }
}
