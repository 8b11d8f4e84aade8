//! Transfers with checksums.

use super::commands::Outcome;
use super::{Driver, Interface, ReadInterface};
use crate::Error;
use crate::device::checksum;
use crate::mode::Mode;

impl<I: Interface, M: Mode> Driver<I, M> {
    pub(super) async fn write_with_checksums(
        &mut self,
        kind: usize,
        opcode_len: usize,
        bytes: &[u8],
    ) -> Outcome<I> {
        let Some(checksum) = checksum(self.is_on_spi(), kind).filter(|it| it.on_writes)
        else {
            return self.interface.write(bytes).await.map_err(Error::Bus);
        };
        let mut checksummed =
            checksum.add_to_write(self.interface.i2c_address(), opcode_len, bytes);
        self.check_length(checksummed.bytes().len())?;
        self.interface.write(checksummed.bytes()).await.map_err(Error::Bus)
    }
}

impl<I: ReadInterface, M: Mode> Driver<I, M> {
    pub(super) async fn read_with_checksums(
        &mut self,
        kind: usize,
        opcode_len: usize,
        request: &[u8],
        reply: &mut [u8],
    ) -> Outcome<I> {
        let Some(checksum) = checksum(self.is_on_spi(), kind) else {
            return self.read_raw(request, reply).await;
        };
        let mut asked = checksum.add_to_request(opcode_len, request);
        if !checksum.on_replies {
            return self.read_raw(asked.bytes(), reply).await;
        }
        let mut checksummed = checksum.room(reply.len());
        self.check_length(checksummed.bytes().len())?;
        self.read_raw(asked.bytes(), checksummed.bytes()).await?;
        let address = self.interface.i2c_address();
        let is_right = checksum.verify(address, request, checksummed.bytes(), reply);
        if is_right { Ok(()) } else { Err(Error::Checksum) }
    }
}
