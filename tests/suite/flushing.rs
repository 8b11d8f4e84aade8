//! What a flush sends, and when a frame has to go whole.

use ht16d33::{Address, Config, Frame, Ht16d33, I2cInterface, memory, mode::Gray16x16};
use regsmith::sim::{Chip, Delay, I2c};

use crate::support::{on_i2c, on_spi, transfers};

type Leds = Ht16d33<I2cInterface<I2c>, Gray16x16>;

/// A chip, and a frame that it already has.
fn started() -> (Chip, I2c, Leds, Frame<Gray16x16>) {
    let (chip, bus) = on_i2c("ht16d33", 0x64);
    let (mut leds, mut frame) = (Ht16d33::i2c(bus.clone(), Address::Gnd), Frame::new());
    leds.init(Config::new(), &mut Delay).unwrap();
    leds.flush(&mut frame).unwrap();
    bus.take_trace();
    (chip, bus, leds, frame)
}

/// The bytes of display data in a flush.
fn flushed(bus: &I2c, leds: &mut Leds, frame: &mut Frame<Gray16x16>) -> usize {
    bus.take_trace();
    leds.flush(frame).unwrap();
    transfers(&bus.take_trace())
        .iter()
        .filter(|bytes| bytes.starts_with("80"))
        .map(|bytes| bytes.split(' ').count() - 2)
        .sum()
}

#[test]
fn runs_are_joined_across_gaps_that_cost_no_more_than_a_transfer() {
    let (_, bus, mut leds, mut frame) = started();
    [0, 4, 9].into_iter().for_each(|x| frame.set(x, 1, 0xAA).unwrap());
    frame.set(15, 15, 0).unwrap();
    leds.flush(&mut frame).unwrap();
    leds.flush(&mut frame).unwrap();
    assert_eq!(transfers(&bus.take_trace()), ["80 10 AA 00 00 00 AA", "80 19 AA"]);

    // SPI has no address byte, so a transfer is cheaper.
    let (_, bus) = on_spi("ht16d33");
    let mut leds = Ht16d33::spi(bus.clone(), ht16d33::Pacing::by_controller());
    leds.flush(&mut frame).unwrap();
    bus.take_trace();
    [0, 3, 7].into_iter().for_each(|x| frame.set(x, 2, 0xBB).unwrap());
    leds.flush(&mut frame).unwrap();
    assert_eq!(transfers(&bus.take_trace()), ["80 20 BB 00 00 BB", "80 27 BB"]);
}

#[test]
fn a_frame_for_each_page_sends_only_changes() {
    let (chip, bus, mut leds, front) = started();
    let (mut frames, mut enable) = ([front, Frame::new()], Frame::of(memory::Enable));
    let sizes = [1, 0, 1, 0, 1, 0].into_iter().zip(0..).map(|(page, x)| {
        leds.select_page(page).unwrap();
        frames[usize::from(page)].set(x, 0, 1).unwrap();
        if page == 0 {
            leds.flush(&mut enable).unwrap();
        }
        flushed(&bus, &mut leds, &mut frames[usize::from(page)])
    });
    assert_eq!(sizes.collect::<Vec<_>>(), [256, 1, 1, 1, 1, 1]);
    assert_eq!(chip.cells("display", 1).unwrap()[0][..6], [1, 0, 1, 0, 1, 0].map(Some));
}

#[test]
fn a_frame_goes_whole_whenever_the_ram_may_not_hold_it() {
    let disturbances: [fn(&mut Leds, &mut Frame<Gray16x16>); 8] = [
        |leds, _| leds.select_page(1).unwrap(),
        |leds, _| leds.init(Config::new(), &mut Delay).unwrap(),
        |leds, _| leds.fill_memory(memory::Display, 9).unwrap(),
        |leds, _| leds.write_memory(memory::Display, 7, &[9]).unwrap(),
        |leds, _| leds.write_raw(&[0x80, 7, 9]).unwrap(),
        |leds, frame| leds.flush(&mut frame.clone()).unwrap(),
        |_, frame| {
            frame.set(3, 7, 9).unwrap();
            Leds::i2c(on_i2c("ht16d33", 0x64).1, Address::Gnd).flush(frame).unwrap()
        },
        |_, frame| frame.invalidate(),
    ];
    for disturb in disturbances {
        let (_, bus, mut leds, mut frame) = started();
        disturb(&mut leds, &mut frame);
        assert_eq!([(); 2].map(|()| flushed(&bus, &mut leds, &mut frame)), [256, 0]);
    }
}

