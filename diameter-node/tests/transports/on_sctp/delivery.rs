//! Streams, order and size: RFC 6733 §2.1.1.

use std::fs;
use std::io::IoSlice;
use std::time::Duration;

use diameter_node::PeerState;
use diameter_node::runtime::Command;
use diameter_node::runtime::base::{Aca, Acr, Cer};
use socket2::{MsgHdr, SockRef};
use tokio::io::AsyncWriteExt;
use tokio::net::TcpStream;

use super::SCTP;
use super::network::{self, associate, counter, ip};
use crate::raw::{cer, read, read_cea};
use crate::support::{End, Medium, SERVER};

const UNORDERED: &str = "SctpOutUnorderChunks";

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_responder_sends_in_order_until_the_initiator_has_shown_that_it_is_open() {
    let (server, mut raw) = open(0).await;
    tokio::spawn(server.node.send(server.acr()).into_future());
    Acr::decode(&read(&mut raw).await).unwrap();
    assert_eq!(counter(UNORDERED), 0);

    raw.write_all(&server.acr().to_bytes().unwrap())
        .await
        .unwrap();
    Aca::decode(&read(&mut raw).await).unwrap();
    assert_eq!(counter(UNORDERED), 1);
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn each_message_of_a_batch_goes_alone_and_unordered() {
    network::enter();
    let (client, _server) = Medium::plain(SCTP).open_pair().await;
    let echoes = (0..50).map(|_| client.echo(1));
    tokio::task::JoinSet::from_iter(echoes).join_all().await;
    assert_eq!(
        (counter("SctpOutOrderChunks"), counter(UNORDERED)),
        (2, 100)
    );
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_request_may_come_on_any_stream_in_order_or_not_with_ppid_46_or_0() {
    let (server, mut raw) = open(0).await;
    for (stream, flags, ppid) in [(9_u16, 0_u16, 46_u32), (3, 1, 0), (0, 1, 46), (1, 0, 0)] {
        let acr = server.acr();
        // A cmsghdr, and an sctp_sndinfo.
        let control: [&[u8]; _] = [
            &(size_of::<libc::cmsghdr>() + 16).to_ne_bytes(),
            &libc::IPPROTO_SCTP.to_ne_bytes(),
            &libc::SCTP_SNDINFO.to_ne_bytes(),
            &stream.to_ne_bytes(),
            &flags.to_ne_bytes(),
            &ppid.to_be_bytes(),
            &[0; 8],
        ];
        let (control, octets) = (control.concat(), acr.to_bytes().unwrap());
        let data = [IoSlice::new(&octets)];
        let message = MsgHdr::new().with_buffers(&data).with_control(&control);
        SockRef::from(&raw).sendmsg(&message, 0).unwrap();
        let aca = Aca::decode(&read(&mut raw).await).unwrap();
        assert_eq!(aca.session_id, acr.session_id);
    }
}

/// On Linux 6.1 our window has 212,992 octets, so it is also delivered in parts.
#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_message_larger_than_the_default_buffers_is_still_one_message() {
    network::enter();
    let (client, _server) = Medium::plain(SCTP).open_pair().await;
    client.echo(400_000).await;
    assert_eq!(counter("SctpFragUsrMsgs"), 2);
    assert_eq!(counter("SctpOutOrderChunks"), 2);
}

/// Or else each chunk that a full receiver drops costs a timeout.
#[tokio::test]
#[ignore = "needs SCTP"]
async fn the_window_holds_many_packets_on_loopback() {
    network::enter();
    let (client, _server) = Medium::plain(SCTP).open_pair().await;
    client.echo(60_000).await;
    // Four chunks each way, of at most 16 KiB.
    assert_eq!(counter(UNORDERED), 8);

    let associations = fs::read_to_string("/proc/thread-self/net/sctp/assocs").unwrap();
    let last = associations.lines().map(|it| it.split_whitespace().last());
    let ["rcvbuf", one, other] = Vec::from_iter(last.flatten())[..] else {
        panic!("{associations}")
    };
    for buffer in [one, other] {
        assert!(buffer.parse::<u32>().unwrap() >= 2 * 212_992, "{buffer}");
    }
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_dpr_does_not_overtake_a_message_that_was_lost() {
    network::enter();
    let (client, mut server) = Medium::plain(SCTP).open_pair().await;
    client.echo(1).await;
    ip("link set lo down");
    let sent = counter(UNORDERED);
    let lost = tokio::spawn(client.node.send(client.acr()).into_future());
    while counter(UNORDERED) == sent {
        tokio::task::yield_now().await;
    }
    // Or else the shutdown would wait for its answer.
    lost.abort();
    ip("link set lo up");
    tokio::spawn(async move { client.node.shutdown().await });
    server.becomes(PeerState::Closing).await;
    assert_eq!(server.handled(), 2);
}

#[tokio::test]
#[ignore = "needs SCTP"]
async fn a_restart_of_the_association_ends_the_link() {
    const PORT: u16 = 3000;
    let (mut server, raw) = open(PORT).await;
    // As in a crash, the ABORT never arrives.
    ip("link set lo down");
    SockRef::from(&raw)
        .set_linger(Some(Duration::ZERO))
        .unwrap();
    drop(raw);
    ip("link set lo up");

    let _again = associate(&server, PORT);
    let closed = server.becomes(PeerState::Closed).await;
    assert!(
        closed.reason.to_string().contains("has restarted"),
        "{closed:?}"
    );
}

/// A server in a network of its own, and an open link to it from a bare socket.
async fn open(from_port: u16) -> (End, TcpStream) {
    network::enter();
    let medium = Medium::plain(SCTP);
    let mut server = medium.serve(medium.node(SERVER)).await;
    let mut raw = associate(&server, from_port);
    let mut cer = Cer::decode(&cer()).unwrap();
    cer.inband_security_id = Default::default();
    raw.write_all(&cer.to_bytes().unwrap()).await.unwrap();
    assert!(read_cea(&mut raw).await.result_code.is_success());
    server.becomes(PeerState::Open).await;
    (server, raw)
}
