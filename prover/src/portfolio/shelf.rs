//! The suspended searches, within their share of the memory.

use super::plan::Assignment;
use crate::search::Search;

pub struct Shelf<'a> {
    searches: Vec<(Assignment, Box<Search<'a>>)>,
    most_bytes: u64,
}

impl<'a> Shelf<'a> {
    pub fn new(most_bytes: u64) -> Self {
        Self { searches: Vec::new(), most_bytes }
    }

    /// The search that the slice goes on with, if there is one.
    pub fn take(&mut self, next: &Assignment) -> Option<Box<Search<'a>>> {
        let (earlier, search) =
            self.searches.extract_if(.., |it| it.0.strategy == next.strategy).last()?;
        (earlier.affordable == next.affordable).then_some(search)
    }

    /// Drops the most expendable searches until the others fit, and gives their slices. It goes by their
    /// own estimates and not by a gauge, so that a run can be repeated.
    pub fn put(
        &mut self,
        entry: (Assignment, Box<Search<'a>>),
        expendability: impl Fn(&Assignment) -> usize,
    ) -> Vec<Assignment> {
        self.searches.push(entry);
        self.searches.sort_by_cached_key(|it| expendability(&it.0));
        let mut room = self.most_bytes;
        let is_too_large = |(_, search): &mut (_, Box<Search>)| {
            room.checked_sub(search.bytes()).inspect(|&left| room = left).is_none()
        };
        self.searches.extract_if(.., is_too_large).map(|it| it.0).collect()
    }

    pub fn clear(&mut self) -> Vec<Assignment> {
        self.searches.drain(..).map(|it| it.0).collect()
    }
}
