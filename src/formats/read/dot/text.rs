//! The comments, strings and attributes of the DOT language.

use crate::formats::read::comments::blank;

/// The length of the string in quotes or in angle brackets that the text starts with.
pub(super) fn string_length(text: &str) -> Option<usize> {
    let end = if text.starts_with('<') {
        let mut depth = 0;
        text.find(|c| {
            depth += i32::from(c == '<') - i32::from(c == '>');
            depth == 0
        })
    } else {
        let mut escaped = true;
        text.find(|c| {
            let closes = c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
            closes
        })
    };
    end.map(|end| end + 1)
}

/// The text with the comments from `start` on blanked out. They need no space before them.
pub(super) fn without_comments(text: &str, start: usize) -> String {
    let (mut kept, mut at) = (text.to_owned(), start);
    while let Some(skipped) = text[at..].find(['"', '<', '/', '#', '%']) {
        at += skipped;
        let rest = &text[at..];
        let (length, is_comment) = match rest.as_bytes() {
            [b'"' | b'<', ..] => (string_length(rest), false),
            [b'/', b'*', ..] => (rest[2..].find("*/").map(|end| end + 4), true),
            [b'/', b'/', ..] | [b'#' | b'%', ..] => (rest.split('\n').next().map(str::len), true),
            _ => (Some(1), false),
        };
        // The parser reports what is never closed.
        let Some(length) = length else { break };
        if is_comment {
            blank(&mut kept, at..at + length);
        }
        at += length;
    }
    kept
}

/// The name that an identifier stands for: `a`, `"a"`, `<a>` and `"" + "a"` are one.
pub(super) fn name(mut raw: &str) -> String {
    let mut name = String::new();
    while raw.starts_with(['"', '<'])
        && let Some(length) = string_length(raw)
    {
        let inner = &raw[1..length - 1];
        if raw.starts_with('<') {
            name += inner;
        } else {
            let unescaped = |part: &str| part.replace("\\\"", "\"").replace("\\\n", "");
            name += &Vec::from_iter(inner.split("\\\\").map(unescaped)).join("\\\\");
        }
        raw = raw[length..].trim_start_matches(|c: char| c.is_whitespace() || c == '+');
    }
    name + raw
}

/// A name as Graphviz shows it, on one line.
pub(super) fn shown(name: &str) -> String {
    let line = |part: &str| part.replace('\n', " ");
    let parts = Vec::from_iter(name.split("\\\\").map(line));
    parts.join("\\").replace("&amp;", "&")
}

/// What a label shows, without the markup that only sets its font.
pub(super) fn label(raw: &str) -> String {
    let text = name(raw);
    if !raw.starts_with('<') {
        return shown(&text);
    }
    let mut pieces = text.split('<');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (tag, rest) = piece.split_once('>').unwrap_or((piece, ""));
        let element = tag.trim_start_matches('/').split(' ').next().unwrap_or(tag);
        let is_index =
            element.eq_ignore_ascii_case("sub") && plain.starts_with(char::is_alphabetic);
        if !is_index && !["b", "i", "u", "font"].contains(&&*element.to_lowercase()) {
            plain += &format!("<{tag}>");
        }
        plain += rest;
    }
    shown(plain.trim())
}

/// What a `texlbl` of Sage's shows: `$\left(1, -3\right)$` or `$\text{\texttt{a}}$`.
pub(super) fn tex_label(raw: &str) -> String {
    let marks = [
        "\\left", "\\right", "\\texttt", "\\text", "\\mathrm", "$", "{", "}",
    ];
    let text = marks
        .iter()
        .fold(shown(&name(raw)), |text, mark| text.replace(mark, ""));
    text.trim().to_owned()
}

/// With [`COUNT_KEYS`], the attributes that bear on the seed. All others are passed over.
const KEYS: [&str; 14] = [
    "label",
    "xlabel",
    "texlbl",
    "headlabel",
    "taillabel",
    "shape",
    "frozen",
    "mutable",
    "pos",
    "dir",
    "arrowhead",
    "style",
    "color",
    "key",
];

/// The attributes by which other programs give the number of arrows.
pub(super) const COUNT_KEYS: [&str; 6] = [
    "weight",
    "multiplicity",
    "mult",
    "count",
    "value",
    "valuation",
];

/// Some of those attributes, each with its value as it is written.
#[derive(Clone, Default)]
pub(super) struct Attributes<'a>(Vec<(&'static str, &'a str)>);

impl<'a> Attributes<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn raw(&self, key: &str) -> Option<&'a str> {
        let found = self.0.iter().find(|(known, _)| *known == key);
        found.map(|&(_, raw)| raw)
    }

    pub fn get(&self, key: &str) -> Option<String> {
        self.raw(key).map(name)
    }

    pub fn set(&mut self, key: &str, raw: &'a str) {
        let mut keys = KEYS.iter().chain(&COUNT_KEYS);
        if let Some(key) = keys.find(|known| known.eq_ignore_ascii_case(key)) {
            self.0.retain(|(known, _)| known != key);
            self.0.push((key, raw));
        }
    }

    pub fn update(&mut self, newer: &Self) {
        newer.0.iter().for_each(|&(key, raw)| self.set(key, raw));
    }
}
