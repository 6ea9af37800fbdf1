//! Messages, packets and capture files. Checksums are left zero, as offloading leaves them.

pub(super) const SYN: u8 = 0x02;
pub(super) const ACK: u8 = 0x10;
pub(super) const ETHERNET: u32 = 1;
pub(super) const RAW: u32 = 101;

/// A Device-Watchdog-Request of 64 bytes, told from others by its identifiers.
pub(super) fn message(id: u8) -> Vec<u8> {
    message_of(id, &[avp(264, b"a.example.net"), avp(296, b"example.net")])
}

pub(super) fn messages<const N: usize>() -> [Vec<u8>; N] {
    std::array::from_fn(|index| message(index as u8 + 2))
}

pub(super) fn message_of(id: u8, avps: &[Vec<u8>]) -> Vec<u8> {
    let header = [
        1, 0, 0, 0, 0x80, 0, 1, 24, 0, 0, 0, 0, 0, 0, 0, id, 0, 0, 0, id,
    ];
    let message = [&header[..], &avps.concat()].concat();
    with_length(&message, message.len())
}

pub(super) fn avp(code: u32, data: &[u8]) -> Vec<u8> {
    let flags_and_length = 0x4000_0008 + data.len() as u32;
    padded([&code.to_be_bytes(), &flags_and_length.to_be_bytes(), data].concat())
}

pub(super) fn with_length(message: &[u8], length: usize) -> Vec<u8> {
    [
        &message[..1],
        &(length as u32).to_be_bytes()[1..],
        &message[4..],
    ]
    .concat()
}

pub(super) fn with_byte(bytes: &[u8], at: usize, byte: u8) -> Vec<u8> {
    [&bytes[..at], &[byte], &bytes[at + 1..]].concat()
}

fn padded(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    bytes
}

pub(super) fn tcp(
    ports: (u16, u16),
    sequence: u32,
    acknowledged: u32,
    flags: u8,
    data: &[u8],
) -> Vec<u8> {
    let rest = [0x50, flags, 0xff, 0xff, 0, 0, 0, 0];
    [
        &ports.0.to_be_bytes()[..],
        &ports.1.to_be_bytes(),
        &sequence.to_be_bytes(),
        &acknowledged.to_be_bytes(),
        &rest,
        data,
    ]
    .concat()
}

/// A segment from the client to a port that is not Diameter's.
pub(super) fn sent(sequence: u32, data: &[u8]) -> Vec<u8> {
    ipv4(6, &tcp((40000, 5000), sequence, 0, 0, data))
}

/// The client's SYN, before the data that begins at `sequence`.
pub(super) fn syn(sequence: u32) -> Vec<u8> {
    ipv4(
        6,
        &tcp((40000, 5000), sequence.wrapping_sub(1), 0, SYN, &[]),
    )
}

pub(super) fn answered(sequence: u32, acknowledged: u32, data: &[u8]) -> Vec<u8> {
    let mut packet = ipv4(6, &tcp((5000, 40000), sequence, acknowledged, ACK, data));
    packet.swap(15, 19);
    packet
}

pub(super) fn sctp(tag: u32, chunks: &[Vec<u8>]) -> Vec<u8> {
    ipv4(
        132,
        &[
            &[0x9c, 0x40, 0x13, 0x88][..],
            &tag.to_be_bytes(),
            &[0; 4],
            &chunks.concat(),
        ]
        .concat(),
    )
}

pub(super) fn chunk(kind: u8, flags: u8, words: &[u32], data: &[u8]) -> Vec<u8> {
    let words: Vec<u8> = words.iter().flat_map(|word| word.to_be_bytes()).collect();
    let length = (4 + words.len() + data.len()) as u16;
    padded([&[kind, flags][..], &length.to_be_bytes(), &words, data].concat())
}

/// From 192.0.2.1 to 192.0.2.2.
pub(super) fn ipv4(protocol: u8, payload: &[u8]) -> Vec<u8> {
    let [high, low] = (20 + payload.len() as u16).to_be_bytes();
    [
        &[
            0x45, 0, high, low, 0, 7, 0, 0, 64, protocol, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2,
        ],
        payload,
    ]
    .concat()
}

/// From 2001:db8::1 to 2001:db8::2.
pub(super) fn ipv6(next_header: u8, payload: &[u8]) -> Vec<u8> {
    let [high, low] = (payload.len() as u16).to_be_bytes();
    let address = |host| std::net::Ipv6Addr::new(0x2001, 0xdb8, 0, 0, 0, 0, 0, host).octets();
    [
        &[0x60, 0, 0, 0, high, low, next_header, 64][..],
        &address(1),
        &address(2),
        payload,
    ]
    .concat()
}

pub(super) fn ethernet(packet: &[u8]) -> Vec<u8> {
    [&[2; 12][..], &[8, 0], packet].concat()
}

pub(super) fn capture(packets: &[Vec<u8>]) -> Vec<u8> {
    Order::Little.pcap(0xa1b2_c3d4, RAW, usize::MAX, packets)
}

#[derive(Clone, Copy)]
pub(super) enum Order {
    Little,
    Big,
}

impl Order {
    /// Every frame is at 1,000,000,000 seconds and 5 ticks.
    pub(super) fn pcap(
        self,
        magic: u32,
        link: u32,
        snap_length: usize,
        frames: &[Vec<u8>],
    ) -> Vec<u8> {
        let mut file = self.words(&[magic, self.halves(2, 4), 0, 0, 0xffff, link]);
        for frame in frames {
            let captured = frame.len().min(snap_length);
            file.extend(self.words(&[1_000_000_000, 5, captured as u32, frame.len() as u32]));
            file.extend(&frame[..captured]);
        }
        file
    }

    pub(super) fn section(self) -> Vec<u8> {
        self.block(
            0x0a0d_0d0a,
            &[0x1a2b_3c4d, self.halves(1, 0), u32::MAX, u32::MAX],
            &[],
        )
    }

    pub(super) fn interface(self, link: u32, resolution: u8, offset_seconds: u32) -> Vec<u8> {
        let offset = match self {
            Self::Little => [offset_seconds, 0],
            Self::Big => [0, offset_seconds],
        };
        let options = [
            self.words(&[self.halves(9, 1)]),
            vec![resolution, 0, 0, 0],
            self.words(&[self.halves(14, 8), offset[0], offset[1], 0]),
        ];
        self.block(1, &[self.halves(link, 0), 0], &options.concat())
    }

    pub(super) fn packet(self, interface: u32, ticks: u64, frame: &[u8]) -> Vec<u8> {
        let length = frame.len() as u32;
        self.block(
            6,
            &[
                interface,
                (ticks >> 32) as u32,
                ticks as u32,
                length,
                length,
            ],
            frame,
        )
    }

    pub(super) fn block(self, kind: u32, words: &[u32], data: &[u8]) -> Vec<u8> {
        let body = padded([&self.words(words), data].concat());
        let length = body.len() as u32 + 12;
        [self.words(&[kind, length]), body, self.words(&[length])].concat()
    }

    /// Two 16-bit fields in a row, as one word.
    fn halves(self, first: u32, second: u32) -> u32 {
        match self {
            Self::Little => second << 16 | first,
            Self::Big => first << 16 | second,
        }
    }

    fn words(self, words: &[u32]) -> Vec<u8> {
        let bytes = match self {
            Self::Little => u32::to_le_bytes,
            Self::Big => u32::to_be_bytes,
        };
        words.iter().copied().flat_map(bytes).collect()
    }
}
