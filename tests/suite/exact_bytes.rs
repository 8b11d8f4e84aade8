//! Exact bus traffic, with the expected bytes taken from the datasheets.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Level};
use embedded_hal_mock::eh1::i2c::{Mock as I2c, Transaction as I2cStep};
use embedded_hal_mock::eh1::spi::{Mock as Spi, Transaction as SpiStep};

fn writes(address: u8, transfers: &[&[u8]]) -> I2c {
    I2c::new(
        &transfers.iter().map(|bytes| I2cStep::write(address, bytes.to_vec())).collect::<Vec<_>>(),
    )
}

fn burst(opcode: u8, address: u8, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    [opcode, address].into_iter().chain(data).collect()
}

mod ht16d35_examples {
    use ht16d35::command::*;
    use ht16d35::value::{Effect, FadeCell, FadeCellDelay, Period};
    use ht16d35::{Address, Config, Frame, Ht16d35, U8, U32, memory, mode::Gray};

    use super::*;

    #[test]
    fn firefly() {
        let bus = writes(
            0x68,
            &[
                &[0x41, 0xFF],
                &[0x42, 0xFF, 0xFF, 0xFF, 0x0F],
                &[0x31, 0x00],
                &[0x32, 0x07],
                &[0x37, 0x40],
                &burst(0x80, 0x00, [0x3F; 224]),
                &[0x35, 0x03],
                &burst(0x82, 0x00, [0x25; 224]),
                &[0x38, 0x01],
                &[0x38, 0x00],
                &[0x35, 0x00],
            ],
        );
        let mut leds = Ht16d35::<_, Gray>::i2c(bus, Address::A0Low).into_write_only();
        leds.write(ComEnable::new(0xFF)).unwrap();
        // The example also sets the last byte's unused nibble.
        leds.write(RowEnable::new(U32::MAX)).unwrap();
        leds.apply_mode().unwrap();
        leds.write(Scan::new().try_with_span_commons(8).unwrap().with_polarity(ScanPolarity::High))
            .unwrap();
        leds.write(Brightness::new(U8::new::<64>())).unwrap();
        leds.fill_memory(memory::Display, U8::MAX).unwrap();
        leds.wake().unwrap();
        let slope = FadeCell::new().with_effect(Effect::Fade).with_delay(FadeCellDelay::Quarter);
        leds.fill_memory(memory::Fade, slope.with_period(Period::Seconds1)).unwrap();
        leds.write(ModeControl::new().with_fade(true)).unwrap();
        leds.write(ModeControl::new()).unwrap();
        leds.standby().unwrap();
        leds.release().done();
    }

    #[test]
    fn window_of_com2_to_com5_and_row4_to_row23() {
        let bus = writes(0x69, &[&[0x41, 0b0011_1100], &[0x42, 0b0000_1111, 0xFF, 0xFF, 0x00]]);
        let mut leds = Ht16d35::<_, Gray>::i2c(bus, Address::A0High);
        leds.write(ComEnable::new((2..=5).map(|com| 1 << com).sum())).unwrap();
        leds.write(RowEnable::new(U32::try_new((4..=23).map(|row| 1 << row).sum()).unwrap()))
            .unwrap();
        leds.release().done();
    }

    #[test]
    fn masks() {
        let checkerboard = burst(0x88, 0x00, [0xAA, 0x55].repeat(14));
        let stripes = burst(0x88, 0x00, [[0xFF, 0x00].repeat(6), vec![0xAA; 16]].concat());
        let mut leds = Ht16d35::<_, Gray>::i2c(
            writes(0x68, &[&[0x31, 0x00], &checkerboard, &stripes]),
            Address::A0Low,
        );
        for is_hidden in
            [|x, y| (x + y) % 2 == 0, |x, y| if x < 12 { x % 2 == 0 } else { y % 2 == 0 }]
        {
            let mut mask = Frame::of(memory::Mask);
            for (x, y) in (0..28).flat_map(|x| (0..8).map(move |y| (x, y))) {
                mask.set(x, y, is_hidden(x, y)).unwrap();
            }
            leds.flush(&mut mask).unwrap();
        }
        leds.release().done();
    }

    #[test]
    fn init_follows_the_flow_chart() {
        let bus = writes(
            0x68,
            &[
                &[0xCC],
                &[0x41, 0xFF],
                &[0x42, 0xFF, 0xFF, 0xFF, 0x0F],
                &[0x31, 0x00],
                &[0x32, 0x02],
                &[0x36, 0x00],
                &[0x37, 0x40],
                &[0x43, 0x00],
                &[0x34, 0x00],
                &[0x35, 0x02],
                &burst(0x80, 0x00, [0; 3 * 28]),
                &burst(0x82, 0x00, [0; 3 * 28]),
                &burst(0x88, 0x00, [0; 28]),
                &burst(0x84, 0x00, (0..8).map(|com| 0x80 >> com)),
                &burst(0x86, 0x00, 0..28),
                &[0x38, 0xC0],
                &[0x35, 0x03],
            ],
        );
        let mut delay = CheckedDelay::new(&[Wait::delay_us(1000), Wait::delay_us(1000)]);
        let mut leds = Ht16d35::<_, Gray>::i2c(bus, Address::A0Low);
        leds.init(Config::new().with_scan(Scan::new().with_span(U8::new::<2>())), &mut delay)
            .unwrap();
        leds.release().done();
        delay.done();
    }

