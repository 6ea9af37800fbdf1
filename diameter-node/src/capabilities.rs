//! What a CER and a CEA say, and when that is acceptable: RFC 6733 §5.3.

use std::net::IpAddr;
use std::panic::{AssertUnwindSafe, catch_unwind};

use diameter_runtime::base::{Cea, Cer, InbandSecurityId, ResultCode, VendorSpecificApplicationId};
use diameter_runtime::{Address, Application, Avps, DiameterIdentity, Request, Utf8String};

use crate::settings::{Settings, supports};
use crate::transport::Endpoint;
use crate::{Reason, Refusal};

/// What a peer said of itself in its CER or CEA.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Capabilities {
    /// Origin-Host.
    pub host: DiameterIdentity,
    /// Origin-Realm.
    pub realm: DiameterIdentity,
    /// Its applications, vendor-specific ones too.
    pub applications: Vec<Application>,
    /// Each Host-IP-Address.
    pub addresses: Vec<Address>,
    /// Vendor-Id.
    pub vendor_id: u32,
    /// Product-Name.
    pub product_name: Utf8String,
    /// Firmware-Revision.
    pub firmware_revision: Option<u32>,
    /// Origin-State-Id.
    pub origin_state_id: Option<u32>,
    /// Each Supported-Vendor-Id.
    pub supported_vendors: Vec<u32>,
    /// The AVPs that the grammar does not name.
    pub other: Avps,
    /// The other end of the connection.
    pub remote: Endpoint,
    /// Whether the link carries messages only once the peer has proved its name by certificate.
    pub secure: bool,
}

impl Capabilities {
    /// Whether the peer advertised this application, or is a relay.
    pub fn supports(&self, application: u32) -> bool {
        supports(&self.applications, application)
    }

    /// Whether the peer advertised the relay application.
    pub fn is_relay(&self) -> bool {
        self.applications
            .iter()
            .any(|application| application.id() == Application::RELAY.id())
    }

    /// Checks for a common application, and then asks the user.
    pub(crate) fn check(&self, settings: &Settings) -> Result<(), Reason> {
        let common = |ours: &Application| self.supports(ours.id()) || *ours == Application::RELAY;
        if !settings.applications.iter().any(common) {
            let ours = Vec::from_iter(
                settings
                    .applications
                    .iter()
                    .map(|application| application.id()),
            );
            let text = format!("no application is common; this node has {ours:?}");
            return Err(rejected(ResultCode::NO_COMMON_APPLICATION, text));
        }
        let verdict = settings.admit.as_ref().map_or(Ok(()), |admit| {
            catch_unwind(AssertUnwindSafe(|| admit(self)))
                .unwrap_or_else(|_| Err(Refusal::internal("the admit hook panicked")))
        });
        verdict.map_err(|refusal: Refusal| {
            let code = refusal
                .outcome()
                .result_code()
                .filter(|code| !code.is_success());
            rejected(
                code.unwrap_or(ResultCode::UNKNOWN_PEER),
                refusal.message().unwrap_or("the peer is not admitted"),
            )
        })
    }
}

pub(crate) fn rejected(result_code: ResultCode, message: impl Into<String>) -> Reason {
    Reason::Rejected {
        result_code,
        message: message.into(),
    }
}

/// A CER and a CEA have the same fields, but no type in common.
macro_rules! read {
    ($name:ident, $message:ty) => {
        pub(crate) fn $name(message: &$message, remote: Endpoint, secure: bool) -> Capabilities {
            let auth = message
                .auth_application_id
                .iter()
                .copied()
                .map(Application::auth);
            let acct = message
                .acct_application_id
                .iter()
                .copied()
                .map(Application::acct);
            let specific = message
                .vendor_specific_application_id
                .iter()
                .flat_map(vendor_specific);
            Capabilities {
                host: message.origin_host.clone(),
                realm: message.origin_realm.clone(),
                applications: auth.chain(acct).chain(specific).collect(),
                addresses: message.host_ip_address.to_vec(),
                vendor_id: message.vendor_id,
                product_name: message.product_name.clone(),
                firmware_revision: message.firmware_revision,
                origin_state_id: message.origin_state_id,
                supported_vendors: message.supported_vendor_id.to_vec(),
                other: message.other.clone(),
                remote,
                secure,
            }
        }
    };
}

read!(of_cer, Cer);
read!(of_cea, Cea);

fn vendor_specific(group: &VendorSpecificApplicationId) -> impl Iterator<Item = Application> {
    let ids = [
        group.auth_application_id.map(Application::auth),
        group.acct_application_id.map(Application::acct),
    ];
    ids.into_iter()
        .flatten()
        .map(|application| application.with_vendor(group.vendor_id))
}

/// Our CER. With `inband` it asks for TLS after the CEA.
pub(crate) fn cer(settings: &Settings, local: &[IpAddr], inband: bool) -> Cer {
    let addresses = if settings.host_ip_addresses.is_empty() {
        local
    } else {
        &settings.host_ip_addresses
    };
    let mut cer = Cer::builder()
        .origin(&settings.origin)
        .host_ip_address(addresses.first().copied().unwrap_or([0; 4].into()))
        .vendor_id(settings.vendor_id)
        .product_name(&settings.product_name)
        .build();
    cer.host_ip_address
        .extend(addresses.iter().skip(1).copied().map(Address::from));
    cer.origin_state_id = settings.advertised_state_id();
    cer.firmware_revision = settings.firmware_revision;
    cer.inband_security_id
        .extend(inband.then_some(InbandSecurityId::TLS));

    let vendors = settings
        .applications
        .iter()
        .filter_map(|application| application.vendor());
    cer.supported_vendor_id.extend(
        vendors
            .chain(settings.supported_vendors.iter().copied())
            .filter(|vendor| *vendor != 0),
    );
    cer.supported_vendor_id.sort_unstable();
    cer.supported_vendor_id.dedup();

    for application in &settings.applications {
        let id = application.id();
        let group = application
            .vendor()
            .map(|vendor| VendorSpecificApplicationId::builder().vendor_id(vendor));
        match (group, application.is_accounting()) {
            (None, false) => cer.auth_application_id.push(id),
            (None, true) => cer.acct_application_id.push(id),
            (Some(group), false) => cer
                .vendor_specific_application_id
                .push(group.auth_application_id(id).build()),
            (Some(group), true) => cer
                .vendor_specific_application_id
                .push(group.acct_application_id(id).build()),
        }
    }
    cer
}

/// Our answer to `request`, which says what our own CER would.
pub(crate) fn cea(
    request: &Cer,
    result: ResultCode,
    settings: &Settings,
    local: &[IpAddr],
    inband: bool,
) -> Cea {
    let ours = cer(settings, local, inband);
    let mut cea = request
        .answer(&settings.origin, result)
        .host_ip_address(ours.host_ip_address[0].clone())
        .vendor_id(ours.vendor_id)
        .product_name(ours.product_name)
        .build();
    cea.host_ip_address = ours.host_ip_address;
    cea.origin_state_id = ours.origin_state_id;
    cea.firmware_revision = ours.firmware_revision;
    cea.inband_security_id = ours.inband_security_id;
    cea.supported_vendor_id = ours.supported_vendor_id;
    cea.auth_application_id = ours.auth_application_id;
    cea.acct_application_id = ours.acct_application_id;
    cea.vendor_specific_application_id = ours.vendor_specific_application_id;
    cea
}
