//! Shows numbers by the names of their values or bits.

use std::fmt;

/// Writes `GOLD`, or `PlanTier(7)` for a value without a name.
pub fn debug_value(
    f: &mut fmt::Formatter<'_>,
    type_name: &str,
    number: &dyn fmt::Display,
    name: Option<&str>,
) -> fmt::Result {
    match name {
        Some(name) => f.write_str(name),
        None => write!(f, "{type_name}({number})"),
    }
}

/// Writes `1 GOLD`, or `7` for a value without a name.
pub fn display_value(
    f: &mut fmt::Formatter<'_>,
    number: &dyn fmt::Display,
    name: Option<&str>,
) -> fmt::Result {
    match name {
        Some(name) => write!(f, "{number} {name}"),
        None => write!(f, "{number}"),
    }
}

/// Writes `A | B | 0x40`, with the bits that have no name last.
pub fn debug_bits(f: &mut fmt::Formatter<'_>, bits: u64, names: &[(&str, u64)]) -> fmt::Result {
    let (mut left, mut separator) = (bits, "");
    for (name, mask) in names {
        if *mask != 0 && left & mask == *mask {
            write!(f, "{separator}{name}")?;
            (left, separator) = (left & !mask, " | ");
        }
    }
    if left != 0 || bits == 0 {
        write!(f, "{separator}{left:#x}")?;
    }
    Ok(())
}
