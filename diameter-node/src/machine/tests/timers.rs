//! Tw, Tc and the limit of the intermediate states.

use super::*;

const JITTER: Duration = Duration::from_secs(2);

fn assert_waits(bench: &Bench, period: Duration) {
    let wait = bench.wait().expect("a timer runs");
    assert!(wait.abs_diff(period) <= JITTER, "{wait:?} for {period:?}");
}

fn reopened() -> Bench {
    let mut bench = Bench::at("I-Open");
    bench.give(Input::Lost(I, Reason::Hangup));
    assert_eq!(bench.expire(), [Output::Connect]);
    bench.give(Input::Connected);
    assert_eq!(bench.give(Input::Accepted), [Output::SendDwr(I)]);
    bench
}

#[test]
fn jitter_covers_two_seconds_either_way_and_follows_the_seed() {
    let tw = |seed| {
        let mut bench = Bench::new(false, seed);
        bench.give(CER);
        assert_waits(&bench, TW);
        bench.wait().unwrap()
    };
    let waits = Vec::from_iter((0..1000).map(tw));
    assert!(waits.iter().any(|wait| wait.as_secs_f64() < 28.1));
    assert!(waits.iter().any(|wait| wait.as_secs_f64() > 31.9));
    assert_eq!(tw(7), waits[7]);
}

#[test]
fn jitter_is_at_most_a_third_of_a_short_period() {
    let mut bench = Bench::at("R-Open");
    bench.machine.timers.watchdog = Duration::from_millis(300);
    for _ in 0..100 {
        bench.give(Input::Message(R));
        assert!((200..=400).contains(&bench.wait().unwrap().as_millis()));
    }
}

#[test]
fn any_message_puts_off_the_watchdog() {
    let mut bench = Bench::at("I-Open");
    for input in [Input::Message(I), Input::Dwr(I), Input::Dwa(I)] {
        bench.now += Duration::from_secs(27);
        assert_eq!(bench.give(Input::Tick), []);
        bench.give(input);
        assert_waits(&bench, TW);
    }
}

#[test]
fn silence_brings_one_dwr_then_suspicion_then_the_end() {
    let mut bench = Bench::at("I-Open");
    assert_eq!(bench.expire(), [Output::SendDwr(I)]);
    assert_waits(&bench, TW);
    assert_eq!(bench.expire(), []);
    assert_eq!(bench.machine.peer_state(), PeerState::Suspect);
    assert_waits(&bench, TW);
    assert_eq!(
        bench.expire(),
        [Output::Close(I), Output::Failed(Reason::Watchdog)]
    );
    assert_waits(&bench, TC);
}

#[test]
fn a_closed_peer_is_tried_after_each_tc() {
    let mut bench = Bench::at("Wait-Conn-Ack");
    for _ in 0..10 {
        assert_eq!(bench.wait(), Some(HANDSHAKE));
        assert!(
            bench
                .expire()
                .contains(&Output::Failed(Reason::HandshakeTimeout))
        );
        assert_waits(&bench, TC);
        assert_eq!(bench.expire(), [Output::Connect]);
    }
    bench.give(Input::Connected);
    bench.give(Input::Accepted);
    assert_eq!(bench.machine.peer_state(), PeerState::Open);
}

#[test]
fn a_peer_with_no_address_has_no_timer_while_closed() {
    let mut bench = Bench::new(false, 1);
    assert_eq!(bench.give(Input::Start), []);
    bench.give(CER);
    bench.give(Input::Lost(R, Reason::Hangup));
    assert_eq!(bench.wait(), None);
    assert!(bench.machine.is_finished());
}

#[test]
fn a_reopened_peer_is_open_after_three_dwas() {
    let mut bench = reopened();
    for _ in 0..2 {
        bench.give(Input::Dwa(I));
        assert_eq!(bench.machine.peer_state(), PeerState::Reopen);
        assert_eq!(bench.expire(), [Output::SendDwr(I)]);
    }
    bench.give(Input::Dwa(I));
    assert_eq!(bench.machine.peer_state(), PeerState::Open);
    assert_eq!(bench.expire(), [Output::SendDwr(I)]);
}

#[test]
fn a_reopened_peer_that_stays_silent_is_closed_after_two_periods() {
    let mut bench = reopened();
    assert_eq!(bench.expire(), []);
    assert_eq!(
        bench.expire(),
        [Output::Close(I), Output::Failed(Reason::Watchdog)]
    );
}

#[test]
fn a_peer_that_left_in_order_returns_without_probation() {
    let mut bench = Bench::at("I-Open");
    bench.give(Input::Dpr(I, DisconnectCause::REBOOTING));
    assert_eq!(bench.wait(), Some(HANDSHAKE));
    bench.give(Input::Lost(I, Reason::Hangup));
    assert_waits(&bench, TC);
    bench.give(CER);
    assert_eq!(bench.machine.peer_state(), PeerState::Open);
}

#[test]
fn a_second_connection_probes_the_first_only_once() {
    let mut bench = Bench::at("R-Open");
    assert_eq!(bench.give(CER), [Output::SendDwr(R)]);
    assert_eq!(bench.give(CER), []);
    assert_eq!(bench.machine.peer_state(), PeerState::Open);
}
