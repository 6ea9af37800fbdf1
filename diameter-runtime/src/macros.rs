//! The macros, with their documentation.

/// Compiles a dictionary into a public module of the dictionary's name.
///
/// It takes a bundled name, or a file relative to the crate's `Cargo.toml`. The crate is rebuilt
/// when that file or one of its imports changes.
///
/// ```
/// diameter_runtime::dictionary!("credit-control");
///
/// let unit = credit_control::RequestedServiceUnit::builder().cc_time(60).build();
/// assert_eq!(unit.cc_time, Some(60));
/// ```
///
/// `dictionary!("plans.xml", "Plan-Name" => crate::Name)` holds an AVP in a [`Value`](crate::Value)
/// of your own.
///
/// The macro runs at each build of the crate. For a large dictionary a build script, with
/// [`include_dictionary!`](crate::include_dictionary), is quicker.
pub use diameter_derive::dictionary;

/// Makes a struct a [`Command`](trait@crate::Command), with a builder.
///
/// A request with an `answer` also becomes a [`Request`](crate::Request), and any other struct
/// without `request` an [`Answer`](crate::Answer). The struct may have only the AVPs that you care
/// for:
///
/// ```
/// use diameter_runtime::base::{Aca, SessionId, UserName};
/// use diameter_runtime::{Avps, Command, Header};
///
/// #[derive(Debug, Command)]
/// #[diameter(code = 271, application = 3, request, proxiable, answer = Aca)]
/// struct Usage {
///     header: Header,
///     #[avp(SessionId, fixed)]
///     session: String,
///     #[avp(UserName)]
///     user: Option<String>,
///     #[avp(code = 1, vendor = 32473)]
///     plans: Vec<String>,
///     other: Avps,
/// }
///
/// let usage = Usage::builder().session("a.example.net;1;1").plans("gold").build();
/// assert_eq!(Usage::decode(&usage.to_bytes()?)?.plans, ["gold"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # On the struct: `#[diameter(..)]`
///
/// | option | meaning |
/// |---|---|
/// | `code = 271`, `application = 3` | The Command Code and the Application-ID |
/// | `name = ".."` | The name in errors. The default follows from the struct's |
/// | `request`, `proxiable`, `error` | `REQ`, `PXY` and `ERR`. With `error` and no `code`, any command's |
/// | `answer = Aca` | The request's answer. The struct then needs a field of type `Avps` |
/// | `application_vendor = 10415`, `accounting` | How a node advertises the [`Application`](crate::Application) |
/// | `any_application` | Decodes whatever the Application-ID |
/// | `understands = base::AVPS` | An [`AvpSet`](crate::AvpSet). Without one, no AVP is refused as unsupported |
/// | `ignore_m_bit` | An M bit that differs from an AVP's definition is no fault |
/// | `closed` | The grammar has no `* [ AVP ]` |
/// | `other_min = 1`, `other_max = 3` | The bounds of `* [ AVP ]` |
/// | `forbid(A, B)` | `0*0 [ A ]` |
/// | `crate = path` | Where the runtime is, if not at `diameter_runtime` |
///
/// # Fields
///
/// | type | rule |
/// |---|---|
/// | `T` | `{ X }` |
/// | `Option<T>`, or with a [`Boxed`](crate::Boxed) or a `Box` around `T` | `[ X ]` |
/// | [`List<T>`](crate::List), `Vec<T>` | `* [ X ]` |
/// | [`Header`](crate::Header) | The header. Each command has one |
/// | [`Avps`](crate::Avps) | All other AVPs. Without such a field they are dropped |
///
/// `T` is any [`Value`](crate::Value) of the AVP's format. An `OctetString` takes any AVP's data,
/// and a `String` any text.
///
/// # On a field: `#[avp(..)]`
///
/// | option | meaning |
/// |---|---|
/// | `UserName`, first | The [`Avp`](trait@crate::Avp). Not needed if `T` is one |
/// | `code = 1`, `vendor = 32473`, `name = ".."` | Defines the AVP here instead |
/// | `must = "M"`, `may = "M"`, `must_not = "M"` | The rule for the M bit |
/// | `fixed` | `< X >`: at the start if before all free fields, or else at the end |
/// | `fixed_last` | `< X >` at the end, in a struct with no free field |
/// | `min = 1`, `max = 3` | The bounds of a list, checked on decode and on encode |
/// | `echo` | In an answer: copied from the request, if that has the AVP |
/// | `application` | The builder copies this number to the header's Application-ID |
///
/// [`Request::answer`](crate::Request::answer) finds `SessionId`, `OriginHost`, `OriginRealm`,
/// `ResultCode`, `ExperimentalResult` and `ProxyInfo` by these names or by a field's `code`, so do
/// not rename them. An answer compiles only with a field for each, or one of type `Avps`. That is
/// written last, so give `SessionId` a `fixed` field in an answer that you send.
pub use diameter_derive::Command;

