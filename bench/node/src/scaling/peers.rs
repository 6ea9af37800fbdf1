//! `diameter serve` with many peers. Each has a realm and a route, and sends to its neighbour.

use std::fs;
use std::net::{IpAddr, Ipv4Addr, TcpListener};
use std::thread::sleep;
use std::time::{Duration, Instant};

use diameter_tests::peers::PATIENCE;
use diameter_tests::wire::text;

use super::{Case, Done, Job};
use crate::plain::{Plain, acr, origin};
use crate::{Bench, Result, signal, status_bytes};

const N: usize = 150;
const RELAY: &str = "127.0.0.1:3868";
/// The peers that the relay connects to are told apart by their addresses, from this one on.
const FIRST_ADDRESS: Ipv4Addr = Ipv4Addr::new(127, 1, 0, 0);

pub(super) const CASES: &[Case] = &[
    Case {
        name: "Admitted by one pattern",
        n: N,
        prepare: |bench, size| job(bench, size, Listing::OnePattern),
    },
    Case {
        name: "Each admitted by its own pattern",
        n: N,
        prepare: |bench, size| job(bench, size, Listing::Patterns),
    },
    Case {
        name: "Each listed by name",
        n: N,
        prepare: |bench, size| job(bench, size, Listing::Names),
    },
    Case {
        name: "Each connected to",
        n: N,
        prepare: |bench, size| job(bench, size, Listing::Addresses),
    },
];

#[derive(Clone, Copy, PartialEq)]
enum Listing {
    OnePattern,
    Patterns,
    Names,
    Addresses,
}

fn realm(number: usize) -> String {
    format!("r{number:05}.example.net")
}

fn host(number: usize) -> String {
    format!("peer.{}", realm(number))
}

fn job(bench: &Bench, size: usize, listing: Listing) -> Result<Job<'_>> {
    let mut text = format!(
        "[node]\norigin_host = 'relay.example.com'\norigin_realm = 'example.com'\nlisten = ['{RELAY}']\nwatchdog = '10min'\n"
    );
    if listing == Listing::OnePattern {
        text += "[[peer]]\nhost = '*.example.net'\n";
    }
    for number in 0..size {
        let (host, realm) = (host(number), realm(number));
        let address = Ipv4Addr::from(FIRST_ADDRESS.to_bits() + number as u32);
        text += &match listing {
            Listing::OnePattern => String::new(),
            Listing::Patterns => format!("[[peer]]\nhost = '*.{realm}'\n"),
            Listing::Names => format!("[[peer]]\nhost = '{host}'\n"),
            Listing::Addresses => {
                format!("[[peer]]\nhost = '{host}'\nconnect = '{address}:3869'\n")
            }
        };
        text += &format!("[[route]]\nrealm = '{realm}'\npeers = ['{host}']\n");
    }
    fs::write(bench.scratch.join("peers.toml"), text)?;
    Ok(Box::new(move || run(bench, size, listing)))
}

fn run(bench: &Bench, size: usize, listing: Listing) -> Result<Done> {
    let listener = listen(size)?;
    let mut relay = bench.serve("peers.toml", "relay.example.com")?;
    let mut peers = match listing {
        Listing::Addresses => accept(&listener, size)?,
        _ => (0..size)
            .map(|number| Plain::connect(RELAY, &host(number)))
            .collect::<Result<_>>()?,
    };
    signal(&relay, "HUP")?;
    let listed = if listing == Listing::OnePattern {
        1
    } else {
        size
    };
    relay.expect(&format!(
        "reloaded the configuration peers={listed} routes={size}"
    ))?;
    for from in 0..size {
        let to = (from + 1) % size;
        let request = acr(&host(from), &realm(to), Some(text(293, &host(to)))); // Destination-Host
        peers[from].send(&request)?;
        peers[to].answer(&[origin(&host(to))])?;
        peers[from].expect_success()?;
    }

    let files =
        || Ok::<_, std::io::Error>(fs::read_dir(format!("/proc/{}/fd", relay.id()))?.count());
    let (others, start) = (files()? - size, Instant::now());
    drop(peers);
    while files()? > others {
        if start.elapsed() > PATIENCE {
            return Err("the relay keeps the sockets of peers that have left".into());
        }
        sleep(Duration::from_millis(2));
    }
    Ok(Done {
        peak_bytes: status_bytes(relay.id(), "VmHWM")?,
        times: 1,
    })
}

/// Listens on all of loopback, which is all that the namespace has, with room for every peer at once.
#[tokio::main(flavor = "current_thread")]
async fn listen(size: usize) -> Result<TcpListener> {
    fs::write("/proc/sys/net/core/somaxconn", "65535")?;
    let socket = tokio::net::TcpSocket::new_v4()?;
    socket.set_reuseaddr(true)?;
    socket.bind((Ipv4Addr::UNSPECIFIED, 3869).into())?;
    Ok(socket.listen(size as u32)?.into_std()?)
}

fn accept(listener: &TcpListener, size: usize) -> Result<Vec<Plain>> {
    let (mut peers, start) = (Vec::new(), Instant::now());
    while peers.len() < size {
        let stream = match listener.accept() {
            Ok((stream, _)) => stream,
            Err(error) if start.elapsed() > PATIENCE => return Err(error.into()),
            Err(_) => {
                sleep(Duration::from_millis(1));
                continue;
            }
        };
        let IpAddr::V4(address) = stream.local_addr()?.ip() else {
            return Err("a connection is not IPv4".into());
        };
        let number = (address.to_bits() - FIRST_ADDRESS.to_bits()) as usize;
        peers.push((number, Plain::accept(stream, &host(number))?));
    }
    peers.sort_by_key(|(number, _)| *number);
    Ok(Vec::from_iter(peers.into_iter().map(|(_, peer)| peer)))
}
