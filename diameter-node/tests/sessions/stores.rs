//! One suite for every store: the traits' promises, and two nodes that share it.

use std::sync::Arc;

use diameter_node::Duplicates;
use diameter_node::session::store::*;

use crate::duplicates::{counting, request, run_of};
use crate::support::*;

pub(crate) trait Store: SessionStore + AnswerStore + Clone {}

impl<S: SessionStore + AnswerStore + Clone> Store for S {}

macro_rules! suite {
    ($($test:ident),*) => {
        mod memory {$(
            #[tokio::test(start_paused = true)]
            async fn $test() {
                super::$test(super::Memory::new()).await;
            }
        )*}

        #[cfg(feature = "redis")]
        mod redis {$(
            #[tokio::test]
            #[ignore = "needs redis-server"]
            async fn $test() {
                let server = crate::redis_server::RedisServer::start().await;
                super::$test(server.store()).await;
            }
        )*}
    };
}

suite!(
    a_lock_has_one_holder_whose_change_alone_counts,
    a_lease_runs_out_and_its_late_holder_changes_nothing,
    sessions_are_found_by_time_and_by_group,
    a_claim_has_one_holder_and_then_an_answer,
    answers_are_bounded_in_time_and_size,
    two_nodes_lose_no_update_of_one_session,
    one_of_two_nodes_ends_each_expired_session,
    a_restart_that_one_node_sees_ends_the_sessions_of_another,
    a_session_of_a_newer_format_is_refused_untouched,
    two_nodes_run_the_handler_once_for_a_duplicate
);

const MOMENT: Duration = Duration::from_millis(50);

fn lease(token: u64) -> Lease {
    Lease::new(token, secs(600))
}

pub(crate) async fn eventually(condition: impl AsyncFn() -> bool) {
    let wait = async {
        while !condition().await {
            sleep(Duration::from_millis(20)).await;
        }
    };
    timeout(secs(60), wait).await.expect("it comes true");
}

async fn put(store: &impl Store, id: &str, entry: Entry<'_>) {
    store.lock(id, lease(1)).await.unwrap().unwrap();
    assert!(
        store
            .unlock(id, lease(1), Change::Put(entry))
            .await
            .unwrap()
    );
}

async fn a_lock_has_one_holder_whose_change_alone_counts(store: impl Store) {
    let id = "a;'\"\r\n\0é*";
    let locked = store.lock(id, lease(u64::MAX)).await.unwrap().unwrap();
    assert_eq!((locked.record, locked.count), (None, 1));
    assert!(store.lock(id, lease(u64::MAX - 1)).await.unwrap().is_none());
    assert!(!store.unlock(id, lease(2), Change::Remove).await.unwrap());
    assert!(
        store
            .unlock(id, lease(u64::MAX), Change::Keep)
            .await
            .unwrap()
    );
    assert_eq!(store.count().await, Ok(0));

    put(&store, id, Entry::new(b"\0\xff", None, &[])).await;
    assert!(!store.unlock(id, lease(1), Change::Remove).await.unwrap());
    for (change, left) in [(Change::Keep, 1), (Change::Remove, 0)] {
        let locked = store.lock(id, lease(2)).await.unwrap().unwrap();
        assert_eq!(locked.record.unwrap(), b"\0\xff"[..]);
        assert_eq!(store.read(id).await.unwrap().unwrap(), b"\0\xff"[..]);
        assert!(store.unlock(id, lease(2), change).await.unwrap());
        assert_eq!(store.count().await, Ok(left));
    }
    assert_eq!(store.read(id).await, Ok(None));
}

