//! The table of RFC 6733 §5.6.

use super::*;

const ROWS: &str = "
    Closed              | Start           | I-Snd-Conn-Req                   | Wait-Conn-Ack
    Closed              | R-Conn-CER      | R-Accept, Process-CER, R-Snd-CEA | R-Open
    Wait-Conn-Ack       | I-Rcv-Conn-Ack  | I-Snd-CER                        | Wait-I-CEA
    Wait-Conn-Ack       | I-Rcv-Conn-Nack | Cleanup                          | Closed
    Wait-Conn-Ack       | R-Conn-CER      | R-Accept, Process-CER            | Wait-Conn-Ack/Elect
    Wait-Conn-Ack       | Timeout         | Error                            | Closed
    Wait-I-CEA          | I-Rcv-CEA       | Process-CEA                      | I-Open
    Wait-I-CEA          | R-Conn-CER      | R-Accept, Process-CER, Elect     | Wait-Returns
    Wait-I-CEA          | I-Peer-Disc     | I-Disc                           | Closed
    Wait-I-CEA          | I-Rcv-Non-CEA   | Error                            | Closed
    Wait-I-CEA          | Timeout         | Error                            | Closed
    Wait-Conn-Ack/Elect | I-Rcv-Conn-Ack  | I-Snd-CER, Elect                 | Wait-Returns
    Wait-Conn-Ack/Elect | I-Rcv-Conn-Nack | R-Snd-CEA                        | R-Open
    Wait-Conn-Ack/Elect | R-Peer-Disc     | R-Disc                           | Wait-Conn-Ack
    Wait-Conn-Ack/Elect | R-Conn-CER      | R-Reject                         | Wait-Conn-Ack/Elect
    Wait-Conn-Ack/Elect | Timeout         | Error                            | Closed
    Wait-Returns        | Win-Election    | I-Disc, R-Snd-CEA                | R-Open
    Wait-Returns        | I-Peer-Disc     | I-Disc, R-Snd-CEA                | R-Open
    Wait-Returns        | I-Rcv-CEA       | R-Disc                           | I-Open
    Wait-Returns        | R-Peer-Disc     | R-Disc                           | Wait-I-CEA
    Wait-Returns        | R-Conn-CER      | R-Reject                         | Wait-Returns
    Wait-Returns        | Timeout         | Error                            | Closed
    R-Open              | Send-Message    | R-Snd-Message                    | R-Open
    R-Open              | R-Rcv-Message   | Process                          | R-Open
    R-Open              | R-Rcv-DWR       | Process-DWR, R-Snd-DWA           | R-Open
    R-Open              | R-Rcv-DWA       | Process-DWA                      | R-Open
    R-Open              | R-Conn-CER      | R-Reject                         | R-Open
    R-Open              | Stop            | R-Snd-DPR                        | Closing
    R-Open              | R-Rcv-DPR       | R-Snd-DPA                        | Closing
    R-Open              | R-Peer-Disc     | R-Disc                           | Closed
    I-Open              | Send-Message    | I-Snd-Message                    | I-Open
    I-Open              | I-Rcv-Message   | Process                          | I-Open
    I-Open              | I-Rcv-DWR       | Process-DWR, I-Snd-DWA           | I-Open
    I-Open              | I-Rcv-DWA       | Process-DWA                      | I-Open
    I-Open              | R-Conn-CER      | R-Reject                         | I-Open
    I-Open              | Stop            | I-Snd-DPR                        | Closing
    I-Open              | I-Rcv-DPR       | I-Snd-DPA                        | Closing
    I-Open              | I-Peer-Disc     | I-Disc                           | Closed
    Closing             | I-Rcv-DPA       | I-Disc                           | Closed
    Closing             | R-Rcv-DPA       | R-Disc                           | Closed
    Closing             | Timeout         | Error                            | Closed
    Closing             | I-Peer-Disc     | I-Disc                           | Closed
    Closing             | R-Peer-Disc     | R-Disc                           | Closed";

const CAUSE: DisconnectCause = DisconnectCause::BUSY;

#[test]
fn each_row_of_rfc_6733_holds() {
    let rows = Vec::from_iter(ROWS.trim().lines());
    assert_eq!(rows.len(), 43);
    for row in rows {
        let cells = Vec::from_iter(row.split('|').map(str::trim));
        let mut bench = Bench::at(cells[0]);
        assert_eq!(name(bench.machine.state), cells[0], "{row}");

        let mut outputs = happen(&mut bench, cells[1]);
        // The reason, and the watchdog's probe of a peer that connects twice, are not the table's.
        outputs.retain(|output| !matches!(output, Output::Failed(_) | Output::SendDwr(_)));
        let mut expected = Vec::new();
        for action in cells[2].split(", ") {
            if action.ends_with("Snd-Message") {
                assert_eq!(bench.machine.side(), Some(side(action)), "{row}");
                assert_eq!(bench.machine.peer_state(), PeerState::Open, "{row}");
            }
            expected.extend(effect(action));
        }
        assert_eq!(outputs, expected, "{row}");
        assert_eq!(name(bench.machine.state), cells[3], "{row}");
    }
}

