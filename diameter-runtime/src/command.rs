//! Typed messages.

use bytes::{Bytes, BytesMut};

use crate::avp::Key;
use crate::base::ResultCode;
use crate::raw::RawAvps;
use crate::typed::{CommandInfo, End, Fields, Lent, Reader, StaticGrammar, Writer};
use crate::validate::{self, Findings, Validator};
use crate::{CommandFlags, DecodeError, DecodeOptions, EncodeError, Header, Problem};

/// A request or an answer whose struct follows its grammar. Only the derive implements it.
pub trait Command: Fields {
    /// The name in the specification, such as `Accounting-Request`.
    const NAME: &'static str;
    /// The Command Code. It is 0 for the error answer, which takes its request's.
    const CODE: u32 = Self::__INFO.header.code;
    /// The Application-ID of the application that defines the command.
    const APPLICATION: u32 = Self::__INFO.header.application;

    /// The header.
    fn header(&self) -> &Header;

    /// The header, to change.
    fn header_mut(&mut self) -> &mut Header;

    /// Whether a message with this header is this command, by its code, application and R bit.
    #[inline]
    fn matches(header: &Header) -> bool {
        mismatch(&Self::__INFO, header).is_none()
    }

    /// Reads exactly one message, and refuses every deviation.
    ///
    /// An answer with the E bit follows another grammar: read answers as a [`Reply`](crate::Reply).
    fn decode(bytes: &[u8]) -> Result<Self, DecodeError> {
        let mut message = Self::__blank();
        read(&mut message, bytes, &DecodeOptions::strict())?;
        Ok(message)
    }

    /// Reads exactly one message, and reports the deviations that `options` tolerates.
    fn decode_with(bytes: &[u8], options: &DecodeOptions) -> Result<Decoded<Self>, DecodeError> {
        let mut message = Self::__blank();
        let problems = read(&mut message, bytes, options)?;
        Ok(Decoded { message, problems })
    }

    /// Appends the message to `out`, which an error leaves as it was.
    ///
    /// The code and the R bit are the command's, whatever the header says.
    fn encode(&self, out: &mut BytesMut) -> Result<(), EncodeError> {
        let defined = Self::__INFO.header;
        let mut header = *self.header();
        header
            .flags
            .set(CommandFlags::REQUEST, defined.is_request());
        header.flags |= defined.flags & CommandFlags::ERROR;
        if !Self::__INFO.any_code {
            header.code = defined.code;
        }
        Writer::run(out, |writer, end| {
            writer.message(
                Self::NAME,
                header,
                |writer, end| self.__write_fields(writer, end),
                end,
            )
        })
    }

    /// The message in a buffer of its own.
    fn to_bytes(&self) -> Result<Bytes, EncodeError> {
        let mut out = BytesMut::with_capacity(512);
        self.encode(&mut out)?;
        Ok(out.freeze())
    }

    #[doc(hidden)]
    const __INFO: CommandInfo;

    #[doc(hidden)]
    fn __write_fields<'w>(&self, writer: &mut Writer<'w>, end: End<'w>) -> End<'w>;

    /// Shows each field that an answer may echo, or that holds a result.
    #[doc(hidden)]
    fn __lend(&self, to: &mut impl FnMut(Key, &dyn Lent));
}

/// A message, and what was tolerated in it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decoded<T> {
    /// The message.
    pub message: T,
    /// The first 100 deviations, and after them the first of each other kind.
    pub problems: Vec<Problem>,
}

impl<T> Decoded<T> {
    pub(crate) fn map<U>(self, wrap: impl FnOnce(T) -> U) -> Decoded<U> {
        Decoded {
            message: wrap(self.message),
            problems: self.problems,
        }
    }
}

#[inline]
fn read<T: Command>(
    message: &mut T,
    bytes: &[u8],
    options: &DecodeOptions,
) -> Result<Vec<Problem>, DecodeError> {
    let info = const { &T::__INFO };
    let header = validate::envelope(bytes, options.max_message_length)
        .map_err(|problem| DecodeError::of_envelope(problem, bytes, options))?;
    if let Some(mismatch) = mismatch(info, &header) {
        return Err(DecodeError::new(
            mismatch.problem(T::NAME, info, header),
            bytes,
        ));
    }
    *message.header_mut() = header;

    let mut reader = Reader::new(bytes, options, info.understands);
    message.__read_fields(&bytes[Header::LENGTH..], &mut reader);

    let bits = CommandFlags::PROXIABLE | CommandFlags::ERROR;
    let request = info.header.is_request();
    if reader.has_doubts(request, info.ignore_m_bit)
        || request && header.flags & bits != info.header.flags & bits
    {
        return judge(info, T::__grammar(), header, bytes, options);
    }
    Ok(Vec::new())
}

#[inline(never)]
fn judge(
    info: &CommandInfo,
    grammar: &'static StaticGrammar,
    header: Header,
    bytes: &[u8],
    options: &DecodeOptions,
) -> Result<Vec<Problem>, DecodeError> {
    let understood = info.understands.map(|set| move |key| set().find(key));
    let understood = understood.as_ref().map(|find| find as _);
    let mut findings = Findings::new(options);
    validate::request_bits(header, info.header.is_proxiable())
        .or_else(|problem| findings.report(problem))
        .and_then(|()| {
            Validator::new(&mut findings, understood)
                .for_request(header.is_request(), info.ignore_m_bit)
                .sequence(grammar, RawAvps::of_message(bytes))
        })
        .map_err(|problem| {
            let answer = info.answer.map(|answer| answer());
            DecodeError::answered_by(problem, bytes, answer, understood)
        })?;
    Ok(findings.into_tolerated())
}

/// Why a header is not a command's.
#[derive(Clone, Copy)]
enum Mismatch {
    Application,
    Code,
    RequestBit,
    ErrorBit,
}

#[inline]
fn mismatch(info: &CommandInfo, header: &Header) -> Option<Mismatch> {
    let defined = &info.header;
    if !info.any_code && !info.any_application && header.application != defined.application {
        Some(Mismatch::Application)
    } else if !info.any_code && header.code != defined.code {
        Some(Mismatch::Code)
    } else if header.is_request() != defined.is_request() {
        Some(Mismatch::RequestBit)
    } else if !header.is_request() && header.is_error() != defined.is_error() {
        Some(Mismatch::ErrorBit)
    } else {
        None
    }
}

impl Mismatch {
    #[cold]
    fn problem(self, name: &str, info: &CommandInfo, header: Header) -> Problem {
        let defined = info.header;
        let (result_code, text) = match self {
            Self::Application => (
                ResultCode::APPLICATION_UNSUPPORTED,
                format!(
                    "{name} is of application {}, not {}",
                    defined.application, header.application
                ),
            ),
            Self::Code => (
                ResultCode::COMMAND_UNSUPPORTED,
                format!("{name} is command {}, not {}", defined.code, header.code),
            ),
            Self::RequestBit => (
                ResultCode::INVALID_HDR_BITS,
                format!("the R bit is wrong for {name}"),
            ),
            Self::ErrorBit if header.is_error() => (
                ResultCode::INVALID_HDR_BITS,
                format!("the E bit marks an error answer, not {name}; decode answers as `Reply`"),
            ),
            Self::ErrorBit => (
                ResultCode::INVALID_HDR_BITS,
                format!("{name} has the E bit"),
            ),
        };
        Problem::fatal(result_code, text)
    }
}
