//! Builds the Gx CCA.

use diameter_apps::gx::*;
use diameter_runtime::IntoValue;

use super::{given, group};

pub(super) fn cca(from: &Cca) -> Cca {
    let mut cca = Cca::builder()
        .session_id(from.session_id.as_str())
        .auth_application_id(from.auth_application_id)
        .origin_host(from.origin_host.as_str())
        .origin_realm(from.origin_realm.as_str())
        .result_code(*given(&from.result_code))
        .cc_request_type(from.cc_request_type)
        .cc_request_number(from.cc_request_number)
        .bearer_control_mode(*given(&from.bearer_control_mode))
        .origin_state_id(*given(&from.origin_state_id))
        .online(*given(&from.online))
        .offline(*given(&from.offline))
        .default_eps_bearer_qos(bearer(group(&from.default_eps_bearer_qos)));
    for trigger in &from.event_trigger {
        cca = cca.event_trigger(*trigger);
    }
    for rules in &from.charging_rule_install {
        cca = cca.charging_rule_install(install(rules));
    }
    for information in &from.qos_information {
        cca = cca.qos_information(qos(information));
    }
    cca.build()
}

fn install(from: &ChargingRuleInstall) -> impl IntoValue<ChargingRuleInstall> {
    let mut install = ChargingRuleInstall::builder();
    for definition in &from.charging_rule_definition {
        install = install.charging_rule_definition(rule(definition));
    }
    for name in &from.charging_rule_name {
        install = install.charging_rule_name(name.as_bytes());
    }
    install
}

fn rule(from: &ChargingRuleDefinition) -> impl IntoValue<ChargingRuleDefinition> {
    let mut rule = ChargingRuleDefinition::builder()
        .charging_rule_name(from.charging_rule_name.as_bytes())
        .service_identifier(*given(&from.service_identifier))
        .rating_group(*given(&from.rating_group))
        .flow_status(*given(&from.flow_status))
        .qos_information(qos(group(&from.qos_information)))
        .online(*given(&from.online))
        .offline(*given(&from.offline))
        .metering_method(*given(&from.metering_method))
        .precedence(*given(&from.precedence))
        .other(&from.other);
    for information in &from.flow_information {
        rule = rule.flow_information(flow(information));
    }
    rule
}

fn flow(from: &FlowInformation) -> impl IntoValue<FlowInformation> {
    FlowInformation::builder()
        .flow_description(given(&from.flow_description))
        .tos_traffic_class(given(&from.tos_traffic_class).as_bytes())
        .flow_direction(*given(&from.flow_direction))
}

fn qos(from: &QosInformation) -> impl IntoValue<QosInformation> {
    QosInformation::builder()
        .qos_class_identifier(*given(&from.qos_class_identifier))
        .max_requested_bandwidth_ul(*given(&from.max_requested_bandwidth_ul))
        .max_requested_bandwidth_dl(*given(&from.max_requested_bandwidth_dl))
        .allocation_retention_priority(priority(group(&from.allocation_retention_priority)))
        .apn_aggregate_max_bitrate_ul(*given(&from.apn_aggregate_max_bitrate_ul))
        .apn_aggregate_max_bitrate_dl(*given(&from.apn_aggregate_max_bitrate_dl))
}

fn bearer(from: &DefaultEpsBearerQos) -> impl IntoValue<DefaultEpsBearerQos> {
    DefaultEpsBearerQos::builder()
        .qos_class_identifier(*given(&from.qos_class_identifier))
        .allocation_retention_priority(priority(group(&from.allocation_retention_priority)))
}

pub(super) fn priority(
    from: &AllocationRetentionPriority,
) -> impl IntoValue<AllocationRetentionPriority> {
    AllocationRetentionPriority::builder()
        .priority_level(from.priority_level)
        .pre_emption_capability(*given(&from.pre_emption_capability))
        .pre_emption_vulnerability(*given(&from.pre_emption_vulnerability))
}