    #[test]
    fn flags_follow_a_dummy_byte() {
        let bus = I2c::new(&[I2cStep::write_read(0x68, vec![0x70], vec![0x00, 0x01])]);
        let mut leds = Ht16d35::<_, Gray>::i2c(bus, Address::A0Low);
        assert!(leds.read::<FunctionFlag>().unwrap().overheated());
        leds.release().done();
    }

    #[test]
    fn unpaced_spi_holds_chip_select_for_2_us() {
        let write = [SpiStep::write_vec(vec![0x35, 0x03]), SpiStep::delay(2000)];
        let read = [
            SpiStep::write_vec(vec![0x70]),
            SpiStep::delay(2000),
            SpiStep::transfer_in_place(vec![0xFF; 2], vec![0, 2]),
            SpiStep::delay(2000),
        ];
        let framed = |steps: &[_]| {
            [&[SpiStep::transaction_start()], steps, &[SpiStep::transaction_end()]].concat()
        };
        let mut leds = Ht16d35::<_, Gray>::spi(
            Spi::new(&[framed(&write), framed(&read)].concat()),
            ht16d35::Pacing::faster_than_datasheet(),
        );
        leds.wake().unwrap();
        assert!(leds.read::<FunctionFlag>().unwrap().first_line());
        leds.release().done();
    }
}

mod ht16d31_and_ht16d33 {
    use ht16d33::command::*;
    use ht16d33::mode::{Binary18x10, Gray12x12, Gray16x16};
    use ht16d33::{Address, Config, DetectOpenConfig, Frame, Ht16d33, U8, memory};

    use super::*;

    #[test]
    fn strap_addresses_and_broadcast() {
        let straps = [Address::Gnd, Address::Scl, Address::Sda, Address::Vdd];
        assert_eq!(straps.map(Address::bits), [0x64, 0x65, 0x66, 0x67]);
        use ht16d31::Address::*;
        assert_eq!([Gnd, Scl, Sda, Vdd].map(ht16d31::Address::bits), [0x6C, 0x6D, 0x6E, 0x6F]);

        let mut all = Ht16d33::<_, Gray16x16>::i2c_broadcast(writes(0x2E, &[&[0x37, 0x80]]));
        all.write(Brightness::new(128)).unwrap();
        all.release().done();
    }

    #[test]
    fn init_clears_and_enables_both_gray_pages() {
        let (display, fade, enable) =
            (burst(0x80, 0, [0; 256]), burst(0x82, 0, [0; 128]), burst(0x84, 0, [0xFF; 32]));
        let settings: [&[u8]; 8] = [
            &[0xCC],
            &[0x31, 0x03],
            &[0x36, 0x02],
            &[0x37, 0xFF],
            &[0x39, 0x8F],
            &[0x38, 0xC0],
            &[0x34, 0x00],
            &[0x35, 0x02],
        ];
        let pages =
            [&display, &fade, &enable].map(|ram| [&[0xFD, 1], &ram[..], &[0xFD, 0], &ram[..]]);
        let bus = writes(0x67, &[&settings[..], pages.as_flattened(), &[&[0x35, 0x03]]].concat());
        let mut leds = Ht16d33::<_, Gray16x16>::i2c(bus, Address::Vdd);
        leds.init(Config::new(), &mut NoopDelay).unwrap();
        leds.release().done();
    }

    #[test]
    fn a_burst_starts_anew_at_each_gap_of_unknown_behaviour() {
        let bus =
            writes(0x64, &[&[0x31, 0x02], &[0xFD, 0], &[0x80, 0x0A, 1, 2], &[0x80, 0x10, 3, 4]]);
        let mut leds = Ht16d33::<_, Gray12x12>::i2c(bus, Address::Gnd);
        leds.write_memory(memory::Display, 0x0A, &[1, 2, 3, 4]).unwrap();
        leds.release().done();
    }

