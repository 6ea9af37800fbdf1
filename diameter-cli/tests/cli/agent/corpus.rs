use std::collections::BTreeMap;

use super::Agent;
use super::wire::{ROUTE_RECORD, Wire, acr, avp, command, result};
use crate::bytes;
use crate::corpus::{captures, tshark};

const SENDER: &str = "sender.example.net";

#[test]
#[ignore = "needs the corpus and tshark"]
fn each_request_of_the_corpus_leaves_the_relay_as_it_came() {
    let agent = Agent::start(&format!(
        "{}[[route]]\nrealm = '*'\npeers = ['a.example.org']",
        super::ANYONE
    ));
    let mut server = agent.server("a");
    let connect = || Wire::connect(&agent.process.address, SENDER);
    let (mut client, mut counts) = (connect(), BTreeMap::<_, u32>::new());
    let messages = captures().into_iter().flat_map(|capture| tshark(&capture));
    for request in messages
        .map(|(.., hex)| bytes(&hex))
        .filter(|it| it[4] & 0x80 != 0)
    {
        let kind = match command(&request) {
            257 => "CER",
            280 => "DWR",
            282 => "DPR",
            _ if request[4] & 0x40 == 0 => "no P bit",
            _ => "relayed",
        };
        *counts.entry(kind).or_default() += 1;
        client.send(&request);
        if kind == "relayed" {
            relayed(&request, &mut client, &mut server);
            // No capture has such a request without the P bit.
            let mut local = request;
            local[4] &= !0x40;
            assert_eq!(result(&client.ask(&local)), 3002);
            continue;
        }
        // These two may end the link.
        if matches!(kind, "CER" | "DPR") {
            client.next();
            drop(client);
            agent.process.logs("state=Closed");
            client = connect();
        } else {
            let answer = client.read();
            assert_eq!(result(&answer) == 2001, kind == "DWR", "{kind}");
        }
        // Had it been forwarded, it would arrive before this one.
        client.reaches(&mut server, &acr("example.org", &[]));
    }
    let expected = [("CER", 3), ("DPR", 3), ("DWR", 93), ("relayed", 81)];
    assert_eq!(counts, expected.into());
}

fn relayed(request: &[u8], client: &mut Wire, server: &mut Wire) {
    let arrived = server.read();
    let mut expected = [request, &avp(ROUTE_RECORD, SENDER)].concat();
    let length = (expected.len() as u32).to_be_bytes();
    expected[1..4].copy_from_slice(&length[1..]);
    expected[12..16].copy_from_slice(&arrived[12..16]);
    assert_eq!(arrived, expected);

    let mut answer = server.answer(&arrived, &[]);
    answer[12..16].copy_from_slice(&request[12..16]);
    assert_eq!(client.read(), answer);
}
