//! Holds a written draft to the rules of a decoder.

use diameter_dict::Dictionary;

use super::node::Node;
use crate::dynamic::MessageView;
use crate::{DecodeOptions, EncodeError, Problem};

/// So many faults make a line that can still be read.
const MAX_TOLD: usize = 5;

/// Refuses a problem that `options` does not tolerate and that is not among the `listed` ones.
pub(super) fn message(
    dictionary: &Dictionary,
    bytes: &[u8],
    options: &DecodeOptions,
    listed: &[Node],
) -> Result<(), EncodeError> {
    let message = MessageView::inspect(dictionary, bytes, options)
        .map_err(|error| EncodeError::new("message", &error))?;
    let tolerated = |problem: &Problem| problem.deviation().is_some_and(|it| options.tolerates(it));
    let faults: Vec<_> = (message.problems().iter())
        .filter(|problem| !tolerated(problem) && !listed.iter().any(|it| describes(it, problem)))
        .collect();
    let Some((first, others)) = faults.split_first() else {
        return Ok(());
    };

    let mut cause = format!("{} ({})", first.text(), first.result_code());
    for other in others.iter().take(MAX_TOLD - 1) {
        cause += &format!("; {} ({})", other.summary(), other.result_code());
    }
    if faults.len() > MAX_TOLD {
        cause += &format!("; and {} more", faults.len() - MAX_TOLD);
    }
    let place = [message.name().unwrap_or("message")].into_iter();
    let place: Vec<_> = place.chain(first.path()).collect();
    Err(EncodeError::new(&place.join("/"), &cause))
}

/// By result code and AVP, since another release may word the text differently.
fn describes(listed: &Node, problem: &Problem) -> bool {
    let Node::Object(pairs) = listed else {
        return false;
    };
    let get = |wanted| pairs.iter().find(|(key, _)| key == wanted).map(|it| &it.1);
    get("result_code").and_then(|code| code.unsigned(32).ok()) == Some(problem.result_code().0)
        && get("avp").and_then(|name| name.text().ok()) == problem.avp()
}
