//! The pcap and pcapng containers. Each record's length is checked before the record is read.

use std::io::{self, Read};

use pcap_parser::{Block, InterfaceDescriptionBlock, Linktype};

use super::Network;
use crate::input::{Position, Sink, Timestamp};

/// No link's packet is longer, even with segmentation offload.
const MAX_RECORD: usize = 16 << 20;
const MAX_INTERFACES: usize = 1 << 16;

const SECTION_HEADER: u32 = 0x0a0d_0d0a;
const INTERFACE_DESCRIPTION: u32 = 1;
const OBSOLETE_PACKET: u32 = 2;
const SIMPLE_PACKET: u32 = 3;
const ENHANCED_PACKET: u32 = 6;
/// Journal entries and custom blocks, which Wireshark numbers as frames.
const OTHER_FRAMES: [u32; 3] = [9, 0xbad, 0x4000_0bad];

pub(in crate::input) fn read_pcap(
    input: impl Read,
    max_size: usize,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    File::new(input, max_size, sink).read(File::pcap)
}

pub(in crate::input) fn read_pcapng(
    input: impl Read,
    max_size: usize,
    sink: &mut dyn Sink,
) -> io::Result<()> {
    File::new(input, max_size, sink).read(File::pcapng)
}

struct File<'a, R> {
    input: R,
    /// The record in hand, and its offset in the file.
    record: Vec<u8>,
    offset: u64,
    frames: u64,
    network: Network,
    sink: &'a mut dyn Sink,
}

/// Why a file was not read to its end.
enum Stop {
    Io(io::Error),
    CutOff,
    Damaged(String),
}

impl<'a, R: Read> File<'a, R> {
    fn new(input: R, max_size: usize, sink: &'a mut dyn Sink) -> Self {
        Self {
            input,
            record: Vec::new(),
            offset: 0,
            frames: 0,
            network: Network::new(max_size),
            sink,
        }
    }

    fn read(mut self, records: fn(&mut Self) -> Result<(), Stop>) -> io::Result<()> {
        let fault = match records(&mut self) {
            Ok(()) => None,
            Err(Stop::Io(error)) => {
                self.network.finish(self.sink);
                return Err(error);
            }
            Err(Stop::CutOff) => Some("is cut off".to_owned()),
            Err(Stop::Damaged(why)) => Some(format!("is damaged ({why}) and cannot be read")),
        };
        self.network.finish(self.sink);
        if let Some(fault) = fault {
            let text = match self.frames {
                0 => format!("the capture {fault} before its first frame"),
                frames => format!("the capture {fault} after frame {frames}"),
            };
            self.sink
                .problem(&Position::Offset(self.offset).into(), &text);
        }
        Ok(())
    }

    fn pcap(&mut self) -> Result<(), Stop> {
        self.fill(24)?;
        let (_, header) = pcap_parser::parse_pcap_header(&self.record)
            .map_err(|_| Stop::Damaged("its header is not pcap's".to_owned()))?;
        // The upper bits tell of a frame check sequence, which the IP length leaves out anyway.
        let link = Linktype(header.network.0 & 0xffff);
        let tick = if header.is_nanosecond_precision() {
            1
        } else {
            1000
        };
        let record_header = if header.is_modified_format() { 24 } else { 16 };
        while self.next_record(record_header)? {
            let [seconds, ticks, captured, original] =
                [0, 4, 8, 12].map(|at| self.word(at, header.is_bigendian()));
            self.fill(record_header.saturating_add(captured as usize))?;
            self.frames += 1;
            let time = Timestamp(u64::from(seconds) * Timestamp::SECOND + u64::from(ticks) * tick);
            let position = Position::Frame(self.frames, Some(time));
            self.network.frame(
                link,
                &self.record[record_header..],
                original as usize,
                position,
                self.sink,
            );
        }
        Ok(())
    }

