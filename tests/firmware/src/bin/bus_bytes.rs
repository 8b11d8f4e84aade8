//! Makes the calls of `expected.txt` on a Cortex-M0, and prints what reaches the wires.

#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, heprintln, hprint, hprintln};
use firmware_tests::{Event, Wires};

const WIRES: Wires = Wires(print);

fn print(event: Event) {
    let print_bytes = |bytes: &[u8]| {
        for run in bytes.chunk_by(|a, b| a == b) {
            match run.len() {
                1 => hprint!(" {:02X}", run[0]),
                count => hprint!(" {:02X}*{}", run[0], count),
            }
        }
        hprintln!();
    };
    match event {
        Event::I2cWrite(address, bytes) => {
            hprint!("i2c {:02X}:", address);
            print_bytes(bytes);
        }
        Event::SpiWrite(bytes) => {
            hprint!("spi:");
            print_bytes(bytes);
        }
        Event::Read(bytes) => {
            bytes.iter_mut().zip(1..).for_each(|(byte, index)| *byte = index);
            hprintln!("read {}", bytes.len());
        }
        Event::Pin(is_high) => hprintln!("pin {}", u8::from(is_high)),
        Event::Wait { microseconds } => hprintln!("wait {}", microseconds),
    }
}

fn ht16d33() {
    use ht16d33::{Address, Config, Frame, Ht16d33, command::FunctionFlag, mode::Gray16x16};
    let (mut leds, mut frame) = (Ht16d33::<_, Gray16x16>::i2c(WIRES, Address::Vdd), Frame::new());
    leds.init(Config::new(), &mut { WIRES }).unwrap();
    frame.set(15, 15, 0xAB).unwrap();
    leds.flush(&mut frame).unwrap();
    frame.set(3, 7, 0x11).unwrap();
    frame.set(5, 7, 0x22).unwrap();
    frame.set(0, 15, 0x33).unwrap();
    leds.flush(&mut frame).unwrap();
    hprintln!("overheated {}", u8::from(leds.read::<FunctionFlag>().unwrap().overheated()));
}

fn ht16d35() {
    use ht16d35::{Frame, Ht16d35, U32, command::RowEnable, mode::Binary};
    let (mut leds, mut frame) =
        (Ht16d35::<_, Binary>::spi(WIRES, ht16d35::Pacing::by_controller()), Frame::new());
    leds.apply_mode().unwrap();
    leds.write(RowEnable::new(U32::new::<0x00FF_FFF0>())).unwrap();
    frame.set(27, 0, true).unwrap();
    leds.flush(&mut frame).unwrap();
}

fn ht16d595() {
    let (mut chain, mut frame) =
        (ht16d595::Ht16d595::new(WIRES, WIRES, WIRES), ht16d595::Frame::<3>::new());
    frame.set(0, 0, true).unwrap();
    frame.set(7, 2, true).unwrap();
    chain.flush(&mut frame).unwrap();
}

#[cortex_m_rt::entry]
fn main() -> ! {
    ht16d33();
    ht16d35();
    ht16d595();
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    heprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