async fn a_lease_runs_out_and_its_late_holder_changes_nothing(store: impl Store) {
    for id in ["renewed", "abandoned"] {
        store
            .lock(id, Lease::new(1, MOMENT))
            .await
            .unwrap()
            .unwrap();
    }
    store.renew("renewed", lease(1)).await.unwrap();
    eventually(async || {
        store
            .find(Query::Due, 0, 9)
            .await
            .unwrap()
            .contains(&"abandoned".into())
    })
    .await;
    assert!(store.lock("renewed", lease(2)).await.unwrap().is_none());
    store.lock("abandoned", lease(2)).await.unwrap().unwrap();
    let [theirs, ours] = [b"2", b"1"].map(|record| Change::Put(Entry::new(record, None, &[])));
    assert!(store.unlock("abandoned", lease(2), theirs).await.unwrap());
    store.renew("abandoned", lease(1)).await.unwrap();
    assert!(!store.unlock("abandoned", lease(1), ours).await.unwrap());
    assert_eq!(store.read("abandoned").await.unwrap().unwrap(), "2");
}

async fn sessions_are_found_by_time_and_by_group(store: impl Store) {
    let now = store.lock("a", lease(1)).await.unwrap().unwrap().now;
    let group = |name: &str, rank| [(name.to_owned(), rank), ("all".to_owned(), 0)];
    put(&store, "a", Entry::new(b"x", Some(now), &group("g", 1))).await;
    put(
        &store,
        "b",
        Entry::new(b"x", Some(now + 600_000), &group("g", 2)),
    )
    .await;
    put(&store, "c", Entry::new(b"x", None, &group("g", u32::MAX))).await;
    let find = async |query, skip, limit| store.find(query, skip, limit).await.unwrap();
    assert_eq!(find(Query::Due, 0, 9).await, ["a"]);
    assert_eq!(find(Query::Below("g", 2), 0, 9).await, ["a"]);
    assert_eq!(find(Query::Below("g", u32::MAX), 0, 9).await, ["a", "b"]);
    assert_eq!(find(Query::Below("all", 1), 1, 1).await, ["b"]);

    put(&store, "a", Entry::new(b"x", None, &group("h", 1))).await;
    store.lock("b", lease(1)).await.unwrap();
    store.unlock("b", lease(1), Change::Remove).await.unwrap();
    assert!(
        find(Query::Due, 0, 9).await.is_empty()
            && find(Query::Below("g", 9), 0, 9).await.is_empty()
    );
    assert_eq!(find(Query::Below("all", 1), 0, 9).await, ["a", "c"]);
}

async fn a_claim_has_one_holder_and_then_an_answer(store: impl Store) {
    let keep = Retention::new(secs(600), 1 << 20);
    assert_eq!(store.claim("k", lease(1)).await, Ok(Some(Claim::Granted)));
    assert_eq!(store.claim("k", lease(2)).await, Ok(None));
    store.settle("k", lease(1), None, keep).await.unwrap();
    assert_eq!(
        store.claim("k", Lease::new(2, MOMENT)).await,
        Ok(Some(Claim::Granted))
    );
    eventually(async || store.claim("k", lease(3)).await == Ok(Some(Claim::Granted))).await;
    for (token, answer) in [(2, b"late"), (3, b"\0\xff\r\n"), (2, b"late")] {
        store
            .settle("k", lease(token), Some(answer), keep)
            .await
            .unwrap();
    }
    let answered = Claim::Answered(b"\0\xff\r\n"[..].into());
    assert_eq!(store.claim("k", lease(4)).await, Ok(Some(answered)));
}

async fn answers_are_bounded_in_time_and_size(store: impl Store) {
    let is_kept = async |key: &str| store.claim(key, lease(1)).await != Ok(Some(Claim::Granted));
    let brief = Retention::new(MOMENT, 1 << 20);
    store
        .settle("brief", lease(1), Some(b"x"), brief)
        .await
        .unwrap();
    eventually(async || !is_kept("brief").await).await;

    let three = Retention::new(secs(600), 3 * Retention::cost("0", b"x"));
    let keys = ["0", "1", "2", "3", "4"];
    for key in keys {
        store
            .settle(key, lease(1), Some(b"x"), three)
            .await
            .unwrap();
    }
    for key in keys {
        assert_eq!(is_kept(key).await, key >= "2");
    }
}

