use std::net::{Ipv4Addr, SocketAddr};

use super::{Presence::*, *};
use crate::types::{Utf8String, Value, notation::encoded};

const EVERY_PART: &str = "deny in 6 from !192.0.2.10/24 80,8000-8080 to 2001:db8::1 \
    ipoptions ssrr,!ts tcpoptions !mss established setup tcpflags syn,!ack icmptypes 0,3-5";

fn rule(text: &str) -> IpFilterRule {
    text.parse().unwrap()
}

#[test]
fn every_part_of_an_ip_rule_is_read_and_can_be_built() {
    let network = Hosts::Network(Ipv4Addr::new(192, 0, 2, 10).into(), 24);
    let source = Endpoint::new(network)
        .negate()
        .with_port(80)
        .with_ports(8000..=8080);
    let destination = Hosts::Ip("2001:db8::1".parse().unwrap());
    let flow = Flow::new(Direction::In, source, destination).with_protocol(6);
    let options = vec![
        RuleOption::IpOptions(vec![Present(IpOption::Ssrr), Absent(IpOption::Ts)]),
        RuleOption::TcpOptions(vec![Absent(TcpOption::Mss)]),
        RuleOption::Established,
        RuleOption::Setup,
        RuleOption::TcpFlags(vec![Present(TcpFlag::Syn), Absent(TcpFlag::Ack)]),
        RuleOption::IcmpTypes(vec![0..=0, 3..=5]),
    ];
    let read = rule(EVERY_PART);
    assert_eq!(read.action(), Action::Deny);
    assert_eq!(read.flow(), flow);
    assert_eq!(read.options(), options);

    let bare = IpFilterRule::new(Action::Deny, &flow).unwrap();
    let built = options
        .into_iter()
        .try_fold(bare, IpFilterRule::with_option);
    assert_eq!(built.unwrap().as_str(), EVERY_PART);
}

#[test]
fn ports_are_accepted_with_any_protocol() {
    let socket: SocketAddr = "192.0.2.1:5060".parse().unwrap();
    let flow = rule("permit out ip from 192.0.2.1 5060 to any").flow();
    assert_eq!(flow, Flow::new(Direction::Out, socket, Hosts::Any));
}

#[test]
fn spelling_does_not_change_the_meaning_and_is_written_back() {
    let text = " PERMIT  Out\tudp from ! Assigned 1, 02 to ANY ";
    let loose = IpFilterRule::decode(text.as_bytes()).unwrap();
    assert_eq!(loose.flow().to_string(), "out 17 from !assigned 1,2 to any");
    assert_eq!(encoded(&loose), text.as_bytes());
}

#[test]
fn icmp_types_may_be_named() {
    let rule = rule("deny in 1 from any to any icmptypes echo request,ip header bad,5 frag");
    let types = RuleOption::IcmpTypes(vec![8..=8, 12..=12, 5..=5]);
    assert_eq!(rule.options(), [types, RuleOption::Frag]);
}

#[test]
fn a_faulty_ip_rule_is_refused_with_the_word_at_fault() {
    for (text, part) in [
        ("", "`permit` or `deny`, found nothing"),
        ("permit both ip from any to any", "`both`"),
        ("permit in 256 from any to any", "`256`"),
        ("permit in ip any to any", "expected `from`"),
        ("permit in ip from any", "expected `to`"),
        ("permit in ip from h.example.net to any", "`h.example.net`"),
        ("permit in ip from 192.0.2.0/33 to any", "32 bits"),
        ("permit in ip from ::/129 to any", "128 bits"),
        ("permit in 6 from any 65536 to any", "`65536`"),
        ("permit in 6 from any 9-1 to any", "`9-1`"),
        ("permit in 6 from any to any 1,", "a port"),
        ("permit in 6 from any to any tcpflags ece", "`ece`"),
        ("permit in 6 from any to any 80 frag", "`frag` cannot"),
        (
            "permit in 6 from any to any frag tcpflags syn",
            "`frag` cannot",
        ),
        ("permit in ip from any to any log", "`log`"),
        ("permit in ip from any to any\n", r"`any\n`"),
    ] {
        let error = text.parse::<IpFilterRule>().unwrap_err().to_string();
        assert!(error.contains(part), "{text}: {error}");
    }
}

