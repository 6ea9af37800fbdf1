//! One suite, for each store.

use std::fs;

use diameter_node::runtime::AvpFlags;
use diameter_tests::postgres::Postgres;
use rusqlite::Connection;

use crate::common::*;

enum Engine {
    Sqlite(TempDir),
    Postgres(Postgres),
}

impl Engine {
    fn sqlite() -> Self {
        Self::Sqlite(TempDir::new().unwrap())
    }

    fn url(&self) -> String {
        match self {
            Self::Sqlite(folder) => sqlite_url(folder.path()),
            Self::Postgres(postgres) => postgres.url(),
        }
    }

    async fn open(&self) -> Database {
        Database::open(&self.url()).await.unwrap()
    }

    /// Runs a statement as an operator would, and gives its one text.
    fn sql(&self, statement: &str) -> String {
        match self {
            Self::Sqlite(folder) => {
                let connection = Connection::open(folder.path().join("records.db")).unwrap();
                match connection.query_one(statement, [], |row| row.get(0)) {
                    Err(rusqlite::Error::QueryReturnedNoRows) => String::new(),
                    text => text.unwrap(),
                }
            }
            Self::Postgres(postgres) => postgres.sql(statement),
        }
    }
}

macro_rules! suite {
    ($($name:ident,)*) => {
        mod sqlite {$(
            #[tokio::test]
            async fn $name() {
                super::$name(&super::Engine::sqlite()).await;
            }
        )*}

        /// One cluster serves them all, since it is slow to make.
        #[tokio::test]
        #[ignore = "needs PostgreSQL"]
        async fn postgres_passes_the_suite() {
            let engine = Engine::Postgres(Postgres::new());
            $(
                println!(stringify!($name));
                $name(&engine).await;
                engine.sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
            )*
        }
    };
}

suite! {
    a_record_is_kept_whole_with_its_main_fields_as_columns,
    a_stop_before_its_start_and_a_start_twice_are_each_stored_once,
    a_record_that_comes_again_by_another_path_is_stored_once,
    other_content_under_a_key_is_kept_aside,
    sub_sessions_are_records_of_their_own,
    any_text_stays_text,
    records_are_found_by_session_user_and_time,
    servers_that_start_together_share_a_store,
    a_damaged_record_does_not_hide_the_rest,
    a_record_that_breaks_an_operators_constraint_gets_5012,
    a_newer_format_is_refused_untouched,
}

async fn a_record_is_kept_whole_with_its_main_fields_as_columns(engine: &Engine) {
    let mut acr = request("s;1", STOP, u32::MAX);
    (acr.user_name, acr.acct_multi_session_id) = (Some("zoë".into()), Some("m;1".into()));
    (acr.accounting_sub_session_id, acr.event_timestamp) =
        (Some(7), Some(Time::from_unix(1 << 31)));
    acr.other
        .push_data(1, Some(32473), AvpFlags::NONE, &[0, 255, 39])
        .unwrap();
    engine.open().await.insert(&[record(&acr)]).await.unwrap();

    let stored = read(&engine.open().await, Query::new()).await;
    assert_eq!(stored[0].message(), &acr.to_bytes().unwrap());
    assert_eq!(stored[0].received_at().unix(), 1_000_000);
    let columns = "session_id sub_session_id record_number record_type user_name multi_session_id \
                   origin_host origin_realm application_id";
    let row = format!(
        "SELECT {} FROM accounting_records",
        columns.replace(' ', " || ' ' || ")
    );
    assert_eq!(
        engine.sql(&row),
        "s;1 7 4294967295 4 zoë m;1 a.example.net example.net 3"
    );
}

async fn a_stop_before_its_start_and_a_start_twice_are_each_stored_once(engine: &Engine) {
    let database = engine.open().await;
    let (_node, mut wire) = serve(Server::new(database.clone())).await;
    for (kind, number) in [(STOP, 1), (START, 0), (START, 0)] {
        assert_eq!(offer(&mut wire, "s", kind, number).await, 2001);
    }
    assert_eq!(keys(&read(&database, Query::new()).await), "s/1 s/0");
    assert_eq!(keys(&read(&database, Query::new().conflicts()).await), "");
}

async fn a_record_that_comes_again_by_another_path_is_stored_once(engine: &Engine) {
    let database = engine.open().await;
    let mut again = request("s", START, 0);
    again.header.flags |= CommandFlags::RETRANSMITTED;
    again.route_record.push("relay.example.net".into());
    let batch = [request("s", START, 0), again, request("s", STOP, 1)].map(|it| record(&it));
    for _ in 0..2 {
        database.insert(&batch).await.unwrap();
    }
    assert_eq!(keys(&read(&database, Query::new()).await), "s/0 s/1");
    assert_eq!(keys(&read(&database, Query::new().conflicts()).await), "");
}

