//! The limits of size and time that the commands share.

use std::time::Duration;

use diameter_runtime::{DecodeOptions, Header};

/// One more than the 24 bits of a Message Length can say.
const LARGEST: usize = 16 << 20;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// The longest message, in bytes or with KiB or MiB
    #[arg(long, value_name = "SIZE", default_value = "1MiB", value_parser = parse_size)]
    pub(crate) max_size: usize,
    /// The deepest nesting of grouped AVPs, up to 256
    #[arg(long, value_name = "LEVELS", default_value_t = 32, value_parser = clap::value_parser!(u16).range(..=256))]
    max_depth: u16,
}

impl Limits {
    pub(crate) fn apply(&self, options: DecodeOptions) -> DecodeOptions {
        options
            .max_message_length(self.max_size)
            .max_depth(self.max_depth.into())
    }
}

pub(crate) fn parse_size(text: &str) -> Result<usize, String> {
    let size = octets(text).and_then(|size| usize::try_from(size).ok());
    size.filter(|size| (Header::LENGTH..=LARGEST).contains(size))
        .ok_or_else(|| {
            "expected a size from 20 bytes to 16MiB, such as 65536, 64KiB or 4MiB".to_owned()
        })
}

/// A number with a unit, or with none.
pub(crate) fn octets(text: &str) -> Option<u64> {
    let (number, unit) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit())
            .unwrap_or(text.len()),
    );
    let unit = match unit.trim().to_ascii_lowercase().as_str() {
        "" | "b" => 1,
        "k" | "kb" | "kib" => 1 << 10,
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return None,
    };
    number.parse::<u64>().ok()?.checked_mul(unit)
}

pub(crate) fn parse_period(text: &str) -> Result<Duration, String> {
    let year = Duration::from_secs(365 * 24 * 3600);
    humantime::parse_duration(&text.trim().to_ascii_lowercase())
        .ok()
        .filter(|period| !period.is_zero() && *period <= year)
        .ok_or_else(|| {
            "expected a time with its unit, above zero and up to a year, such as 500ms, 30s or 2min"
                .to_owned()
        })
}
