//! Tells which old definition is which new one.

use std::collections::HashMap;
use std::hash::Hash;

pub(super) enum Pair<T> {
    Removed(T),
    Both(T, T),
    Added(T),
}

/// Pairs what has the same name and number, then the same name, then the same number.
///
/// The name goes first so that two definitions that swap their numbers are not taken as renamed.
/// The result is in the old order, with the additions last.
pub(super) fn pair<T: Copy, A: Eq + Hash, B: Eq + Hash>(
    old: impl IntoIterator<Item = T>,
    new: impl IntoIterator<Item = T>,
    name: impl Fn(T) -> A,
    number: impl Fn(T) -> B,
) -> Vec<Pair<T>> {
    let mut old: Vec<_> = old.into_iter().map(|item| (item, None)).collect();
    let mut new: Vec<_> = new.into_iter().map(Some).collect();
    round(&mut old, &mut new, |item| (name(item), number(item)));
    round(&mut old, &mut new, &name);
    round(&mut old, &mut new, &number);
    let kept = old.into_iter().map(|(item, partner)| match partner {
        Some(partner) => Pair::Both(item, partner),
        None => Pair::Removed(item),
    });
    kept.chain(new.into_iter().flatten().map(Pair::Added))
        .collect()
}

fn round<T: Copy, K: Eq + Hash>(
    old: &mut [(T, Option<T>)],
    new: &mut [Option<T>],
    key: impl Fn(T) -> K,
) {
    let mut unpaired = HashMap::<_, Vec<_>>::new();
    for (index, item) in new.iter().enumerate().rev() {
        if let Some(item) = *item {
            unpaired.entry(key(item)).or_default().push(index);
        }
    }
    for (item, partner) in old.iter_mut().filter(|(_, partner)| partner.is_none()) {
        let index = unpaired.get_mut(&key(*item)).and_then(Vec::pop);
        *partner = index.and_then(|index| new[index].take());
    }
}
