//! URIs, and the other values that have a notation.

#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use diameter_fuzz::{assert_printable, mutate, mutator, seeds};
use diameter_runtime::bytes::BytesMut;
use diameter_runtime::{Address, DiameterUri, IpOctets, PlmnId, Tbcd, Time, Value, ValueError};

libfuzzer_sys::fuzz_target!(init: seed(), |data: &[u8]| {
    check::<Address>(data);
    check::<IpOctets>(data);
    check::<PlmnId>(data);
    check::<Tbcd>(data);
    check::<Time>(data);
    if let Some(uri) = check::<DiameterUri>(data) {
        rebuild(&uri);
    }
});
mutator!(mutate::text);

/// The strings in each type's tests.
fn seed() {
    for name in ["address", "ip_octets", "plmn_id", "tbcd", "time", "uri"] {
        let file = seeds::ours(&format!("diameter-runtime/src/types/{name}.rs")).concat();
        seeds::write("values", file.split(|it| *it == b'"').skip(1).step_by(2));
    }
}

/// Takes `data` as an AVP's, and as text.
fn check<T>(data: &[u8]) -> Option<T>
where
    T: Value + FromStr<Err = ValueError> + Display + Debug + PartialEq,
{
    let decoded = T::decode(data);
    if let Ok(value) = &decoded {
        assert_eq!(encoded(value).unwrap(), data);
    }
    let parsed = str::from_utf8(data).ok().map(T::from_str);
    for result in [&decoded].into_iter().chain(&parsed) {
        match result {
            Ok(value) => {
                assert_eq!(value.to_string().parse().as_ref(), Ok(value));
                if let Ok(data) = encoded(value) {
                    assert_eq!(T::decode(&data).as_ref(), Ok(value));
                }
            }
            Err(error) => assert_printable(&error.to_string()),
        }
    }
    decoded.ok()
}

fn encoded(value: &impl Value) -> Result<BytesMut, ValueError> {
    let mut out = BytesMut::new();
    value.encode(&mut out).map(|()| out)
}

fn rebuild(uri: &DiameterUri) {
    let built = DiameterUri::new(uri.host())
        .unwrap()
        .with_secure(uri.is_secure())
        .with_port(uri.port())
        .with_transport(uri.transport())
        .with_protocol(uri.protocol());
    assert_eq!(built.host(), uri.host());
    assert_eq!(built.as_str().parse(), Ok(built));
}
