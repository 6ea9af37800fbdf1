//! `[radius]`, between FreeRADIUS's clients and a typed server that decodes strictly.

use std::process::{Command, Stdio};

use diameter_node::{Context, Node, Peer};
use diameter_runtime::base::{ReAuthRequestType, ResultCode};
use diameter_runtime::{AvpFlags, Request};
use md5::{Digest, Md5};
use tokio::runtime::Runtime;

use crate::peers::Server;
use crate::{Folder, Run, bytes};

diameter_runtime::dictionary!("nasreq");
diameter_runtime::dictionary!("eap");

const SECRET: &str = "xyzzy5461";
/// Longer than one block of the cipher.
const PASSWORD: &str = "arctangent-of-seventeen";
const CHALLENGE: [u8; 16] = [0x5a; 16];

const AGENT: &str = r#"[node]
origin_host = "agent.example.net"
origin_realm = "example.net"
listen = ["tcp://127.0.0.1:0"]
[[peer]]
host = "*.example.org"
[radius]
listen = ["127.0.0.1:0"]
default_realm = "example.org"
[[radius.client]]
address = "127.0.0.1"
"#;

/// RFC 1994 §4.1, which EAP-MD5 also follows.
fn chap(ident: &[u8], challenge: &[u8]) -> Vec<u8> {
    Md5::digest([ident, PASSWORD.as_bytes(), challenge].concat()).to_vec()
}

async fn authenticate(aar: nasreq::Aar, cx: Context) -> nasreq::Aaa {
    let is_right = match (&aar.user_password, &aar.chap_auth, &aar.chap_challenge) {
        (Some(password), ..) => password.as_bytes() == PASSWORD.as_bytes(),
        (_, Some(auth), Some(challenge)) => {
            let expected = chap(auth.chap_ident.as_bytes(), challenge.as_bytes());
            auth.chap_response.as_ref().unwrap().as_bytes() == expected
        }
        _ => false,
    };
    if !is_right {
        let reject = aar.answer(cx.origin(), ResultCode::AUTHENTICATION_REJECTED);
        return reject.reply_message("wrong password").build();
    }
    let tunnel = nasreq::Tunneling::builder()
        .tunnel_type(nasreq::TunnelType(3))
        .tunnel_medium_type(nasreq::TunnelMediumType(1))
        .tunnel_client_endpoint("")
        .tunnel_server_endpoint("lns.example.org")
        .tunnel_password("a tunnel's long password");
    let mut accept = aar
        .answer(cx.origin(), ResultCode::SUCCESS)
        .framed_ip_address(std::net::Ipv4Addr::new(192, 0, 2, 9))
        .authorization_lifetime(3600u32)
        .re_auth_request_type(ReAuthRequestType::AUTHORIZE_AUTHENTICATE)
        .tunneling(tunnel.build())
        .build();
    accept
        .other
        .push_data(1, Some(9), AvpFlags::NONE, b"shell:priv-lvl=1")
        .unwrap();
    accept
}

/// EAP-MD5: RFC 3748 §5.4. The challenge has a name so long that it needs two attributes.
async fn authenticate_by_eap(der: eap::Der, cx: Context) -> eap::Dea {
    let answer = |result| der.answer(cx.origin(), result);
    let state = der.state.as_ref().map(|it| it.as_bytes());
    match *der.eap_payload.as_bytes() {
        [2, id, _, _, 1, ..] => {
            let request = [
                &[1, id.wrapping_add(1), 1, 22, 4, 16],
                &CHALLENGE[..],
                &[b'n'; 256],
            ]
            .concat();
            answer(ResultCode::MULTI_ROUND_AUTH)
                .eap_payload(request)
                .state(der.session_id.as_bytes())
                .build()
        }
        [2, id, _, _, 4, 16, ref response @ ..]
            if response.starts_with(&chap(&[id], &CHALLENGE))
                && state == Some(der.session_id.as_bytes()) =>
        {
            answer(ResultCode::SUCCESS)
                .eap_payload(vec![3, id, 0, 4])
                .eap_master_session_key(Vec::from_iter(0..64))
                .build()
        }
        _ => answer(ResultCode::AUTHENTICATION_REJECTED).build(),
    }
}

