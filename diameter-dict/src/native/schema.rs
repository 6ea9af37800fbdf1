//! The elements of the native format, as serde-xml-rs reads and writes them.
//!
//! Every attribute is optional text here: serde stops at its first fault and knows no places, so
//! `shape` and `read` do the checking.

use serde::{Deserialize, Serialize};

/// What an element may have.
pub(super) struct Shape {
    pub(super) element: &'static str,
    required: &'static [&'static str],
    optional: &'static [&'static str],
    pub(super) children: &'static [&'static str],
}

impl Shape {
    pub(super) fn of(element: &str) -> Option<&'static Self> {
        SHAPES.iter().find(|shape| shape.element == element)
    }

    pub(super) fn required(&self) -> impl Iterator<Item = &'static str> + Clone {
        self.required.iter().map(|name| &name[1..])
    }

    pub(super) fn attributes(&self) -> impl Iterator<Item = &'static str> + Clone {
        self.required
            .iter()
            .chain(self.optional)
            .map(|name| &name[1..])
    }
}

macro_rules! elements {
    ($(
        $name:ident = $element:literal
        required($($required:ident = $required_name:literal),*)
        optional($($optional:ident = $optional_name:literal),*)
        children($($child:literal),*);
    )*) => {
        $(
            #[derive(Default, Deserialize, Serialize)]
            #[serde(default, rename = $element)]
            pub(super) struct $name {
                $(
                    #[serde(rename = $required_name, skip_serializing_if = "Option::is_none")]
                    pub(super) $required: Option<String>,
                )*
                $(
                    #[serde(rename = $optional_name, skip_serializing_if = "Option::is_none")]
                    pub(super) $optional: Option<String>,
                )*
                #[serde(rename = "#content", skip_serializing_if = "Vec::is_empty")]
                pub(super) children: Vec<Element>,
            }
        )*

        #[derive(Deserialize, Serialize)]
        pub(super) enum Element {
            $(#[serde(rename = $element)] $name($name),)*
            #[serde(rename = "ccf")]
            Ccf(Ccf),
        }

        static SHAPES: &[Shape] = &[
            $(Shape {
                element: $element,
                required: &[$($required_name),*],
                optional: &[$($optional_name),*],
                children: &[$($child),*],
            },)*
            Shape { element: "ccf", required: &[], optional: &[], children: &[] },
        ];
    };
}

elements! {
    Dictionary = "dictionary"
        required(name = "@name", format = "@format")
        optional(spec = "@spec")
        children("import", "vendor", "avp", "application", "experimental-result", "error-answer", "extend");
    Import = "import"
        required()
        optional(name = "@name", file = "@file", take = "@take")
        children();
    Vendor = "vendor"
        required(name = "@name", id = "@id")
        optional()
        children();
    Avp = "avp"
        required(name = "@name", code = "@code", data_type = "@type")
        optional(
            vendor = "@vendor", must = "@must", may = "@may", must_not = "@must-not",
            format = "@as", echo = "@echo", unnamed = "@unnamed", rust_name = "@rust-name"
        )
        children("value", "bit", "ccf");
    Value = "value"
        required(name = "@name", code = "@code")
        optional()
        children();
    Bit = "bit"
        required(name = "@name", number = "@number")
        optional()
        children();
    Application = "application"
        required(name = "@name", id = "@id", kind = "@kind")
        optional(vendor = "@vendor", m_bit_mismatch = "@m-bit-mismatch")
        children("command", "override", "experimental-result");
    Command = "command"
        required()
        optional(short = "@short", any_application = "@any-application")
        children("ccf");
    Override = "override"
        required(name = "@name")
        optional(must = "@must", may = "@may", must_not = "@must-not")
        children("ccf");
    ExperimentalResult = "experimental-result"
        required(name = "@name", code = "@code", vendor = "@vendor")
        optional()
        children();
    ErrorAnswer = "error-answer"
        required()
        optional()
        children("ccf");
    Extend = "extend"
        required(name = "@name")
        optional(application = "@application")
        children("ccf", "value", "bit");
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct Ccf {
    #[serde(rename = "#text")]
    pub(super) text: String,
}
