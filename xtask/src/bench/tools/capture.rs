//! A large pcap file: one TCP connection, with a message in each packet.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

const CLIENT: ([u8; 4], u16) = ([192, 0, 2, 1], 40000);
const SERVER: ([u8; 4], u16) = ([192, 0, 2, 2], 3868);

/// Repeats `messages` until the file has `size` octets, and tells how many it holds.
pub(super) fn write(path: &Path, messages: &[Vec<u8>], size: usize) -> io::Result<usize> {
    let mut file = BufWriter::new(File::create(path)?);
    // Version 2.4, microseconds, Ethernet
    let header = [0xa1b2_c3d4_u32, 0x0002_0004, 0, 0, 0xffff, 1].map(u32::to_be_bytes);
    file.write_all(header.as_flattened())?;

    let (mut written, mut count, mut sequences) = (0, 0, [1, 1]);
    while written < size {
        let round = (count / messages.len()) as u32;
        let packet = packet(
            &renumbered(&messages[count % messages.len()], round),
            &mut sequences,
        );
        let (milliseconds, length) = (count as u32, packet.len() as u32);
        let record = [
            1_700_000_000 + milliseconds / 1000,
            milliseconds % 1000 * 1000,
            length,
            length,
        ];
        file.write_all(record.map(u32::to_be_bytes).as_flattened())?;
        file.write_all(&packet)?;
        written += size_of_val(&record) + packet.len();
        count += 1;
    }
    file.flush()?;
    Ok(count)
}

/// tshark pairs requests and answers by their identifiers, so each round gets its own.
fn renumbered(message: &[u8], round: u32) -> Vec<u8> {
    let mask = round.wrapping_mul(0x9e37_79b9).to_be_bytes();
    let mut message = message.to_vec();
    for (octet, mask) in message[12..20].iter_mut().zip(mask.iter().cycle()) {
        *octet ^= mask;
    }
    message
}

/// `sequences` has the next sequence number of the client and of the server.
fn packet(message: &[u8], sequences: &mut [u32; 2]) -> Vec<u8> {
    let sender = usize::from(message[4] & 0x80 == 0);
    let (from, to) = ([CLIENT, SERVER][sender], [SERVER, CLIENT][sender]);
    let sequence = sequences[sender];
    sequences[sender] = sequence.wrapping_add(message.len() as u32);
    let ip_length = (40 + message.len()) as u16;
    // Neither reader verifies checksums.
    [
        &[2, 0, 0, 0, 0, to.0[3], 2, 0, 0, 0, 0, from.0[3], 0x08, 0x00][..],
        &[0x45, 0],
        &ip_length.to_be_bytes(),
        &[0, 0, 0x40, 0, 64, 6, 0, 0], // Don't Fragment, TTL, TCP
        &from.0,
        &to.0,
        &from.1.to_be_bytes(),
        &to.1.to_be_bytes(),
        &sequence.to_be_bytes(),
        &sequences[1 - sender].to_be_bytes(),
        &[0x50, 0x18, 0xff, 0xff, 0, 0, 0, 0], // PSH and ACK, the window
        message,
    ]
    .concat()
}
