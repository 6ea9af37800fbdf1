//! Builds the Gy CCR.

use diameter_apps::gy::*;

use super::builder::{Make, boxed, builder, given};

pub(super) fn ccr(from: &Ccr) -> impl Fn() -> Ccr {
    let make = builder!(Ccr {
        session_id: value(from.session_id.as_str()),
        origin_host: value(from.origin_host.as_str()),
        origin_realm: value(from.origin_realm.as_str()),
        destination_realm: value(from.destination_realm.as_str()),
        auth_application_id: value(from.auth_application_id),
        service_context_id: value(from.service_context_id.as_str()),
        cc_request_type: value(from.cc_request_type),
        cc_request_number: value(from.cc_request_number),
        destination_host: value(given(&from.destination_host).as_str()),
        origin_state_id: value(*given(&from.origin_state_id)),
        event_timestamp: value(*given(&from.event_timestamp)),
        multiple_services_indicator: value(*given(&from.multiple_services_indicator)),
        user_equipment_info: group(equipment(boxed(&from.user_equipment_info))),
        service_information: group(service(boxed(&from.service_information))),
        subscription_id: groups(from.subscription_id.iter().map(subscription)),
        multiple_services_credit_control: groups(
            from.multiple_services_credit_control.iter().map(credit)
        ),
    });
    move || make().build()
}

fn subscription(from: &SubscriptionId) -> impl Make<SubscriptionId> {
    builder!(SubscriptionId {
        subscription_id_type: value(from.subscription_id_type),
        subscription_id_data: value(from.subscription_id_data.as_str()),
    })
}

fn equipment(from: &UserEquipmentInfo) -> impl Make<UserEquipmentInfo> {
    builder!(UserEquipmentInfo {
        user_equipment_info_type: value(from.user_equipment_info_type),
        user_equipment_info_value: value(from.user_equipment_info_value.as_bytes()),
    })
}

fn credit(from: &MultipleServicesCreditControl) -> impl Make<MultipleServicesCreditControl> {
    builder!(MultipleServicesCreditControl {
        used_service_unit: group(used(&from.used_service_unit[0])),
        rating_group: value(*given(&from.rating_group)),
        reporting_reason: value(from.reporting_reason[0]),
    })
}

fn used(from: &UsedServiceUnit) -> impl Make<UsedServiceUnit> {
    builder!(UsedServiceUnit {
        cc_total_octets: value(*given(&from.cc_total_octets)),
        cc_input_octets: value(*given(&from.cc_input_octets)),
        cc_output_octets: value(*given(&from.cc_output_octets)),
    })
}

fn service(from: &ServiceInformation) -> impl Make<ServiceInformation> {
    builder!(ServiceInformation {
        ps_information: group(packets(boxed(&from.ps_information))),
    })
}

fn packets(from: &PsInformation) -> impl Make<PsInformation> {
    builder!(PsInformation {
        tgpp_pdp_type: value(*given(&from.tgpp_pdp_type)),
        pdp_address: value(&from.pdp_address[0]),
        sgsn_address: value(&from.sgsn_address[0]),
        ggsn_address: value(&from.ggsn_address[0]),
        cg_address: value(given(&from.cg_address)),
        tgpp_ggsn_mcc_mnc: value(given(&from.tgpp_ggsn_mcc_mnc).as_str()),
        tgpp_nsapi: value(given(&from.tgpp_nsapi).as_bytes()),
        called_station_id: value(given(&from.called_station_id).as_str()),
        tgpp_selection_mode: value(given(&from.tgpp_selection_mode).as_str()),
        tgpp_sgsn_mcc_mnc: value(given(&from.tgpp_sgsn_mcc_mnc).as_str()),
        tgpp_user_location_info: value(given(&from.tgpp_user_location_info).as_bytes()),
        tgpp_rat_type: value(given(&from.tgpp_rat_type).as_bytes()),
    })
}
