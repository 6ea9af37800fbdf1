use super::NODE;
use crate::run;

/// Each case follows `[[route]]` and its realm, from line 11.
#[test]
fn a_faulty_route_is_given_with_line_column_and_cause() {
    let start = format!(
        "{NODE}dictionaries = ['credit-control']\n[[peer]]\nhost = '*.example.org'\n[[route]]\nrealm = 'example.org'\n"
    );
    for (rest, expected) in [
        ("peer = []", "11:1: unknown key `peer`"),
        (
            "action = 'rely'",
            "11:10: no action is named `rely`; there are local, relay,",
        ),
        ("application = 'gq'", "11:15: no application is named `gq`"),
        ("peers = []", "11:9: this list is empty"),
        ("peers = 'a.example.org'", "11:9: invalid type: string"),
        (
            "peers = ['a.example.org', 'a.example.com']",
            "11:27: no `[[peer]]` has the host \"a.example.com\"",
        ),
        (
            "peers = ['*.example.org']",
            "11:10: the route for \"example.org\" goes to \"*.example.org\", which is not a host name",
        ),
        (
            "peers = [{ host = 'a.example.org', weight = 0 }]",
            "11:45: invalid value",
        ),
        (
            "peers = [{ host = 'a.example.org', prio = 1 }]",
            "11:36: unknown key `prio`",
        ),
        (
            "through = ['a*b']",
            "11:12: the route for \"example.org\" trusts \"a*b\"",
        ),
        (
            "imsi = ['001', '001']",
            "11:16: this prefix is listed twice",
        ),
        ("through = []", "11:11: this list is empty"),
        (
            "imsi = ['001-01']",
            "11:9: expected the first 1 to 15 digits",
        ),
        (
            "match = [{ avp = 'Usr-Name' }]",
            "11:18: no AVP is named `Usr-Name`",
        ),
        (
            "match = [{ avp = 'User-Name/Class' }]",
            "11:18: User-Name is not a group",
        ),
        (
            "match = [{ avp = 'Subscription-Id', prefix = '1' }]",
            "11:18: Subscription-Id is a group",
        ),
        (
            "match = [{ avp = 'Session-Timeout', prefix = '1' }]",
            "11:46: Session-Timeout is not text",
        ),
        (
            "match = [{ avp = 'CC-Request-Type', equals = 'X' }]",
            "11:46: CC-Request-Type: no value is named `X`",
        ),
        (
            "match = [{ avp = 1, equals = ['a', 'b'] }]",
            "11:30: expected one value",
        ),
        (
            "match = [{ avp = 1, equals = 'a', prefix = 'a' }]",
            "11:10: give `equals` or `prefix`",
        ),
        (
            "request = { remove = ['Class'] }",
            "11:11: only `action = \"proxy\"` edits requests",
        ),
        (
            "action = 'proxy'\nanswer.add.Session-Timeout = 'x'",
            "12:12: Session-Timeout: ",
        ),
        (
            "action = 'proxy'\nrequest.add.Session-Id = 'x'",
            "12:13: Session-Id must come first",
        ),
        (
            "action = 'local'\npeers = ['a.example.org']",
            "12:9: a route of this action has no `peers`",
        ),
        ("action = 'redirect'", "9:1: a redirect needs"),
        (
            "action = 'redirect'\nredirect.hosts = ['a b']",
            "12:19: the route for \"example.org\" redirects to \"a b\"",
        ),
        (
            "action = 'redirect'\nredirect = { realms = ['a'], usage = 'all-realm' }",
            "9:1: the route for \"example.org\" has a redirect usage, but no cache time",
        ),
        (
            "[[route]]\nrealm = 'EXAMPLE.org'",
            "11:1: the route at <stdin>:9:1 takes the same requests",
        ),
        (
            "[[route]]\nrealm = 'a b'",
            "12:9: the route for \"a b\" needs a realm",
        ),
        ("[[route]]", "11:1: missing key `realm`"),
        (
            "[admin]\nlisten = '9868'",
            "12:10: expected an IP address and a port",
        ),
        (
            "[trace]\nfile = 'absent/t.pcapng'",
            "12:8: there is no folder `./absent`",
        ),
        (
            "[trace]\nfile = 't.pcapng'\nmax_size = 'lots'",
            "13:12: expected a size",
        ),
    ] {
        run("serve - --check", format!("{start}{rest}"))
            .complains(&format!("error: <stdin>:{expected}"))
            .exits(1);
    }
}