    #[test]
    fn fade_ram_goes_whole_after_one_change() {
        let changed = burst(0x82, 0, (0..72).map(|index| if index == 6 { 0x90 } else { 0 }));
        let mut leds = Ht16d33::<_, Gray12x12>::i2c(
            writes(0x64, &[&[0x31, 0x02], &[0xFD, 0], &burst(0x82, 0, [0; 72]), &changed]),
            Address::Gnd,
        );
        let mut fade = Frame::of(memory::Fade);
        leds.flush(&mut fade).unwrap();
        use ht16d33::value::{Effect, FadeCell, FadeTime};
        fade.set(1, 1, FadeCell::new().with_effect(Effect::Blink).with_time(FadeTime::Frames256))
            .unwrap();
        leds.flush(&mut fade).unwrap();
        leds.flush(&mut fade).unwrap();
        leds.release().done();
    }

    #[test]
    fn a_movie_and_scrolling() {
        let bus = writes(
            0x64,
            &[
                &[0x12, 0x0B],
                &[0x13, 0x08],
                &[0x14, 0x04],
                &[0x30, 0x01],
                &[0x11, 0x80],
                &[0x20, 0xA3],
            ],
        );
        let mut leds = Ht16d33::<_, Binary18x10>::i2c(bus, Address::Gnd).into_write_only();
        leds.write(MovieLength::PAGES_12).unwrap();
        leds.write(MovieLoops::new(ht16d33::value::Loops::Endless)).unwrap();
        leds.write(MovieDelay::RESET.try_with_delay_frames(40).unwrap()).unwrap();
        leds.write(DisplaySource::new(DisplaySourceKind::Movie)).unwrap();
        leds.write(MovieStart::new().with_play(true)).unwrap();
        // Scrolling is for a chip in a gray mode that plays no movie.
        let mut leds = Ht16d33::<_, ht16d33::mode::Gray18x10>::i2c(leds.release(), Address::Gnd)
            .into_write_only();
        leds.write(
            Scrolling::new()
                .with_enabled(true)
                .with_direction(ScrollingDirection::Right)
                .with_interval(U8::new::<3>()),
        )
        .unwrap();
        leds.release().done();
    }

    #[test]
    fn detection_runs_at_9_ma_and_puts_the_settings_back() {
        let status =
            vec![0x00, 0x01, 0x4A, 0, 0, 0x03, 0x0F, 0xFF, 0xC0, 0x0F, 0, 0, 0, 0x01, 0, 0x04, 0];
        let mut result = vec![0; 1 + 23];
        // C1-1, and its repeat in the last byte; C2-1; C10-18.
        (result[1], result[3], result[23]) = (0x80, 0x20, 0x18);
        let bus = I2c::new(&[
            I2cStep::write(0x64, vec![0x31, 0x01]),
            I2cStep::write_read(0x64, vec![0x70], status.clone()),
            I2cStep::write_read(0x64, vec![0x70], status),
            I2cStep::write(0x64, vec![0x36, 0x02]),
            I2cStep::write(0x64, vec![0x38, 0xC2]),
            I2cStep::write_read(0x64, vec![0x74], result),
            I2cStep::write(0x64, vec![0x38, 0xC0]),
            I2cStep::write(0x64, vec![0x36, 0x0F]),
        ]);
        let mut leds = Ht16d33::<_, ht16d33::mode::Gray18x10>::i2c(bus, Address::Gnd);
        leds.apply_mode().unwrap();
        let open = leds.detect_open(DetectOpenConfig::new()).unwrap();
        assert_eq!(open.marked().collect::<Vec<_>>(), [(0, 0), (0, 1), (17, 9)]);
        leds.release().done();
    }
}

#[test]
fn a_chain_gets_the_farthest_word_first_and_then_a_latch_pulse() {
    let sent = |bytes: [u8; 3]| [SpiStep::write_vec(bytes.to_vec()), SpiStep::flush()];
    let bus = Spi::new(&[sent([0x03, 0x02, 0x01]), sent([0x80, 0x00, 0x01])].concat());
    let latch = Pin::new(
        &[State::Low, State::High, State::Low]
            .repeat(2)
            .into_iter()
            .map(Level::set)
            .collect::<Vec<_>>(),
    );
    let delay = CheckedDelay::new(&[10, 10].map(Wait::delay_ns));
    let enable = Pin::new(&[State::Low, State::High].map(Level::set));
    let mut chain = ht16d595::Ht16d595::new(bus, latch, delay).with_output_enable(enable);
    chain.write([1, 2, 3].map(ht16d595::command::Outputs::new)).unwrap();
    chain.enable_outputs(true).unwrap();

    let mut frame = ht16d595::Frame::new();
    frame.set(0, 0, true).unwrap();
    frame.set(7, 2, true).unwrap();
    chain.flush(&mut frame).unwrap();
    chain.flush(&mut frame).unwrap();
    chain.enable_outputs(false).unwrap();
    let (mut bus, mut latch, mut delay, mut enable) = chain.release();
    bus.done();
    latch.done();
    delay.done();
    enable.done();
}