#[test]
fn parts_that_make_no_rule_are_refused() {
    let too_wide = Hosts::Network(Ipv4Addr::UNSPECIFIED.into(), 33);
    assert!(
        IpFilterRule::new(
            Action::Deny,
            &Flow::new(Direction::In, too_wide, Hosts::Any)
        )
        .is_err()
    );
    let empty = RuleOption::TcpFlags(Vec::new());
    assert!(
        rule("deny in 6 from any to any")
            .with_option(empty)
            .is_err()
    );
}

#[test]
fn a_damaged_rule_is_refused_or_prints_to_the_same_parts() {
    let mut accepted = 0;
    for at in 0..EVERY_PART.len() {
        for damage in ["", " ", ",", "!", "-", "/", "9", "é", "\0"] {
            let text = [&EVERY_PART[..at], damage, &EVERY_PART[at + 1..]].concat();
            let Ok(read) = text.parse::<IpFilterRule>() else {
                continue;
            };
            let bare = IpFilterRule::new(read.action(), &read.flow()).unwrap();
            let built = read
                .options()
                .into_iter()
                .try_fold(bare, IpFilterRule::with_option)
                .unwrap();
            assert_eq!(
                (built.flow(), built.options()),
                (read.flow(), read.options())
            );
            accepted += 1;
        }
    }
    assert!(accepted > 0);
}

#[test]
fn a_metering_rule_is_read_and_can_be_built() {
    let flow = Flow::new(Direction::Out, Hosts::Any, Hosts::Assigned);
    let dscp = |codepoint| Dscp::try_from(codepoint).unwrap();
    for (option, metering) in [
        (
            "64000 AF11 AF13",
            Metering::new(64_000, dscp(10), Some(dscp(14))),
        ),
        ("8000 EF drop", Metering::new(8000, dscp(46), None)),
    ] {
        let text = format!("meter out ip from any to assigned metering {option}");
        let rule = QosFilterRule::decode(text.as_bytes()).unwrap();
        assert_eq!(
            (rule.action(), rule.flow()),
            (QosAction::Meter, flow.clone())
        );
        assert_eq!((rule.metering(), rule.dscp()), (Some(metering), None));
        assert_eq!(
            encoded(&QosFilterRule::meter(&flow, metering).unwrap()),
            text.as_bytes()
        );
    }
}

#[test]
fn a_faulty_qos_rule_is_refused_with_the_word_at_fault() {
    for (text, part) in [
        ("permit in ip from any to any", "`tag` or `meter`"),
        ("tag in ip from any to any", "needs the option `DSCP`"),
        (
            "meter in ip from any to any DSCP 0",
            "needs the option `metering`",
        ),
        ("tag in ip from any to any DSCP 64", "`64`"),
        ("tag in ip from any to any DSCP AF14", "`AF14`"),
        ("tag in ip from any to any DSCP 1 DSCP 2", "once each"),
        ("meter in ip from any to any metering 1 drop drop", "`drop`"),
    ] {
        let error = text.parse::<QosFilterRule>().unwrap_err().to_string();
        assert!(error.contains(part), "{text}: {error}");
    }
}

#[test]
fn codepoints_have_their_standard_names() {
    for (name, codepoint) in [
        ("be", 0),
        ("CS7", 0b111_000),
        ("af21", 0b010_010),
        ("AF43", 0b100_110),
    ] {
        assert_eq!(u8::from(name.parse::<Dscp>().unwrap()), codepoint);
    }
    for dscp in (0..64).map(|codepoint| Dscp::try_from(codepoint).unwrap()) {
        assert_eq!(dscp.to_string().parse::<Dscp>().unwrap(), dscp);
    }
}

#[test]
fn the_placeholders_are_valid_rules() {
    assert_eq!(IpFilterRule::placeholder().action(), Action::Deny);
    assert_eq!(QosFilterRule::placeholder().action(), QosAction::Tag);
}

#[test]
fn a_rule_is_as_small_as_its_text() {
    assert_eq!(size_of::<IpFilterRule>(), size_of::<Utf8String>());
    assert_eq!(size_of::<QosFilterRule>(), size_of::<Utf8String>());
}
