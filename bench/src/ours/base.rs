//! Builds the DWR and the CER.

use diameter_runtime::base::{Cer, Dwr, VendorSpecificApplicationId};

use super::builder::{Make, builder, given};

pub(super) fn dwr(from: &Dwr) -> impl Fn() -> Dwr {
    let make = builder!(Dwr {
        origin_host: value(from.origin_host.as_str()),
        origin_realm: value(from.origin_realm.as_str()),
        origin_state_id: value(*given(&from.origin_state_id)),
    });
    move || make().build()
}

pub(super) fn cer(from: &Cer) -> impl Fn() -> Cer {
    let make = builder!(Cer {
        origin_host: value(from.origin_host.as_str()),
        origin_realm: value(from.origin_realm.as_str()),
        host_ip_address: value(&from.host_ip_address[0]),
        vendor_id: value(from.vendor_id),
        product_name: value(from.product_name.as_str()),
        origin_state_id: value(*given(&from.origin_state_id)),
        firmware_revision: value(*given(&from.firmware_revision)),
        inband_security_id: values(from.inband_security_id.iter().copied()),
        supported_vendor_id: values(from.supported_vendor_id.iter().copied()),
        auth_application_id: values(from.auth_application_id.iter().copied()),
        vendor_specific_application_id: groups(from.vendor_specific_application_id.iter().map(id)),
    });
    move || make().build()
}

fn id(from: &VendorSpecificApplicationId) -> impl Make<VendorSpecificApplicationId> {
    builder!(VendorSpecificApplicationId {
        vendor_id: value(from.vendor_id),
        auth_application_id: value(*given(&from.auth_application_id)),
    })
}
