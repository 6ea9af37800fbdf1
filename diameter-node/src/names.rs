//! The names of hosts and realms, and the patterns that stand for many of them.

/// Whether `pattern` is a name, `*` or `*.domain`.
pub(crate) fn is_pattern(pattern: &str) -> bool {
    let name = pattern.strip_prefix("*.").unwrap_or(pattern);
    pattern == "*" || is_name(name) && !name.contains('*')
}

pub(crate) fn matches(pattern: &str, name: &[u8]) -> bool {
    match pattern.strip_prefix('*').map(str::as_bytes) {
        Some(suffix) => {
            name.len() > suffix.len()
                && name[name.len() - suffix.len()..].eq_ignore_ascii_case(suffix)
        }
        None => name.eq_ignore_ascii_case(pattern.as_bytes()),
    }
}

/// Each pattern that matches `host`, in lower case and the closest first. Looking these up costs
/// the same however many are listed.
pub(crate) fn patterns_for(host: &str) -> impl Iterator<Item = String> {
    // No domain is longer than 255 octets.
    let starts = host.len().saturating_sub(256).max(1)..host.len();
    let dots = starts.filter(|start| host.as_bytes()[*start] == b'.');
    dots.chain((!host.is_empty()).then_some(host.len()))
        .map(|start| format!("*{}", host[start..].to_ascii_lowercase()))
}

/// Whether `name` can be a host or a realm, and can stand in a log as it is.
pub(crate) fn is_name(name: &str) -> bool {
    (1..=255).contains(&name.len()) && name.bytes().all(|octet| octet.is_ascii_graphic())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hosts_patterns_are_those_that_match_it_the_closest_first() {
        let cases: [(&str, &[&str]); 4] = [
            ("A.Example.NET", &["*.example.net", "*.net", "*"]),
            (".example.net", &["*.net", "*"]),
            ("host", &["*"]),
            ("", &[]),
        ];
        for (host, patterns) in cases {
            assert_eq!(Vec::from_iter(patterns_for(host)), patterns);
            assert!(patterns.iter().all(|it| matches(it, host.as_bytes())));
        }
    }

    #[test]
    fn a_long_host_has_no_more_patterns_than_could_be_listed() {
        let host = "a.".repeat(8000) + "a";
        let patterns = Vec::from_iter(patterns_for(&host));
        assert_eq!((patterns.len(), patterns[0].len()), (129, "*.".len() + 255));
        assert!(patterns.iter().all(|pattern| is_pattern(pattern)));
    }
}
