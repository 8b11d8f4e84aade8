//! Plays each example of the guide to effects on a simulated chip, and saves it as an animation:
//! `cargo run --example effects docs/effects`.

mod blink;
mod cell_fade;
mod diagonal;
mod fade;
mod movie;
mod scrolling;

use std::error::Error;
use std::path::Path;
use std::time::Duration;
use std::{env, fs};

use ht16d33::Ht16d33;
use ht16d35::Ht16d35;
use regsmith_sim::{BusError, Chip, Device, I2c};

type Outcome<T> = Result<T, Box<dyn Error>>;
type Example<Leds, E> = fn(&mut Leds) -> Result<(), E>;

fn on_bus(spec: &str, address: u8) -> Outcome<(Chip, I2c)> {
    let chip = Chip::new(&Device::load(spec)?);
    let bus = I2c::new([(address, &chip)]);
    Ok((chip, bus))
}

fn on_ht16d33<M: ht16d33::mode::Mode>(
    example: Example<Ht16d33<ht16d33::I2cInterface<I2c>, M>, ht16d33::Error<BusError>>,
) -> Outcome<Chip> {
    let (chip, bus) = on_bus("ht16d33", ht16d33::Address::Gnd.bits())?;
    let mut leds = Ht16d33::i2c(bus, ht16d33::Address::Gnd);
    leds.init(ht16d33::Config::new(), &mut chip.delay())?;
    example(&mut leds)?;
    Ok(chip)
}

fn on_ht16d35<M: ht16d35::mode::Mode>(
    example: Example<Ht16d35<ht16d35::I2cInterface<I2c>, M>, ht16d35::Error<BusError>>,
) -> Outcome<Chip> {
    let (chip, bus) = on_bus("ht16d35", ht16d35::Address::A0Low.bits())?;
    let mut leds = Ht16d35::i2c(bus, ht16d35::Address::A0Low);
    leds.init(ht16d35::Config::new(), &mut chip.delay())?;
    example(&mut leds)?;
    Ok(chip)
}

/// Each example's name, with its SVG.
fn animations() -> Outcome<Vec<(&'static str, String)>> {
    // With the milliseconds of one cycle, so that the file repeats without a jump.
    let examples = [
        ("fade", on_ht16d33(fade::breathe)?, 3714),
        ("blink", on_ht16d35(blink::blink)?, 1732),
        ("cell_fade", on_ht16d35(cell_fade::wave)?, 1732),
        ("scrolling", on_ht16d33(scrolling::slide)?, 3714),
        ("diagonal", on_ht16d35(diagonal::drift)?, 6061),
        ("movie", on_ht16d33(movie::ripple)?, 813),
    ];
    let animations = examples.into_iter().map(|(name, chip, millis)| {
        assert_eq!(chip.warnings(), [""; 0], "{name}");
        // The first cycle has the cells' delays in it.
        let cycle = Duration::from_millis(millis);
        chip.advance(cycle);
        (name, chip.animate(cycle).to_svg())
    });
    Ok(animations.collect())
}

fn main() -> Outcome<()> {
    let folder = env::args().nth(1).ok_or("name a folder for the animations")?;
    fs::create_dir_all(&folder)?;
    for (name, svg) in animations()? {
        fs::write(Path::new(&folder).join(format!("{name}.svg")), svg)?;
    }
    Ok(())
}

#[test]
fn the_guide_has_each_example_with_its_own_animation() -> Outcome<()> {
    let read =
        |path: String| fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR")));
    let guide = read("docs/effects.md".to_owned())?;
    for (name, svg) in animations()? {
        let code = read(format!("examples/effects/{name}.rs"))?;
        let is_shown = guide.contains(&format!("(effects/{name}.svg)\n\n```rust\n{code}```"));
        let links = [format!("(effects/{name}.svg)"), format!("(../examples/effects/{name}.rs)")];
        assert!(is_shown || links.iter().all(|link| guide.contains(link)), "{name}");
        let is_current = read(format!("docs/effects/{name}.svg"))? == svg;
        assert!(is_current, "run `cargo run --example effects docs/effects` for {name}");
    }
    Ok(())
}
