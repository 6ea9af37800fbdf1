//! A NASREQ server, as a user would write it, with and without sessions.

use std::time::Duration;

use diameter_apps::Request;
use diameter_apps::base::{AuthRequestType, ReAuthRequestType, ResultCode, Str};
use diameter_apps::nasreq::{Aaa, Aar};
use diameter_node::session::store::Redis;
use diameter_node::session::{Server, Session};
use diameter_node::{Context, Duplicates, Node, Peer, Refusal};
use serde::{Deserialize, Serialize};

use crate::Result;

pub(super) const REDIS_PORT: u16 = 6379;

#[derive(Default, Serialize, Deserialize)]
struct Subscriber {
    plan: u32,
    requests: u64,
}

#[tokio::main]
pub(crate) async fn serve(port: &str, kind: &str) -> Result<()> {
    let node = Node::builder("server.example.org", "example.org")
        .listen(format!("127.0.0.1:{port}"))
        // The load answers no DWR.
        .watchdog(Duration::from_secs(3600))
        .peer(Peer::new("*"));
    let server = Server::builder().handle(authorize);
    let node = match kind {
        "plain" => node
            .handle(async |aar: Aar, cx: Context| grant(&aar, &cx))
            .handle(async |str: Str, cx: Context| {
                str.answer(cx.origin(), ResultCode::SUCCESS).build()
            }),
        "memory" => node.session_server(&server.build()),
        "duplicates" => node
            .session_server(&server.build())
            .duplicates(Duplicates::new()),
        "redis" => {
            let redis = Redis::new(&format!("redis://127.0.0.1:{REDIS_PORT}"))?;
            node.session_server(&server.store(redis.prefix(port)).build())
        }
        _ => return Err(format!("no server is named {kind}").into()),
    };
    node.start().await?.stopped().await;
    Ok(())
}

async fn authorize(
    aar: Aar,
    mut session: Session<Subscriber>,
    cx: Context,
) -> std::result::Result<Aaa, Refusal> {
    // Only the first request authenticates, so a session that was lost fails the run.
    if session.is_new() == (aar.auth_request_type == AuthRequestType::AUTHORIZE_ONLY) {
        return Err(ResultCode::UNKNOWN_SESSION_ID.into());
    }
    let subscriber = session.data_mut();
    subscriber.plan = 1000;
    subscriber.requests += 1;
    Ok(grant(&aar, &cx))
}

fn grant(aar: &Aar, cx: &Context) -> Aaa {
    aar.answer(cx.origin(), ResultCode::SUCCESS)
        .authorization_lifetime(3600)
        .re_auth_request_type(ReAuthRequestType::AUTHORIZE_ONLY)
        .build()
}
