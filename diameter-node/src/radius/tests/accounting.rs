//! Records, and the pairs by which a store tells them apart.

use std::collections::HashSet;

use super::*;

const START: Attribute<'_> = (ACCT_STATUS_TYPE, &[0, 0, 0, 1]);
const STOP: Attribute<'_> = (ACCT_STATUS_TYPE, &[0, 0, 0, 2]);
const INTERIM: Attribute<'_> = (ACCT_STATUS_TYPE, &[0, 0, 0, 3]);
const ON: Attribute<'_> = (ACCT_STATUS_TYPE, &[0, 0, 0, 7]);
const NAS: Attribute<'_> = (NAS_IDENTIFIER, b"nas");
const ID: Attribute<'_> = (ACCT_SESSION_ID, b"0001");

fn agent() -> Numbering {
    Numbering::new("example.net")
}

fn pair_at(agent: &mut Numbering, now: u32, attributes: &[Attribute<'_>]) -> (String, u32) {
    let record = agent
        .record(&verified(&accounting_request(1, attributes)), SOURCE, now)
        .unwrap();
    (record.session, record.number)
}

/// From an agent that has just started.
fn pair(attributes: &[Attribute<'_>]) -> (String, u32) {
    pair_at(&mut agent(), 0, attributes)
}

#[test]
fn a_stop_has_wide_counters_its_cause_and_its_time_and_no_password() {
    let attributes: [Attribute<'_>; 12] = [
        STOP,
        ID,
        (42, &int(5)),
        (52, &int(2)),
        (43, &int(u32::MAX)),
        (47, &int(7)),
        (48, &int(8)),
        (49, &int(4)),
        (55, &int(1_700_000_000)),
        (41, &int(3)),
        (2, &[1; 16]),
        (69, &[1; 19]),
    ];
    let acr: nasreq::Acr = typed(&account(&accounting_request(1, &attributes)).unwrap());
    assert_eq!(acr.accounting_input_octets, Some(8_589_934_597));
    assert_eq!(acr.accounting_output_octets, Some(4_294_967_295));
    assert_eq!(
        (acr.accounting_input_packets, acr.accounting_output_packets),
        (Some(7), Some(8))
    );
    assert_eq!(
        (
            acr.accounting_record_type.0,
            acr.termination_cause.unwrap().0
        ),
        (4, 14)
    );
    assert_eq!(
        (acr.event_timestamp.unwrap().unix(), acr.acct_delay_time),
        (1_700_000_000, Some(3))
    );
    assert_eq!(acr.acct_session_id.unwrap().as_bytes(), b"0001");
    assert!(acr.other.is_empty() && acr.tunneling.is_empty());
}

#[test]
fn a_class_gives_the_session_and_the_server_for_the_str() {
    let classes: [&[u8]; 3] = [
        b"gold",
        b"Diameter/a;1;2",
        b"Diameter-Home/1/h.example/r.example",
    ];
    let stop = accounting_request(
        1,
        &[&[STOP, (1, b"nemo")], &classes.map(|it| (CLASS, it))[..]].concat(),
    );
    let acr = account(&stop).unwrap();
    assert_eq!(
        [263, 283, 25].map(|code| data(&acr, code).concat()),
        [&b"a;1;2"[..], b"r.example", b"gold"]
    );
    let str: nasreq::Str = typed(&translator().after_stop(&verified(&stop)).unwrap());
    assert!(str.session_id == "a;1;2" && str.destination_host.unwrap() == "h.example");
    assert_eq!((str.termination_cause.0, str.class.len()), (1, 1));
    let stateless = accounting_request(1, &[STOP, (CLASS, classes[1])]);
    assert!(translator().after_stop(&verified(&stateless)).is_none());
}

#[test]
fn a_record_that_is_sent_again_has_its_pair_at_any_agent_and_through_any_proxy() {
    for status in [START, INTERIM, STOP, ON] {
        let (time, stamp) = (int(60), int(1_700_000_000));
        let first = pair(&[status, NAS, ID, (46, &time), (55, &stamp), (41, &int(0))]);
        let again = [
            (41, &int(500)[..]),
            (55, &stamp),
            (46, &time),
            ID,
            NAS,
            status,
            (33, b"hop"),
        ];
        let packet = verified(&accounting_request(2, &again));
        let again = agent()
            .record(&packet, [192, 0, 2, 99].into(), 12_345)
            .unwrap();
        assert_eq!(first, (again.session, again.number));
    }
}

#[test]
fn a_session_keeps_its_id_and_shares_it_with_no_other_nas_or_user() {
    let [start, interim, stop] = [START, INTERIM, STOP].map(|status| pair(&[status, NAS, ID]));
    assert!(start.0 == interim.0 && start.0 == stop.0);
    assert!(start.1 < interim.1 && interim.1 < stop.1);
    let others: [&[Attribute<'_>]; 4] = [
        &[START, NAS, (44, b"0002")],
        &[START, (32, b"other"), ID],
        &[START, ID],
        &[START, NAS, ID, (1, b"nemo")],
    ];
    assert!(others.iter().all(|other| pair(other).0 != start.0));
}

/// If this fails, records that are resent over an upgrade are doubled.
#[test]
fn the_pairs_are_those_of_earlier_versions() {
    let pairs = [START, INTERIM, STOP].map(|status| pair(&[status, NAS, ID, (46, &int(600))]));
    assert_eq!(
        pairs[0].0,
        "example.net;radius;c305df6696d7a5c6aa0853aeff81a467"
    );
    assert_eq!(
        pairs.map(|it| it.1),
        [494_446_495, 1_270_272_686, 4_034_624_031]
    );
}

#[test]
fn interims_of_different_seconds_never_clash_though_the_agent_restarts_each_time() {
    let times = (0..2000)
        .chain((2000..1 << 28).step_by(20_011))
        .chain([(1 << 27) - 1, u32::MAX]);
    let mut numbers = HashSet::new();
    for time in times {
        assert!(
            numbers.insert(pair(&[INTERIM, NAS, ID, (46, &int(time))]).1),
            "{time}"
        );
    }
}

#[test]
fn interims_of_one_late_second_are_told_apart_and_keep_their_numbers() {
    // After a year a second has four numbers.
    let (mut agent, year) = (agent(), int(31_536_000));
    let mut all = || -> Vec<_> {
        (0..50)
            .map(|octets| {
                pair_at(
                    &mut agent,
                    0,
                    &[INTERIM, ID, (46, &year), (42, &int(octets))],
                )
            })
            .collect()
    };
    let first = all();
    assert_eq!(first.iter().collect::<HashSet<_>>().len(), 50);
    assert_eq!(first, all());
}

#[test]
fn sessions_that_share_a_class_do_not_clash() {
    let mut pairs = HashSet::new();
    for (id, status) in (0..100).flat_map(|id| [START, INTERIM, STOP].map(|it| (id, it))) {
        let pair = pair(&[
            status,
            (25, b"Diameter/a;1"),
            (44, &int(id)),
            (46, &int(31_536_000)),
        ]);
        assert!(pair.0 == "a;1" && pairs.insert(pair));
    }
}

#[test]
fn each_boot_is_an_event_of_its_own_even_if_it_says_the_same() {
    let on = |agent: &mut Numbering, now, delay| pair_at(agent, now, &[ON, NAS, (41, &int(delay))]);
    let mut running = agent();
    let first = on(&mut running, 6059, 0);
    assert!(first.0.ends_with(";accounting-on") && first.1 == 0);
    assert_eq!(on(&mut agent(), 6559, 500), first);
    // A second of rounding takes it into the next minute.
    assert_eq!(on(&mut running, 6065, 5), first);
    assert_ne!(on(&mut running, 6200, 0), first);
    let no_clock = |now| pair_at(&mut agent(), now, &[ON, NAS, (55, &int(30))]);
    assert_ne!(no_clock(6000), no_clock(9000));

    let off: nasreq::Acr = typed(&account(&accounting_request(1, &[(40, &int(8))])).unwrap());
    assert!(off.session_id.ends_with(";accounting-off") && off.accounting_record_type.0 == 1);
    assert!(account(&accounting_request(1, &[ID])).is_none());
}
