//! The peers as the benchmark starts them.

use std::time::{Duration, Instant};

use diameter_node::runtime::Application;
use diameter_node::runtime::base::{Acr, ResultCode};
use diameter_node::{Node, SendError};
use diameter_tests::peers::{self, PATIENCE, Setup, Stack};

use crate::sandbox::{self, HOST, PORT, REALM, Sandbox};
use crate::scenario::request;

#[test]
#[ignore = "needs freeDiameter, Erlang and tshark"]
fn a_quiet_freediameter_answers() {
    sandbox::enter(|sandbox| answers(sandbox, Stack::FreeDiameter));
}

#[test]
#[ignore = "needs freeDiameter, Erlang and tshark"]
fn a_quiet_erlang_answers() {
    sandbox::enter(|sandbox| answers(sandbox, Stack::Erlang));
}

async fn answers(sandbox: Sandbox, stack: Stack) {
    let setup = Setup::server(stack, &sandbox.shared, PORT);
    let _peer = setup.start(&sandbox.scratch).unwrap();
    let node = Node::builder(HOST, REALM)
        .application(Application::of::<Acr>())
        .connect(format!("tcp://127.0.0.1:{PORT}"))
        .handshake_timeout(PATIENCE)
        .request_timeout(PATIENCE)
        .start()
        .await
        .unwrap();
    node.wait_for_peer(peers::HOST).await.unwrap();
    // A quiet peer does not say when it takes requests, which may be a moment after its CEA.
    let deadline = Instant::now() + PATIENCE;
    let probe = || node.send(request(&node, 0)).timeout(Duration::from_secs(1));
    while matches!(probe().await, Err(SendError::Timeout)) && Instant::now() < deadline {}
    for number in 0..10 {
        let aca = node.send(request(&node, number)).await.unwrap();
        assert_eq!(aca.result_code, ResultCode::SUCCESS);
        assert_eq!(aca.accounting_record_number, number);
    }
}
