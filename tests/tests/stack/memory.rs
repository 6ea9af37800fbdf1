//! What decoding and encoding allocate.

use allocation_counter::measure;
use diameter_runtime::base::{Acr, Dwr};
use diameter_runtime::bytes::{Bytes, BytesMut};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Command, Framer, OctetString};
use diameter_tests::wire::{avp, message, number, text};

use crate::samples::credit_control::{Ccr, MultipleServicesCreditControl};
use crate::samples::{acr, acr_avps, ccr};

/// One list of six groups, each of which holds an optional group.
fn services() -> Vec<u8> {
    ccr(&vec![
        avp(
            456,
            0x40,
            &[avp(437, 0x40, &number(420, 60)), number(432, 1)].concat()
        );
        6
    ])
}

#[test]
fn decoding_allocates_once_for_each_list_and_optional_group() {
    let dwr = message(
        0x80,
        280,
        0,
        &[
            text(264, "pcscf.ims.mnc001.mcc001.3gppnetwork.org"),
            acr_avps().remove(2),
        ],
    );
    assert_eq!(
        measure(|| assert!(Dwr::decode(&dwr).is_ok())).count_total,
        0
    );
    let wire = services();
    assert_eq!(
        on_a_new_thread(|| measure(|| assert!(Ccr::decode(&wire).is_ok()))).count_total,
        7
    );
}

/// One that has kept no memory yet.
fn on_a_new_thread<T: Send>(run: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| scope.spawn(run).join().unwrap())
}

#[test]
fn the_next_message_on_a_thread_allocates_nothing() {
    let wire = services();
    let decode = || assert!(Ccr::decode(&wire).is_ok());
    decode();
    assert_eq!(measure(decode).count_total, 0);
}

#[test]
fn a_thread_keeps_at_most_512_kib() {
    let fill = || {
        let sizes = (1..5000).step_by(8).cycle().take(10_000);
        drop(Vec::from_iter(
            sizes.map(|size| OctetString::from(vec![0; size])),
        ));
    };
    let kept = on_a_new_thread(|| measure(fill)).bytes_current;
    assert!((256 << 10..=512 << 10).contains(&kept), "{kept}");
}

#[test]
fn encoding_into_a_reused_buffer_allocates_nothing() {
    let (request, mut buffer) = (Ccr::decode(&services()).unwrap(), BytesMut::new());
    request.encode(&mut buffer).unwrap();
    buffer.clear();
    assert_eq!(
        measure(|| request.encode(&mut buffer).unwrap()).count_total,
        0
    );
}

#[test]
fn the_raw_view_allocates_nothing() {
    let wire = services();
    let walk = || {
        let groups = RawMessage::parse(&wire)
            .unwrap()
            .avps()
            .flatten()
            .filter(|avp| avp.code() == 456);
        assert_eq!(groups.flat_map(|group| group.members()).count(), 12);
    };
    assert_eq!(measure(walk).count_total, 0);
}

#[test]
fn a_refusal_for_size_allocates_only_its_own_text() {
    let wire = acr(&vec![avp(284, 0x40, &[0; 1024]); 1024]);
    assert!(measure(|| assert!(Acr::decode(&wire).is_err())).bytes_total < 1024);
    assert!(measure(|| assert!(Framer::new().read(&wire[..]).is_err())).bytes_total < 2048);
}

/// Were the run counted again at each of its AVPs, this would take minutes, and terabytes in all.
#[test]
fn a_run_of_invalid_avps_is_counted_once() {
    let wire = acr(&vec![avp(282, 0x40, &[]); 130_000]); // empty Route-Records
    let refuse = || assert_eq!(Acr::decode(&wire).unwrap_err().result_code().0, 5004);
    assert!(measure(refuse).bytes_total < 20 * wire.len() as u64);
}

#[test]
fn a_decoded_message_does_not_pin_its_buffer() {
    let buffer = Bytes::from(acr(&[text(1, &"long".repeat(100)), text(25, "class")]));
    let frame = buffer.slice(..);
    let kept = Acr::decode(&frame).unwrap();
    drop(frame);
    assert!(buffer.is_unique());
    assert_eq!(kept.session_id, "a.example.net;1;1");
}

#[test]
fn an_optional_group_or_a_list_takes_one_pointer() {
    let services = MultipleServicesCreditControl::default();
    assert_eq!(
        size_of_val(&services.granted_service_unit),
        size_of::<usize>()
    );
    assert_eq!(size_of_val(&services.used_service_unit), size_of::<usize>());
}
