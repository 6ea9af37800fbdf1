//! The numbers that the translation names, and that the base protocol lacks.

// Applications and commands.
pub(super) const NASREQ: u32 = 1;
pub(super) const BASE_ACCOUNTING: u32 = 3;
pub(super) const EAP: u32 = 5;
pub(super) const AA: u32 = 265;
pub(super) const DIAMETER_EAP: u32 = 268;
pub(super) const ACCOUNTING: u32 = 271;
pub(super) const SESSION_TERMINATION: u32 = 275;

// RADIUS packets.
pub(super) const ACCESS_REQUEST: u8 = 1;
pub(super) const ACCESS_ACCEPT: u8 = 2;
pub(super) const ACCESS_REJECT: u8 = 3;
pub(super) const ACCOUNTING_REQUEST: u8 = 4;
pub(super) const ACCOUNTING_RESPONSE: u8 = 5;
pub(super) const ACCESS_CHALLENGE: u8 = 11;

// RADIUS attributes. An AVP with a code under 256 is the attribute of that type.
pub(super) const USER_NAME: u8 = 1;
pub(super) const USER_PASSWORD: u8 = 2;
pub(super) const CHAP_PASSWORD: u8 = 3;
pub(super) const NAS_IP_ADDRESS: u8 = 4;
pub(super) const SERVICE_TYPE: u8 = 6;
pub(super) const REPLY_MESSAGE: u8 = 18;
pub(super) const STATE: u8 = 24;
pub(super) const CLASS: u8 = 25;
pub(super) const VENDOR_SPECIFIC: u8 = 26;
pub(super) const SESSION_TIMEOUT: u8 = 27;
pub(super) const IDLE_TIMEOUT: u8 = 28;
pub(super) const TERMINATION_ACTION: u8 = 29;
pub(super) const NAS_IDENTIFIER: u8 = 32;
pub(super) const PROXY_STATE: u8 = 33;
pub(super) const ACCT_STATUS_TYPE: u8 = 40;
pub(super) const ACCT_DELAY_TIME: u8 = 41;
pub(super) const ACCT_INPUT_OCTETS: u8 = 42;
pub(super) const ACCT_OUTPUT_OCTETS: u8 = 43;
pub(super) const ACCT_SESSION_ID: u8 = 44;
pub(super) const ACCT_SESSION_TIME: u8 = 46;
pub(super) const ACCT_INPUT_PACKETS: u8 = 47;
pub(super) const ACCT_OUTPUT_PACKETS: u8 = 48;
pub(super) const ACCT_TERMINATE_CAUSE: u8 = 49;
pub(super) const ACCT_INPUT_GIGAWORDS: u8 = 52;
pub(super) const ACCT_OUTPUT_GIGAWORDS: u8 = 53;
pub(super) const EVENT_TIMESTAMP: u8 = 55;
pub(super) const CHAP_CHALLENGE: u8 = 60;
pub(super) const TUNNEL_TYPE: u8 = 64;
pub(super) const TUNNEL_MEDIUM_TYPE: u8 = 65;
pub(super) const TUNNEL_CLIENT_ENDPOINT: u8 = 66;
pub(super) const TUNNEL_SERVER_ENDPOINT: u8 = 67;
pub(super) const TUNNEL_PASSWORD: u8 = 69;
pub(super) const ARAP_PASSWORD: u8 = 70;
pub(super) const ARAP_SECURITY: u8 = 73;
pub(super) const ARAP_SECURITY_DATA: u8 = 74;
pub(super) const PASSWORD_RETRY: u8 = 75;
pub(super) const PROMPT: u8 = 76;
pub(super) const EAP_MESSAGE: u8 = 79;
pub(super) const MESSAGE_AUTHENTICATOR: u8 = 80;
pub(super) const NAS_FILTER_RULE_ATTRIBUTE: u8 = 92;
pub(super) const NAS_IPV6_ADDRESS: u8 = 95;
pub(super) const ERROR_CAUSE: u8 = 101;
pub(super) const EAP_KEY_NAME: u8 = 102;

// RFC 2548.
pub(super) const MICROSOFT: u32 = 311;
pub(super) const MS_CHAP_ERROR: u8 = 2;
pub(super) const MS_CHAP_MPPE_KEYS: u8 = 12;
pub(super) const MS_MPPE_SEND_KEY: u8 = 16;
pub(super) const MS_MPPE_RECV_KEY: u8 = 17;

// AVPs of NASREQ and EAP.
pub(super) const ACCOUNTING_INPUT_OCTETS: u32 = 363;
pub(super) const ACCOUNTING_OUTPUT_OCTETS: u32 = 364;
pub(super) const ACCOUNTING_INPUT_PACKETS: u32 = 365;
pub(super) const ACCOUNTING_OUTPUT_PACKETS: u32 = 366;
pub(super) const NAS_FILTER_RULE: u32 = 400;
pub(super) const TUNNELING: u32 = 401;
pub(super) const CHAP_AUTH: u32 = 402;
pub(super) const CHAP_ALGORITHM: u32 = 403;
pub(super) const CHAP_IDENT: u32 = 404;
pub(super) const CHAP_RESPONSE: u32 = 405;
pub(super) const ACCOUNTING_AUTH_METHOD: u32 = 406;
pub(super) const QOS_FILTER_RULE: u32 = 407;
pub(super) const ORIGIN_AAA_PROTOCOL: u32 = 408;
pub(super) const EAP_PAYLOAD: u32 = 462;
pub(super) const EAP_REISSUED_PAYLOAD: u32 = 463;
pub(super) const EAP_MASTER_SESSION_KEY: u32 = 464;
pub(super) const ACCOUNTING_EAP_AUTH_METHOD: u32 = 465;
