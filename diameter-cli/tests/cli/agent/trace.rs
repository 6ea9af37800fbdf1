use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use super::wire::{CLASS, acr, avp, number};
use super::{ANYONE, Agent, route_to};
use crate::{Folder, bytes};

fn config(keys: &str) -> String {
    format!(
        "{ANYONE}{}[trace]\nfile = 'trace.pcapng'\n{keys}",
        route_to("a")
    )
}

fn decode(agent: &Agent, file: &str) -> Vec<Vec<u8>> {
    let decoded = agent
        .folder
        .run(&format!("decode {file} --hex --dict base"), "");
    decoded.lines().into_iter().map(bytes).collect()
}

#[test]
fn a_trace_has_each_message_and_is_private() {
    let mut agent = Agent::start(&config(""));
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    let request = acr("example.org", &[]);
    let relayed = client.reaches(&mut a, &request);
    drop((client, a));
    agent.process.stop("TERM");

    let messages = decode(&agent, "trace.pcapng");
    assert_eq!(messages[4..6], [request, relayed]);
    let commands = Vec::from_iter(messages.iter().map(|it| super::wire::command(it)));
    assert_eq!(commands[..8], [257, 257, 257, 257, 271, 271, 271, 271]);
    let mode = fs::metadata(agent.path("trace.pcapng"))
        .unwrap()
        .permissions()
        .mode();
    assert_eq!(mode & 0o777, 0o600);
}

#[test]
fn a_reload_starts_and_ends_a_trace_and_none_is_overwritten() {
    let plain = format!("{ANYONE}{}", route_to("a"));
    let agent = Agent::within(Folder::with(&[("trace.pcapng", "earlier")]), &plain, "");
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    let password = |text| {
        [
            avp(2, text),
            avp(402, [number(403, 5), avp(405, text)].concat()),
        ]
    };
    let request = super::wire::numbered_acr(1, "example.org", &password("hunter2"));
    for config in [config(""), config(""), config("secrets = true"), plain] {
        agent.reload(&config);
        client.reaches(&mut a, &request);
    }

    assert_eq!(fs::read(agent.path("trace.pcapng")).unwrap(), b"earlier");
    let (masked, whole) = (
        decode(&agent, "trace-1.pcapng"),
        decode(&agent, "trace-2.pcapng"),
    );
    assert_eq!((masked.len(), whole.len()), (8, 4));
    assert_eq!(
        masked[0],
        super::wire::numbered_acr(1, "example.org", &password("*******"))
    );
    assert_eq!(whole[0], request);
    assert!(!agent.path("trace-3.pcapng").exists());
}

#[test]
fn a_full_trace_ends_on_a_whole_packet_and_the_links_go_on() {
    let agent = Agent::start(&config("max_size = '4KiB'"));
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    for _ in 0..20 {
        client.reaches(&mut a, &acr("example.org", &[]));
    }
    agent
        .process
        .logs("has ended: it has reached its `max_size`");
    client.reaches(&mut a, &acr("example.org", &[]));
    let size = fs::metadata(agent.path("trace.pcapng")).unwrap().len();
    assert!((3700..=4096).contains(&size), "{size}");
    // Each message is in a block of 32 octets, 12 of options and 56 of tags, behind 48 of headers.
    let blocks = decode(&agent, "trace.pcapng")
        .into_iter()
        .map(|it| 100 + it.len() as u64);
    assert_eq!(48 + blocks.sum::<u64>(), size);
}

#[test]
#[ignore = "needs tshark"]
fn tshark_reads_a_trace_and_pairs_its_answers() {
    let mut agent = Agent::start(&config(""));
    let (mut client, mut a) = (agent.client(), agent.server("a"));
    let [from, to] = [&client, &a].map(|it| it.stream.local_addr().unwrap().port());
    // The first is longer than the longest packet that Wireshark takes.
    for more in [vec![avp(CLASS, vec![0; 300_000])], vec![]] {
        client.reaches(&mut a, &acr("example.org", &more));
    }
    drop((client, a));
    agent.process.stop("TERM");

    let whole = decode(&agent, "trace.pcapng").into_iter();
    assert_eq!(
        whole.filter(|it| it[4] == 0xc0 && it.len() < 1000).count(),
        2
    );

    let fields = "frame.packet_flags_direction exported_pdu.src_port exported_pdu.dst_port diameter.Result-Code diameter.answer_to _ws.expert";
    let mut tshark = Command::new("tshark");
    tshark.args([
        "-Y",
        "frame.number > 8 && diameter.cmd.code == 271",
        "-T",
        "fields",
        "-E",
        "separator=,",
    ]);
    tshark.args(fields.split(' ').flat_map(|field| ["-e", field]));
    let output = tshark
        .arg("-r")
        .arg(agent.path("trace.pcapng"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let expected = format!(
        "0x00000001,{from},0,,,\n0x00000002,0,{to},,,\n0x00000001,{to},0,2001,10,\n0x00000002,0,{from},2001,9,\n"
    );
    assert_eq!(str::from_utf8(&output.stdout).unwrap(), expected);
}
