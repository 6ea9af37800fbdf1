use std::fs;

use rusqlite::Connection;

use crate::common::*;

#[tokio::test(start_paused = true)]
async fn the_next_client_replays_what_was_not_answered_in_order() {
    let rig = Rig::new().await;
    let (mut wire, client) = (rig.server().await, rig.client().await);
    client.event(&usage("answered")).await.unwrap();
    wire.serve().await;
    client.flush().await;
    drop(wire);
    // More than fit in memory at once.
    let ids = Vec::from_iter((0..2500).map(|number| number.to_string()));
    let events = ids
        .iter()
        .map(async |id| client.event(&usage(id)).await.unwrap());
    futures_util::future::join_all(events).await;
    rig.close(client).await;

    let (mut wire, client) = (rig.server().await, rig.client().await);
    assert_eq!(take(&mut wire, ids.len()).await, ids.join("/0T ") + "/0T");
    client.flush().await;
    wire.assert_idle().await;
}

#[tokio::test(start_paused = true)]
async fn a_spool_at_its_limit_takes_only_stops_until_it_has_room() {
    let rig = Rig::new().await;
    let client = rig.client_with(|spool| spool.max_size(4000)).await;
    let session = client.start(&usage("s")).await.unwrap();
    let mut accepted = 1;
    while client.event(&usage("e")).await.is_ok() {
        accepted += 1;
    }
    // With Event-Timestamp, and the spool's own 32 octets.
    assert_eq!(
        accepted,
        3000 / (usage("e").to_bytes().unwrap().len() + 12 + 32)
    );
    session.stop(&usage("s")).await.unwrap();
    let mut wire = rig.server().await;
    assert!(take(&mut wire, accepted + 1).await.contains("s/1T"));
    client.flush().await;
    drop(wire);
    client.event(&usage("e")).await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn an_interim_overwrites_the_last_only_if_asked() {
    for (overwrite, expected) in [
        (false, "s/0T s/1T s/2T s/3T s/4T"),
        (true, "s/0T s/3T s/4T"),
    ] {
        let (rig, acr) = (Rig::new().await, usage("s"));
        let client = rig
            .client_with(|spool| spool.overwrite_interims(overwrite))
            .await;
        let mut session = client.start(&acr).await.unwrap();
        for _ in 0..3 {
            session.interim(&acr).await.unwrap();
            sleep(secs(10)).await;
        }
        session.stop(&acr).await.unwrap();
        let count = client.spooled() as usize;
        assert_eq!(take(&mut rig.server().await, count).await, expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_torn_last_write_does_not_harm_earlier_records() {
    let rig = Rig::new().await;
    let client = rig.client().await;
    let log = || fs::read(rig.folder.path().join("spool-wal")).unwrap();
    client.event(&usage("a")).await.unwrap();
    let whole = log().len();
    client.event(&usage("b")).await.unwrap();
    let log = log();
    for cut in [whole + 1, (whole + log.len()) / 2, log.len() - 100] {
        for filler in [0, log.len() - cut] {
            let torn = Rig::new().await;
            fs::copy(rig.path(), torn.path()).unwrap();
            let content = [&log[..cut], &vec![0xa5; filler]].concat();
            fs::write(torn.folder.path().join("spool-wal"), content).unwrap();
            let (mut wire, client) = (torn.server().await, torn.client().await);
            client.event(&usage("c")).await.unwrap();
            assert_eq!(take(&mut wire, 2).await, "a/0T c/0");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_damaged_record_does_not_hold_up_the_rest() {
    let rig = Rig::new().await;
    let client = rig.client().await;
    for id in ["a", "b"] {
        client.event(&usage(id)).await.unwrap();
    }
    rig.close(client).await;
    let damage = "UPDATE spool SET message = x'00' WHERE id = 1";
    Connection::open(rig.path())
        .unwrap()
        .execute_batch(damage)
        .unwrap();
    let (mut wire, client) = (rig.server().await, rig.client().await);
    assert_eq!(take(&mut wire, 1).await, "b/0T");
    client.flush().await;
}

#[tokio::test(start_paused = true)]
async fn a_newer_format_and_a_file_of_another_kind_are_refused_untouched() {
    let rig = Rig::new().await;
    rig.close(rig.client().await).await;
    let refuse = async |expected: &str| {
        let before = fs::read(rig.path()).unwrap();
        let error = Client::open(&rig.node, Spool::new(rig.path()))
            .await
            .unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
        assert!(before == fs::read(rig.path()).unwrap());
    };
    let change = |sql| {
        Connection::open(rig.path())
            .unwrap()
            .execute_batch(sql)
            .unwrap()
    };
    change("PRAGMA user_version = 2");
    refuse("format 2").await;
    change("PRAGMA user_version = 0; PRAGMA application_id = 0");
    refuse("no spool").await;
    fs::write(rig.path(), "a letter\n".repeat(100)).unwrap();
    refuse("not a database").await;
}

#[tokio::test(start_paused = true)]
async fn only_one_client_has_a_spool_open() {
    let rig = Rig::new().await;
    let _first = rig.client().await;
    let error = Client::open(&rig.node, Spool::new(rig.path()))
        .await
        .unwrap_err();
    assert!(error.to_string().contains("another client"), "{error}");
}
