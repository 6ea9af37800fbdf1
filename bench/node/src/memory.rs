//! What peers cost our server in memory.

use std::io::{ErrorKind, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::time::{Duration, Instant};

use diameter_node::runtime::base::{AccountingRecordType, Acr, Cer, ResultCode};
use diameter_node::runtime::{Command, Origin, Reply, Request};

use crate::servers::Server;
use crate::{Bench, Result};

const IDLE_PEERS: u32 = 5000;
/// When the memory is read, in seconds from the deaf peer's first request.
const MOMENTS: [u64; 5] = [1, 2, 5, 10, 15];

pub(crate) fn idle_peers(bench: &Bench) -> Result<()> {
    let server = Server::ours(bench)?;
    let before = server.memory()?;
    let peers: Vec<_> = (0..IDLE_PEERS)
        .map(|number| connect(&server, number))
        .collect::<Result<_>>()?;
    let after = server.memory()?;
    // The figure counts only if the server has kept them all.
    for (mut stream, acr) in peers {
        exchange(&mut stream, &acr)?;
    }
    println!("\n| idle peers | memory before | memory after | for each |\n|--:|--:|--:|--:|");
    println!(
        "| {IDLE_PEERS} | {:.1} MB | {:.1} MB | {:.1} KB |",
        before / 1e6,
        after / 1e6,
        (after - before) / f64::from(IDLE_PEERS) / 1e3
    );
    Ok(())
}

pub(crate) fn deaf_peer(bench: &Bench) -> Result<()> {
    let server = Server::ours(bench)?;
    let (mut stream, acr) = connect(&server, 0)?;
    stream.set_write_timeout(Some(Duration::from_millis(50)))?;
    let requests = acr.to_bytes()?.repeat(256);
    println!("\n| a peer that never reads, after | has sent | server's memory |\n|--:|--:|--:|");
    let (start, mut sent) = (Instant::now(), 0);
    for moment in [0].into_iter().chain(MOMENTS) {
        while start.elapsed() < Duration::from_secs(moment) {
            match stream.write(&requests[sent % requests.len()..]) {
                Ok(count) => sent += count,
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                Err(error) => {
                    return Err(format!("the deaf peer lost its connection: {error}").into());
                }
            }
        }
        println!(
            "| {moment} s | {:.1} MB | {:.1} MB |",
            sent as f64 / 1e6,
            server.memory()? / 1e6
        );
    }
    Ok(())
}

/// A peer that has had its CER and one ACR answered, and that ACR.
fn connect(server: &Server, number: u32) -> Result<(TcpStream, Acr)> {
    let mut stream = TcpStream::connect(&server.address)
        .map_err(|error| format!("peer {number} cannot connect: {error}"))?;
    stream.set_read_timeout(Some(Duration::from_secs(10)))?;
    let origin = Origin::new(format!("peer{number}.example.net"), "example.net");
    let cer = Cer::builder()
        .origin(&origin)
        .host_ip_address(Ipv4Addr::LOCALHOST)
        .vendor_id(0)
        .product_name("bench");
    exchange(&mut stream, &cer.acct_application_id(3).build())?;
    let acr = Acr::builder()
        .session_id(format!("{};1;1", origin.host()))
        .origin(&origin)
        .destination_realm("example.org")
        .accounting_record_type(AccountingRecordType::EVENT_RECORD)
        .accounting_record_number(0)
        .build();
    exchange(&mut stream, &acr)?;
    Ok((stream, acr))
}

fn exchange<R: Request>(stream: &mut TcpStream, request: &R) -> Result<()> {
    stream.write_all(&request.to_bytes()?)?;
    let mut answer = vec![0; 4];
    stream.read_exact(&mut answer)?;
    answer.resize(
        u32::from_be_bytes([0, answer[1], answer[2], answer[3]]).max(4) as usize,
        0,
    );
    stream.read_exact(&mut answer[4..])?;
    match Reply::<R::Answer>::decode(&answer)?.outcome() {
        Some(outcome) if outcome == ResultCode::SUCCESS => Ok(()),
        other => Err(format!("{} was answered with {other:?}", R::NAME).into()),
    }
}
