//! Keeps the text of peers and files from steering a terminal.

use std::fmt::{self, Display};

/// Shows text with the characters escaped that would steer a terminal or reorder a line.
pub(crate) struct Printable<'a>(pub(crate) &'a str);

impl Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = 0;
        for (at, c) in self.0.char_indices().filter(|&(_, c)| steers(c)) {
            write!(f, "{}{}", &self.0[shown..at], c.escape_default())?;
            shown = at + c.len_utf8();
        }
        f.write_str(&self.0[shown..])
    }
}

/// JSON itself escapes only the controls below a space, but it too is read on terminals.
pub(crate) fn escape_steering(out: &mut Vec<u8>, start: usize) {
    if out[start..].is_ascii() && !out[start..].contains(&0x7f) {
        return;
    }
    let json = out.split_off(start);
    for c in String::from_utf8_lossy(&json).chars() {
        match steers(c) {
            true => out.extend(format!("\\u{:04x}", u32::from(c)).bytes()),
            false => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

pub(crate) fn steers(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}
