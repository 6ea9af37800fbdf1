//! Builds messages octet by octet, without the code under test.

/// The octets of hex digits, which may be spaced.
pub fn hex(text: &str) -> Vec<u8> {
    let digits: Vec<char> = text
        .chars()
        .filter(|digit| !digit.is_whitespace())
        .collect();
    let octet =
        |pair: &[char]| u8::from_str_radix(&String::from_iter(pair), 16).expect("hex digits");
    digits.chunks(2).map(octet).collect()
}

/// A padded AVP. With the V bit in `flags`, `data` starts with the vendor.
pub fn avp(code: u32, flags: u8, data: &[u8]) -> Vec<u8> {
    let word = u32::from(flags) << 24 | (8 + data.len() as u32);
    let mut avp = [&code.to_be_bytes(), &word.to_be_bytes(), data].concat();
    avp.resize(avp.len().next_multiple_of(4), 0);
    avp
}

/// An AVP with the M bit and a number of 32 bits.
pub fn number(code: u32, value: u32) -> Vec<u8> {
    avp(code, 0x40, &value.to_be_bytes())
}

/// An AVP with the M bit and text.
pub fn text(code: u32, value: &str) -> Vec<u8> {
    avp(code, 0x40, value.as_bytes())
}

/// A message with the Hop-by-Hop Identifier 7 and the End-to-End Identifier 9.
pub fn message(flags: u8, code: u32, application: u32, avps: &[Vec<u8>]) -> Vec<u8> {
    let avps = avps.concat();
    let header = [
        1 << 24 | (20 + avps.len() as u32),
        u32::from(flags) << 24 | code,
        application,
        7,
        9,
    ];
    [header.map(u32::to_be_bytes).as_flattened(), &avps].concat()
}
