//! Writes of any length.
//!
//! The bytes of each write are copied into one buffer on the stack. Some buses send a
//! restart between two buffers, and some DMA controllers cannot read flash.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::Error;
use crate::mode::Mode;

/// The start of `room`, filled with `head` and then `rest`.
fn join_bytes<'a, E>(
    room: &'a mut [u8],
    head: &[u8],
    rest: &[u8],
) -> Result<&'a mut [u8], Error<E>> {
    let bytes = room.get_mut(..head.len() + rest.len()).ok_or(Error::OutOfRange)?;
    let places = bytes.iter_mut().zip(head.iter().chain(rest));
    places.for_each(|(place, byte)| *place = *byte);
    Ok(bytes)
}

impl<I: Interface, M: Mode> Driver<I, M> {
    // if WrittenData
    pub(super) async fn send_data<By, C: crate::Writable<By>>(
        &mut self,
        index: usize,
        command: C,
        data: &[u8],
        room: &mut [u8],
    ) -> Outcome<I> {
        // if PayloadsAsData
        let head = join_bytes(room, command.encode().as_ref(), &[])?;
        self.send_by(C::ROUTE.at(index), command, head).await?;
        self.continue_data(data).await?;
        // else
        let bytes = join_bytes(room, command.encode().as_ref(), data)?;
        self.send_by(C::ROUTE.at(index), command, bytes).await?;
        // end
        Ok(())
    }
    // end
    // if Tables

    /// Each row of the table is its length, and then its bytes.
    pub(super) async fn send_table<const ROOM: usize>(
        &mut self,
        mut table: &[u8],
    ) -> Outcome<I> {
        let mut room = [0; ROOM];
        while let Some((&length, rest)) = table.split_first() {
            let row;
            (row, table) = rest.split_at_checked(length.into()).unwrap_or_default();
            self.state.before_raw_write(row);
            let bytes = join_bytes(&mut room, row, &[])?;
            self.put_bytes(crate::route::Route::PLAIN, bytes).await?;
        }
        Ok(())
    }
    // end
}
