//! Builds the S6a ULA.

use diameter_apps::Tbcd;
use diameter_apps::s6a::*;
use diameter_runtime::IntoValue;

use super::{given, group};

pub(super) fn ula(from: &Ula) -> Ula {
    Ula::builder()
        .session_id(from.session_id.as_str())
        .result_code(*given(&from.result_code))
        .auth_session_state(from.auth_session_state)
        .origin_host(from.origin_host.as_str())
        .origin_realm(from.origin_realm.as_str())
        .ula_flags(*given(&from.ula_flags))
        .subscription_data(subscription(group(&from.subscription_data)))
        .build()
}

fn subscription(from: &SubscriptionData) -> impl IntoValue<SubscriptionData> {
    let mut data = SubscriptionData::builder()
        .subscriber_status(*given(&from.subscriber_status))
        .msisdn(Tbcd::from_bytes(given(&from.msisdn).as_bytes()))
        .network_access_mode(*given(&from.network_access_mode))
        .access_restriction_data(*given(&from.access_restriction_data))
        .ambr(ambr(group(&from.ambr)))
        .apn_configuration_profile(profile(group(&from.apn_configuration_profile)))
        .subscribed_periodic_rau_tau_timer(*given(&from.subscribed_periodic_rau_tau_timer));
    for zone in &from.regional_subscription_zone_code {
        data = data.regional_subscription_zone_code(zone.as_bytes());
    }
    data
}

fn profile(from: &ApnConfigurationProfile) -> impl IntoValue<ApnConfigurationProfile> {
    let mut profile = ApnConfigurationProfile::builder()
        .context_identifier(from.context_identifier)
        .all_apn_configurations_included_indicator(from.all_apn_configurations_included_indicator)
        .apn_configuration(apn(&from.apn_configuration[0]));
    for further in &from.apn_configuration[1..] {
        profile = profile.apn_configuration(apn(further));
    }
    profile
}

fn apn(from: &ApnConfiguration) -> impl IntoValue<ApnConfiguration> {
    let agent = &given(&from.mip6_agent_info).mip_home_agent_address[0];
    let agent = Mip6AgentInfo::builder().mip_home_agent_address(agent);
    ApnConfiguration::builder()
        .context_identifier(from.context_identifier)
        .pdn_type(from.pdn_type)
        .service_selection(from.service_selection.as_str())
        .eps_subscribed_qos_profile(qos(group(&from.eps_subscribed_qos_profile)))
        .mip6_agent_info(agent)
        .pdn_gw_allocation_type(*given(&from.pdn_gw_allocation_type))
        .ambr(ambr(group(&from.ambr)))
}

fn qos(from: &EpsSubscribedQosProfile) -> impl IntoValue<EpsSubscribedQosProfile> {
    EpsSubscribedQosProfile::builder()
        .qos_class_identifier(from.qos_class_identifier)
        .allocation_retention_priority(super::gx::priority(&from.allocation_retention_priority))
}

fn ambr(from: &Ambr) -> impl IntoValue<Ambr> {
    Ambr::builder()
        .max_requested_bandwidth_ul(from.max_requested_bandwidth_ul)
        .max_requested_bandwidth_dl(from.max_requested_bandwidth_dl)
}
