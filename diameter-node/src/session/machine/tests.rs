//! One test for each row of §8.1, in the RFC's order, and one that holds them against its text.

use super::*;

/// A row's state, words of its event, words of its action, and its new state.
type Row = [&'static str; 4];

macro_rules! table {
    ($table:ident, $side:ident::$machine:ident; $(
        $name:ident: $state:literal, $event_words:literal, $action_words:literal, $next:literal
            => $event:expr, $action:expr;
    )*) => {
        mod $table {
            use super::$side::{Action::*, Event::*, State::*, $machine};

            pub(super) const ROWS: &[super::Row] = &[$([$state, $event_words, $action_words, $next]),*];
            $(
                #[test]
                fn $name() {
                    let mut tried = 0;
                    for state in [Idle, Pending, Open, Discon] {
                        let name = format!("{state:?}");
                        if $state == name || $state == "Any" || $state == "Not Discon" && state != Discon {
                            let (action, next) = $machine(state, $event);
                            let expected = if $next == "No Change" { &name } else { $next };
                            assert_eq!((action, format!("{next:?}").as_str()), ($action, expected));
                            tried += 1;
                        }
                    }
                    assert_ne!(tried, 0);
                }
            )*
        }
    };
}

table! { stateful_client, client::stateful;
    a_request_makes_it_pending: "Idle", "requests access", "auth req", "Pending" => Request, SendRequest;
    an_asr_finds_no_session: "Idle", "ASR", "UNKNOWN", "Idle" => Asr { comply: true }, AnswerUnknown;
    an_rar_finds_no_session: "Idle", "RAR", "UNKNOWN", "Idle" => Rar { accept: true }, AnswerUnknown;
    success_opens_it: "Pending", "default", "Grant", "Open" => Granted, Provide;
    an_unused_grant_is_ended: "Pending", "not provided", "STR", "Discon" => NotProvided, SendStr;
    an_unusable_grant_is_ended: "Pending", "Error", "STR", "Discon" => BadAnswer, SendStr;
    a_first_failure_cleans_up: "Pending", "Failed", "Clean up", "Idle" => Failed, CleanUp;
    it_may_ask_again: "Open", "requests access", "auth req", "Open" => Request, SendRequest;
    success_keeps_it_open: "Open", "Successful", "Provide", "Open" => Granted, Provide;
    a_later_failure_disconnects: "Open", "Failed", "Discon.", "Idle" => Failed, CleanUp;
    an_accepted_rar_keeps_it_open: "Open", "will perform", "= SUCCESS", "Open" => Rar { accept: true }, AnswerSuccess;
    a_refused_rar_disconnects: "Open", "will not perform", "!= SUCCESS, Discon.", "Idle" => Rar { accept: false }, AnswerFailureAndCleanUp;
    the_timeout_sends_an_str: "Open", "Session-Timeout", "STR", "Discon" => SessionTimeout, SendStr;
    an_obeyed_asr_sends_an_str: "Open", "will comply", "SUCCESS, Send STR", "Discon" => Asr { comply: true }, AnswerSuccessAndSendStr;
    a_refused_asr_keeps_it_open: "Open", "will not comply", "!= SUCCESS", "Open" => Asr { comply: false }, AnswerFailure;
    the_end_of_grace_sends_an_str: "Open", "Grace", "STR", "Discon" => AuthorizationExpired, SendStr;
    an_asr_that_crosses_the_str_is_answered: "Discon", "ASR", "ASA", "Discon" => Asr { comply: true }, AnswerSuccess;
    the_sta_disconnects: "Discon", "STA", "Discon.", "Idle" => Sta, CleanUp;
}

table! { stateful_server, server::stateful;
    an_authorized_user_opens_it: "Idle", "is authorized", "successful", "Open" => Request { authorized: true }, Answer;
    a_refused_user_opens_nothing: "Idle", "not authorized", "failed", "Idle" => Request { authorized: false }, Answer;
    a_renewal_keeps_it_open: "Open", "is authorized", "successful", "Open" => Request { authorized: true }, Answer;
    a_refused_renewal_cleans_up: "Open", "not authorized", "Clean up", "Idle" => Request { authorized: false }, AnswerAndCleanUp;
    an_rar_makes_it_pending: "Open", "confirm", "RAR", "Pending" => Confirm, SendRar;
    a_failed_raa_cleans_up: "Pending", "failed", "Clean up", "Idle" => Raa { success: false }, CleanUp;
    a_successful_raa_opens_it_again: "Pending", "SUCCESS", "Update", "Open" => Raa { success: true }, Update;
    an_asr_starts_the_end: "Open", "terminate", "ASR", "Discon" => Abort, SendAsr;
    the_end_of_grace_cleans_up: "Open", "Grace", "Clean up", "Idle" => AuthorizationExpired, CleanUp;
    the_timeout_cleans_up: "Open", "Session-Timeout", "Clean up", "Idle" => SessionTimeout, CleanUp;
    an_unsent_asr_is_sent_again: "Discon", "Failure", "resend", "Discon" => AsrNotSent, WaitAndResendAsr;
    the_asa_cleans_up: "Discon", "ASA", "Clean up", "Idle" => Asa, CleanUp;
    a_stray_asa_changes_nothing: "Not Discon", "ASA", "None", "No Change" => Asa, Nothing;
    an_str_cleans_up_in_any_state: "Any", "STR", "STA, Clean up", "Idle" => Str, AnswerAndCleanUp;
}

table! { stateless_client, client::stateless;
    a_request_makes_it_pending: "Idle", "requests access", "auth req", "Pending" => Request, SendRequest;
    success_opens_it: "Pending", "NO_STATE", "Grant", "Open" => Granted, Provide;
    a_failure_cleans_up: "Pending", "Failed", "Clean up", "Idle" => Failed, CleanUp;
    the_timeout_sends_no_str: "Open", "Session-Timeout", "Discon.", "Idle" => SessionTimeout, CleanUp;
    the_end_of_service_sends_no_str: "Open", "terminated", "Discon.", "Idle" => Terminate, CleanUp;
}

table! { stateless_server, server::stateless;
    an_answer_leaves_no_state: "Idle", "processed", "answer", "Idle" => Request { authorized: true }, Answer;
}

#[test]
#[ignore = "needs the corpus"]
fn the_rows_are_those_of_the_rfc() {
    let corpus = std::env::var("DIAMETER_CORPUS").expect("DIAMETER_CORPUS is set");
    let text = std::fs::read_to_string(format!("{corpus}/specs/rfc/rfc6733.txt")).unwrap();
    for (title, ours) in [
        ("CLIENT, STATEFUL", stateful_client::ROWS),
        ("SERVER, STATEFUL", stateful_server::ROWS),
        ("CLIENT, STATELESS", stateless_client::ROWS),
        ("SERVER, STATELESS", stateless_server::ROWS),
    ] {
        let theirs = rows_under(title, &text);
        assert_eq!(ours.len(), theirs.len(), "{title}: {theirs:#?}");
        for (ours, theirs) in ours.iter().zip(theirs) {
            let states = ours[0] == theirs[0] && ours[3] == theirs[3];
            let words = theirs[1].contains(ours[1]) && theirs[2].contains(ours[2]);
            assert!(states && words, "{title}: {ours:?} is not {theirs:?}");
        }
    }
}

/// Cuts a table at the columns of its heading. A row starts after an empty line.
fn rows_under(title: &str, text: &str) -> Vec<[String; 4]> {
    let mut lines = text.split_once(title).unwrap().1.lines();
    let heading = lines.find(|line| line.contains("New State")).unwrap();
    let columns = ["State", "Event", "Action", "New State"].map(|name| heading.find(name).unwrap());
    let (mut rows, mut after_gap) = (Vec::<[String; 4]>::new(), true);
    for line in lines.skip(1) {
        if line.trim().is_empty() || line.contains("[Page") || line.starts_with("RFC 6733") {
            after_gap = true;
            continue;
        } else if line.len() - line.trim_start().len() < columns[0] {
            break;
        }
        if std::mem::take(&mut after_gap) && !line[columns[0]..].starts_with(' ') {
            rows.push(Default::default());
        }
        // A word may run into the next column, so it belongs where it starts.
        let (row, mut start) = (rows.last_mut().unwrap(), 0);
        for word in line.split(' ') {
            if let Some(index) = columns.iter().rposition(|column| *column <= start) {
                row[index] = format!("{} {word}", row[index]).trim().into();
            }
            start += word.len() + 1;
        }
    }
    rows
}

fn terms(session_timeout: Option<u32>, lifetime: Option<u32>, grace: Option<u32>) -> Terms {
    Terms {
        session_timeout,
        lifetime,
        grace,
    }
}

fn first_deadline(terms: Terms) -> Option<(Millis, End)> {
    let mut deadlines = Deadlines::default();
    deadlines.renew(&terms, 0);
    deadlines.next()
}

#[test]
fn zero_timeout_and_a_lifetime_of_all_ones_are_unlimited() {
    assert_eq!(
        first_deadline(terms(Some(0), Some(u32::MAX), Some(5))),
        None
    );
    assert_eq!(first_deadline(terms(None, None, Some(5))), None);
}

#[test]
fn the_earlier_of_the_timeout_and_the_end_of_grace_holds() {
    let expired = Some((70_000, End::AuthorizationExpired));
    assert_eq!(first_deadline(terms(Some(71), Some(60), Some(10))), expired);
    let timeout = Some((65_000, End::SessionTimeout));
    assert_eq!(first_deadline(terms(Some(65), Some(60), Some(10))), timeout);
}

#[test]
fn a_renewal_keeps_the_session_timeout_unless_it_gives_one() {
    let mut deadlines = Deadlines::default();
    deadlines.renew(&terms(Some(100), Some(60), None), 0);
    deadlines.renew(&Terms::default(), 50_000);
    assert_eq!(deadlines.next(), Some((100_000, End::SessionTimeout)));
    deadlines.renew(&terms(Some(0), None, None), 60_000);
    assert_eq!(deadlines.next(), None);
}

#[test]
fn a_re_auth_is_due_early_enough_to_arrive() {
    assert_eq!(terms(None, Some(600), Some(30)).renewal(0), Some(600_000));
    assert_eq!(terms(None, Some(600), None).renewal(0), Some(590_000));
    assert_eq!(terms(None, Some(10), None).renewal(0), Some(9_000));
    let at_once = terms(None, Some(0), None);
    assert_eq!(at_once.renewal(0), Some(0));
    assert_eq!(
        first_deadline(at_once),
        Some((10_000, End::AuthorizationExpired))
    );
}
