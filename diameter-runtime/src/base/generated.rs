use ::diameter_runtime as rt;
/// AVP 263.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 263, must = "M", value = rt::Utf8String)]
pub struct SessionId;
/// AVP 264.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 264, must = "M", value = rt::DiameterIdentity)]
pub struct OriginHost;
/// AVP 296.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 296, must = "M", value = rt::DiameterIdentity)]
pub struct OriginRealm;
/// AVP 281.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 281, must_not = "M", value = rt::Utf8String)]
pub struct ErrorMessage;
/// AVP 294.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 294, must_not = "M", value = rt::DiameterIdentity)]
pub struct ErrorReportingHost;
/// AVP 266.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 266, must = "M", value = u32)]
pub struct VendorId;
/// AVP 258.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 258, must = "M", value = u32)]
pub struct AuthApplicationId;
/// AVP 259.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 259, must = "M", value = u32)]
pub struct AcctApplicationId;
/// AVP 298.
#[derive(Clone, Copy, Debug, rt::Avp)]
#[diameter(code = 298, must = "M", value = u32)]
pub struct ExperimentalResultCode;
/// AVP 268.
#[derive(Clone, Copy, PartialEq, Eq, Hash, rt::Enumerated)]
#[diameter(code = 268, must = "M", values(SUCCESS, COMMAND_UNSUPPORTED, APPLICATION_UNSUPPORTED, INVALID_HDR_BITS, INVALID_AVP_BITS, AVP_UNSUPPORTED, INVALID_AVP_VALUE, MISSING_AVP, AVP_NOT_ALLOWED, AVP_OCCURS_TOO_MANY_TIMES, UNSUPPORTED_VERSION, UNABLE_TO_COMPLY, INVALID_AVP_LENGTH, INVALID_MESSAGE_LENGTH))]
pub struct ResultCode(pub u32);
impl ResultCode {
    /// 2001
    pub const SUCCESS: Self = Self(2001);
    /// 3001
    pub const COMMAND_UNSUPPORTED: Self = Self(3001);
    /// 3007
    pub const APPLICATION_UNSUPPORTED: Self = Self(3007);
    /// 3008
    pub const INVALID_HDR_BITS: Self = Self(3008);
    /// 3009
    pub const INVALID_AVP_BITS: Self = Self(3009);
    /// 5001
    pub const AVP_UNSUPPORTED: Self = Self(5001);
    /// 5004
    pub const INVALID_AVP_VALUE: Self = Self(5004);
    /// 5005
    pub const MISSING_AVP: Self = Self(5005);
    /// 5008
    pub const AVP_NOT_ALLOWED: Self = Self(5008);
    /// 5009
    pub const AVP_OCCURS_TOO_MANY_TIMES: Self = Self(5009);
    /// 5011
    pub const UNSUPPORTED_VERSION: Self = Self(5011);
    /// 5012
    pub const UNABLE_TO_COMPLY: Self = Self(5012);
    /// 5014
    pub const INVALID_AVP_LENGTH: Self = Self(5014);
    /// 5015
    pub const INVALID_MESSAGE_LENGTH: Self = Self(5015);
}
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, rt::Grouped)]
#[diameter(code = 284, must = "M")]
pub struct ProxyInfo {
    pub other: rt::Avps,
}
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, rt::Grouped)]
#[diameter(code = 279, must = "M")]
pub struct FailedAvp {
    pub other: rt::Avps,
}
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, rt::Grouped)]
#[diameter(code = 260, must = "M")]
pub struct VendorSpecificApplicationId {
    pub other: rt::Avps,
}
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, rt::Grouped)]
#[diameter(code = 297, must = "M")]
pub struct ExperimentalResult {
    #[avp(VendorId)] pub vendor_id: u32,
    #[avp(ExperimentalResultCode)] pub experimental_result_code: u32,
    pub other: rt::Avps,
}
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, rt::Command)]
#[diameter(error)]
pub struct ErrorAnswer {
    pub header: rt::Header,
    #[avp(SessionId, fixed)] pub session_id: Option<rt::Utf8String>,
    #[avp(OriginHost)] pub origin_host: rt::DiameterIdentity,
    #[avp(ResultCode)] pub result_code: ResultCode,
    #[avp(ErrorMessage)] pub error_message: Option<rt::Utf8String>,
    #[avp(ErrorReportingHost)] pub error_reporting_host: Option<rt::DiameterIdentity>,
    #[avp(FailedAvp)] pub failed_avp: Option<Box<FailedAvp>>,
    #[avp(ProxyInfo)] pub proxy_info: Vec<ProxyInfo>,
    pub other: rt::Avps,
}
