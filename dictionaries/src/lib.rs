//! The bundled Diameter dictionaries, as XML text.
//!
//! This crate is data only; `diameter-dict` reads it.
//!
//! ```
//! let xml = diameter_dictionaries::find("credit-control").unwrap();
//! assert!(xml.contains("Credit-Control-Request"));
//! assert!(diameter_dictionaries::names().any(|name| name == "base"));
//! ```

#![no_std]

/// The XML of the bundled dictionary with this name, in any letter case.
pub fn find(name: &str) -> Option<&'static str> {
    BUNDLED
        .iter()
        .find(|(bundled, _)| bundled.eq_ignore_ascii_case(name))
        .map(|(_, xml)| *xml)
}

/// The names of all bundled dictionaries, `base` first.
pub fn names() -> impl Iterator<Item = &'static str> + Clone {
    BUNDLED.iter().map(|(name, _)| *name)
}

macro_rules! bundle {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../", $name, ".xml")))),*]
    };
}

/// One line for each `NAME.xml` beside `Cargo.toml`.
#[rustfmt::skip]
static BUNDLED: &[(&str, &str)] = bundle![
    // IETF
    "base",
    "capabilities-update",
    "credit-control",
    "drmp",
    "eap",
    "load",
    "mobile-ipv4",
    "mobile-ipv6",
    "nasreq",
    "nasreq-avps",
    "overload",
    "qos",
    "realm-redirect",
    "sip",
    // 3GPP
    "3gpp",
    "cx",
    "gx",
    "gy",
    "rf",
    "rx",
    "s13",
    "s6a",
    "s6b",
    "sgd",
    "sh",
    "slg",
    "slh",
    "swm",
    "swx",
];

#[cfg(test)]
mod tests {
    extern crate std;

    use std::{format, fs, vec::Vec};

    use super::*;

    #[test]
    fn a_name_is_found_in_any_letter_case() {
        assert!(find("BASE").unwrap().contains(r#"name="base""#));
        assert_eq!(find("base.xml"), None);
    }

    #[test]
    fn every_xml_file_is_bundled_once() {
        let mut files: Vec<_> = fs::read_dir(env!("CARGO_MANIFEST_DIR"))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .filter(|file| file.ends_with(".xml"))
            .collect();
        let mut bundled: Vec<_> = names().map(|name| format!("{name}.xml")).collect();
        files.sort();
        bundled.sort();
        assert_eq!(files, bundled);
    }

    #[test]
    fn every_dictionary_is_named_after_its_file() {
        for name in names() {
            let root = format!(r#"<dictionary name="{name}""#);
            assert!(find(name).unwrap().contains(&root), "{name}");
        }
    }
}