    fn pcapng(&mut self) -> Result<(), Stop> {
        let mut big_endian = false;
        let mut interfaces = Vec::new();
        while self.next_record(12)? {
            let kind = self.word(0, big_endian);
            if kind == SECTION_HEADER {
                big_endian = self.word(8, true) == 0x1a2b_3c4d;
                interfaces.clear();
            }
            let length = self.word(4, big_endian) as usize;
            if length < 12 || !length.is_multiple_of(4) {
                return Err(Stop::Damaged(format!("a block's length is {length}")));
            }
            self.fill(length)?;
            if self.word(length - 4, big_endian) as usize != length {
                return Err(Stop::Damaged("a block's two lengths differ".to_owned()));
            }
            match kind {
                SECTION_HEADER if !self.starts_version_1(big_endian) => {
                    return Err(Stop::Damaged("a section is not of pcapng 1".to_owned()));
                }
                INTERFACE_DESCRIPTION if interfaces.len() < MAX_INTERFACES => {
                    interfaces.push(match parse_block(&self.record, big_endian) {
                        Some(Block::InterfaceDescription(block)) => {
                            Some(Interface::new(&block, big_endian))
                        }
                        _ => None,
                    });
                }
                ENHANCED_PACKET | SIMPLE_PACKET | OBSOLETE_PACKET => {
                    self.frames += 1;
                    if let Err(why) = self.packet_block(kind, big_endian, &interfaces) {
                        self.sink
                            .problem(&Position::Frame(self.frames, None).into(), why);
                    }
                }
                _ if OTHER_FRAMES.contains(&kind) => self.frames += 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// Another major version has another format. The minor one makes no difference.
    fn starts_version_1(&self, big_endian: bool) -> bool {
        let major = if big_endian { [0, 1] } else { [1, 0] };
        self.record.get(12..14) == Some(&major) && self.word(8, big_endian) == 0x1a2b_3c4d
    }

    /// Reads the fixed fields only, so that a flaw in an option does not cost the packet.
    fn packet_block(
        &mut self,
        kind: u32,
        big_endian: bool,
        interfaces: &[Option<Interface>],
    ) -> Result<(), &'static str> {
        const TOO_SHORT: &str = "the packet is longer than its block";
        let word = |at| self.word(at, big_endian);
        let body = &self.record[..self.record.len() - 4];
        let (interface, ticks, bytes, original) = if kind == SIMPLE_PACKET {
            let bytes = body.get(12..).ok_or(TOO_SHORT)?;
            (
                0,
                None,
                &bytes[..bytes.len().min(word(8) as usize)],
                word(8),
            )
        } else {
            let bytes = body
                .get(28..)
                .and_then(|data| data.get(..word(20) as usize))
                .ok_or(TOO_SHORT)?;
            let interface = match kind {
                OBSOLETE_PACKET if big_endian => word(8) >> 16,
                OBSOLETE_PACKET => word(8) & 0xffff,
                _ => word(8),
            };
            (
                interface,
                Some(u64::from(word(12)) << 32 | u64::from(word(16))),
                bytes,
                word(24),
            )
        };
        let Some(Some(interface)) = interfaces.get(interface as usize) else {
            return Err("the capture does not describe this packet's interface");
        };
        // A simple packet has no captured length to tell its padding from its data.
        let bytes = match interface.snap_length {
            snap @ 1.. if kind == SIMPLE_PACKET => &bytes[..bytes.len().min(snap)],
            _ => bytes,
        };
        let position = Position::Frame(self.frames, ticks.and_then(|ticks| interface.time(ticks)));
        self.network.frame(
            interface.link,
            bytes,
            original as usize,
            position,
            self.sink,
        );
        Ok(())
    }

    /// Reads the first `length` bytes of the next record. Returns false at the end of the file.
    fn next_record(&mut self, length: usize) -> Result<bool, Stop> {
        self.offset += self.record.len() as u64;
        self.record.clear();
        match self.fill(length) {
            Err(Stop::CutOff) if self.record.is_empty() => Ok(false),
            result => result.map(|()| true),
        }
    }

    /// Reads until the record in hand has `length` bytes.
    fn fill(&mut self, length: usize) -> Result<(), Stop> {
        if length > MAX_RECORD {
            return Err(Stop::Damaged(format!("a record claims {length} bytes")));
        }
        let wanted = (length - self.record.len()) as u64;
        self.input
            .by_ref()
            .take(wanted)
            .read_to_end(&mut self.record)
            .map_err(Stop::Io)?;
        if self.record.len() < length {
            Err(Stop::CutOff)
        } else {
            Ok(())
        }
    }

    fn word(&self, at: usize, big_endian: bool) -> u32 {
        let bytes = [0, 1, 2, 3].map(|index| self.record[at + index]);
        if big_endian {
            u32::from_be_bytes(bytes)
        } else {
            u32::from_le_bytes(bytes)
        }
    }
}

fn parse_block(record: &[u8], big_endian: bool) -> Option<Block<'_>> {
    let parse = if big_endian {
        pcap_parser::parse_block_be
    } else {
        pcap_parser::parse_block_le
    };
    parse(record).ok().map(|(_, block)| block)
}

struct Interface {
    link: Linktype,
    snap_length: usize,
    ticks_per_second: Option<u128>,
    offset_seconds: i64,
}

impl Interface {
    /// pcap-parser 0.17 knows no binary resolution, and reads every offset as little-endian.
    fn new(block: &InterfaceDescriptionBlock<'_>, big_endian: bool) -> Self {
        let base: u128 = if block.if_tsresol & 0x80 == 0 { 10 } else { 2 };
        Self {
            link: block.linktype,
            snap_length: block.snaplen as usize,
            ticks_per_second: base.checked_pow(u32::from(block.if_tsresol & 0x7f)),
            offset_seconds: if big_endian {
                block.if_tsoffset.swap_bytes()
            } else {
                block.if_tsoffset
            },
        }
    }

    fn time(&self, ticks: u64) -> Option<Timestamp> {
        let nanoseconds =
            u128::from(ticks) * u128::from(Timestamp::SECOND) / self.ticks_per_second?;
        let offset = i128::from(self.offset_seconds) * i128::from(Timestamp::SECOND);
        u64::try_from(nanoseconds.checked_add_signed(offset)?)
            .ok()
            .map(Timestamp)
    }
}
