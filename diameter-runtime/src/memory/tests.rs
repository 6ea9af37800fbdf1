//! Each owner against its model in the standard library. They are worth a run under a memory checker.

use std::cell::RefCell;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::thread;

use bytes::BytesMut;

use super::{Boxed, Cursor, Stamp};
use crate::List;

#[derive(Clone, Debug, PartialEq)]
#[repr(align(128))]
struct Aligned(usize);

fn behaves_as_a_vec<T: Clone + Debug + PartialEq>(item: impl Fn(usize) -> T) {
    let (mut list, mut model) = (List::new(), Vec::new());
    let mut rng = fastrand::Rng::with_seed(1);
    for step in 0..2000 {
        let at = rng.usize(..=model.len());
        match rng.u8(..100) {
            0..40 => {
                list.push(item(step));
                model.push(item(step));
            }
            40..60 => {
                list.insert(at, item(step));
                model.insert(at, item(step));
            }
            60..70 => assert_eq!(list.pop(), model.pop()),
            70..80 if at < model.len() => assert_eq!(list.remove(at), model.remove(at)),
            80..90 => {
                list.extend((0..5).map(&item));
                model.extend((0..5).map(&item));
            }
            90..93 => {
                list.retain(|it| *it != item(1));
                model.retain(|it| *it != item(1));
            }
            93..96 => list = list.clone(),
            96..98 => list = list.into_iter().collect(),
            98 => {
                list.truncate(at);
                model.truncate(at);
            }
            _ => {
                list.dedup();
                model.dedup();
            }
        }
        assert_eq!(list, model);
        assert!(list.as_ptr().is_aligned());
    }
}

#[test]
fn a_list_behaves_as_a_vec_for_items_of_any_size_and_alignment() {
    behaves_as_a_vec(|_| ());
    behaves_as_a_vec(|n| n as u8);
    behaves_as_a_vec(|n| n as u128);
    behaves_as_a_vec(|n| [n; 9]);
    behaves_as_a_vec(|n| [n as u8; 5000]);
    behaves_as_a_vec(|n| n.to_string());
    behaves_as_a_vec(Aligned);
}

#[test]
fn a_boxed_holds_a_value_of_any_size_and_alignment() {
    fn holds<T: Clone + Debug + PartialEq>(value: T) {
        let boxed = Boxed::new(value.clone());
        assert!(std::ptr::from_ref::<T>(&boxed).is_aligned());
        assert_eq!(boxed.clone().into_inner(), value);
        assert_eq!(super::made(|place| boxed.move_to(place)), value);
    }
    holds(());
    holds(7_u8);
    holds([7_u8; 4096]);
    holds([7_u8; 4097]);
    holds(Aligned(7));
    holds("text".to_owned());
}

#[test]
fn a_list_takes_boxed_items_of_any_size_and_alignment() {
    fn takes<T: Clone + Debug + PartialEq>(value: T) {
        for count in 1..10 {
            let mut list = List::new();
            (0..count).for_each(|_| list.0.push_boxed(Boxed::new(value.clone())));
            assert!(list.as_ptr().is_aligned());
            assert_eq!(list, vec![value.clone(); count]);
        }
    }
    takes(());
    takes(7_u8);
    takes([7_u8; 4080]);
    takes([7_u8; 4081]);
    takes(Aligned(7));
    takes("text".to_owned());
}

#[test]
fn each_value_is_dropped_once_even_after_a_panic() {
    let counted = Rc::new(());
    let mut list = List::from_iter((0..100).map(|_| Boxed::new(counted.clone())));
    list.remove(3).into_inner();
    assert_eq!(Rc::strong_count(&counted), 100);

    let push = AssertUnwindSafe(|| _ = list.0.push_with(1, |_| panic!("no value")));
    assert!(catch_unwind(push).is_err());
    assert!(catch_unwind(|| Boxed::<String>::with(|_| panic!("no value"))).is_err());
    assert_eq!(list.len(), 99);
    drop(list);
    assert_eq!(Rc::strong_count(&counted), 1);
}

#[test]
#[should_panic = "too long"]
fn a_list_too_long_for_the_address_space_is_a_panic_and_no_abort() {
    List::from_iter(0..usize::MAX);
}

#[test]
#[should_panic = "ptr::eq"]
fn a_place_that_is_left_empty_is_never_read() {
    super::made::<u8>(|_| Box::leak(Box::new(1)));
}

#[test]
fn a_list_may_outlive_its_thread_or_be_dropped_while_that_ends() {
    thread_local!(static LATE: RefCell<List<u32>> = const { RefCell::new(List::new()) });

    let made = thread::spawn(|| {
        // It is registered before the pool is, so it is dropped after it.
        LATE.with_borrow_mut(|late| late.push(1));
        drop(List::from([1; 100]));
        List::from([2; 100])
    });
    assert_eq!(made.join().unwrap(), [2; 100]);
}

#[test]
fn a_cursor_writes_the_same_into_a_buffer_of_any_capacity() {
    let expected = [&b"old\0\0\0\x07\x40\0\0\x6d"[..], &[9; 100], b"!\0\0\0"].concat();
    for capacity in 0..300 {
        let mut out = BytesMut::with_capacity(capacity);
        out.extend_from_slice(b"old");
        Cursor::run(&mut out, |mut cursor, end| {
            let start = cursor.mark(&end);
            let end = cursor
                .open(&Stamp::new(7, 0x40, None), end)
                .unwrap_or_else(|end| cursor.extend(b"\0\0\0\x07\x40\0\0\0", end));
            let end = cursor.extend(&[9; 100], end);
            let (end, ()) = cursor.buffer(end, |out| out.extend_from_slice(b"!"));
            assert!(cursor.set_length::<1>(0x40, start, &end));
            (cursor.pad(start, end), ())
        });
        assert_eq!(out, expected, "capacity {capacity}");
    }
}

#[test]
fn the_widest_put_stays_within_a_buffer_of_any_capacity() {
    let stamp = Stamp::new(7, 0xc0, Some(10415));
    for (capacity, length) in (0..130).flat_map(|it| (0..=48).map(move |length| (it, length))) {
        let block: [u8; 48] = std::array::from_fn(|at| u8::from(at < length));
        let mut out = BytesMut::with_capacity(capacity);
        let fits = Cursor::run(&mut out, |mut cursor, end| {
            match cursor.put(&stamp, &block, length, end) {
                Ok(end) => (end, true),
                Err(end) => (end, false),
            }
        });
        assert_eq!(fits, capacity > 64);
        let header = [0, 0, 0, 7, 0xc0, 0, 0, 12 + length as u8, 0, 0, 0x28, 0xaf];
        let avp = [&header, &block[..length.next_multiple_of(4)]].concat();
        assert_eq!(out, if fits { avp } else { Vec::new() });
    }
}