#[test]
fn the_winner_of_an_election_closes_the_connection_that_it_opened() {
    let won = || Input::Offered {
        wins_election: true,
    };
    for inputs in [[Input::Connected, won()], [won(), Input::Connected]] {
        let mut bench = Bench::at("Wait-Conn-Ack");
        let outputs = inputs.map(|input| bench.give(input)).concat();
        assert_eq!(outputs[2..], [Output::Close(I), Output::SendCea]);
        assert_eq!(bench.machine.side(), Some(R));
    }
}

#[test]
fn a_stop_before_the_link_is_open_closes_all_for_good() {
    for state in [
        "Closed",
        "Wait-Conn-Ack",
        "Wait-I-CEA",
        "Wait-Conn-Ack/Elect",
        "Wait-Returns",
    ] {
        let mut bench = Bench::at(state);
        let outputs = bench.give(Input::Stop(CAUSE));
        assert_eq!(
            outputs.starts_with(&[Output::Close(I), Output::Close(R)]),
            state != "Closed"
        );
        assert!(bench.machine.is_finished(), "{state}");
        assert_eq!(bench.wait(), None, "{state}");
        assert_eq!([bench.give(CER), bench.give(Input::Start)], [[], []]);
    }
}

#[test]
fn messages_that_cross_a_dpr_are_still_processed() {
    let mut bench = Bench::at("Closing");
    for input in [Input::Message(R), Input::Dwr(R), Input::Dpr(R, CAUSE)] {
        assert_eq!(bench.give(input), [Output::Process]);
    }
}

#[test]
fn messages_of_the_other_connection_are_ignored() {
    let mut bench = Bench::at("I-Open");
    for input in [
        Input::Message(R),
        Input::Dwr(R),
        Input::Lost(R, Reason::Hangup),
    ] {
        assert_eq!(bench.give(input), []);
    }
    assert_eq!(bench.machine.side(), Some(I));
}

fn happen(bench: &mut Bench, event: &str) -> Vec<Output> {
    let input = match event {
        "Start" => Input::Start,
        "Stop" => Input::Stop(CAUSE),
        "Timeout" => return bench.expire(),
        "Send-Message" => return Vec::new(),
        "Win-Election" => {
            bench.machine.step(Event::WinElection, None, bench.now);
            return bench.machine.outputs().collect();
        }
        "R-Conn-CER" => CER,
        "I-Rcv-Conn-Ack" => Input::Connected,
        "I-Rcv-Conn-Nack" => Input::Lost(I, Reason::Transport("refused".into())),
        "I-Rcv-CEA" => Input::Accepted,
        "I-Rcv-Non-CEA" => Input::NotCea,
        _ => match &event[2..] {
            "Peer-Disc" => Input::Lost(side(event), Reason::Hangup),
            "Rcv-Message" => Input::Message(side(event)),
            "Rcv-DWR" => Input::Dwr(side(event)),
            "Rcv-DWA" => Input::Dwa(side(event)),
            "Rcv-DPR" => Input::Dpr(side(event), CAUSE),
            "Rcv-DPA" => Input::Dpa(side(event)),
            _ => panic!("{event}"),
        },
    };
    bench.give(input)
}

/// What the machine asks of its driver for an action of §5.6.3.
fn effect(action: &str) -> Vec<Output> {
    match action {
        "I-Snd-Conn-Req" => vec![Output::Connect],
        "I-Snd-CER" => vec![Output::SendCer],
        "R-Accept" => vec![Output::Keep],
        "R-Snd-CEA" => vec![Output::SendCea],
        "Cleanup" | "Error" => vec![Output::Close(I), Output::Close(R)],
        "I-Disc" | "R-Disc" => vec![Output::Close(side(action))],
        "I-Snd-DPR" | "R-Snd-DPR" => vec![Output::SendDpr(side(action), CAUSE)],
        "Process" | "I-Snd-DWA" | "R-Snd-DWA" | "I-Snd-DPA" | "R-Snd-DPA" => vec![Output::Process],
        "Process-CER" | "Process-CEA" | "Process-DWR" | "Process-DWA" | "Elect" | "R-Reject"
        | "I-Snd-Message" | "R-Snd-Message" => vec![],
        _ => panic!("{action}"),
    }
}

fn side(name: &str) -> Side {
    if name.starts_with("I-") { I } else { R }
}

fn name(state: State) -> &'static str {
    match state {
        State::Closed => "Closed",
        State::WaitConnAck => "Wait-Conn-Ack",
        State::WaitICea => "Wait-I-CEA",
        State::WaitConnAckElect => "Wait-Conn-Ack/Elect",
        State::WaitReturns => "Wait-Returns",
        State::Open(I) => "I-Open",
        State::Open(R) => "R-Open",
        State::Closing => "Closing",
    }
}
