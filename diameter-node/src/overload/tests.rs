//! The logic alone, on a clock that the test moves.

use std::time::Duration;

use tokio::time::Instant;

use super::limit::Bucket;
use super::priority::{Priority, Shedder};
use super::reacting::{MAX_REPORTS, Reacting, Subject};
use super::reporting::Reporting;
use super::wire::{self, Report, Scope, Survey};

fn secs(seconds: f64) -> Duration {
    Duration::from_secs_f64(seconds)
}

fn host(name: &str) -> Subject {
    (4, Scope::Host, name.into())
}

fn report(sequence: u64, percent: u8, validity: u32) -> Report {
    Report {
        sequence,
        scope: Scope::Host,
        percent,
        validity,
    }
}

#[track_caller]
fn assert_near(count: usize, expected: usize, slack: usize) {
    assert!(
        count.abs_diff(expected) <= slack,
        "{count} is not near {expected}"
    );
}

#[test]
fn the_least_urgent_are_shed_first_and_the_sum_is_the_share() {
    // A fifth has the priority 2, a half 10, and the rest 14.
    for (share, expected) in [
        (0.0, [0, 0, 0]),
        (0.15, [0, 0, 3000]),
        (0.5, [0, 4000, 6000]),
        (0.9, [2000, 10_000, 6000]),
        (1.0, [4000, 10_000, 6000]),
    ] {
        let (mut shedder, mut random) = (Shedder::default(), fastrand::Rng::with_seed(1));
        let mut shed = [0; 3];
        for class in [2, 1, 1, 0, 1, 2, 1, 0, 1, 2]
            .into_iter()
            .cycle()
            .take(20_000)
        {
            let priority = Priority::new([2, 10, 14][class]).unwrap();
            shed[class] += usize::from(shedder.sheds(priority, share, &mut random));
        }
        for (shed, expected) in shed.into_iter().zip(expected) {
            assert_near(shed, expected, expected / 20);
        }
    }
}

#[test]
fn a_bucket_passes_a_burst_of_one_second_and_then_the_rate() {
    for rate in [1, 7, 1000] {
        let start = Instant::now();
        let mut bucket = Bucket::new(start);
        let later = start + secs(3600.0);
        let burst = (0..5000).filter(|_| bucket.admits(rate, 0, later)).count();
        assert_eq!(burst, rate as usize);
        let ticks = (1..=100_000).map(|tick| later + Duration::from_micros(100) * tick);
        let steady = ticks.filter(|now| bucket.admits(rate, 0, *now)).count();
        assert_near(steady, 10 * rate as usize, 1);
    }
}

#[test]
fn a_flood_of_ordinary_requests_leaves_the_bucket_open_to_urgent_ones() {
    for (rate, flood, urgent) in [(4, 0, 1), (500, 0, 1), (500, -5, 0)] {
        let start = Instant::now();
        let (mut bucket, mut passed) = (Bucket::new(start), 0);
        for tick in 0..60_000 {
            let now = start + Duration::from_millis(tick);
            passed += usize::from(bucket.admits(rate, flood, now));
            if tick % 701 == 0 {
                assert!(bucket.admits(rate, urgent, now), "{rate} {tick}");
                passed += 1;
            }
        }
        assert_near(passed, 61 * rate as usize, rate as usize);
    }
}

#[test]
fn only_a_greater_or_a_rolled_over_sequence_number_changes_a_report() {
    let now = Instant::now();
    for (stored, received, changes) in [
        (5, 6, true),
        (5, 5, false),
        (5, 0, false),
        (u64::MAX - 3, 2, true),
        (u64::MAX - 3, u64::MAX / 50, false),
        (u64::MAX / 2, 2, false),
    ] {
        let mut reacting = Reacting::new(1);
        reacting.hear(host("a"), report(stored, 50, 30), now);
        reacting.hear(host("A"), report(received, 25, 30), now);
        assert_eq!(
            reacting.share(&host("a"), now),
            if changes { 0.25 } else { 0.5 }
        );
    }
}

