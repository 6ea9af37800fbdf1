//! What a builder keeps, and what it lets go.

use std::rc::Rc;

use diameter_runtime::base::{
    AcctApplicationId, Class, OriginHost, OriginRealm, ResultCode, SessionId, UserName,
};
use diameter_runtime::bytes::BytesMut;
use diameter_runtime::{
    Avps, Command, DataType, DiameterIdentity, Grouped, Header, Origin, Request, Value, ValueError,
};
use diameter_tests::wire::{message, number, text};

thread_local!(static ALIVE: Rc<()> = Rc::new(()));

/// Even its placeholder owns something.
#[derive(Clone)]
struct Counted(#[expect(dead_code, reason = "it is counted")] Rc<()>);

impl Value for Counted {
    const TYPE: DataType = DataType::OctetString;

    fn decode(_: &[u8]) -> Result<Self, ValueError> {
        Ok(Self::placeholder())
    }

    fn encode(&self, _: &mut BytesMut) -> Result<(), ValueError> {
        Ok(())
    }

    fn placeholder() -> Self {
        Self(ALIVE.with(Rc::clone))
    }
}

#[test]
fn a_setter_drops_the_placeholder_and_the_earlier_value() {
    #[derive(Clone, Grouped)]
    struct Pair {
        #[avp(code = 1, vendor = 32473)]
        required: Counted,
        #[avp(code = 2, vendor = 32473)]
        optional: Option<Counted>,
    }

    let (new, alive) = (Counted::placeholder, || ALIVE.with(Rc::strong_count) - 1);
    let once = Pair::builder().required(new()).optional(new());
    let pair = once.required(new()).optional(new()).build();
    assert_eq!(alive(), 2);
    drop(pair);
    assert_eq!(alive(), 0);
}

/// Their builders hold them by value.
#[test]
fn commands_of_a_few_fields_are_built_and_answered_like_any_other() {
    #[derive(Command)]
    #[diameter(code = 271, any_application, request, proxiable, answer = Brief)]
    struct Usage {
        header: Header,
        #[avp(SessionId, fixed)]
        session: String,
        #[avp(AcctApplicationId, application)]
        application: u32,
        other: Avps,
    }

    #[derive(Command)]
    #[diameter(code = 271, any_application, proxiable)]
    struct Brief {
        header: Header,
        #[avp(ResultCode)]
        result: ResultCode,
        #[avp(OriginHost)]
        host: DiameterIdentity,
        #[avp(OriginRealm)]
        realm: DiameterIdentity,
        #[avp(UserName)]
        user: Option<String>,
        other: Avps,
    }

    let (session, mut other) = (text(263, "a;1"), Avps::new());
    other.push::<Class>("gold").unwrap();
    let usage = Usage::builder().session("a;1").application(3).other(&other);
    let usage = usage.build();
    let wire = usage.to_bytes().unwrap();
    let expected = [session.clone(), number(259, 3), text(25, "gold")];
    assert_eq!(wire[20..], expected.concat());
    assert_eq!(wire[..12], message(0xc0, 271, 3, &expected)[..12]);

    let answer = usage.answer(&Origin::new("b.org", "org"), ResultCode::SUCCESS);
    let wire = answer.user("ann").build().to_bytes().unwrap();
    let fields = [text(264, "b.org"), text(296, "org"), text(1, "ann")];
    assert_eq!(
        wire[20..],
        [session, number(268, 2001), fields.concat()].concat()
    );
}

#[test]
fn a_struct_of_any_visibility_may_give_a_code_to_a_type_that_is_as_visible() {
    mod inner {
        macro_rules! group {
            ($vis:vis $name:ident, $value:ident) => {
                #[derive(Clone, diameter_runtime::Grouped)]
                $vis struct $name {
                    #[avp(code = 1, vendor = 32473)]
                    $vis tier: $value,
                }

                #[derive(Clone, Copy, diameter_runtime::Enumerated)]
                $vis enum $value {
                    Gold = 1,
                }
            };
        }

        group!(pub(super) Near, NearTier);
        group!(pub(crate) Far, FarTier);
    }

    let near = inner::Near::builder().tier(inner::NearTier::Gold).build();
    let far = inner::Far::builder().tier(inner::FarTier::Gold).build();
    assert_eq!((near.tier as i32, far.tier as i32), (1, 1));
}
