//! A map by Hop-by-Hop Identifier, which holds each value at the low bits of its key.
//!
//! We hand the identifiers out in turn, so the table is walked in order, where a hash would miss the
//! cache. One whose place is taken is passed over.

pub(super) struct ById<T> {
    /// None, or a power of two of which half or more are free.
    places: Vec<Option<(u32, T)>>,
    length: usize,
}

impl<T> ById<T> {
    pub(super) const fn new() -> Self {
        Self {
            places: Vec::new(),
            length: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(super) fn has_place_for(&self, id: u32) -> bool {
        !matches!(self.places.get(self.place(id)), Some(Some(_)))
    }

    /// There is a place for `id`.
    #[inline]
    pub(super) fn insert(&mut self, id: u32, value: T) {
        self.length += 1;
        if 2 * self.length > self.places.len() {
            self.grow();
        }
        let place = self.place(id);
        self.places[place] = Some((id, value));
    }

    #[inline]
    pub(super) fn take_if(&mut self, id: u32, fits: impl FnOnce(&T) -> bool) -> Option<T> {
        let place = self.place(id);
        let place = self.places.get_mut(place)?;
        let (_, value) = place.take_if(|(key, value)| *key == id && fits(value))?;
        self.length -= 1;
        Some(value)
    }

    pub(super) fn take_all(&mut self, fits: impl Fn(u32, &T) -> bool) -> Vec<T> {
        let places = self.places.iter_mut();
        let taken = places.filter_map(|place| place.take_if(|(id, value)| fits(*id, value)));
        let taken = Vec::from_iter(taken.map(|(_, value)| value));
        self.length -= taken.len();
        taken
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &(u32, T)> {
        self.places.iter().flatten()
    }

    fn place(&self, id: u32) -> usize {
        id as usize & self.places.len().wrapping_sub(1)
    }

    /// Keys that differ in their low bits still do in one bit more.
    #[cold]
    fn grow(&mut self) {
        let larger = Vec::from_iter((0..(2 * self.places.len()).max(4)).map(|_| None));
        for entry in std::mem::replace(&mut self.places, larger)
            .into_iter()
            .flatten()
        {
            let place = self.place(entry.0);
            self.places[place] = Some(entry);
        }
    }
}

#[test]
fn it_behaves_as_a_map_across_the_wrap_and_past_values_that_stay() {
    let (mut map, mut model) = (ById::new(), std::collections::BTreeMap::new());
    let (mut random, mut id) = (fastrand::Rng::with_seed(1), u32::MAX - 5000);
    for value in 0..20_000 {
        id = (1..)
            .map(|step| id.wrapping_add(step))
            .find(|id| map.has_place_for(*id))
            .unwrap();
        map.insert(id, value);
        assert_eq!(model.insert(id, value), None);
        for _ in 0..5 {
            let answered = id.wrapping_sub(random.u32(..300));
            assert_eq!(map.take_if(answered, |_| false), None);
            assert_eq!(map.take_if(answered, |_| true), model.remove(&answered));
        }
    }
    assert!(map.len() == model.len() && map.places.len() <= 1024);
    let mut left = map.take_all(|_, _| true);
    left.sort();
    let mut expected = Vec::from_iter(model.into_values());
    expected.sort();
    assert_eq!((left, map.len()), (expected, 0));
}
