//! Repeated requests, against scripted peers.

use diameter_node::Duplicates;

use crate::support::*;

/// Answers with the number of its run. Acct-Interim-Interval is how long it takes, and a User-Name
/// the result to refuse with.
pub(crate) fn counting(builder: Builder, runs: &Arc<AtomicUsize>) -> Builder {
    let runs = runs.clone();
    builder.handle(move |acr: Acr, cx: Context| {
        let run = runs.fetch_add(1, SeqCst) as u32 + 1;
        async move {
            if let Some(code) = &acr.user_name {
                return Err(Refusal::new(
                    ResultCode(code.parse().unwrap()),
                    format!("run {run}"),
                ));
            }
            let mut aca = account(acr, cx).await;
            aca.acct_interim_interval = Some(run);
            Ok(aca)
        }
    })
}

pub(crate) fn run_of(answer: &Message) -> u32 {
    answer.avps.get::<AcctInterimInterval>().unwrap().unwrap()
}

pub(crate) fn request(end_to_end: u32) -> Acr {
    let mut acr = acr("nas.far.example", "example.org", 1);
    acr.header.end_to_end = end_to_end;
    acr
}

fn through(proxy: &str, hop_by_hop: u32, mut acr: Acr) -> Acr {
    acr.header.hop_by_hop = hop_by_hop;
    acr.route_record.push(proxy.into());
    acr.proxy_info.push(
        ProxyInfo::builder()
            .proxy_host(proxy)
            .proxy_state(proxy)
            .build(),
    );
    acr
}

async fn rig(duplicates: Duplicates) -> (Node, [Wire; 2], Arc<AtomicUsize>) {
    let (net, runs) = (Net::default(), Arc::default());
    let builder = counting(quiet(net.listening()), &runs).duplicates(duplicates);
    let node = builder.start().await.unwrap();
    (node, [net.open(A).await, net.open(B).await], runs)
}

#[tokio::test(start_paused = true)]
async fn a_request_that_comes_again_by_another_path_gets_the_first_answer() {
    // Appendix C: the copy with the T bit may be the first to arrive.
    for marked in [[false, true], [true, false]] {
        let (_node, [mut a, mut b], runs) = rig(Duplicates::new()).await;
        let [mut first, mut second] = [through(A, 10, request(1)), through(B, 20, request(1))];
        first
            .header
            .flags
            .set(CommandFlags::RETRANSMITTED, marked[0]);
        second
            .header
            .flags
            .set(CommandFlags::RETRANSMITTED, marked[1]);
        second.origin_host = "NAS.far.example".into();
        second.destination_host = Some(NODE.into());
        second.other.push::<Class>(b"added by a proxy").unwrap();
        a.send(&first).await;
        let mut expected: Aca = a.expect().await;
        (expected.header.hop_by_hop, expected.proxy_info) = (20, second.proxy_info.clone());
        b.send(&second).await;
        assert_eq!((b.expect::<Aca>().await, runs.load(SeqCst)), (expected, 1));
    }
}

#[tokio::test(start_paused = true)]
async fn a_duplicate_waits_for_the_handler_that_still_runs() {
    let (_node, [mut a, mut b], runs) = rig(Duplicates::new()).await;
    let slow = taking(25, request(1));
    a.send(&slow).await;
    settle().await;
    drop(a);
    assert_eq!(result(&b.ask(&slow).await), 3004);
    sleep(secs(10)).await;
    assert_eq!((run_of(&b.ask(&slow).await), runs.load(SeqCst)), (1, 1));
}

#[tokio::test(start_paused = true)]
async fn the_same_identifier_from_another_host_or_on_another_request_is_no_duplicate() {
    let (_node, [mut a, _b], _) = rig(Duplicates::new()).await;
    let (mut other_host, mut other_record) = (request(1), request(1));
    other_host.origin_host = "other.far.example".into();
    other_record.accounting_record_number = 2;
    let mut other_session = request(1);
    other_session.session_id = "other".into();
    let requests = [
        request(1),
        other_host,
        other_record,
        other_session,
        request(2),
    ];
    for _ in 0..2 {
        for (run, request) in (1..).zip(&requests) {
            assert_eq!(run_of(&a.ask(request).await), run);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_refusal_is_repeated_unless_it_invites_another_try() {
    let (_node, [mut a, _b], runs) = rig(Duplicates::new()).await;
    for (code, expected) in [
        ("3004", 2),
        ("3002", 2),
        ("4002", 2),
        ("4012", 1),
        ("5003", 1),
        ("a panic", 1),
    ] {
        let mut acr = request(code.parse().unwrap_or(1));
        acr.user_name = Some(code.into());
        let answers = [a.ask(&acr).await, a.ask(&acr).await];
        assert_eq!(result(&answers[1]), code.parse().unwrap_or(5012));
        assert_eq!(
            (runs.swap(0, SeqCst), answers[0] == answers[1]),
            (expected, expected == 1),
            "{code}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn answers_are_forgotten_after_their_window_or_past_the_size() {
    let (_node, [mut a, _b], _) = rig(Duplicates::new().window(secs(60)).max_size(4096)).await;
    a.ask(&request(0)).await;
    sleep(secs(59)).await;
    assert_eq!(run_of(&a.ask(&request(0)).await), 1);
    sleep(secs(2)).await;
    assert_eq!(run_of(&a.ask(&request(0)).await), 2);
    for end_to_end in 1..=20 {
        a.ask(&request(end_to_end)).await;
    }
    assert_eq!(run_of(&a.ask(&request(20)).await), 22);
    assert_eq!(run_of(&a.ask(&request(0)).await), 23);
}
