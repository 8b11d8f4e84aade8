//! The calls that reach one copy of a repeated command.

use super::commands::Outcome;
use super::{Driver, Interface, ReadInterface};
use crate::access::ByIndex;
use crate::mode::Mode;
use crate::{Error, Readable, Repeated, Writable};

#[inline(always)]
fn check_index<C: Repeated, E>(index: usize) -> Result<(), Error<E>> {
    if C::INDEXES.contains(&index) { Ok(()) } else { Err(Error::OutOfRange) }
}

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Writes one copy of a repeated command. `index` must be one of its
    /// [`Repeated::INDEXES`].
    #[inline(always)]
    pub async fn write_at<C>(&mut self, index: usize, command: C) -> Outcome<I>
    where
        C: Repeated + Writable<ByIndex>,
    {
        check_index::<C, _>(index)?;
        self.write_copy(index, command).await
    }
}

impl<I: ReadInterface, M: Mode> Driver<I, M> {
    /// Reads one copy of a repeated command.
    #[inline(always)]
    pub async fn read_at<C>(&mut self, index: usize) -> Outcome<I, C>
    where
        C: Repeated + Readable<ByIndex>,
    {
        check_index::<C, _>(index)?;
        self.read_copy(index).await
    }

    /// Like [`Self::modify`], for the copy that has this index.
    pub async fn modify_at<C>(
        &mut self,
        index: usize,
        change: impl FnOnce(C) -> C,
    ) -> Outcome<I>
    where
        C: Repeated + Readable<ByIndex> + Writable<ByIndex>,
    {
        check_index::<C, _>(index)?;
        self.modify_copy(index, |reply: C| reply, change).await
    }
}