async fn other_content_under_a_key_is_kept_aside(engine: &Engine) {
    let database = engine.open().await;
    let batch = [START, STOP, STOP].map(|kind| record(&request("s", kind, 0)));
    for _ in 0..2 {
        database.insert(&batch).await.unwrap();
    }
    for (query, kind) in [(Query::new(), START), (Query::new().conflicts(), STOP)] {
        let found = read(&database, query).await;
        assert_eq!(
            Vec::from_iter(found.iter().map(Record::record_type)),
            [kind]
        );
    }
}

async fn sub_sessions_are_records_of_their_own(engine: &Engine) {
    let (database, ids) = (
        engine.open().await,
        [None, Some(0), Some(1), Some(u64::MAX)],
    );
    let batch = ids.map(|id| {
        let mut acr = request("s", START, 0);
        acr.accounting_sub_session_id = id;
        record(&acr)
    });
    for _ in 0..2 {
        database.insert(&batch).await.unwrap();
    }
    let stored = read(&database, Query::new()).await;
    assert_eq!(
        Vec::from_iter(stored.iter().map(Record::sub_session_id)),
        ids
    );
}

async fn any_text_stays_text(engine: &Engine) {
    let database = engine.open().await;
    let mut random = fastrand::Rng::with_seed(1);
    let long = Vec::from_iter((0..20_000).map(|_| random.alphanumeric() as u8));
    let longer = [&long[..], b"x"].concat();
    let texts: [&[u8]; 11] = [
        b"'); DROP TABLE accounting_records; --",
        b"$1 ?1 % _ \\ {\"a\",NULL}",
        b"NULL",
        b"",
        b"007",
        b"7",
        b"a\0b",
        "a\u{fffd}00b".as_bytes(),
        b"\xff\xfe",
        &long,
        &longer,
    ];
    let batch = texts.map(|text| {
        let mut message = untyped(&request("s", EVENT, 0).to_bytes().unwrap());
        message.avps.remove::<SessionId>();
        for code in [263, 1] {
            message
                .avps
                .push_data(code, None, AvpFlags::MANDATORY, text)
                .unwrap();
        }
        Record::new(message.to_bytes().unwrap(), Time::now()).unwrap()
    });
    database.insert(&batch).await.unwrap();
    for (text, record) in texts.iter().zip(&batch) {
        for query in [Query::new().session(text), Query::new().user(text)] {
            let found = read(&database, query).await;
            assert_eq!(
                Vec::from_iter(found.iter().map(Record::message)),
                [record.message()]
            );
        }
    }
}

async fn records_are_found_by_session_user_and_time(engine: &Engine) {
    let (database, at) = (engine.open().await, Time::from_unix);
    let batch = [
        ("a", 0, "ann", Some(10)),
        ("a", 1, "ann", Some(20)),
        ("b", 0, "bob", None),
    ];
    let batch = batch.map(|(session, number, user, time)| {
        let mut acr = request(session, INTERIM, number);
        (acr.user_name, acr.event_timestamp) = (Some(user.into()), time.map(at));
        record(&acr)
    });
    database.insert(&batch).await.unwrap();
    for (query, expected) in [
        (Query::new().session("a"), "a/0 a/1"),
        (Query::new().user("bob"), "b/0"),
        (Query::new().user("b%"), ""),
        (Query::new().since(at(20)), "a/1 b/0"),
        (Query::new().until(at(20)), "a/0"),
        (
            Query::new().since(at(i64::MIN)).until(at(i64::MAX)),
            "a/0 a/1 b/0",
        ),
        (
            Query::new()
                .session("a")
                .user("ann")
                .since(at(11))
                .until(at(21)),
            "a/1",
        ),
    ] {
        assert_eq!(keys(&read(&database, query).await), expected);
    }
}

async fn servers_that_start_together_share_a_store(engine: &Engine) {
    let batch = Vec::from_iter((0..200).map(|number| record(&inbound(number))));
    let server = async || engine.open().await.insert(&batch).await.unwrap();
    tokio::join!(server(), server(), server());
    assert_eq!(
        keys(&read(&engine.open().await, Query::new()).await),
        keys(&batch)
    );
}

async fn a_damaged_record_does_not_hide_the_rest(engine: &Engine) {
    let database = engine.open().await;
    database
        .insert(&[0, 1].map(|number| record(&inbound(number))))
        .await
        .unwrap();
    engine.sql("UPDATE accounting_records SET message = 'x' WHERE record_number = 0");
    let mut records = database.records(Query::new());
    assert_eq!(
        records.next().await.unwrap().unwrap_err().kind(),
        Kind::Refused
    );
    assert_eq!(records.next().await.unwrap().unwrap().record_number(), 1);
}

