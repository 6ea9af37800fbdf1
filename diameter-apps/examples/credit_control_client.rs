//! A prepaid call (RFC 8506): it uses each grant of time and asks for more, until it is refused.
//!
//! ```sh
//! cargo run --example credit_control_server [ADDRESS]
//! cargo run --example credit_control_client [ADDRESS]
//! ```

use diameter_apps::credit_control::{
    CcRequestType, Ccr, RequestedServiceUnit, SubscriptionId, SubscriptionIdType, UsedServiceUnit,
};
use diameter_apps::{Application, Command};
use diameter_node::Node;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let node = Node::builder("gateway.example.net", "example.net")
        .connect(std::env::args().nth(1).unwrap_or("127.0.0.1:3868".into()))
        .application(Application::of::<Ccr>())
        .start()
        .await?;

    let subscriber = SubscriptionId::builder()
        .subscription_id_type(SubscriptionIdType::END_USER_E164)
        .subscription_id_data("15555550123")
        .build();
    let mut ccr = Ccr::builder()
        .session_id(node.session_id())
        .origin(node.origin())
        .destination_realm("example.org")
        .auth_application_id(Ccr::APPLICATION)
        .service_context_id("voice@example.org")
        .cc_request_type(CcRequestType::INITIAL_REQUEST)
        .cc_request_number(0)
        .subscription_id(subscriber)
        .requested_service_unit(RequestedServiceUnit::default())
        .build();

    loop {
        let cca = node.send(ccr.clone()).await?;
        let Some(seconds) = cca.granted_service_unit.and_then(|grant| grant.cc_time) else {
            // A failure ends the session on both sides, so no termination request follows.
            println!("the call ends with {}", cca.result_code);
            break;
        };
        println!("granted {seconds} s");
        ccr.cc_request_type = CcRequestType::UPDATE_REQUEST;
        ccr.cc_request_number += 1;
        ccr.used_service_unit = [UsedServiceUnit::builder().cc_time(seconds).build()].into();
    }
    node.shutdown().await;
    Ok(())
}