/// Makes a struct a Grouped AVP, with a builder.
///
/// ```
/// use diameter_runtime::{Avps, Grouped};
///
/// #[derive(Clone, Debug, PartialEq, Grouped)]
/// #[diameter(code = 3, vendor = 32473, must = "M")]
/// struct Plan {
///     #[avp(code = 1, vendor = 32473)]
///     name: String,
///     parent: Option<Box<Plan>>,
/// }
///
/// let mut avps = Avps::new();
/// avps.push::<Plan>(Plan::builder().name("gold").build())?;
/// assert_eq!(avps.get::<Plan>()?.unwrap().name, "gold");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// It takes the options of [`Avp`](macro@Avp) but `value`, and the fields and the grammar options
/// of [`Command`](macro@Command). Without `code`, the struct only holds the data of an AVP that a
/// field names.
pub use diameter_derive::Grouped;

/// Makes a number with named values an AVP.
///
/// A struct around an `i32` is an open enumeration, and gets `name`, `From`, `Debug` and `Display`.
/// Around a `u32` it is an Unsigned32, and with the option `integer32` an Integer32: for those an
/// unlisted number is never a fault. An enum is open if one variant holds an `i32`; without one,
/// an unlisted number is an invalid value. On a struct, `unnamed(128..=254)` lists numbers that
/// have no constants.
///
/// ```
/// use diameter_runtime::{Enumerated, Value};
///
/// #[derive(Clone, Copy, PartialEq, Eq, Enumerated)]
/// #[diameter(code = 2, vendor = 32473, must = "M", values(BASIC, GOLD))]
/// struct Tier(i32);
///
/// impl Tier {
///     const BASIC: Self = Self(0);
///     const GOLD: Self = Self(1);
/// }
///
/// #[derive(Clone, Copy, Debug, PartialEq, Enumerated)]
/// #[diameter(code = 4, vendor = 32473)]
/// #[repr(i32)]
/// enum Period {
///     Day = 1,
///     Month = 2,
///     Other(i32),
/// }
///
/// assert_eq!(Tier(1).name(), Some("GOLD"));
/// assert_eq!(Period::decode(&[0, 0, 0, 9]), Ok(Period::Other(9)));
/// ```
///
/// It takes the options of [`Avp`](macro@Avp) but `value`.
pub use diameter_derive::Enumerated;

/// Makes a `u32` or a `u64` with named bits an AVP, with `contains`, `|`, `&`, `!` and `Debug`.
///
/// ```
/// #[derive(Clone, Copy, PartialEq, diameter_runtime::BitMask)]
/// #[diameter(code = 5, vendor = 32473, bits(VOICE, DATA))]
/// struct Services(u32);
///
/// impl Services {
///     const VOICE: Self = Self(1 << 0);
///     const DATA: Self = Self(1 << 1);
/// }
///
/// assert_eq!(format!("{:?}", Services::DATA | Services(0x41)), "VOICE | DATA | 0x40");
/// ```
///
/// It takes the options of [`Avp`](macro@Avp) but `value`.
pub use diameter_derive::BitMask;

/// Makes a unit struct the name of an AVP.
///
/// ```
/// #[derive(diameter_runtime::Avp)]
/// #[diameter(name = "Plan-Name", code = 1, vendor = 32473, must_not = "M", value = String)]
/// struct PlanName;
/// ```
///
/// | option | meaning |
/// |---|---|
/// | `code = 1`, `vendor = 32473` | The AVP Code and the Vendor-ID. The V bit follows the vendor |
/// | `name = ".."` | The name in errors. The default follows from the type's |
/// | `must = "M"`, `must_not = "M"` | The rule for the M bit. With neither, it is written clear |
/// | `value = T` | The [`Value`](crate::Value) that holds the data |
/// | `crate = path` | Where the runtime is, if not at `diameter_runtime` |
pub use diameter_derive::Avp;

/// Declares the module that `diameter_dict::compile` wrote in a build script.
///
/// `include_dictionary!(plans)` gives `pub mod plans`, for the dictionary named `plans`.
#[macro_export]
macro_rules! include_dictionary {
    ($name:ident) => {
        #[doc = concat!("Generated from the dictionary `", stringify!($name), "`.")]
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    };
}
