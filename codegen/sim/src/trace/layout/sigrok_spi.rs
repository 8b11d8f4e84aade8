//! sigrok-cli's lines for SPI. Nothing in them says whether they are frames of MOSI, pairs of MISO
//! and MOSI, or single bytes, so the first of them are tried on the chip each way.

use crate::trace::capture::{Bus, Capture, Captured, Severity};
use crate::trace::options::Miso;
use crate::trace::transfer::{Byte, Transfer};
use crate::trace::word::{ParseError, byte, counted, refuse};

/// The lines that the guess is made from.
const SAMPLE: usize = 256;

pub struct Frame {
    line: usize,
    samples: Option<(u64, u64)>,
    bytes: Vec<Byte>,
}

impl Frame {
    pub fn parse(
        line: usize,
        samples: Option<(u64, u64)>,
        text: &str,
    ) -> Result<Self, ParseError<'_>> {
        if matches!(text, "0" | "1") {
            return refuse(
                text,
                "these are single bits",
                "run sigrok-cli with `-A spi=mosi-transfer`",
            );
        }
        let byte = |word| match byte(word) {
            Err(_) if word.bytes().all(|digit| digit.is_ascii_hexdigit()) => refuse(
                word,
                format!("`{word}` is longer than a byte"),
                "run sigrok-cli without `wordsize`",
            ),
            read => read,
        };
        Ok(Self {
            line,
            samples,
            bytes: text.split_whitespace().map(byte).collect::<Result<_, _>>()?,
        })
    }
}

#[derive(Default)]
pub struct SpiLines {
    name: Bus,
    held: Vec<Frame>,
    /// `None` until the guess is made.
    is_paired: Option<bool>,
    miso: Option<Frame>,
    /// MISO seems to have the data/command pin on it.
    has_pin: bool,
    /// The line of the first of the bytes that seem to have lost their frames, and their number.
    unframed: Option<(usize, u64)>,
}

impl SpiLines {
    pub fn new(name: Bus) -> Self {
        Self { name, ..Self::default() }
    }

    pub fn feed(&mut self, frame: Frame, capture: &mut Capture) {
        match self.is_paired {
            _ if frame.bytes.is_empty() => {}
            Some(_) => self.play(frame, capture),
            None => {
                self.held.push(frame);
                if self.held.len() == SAMPLE {
                    self.release(capture);
                }
            }
        }
    }

    pub fn release(&mut self, capture: &mut Capture) {
        let held = std::mem::take(&mut self.held);
        let Some(first) = held.first() else { return };
        self.has_pin = self.guess_pin(&held, capture);
        let is_paired = self.has_pin || self.guess_pairing(&held, capture);
        let (skipped, step) = if is_paired { (1, 2) } else { (0, 1) };
        let mosi: Vec<_> =
            held.iter().skip(skipped).step_by(step).map(|frame| &frame.bytes[..]).collect();
        let is_unframed = mosi.len() > 1
            && !capture.chip.has_data_command_pin()
            && mosi.iter().all(|bytes| bytes.len() == 1)
            && 2 * count_faulty(&mosi, capture) > mosi.len();
        (self.is_paired, self.unframed) = (Some(is_paired), is_unframed.then_some((first.line, 0)));
        held.into_iter().for_each(|frame| self.play(frame, capture));
    }

    /// A pin keeps its level for whole bytes, and has both levels.
    fn guess_pin(&self, frames: &[Frame], capture: &mut Capture) -> bool {
        let levels = || frames.iter().step_by(2).flat_map(|frame| &frame.bytes).flatten();
        let has_pin = capture.options.miso.is_none()
            && capture.chip.has_data_command_pin()
            && frames.chunks_exact(2).all(|pair| pair[0].bytes.len() == pair[1].bytes.len())
            && levels().all(|byte| matches!(byte, 0x00 | 0xFF))
            && [0x00, 0xFF].iter().all(|level| levels().any(|byte| byte == level));
        if has_pin {
            let text = "MISO is taken to be the data/command pin. If all lines are MOSI, add --miso unused";
            capture.note(frames[0].line, &self.name, text);
        }
        has_pin
    }

