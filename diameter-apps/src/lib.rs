//! Typed messages for the IETF's and 3GPP's Diameter applications.
//!
//! Each application is a module behind the feature of its name. None is on by default. The crate
//! re-exports all of [`diameter_runtime`], so this is the only line you need:
//!
//! ```toml
//! diameter-apps = { version = "0.1", features = ["gx", "s6a"] }
//! ```
//!
//! # Gx: open a session, and install a rule
//!
//! ```
//! use std::net::Ipv4Addr;
//!
//! use diameter_apps::gx::{self, Cca, CcRequestType, Ccr, ResultCode};
//! use diameter_apps::{Command, Origin, Reply, Request};
//!
//! let subscriber = gx::SubscriptionId::builder()
//!     .subscription_id_type(gx::SubscriptionIdType::END_USER_IMSI)
//!     .subscription_id_data("001010123456789")
//!     .build();
//! let ccr = Ccr::builder()
//!     .session_id("pgw.example.net;1;1")
//!     .auth_application_id(Ccr::APPLICATION)
//!     .origin_host("pgw.example.net")
//!     .origin_realm("example.net")
//!     .destination_realm("example.net")
//!     .cc_request_type(CcRequestType::INITIAL_REQUEST)
//!     .cc_request_number(0)
//!     .subscription_id(subscriber)
//!     .framed_ip_address(Ipv4Addr::new(192, 0, 2, 7))
//!     .build();
//!
//! // The PCRF. Its answer repeats the request's type and number by itself.
//! let request = Ccr::decode(&ccr.to_bytes()?)?;
//! let pcrf = Origin::new("pcrf.example.net", "example.net");
//! let rule = gx::ChargingRuleInstall::builder().charging_rule_name(b"video").build();
//! let answer = request.answer(&pcrf, ResultCode::SUCCESS).charging_rule_install(rule).build();
//!
//! let cca: Cca = Reply::decode(&answer.to_bytes()?)?.into_answer()?;
//! assert_eq!(cca.cc_request_type, CcRequestType::INITIAL_REQUEST);
//! assert_eq!(&*cca.charging_rule_install[0].charging_rule_name[0], b"video");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # S6a: update a location, or refuse to
//!
//! Telephone numbers are [`Tbcd`], networks are [`PlmnId`], flags have named bits, and
//! `experimental` has the application's values of Experimental-Result.
//!
//! ```
//! use diameter_apps::s6a::{self, Ula, Ulr, UlrFlags, experimental};
//! use diameter_apps::{Command, Origin, PlmnId, Reply, Request, Tbcd};
//!
//! let ulr = Ulr::builder()
//!     .session_id("mme.example.net;1;1")
//!     .auth_session_state(s6a::AuthSessionState::NO_STATE_MAINTAINED)
//!     .origin_host("mme.example.net")
//!     .origin_realm("example.net")
//!     .destination_realm("example.org")
//!     .user_name("001010123456789")
//!     .rat_type(s6a::RatType::EUTRAN)
//!     .ulr_flags(UlrFlags::S6A_S6D_INDICATOR | UlrFlags::INITIAL_ATTACH_INDICATOR)
//!     .visited_plmn_id(PlmnId::new("001", "01")?)
//!     .mme_number_for_mt_sms("15555550123".parse::<Tbcd>()?)
//!     .build();
//!
//! // The HSS
//! let request = Ulr::decode(&ulr.to_bytes()?)?;
//! assert!(request.ulr_flags.contains(UlrFlags::INITIAL_ATTACH_INDICATOR));
//! assert_eq!(request.visited_plmn_id.mnc().as_deref(), Some("01"));
//! assert_eq!(request.mme_number_for_mt_sms.as_ref().unwrap().to_string(), "15555550123");
//!
//! let hss = Origin::new("hss.example.org", "example.org");
//! let answer = request
//!     .answer(&hss, experimental::ERROR_ROAMING_NOT_ALLOWED)
//!     .auth_session_state(request.auth_session_state)
//!     .build();
//!
//! let reply = Reply::<Ula>::decode(&answer.to_bytes()?)?;
//! assert_eq!(reply.outcome(), Some(experimental::ERROR_ROAMING_NOT_ALLOWED));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! | kind | features |
//! |---|---|
//! | IETF applications | `capabilities-update`, `credit-control`, `eap`, `mobile-ipv4`, `nasreq`, `sip` |
//! | IETF extensions, which are AVPs alone | `drmp`, `load`, `mobile-ipv6`, `overload`, `qos`, `realm-redirect` |
//! | 3GPP applications | `cx`, `gx`, `gy`, `rf`, `rx`, `s13`, `s6a`, `s6b`, `sgd`, `sh`, `slg`, `slh`, `swm`, `swx` |
//! | every one above | `all` |
//! | the runtime's | `dynamic`, `serde`, `tokio` |
//!
//! A module has the base protocol, the application's commands, and the AVPs that these can reach.
//! An AVP that two modules share is one type: `gx::RatType` is `s6a::RatType`. Only a group that an
//! application redefines, or that holds something which it redefines, is a type of its own there.
//!
//! To use the derives through this crate, add `#[diameter(crate = diameter_apps)]`. To compile a
//! dictionary of your own, depend on `diameter-runtime` as well.

#[doc(no_inline)]
pub use diameter_runtime::*;

#[cfg(generated)]
include!(concat!(env!("OUT_DIR"), "/apps.rs"));
