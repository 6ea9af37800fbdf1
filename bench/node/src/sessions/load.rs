//! Requests for numbered sessions, made by changing the digits of one that is encoded.

use std::io::{BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::time::Duration;

use diameter_apps::base::{AuthRequestType, Cer, ResultCode, Str, TerminationCause};
use diameter_apps::nasreq::Aar;
use diameter_apps::{Command, Origin};
use diameter_node::runtime::raw::RawMessage;

use crate::Result;

const HOST: &str = "gateway.example.net";
const IN_FLIGHT: usize = 256;
const SESSION_ID: &str = "gateway.example.net;1893456000;000000000";
/// Session-Id is the first AVP, after the header and its own.
const END_OF_ID: usize = 20 + 8 + SESSION_ID.len();
const DIGITS: usize = 9;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Open,
    Renew,
    End,
}

pub(super) struct Load {
    stream: BufReader<TcpStream>,
    /// By `Step`.
    templates: [Vec<u8>; 3],
    sent: u32,
}

impl Load {
    pub(super) fn connect(address: &str) -> Result<Self> {
        let mut stream = TcpStream::connect(address)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(Duration::from_secs(30)))?;
        let origin = Origin::new(HOST, "example.net");
        let cer = Cer::builder()
            .origin(&origin)
            .host_ip_address(Ipv4Addr::LOCALHOST)
            .vendor_id(0)
            .product_name("bench")
            .origin_state_id(1_893_456_000)
            .auth_application_id(Aar::APPLICATION);
        stream.write_all(&cer.build().to_bytes()?)?;
        let mut str = Str::builder()
            .session_id(SESSION_ID)
            .origin(&origin)
            .destination_realm("example.org")
            .auth_application_id(Aar::APPLICATION)
            .termination_cause(TerminationCause::DIAMETER_LOGOUT)
            .build();
        str.header.application = Aar::APPLICATION;
        let mut load = Self {
            stream: BufReader::with_capacity(1 << 16, stream),
            templates: [
                aar(SESSION_ID, &origin, AuthRequestType::AUTHORIZE_AUTHENTICATE).to_bytes()?,
                aar(SESSION_ID, &origin, AuthRequestType::AUTHORIZE_ONLY).to_bytes()?,
                str.to_bytes()?,
            ]
            .map(Vec::from),
            sent: 0,
        };
        load.read_success()?;
        Ok(load)
    }

    /// It fails unless each request is answered with success.
    pub(super) fn run(&mut self, step: Step, sessions: &[u32]) -> Result<()> {
        let mut batch = Vec::new();
        for sessions in sessions.chunks(IN_FLIGHT) {
            batch.clear();
            for number in sessions {
                self.sent += 1;
                let request = &mut self.templates[step as usize];
                request[12..20].copy_from_slice([self.sent.to_be_bytes(); 2].as_flattened());
                write!(
                    &mut request[END_OF_ID - DIGITS..END_OF_ID],
                    "{number:0DIGITS$}"
                )?;
                batch.extend_from_slice(request);
            }
            self.stream.get_mut().write_all(&batch)?;
            sessions.iter().try_for_each(|_| self.read_success())?;
        }
        Ok(())
    }

    fn read_success(&mut self) -> Result<()> {
        let mut start = [0; 4];
        self.stream.read_exact(&mut start)?;
        let mut octets = start.to_vec();
        octets.resize((u32::from_be_bytes(start) as usize & 0xff_ffff).max(4), 0);
        self.stream.read_exact(&mut octets[4..])?;
        let message = RawMessage::parse(&octets)?;
        match message.avps().first::<ResultCode>().map(|avp| avp.value()) {
            Some(Ok(ResultCode::SUCCESS)) => Ok(()),
            other => Err(format!("a request was answered with {other:?}").into()),
        }
    }
}

pub(super) fn aar(id: &str, origin: &Origin, kind: AuthRequestType) -> Aar {
    Aar::builder()
        .session_id(id)
        .auth_application_id(Aar::APPLICATION)
        .origin(origin)
        .destination_realm("example.org")
        .auth_request_type(kind)
        .user_name("001010123456789@example.org")
        .build()
}