    fn guess_pairing(&self, frames: &[Frame], capture: &mut Capture) -> bool {
        let pairs = || frames.chunks_exact(2);
        if frames[0].samples.is_some() {
            return pairs().any(|pair| pair[0].samples == pair[1].samples);
        } else if let Some(miso) = capture.options.miso {
            return miso != Miso::Unused;
        } else if pairs().any(|pair| pair[0].bytes.len() != pair[1].bytes.len()) {
            return false;
        }
        let all: Vec<_> = frames.iter().map(|frame| &frame.bytes[..]).collect();
        let (firsts, seconds): (Vec<_>, Vec<_>) =
            pairs().map(|pair| (&pair[0].bytes[..], &pair[1].bytes[..])).unzip();
        let faulty = count_faulty(&seconds, capture);
        let spared = count_faulty(&all, capture).saturating_sub(faulty);
        // By chance, a change of length would fall inside a pair every other time.
        let changes = seconds.windows(2).filter(|next| next[0].len() != next[1].len()).count();
        let is_paired = (spared > 0 && changes >= 4)
            || (spared > 0 && faulty == 0 && changes > 0 && seconds.len() > 2)
            || (spared > 1 && 2 * spared > seconds.len() && 2 * faulty < seconds.len())
            || look_like_miso(&firsts, &seconds);
        if is_paired {
            let text =
                "lines are taken in pairs, MISO and then MOSI. If all are MOSI, add --miso unused";
            capture.note(frames[0].line, &self.name, text);
        } else if spared > faulty || (faulty == 0 && seconds.len() > 1 && all.len() % 2 == 0) {
            let text =
                "every line is taken as MOSI. If they are pairs of MISO and MOSI, add --miso data";
            capture.note(frames[0].line, &self.name, text);
        }
        is_paired
    }

    fn play(&mut self, frame: Frame, capture: &mut Capture) {
        let (line, back) = match self.miso.take() {
            None if self.is_paired == Some(true) => return self.miso = Some(frame),
            None => (frame.line, Vec::new()),
            Some(miso) => (miso.line, miso.bytes),
        };
        match &mut self.unframed {
            Some((_, count)) if frame.bytes.len() == 1 => return *count += 1,
            _ => self.report_unframed(capture),
        }
        let is_uneven = !back.is_empty() && back.len() != frame.bytes.len();
        let back = if is_uneven { Vec::new() } else { back };
        let transfer = Transfer { written: frame.bytes, back, ..Transfer::default() };
        let mut captured = Captured::new(line, &self.name, transfer);
        let uneven =
            "this MISO line and its MOSI line differ in length. If all are MOSI, add --miso unused";
        captured.warnings.extend(is_uneven.then(|| uneven.to_owned()));
        capture
            .add_with(capture.options.miso.or(self.has_pin.then_some(Miso::DataCommand)), captured);
    }

    fn report_unframed(&mut self, capture: &mut Capture) {
        if let Some((line, count)) = self.unframed.take() {
            let text = format!(
                "every transfer has one byte, so these {} seem to have lost their frames, and are skipped. \
                 Run sigrok-cli with `-A spi=mosi-transfer`, and give the decoder `cs=`",
                counted(count, "byte")
            );
            capture.report_loss(line, &self.name, Severity::Warning, text);
        }
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        self.release(capture);
        self.report_unframed(capture);
        if let Some(miso) = self.miso.take() {
            capture.warn(
                miso.line,
                &self.name,
                "the file ends before the MOSI line of this MISO line",
            );
        }
    }
}

fn count_faulty(frames: &[&[Byte]], capture: &Capture) -> usize {
    let transfer = |frame: &&[Byte]| Transfer { written: frame.to_vec(), ..Transfer::default() };
    capture.count_faulty(frames.iter().map(transfer).collect())
}

/// Whether `firsts` are what MISO has if nothing drives it, or if the chip shifts out each frame
/// during the next. A chip finds no fault with either, as they are frames that it could be sent.
fn look_like_miso(firsts: &[&[Byte]], seconds: &[&[Byte]]) -> bool {
    let is_always =
        |level| firsts.iter().all(|bytes| bytes.iter().all(|&byte| byte == Some(level)));
    let varies = |frames: &[&[Byte]]| frames.windows(2).any(|next| next[0] != next[1]);
    let Some((_, echoed)) = seconds.split_last().filter(|_| seconds.len() > 2) else {
        return false;
    };
    (varies(seconds) && (is_always(0x00) || is_always(0xFF)))
        || (varies(echoed) && firsts[1..] == *echoed)
}
