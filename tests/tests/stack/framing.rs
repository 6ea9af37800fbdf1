//! Where a stream ends, and when it can no longer be framed.

use std::io::ErrorKind;

use diameter_runtime::bytes::BytesMut;
use diameter_runtime::{DecodeError, Framer};
use diameter_tests::wire::hex;

use crate::samples::{acr, server};

#[test]
fn a_length_out_of_range_is_refused_at_its_fourth_octet() {
    for start in ["01000000", "01000013", "01100004", "01ffffff"] {
        let error = Framer::new()
            .split(&mut BytesMut::from(&hex(start)[..]))
            .unwrap_err();
        assert_eq!(error.result_code().0, 5015);

        let error = Framer::new().read(&hex(start)[..]).unwrap_err();
        assert_eq!(
            error.downcast::<DecodeError>().unwrap().result_code().0,
            5015
        );
    }
}

#[test]
fn a_request_over_the_limit_can_be_answered() {
    let error = Framer::new()
        .max_message_length(64)
        .split(&mut acr(&[])[..].into())
        .unwrap_err();
    assert_eq!(error.answer(&server()).unwrap().header.hop_by_hop, 7);
}

#[test]
fn a_faulty_message_does_not_hide_the_next() {
    let (unaligned, mut version_2) = (acr(&[vec![0]]), acr(&[]));
    version_2[0] = 2;
    let messages = [unaligned, version_2, acr(&[])];
    let mut buffer = BytesMut::from(&messages.concat()[..]);
    for message in messages {
        assert_eq!(Framer::new().split(&mut buffer).unwrap().unwrap(), message);
    }
}

#[test]
fn a_stream_may_end_between_messages_but_not_inside_one() {
    let wire = acr(&[]);
    assert_eq!(Framer::new().read(&wire[..0]).unwrap(), None);
    for end in 1..wire.len() {
        assert_eq!(
            Framer::new().read(&wire[..end]).unwrap_err().kind(),
            ErrorKind::UnexpectedEof
        );
    }
}
