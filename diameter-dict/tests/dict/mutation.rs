//! No damage to a dictionary causes a panic, and whatever still loads can be written and generated.

use crate::*;

const PIECES: &[&str] = &[
    "<",
    ">",
    "[",
    "]",
    "{",
    "}",
    "*",
    "0*0",
    "::=",
    ":",
    ";",
    "\"",
    "&",
    "&#0;",
    "&lt;",
    "]]>",
    "<![CDATA[",
    "<!--",
    "\n",
    "\u{c}",
    "\u{a0}",
    "é",
    "\u{202e}",
    "-",
    "0",
    "4294967296",
    "AVP",
    "Plan",
    "Self",
    "Result-Code",
    "Grouped",
    "REQ",
];

pub(crate) fn mutate(random: &mut fastrand::Rng, text: &str) -> Vec<u8> {
    let mut lines: Vec<_> = text.split_inclusive('\n').collect();
    let (line, other) = (random.usize(..lines.len()), random.usize(..lines.len()));
    match random.u8(..4) {
        0 => lines.swap(line, other),
        1 => lines.insert(line, lines[other]),
        _ => {}
    }
    // Whole values and words are exchanged too, as most other damage stops at the XML parser.
    let text = lines.concat();
    let separator = *random.choice(&["\"", " "]).unwrap();
    let mut parts: Vec<_> = text.split(separator).collect();
    let (part, other) = (
        random.usize(..parts.len()) | 1,
        random.usize(..parts.len()) | 1,
    );
    if part.max(other) < parts.len() {
        parts[part] = if random.bool() {
            parts[other]
        } else {
            random.choice(PIECES).unwrap()
        };
    }
    let mut bytes = parts.join(separator).into_bytes();
    let at = random.usize(..bytes.len());
    match random.u8(..12) {
        0 => bytes.truncate(at),
        1 => bytes[at] = random.u8(..),
        2 => drop(bytes.splice(at..at, random.choice(PIECES).unwrap().bytes())),
        _ => {}
    }
    bytes
}

#[test]
fn a_damaged_dictionary_loads_or_is_refused_with_a_place() {
    let (mut loaded, mut refused) = (0, 0);
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let content = mutate(&mut random, [PLANS, AWKWARD][seed as usize % 2]);
        match Loader::new().text("a.xml", content.clone()).convert() {
            Ok(converted) => {
                let again = Loader::new().text("b.xml", converted.xml()).convert();
                assert_eq!(again.unwrap().xml(), converted.xml(), "seed {seed}");
                #[cfg(feature = "generate")]
                diameter_dict::Generator::new()
                    .text("a.xml", content)
                    .generate()
                    .unwrap();
                loaded += 1;
            }
            Err(error) => {
                assert!(
                    error.iter().all(|fault| fault.place().is_some()),
                    "seed {seed}"
                );
                assert!(error.to_string().contains("error: "), "seed {seed}");
                refused += 1;
            }
        }
    }
    assert!(
        loaded > 10 && refused > 10,
        "{loaded} loaded, {refused} refused"
    );
}
