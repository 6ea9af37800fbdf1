//! Certificates, made for each run.

use std::sync::LazyLock;
use std::time::{Duration, UNIX_EPOCH};

use diameter_node::Tls;
use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair};

/// The CA that every node trusts.
pub(crate) static CA: LazyLock<Ca> = LazyLock::new(|| Ca::new("trusted"));

pub(crate) fn valid(host: &str) -> Tls {
    CA.issue(host, |_| {}).tls()
}

/// Makes a certificate end after this many seconds.
#[allow(dead_code, reason = "not every binary needs it")]
pub(crate) fn expiring(seconds: u64) -> impl FnOnce(&mut CertificateParams) {
    let end = UNIX_EPOCH.elapsed().unwrap() + Duration::from_secs(seconds);
    move |params| params.not_after = rcgen::date_time_ymd(1970, 1, 1) + end
}

pub(crate) struct Ca(CertifiedIssuer<'static, KeyPair>);

impl Ca {
    pub(crate) fn new(name: &str) -> Self {
        Self(CertifiedIssuer::self_signed(authority(name), key()).unwrap())
    }

    pub(crate) fn intermediate(&self) -> Self {
        Self(CertifiedIssuer::signed_by(authority("intermediate"), key(), &self.0).unwrap())
    }

    pub(crate) fn issue(&self, host: &str, change: impl FnOnce(&mut CertificateParams)) -> Leaf {
        self.certify(host, key(), change)
    }

    pub(crate) fn certify(
        &self,
        host: &str,
        key: KeyPair,
        change: impl FnOnce(&mut CertificateParams),
    ) -> Leaf {
        let mut params = CertificateParams::new([host.into()]).unwrap();
        params.distinguished_name.push(DnType::CommonName, host);
        change(&mut params);
        Leaf {
            chain: params.signed_by(&key, &self.0).unwrap().pem(),
            key: key.serialize_pem(),
        }
    }

    pub(crate) fn pem(&self) -> String {
        self.0.pem()
    }
}

pub(crate) struct Leaf {
    pub(crate) chain: String,
    pub(crate) key: String,
}

impl Leaf {
    pub(crate) fn tls(&self) -> Tls {
        Tls::from_pem(&self.chain, &self.key, CA.pem()).unwrap()
    }
}

fn authority(name: &str) -> CertificateParams {
    let mut params = CertificateParams::default();
    params.distinguished_name.push(DnType::CommonName, name);
    params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
    params
}

fn key() -> KeyPair {
    KeyPair::generate().unwrap()
}