/// A node on the store, in a network of its own, and a client's link to it.
pub(crate) async fn member(store: &impl Store, ends: &Ends) -> (Node, Wire) {
    let (net, server) = (Net::default(), server(ends).store(store.clone()).build());
    let node = net
        .listening()
        .session_server(&server)
        .start()
        .await
        .unwrap();
    (node, join(&net, A, Some(5)).await)
}

async fn two_nodes_lose_no_update_of_one_session(store: impl Store) {
    let work = async || {
        let (_node, mut wire) = member(&store, &Ends::default()).await;
        let mut counts = Vec::new();
        for _ in 0..30 {
            counts.push(requests(&wire.ask(&aar(A, "s", "sleep=2")).await));
        }
        counts
    };
    let (mut counts, more) = tokio::join!(work(), work());
    counts.extend(more);
    counts.sort();
    assert_eq!(counts, Vec::from_iter(1..=60));
}

async fn one_of_two_nodes_ends_each_expired_session(store: impl Store) {
    let ends = Ends::default();
    let ((_first, mut wire), _second) = (member(&store, &ends).await, member(&store, &ends).await);
    let ids = Vec::from_iter((100..400).map(|number| number.to_string()));
    for id in &ids {
        assert_eq!(result(&wire.ask(&aar(A, id, "timeout=1")).await), 2001);
    }
    eventually(async || store.count().await == Ok(0) && ends.len() >= ids.len()).await;
    let mut ended = Vec::from_iter(ends.take().into_iter().map(|it| it.0));
    ended.sort();
    assert_eq!(ended, ids);
}

async fn a_restart_that_one_node_sees_ends_the_sessions_of_another(store: impl Store) {
    let ends = Ends::default();
    let (first, mut wire) = member(&store, &ends).await;
    wire.ask(&aar(A, "old", "")).await;
    drop(first);
    let (_second, mut wire) = member(&store, &ends).await;
    let mut new = aar(A, "new", "");
    new.origin_state_id = Some(6);
    wire.ask(&new).await;
    eventually(async || ends.len() == 1).await;
    assert_eq!(ends.take(), [("old".into(), 1, End::Restarted)]);
}

async fn a_session_of_a_newer_format_is_refused_untouched(store: impl Store) {
    let ends = Ends::default();
    // More than a sweep takes at once, so that they could hide the session behind them.
    for number in 0..300 {
        put(
            &store,
            &number.to_string(),
            Entry::new(b"\x02new", Some(0), &[]),
        )
        .await;
    }
    let (_node, mut wire) = member(&store, &ends).await;
    assert_eq!(result(&wire.ask(&aar(A, "0", "")).await), 3004);
    assert_eq!(result(&wire.ask(&str(A, "0")).await), 3004);
    wire.ask(&aar(A, "ours", "timeout=1")).await;
    eventually(async || ends.len() == 1).await;
    assert_eq!(
        (store.count().await, store.read("0").await.unwrap().unwrap()),
        (Ok(300), b"\x02new"[..].into())
    );
    let server = server(&ends).store(store).build();
    assert!(
        server
            .get("0")
            .await
            .unwrap_err()
            .to_string()
            .contains("format 2")
    );
}

pub(crate) async fn remembering(store: &impl Store, runs: &Arc<AtomicUsize>) -> (Node, Wire) {
    let net = Net::default();
    let builder =
        counting(net.listening(), runs).duplicates(Duplicates::new().store(store.clone()));
    (builder.start().await.unwrap(), net.open(A).await)
}

async fn two_nodes_run_the_handler_once_for_a_duplicate(store: impl Store) {
    let runs = Arc::default();
    let (mut first, mut second) = (
        remembering(&store, &runs).await,
        remembering(&store, &runs).await,
    );
    let slow = taking(1, request(1));
    let answers = tokio::join!(first.1.ask(&slow), second.1.ask(&slow));
    assert_eq!(
        (run_of(&answers.0), run_of(&answers.1), runs.load(SeqCst)),
        (1, 1, 1)
    );
}
