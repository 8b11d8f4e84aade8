// The Holtek drivers. `main.rs` includes this twice: blocking, and async.

use crate::board::{self, Delay, I2c, Pin, SpiBus, SpiDevice, ask};

/// Makes a call that must succeed.
macro_rules! ok {
    ($call:expr) => {
        done!($call).unwrap()
    };
}

/// A user's own interface, with only the items that the release asks for.
macro_rules! own_interface {
    ($driver:ident, $name:ident) => {
        struct $name(u8);

        impl $driver::Interface for $name {
            type Error = embedded_hal::i2c::ErrorKind;
            type Parts = u8;

            methods! {
                fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
                    embedded_hal::i2c::I2c::write(&mut I2c, self.0, bytes)
                }
            }

            fn release(self) -> u8 {
                self.0
            }
        }

        impl $driver::ReadInterface for $name {
            methods! {
                fn write_read(&mut self, request: &[u8], reply: &mut [u8]) -> Result<(), Self::Error> {
                    embedded_hal::i2c::I2c::write_read(&mut I2c, self.0, request, reply)
                }
            }
        }
    };
}

/// One life of a matrix driver on each bus.
macro_rules! on_every_bus {
    ($chip:ident, $driver:ident::$alias:ident, $mode:ident, $address:ident) => {{
        use $chip::{Address, Config, Frame, command::*, mode::*};
        use $driver::{Driver, I2cInterface, PacedInterface, ReadInterface, SpiInterface, $alias};
        own_interface!($driver, Own);

        fn live<I: ReadInterface<Error: core::fmt::Debug>>(mut leds: Driver<I, $mode>) -> I::Parts {
            ok!(leds.init(Config::new(), &mut Delay));
            let mut frame = Frame::new();
            frame.set(3, 5, true).unwrap();
            ok!(leds.flush(&mut frame));
            assert_eq!(ask("lit"), "3,5");
            assert_eq!(ok!(leds.read_frame($chip::memory::Display)), frame);

            ok!(leds.write(Brightness::from_bytes([20])));
            ok!(leds.modify(|old: Brightness| Brightness::from_bytes([old.to_bytes()[0] + 1])));
            assert_eq!(ok!(leds.read::<Status>()).brightness().to_bytes(), [21]);
            ok!(leds.standby());
            assert_eq!(ask("lit"), "");
            ok!(leds.wake());
            assert_eq!(ask("lit"), "3,5");
            ok!(leds.soft_reset(&mut Delay));
            assert_eq!(ok!(leds.read::<Status>()).brightness(), Brightness::RESET);
            leds.release()
        }

        let (name, address) = (stringify!($chip), Address::$address.bits());
        ask(format!("on_i2c {name} {address} 1"));
        let I2c = live::<I2cInterface<I2c>>($alias::i2c(I2c, Address::$address));
        assert_eq!(live($alias::new(Own(address))), address);
        ask(format!("on_spi {name} 1"));
        let SpiDevice = live($alias::spi(SpiDevice));
        let SpiDevice = live(const { Driver::<SpiInterface<_>, _>::spi(SpiDevice) });
        let paced: $alias<PacedInterface<_, _, _>, _> =
            $alias::spi_paced(SpiBus, Pin("select"), Delay);
        let (SpiBus, Pin(_), Delay) = live(paced);
    }};
}

pub fn families() {
    on_every_bus!(ht16d31, h31::Ht16d31, Binary, Gnd);
    on_every_bus!(ht16d33, h33::Ht16d33, Binary16x16, Vdd);
    on_every_bus!(ht16d35, h35::Ht16d35, Binary, A0High);
    matrix::memories_and_pages();
    matrix::faults();
    matrix::two_chips();
    shift_register();
}

mod matrix {
    use ht16d33::{
        Address, Config, Error, Frame, Led, MemoryIn, Panel, U8, Writable, WritableMemory,
    };
    use ht16d33::{command::*, memory, mode::*};

    use super::h33::{Driver, Ht16d33, I2cInterface, Interface};
    use super::{Delay, I2c, ask};

    fn started<M: Mode>() -> Ht16d33<I2cInterface<I2c>, M> {
        ask("on_i2c ht16d33 100 1");
        let mut leds = Ht16d33::i2c(I2c, Address::Gnd);
        ok!(leds.init(Config::new().with_brightness(Brightness::new(77)), &mut Delay));
        leds
    }

    fn show<I, M, K>(
        leds: &mut Driver<I, M>,
        frame: &mut Frame<M, K>,
        then: impl Writable,
    ) -> Result<(), Error<I::Error>>
    where
        I: Interface,
        M: Mode,
        K: MemoryIn<M> + WritableMemory,
    {
        done!(leds.flush(frame))?;
        done!(leds.write(then))
    }