#[test]
fn a_report_runs_from_its_first_arrival_and_then_the_traffic_returns_evenly() {
    let (mut reacting, start) = (Reacting::new(1), Instant::now());
    reacting.hear(host("a"), report(9, 100, 10), start);
    reacting.hear(host("a"), report(9, 100, 10), start + secs(9.0));
    for (time, share) in [(10.0, 1.0), (12.5, 0.5), (15.0, 0.0)] {
        assert_eq!(reacting.share(&host("a"), start + secs(time)), share);
    }
    assert_eq!(reacting.len(), 0);
    reacting.hear(host("a"), report(0, 50, 10), start + secs(15.0));
    assert_eq!(reacting.share(&host("a"), start + secs(15.0)), 0.5);
}

#[test]
fn a_validity_of_zero_ends_a_report_and_a_late_answer_does_not_revive_it() {
    let (mut reacting, start) = (Reacting::new(1), Instant::now());
    reacting.hear(host("a"), report(1, 50, 600), start);
    reacting.hear(host("a"), report(2, 0, 0), start);
    reacting.hear(host("a"), report(1, 50, 600), start + secs(1.0));
    assert_eq!(reacting.share(&host("a"), start + secs(2.5)), 0.25);
    assert_eq!(reacting.share(&host("a"), start + secs(5.0)), 0.0);
}

#[test]
fn a_report_is_for_one_application_type_and_name() {
    let (mut reacting, now) = (Reacting::new(1), Instant::now());
    reacting.hear(host("a"), report(1, 100, 30), now);
    assert!(reacting.abates(&host("a"), Priority::DEFAULT, 0.0, now));
    for other in [
        host("b"),
        (3, Scope::Host, "a".into()),
        (4, Scope::Realm, "a".into()),
    ] {
        assert!(!reacting.abates(&other, Priority::DEFAULT, 0.0, now));
    }
}

#[test]
fn what_a_realm_report_has_taken_counts_towards_a_host_report() {
    let (mut reacting, now) = (Reacting::new(1), Instant::now());
    reacting.hear(host("a"), report(1, 60, 30), now);
    for (taken, expected) in [(0.0, 6000), (0.5, 2000), (0.6, 0), (1.0, 0)] {
        let abated =
            (0..10_000).filter(|_| reacting.abates(&host("a"), Priority::DEFAULT, taken, now));
        assert_near(abated.count(), expected, expected / 20);
    }
}

#[test]
fn the_reports_are_bounded_and_the_newest_stay() {
    let (mut reacting, start) = (Reacting::new(1), Instant::now());
    for number in 0..MAX_REPORTS as u64 + 200 {
        let now = start + Duration::from_millis(number);
        reacting.hear(host(&number.to_string()), report(1, 50, 86_400), now);
    }
    assert_eq!(reacting.len(), MAX_REPORTS);
    assert_eq!(reacting.share(&host("199"), start), 0.0);
    assert_eq!(reacting.share(&host("200"), start), 0.5);
}

#[test]
fn a_reporter_numbers_each_change_renews_in_time_and_tells_the_end() {
    let start = Instant::now();
    let mut reporting = Reporting::new(30, None, 1, secs(1000.0), start);
    let mut at = |time, percent| {
        reporting.choose(percent);
        reporting.report(Scope::Host, start + secs(time))
    };
    assert_eq!(at(0.0, 0), None);
    let first = at(1.0, 40).unwrap();
    assert_eq!((first.percent, first.validity), (40, 30));
    assert_eq!(at(15.0, 40), Some(first));
    let (renewed, changed) = (at(16.0, 40).unwrap(), at(16.0, 200).unwrap());
    let end = at(20.0, 0).unwrap();
    assert_eq!((changed.percent, end.validity), (100, 0));
    assert!([first, renewed, changed, end].is_sorted_by(|a, b| a.sequence < b.sequence));
    assert_eq!((at(49.0, 0), at(50.0, 0)), (Some(end), None));

    let mut restarted = Reporting::new(30, None, 1, secs(1021.0), start);
    restarted.choose(1);
    assert!(restarted.report(Scope::Host, start).unwrap().sequence > end.sequence);
}

