//! Builds the Gy CCR.

use diameter_apps::gy::*;
use diameter_runtime::IntoValue;

use super::{given, group};

pub(super) fn ccr(from: &Ccr) -> Ccr {
    let packets = packets(group(&given(&from.service_information).ps_information));
    let service = ServiceInformation::builder().ps_information(packets);
    let mut ccr = Ccr::builder()
        .session_id(from.session_id.as_str())
        .origin_host(from.origin_host.as_str())
        .origin_realm(from.origin_realm.as_str())
        .destination_realm(from.destination_realm.as_str())
        .auth_application_id(from.auth_application_id)
        .service_context_id(from.service_context_id.as_str())
        .cc_request_type(from.cc_request_type)
        .cc_request_number(from.cc_request_number)
        .destination_host(given(&from.destination_host).as_str())
        .origin_state_id(*given(&from.origin_state_id))
        .event_timestamp(*given(&from.event_timestamp))
        .multiple_services_indicator(*given(&from.multiple_services_indicator))
        .user_equipment_info(equipment(group(&from.user_equipment_info)))
        .service_information(service);
    for id in &from.subscription_id {
        ccr = ccr.subscription_id(subscription(id));
    }
    for service in &from.multiple_services_credit_control {
        ccr = ccr.multiple_services_credit_control(credit_control(service));
    }
    ccr.build()
}

fn subscription(from: &SubscriptionId) -> impl IntoValue<SubscriptionId> {
    SubscriptionId::builder()
        .subscription_id_type(from.subscription_id_type)
        .subscription_id_data(from.subscription_id_data.as_str())
}

fn equipment(from: &UserEquipmentInfo) -> impl IntoValue<UserEquipmentInfo> {
    UserEquipmentInfo::builder()
        .user_equipment_info_type(from.user_equipment_info_type)
        .user_equipment_info_value(from.user_equipment_info_value.as_bytes())
}

fn credit_control(
    from: &MultipleServicesCreditControl,
) -> impl IntoValue<MultipleServicesCreditControl> {
    MultipleServicesCreditControl::builder()
        .used_service_unit(used(&from.used_service_unit[0]))
        .rating_group(*given(&from.rating_group))
        .reporting_reason(from.reporting_reason[0])
}

fn used(from: &UsedServiceUnit) -> impl IntoValue<UsedServiceUnit> {
    UsedServiceUnit::builder()
        .cc_total_octets(*given(&from.cc_total_octets))
        .cc_input_octets(*given(&from.cc_input_octets))
        .cc_output_octets(*given(&from.cc_output_octets))
}

fn packets(from: &PsInformation) -> impl IntoValue<PsInformation> {
    PsInformation::builder()
        .tgpp_pdp_type(*given(&from.tgpp_pdp_type))
        .pdp_address(&from.pdp_address[0])
        .sgsn_address(&from.sgsn_address[0])
        .ggsn_address(&from.ggsn_address[0])
        .cg_address(given(&from.cg_address))
        .tgpp_ggsn_mcc_mnc(given(&from.tgpp_ggsn_mcc_mnc).as_str())
        .tgpp_nsapi(given(&from.tgpp_nsapi).as_bytes())
        .called_station_id(given(&from.called_station_id).as_str())
        .tgpp_selection_mode(given(&from.tgpp_selection_mode).as_str())
        .tgpp_sgsn_mcc_mnc(given(&from.tgpp_sgsn_mcc_mnc).as_str())
        .tgpp_user_location_info(given(&from.tgpp_user_location_info).as_bytes())
        .tgpp_rat_type(given(&from.tgpp_rat_type).as_bytes())
}
