//! A message as one line of JSON, with its place in a capture.

use diameter_runtime::dynamic::MessageView;

use crate::console::append;
use crate::input::{Place, Position};
use crate::printable::escape_steering;

pub(super) fn write(out: &mut Vec<u8>, message: &MessageView<'_>, place: &Place) {
    let start = out.len();
    serde_json::to_writer(&mut *out, message)
        .expect("every key is text, and a Vec takes any write");
    escape_steering(out, start);
    // The place goes inside the message's closing brace.
    out.pop();
    if let Position::Frame(frame, time) = place.position {
        append(out, format_args!(r#","frame":{frame}"#));
        if let Some(time) = time {
            append(out, format_args!(r#","time":"{time}""#));
        }
    }
    if let Some((source, destination)) = place.path {
        append(
            out,
            format_args!(r#","source":"{source}","destination":"{destination}""#),
        );
    }
    out.extend_from_slice(b"}\n");
}