#[test]
fn a_derived_reduction_holds_the_load_at_the_capacity_and_ends_with_the_overload() {
    // How many of ten clients react to reports.
    for reacting_clients in [0, 5, 10] {
        let start = Instant::now();
        let (mut server, mut client) = (
            Reporting::new(30, Some(500), 1, secs(0.0), start),
            Reacting::new(2),
        );
        let mut served = Vec::new();
        for (second, rate) in [400; 3]
            .into_iter()
            .chain([2000; 10])
            .chain([400; 17])
            .enumerate()
        {
            let mut count = 0;
            for number in 0..rate {
                let now = start + secs(second as f64 + f64::from(number) / f64::from(rate));
                let reacts = number % 10 < reacting_clients;
                if reacts && client.abates(&host("a"), Priority::DEFAULT, 0.0, now) {
                    continue;
                }
                count += usize::from(server.admits(Priority::DEFAULT, reacts, now));
                if let Some(report) = server.report(Scope::Host, now) {
                    client.hear(host("a"), report, now);
                }
            }
            served.push(count);
        }
        assert_eq!(served[..3], [400; 3]);
        served[5..13]
            .iter()
            .for_each(|count| assert_near(*count, 500, 75));
        assert!(served[14] < 300, "the reduction falls by steps: {served:?}");
        assert_eq!(served[27..], [400; 3]);
    }
}

fn avp(code: u32, data: &[u8]) -> Vec<u8> {
    [
        &code.to_be_bytes(),
        &(8 + data.len() as u32).to_be_bytes(),
        data,
    ]
    .concat()
}

fn message(avps: &[Vec<u8>]) -> Vec<u8> {
    let mut message = [vec![0; 20], avps.concat()].concat();
    let first = 1 << 24 | message.len() as u32;
    message[..4].copy_from_slice(&first.to_be_bytes());
    message
}

#[test]
fn a_report_is_read_with_the_defaults_and_limits_of_the_rfc() {
    let number = |code, value: u32| avp(code, &value.to_be_bytes());
    let (sequence, of_host) = (avp(624, &7u64.to_be_bytes()), number(626, 0));
    let head = [sequence.clone(), of_host.clone()].concat();
    for (members, expected) in [
        (vec![head.clone(), number(627, 20)], Some(report(7, 20, 30))),
        (
            vec![head.clone(), number(627, 100), number(625, 86_400)],
            Some(report(7, 100, 86_400)),
        ),
        (
            vec![head.clone(), number(627, 20), number(625, 86_401)],
            Some(report(7, 20, 30)),
        ),
        (vec![head.clone(), number(625, 0)], Some(report(7, 0, 0))),
        (vec![head.clone(), number(627, 101)], None),
        (vec![head, avp(627, &[0; 8])], None),
        (
            vec![sequence.clone(), number(626, 2), number(627, 20)],
            None,
        ),
        (vec![sequence, number(627, 20)], None),
        (vec![of_host, number(627, 20)], None),
    ] {
        let answer = message(&[avp(623, &members.concat())]);
        assert_eq!(wire::reports(&answer).next(), expected, "{members:?}");
    }
}

#[test]
fn reports_for_another_algorithm_are_not_for_us() {
    let selects = |members: &[u8]| Survey::of(&message(&[avp(621, members)])).selects_loss();
    assert!(selects(&[]));
    assert!(selects(&avp(622, &0x11u64.to_be_bytes())));
    assert!(!selects(&avp(622, &4u64.to_be_bytes())));
}

#[test]
fn adding_and_stripping_keep_the_rest_of_any_message() {
    let mut random = fastrand::Rng::with_seed(3);
    let plain = message(&[avp(263, b"a;1;"), avp(301, &[0, 0, 0, 2])]);
    let full = wire::announcing(&plain, Some(report(1, 2, 3))).unwrap();
    assert_eq!(wire::stripped(&full), plain);
    for _ in 0..5000 {
        let mut damaged = full[..random.usize(21..=full.len())].to_vec();
        let place = random.usize(20..damaged.len());
        damaged[place] = random.u8(..);
        assert!(!Survey::of(&wire::stripped(&damaged)).has_doic());
        assert!(wire::reports(&damaged).count() <= 1);
        if let Some(added) = wire::announcing(&damaged, Some(report(9, 8, 7))) {
            assert_eq!(Vec::from_iter(wire::reports(&added)), [report(9, 8, 7)]);
        }
    }
}
