//! Builds the Gx CCA.

use diameter_apps::gx::*;

use super::builder::{Make, boxed, builder, given};

pub(super) fn cca(from: &Cca) -> impl Fn() -> Cca {
    let make = builder!(Cca {
        session_id: value(from.session_id.as_str()),
        auth_application_id: value(from.auth_application_id),
        origin_host: value(from.origin_host.as_str()),
        origin_realm: value(from.origin_realm.as_str()),
        result_code: value(*given(&from.result_code)),
        cc_request_type: value(from.cc_request_type),
        cc_request_number: value(from.cc_request_number),
        bearer_control_mode: value(*given(&from.bearer_control_mode)),
        origin_state_id: value(*given(&from.origin_state_id)),
        online: value(*given(&from.online)),
        offline: value(*given(&from.offline)),
        default_eps_bearer_qos: group(bearer(boxed(&from.default_eps_bearer_qos))),
        event_trigger: values(from.event_trigger.iter().copied()),
        charging_rule_install: groups(from.charging_rule_install.iter().map(install)),
        qos_information: groups(from.qos_information.iter().map(qos)),
    });
    move || make().build()
}

fn install(from: &ChargingRuleInstall) -> impl Make<ChargingRuleInstall> {
    builder!(ChargingRuleInstall {
        charging_rule_definition: groups(from.charging_rule_definition.iter().map(rule)),
        charging_rule_name: values(from.charging_rule_name.iter().map(|it| it.as_bytes())),
    })
}

fn rule(from: &ChargingRuleDefinition) -> impl Make<ChargingRuleDefinition> {
    builder!(ChargingRuleDefinition {
        charging_rule_name: value(from.charging_rule_name.as_bytes()),
        service_identifier: value(*given(&from.service_identifier)),
        rating_group: value(*given(&from.rating_group)),
        flow_status: value(*given(&from.flow_status)),
        qos_information: group(qos(boxed(&from.qos_information))),
        online: value(*given(&from.online)),
        offline: value(*given(&from.offline)),
        metering_method: value(*given(&from.metering_method)),
        precedence: value(*given(&from.precedence)),
        other: value(&from.other),
        flow_information: groups(from.flow_information.iter().map(flow)),
    })
}

fn flow(from: &FlowInformation) -> impl Make<FlowInformation> {
    builder!(FlowInformation {
        flow_description: value(given(&from.flow_description)),
        tos_traffic_class: value(given(&from.tos_traffic_class).as_bytes()),
        flow_direction: value(*given(&from.flow_direction)),
    })
}

fn qos(from: &QosInformation) -> impl Make<QosInformation> {
    builder!(QosInformation {
        qos_class_identifier: value(*given(&from.qos_class_identifier)),
        max_requested_bandwidth_ul: value(*given(&from.max_requested_bandwidth_ul)),
        max_requested_bandwidth_dl: value(*given(&from.max_requested_bandwidth_dl)),
        allocation_retention_priority: group(priority(boxed(&from.allocation_retention_priority))),
        apn_aggregate_max_bitrate_ul: value(*given(&from.apn_aggregate_max_bitrate_ul)),
        apn_aggregate_max_bitrate_dl: value(*given(&from.apn_aggregate_max_bitrate_dl)),
    })
}

fn bearer(from: &DefaultEpsBearerQos) -> impl Make<DefaultEpsBearerQos> {
    builder!(DefaultEpsBearerQos {
        qos_class_identifier: value(*given(&from.qos_class_identifier)),
        allocation_retention_priority: group(priority(boxed(&from.allocation_retention_priority))),
    })
}

pub(super) fn priority(
    from: &AllocationRetentionPriority,
) -> impl Make<AllocationRetentionPriority> {
    builder!(AllocationRetentionPriority {
        priority_level: value(from.priority_level),
        pre_emption_capability: value(*given(&from.pre_emption_capability)),
        pre_emption_vulnerability: value(*given(&from.pre_emption_vulnerability)),
    })
}