async fn a_record_that_breaks_an_operators_constraint_gets_5012(engine: &Engine) {
    let database = engine.open().await;
    engine.sql("ALTER TABLE accounting_records ADD COLUMN note TEXT CHECK (session_id <> 'bad')");
    let (_node, mut wire) = serve(Server::new(database.clone())).await;
    assert_eq!(offer(&mut wire, "bad", EVENT, 0).await, 5012);
    assert_eq!(offer(&mut wire, "good", EVENT, 0).await, 2001);
    assert_eq!(keys(&read(&database, Query::new()).await), "good/0");
}

async fn a_newer_format_is_refused_untouched(engine: &Engine) {
    engine.open().await;
    engine.sql("UPDATE accounting_format SET version = 2");
    let file = || match engine {
        Engine::Sqlite(folder) => fs::read(folder.path().join("records.db")).unwrap(),
        Engine::Postgres(_) => Vec::new(),
    };
    let before = file();
    let database = Database::new(&engine.url()).unwrap();
    let written = database.insert(&[record(&inbound(0))]).await.unwrap_err();
    let read = database
        .records(Query::new())
        .next()
        .await
        .unwrap()
        .unwrap_err();
    for error in [written, read] {
        assert_eq!(error.kind(), Kind::Unusable);
        assert!(error.to_string().contains("format 2"), "{error}");
    }
    assert!(before == file());
    assert_eq!(
        engine.sql("SELECT count(*) || '' FROM accounting_records"),
        "0"
    );
}

#[tokio::test]
async fn a_torn_last_write_does_not_harm_earlier_records() {
    let [live, torn] = [(); 2].map(|()| TempDir::new().unwrap());
    let database = Database::open(&sqlite_url(live.path())).await.unwrap();
    let log = || fs::read(live.path().join("records.db-wal")).unwrap();
    database
        .insert(&[record(&request("a", EVENT, 0))])
        .await
        .unwrap();
    let whole = log().len();
    database
        .insert(&[record(&request("b", EVENT, 0))])
        .await
        .unwrap();
    let log = log();
    for cut in [whole + 1, (whole + log.len()) / 2, log.len() - 100] {
        for filler in [0, log.len() - cut] {
            let folder = TempDir::new_in(&torn).unwrap();
            fs::copy(
                live.path().join("records.db"),
                folder.path().join("records.db"),
            )
            .unwrap();
            let content = [&log[..cut], &vec![0xa5; filler]].concat();
            fs::write(folder.path().join("records.db-wal"), content).unwrap();
            let database = Database::open(&sqlite_url(folder.path())).await.unwrap();
            database
                .insert(&[record(&request("c", EVENT, 0))])
                .await
                .unwrap();
            assert_eq!(keys(&read(&database, Query::new()).await), "a/0 c/0");
        }
    }
}

#[tokio::test]
async fn a_file_that_is_removed_is_answered_with_3004_and_made_anew() {
    let engine = Engine::sqlite();
    let (_node, mut wire) = serve(Server::new(engine.open().await)).await;
    fs::remove_file(engine.url().trim_start_matches("sqlite:")).unwrap();
    assert_eq!(offer(&mut wire, "a", EVENT, 0).await, 3004);
    assert_eq!(offer(&mut wire, "a", EVENT, 0).await, 2001);
    assert_eq!(keys(&read(&engine.open().await, Query::new()).await), "a/0");
}

#[tokio::test]
async fn a_file_that_is_no_database_is_refused_untouched() {
    let folder = TempDir::new().unwrap();
    let (path, content) = (folder.path().join("records.db"), "a letter\n".repeat(100));
    fs::write(&path, &content).unwrap();
    let error = Database::open(&sqlite_url(folder.path()))
        .await
        .unwrap_err();
    assert_eq!(error.kind(), Kind::Unusable);
    assert_eq!(fs::read_to_string(path).unwrap(), content);
}

