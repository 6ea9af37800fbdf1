//! An HSS (3GPP TS 29.272) with one subscriber: it answers AIR and ULR.
//!
//! ```sh
//! cargo run --example s6a_server [ADDRESS]
//! diameter send 127.0.0.1:3868 diameter-apps/examples/s6a_requests.json \
//!     --origin-host mme.example.net --origin-realm example.net
//! ```
//!
//! Its authentication vectors are dummies, which no SIM accepts. Real ones are computed from the
//! subscriber's key.

use diameter_apps::Request;
use diameter_apps::s6a::{self, Aia, Air, ResultCode, Ula, Ulr, experimental};
use diameter_node::{Context, Node, Peer};

const IMSI: &str = "001010123456789";

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let node = Node::builder("hss.example.org", "example.org")
        .listen(std::env::args().nth(1).unwrap_or("127.0.0.1:3868".into()))
        .peer(Peer::new("*.example.net"))
        .handle(authenticate)
        .handle(update_location)
        .start()
        .await?;

    println!("listening at {}", node.endpoints()[0]);
    tokio::signal::ctrl_c().await?;
    node.shutdown().await;
    Ok(())
}

async fn authenticate(air: Air, cx: Context) -> Aia {
    if air.user_name != IMSI {
        return air
            .answer(cx.origin(), experimental::ERROR_USER_UNKNOWN)
            .build();
    }
    let dummy = s6a::EUtranVector::builder()
        .rand([0; 16])
        .xres([0; 8])
        .autn([0; 16])
        .kasme([0; 32])
        .build();
    let info = s6a::AuthenticationInfo::builder()
        .e_utran_vector(dummy)
        .build();
    air.answer(cx.origin(), ResultCode::SUCCESS)
        .authentication_info(info)
        .build()
}

async fn update_location(ulr: Ulr, cx: Context) -> Ula {
    if ulr.user_name != IMSI {
        return ulr
            .answer(cx.origin(), experimental::ERROR_USER_UNKNOWN)
            .build();
    }
    let internet = s6a::ApnConfiguration::builder()
        .context_identifier(1)
        .pdn_type(s6a::PdnType::IPV4)
        .service_selection("internet")
        .build();
    let profile = s6a::ApnConfigurationProfile::builder()
        .context_identifier(1)
        .all_apn_configurations_included_indicator(
            s6a::AllApnConfigurationsIncludedIndicator::ALL_APN_CONFIGURATIONS_INCLUDED,
        )
        .apn_configuration(internet)
        .build();
    let subscription = s6a::SubscriptionData::builder()
        .subscriber_status(s6a::SubscriberStatus::SERVICE_GRANTED)
        .apn_configuration_profile(profile)
        .build();
    ulr.answer(cx.origin(), ResultCode::SUCCESS)
        .ula_flags(s6a::UlaFlags::SEPARATION_INDICATION)
        .subscription_data(subscription)
        .build()
}