/// Each flush finds its driver and its frame at the same addresses, so only their pictures differ.
#[test]
fn frames_and_chips_can_be_paired_in_any_way() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let [(one, _, first, frame), (other, _, second, twin)] = [started(), started()];
        let (mut chips, mut frames) = ([(one, first), (other, second)], [frame, twin]);
        for _ in 0..12 {
            random.shuffle(&mut chips);
            random.shuffle(&mut frames);
            let ((chip, leds), frame) = (&mut chips[0], &mut frames[0]);
            frame.set(random.usize(..2), 0, random.u8(..2)).unwrap();
            leds.flush(frame).unwrap();
            let drawn = frame.as_bytes().iter().map(|&byte| Some(byte.into()));
            assert!(chip.cells("display", 0).unwrap().concat().into_iter().eq(drawn));
        }
    }
}

#[test]
fn other_writes_leave_a_frame_settled() {
    let (_, bus, mut leds, mut frame) = started();
    leds.fill_memory(memory::Enable, true).unwrap();
    leds.select_page(1).unwrap();
    leds.flush(&mut Frame::new()).unwrap();
    leds.fill_memory(memory::Display, 9).unwrap();
    leds.soft_reset(&mut Delay).unwrap();
    assert_eq!(flushed(&bus, &mut leds, &mut frame), 0);
}

#[test]
fn a_flush_to_an_unknown_page_unsettles_every_page() {
    let (_, bus, mut leds, mut frame) = started();
    leds.write_raw(&[0xFD, 0x00]).unwrap();
    leds.flush(&mut Frame::new()).unwrap();
    leds.select_page(0).unwrap();
    assert_eq!(flushed(&bus, &mut leds, &mut frame), 256);
}

/// Counts transfers, for tests that need more of them than a simulated chip can take quickly.
struct Count<'a>(&'a std::cell::Cell<usize>);

impl ht16d31::Interface for Count<'_> {
    type Error = ();
    type Parts = ();

    fn write(&mut self, _: &[u8]) -> Result<(), ()> {
        self.0.set(self.0.get() + 1);
        Ok(())
    }

    fn release(self) {}
}

/// The memory has 72 bytes in the gray mode. In the binary mode it has 9, which leaves one over
/// after the groups of 8.
#[test]
fn frames_that_differ_in_one_or_two_bits_have_different_checksums() {
    use ht16d31::{Driver, Frame, MemoryIn, memory::Display, mode};

    fn check<M: mode::Mode>(
        flips: [<Display as MemoryIn<M>>::Cell; 2],
        others: &[<Display as MemoryIn<M>>::Cell],
    ) where
        Display: MemoryIn<M>,
    {
        let count = std::cell::Cell::new(0);
        let places: Vec<_> = Frame::<M>::new().cells().map(|(x, y, _)| (x, y)).collect();
        for (index, &(x, y)) in places.iter().enumerate() {
            for (&near, &other) in places
                .iter()
                .skip(index + 1)
                .take(9)
                .flat_map(|it| others.iter().map(move |other| (it, other)))
            {
                let [mut first, mut second] = [(); 2].map(|()| Driver::<_, M>::new(Count(&count)));
                let [mut frame, mut twin] = [(); 2].map(|()| Frame::<M>::new());
                frame.set(x, y, flips[0]).unwrap();
                twin.set(x, y, flips[1]).unwrap();
                twin.set(near.0, near.1, other).unwrap();
                first.flush(&mut frame).unwrap();
                second.flush(&mut twin).unwrap();
                count.set(0);
                first.flush(&mut frame).unwrap();
                assert_eq!(count.get(), 0);
                first.flush(&mut twin).unwrap();
                assert_ne!(count.get(), 0, "{frame:?} passes for {twin:?}");
            }
        }
    }
    check::<mode::Gray>([0, 0x80], &[0, 1, 2, 4, 8, 0x10, 0x20, 0x40, 0x80]);
    check::<mode::Binary>([false, true], &[false, true]);
}

