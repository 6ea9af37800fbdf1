//! The routes of one realm, by application and by the value that their first condition asks for.

use std::cmp::Reverse;
use std::iter::once;

use diameter_runtime::List;
use diameter_runtime::raw::RawMessage;

use super::by_name::ByName;
use super::condition::Place;
use super::rule::Rule;

/// One or more. The first lies in the table itself, which spares a cache miss.
pub(super) struct Few<T>(T, List<T>);

pub(super) type Realm = Few<Group>;

/// The routes of one realm and application.
#[derive(Default)]
pub(super) struct Group {
    application: Option<u32>,
    plain: Option<Rule>,
    indexes: List<Index>,
}

/// The routes whose first condition looks at one place.
struct Index {
    place: Place,
    /// The lengths of the values, the longest first.
    lengths: Vec<usize>,
    rules: ByName<Few<Rule>>,
}

impl Index {
    /// The keys that `value` may be found under, the longest first.
    fn prefixes<'a>(&self, value: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        let lengths = self.lengths.iter();
        lengths.filter_map(move |length| value.get(..*length))
    }
}

impl<T> Few<T> {
    fn iter(&self) -> impl Iterator<Item = &T> {
        once(&self.0).chain(&self.1)
    }
}

impl Realm {
    pub(super) fn new(application: Option<u32>) -> Self {
        Self(Group::new(application), List::new())
    }

    pub(super) fn add(&mut self, rule: Rule) {
        let application = rule.scope.application;
        let mut groups = once(&mut self.0).chain(&mut self.1);
        if let Some(group) = groups.find(|group| group.application == application) {
            return group.add(rule);
        }
        let mut group = Group::new(application);
        group.add(rule);
        self.1.push(group);
    }

    #[inline]
    pub(super) fn find(&self, request: &RawMessage<'_>) -> Option<&Rule> {
        let find = |application| self.group(application)?.find(request);
        find(Some(request.header().application)).or_else(|| find(None))
    }

    /// Starts to fetch the rules that `find` is about to try.
    #[inline]
    pub(super) fn expect(&self, request: &RawMessage<'_>) {
        let indexes = self.iter().flat_map(|group| &group.indexes);
        for index in indexes.filter(|index| index.rules.is_large()) {
            index.place.visit(request.avps(), &mut |value| {
                index.prefixes(value).for_each(|it| index.rules.expect(it));
            });
        }
    }

    pub(super) fn has_large_index(&self) -> bool {
        let mut indexes = self.iter().flat_map(|group| &group.indexes);
        indexes.any(|index| index.rules.is_large())
    }

    pub(super) fn serves(&self, application: u32) -> bool {
        self.group(Some(application)).or(self.group(None)).is_some()
    }

    fn group(&self, application: Option<u32>) -> Option<&Group> {
        self.iter().find(|group| group.application == application)
    }
}

impl Group {
    fn new(application: Option<u32>) -> Self {
        Self {
            application,
            ..Self::default()
        }
    }

    fn add(&mut self, rule: Rule) {
        let scope = rule.scope.clone();
        let Some(first) = scope.conditions.first() else {
            self.plain = Some(rule);
            return;
        };
        let known = |index: &Index| index.place == first.place;
        let position = self.indexes.iter().position(known).unwrap_or_else(|| {
            self.indexes.push(Index {
                place: first.place.clone(),
                lengths: Vec::new(),
                rules: ByName::default(),
            });
            self.indexes.len() - 1
        });
        let Index { lengths, rules, .. } = &mut self.indexes[position];
        let length = first.value.len();
        if let Err(gap) = lengths.binary_search_by(|other| length.cmp(other)) {
            lengths.insert(gap, length);
        }
        match rules.get_mut(&first.value) {
            Some(Few(_, more)) => more.push(rule),
            None => _ = rules.get_or_insert_with(&first.value, || Few(rule, List::new())),
        }
    }

    #[inline]
    fn find(&self, request: &RawMessage<'_>) -> Option<&Rule> {
        let specific = (!self.indexes.is_empty()).then(|| self.find_specific(request));
        specific.flatten().or(self.plain.as_ref())
    }

    #[inline(never)]
    fn find_specific(&self, request: &RawMessage<'_>) -> Option<&Rule> {
        let mut best: Option<(_, &Rule)> = None;
        // A route is tried once, or a value that is repeated would cost a walk each time.
        let mut failed = Vec::new();
        for index in &self.indexes {
            index.place.visit(request.avps(), &mut |value| {
                for prefix in index.prefixes(value) {
                    for rule in index.rules.get(prefix).into_iter().flat_map(Few::iter) {
                        let rank = (prefix.len(), Reverse(rule.place));
                        if best.is_some_and(|(other, _)| other >= rank) {
                            return;
                        }
                        if !rule.is_prefix {
                            let (first, rest) = rule.scope.conditions.split_at(1);
                            if failed.contains(&rule.id) || !first[0].accepts(value) {
                                continue;
                            } else if !rest.iter().all(|other| other.holds(request.avps())) {
                                failed.push(rule.id);
                                continue;
                            }
                        }
                        best = Some((rank, rule));
                        return;
                    }
                }
            });
        }
        best.map(|(_, rule)| rule)
    }
}
