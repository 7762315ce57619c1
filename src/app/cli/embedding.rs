//! The commands, for a program that holds banff inside it. The Python binding is its only user, and
//! it is no part of the public API.

use std::ffi::OsString;

use super::output::explain;
use super::{perform, run};
use crate::{Budget, ErrorKind};

/// Runs the `banff` program, and returns its exit status.
pub fn program(arguments: Vec<OsString>) -> u8 {
    run(arguments)
}

/// The output of a command, and the kind and the words of its refusal. It runs on this thread, until
/// it ends or `host` is cancelled.
pub fn answer(arguments: Vec<String>, host: &Budget) -> (String, Option<(ErrorKind, String)>) {
    let (_, outcome) = perform(
        arguments.into_iter().map(OsString::from).collect(),
        Some(host),
    );
    let mut text = String::new();
    let keep = |part: String| {
        text += &part;
        Ok(true)
    };
    let refusal = outcome.and_then(|answer| answer.deliver(keep)).err();
    (text, refusal.map(|error| (error.kind(), explain(&error))))
}