/// `diameter serve` as the agent, with the typed server as its peer.
struct Rig {
    address: String,
    agent: Server,
    _server: (Node, Runtime),
    _folder: Folder,
}

impl Rig {
    fn start(more: &str) -> Self {
        let runtime = Runtime::new().unwrap();
        let server = Node::builder("aaa.example.org", "example.org")
            .listen("tcp://127.0.0.1:0")
            .peer(Peer::new("agent.example.net"))
            .handle(authenticate)
            .handle(authenticate_by_eap);
        let server = runtime.block_on(server.start()).unwrap();
        let peer = format!(
            "[[peer]]\nhost = 'aaa.example.org'\nconnect = '{}'",
            server.endpoints()[0]
        );
        let folder = Folder::with(&[
            (
                "node.toml",
                &format!("{AGENT}secret_file = 'nas.key'\n{peer}\n{more}"),
            ),
            ("nas.key", &format!("\u{feff}{SECRET}\r\n")),
        ]);
        let (agent, address) = Self::agent(&folder);
        Self {
            address,
            agent,
            _server: (server, runtime),
            _folder: folder,
        }
    }

    fn agent(folder: &Folder) -> (Server, String) {
        let agent = Server::within(folder);
        let line = agent.logs("listening for RADIUS at ");
        (agent, line.rsplit(' ').next().unwrap().into())
    }

    fn run(&self, program: &str, options: &str, attributes: &str) -> Run {
        let mut command = Command::new(program);
        let line = options.replace("ADDRESS", &self.address);
        command
            .args(line.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        Run::of(&mut command, attributes.as_bytes())
    }

    fn radclient(&self, kind: &str, attributes: &str) -> Run {
        self.run(
            "radclient",
            &format!("-x -r 12 ADDRESS {kind} {SECRET}"),
            attributes,
        )
    }

    fn log_in(&self, attributes: &str) -> Run {
        self.radclient(
            "auth",
            &format!("User-Name = nemo, {attributes}, Message-Authenticator = 0x00"),
        )
    }
}

/// The value of each such attribute in the reply.
fn received<'a>(run: &'a Run, name: &str) -> Vec<&'a str> {
    let lines = run.text().rsplit("Received ").next().unwrap().lines();
    lines
        .filter_map(|line| line.trim().strip_prefix(name)?.strip_prefix(" = "))
        .collect()
}

#[test]
#[ignore = "needs radclient"]
fn radclient_is_accepted_and_rejected_by_pap_and_by_chap() {
    let rig = Rig::start("");
    for method in [
        "User-Password",
        "CHAP-Password",
        "CHAP-Challenge = 0x0102030405060708, CHAP-Password",
    ] {
        let accept = rig
            .log_in(&format!("{method} = '{PASSWORD}', Proxy-State = 0x0a"))
            .exits(0);
        for (name, value) in [
            ("Framed-IP-Address", "192.0.2.9"),
            ("Session-Timeout", "3600"),
            ("Termination-Action", "RADIUS-Request"),
            ("Tunnel-Type:0", "L2TP"),
            ("Tunnel-Server-Endpoint:0", "\"lns.example.org\""),
            ("Tunnel-Password:0", "\"a tunnel's long password\""),
            ("Cisco-AVPair", "\"shell:priv-lvl=1\""),
            ("Proxy-State", "0x0a"),
        ] {
            assert_eq!(received(&accept, name), [value], "{}", accept.text());
        }
        rig.log_in(&format!("{method} = 'other'"))
            .exits(1)
            .prints("Received Access-Reject")
            .prints("Reply-Message = \"wrong password\"");
    }
}

#[test]
#[ignore = "needs radclient"]
fn an_eap_exchange_of_two_rounds_gives_the_keys() {
    let rig = Rig::start("");
    let challenge = rig
        .log_in("EAP-Message = 0x02070009016e656d6f")
        .prints("Received Access-Challenge");
    let request = received(&challenge, "EAP-Message")
        .concat()
        .replace("0x", "");
    assert_eq!((&request[..12], request.len() / 2), ("010801160410", 278));

    let response: String = chap(&[8], &bytes(&request[12..44]))
        .iter()
        .map(|it| format!("{it:02x}"))
        .collect();
    let state = received(&challenge, "State")[0];
    let accept = rig
        .log_in(&format!(
            "EAP-Message = 0x020800160410{response}, State = {state}"
        ))
        .exits(0);
    assert_eq!(received(&accept, "EAP-Message"), ["0x03080004"]);
    let keys = ["MS-MPPE-Recv-Key", "MS-MPPE-Send-Key"]
        .map(|name| bytes(&received(&accept, name)[0][2..]));
    assert_eq!(keys.concat(), Vec::from_iter(0..64));
}

