//! The three forms of an answer.

use super::advice::FrontEnd;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) enum Form {
    Text,
    Json,
    /// Its comments may advise this reader.
    Latex(FrontEnd),
}

pub(crate) fn json_text(value: &impl serde::Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|_| Error::internal("writing JSON"))
}

/// An answer that has been computed, so that writing it cannot fail.
pub(crate) trait Report {
    /// A JSON object.
    fn json(&self) -> impl serde::Serialize;

    /// Lines for the command line.
    fn text(&self) -> String;

    /// A fragment for a paper that loads `amsmath` and `amssymb`. Its comments may advise `reader`.
    fn latex(&self, reader: FrontEnd) -> String;
}
