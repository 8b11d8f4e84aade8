//! Transfers that consist of words. Each address of a payload has its own words.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::device::{self, WordBits};
// if OpenWords
use crate::flags::Flags;
// end
use crate::mode::Mode;
use crate::word::{self, Word};

impl<I: Interface, M: Mode> Driver<I, M> {
    #[inline(always)]
    async fn send_word(&mut self, word: Word, bits: WordBits) -> Outcome<I> {
        let mut bytes = [0; size_of::<WordBits>()];
        let bytes = bytes.get_mut(..word.len).unwrap_or_default();
        word::put_number(bytes, bits);
        self.interface.write(bytes).await.map_err(crate::Error::Bus)
    }
    // if OpenWords

    /// Finishes an interrupted write. Otherwise the chip would use the next word as its
    /// data.
    async fn close_write(&mut self) -> Outcome<I> {
        if self.state.flags.has(Flags::COMMAND_IS_OPEN) {
            let word = device::CLOSING_WORD;
            self.send_word(word, word.bits(0, 0)).await?;
            self.state.flags.set(Flags::COMMAND_IS_OPEN, false);
        }
        Ok(())
    }
    // end
    // if Writes

    pub(super) async fn write_words(&mut self, bytes: &[u8]) -> Outcome<I> {
        let (opcode, payload) =
            bytes.split_at_checked(device::OPCODE_LEN).unwrap_or_default();
        let mut address = word::number(opcode);
        // if OpenWords
        self.close_write().await?;
        self.state.flags.set(Flags::COMMAND_IS_OPEN, true);
        // end
        for data in payload.chunks(device::WORD_DATA_LEN).map(word::number) {
            for word in device::WRITE_WORDS {
                self.send_word(word, word.bits(address, data)).await?;
            }
            address = address.wrapping_add(1);
        }
        // if OpenWords
        self.state.flags.set(Flags::COMMAND_IS_OPEN, false);
        // end
        Ok(())
    }
    // end
}
// if Reads

impl<I: super::ReadInterface, M: Mode> Driver<I, M> {
    pub(super) async fn read_words(
        &mut self,
        opcode: &[u8],
        payload: &mut [u8],
    ) -> Outcome<I> {
        let ([first @ .., last], reply) = (device::READ_WORDS, device::REPLY_WORD);
        let mut address = word::number(opcode);
        // if OpenWords
        self.close_write().await?;
        // end
        for data in payload.chunks_mut(device::WORD_DATA_LEN) {
            for word in first {
                self.send_word(word, word.bits(address, 0)).await?;
            }
            let [mut sent, mut back] = [[0; size_of::<WordBits>()]; 2];
            let sent = sent.get_mut(..last.len).unwrap_or_default();
            let back = back.get_mut(..reply.len).unwrap_or_default();
            word::put_number(sent, last.bits(address, 0));
            self.read_raw(sent, back).await?;
            let value = reply.data_in(word::number(back), address);
            word::put_number(data, value.ok_or(crate::Error::Checksum)?);
            address = address.wrapping_add(1);
        }
        Ok(())
    }
}
// end
