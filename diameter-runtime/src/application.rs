//! An application as a node advertises it.

use crate::Command;

/// An Application-ID, and how a capabilities exchange advertises it: RFC 6733 §2.4 and §5.3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Application {
    id: u32,
    vendor: Option<u32>,
    accounting: bool,
}

impl Application {
    /// What relay and redirect agents advertise. It is common with every application.
    pub const RELAY: Self = Self::auth(0xffff_ffff);

    /// The application that defines a command.
    pub const fn of<C: Command>() -> Self {
        Self {
            id: C::APPLICATION,
            vendor: C::__INFO.application_vendor,
            accounting: C::__INFO.accounting,
        }
    }

    /// An application that is advertised as Auth-Application-Id.
    pub const fn auth(id: u32) -> Self {
        Self {
            id,
            vendor: None,
            accounting: false,
        }
    }

    /// An application that is advertised as Acct-Application-Id.
    pub const fn acct(id: u32) -> Self {
        Self {
            accounting: true,
            ..Self::auth(id)
        }
    }

    /// The same, inside a Vendor-Specific-Application-Id of this vendor.
    #[must_use]
    pub const fn with_vendor(self, vendor: u32) -> Self {
        Self {
            vendor: Some(vendor),
            ..self
        }
    }

    /// The Application-ID.
    pub const fn id(self) -> u32 {
        self.id
    }

    /// The vendor, if the application is vendor-specific.
    pub const fn vendor(self) -> Option<u32> {
        self.vendor
    }

    /// Whether it is an accounting application.
    pub const fn is_accounting(self) -> bool {
        self.accounting
    }
}
