//! A file as users save it reads like a clean one.

use crate::*;

fn convert(content: impl Into<Vec<u8>>) -> Result<String, Diagnostics> {
    Ok(Loader::new()
        .text("plans.xml", content)
        .convert()?
        .xml()
        .to_owned())
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn byte_order_marks_utf_16_line_endings_and_latin_1_change_nothing() {
    let clean = convert(PLANS).unwrap();
    assert!(clean.contains("édition"));
    let marked = format!("\u{feff}{}", PLANS.replace("UTF-8", "UTF-16"));
    let saved: [Vec<u8>; 9] = [
        format!("\u{feff}{PLANS}").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        PLANS.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        PLANS.replace("UTF-8", "UTF-16").into(),
        PLANS.replace('\n', "\r\n").into(),
        PLANS.replace('\n', "\r").into(),
        format!("\n  {}", PLANS.replace("  ", "\u{a0}\t")).into(),
        latin1(&PLANS.replace("UTF-8", "ISO-8859-1")),
    ];
    for (index, content) in saved.into_iter().enumerate() {
        assert_eq!(convert(content).unwrap(), clean, "form {index}");
    }
}

#[test]
fn an_undeclared_code_page_is_refused_at_its_first_odd_byte() {
    let faults = summary(&convert(latin1(PLANS)).unwrap_err());
    assert!(
        faults.len() == 1 && faults[0].starts_with("2:49 these bytes are not UTF-8"),
        "{faults:?}"
    );
}

#[test]
fn an_empty_file_is_said_to_be_empty() {
    assert_eq!(
        summary(&convert("\u{feff}\n").unwrap_err()),
        ["1:1 the file is empty"]
    );
}