#[test]
#[ignore = "needs radeapclient"]
fn radeapclient_is_accepted_and_rejected_by_eap_md5() {
    let rig = Rig::start("");
    for (password, reply) in [(PASSWORD, "Access-Accept"), ("other", "Access-Reject")] {
        let identity =
            "User-Name = nemo, EAP-Code = Response, EAP-Id = 7, EAP-Type-Identity = nemo";
        let attributes =
            format!("{identity}, Cleartext-Password = '{password}', Message-Authenticator = 0x00");
        rig.run(
            "radeapclient",
            &format!("-x -r 12 ADDRESS auth {SECRET}"),
            &attributes,
        )
        .prints("Received Access-Challenge")
        .prints(&format!("Received {reply}"));
    }
}

#[test]
#[ignore = "needs radclient"]
fn radclient_gets_no_reply_with_a_wrong_secret_or_no_message_authenticator() {
    let rig = Rig::start("");
    let unsigned = format!("User-Name = nemo, User-Password = '{PASSWORD}'");
    for (secret, attributes, cause) in [
        (
            "other",
            format!("{unsigned}, Message-Authenticator = 0x00"),
            "it was made with another secret",
        ),
        (SECRET, unsigned.clone(), "it has no Message-Authenticator"),
    ] {
        let run = rig.run(
            "radclient",
            &format!("-x -r 1 -t 0.3 ADDRESS auth {secret}"),
            &attributes,
        );
        assert!(!run.exits(1).text().contains("Received"));
        rig.agent.logs(cause);
    }
}

#[test]
fn a_fault_has_its_place_and_never_shows_the_secret() {
    let with = |keys: &str| format!("{AGENT}{keys}");
    let valid = with("secret = 'xyzzy5461'\n");
    for (config, expected) in [
        (with("secret = 5461"), "12:10: a secret stands in quotes"),
        (
            with("secret = 5461546154615461546154615461546154615461"),
            "12:10: ",
        ),
        (
            with("secret = ['xyzzy5461']"),
            "12:10: a secret stands in quotes",
        ),
        (with("secret = xyzzy5461"), "12:10: "),
        (with("secret = \"xyzzy5461"), "12:20: "),
        (
            with("secret = ''"),
            "11:11: the secret of the RADIUS client 127.0.0.1/32 is empty",
        ),
        (with("secert = 'xyzzy5461'"), "12:1: unknown key `secert`"),
        (with(""), "10:1: a client needs either"),
        (
            with("secret_file = 'two.key'"),
            "12:15: `./two.key` must have one line",
        ),
        (
            valid.replace("\"127.0.0.1\"", "'xyzzy5461'"),
            "11:11: a RADIUS client's address is not",
        ),
        (
            valid.replace("\"127.0.0.1:0\"", "'127.0.0.1'"),
            "8:11: expected an IP address and a port",
        ),
        (
            valid.replace("[\"127.0.0.1:0\"]", "[]"),
            "7:1: RADIUS has no address",
        ),
        (
            valid.replace("\"example.org\"", "'a b'"),
            "9:17: the default realm",
        ),
        (
            format!("{valid}[[radius.client]]\naddress = '127.0.0.1/32'\nsecret = 'x'"),
            "7:1: the RADIUS client 127.0.0.1/32 is listed twice",
        ),
        (
            format!(
                "{}client = ['127.0.0.1 xyzzy5461']",
                AGENT.split("[[radius").next().unwrap()
            ),
            "10:11: invalid type: text",
        ),
    ] {
        let folder = Folder::with(&[("node.toml", &config), ("two.key", "xyzzy5461\nother\n")]);
        let run = folder
            .run("serve node.toml --check", "")
            .exits(1)
            .complains(&format!("node.toml:{expected}"));
        assert!(!run.stderr.contains("5461"), "{}", run.stderr);
    }
}
