//! Takes addresses and values out of the words of a bus, and puts values into replies.

use super::{Byte, Machine, Meaning};
use crate::model::{Bus, Direction, Word, Words};
use crate::trace::Transfer;

/// What the last word has started.
#[derive(Clone, Copy, Default)]
pub enum Started {
    #[default]
    Nothing,
    Write {
        address: u64,
    },
    Read {
        address: u64,
        /// The word that a chip on a bus has ready.
        reply: u64,
    },
}

fn number(bytes: &[Byte]) -> Option<u64> {
    Some(Words::number(&bytes.iter().copied().collect::<Option<Vec<_>>>()?))
}

fn bytes(number: u64, len: usize) -> Vec<Byte> {
    number.to_be_bytes()[8 - len..].iter().copied().map(Some).collect()
}

impl Machine {
    fn opcode_of(&self, address: u64) -> Vec<Byte> {
        bytes(address, self.model().opcode_size)
    }

    /// The word that answers a read of an address now.
    fn reply_word(&self, words: &Words, address: u64) -> u64 {
        let data = self.plain_answer(words.bus, &self.opcode_of(address), words.data_len());
        words.reply.as_ref().map_or(0, |word| {
            word.bits(address, number(&data).unwrap_or(0))
                ^ if self.damages_reply { word.parity } else { 0 }
        })
    }

    /// What a chip on a bus sends for a word, of which only the first bytes may have come so far.
    pub fn word_back(&self, words: &Words, written: &[Byte]) -> Vec<Byte> {
        let Some((request, reply)) = words.read.first().zip(words.reply.as_ref()) else {
            return Vec::new();
        };
        let mut sent = written.to_vec();
        sent.extend(bytes(request.ones, request.len).into_iter().skip(written.len()));
        let asked = number(&sent[..request.len]).filter(|&bits| request.matches(bits));
        let bits = match (self.started, asked) {
            (Started::Read { reply, .. }, _) if words.bus == Bus::Spi || written.is_empty() => {
                reply
            }
            (_, Some(bits)) if words.read.len() == 1 => {
                self.reply_word(words, request.address_in(bits))
            }
            _ => 0,
        };
        bytes(bits, reply.len)
    }

    pub(super) fn receive_word(
        &mut self,
        words: &Words,
        transfer: &Transfer,
        written: &[Byte],
        reply: Option<&[Byte]>,
    ) -> Meaning {
        self.check_wait(written, reply);
        let (mut sent, mut back) = (written.to_vec(), reply.unwrap_or_default().to_vec());
        if words.bus == Bus::Spi {
            // A read sends filler, which means nothing once the word has begun.
            sent.resize(written.len() + back.len(), Some(0).filter(|_| !written.is_empty()));
            let during = transfer.back.iter().copied().chain(std::iter::repeat(None));
            back.splice(..0, during.take(written.len()));
        }
        if sent.is_empty() && back.is_empty() {
            return Meaning::Nothing;
        }
        let started = std::mem::take(&mut self.started);
        let answered = match started {
            Started::Read { address, .. }
                if !self.is_on_bus && (words.bus == Bus::Spi || sent.is_empty()) =>
            {
                self.read_word(words, address, &back)
            }
            _ => Meaning::Nothing,
        };
        let meaning = match number(&sent) {
            _ if sent.is_empty() => Meaning::Nothing,
            _ if words.write.iter().chain(&words.read).all(|word| word.len != sent.len()) => {
                self.give_up(format!("the chip ignores a word of {} bits", 8 * sent.len()))
            }
            Some(bits) => self.take_word(words, started, (bits, sent.len()), &back),
            None if written.is_empty() => Meaning::Nothing,
            None => self.lose_track("the word was not recorded"),
        };
        Meaning::Several(vec![answered, meaning])
    }

    fn take_word(
        &mut self,
        words: &Words,
        started: Started,
        (bits, len): (u64, usize),
        back: &[Byte],
    ) -> Meaning {
        let fits = |word: &&Word| word.len == len && word.matches(bits);
        let data = words.write.get(1).filter(|_| matches!(started, Started::Write { .. }));
        let write = words.write.first().filter(|_| words.bus == Bus::Spi || back.is_empty());
        let Some(word) = [data, write].into_iter().flatten().chain(&words.read).find(fits) else {
            return self.give_up("this word is neither a write nor a read".to_owned());
        };
        if !word.has_right_parity(bits) {
            return self.give_up("the parity is wrong, so the chip ignores the word".to_owned());
        }
        let is = |other: Option<&Word>| other.is_some_and(|other| std::ptr::eq(word, other));
        let address = match started {
            Started::Write { address } if is(data) => address,
            Started::Write { .. } => {
                self.notes.push("a write has ended before its data".to_owned());
                word.address_in(bits)
            }
            _ => word.address_in(bits),
        };
        let (opcode, is_write) = (self.opcode_of(address), is(data) || is(write));
        let direction = if is_write { Direction::Write } else { Direction::Read };
        // Drivers fetch a reply with any word that reaches no register.
        let is_filler = self.find(words.bus, &opcode, direction).is_none()
            && (matches!(started, Started::Read { .. })
                || words.read.get(1).is_some_and(|it| it.bits(0, 0) == bits));
        if is_filler || is(words.read.get(1)) {
            Meaning::Nothing
        } else if is(words.write.last()) {
            self.play(
                words.bus,
                &[opcode, bytes(word.data_in(bits), words.data_len())].concat(),
                None,
            )
        } else if is_write {
            self.started = Started::Write { address };
            Meaning::Nothing
        } else if words.read.len() == 1 && !back.is_empty() {
            self.read_word(words, address, back)
        } else {
            self.started = Started::Read { address, reply: self.reply_word(words, address) };
            if self.is_on_bus {
                return self.read_word(words, address, &[]);
            }
            let place = self.place_reached(words.bus, &opcode, true);
            place.map_or(Meaning::Nothing, |place| Meaning::Read(place, Vec::new()))
        }
    }

    /// A chip on a bus knows what it has sent, and the chip of a trace sees that come `back`.
    fn read_word(&mut self, words: &Words, address: u64, back: &[Byte]) -> Meaning {
        let (opcode, len) = (self.opcode_of(address), words.data_len());
        let seen = words.reply.as_ref().filter(|word| word.len == back.len()).zip(number(back));
        let data = match seen {
            _ if self.is_on_bus => {
                self.damages_reply = false;
                self.plain_answer(words.bus, &opcode, len)
            }
            Some((word, bits)) => {
                let is_right = word.has_right_parity(bits)
                    && (bits ^ word.bits(address, 0)) & (word.fixed | word.address) == 0;
                if is_right {
                    bytes(word.data_in(bits), len)
                } else {
                    self.warnings
                        .push("the reply has a wrong parity or wrong fixed bits".to_owned());
                    vec![None; len]
                }
            }
            None => vec![None; len],
        };
        self.play(words.bus, &opcode, Some(&data))
    }
}
