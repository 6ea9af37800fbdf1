//! What only a real Redis and real processes can show.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use diameter_node::Duplicates;
use diameter_node::session::store::{Redis, SessionStore};

use crate::duplicates::{request, run_of};
use crate::redis_server::{PASSWORD, Process, RedisServer};
use crate::stores::{eventually, member, remembering};
use crate::support::*;

/// Set for the process that is to be killed, which is this test binary again.
const VICTIM: &str = "DIAMETER_TEST_VICTIM_STORE";

async fn serve(host: &str, store: Redis, ends: &Ends) -> (Node, Server<Tally>) {
    let server = server(ends)
        .store(store)
        .failover(SessionServerFailover::TRY_AGAIN)
        .build();
    let builder = Node::builder(host, "example.org").listen("tcp://127.0.0.1:0");
    let node = builder
        .peer(Peer::new(A))
        .session_server(&server)
        .start()
        .await;
    (node.unwrap(), server)
}

#[tokio::test]
#[ignore = "needs redis-server"]
async fn a_session_opened_on_a_node_that_is_killed_goes_on_through_another() {
    let ends = Ends::default();
    if let Ok(url) = std::env::var(VICTIM) {
        let (node, _) = serve("first.example.org", Redis::new(&url).unwrap(), &ends).await;
        println!("\nlistening at {}", node.endpoints()[0]);
        return sleep(secs(120)).await;
    }
    let redis = RedisServer::start().await;
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    command.args([
        "redis::a_session_opened_on_a_node_that_is_killed_goes_on_through_another",
        "--exact",
        "--ignored",
        "--nocapture",
    ]);
    let mut first = Process(
        command
            .env(VICTIM, redis.url())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap(),
    );
    let mut lines = BufReader::new(first.0.stdout.take().unwrap()).lines();
    let address = lines.find_map(|line| Some(line.ok()?.strip_prefix("listening at ")?.to_owned()));

    let client = Client::builder(Application::of::<Aar>()).build();
    let nas = Node::builder(A, "example.net").connect(address.unwrap());
    let nas = nas.session_client(&client).start().await.unwrap();
    let session = client.session(()).unwrap();
    let ask = async || {
        let aaa = session
            .send(aar(A, session.id(), "lifetime=600"))
            .await
            .unwrap();
        (aaa.origin_host.to_string(), aaa.idle_timeout.unwrap())
    };
    assert_eq!(ask().await, ("first.example.org".into(), 1));

    let (second, server) = serve("second.example.org", redis.store(), &ends).await;
    nas.add_peer(Peer::new("second.example.org").connect(&second.endpoints()[0]))
        .unwrap();
    nas.wait_for_peer("second.example.org").await.unwrap();
    second.wait_for_peer(A).await.unwrap();
    drop(first);

    assert!(
        server
            .reauthorize(session.id(), ONLY)
            .await
            .unwrap()
            .result_code
            .is_success()
    );
    assert_eq!(session.re_auth_due().await, Some(ONLY));
    assert_eq!(ask().await, ("second.example.org".into(), 2));
    session.end(LOGOUT).await;
    assert_eq!(
        ends.take(),
        [(session.id().into(), 2, End::Terminated(LOGOUT))]
    );
    assert_eq!(redis.command::<Vec<String>>(&["KEYS", "*"]), [""; 0]);
}

#[tokio::test]
#[ignore = "needs redis-server"]
async fn a_lost_redis_is_answered_with_3004_until_it_is_back() {
    let (mut redis, runs) = (RedisServer::start().await, Arc::default());
    let (_node, mut sessions) = member(&redis.store(), &Ends::default()).await;
    let (_node, mut records) = remembering(&redis.store(), &runs).await;
    sessions.ask(&aar(A, "s", "")).await;
    records.ask(&request(1)).await;
    redis.command::<()>(&["SAVE"]);

    // It is lost while a handler runs, whose success must then not be sent.
    sessions.send(&aar(A, "s", "sleep=1000")).await;
    eventually(async || redis.command(&["HEXISTS", "diameter:session:s", "token"])).await;
    redis.kill();
    assert_eq!(result(&sessions.message().await), 3004);
    assert_eq!(result(&sessions.ask(&aar(A, "new", "")).await), 3004);
    assert_eq!(result(&sessions.ask(&str(A, "s")).await), 3004);
    assert_eq!(result(&records.ask(&request(2)).await), 3004);

    redis.revive().await;
    // Longer than the pause between two attempts to connect.
    sleep(Duration::from_millis(300)).await;
    assert_eq!(requests(&sessions.ask(&aar(A, "s", "")).await), 2);
    assert_eq!(
        (run_of(&records.ask(&request(1)).await), runs.load(SeqCst)),
        (1, 1)
    );
}

