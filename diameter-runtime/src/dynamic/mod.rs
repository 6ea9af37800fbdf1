//! Messages by a dictionary that is loaded at run time.
//!
//! A [`Draft`] writes a message by names, and a [`MessageView`] reads one. They are judged by the
//! same rules as the typed structs.
//!
//! ```
//! use diameter_runtime::dynamic::{AvpValue, Dictionary, Draft, MessageView};
//!
//! let dictionary = Dictionary::load("base")?;
//! let bytes = Draft::new("DPR")
//!     .avp("Origin-Host", "a.example.net")
//!     .avp("Origin-Realm", "example.net")
//!     .avp("Disconnect-Cause", "BUSY")
//!     .to_bytes(&dictionary)?;
//!
//! let message = MessageView::decode(&dictionary, &bytes)?;
//! assert_eq!(message.name(), Some("Disconnect-Peer-Request"));
//! let cause = message.get("Disconnect-Cause").unwrap();
//! assert_eq!(cause.value()?, AvpValue::Enumerated(1));
//! assert_eq!(cause.label().as_deref(), Some("BUSY"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With the feature `serde`, a view is written as JSON, and a draft is read from it.

mod avp;
mod draft;
#[cfg(feature = "serde")]
mod json;
mod judge;
mod label;
mod message;
mod schema;
mod value;

pub use avp::{AvpView, AvpViews};
pub use diameter_dict as dict;
pub use diameter_dict::{Dictionary, Loader};
pub use draft::{Draft, DraftGroup, DraftValue};
pub use message::MessageView;
pub use value::AvpValue;
