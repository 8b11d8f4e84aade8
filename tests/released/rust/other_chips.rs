// The drivers of the other specs. `main.rs` includes this twice: blocking, and async.

pub fn other_chips() {
    sensor_without_modes();
    daisy_chain();
    from_a_build_script();
    names_of_a_sensor();
    names_of_a_display();
}

fn sensor_without_modes() {
    use t117::{Driver, I2cInterface, ReadInterface, Tmp117};
    use tmp117::mode::{Mode, Only};
    use tmp117::{Address, Error, ReadBack, Readable, Writable, command::*};
    own_interface!(t117, Own);

    fn get<I: ReadInterface, M: Mode, C: Readable>(
        chip: &mut Driver<I, M>,
    ) -> Result<C, Error<I::Error>> {
        done!(chip.read())
    }

    fn put<I: ReadInterface, C: ReadBack + Writable>(
        chip: &mut Tmp117<I>,
        new: C,
    ) -> Result<(), Error<I::Error>> {
        done!(chip.modify(|_| new))
    }

    ask("on_i2c tmp117 72 1");
    ask("inject 0 temperature.value 3200");
    let mut chip: Driver<I2cInterface<I2c>, Only> = const { Tmp117::i2c(I2c, Address::Gnd) };
    assert_eq!(get::<_, _, Temperature>(&mut chip).unwrap().value_deg_c(), 25.0);
    put(&mut chip, HighLimit::RESET.try_with_value_deg_c(-1.5).unwrap()).unwrap();
    assert_eq!(ask("field 0 high_limit.value"), "-192");
    assert!(chip.set_transfer_limit(tmp117::MIN_TRANSFER_LIMIT - 1).is_err());
    ok!(chip.soft_reset(&mut Delay));
    assert_eq!(ok!(chip.read::<HighLimit>()), HighLimit::RESET);
    let I2c = chip.release();

    let mut chip = Driver::<_, Only>::new(Own(0x48));
    ok!(chip.write_raw(&[Offset::WRITE, 0x01, 0x02]));
    let mut reply = [0; 2];
    ok!(chip.read_raw(&[Offset::READ], &mut reply));
    assert_eq!((reply, Only::PAGES, Only::FRAME_TIME_US), ([1, 2], 1, None));
    let errors = [Error::Bus(()), Error::OutOfRange, Error::WrongMode, Error::TooLong];
    assert_eq!(errors[1], tmp117::OutOfRange.into());
}

fn daisy_chain() {
    use m7219::{DaisyChain, Max7219};
    use max7219::{Config, Frame, U8, command::Intensity};

    ask("on_spi max7219 2");
    let mut chain = Max7219::<DaisyChain<_, 2>>::daisy_chain(SpiDevice);
    for chip in 0..2 {
        chain.select_chip(chip).unwrap();
        ok!(chain.init(Config::new()));
    }
    assert!(chain.select_chip(2).is_err());
    let mut frame = Frame::new();
    frame.set(2, 3, true).unwrap();
    ok!(chain.flush(&mut frame));
    ok!(chain.write(Intensity::new(U8::MAX)));
    assert_eq!(
        [ask("lit"), ask("field 0 intensity.duty"), ask("field 1 intensity.duty")],
        ["2,11", "7", "15"]
    );

    ask("on_spi max7219 1");
    let mut alone = Max7219::spi(chain.release());
    ok!(alone.init(Config::new()));
    ok!(alone.flush(&mut frame.clone()));
    assert_eq!(ask("lit"), "2,3");
}

fn from_a_build_script() {
    ask("on_i2c ht16k33 112 1");
    let mut leds = k33::Ht16k33::i2c(I2c, included::Address::A000);
    ok!(leds.init(included::Config::new()));
    let mut frame = included::Frame::new();
    frame.set(9, 4, true).unwrap();
    ok!(leds.flush(&mut frame));
    assert_eq!(ask("lit"), "9,4");
}

/// Each sequence must still be the spec's own, which leaves its number in `mark`.
macro_rules! marks {
    ($chip:ident, $first:literal: $($sequence:ident)*) => {
        let mut numbers = $first..;
        $(
            let () = ok!($chip.$sequence());
            assert_eq!(ask("field 0 mark.value"), numbers.next().unwrap().to_string(), stringify!($sequence));
        )*
    };
}

macro_rules! common_names {
    ($chip:ident, $crate_name:ident) => {
        marks!($chip, 1:
            attach take_over resume adopt identify probe sync reset restore recover forget
            invalidate spi_write_only spi_without_delay spi_no_delay spi_paced_write_only
            write_only into_write_only bind_spi_write_only write_at read_at modify_at exchange
            poll transmit receive transfer read_setting write_block read_block);
        commands!($chip, $crate_name: Buffered Error Result Frame Timeout Checksum Identity Index);
    };
}

macro_rules! commands {
    ($chip:ident, $crate_name:ident: $($command:ident)*) => {$(
        ok!($chip.write($crate_name::command::$command::new(42)));
        assert_eq!(ask(format!("field 0 {}.value", stringify!($command).to_lowercase())), "42");
    )*};
}

fn names_of_a_sensor() {
    ask("on_spi write_only 1");
    let mut chip = sensor::WriteOnly::spi(SpiDevice);
    common_names!(chip, write_only);
    let flags = write_only::command::Flags::from_bytes([0b0101_0101]);
    assert!(flags.at() && flags.raw() && flags.clear() && flags.index());
    assert!(!(flags.bits() || flags.default() || flags.clear_raw() || flags.neutral()));
}

fn names_of_a_display() {
    use buffered_frame::{Address, Config, Frame, memory, mode};

    ask("on_i2c buffered_frame 32 1");
    let mut chip = display::BufferedFrame::<_, mode::Unknown>::i2c(I2c, Address::Any);
    ok!(chip.init(Config::new()));
    common_names!(chip, buffered_frame);
    marks!(chip, 31:
        standby_cascade wake_cascade attach_cascade change_mode switch_mode enter_mode
        assume_mode show_page flush_buffered flush_shadowed buffered_frame_init
        frame_init_buffered frame_clear start_effect stop_effect);
    let mut frame = Frame::new();
    frame.set(1, 1, true).unwrap();
    ok!(chip.flush(&mut frame));
    ok!(chip.fill_memory(memory::Shown, true));
    assert_eq!([ask("lit"), ask("cell 0 shown 0 0 0")], ["1,1", "1"]);
}