    pub fn memories_and_pages() {
        let mut leds = started::<Gray16x16>();
        assert_eq!(ask("field 0 brightness.duty"), "77");
        leds.set_transfer_limit(200).unwrap();
        let mut frame = Frame::new();
        frame.set(3, 7, 200).unwrap();
        ok!(leds.select_page(1));
        show(&mut leds, &mut frame, PicturePage::new(U8::new::<1>())).unwrap();
        assert_eq!((ask("lit"), ask("cell 0 display 1 3 7")), ("3,7".into(), "200".into()));

        ok!(leds.write_memory(memory::Display, 0x10, &[1, 2]));
        let mut bytes = [9; 3];
        ok!(leds.read_memory(memory::Display, 0x10, &mut bytes));
        assert_eq!(bytes, [1, 2, 0]);
        ok!(leds.fill_memory(memory::Enable, false));
        assert_eq!(ask("lit"), "");
        let mut enable = Frame::of(memory::Enable);
        enable.fill(true).unwrap();
        ok!(leds.flush(&mut enable));
        frame.invalidate();
        ok!(leds.flush(&mut frame));
        assert_eq!(ask("lit"), "3,7");

        ok!(leds.write_raw(&[Brightness::WRITE, 5]));
        let mut reply = [0; 17];
        ok!(leds.read_raw(&[Status::READ], &mut reply));
        assert_eq!(Status::from_bytes(reply).brightness().duty(), 5);

        let mut leds = leds.into_mode::<Binary12x12>();
        ok!(leds.apply_mode());
        assert_eq!(ask("mode"), "binary_12x12");
        ok!(leds.init(Config::new(), &mut Delay));
        ok!(leds.fill_memory(memory::Display, true));
        assert_eq!(ask("lit").split(' ').count(), 144);
    }

    pub fn faults() {
        let mut leds = started::<Gray12x12>();
        assert_eq!(done!(leds.select_page(2)), Err(Error::OutOfRange));
        assert_eq!(done!(leds.write(Binary16x16::SELECT)), Err(Error::WrongMode));
        assert!(leds.set_transfer_limit(ht16d33::MIN_TRANSFER_LIMIT - 1).is_err());

        let mut frame = Frame::new();
        frame.set(1, 1, 1).unwrap();
        ask("fail_after 0");
        assert!(matches!(done!(leds.flush(&mut frame)), Err(Error::Bus(_))));
        ok!(leds.flush(&mut frame));
        assert_eq!(ask("lit"), "1,1");

        ask("break 0 open 2 3");
        ask("break 0 short 4 5");
        let open: Frame<_, memory::Open> = ok!(leds.detect_open(ht16d33::DetectOpenConfig::new()));
        let short = ok!(leds.detect_short(Default::default()));
        assert_eq!(open.marked().chain(short.marked()).collect::<Vec<_>>(), [(2, 3), (4, 5)]);
        ask("inject 0 function_flag.overheated 1");
        let flag: FunctionFlag = ok!(leds.read());
        assert!(flag.overheated());

        leds.set_transfer_limit(8).unwrap();
        assert_eq!(done!(leds.read::<Status>()), Err(Error::TooLong));
    }

    pub fn two_chips() {
        ask("on_i2c ht16d33 100 2");
        let mut chips =
            [Address::Gnd, Address::Scl].map(|address| Ht16d33::<_, Gray16x16>::i2c(I2c, address));
        ok!(Ht16d33::init_cascade(&mut chips, Config::new(), &mut Delay));
        assert_eq!([ask("field 0 cascade.role"), ask("field 1 cascade.role")], ["1", "2"]);
        let wiring = |x: usize, y: usize| Some(Led::new(x / 16, x % 16, y));
        let mut panel = Panel::new([Frame::new(), Frame::new()], 32, 16, wiring);
        panel.set(17, 2, 255).unwrap();
        ok!(Ht16d33::flush_panel(&mut chips, &mut panel));
        assert_eq!(ask("lit"), "1,18");

        ok!(Ht16d33::<_, Gray16x16>::i2c_broadcast(I2c).write(Brightness::new(3)));
        assert_eq!([ask("field 0 brightness.duty"), ask("field 1 brightness.duty")], ["3", "3"]);
    }
}

fn shift_register() {
    use ht16d595::{Frame, command::Outputs};

    ask("on_spi ht16d595 2");
    let mut chain =
        h595::Ht16d595::new(SpiBus, Pin("latch"), Delay).with_output_enable(Pin("enable"));
    let mut frame = Frame::<2>::new();
    frame.set(6, 1, true).unwrap();
    ok!(chain.flush(&mut frame));
    assert_eq!(ask("lit"), "6,1");
    chain.enable_outputs(false).unwrap();
    assert_eq!(ask("lit"), "");
    chain.enable_outputs(true).unwrap();
    ok!(chain.write([Outputs::new(0x01), Outputs::new(0x80)]));
    assert_eq!(ask("lit"), "0,0 7,1");
    ok!(chain.write_raw(&[0x01, 0x80]));
    assert_eq!(ask("lit"), "7,0 0,1");
    ok!(chain.flush(&mut frame));
    assert_eq!(ask("lit"), "6,1");
    let (SpiBus, Pin(_), Delay, Pin(_)) = chain.release();
}