#[test]
fn no_url_shows_its_password() {
    for url in [
        "postgres://u:hunter2@127.0.0.1/db",
        "postgres://u@127.0.0.1/db?password=hunter2",
        "postgres://u:x@hunter2@127.0.0.1/db",
        "postgres://u:1/hunter2@127.0.0.1/db",
        "postgres://u:x?hunter2@127.0.0.1/db",
        "postgres://u:hunter2@127.0.0.1:port/db",
        "postgres://u:hunter2/db",
        "postgres://u:hunter2@127.0.0.1/db?sslmode=require",
        "postgres://u@127.0.0.1/db?password=x&hunter2",
        "postgres:u:hunter2@127.0.0.1",
        "mysql://u:hunter2@127.0.0.1/db",
        "host=127.0.0.1 password=hunter2",
    ] {
        let shown = format!("{:?}", Database::new(url));
        assert!(!shown.contains("hunter2"), "{shown}");
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_postgres_that_is_lost_or_full_is_never_answered_with_success_and_the_node_recovers() {
    let mut postgres = Postgres::new();
    let database = Database::open(&postgres.url()).await.unwrap();
    let (_node, mut wire) = serve(Server::new(database.clone())).await;
    assert_eq!(offer(&mut wire, "s", START, 0).await, 2001);
    postgres.crash();
    for _ in 0..2 {
        assert_eq!(offer(&mut wire, "lost", EVENT, 0).await, 3004);
    }
    postgres.start();
    assert_eq!(offer(&mut wire, "s", INTERIM, 1).await, 2001);

    // The error that it gives when a table cannot grow.
    postgres.sql(
        "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
         CREATE TRIGGER no_room BEFORE INSERT ON accounting_records EXECUTE FUNCTION no_room()",
    );
    assert_eq!(offer(&mut wire, "lost", EVENT, 0).await, 4002);
    postgres.sql("DROP FUNCTION no_room CASCADE");
    assert_eq!(offer(&mut wire, "s", STOP, 2).await, 2001);
    assert_eq!(keys(&read(&database, Query::new()).await), "s/0 s/1 s/2");

    let wrong = postgres.url().replace(postgres.password(), "hunter2");
    let error = Database::open(&wrong).await.unwrap_err();
    assert_eq!(error.kind(), Kind::Unusable);
    assert!(!format!("{error} {error:?}").contains("hunter2"));
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_fault_of_postgres_itself_is_answered_with_3004_so_that_the_client_keeps_the_record() {
    let postgres = Postgres::new();
    let database = Database::open(&postgres.url()).await.unwrap();
    let (_node, mut wire) = serve(Server::new(database.clone())).await;
    assert_eq!(offer(&mut wire, "s", START, 0).await, 2001);
    let failing = |statement| {
        format!(
            "CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN {statement}; END';
             CREATE TRIGGER fail BEFORE INSERT ON accounting_records EXECUTE FUNCTION fail()"
        )
    };
    let id = "ALTER TABLE accounting_records ALTER id";
    postgres.sql("CREATE TABLE parts (month INTEGER) PARTITION BY RANGE (month)");
    let faults = [
        format!("{id} RESTART"),
        format!("{id} SET MAXVALUE 9 RESTART 9; SELECT nextval('accounting_records_id_seq')"),
        // The error that it gives when it runs out of transaction ids.
        failing("RAISE program_limit_exceeded"),
        failing("INSERT INTO parts VALUES (1)"),
    ];
    for (number, fault) in (1..).zip(faults) {
        postgres.sql(&fault);
        assert_eq!(
            offer(&mut wire, "s", INTERIM, number).await,
            3004,
            "{fault}"
        );
        postgres.sql(&format!(
            "DROP FUNCTION IF EXISTS fail CASCADE; {id} SET NO MAXVALUE RESTART {}",
            number + 1
        ));
        assert_eq!(
            offer(&mut wire, "s", INTERIM, number).await,
            2001,
            "{fault}"
        );
    }
    let stored = read(&database, Query::new()).await;
    assert_eq!(keys(&stored), "s/0 s/1 s/2 s/3 s/4");

    // A try that is given up does not go on waiting in the server.
    let (operator, connection) = tokio_postgres::connect(&postgres.url(), tokio_postgres::NoTls)
        .await
        .unwrap();
    tokio::spawn(connection);
    let lock = "BEGIN; LOCK accounting_records";
    operator.batch_execute(lock).await.unwrap();
    assert_eq!(offer(&mut wire, "s", STOP, 5).await, 3004);
    let waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted";
    assert_eq!(postgres.sql(waiting), "0");
    operator.batch_execute("COMMIT").await.unwrap();
    assert_eq!(offer(&mut wire, "s", STOP, 5).await, 2001);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn postgres_is_reached_over_tls_only_with_a_certificate_that_is_trusted() {
    let mut postgres = Postgres::new();
    let certify = || rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
    let ours = certify();
    let trusted = postgres.write("data/server.crt", &ours.cert.pem());
    let other = postgres.write("other.crt", &certify().cert.pem());
    postgres.write("data/server.key", &ours.signing_key.serialize_pem());
    postgres.sql("ALTER SYSTEM SET ssl = on");
    postgres.crash();
    postgres.start();
    let url = |ca: &std::path::Path| format!("{}?sslrootcert={}", postgres.url(), ca.display());
    assert_eq!(
        Database::open(&url(&other)).await.unwrap_err().kind(),
        Kind::Unusable
    );
    let _database = Database::open(&url(&trusted)).await.unwrap();
    let secured = "SELECT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid)
                   WHERE application_name = 'diameter'";
    assert_eq!(postgres.sql(secured), "t");
}
