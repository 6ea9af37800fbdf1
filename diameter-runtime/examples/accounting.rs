//! A client and a server on loopback: capabilities, a good accounting record, and a bad one.

use std::error::Error;
use std::io::Write;
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::thread;

use diameter_runtime::base::{
    Aca, AccountingRecordType, Acr, Cea, Cer, DestinationRealm, ResultCode,
};
use diameter_runtime::bytes::Bytes;
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{
    Answer, Command, DecodeError, Framer, Header, Message, Origin, Reply, Request, SessionIds, Time,
};

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

fn main() -> Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let address = listener.local_addr()?;
    let server = thread::spawn(move || serve(&listener.accept()?.0));
    client(&TcpStream::connect(address)?)?;
    server.join().expect("the server does not panic")
}

fn client(stream: &TcpStream) -> Result<()> {
    let mut cer = Cer::builder()
        .origin_host("nas.example.net")
        .origin_realm("example.net")
        .host_ip_address(Ipv4Addr::LOCALHOST)
        .vendor_id(0)
        .product_name("example client")
        .acct_application_id(Acr::APPLICATION)
        .build();
    identify(&mut cer.header, 1);
    let cea: Cea = exchange(stream, &cer.to_bytes()?)?;
    println!("CEA from {}: {}", cea.origin_host, cea.result_code);

    let mut acr = Acr::builder()
        .session_id(SessionIds::new("nas.example.net").next_id())
        .origin_host("nas.example.net")
        .origin_realm("example.net")
        .destination_realm("example.org")
        .accounting_record_type(AccountingRecordType::START_RECORD)
        .accounting_record_number(0)
        .user_name("alice")
        .event_timestamp(Time::now())
        .build();
    identify(&mut acr.header, 2);
    let aca: Aca = exchange(stream, &acr.to_bytes()?)?;
    println!("ACA for {}: {}", aca.session_id, aca.result_code);

    // An `Acr` cannot lack Destination-Realm, so the bad one is made below the typed layer.
    let mut bad = Message::from(RawMessage::parse(&acr.to_bytes()?)?);
    bad.avps.remove::<DestinationRealm>();
    identify(&mut bad.header, 3);
    let aca: Aca = exchange(stream, &bad.to_bytes()?)?;
    println!("ACA for the bad ACR: {}", aca.result_code);
    println!("  Error-Message: {}", aca.error_message.unwrap_or_default());
    if let Some(failed) = aca.failed_avp {
        println!("  Failed-AVP: {:?}", failed.other);
    }
    Ok(())
}

fn identify(header: &mut Header, number: u32) {
    (header.hop_by_hop, header.end_to_end) = (number, number);
}

fn exchange<A: Answer>(mut stream: &TcpStream, request: &[u8]) -> Result<A> {
    stream.write_all(request)?;
    let answer = Framer::new().read(stream)?.ok_or("the server hung up")?;
    Ok(Reply::decode(&answer)?.into_answer()?)
}

fn serve(mut stream: &TcpStream) -> Result<()> {
    let origin = Origin::new("aaa.example.org", "example.org");
    while let Some(request) = Framer::new().read(stream)? {
        let answer = match Header::peek(&request) {
            Some(header) if Cer::matches(&header) => match Cer::decode(&request) {
                Ok(cer) => cer
                    .answer(&origin, ResultCode::SUCCESS)
                    .host_ip_address(Ipv4Addr::LOCALHOST)
                    .vendor_id(0)
                    .product_name("example server")
                    .acct_application_id(Acr::APPLICATION)
                    .build()
                    .to_bytes()?,
                Err(error) => refuse(error, &origin)?,
            },
            _ => match Acr::decode(&request) {
                Ok(acr) => acr
                    .answer(&origin, ResultCode::SUCCESS)
                    .build()
                    .to_bytes()?,
                Err(error) => refuse(error, &origin)?,
            },
        };
        stream.write_all(&answer)?;
    }
    Ok(())
}

fn refuse(error: DecodeError, origin: &Origin) -> Result<Bytes> {
    Ok(error.answer(origin).ok_or(error)?.to_bytes()?)
}
