//! A prepaid server (RFC 8506): it grants time from a balance, and answers 4012 once that is spent.
//!
//! ```sh
//! cargo run --example credit_control_server [ADDRESS]
//! cargo run --example credit_control_client [ADDRESS]
//! ```
//!
//! The balance is in memory. A real server also stores it, knows a repeated request, and frees the
//! grant of a session that falls silent.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use diameter_apps::base::ResultCode;
use diameter_apps::credit_control::{CcRequestType, Cca, Ccr, GrantedServiceUnit};
use diameter_apps::{Origin, Request, Utf8String};
use diameter_node::{Context, Node, Peer};

/// The most seconds that are granted at once.
const QUOTA: u32 = 60;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let alice = Account {
        seconds: 150,
        grants: HashMap::new(),
    };
    let accounts = Arc::new(Mutex::new(HashMap::from([("15555550123", alice)])));

    let node = Node::builder("ocs.example.org", "example.org")
        .listen(std::env::args().nth(1).unwrap_or("127.0.0.1:3868".into()))
        .peer(Peer::new("*.example.net"))
        .handle(move |ccr: Ccr, cx: Context| {
            let cca = charge(&mut accounts.lock().unwrap(), &ccr, cx.origin());
            async { cca }
        })
        .start()
        .await?;

    println!("listening at {}", node.endpoints()[0]);
    tokio::signal::ctrl_c().await?;
    node.shutdown().await;
    Ok(())
}

struct Account {
    /// What is neither used nor granted.
    seconds: u32,
    /// What each session holds.
    grants: HashMap<Utf8String, u32>,
}

fn charge(accounts: &mut HashMap<&str, Account>, ccr: &Ccr, origin: &Origin) -> Cca {
    // The answer repeats the request's Session-Id, type and number by itself.
    let answer = |result: ResultCode| ccr.answer(origin, result);
    let subscriber = ccr
        .subscription_id
        .first()
        .map_or("", |id| &id.subscription_id_data);
    let Some(account) = accounts.get_mut(subscriber) else {
        return answer(ResultCode::USER_UNKNOWN).build();
    };

    account.seconds += account.grants.remove(&ccr.session_id).unwrap_or(0);
    for used in &ccr.used_service_unit {
        account.seconds = account.seconds.saturating_sub(used.cc_time.unwrap_or(0));
    }

    match ccr.cc_request_type {
        CcRequestType::TERMINATION_REQUEST => answer(ResultCode::SUCCESS).build(),
        CcRequestType::EVENT_REQUEST => answer(ResultCode::RATING_FAILED).build(),
        _ if account.seconds == 0 => answer(ResultCode::CREDIT_LIMIT_REACHED).build(),
        _ => {
            let seconds = account.seconds.min(QUOTA);
            account.seconds -= seconds;
            account.grants.insert(ccr.session_id.clone(), seconds);
            let grant = GrantedServiceUnit::builder().cc_time(seconds).build();
            answer(ResultCode::SUCCESS)
                .granted_service_unit(grant)
                .build()
        }
    }
}
