//! Builds the DWR and the CER.

use diameter_runtime::base::{Cer, Dwr, VendorSpecificApplicationId};

use super::given;

pub(super) fn dwr(from: &Dwr) -> Dwr {
    Dwr::builder()
        .origin_host(from.origin_host.as_str())
        .origin_realm(from.origin_realm.as_str())
        .origin_state_id(*given(&from.origin_state_id))
        .build()
}

pub(super) fn cer(from: &Cer) -> Cer {
    let mut cer = Cer::builder()
        .origin_host(from.origin_host.as_str())
        .origin_realm(from.origin_realm.as_str())
        .host_ip_address(&from.host_ip_address[0])
        .vendor_id(from.vendor_id)
        .product_name(from.product_name.as_str())
        .origin_state_id(*given(&from.origin_state_id))
        .firmware_revision(*given(&from.firmware_revision));
    for security in &from.inband_security_id {
        cer = cer.inband_security_id(*security);
    }
    for vendor in &from.supported_vendor_id {
        cer = cer.supported_vendor_id(*vendor);
    }
    for application in &from.auth_application_id {
        cer = cer.auth_application_id(*application);
    }
    for application in &from.vendor_specific_application_id {
        let application = VendorSpecificApplicationId::builder()
            .vendor_id(application.vendor_id)
            .auth_application_id(*given(&application.auth_application_id));
        cer = cer.vendor_specific_application_id(application);
    }
    cer.build()
}
