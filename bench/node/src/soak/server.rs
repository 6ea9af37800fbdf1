//! The soak's server. The user's name tells it what to do.

use std::time::Duration;

use diameter_node::runtime::Request;
use diameter_node::runtime::base::{Aca, Acr, ResultCode};
use diameter_node::{Context, Node, Peer, Refusal};

use super::Host;
use crate::Result;

pub(super) const BARRED: &str = "barred@example.net";
pub(super) const SLOW: &str = "slow@example.net";

#[tokio::main]
pub(crate) async fn serve(number: &str) -> Result<()> {
    let host = Host::Server(number.parse()?);
    let node = Node::builder(host.name(), "example.org")
        .listen(host.address())
        .peer(Peer::new("*.example.com"))
        .handle(account)
        .start()
        .await?;
    println!("ready");
    node.stopped().await;
    Ok(())
}

async fn account(acr: Acr, cx: Context) -> std::result::Result<Aca, Refusal> {
    match acr.user_name.as_deref() {
        Some(BARRED) => return Err(ResultCode::AUTHORIZATION_REJECTED.into()),
        Some(SLOW) => tokio::time::sleep(Duration::from_millis(5)).await,
        _ => {}
    }
    Ok(acr.answer(cx.origin(), ResultCode::SUCCESS).build())
}