#[tokio::test]
#[ignore = "needs redis-server"]
async fn a_full_or_frozen_redis_is_answered_with_3004() {
    let redis = RedisServer::start().await;
    let (_node, mut wire) = member(&redis.store(), &Ends::default()).await;
    redis.command::<()>(&["CONFIG", "SET", "maxmemory", "1"]);
    assert_eq!(result(&wire.ask(&aar(A, "1", "")).await), 3004);
    redis.command::<()>(&["CONFIG", "SET", "maxmemory", "0"]);
    assert_eq!(result(&wire.ask(&aar(A, "1", "")).await), 2001);

    redis.command::<()>(&["CLIENT", "PAUSE", "600000", "WRITE"]);
    assert_eq!(result(&wire.ask(&aar(A, "2", "")).await), 3004);
    redis.command::<()>(&["CLIENT", "UNPAUSE"]);
    assert_eq!(result(&wire.ask(&aar(A, "3", "")).await), 2001);
}

#[tokio::test]
#[ignore = "needs redis-server"]
async fn sessions_still_end_in_a_full_redis() {
    let (redis, ends) = (RedisServer::start().await, Ends::default());
    let (_node, mut wire) = member(&redis.store(), &ends).await;
    wire.ask(&aar(A, "ended", "")).await;
    wire.ask(&aar(A, "expired", "timeout=1")).await;
    redis.command::<()>(&["CONFIG", "SET", "maxmemory", "1"]);
    assert_eq!(result(&wire.ask(&aar(A, "ended", "")).await), 3004);
    assert_eq!(result(&wire.ask(&str(A, "ended")).await), 2001);
    eventually(async || ends.len() == 2).await;
    assert_eq!(redis.command::<Vec<String>>(&["KEYS", "*"]), [""; 0]);
}

#[tokio::test]
#[ignore = "needs redis-server"]
async fn an_str_gets_past_the_duplicates_in_a_full_redis() {
    let (redis, ends, net) = (RedisServer::start().await, Ends::default(), Net::default());
    let server = server(&ends).store(redis.store()).build();
    let builder = net.listening().session_server(&server);
    let builder = builder.duplicates(Duplicates::new().store(redis.store()));
    let _node = builder.start().await.unwrap();
    let mut wire = join(&net, A, None).await;
    assert_eq!(result(&wire.ask(&aar(A, "s", "")).await), 2001);
    redis.command::<()>(&["CONFIG", "SET", "maxmemory", "1"]);
    assert_eq!(result(&wire.ask(&aar(A, "new", "")).await), 3004);
    for _ in 0..2 {
        assert_eq!(result(&wire.ask(&str(A, "s")).await), 2001);
    }
    assert_eq!(ends.reasons(), [End::Terminated(LOGOUT)]);
}

#[tokio::test]
#[ignore = "needs redis-server"]
async fn an_idle_connection_that_redis_closed_costs_no_call() {
    let redis = RedisServer::start().await;
    let store = redis.store();
    for _ in 0..3 {
        assert_eq!(store.count().await, Ok(0));
        redis.command::<()>(&["SCRIPT", "FLUSH"]);
        redis.command::<()>(&["CLIENT", "KILL", "TYPE", "normal"]);
        assert_eq!(store.count().await, Ok(0));
        redis.command::<()>(&["CLIENT", "KILL", "TYPE", "normal"]);
        // This time the connection's own task sees it first.
        sleep(Duration::from_millis(20)).await;
    }
}

#[tokio::test]
#[ignore = "needs redis-server"]
async fn an_answer_of_a_newer_format_is_refused_untouched() {
    let (redis, runs) = (RedisServer::start().await, Arc::default());
    let (_node, mut wire) = remembering(&redis.store().prefix("p"), &runs).await;
    wire.ask(&request(1)).await;
    let [key]: [String; 1] = redis.command(&["KEYS", "p:answer:nas.far.example:00000001:*"]);
    redis.command::<()>(&["SET", &key, "\x02new"]);
    assert_eq!(
        (result(&wire.ask(&request(1)).await), runs.load(SeqCst)),
        (3004, 1)
    );
    assert_eq!(redis.command::<String>(&["GET", &key]), "\x02new");
}

#[tokio::test]
#[ignore = "needs redis-server"]
async fn a_password_that_is_refused_is_not_shown() {
    let redis = RedisServer::start().await;
    let store = Redis::new(&format!("{}-wrong", redis.url())).unwrap();
    let shown = format!("{store:?} {}", store.count().await.unwrap_err());
    assert!(
        shown.contains("redis.sock failed: it refused") && !shown.contains(PASSWORD),
        "{shown}"
    );
}

#[test]
fn no_url_shows_its_password() {
    for (url, is_valid) in [
        ("redis://user:7531@127.0.0.1:1/2", true),
        ("redis://:75%2F31@127.0.0.1:1", true),
        ("redis://user:7531#x@127.0.0.1", false),
        ("redis://user:7531/x@127.0.0.1", false),
        ("redis://user:7531@127.0.0.1:port", false),
        ("rediss://:7531@127.0.0.1", false),
        ("user:7531@127.0.0.1", false),
    ] {
        let store = Redis::new(url);
        let shown = format!("{store:?}");
        assert!(
            store.is_ok() == is_valid && !shown.contains("75"),
            "{shown}"
        );
    }
}