#[test]
fn checksums_hold_however_long_the_driver_has_run() {
    use ht16d31::{Driver, Frame, mode::Binary};
    let count = std::cell::Cell::new(0);
    let mut leds = Driver::<_, Binary>::new(Count(&count));
    leds.soft_reset(&mut Delay).unwrap();
    let (mut set_aside, mut frames) = (Frame::new(), [Frame::new(), Frame::new()]);
    leds.flush(&mut set_aside).unwrap();
    count.set(0);
    // More hand-overs than 16 bits can count.
    (0..70_000).for_each(|turn| leds.flush(&mut frames[turn % 2]).unwrap());
    assert_eq!(count.get(), 70_000);
    leds.flush(&mut frames[1]).unwrap();
    assert_eq!(count.get(), 70_000, "an unchanged frame costs nothing");
    leds.flush(&mut set_aside).unwrap();
    assert_eq!(count.get(), 70_001, "an old checksum does not pass for a new one");
}

#[test]
fn lines_wait_until_they_are_scanned() {
    use ht16d35::{Address, Config, Frame, Ht16d35, U8, command::Scan, mode::Gray};
    let (chip, bus) = on_i2c("ht16d35", 0x68);
    let mut leds = Ht16d35::<_, Gray>::i2c(bus.clone(), Address::A0Low);
    let scan = |commons| Scan::new().try_with_span_commons(commons).unwrap();
    leds.init(Config::new(), &mut Delay).unwrap();
    let mut frame = Frame::new();
    let mut flush_with = |commons, frame: &mut Frame<Gray>| {
        leds.write(scan(commons)).unwrap();
        bus.take_trace();
        leds.flush(frame).unwrap();
        transfers(&bus.take_trace())
            .iter()
            .map(|bytes| (bytes[..5].to_owned(), bytes.split(' ').count() - 2))
            .collect::<Vec<_>>()
    };
    assert_eq!(flush_with(3, &mut frame), [("80 00".to_owned(), 84)]);
    assert_eq!(flush_with(4, &mut frame), [("80 60".to_owned(), 28)]);
    frame.set(27, 2, U8::MAX).unwrap();
    frame.set(0, 3, U8::MAX).unwrap();
    assert_eq!(flush_with(3, &mut frame), [("80 5B".to_owned(), 1)]);
    assert_eq!(flush_with(4, &mut frame), [("80 60".to_owned(), 1)]);
    assert_eq!(chip.picture().lit_cells(), [(27, 2), (0, 3)]);
    assert_eq!(crate::support::warnings_but_of_scan(&chip), [""; 0]);
}

/// Without a limit, each gap costs its own bytes or those of a new transfer, whichever are fewer.
#[test]
fn any_changes_take_the_fewest_bytes() {
    const OVERHEAD: usize = 3;
    let (chip, bus, mut leds, mut frame) = started();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let rarity = random.usize(2..12);
        let changed: Vec<_> = (0..256).filter(|_| random.usize(..rarity) == 0).collect();
        for (x, y) in changed.iter().map(|index| (index % 16, index / 16)) {
            frame.set(x, y, !frame.get(x, y).unwrap()).unwrap();
        }
        leds.flush(&mut frame).unwrap();
        let sent: usize =
            transfers(&bus.take_trace()).iter().map(|bytes| 1 + bytes.split(' ').count()).sum();
        let gaps: usize = changed.windows(2).map(|pair| OVERHEAD.min(pair[1] - pair[0] - 1)).sum();
        assert_eq!(sent, OVERHEAD + changed.len() + gaps);
        assert!(
            chip.cells("display", 0)
                .unwrap()
                .concat()
                .into_iter()
                .eq(frame.as_bytes().iter().map(|&byte| Some(byte.into())))
        );
    }
}

#[test]
fn a_burst_fills_the_transfer_limit_and_no_more() {
    let (_, bus, mut leds, mut frame) = started();
    leds.set_transfer_limit(8).unwrap();
    [0, 3, 5, 6, 9, 12].into_iter().for_each(|x| frame.set(x, 0, 1).unwrap());
    leds.flush(&mut frame).unwrap();
    assert_eq!(
        transfers(&bus.take_trace()),
        ["80 00 01 00 00 01 00 01", "80 06 01 00 00 01", "80 0C 01"]
    );
}
