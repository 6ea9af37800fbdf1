//! What a redirect agent answers: RFC 6733 §6.1.8 and RFC 7075 §3.2.1.

use std::time::Duration;

use bytes::Bytes;
use diameter_runtime::base::{RedirectHost, RedirectHostUsage, RedirectMaxCacheTime, ResultCode};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Avp, Avps, DiameterIdentity, DiameterUri, EncodeError, MBit, Origin};

use crate::names::is_name;

/// Where [`Route::redirect`](super::Route::redirect) points, and for how long that may be cached.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Redirect {
    result: ResultCode,
    targets: Vec<String>,
    usage: RedirectHostUsage,
    max_cache_time: Option<Duration>,
}

impl Redirect {
    /// DIAMETER_REDIRECT_INDICATION, with these DiameterURIs: `aaa://ocs.example.org:3868`.
    pub fn hosts(uris: impl IntoIterator<Item: ToString>) -> Self {
        Self {
            result: ResultCode::REDIRECT_INDICATION,
            targets: uris.into_iter().map(|uri| uri.to_string()).collect(),
            usage: RedirectHostUsage::DONT_CACHE,
            max_cache_time: None,
        }
    }

    /// DIAMETER_REALM_REDIRECT_INDICATION of RFC 7075, with these realms.
    pub fn realms(realms: impl IntoIterator<Item: ToString>) -> Self {
        Self {
            result: ResultCode::REALM_REDIRECT_INDICATION,
            ..Self::hosts(realms)
        }
    }

    /// The further requests that the redirect is good for. The default is none. Any other needs
    /// [`max_cache_time`](Self::max_cache_time).
    pub fn usage(mut self, usage: RedirectHostUsage) -> Self {
        self.usage = usage;
        self
    }

    /// Redirect-Max-Cache-Time, in whole seconds.
    pub fn max_cache_time(mut self, time: Duration) -> Self {
        self.max_cache_time = Some(time);
        self
    }

    /// The AVPs of the answer, or the fault.
    pub(super) fn avps(&self) -> Result<Avps, String> {
        let (mut avps, unfit) = (Avps::new(), |error: EncodeError| error.to_string());
        for target in &self.targets {
            if self.result == ResultCode::REDIRECT_INDICATION {
                let uri = target.parse::<DiameterUri>().map_err(|error| {
                    format!("redirects to {target:?}, which is not a DiameterURI: {error}")
                })?;
                avps.push::<RedirectHost>(uri).map_err(unfit)?;
            } else if is_name(target) {
                avps.push::<RedirectRealm>(target).map_err(unfit)?;
            } else {
                return Err(format!("redirects to {target:?}, which is not a realm"));
            }
        }
        let cached = self.usage != RedirectHostUsage::DONT_CACHE;
        match self.max_cache_time {
            _ if avps.is_empty() => return Err("redirects to nowhere".into()),
            None if cached => return Err("has a redirect usage, but no cache time".into()),
            Some(_) if !cached => return Err("has a cache time, but no redirect usage".into()),
            Some(time) => {
                let seconds = u32::try_from(time.as_secs()).unwrap_or(u32::MAX);
                avps.push::<RedirectHostUsage>(self.usage).map_err(unfit)?;
                avps.push::<RedirectMaxCacheTime>(seconds).map_err(unfit)?;
            }
            None => {}
        }
        Ok(avps)
    }

    pub(crate) fn answer(
        &self,
        request: RawMessage<'_>,
        origin: &Origin,
    ) -> Result<Bytes, EncodeError> {
        let mut answer = request.answer(origin, self.result)?;
        // The route was checked, so there is no fault.
        answer.avps.extend(self.avps().unwrap_or_default().iter());
        answer.to_bytes()
    }
}

/// RFC 7075 §3.3
pub(super) struct RedirectRealm;

impl Avp for RedirectRealm {
    const NAME: &'static str = "Redirect-Realm";
    const CODE: u32 = 620;
    const VENDOR: Option<u32> = None;
    const M_BIT: MBit = MBit::May;

    type Value = DiameterIdentity;
}
