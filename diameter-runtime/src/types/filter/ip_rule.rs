use super::{Flow, RuleOption, plain::is_plain, rule_text, words::Words};
use crate::types::notation::{Keyword, keywords};
use crate::types::{Utf8String, ValueError};

/// A rule that permits or denies packets (RFC 6733 §4.3.1). Its parts are in
/// [`types::filter`](crate::types::filter).
///
/// The text is kept as it was received, and two rules are equal when their text is. Beyond the
/// RFC's grammar, words may be in any letter case, any protocol may have ports, and `icmp`, `tcp`,
/// `udp` and `sctp` may stand for their numbers.
///
/// ```
/// use diameter_runtime::IpFilterRule;
/// use diameter_runtime::types::filter::{Action, Direction, Endpoint, Flow, Hosts};
///
/// let rule: IpFilterRule = "permit out 17 from any to assigned 5060".parse()?;
/// assert_eq!(rule.flow().destination.ports, [5060..=5060]);
///
/// let terminal = Endpoint::new(Hosts::Assigned).with_port(5060);
/// let flow = Flow::new(Direction::Out, Hosts::Any, terminal).with_protocol(17);
/// assert_eq!(IpFilterRule::new(Action::Permit, &flow)?, rule);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IpFilterRule(Utf8String);

keywords! {
    /// What an [`IpFilterRule`] does with the packets that match.
    pub enum Action {
        /// Lets them through.
        Permit = "permit",
        /// Drops them.
        Deny = "deny",
    }
}

impl IpFilterRule {
    /// A rule without options. Fails if a mask is too wide or a range of ports runs backwards.
    pub fn new(action: Action, flow: &Flow) -> Result<Self, ValueError> {
        format!("{action} {flow}").parse()
    }

    /// Adds an option. Fails if its list is empty, or if it brings `frag` together with ports or
    /// TCP flags.
    pub fn with_option(self, option: RuleOption) -> Result<Self, ValueError> {
        format!("{self} {option}").parse()
    }

    /// Whether the rule permits or denies.
    pub fn action(&self) -> Action {
        self.parts().action
    }

    /// The options, in the order written.
    pub fn options(&self) -> Vec<RuleOption> {
        self.parts().options
    }
}

rule_text!(
    IpFilterRule,
    placeholder = "deny in ip from any to any",
    plain = is_plain
);

pub(super) struct Parts {
    action: Action,
    flow: Flow,
    options: Vec<RuleOption>,
}

impl Parts {
    pub(super) fn read(text: &str) -> Result<Self, ValueError> {
        let mut words = Words(text);
        let action = Action::read(words.take())?;
        let flow = Flow::read(&mut words)?;
        let mut options = Vec::new();
        while !words.is_empty() {
            options.push(RuleOption::read(&mut words)?);
        }
        let needs_first_fragment = !flow.source.ports.is_empty()
            || !flow.destination.ports.is_empty()
            || options
                .iter()
                .any(|option| matches!(option, RuleOption::TcpFlags(_)));
        if needs_first_fragment && options.contains(&RuleOption::Frag) {
            return Err(ValueError::invalid(
                "`frag` cannot be used with ports or `tcpflags`",
            ));
        }
        Ok(Self {
            action,
            flow,
            options,
        })
    }
}
