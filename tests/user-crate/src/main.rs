//! One request, made in each of the three ways.

use diameter_runtime::base::{DestinationRealm, OriginHost, OriginRealm, SessionId};
use diameter_runtime::{Command, Enumerated, Grouped, Header};

diameter_runtime::include_dictionary!(shop);
diameter_runtime::dictionary!("dictionaries/plans.xml");

#[derive(Command)]
#[diameter(code = 16777214, application = 16777999, request, proxiable)]
struct OwnRequest {
    header: Header,
    #[avp(SessionId, fixed)]
    session_id: String,
    #[avp(OriginHost)]
    origin_host: String,
    #[avp(OriginRealm)]
    origin_realm: String,
    #[avp(DestinationRealm)]
    destination_realm: String,
    #[avp(min = 1, max = 3)]
    plan: Vec<OwnPlan>,
}

#[derive(Clone, Grouped)]
#[diameter(code = 3, vendor = 32473, must = "M")]
struct OwnPlan {
    #[avp(code = 1, vendor = 32473)]
    plan_name: String,
    plan_tier: Option<OwnTier>,
}

#[derive(Clone, Enumerated)]
#[diameter(code = 2, vendor = 32473, must = "M")]
enum OwnTier {
    Basic = 0,
    Gold = 1,
}

macro_rules! request {
    ($request:ty, $plan:ty, $tier:expr) => {
        <$request>::builder()
            .session_id("a.example.net;1;1")
            .origin_host("a.example.net")
            .origin_realm("example.net")
            .destination_realm("example.org")
            .plan(<$plan>::builder().plan_name("home").plan_tier($tier).build())
            .build()
            .to_bytes()
    };
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let built = request!(shop::Plr, shop::Plan, shop::PlanTier::GOLD)?;
    assert_eq!(built, request!(plans::Plr, plans::Plan, plans::PlanTier::GOLD)?);
    assert_eq!(built, request!(OwnRequest, OwnPlan, OwnTier::Gold)?);
    assert_eq!(OwnRequest::decode(&built)?.plan[0].plan_name, "home");
    println!("all three agree");
    Ok(())
}
