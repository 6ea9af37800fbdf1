//! Each row of the three tables of RFC 6733 §8.2, in the RFC's order.

#[cfg(feature = "sqlite")]
mod client {
    use diameter_runtime::base::AccountingRealtimeRequired as Realtime;

    use super::super::client::{Action::*, Event::*, State::*, step};

    const DELIVER: Realtime = Realtime::DELIVER_AND_GRANT;
    const STORE: Realtime = Realtime::GRANT_AND_STORE;
    const LOSE: Realtime = Realtime::GRANT_AND_LOSE;
    const ANY: [Realtime; 3] = [DELIVER, STORE, LOSE];

    macro_rules! rows {
        ($($name:ident: $state:ident, $event:expr, $realtime:expr => $action:ident, $next:ident;)*) => {$(
            #[test]
            fn $name() {
                for realtime in $realtime {
                    assert_eq!(step($state, $event, realtime), Some(($action, $next)), "{realtime:?}");
                }
            }
        )*};
    }

    rows! {
        access_sends_a_start: Idle, Access, ANY => Send, PendingS;
        a_one_time_service_sends_an_event: Idle, OneTimeService, ANY => Send, PendingE;
        a_record_in_storage_is_sent: Idle, RecordsInStorage, ANY => Send, PendingB;
        an_answered_start_opens: PendingS, SuccessfulAnswer, ANY => Nothing, Open;
        an_unsent_start_is_stored: PendingS, FailureToSend(true), [STORE, LOSE] => Store, Open;
        an_unsent_start_with_no_space_may_be_lost: PendingS, FailureToSend(false), [LOSE] => Nothing, Open;
        an_unsent_start_with_no_space_disconnects: PendingS, FailureToSend(false), [DELIVER, STORE] => Disconnect, Idle;
        a_failed_start_may_be_lost: PendingS, FailedAnswer, [LOSE] => Nothing, Open;
        a_failed_start_disconnects: PendingS, FailedAnswer, [DELIVER, STORE] => Disconnect, Idle;
        a_stop_behind_a_start_is_stored: PendingS, ServiceTerminated, ANY => Store, PendingS;
        the_interval_sends_an_interim: Open, InterimElapses, ANY => Send, PendingI;
        the_end_of_the_service_sends_a_stop: Open, ServiceTerminated, ANY => Send, PendingL;
        an_answered_interim_opens: PendingI, SuccessfulAnswer, ANY => Nothing, Open;
        an_unsent_interim_is_stored: PendingI, FailureToSend(true), [STORE, LOSE] => Store, Open;
        an_unsent_interim_with_no_space_may_be_lost: PendingI, FailureToSend(false), [LOSE] => Nothing, Open;
        an_unsent_interim_with_no_space_disconnects: PendingI, FailureToSend(false), [DELIVER, STORE] => Disconnect, Idle;
        a_failed_interim_may_be_lost: PendingI, FailedAnswer, [LOSE] => Nothing, Open;
        a_failed_interim_disconnects: PendingI, FailedAnswer, [DELIVER, STORE] => Disconnect, Idle;
        a_stop_behind_an_interim_is_stored: PendingI, ServiceTerminated, ANY => Store, PendingI;
        an_answered_event_is_done: PendingE, SuccessfulAnswer, ANY => Nothing, Idle;
        an_unsent_event_is_stored: PendingE, FailureToSend(true), ANY => Store, Idle;
        an_unsent_event_with_no_space_is_lost: PendingE, FailureToSend(false), ANY => Nothing, Idle;
        a_failed_event_is_done: PendingE, FailedAnswer, ANY => Nothing, Idle;
        an_answered_stored_record_is_deleted: PendingB, SuccessfulAnswer, ANY => Delete, Idle;
        an_unsent_stored_record_stays: PendingB, FailureToSend(true), ANY => Nothing, Idle;
        a_failed_stored_record_is_deleted: PendingB, FailedAnswer, ANY => Delete, Idle;
        an_answered_stop_is_done: PendingL, SuccessfulAnswer, ANY => Nothing, Idle;
        an_unsent_stop_is_stored: PendingL, FailureToSend(true), ANY => Store, Idle;
        an_unsent_stop_with_no_space_is_lost: PendingL, FailureToSend(false), ANY => Nothing, Idle;
        a_failed_stop_is_done: PendingL, FailedAnswer, ANY => Nothing, Idle;

        // By §9.8.7.
        a_start_that_must_be_delivered_is_not_stored: PendingS, FailureToSend(true), [DELIVER] => Disconnect, Idle;
        an_interim_that_must_be_delivered_disconnects: PendingI, FailureToSend(true), [DELIVER] => Disconnect, Idle;
    }

    #[test]
    fn an_event_that_is_not_listed_has_no_row() {
        for (state, event) in [
            (Idle, InterimElapses),
            (Open, Access),
            (Open, FailedAnswer),
            (PendingL, ServiceTerminated),
        ] {
            assert_eq!(step(state, event, STORE), None);
        }
    }
}

mod server {
    use diameter_runtime::base::AccountingRecordType as Type;

    use super::super::server::{Answer::*, Event, Event::*, State::*, Ts, stateful, stateless};

    const EVENT: Event = Processed(Type::EVENT_RECORD);
    const START: Event = Processed(Type::START_RECORD);
    const INTERIM: Event = Processed(Type::INTERIM_RECORD);
    const STOP: Event = Processed(Type::STOP_RECORD);

    macro_rules! rows {
        ($($name:ident: $step:expr => $row:expr;)*) => {$(
            #[test]
            fn $name() {
                assert_eq!($step, Some($row));
            }
        )*};
    }

    rows! {
        stateless_answers_a_start: stateless(START) => Success;
        stateless_answers_an_event: stateless(EVENT) => Success;
        stateless_answers_an_interim: stateless(INTERIM) => Success;
        stateless_answers_a_stop: stateless(STOP) => Success;
        stateless_says_that_it_has_no_space: stateless(NoSpace) => OutOfSpace;

        a_start_opens_and_starts_ts: stateful(Idle, START) => (Some(Success), Some(Ts::Start), Open);
        an_event_opens_nothing: stateful(Idle, EVENT) => (Some(Success), None, Idle);
        no_space_opens_nothing: stateful(Idle, NoSpace) => (Some(OutOfSpace), None, Idle);
        an_interim_restarts_ts: stateful(Open, INTERIM) => (Some(Success), Some(Ts::Restart), Open);
        a_stop_closes_and_stops_ts: stateful(Open, STOP) => (Some(Success), Some(Ts::Stop), Idle);
        no_space_closes_and_stops_ts: stateful(Open, NoSpace) => (Some(OutOfSpace), Some(Ts::Stop), Idle);
        the_expiry_of_ts_closes: stateful(Open, TsExpired) => (None, Some(Ts::Stop), Idle);
    }

    #[test]
    fn an_event_that_is_not_listed_has_no_row() {
        for (state, event) in [(Idle, INTERIM), (Idle, STOP), (Open, START), (Open, EVENT)] {
            assert_eq!(stateful(state, event), None);
        }
    }
}
