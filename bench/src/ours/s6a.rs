//! Builds the S6a ULA.

use diameter_apps::Tbcd;
use diameter_apps::s6a::*;

use super::builder::{Make, boxed, builder, given};
use super::gx::priority;

pub(super) fn ula(from: &Ula) -> impl Fn() -> Ula {
    let make = builder!(Ula {
        session_id: value(from.session_id.as_str()),
        result_code: value(*given(&from.result_code)),
        auth_session_state: value(from.auth_session_state),
        origin_host: value(from.origin_host.as_str()),
        origin_realm: value(from.origin_realm.as_str()),
        ula_flags: value(*given(&from.ula_flags)),
        subscription_data: group(subscription(boxed(&from.subscription_data))),
    });
    move || make().build()
}

fn subscription(from: &SubscriptionData) -> impl Make<SubscriptionData> {
    let zones = from.regional_subscription_zone_code.iter();
    builder!(SubscriptionData {
        subscriber_status: value(*given(&from.subscriber_status)),
        msisdn: group(msisdn(given(&from.msisdn).as_bytes())),
        network_access_mode: value(*given(&from.network_access_mode)),
        access_restriction_data: value(*given(&from.access_restriction_data)),
        ambr: group(ambr(boxed(&from.ambr))),
        apn_configuration_profile: group(profile(boxed(&from.apn_configuration_profile))),
        subscribed_periodic_rau_tau_timer: value(*given(&from.subscribed_periodic_rau_tau_timer)),
        regional_subscription_zone_code: values(zones.map(|it| it.as_bytes())),
    })
}

fn msisdn(octets: &[u8]) -> impl Make<Tbcd> {
    || Tbcd::from_bytes(octets)
}

fn profile(from: &ApnConfigurationProfile) -> impl Make<ApnConfigurationProfile> {
    builder!(ApnConfigurationProfile {
        context_identifier: value(from.context_identifier),
        all_apn_configurations_included_indicator: value(
            from.all_apn_configurations_included_indicator
        ),
        apn_configuration: group(apn(&from.apn_configuration[0])),
        apn_configuration: groups(from.apn_configuration[1..].iter().map(apn)),
    })
}

fn apn(from: &ApnConfiguration) -> impl Make<ApnConfiguration> {
    builder!(ApnConfiguration {
        context_identifier: value(from.context_identifier),
        pdn_type: value(from.pdn_type),
        service_selection: value(from.service_selection.as_str()),
        eps_subscribed_qos_profile: group(qos(boxed(&from.eps_subscribed_qos_profile))),
        mip6_agent_info: group(agent(boxed(&from.mip6_agent_info))),
        pdn_gw_allocation_type: value(*given(&from.pdn_gw_allocation_type)),
        ambr: group(ambr(boxed(&from.ambr))),
    })
}

fn agent(from: &Mip6AgentInfo) -> impl Make<Mip6AgentInfo> {
    builder!(Mip6AgentInfo {
        mip_home_agent_address: value(&from.mip_home_agent_address[0]),
    })
}

fn qos(from: &EpsSubscribedQosProfile) -> impl Make<EpsSubscribedQosProfile> {
    builder!(EpsSubscribedQosProfile {
        qos_class_identifier: value(from.qos_class_identifier),
        allocation_retention_priority: group(priority(&from.allocation_retention_priority)),
    })
}

fn ambr(from: &Ambr) -> impl Make<Ambr> {
    builder!(Ambr {
        max_requested_bandwidth_ul: value(from.max_requested_bandwidth_ul),
        max_requested_bandwidth_dl: value(from.max_requested_bandwidth_dl),
    })
}
