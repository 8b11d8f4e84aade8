//! `regsmith decode`.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ValueEnum;
use regsmith::{Decoded, Decoder, Device, Format, Miso, Radix, whole_file};
use same_file::Handle;

use crate::Stop;

const GUESSED: &str = "What a file leaves open (guessed unless given)";

#[derive(clap::Args)]
pub struct Arguments {
    /// A spec or a board file, or a name from `regsmith list`
    spec: PathBuf,
    /// A trace, an export of sigrok-cli, PulseView, Saleae Logic or DSView, or a log of ftrace,
    /// i2c-tools, ESPHome or Zephyr. `-` reads standard input
    trace: PathBuf,
    /// Print one JSON object instead of text
    #[arg(long)]
    json: bool,
    /// Print a line of JSON for each command or register that a transfer reads or writes
    #[arg(long, conflicts_with = "json")]
    events: bool,
    /// Fail on a warning, or if nothing reached the chip
    #[arg(long)]
    strict: bool,
    /// Also draw the panel, or a board's face, in this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Also draw the light of the panel, or of a board's face, over time in this SVG file
    ///
    /// It has 50 frames per second. If it would have more than 1,024 frames or 1 MB, the rate is halved
    /// until it fits. An LED whose light is not known is a small gray dot.
    #[arg(long, value_name = "FILE")]
    animate: Option<PathBuf>,
    /// Let the animation run on for this time after the trace, such as "5 s"
    #[arg(long = "for", value_name = "TIME", value_parser = parse_time, requires = "animate")]
    run_on: Option<Duration>,
    /// The trace starts at power-on, so the chip has its reset values [default: no setting is known]
    #[arg(long, conflicts_with = "running")]
    from_power_on: bool,
    /// The chip was already running, so say nothing of what would follow from power-on
    #[arg(long)]
    running: bool,
    /// SPI's MOSI channel is the chip's one data pin, so it has the replies too
    #[arg(long)]
    replies_on_mosi: bool,
    /// The analyser took the bits of each SPI byte in the other order than the chip does
    #[arg(long)]
    reverse_bits: bool,
    /// Follow the chip at this 7-bit I2C address, in hex [default: the first of the spec's that is met]
    #[arg(long, value_parser = parse_address)]
    address: Option<u8>,
    /// Follow the chip whose SPI lines have this `cs=` [default: the first that is met]
    #[arg(long, value_name = "NUMBER", conflicts_with = "address")]
    cs: Option<u8>,
    /// Follow the chip on this bus, such as i2c-2 [default: the first that is met]
    ///
    /// For a board, name the bus of each chip select and then the I2C bus, with commas between. Otherwise
    /// Linux's spi0.1 is chip select 1, and other buses are numbered in the order in which they appear.
    #[arg(long, value_name = "NAME")]
    bus: Option<String>,
    /// In a chain, the chip whose settings are reported. 0 is nearest the controller
    #[arg(long, default_value_t = 0)]
    chip: usize,
    /// The number of chips in a chain
    ///
    /// The guess is the number that fits most of the first 64 transfers.
    #[arg(long, value_name = "CHIPS", help_heading = GUESSED)]
    chain: Option<usize>,
    /// 7, or 8 if I2C addresses include the read/write bit
    ///
    /// The guess is 8 if any address is above 7F. Otherwise, for Saleae and DSView, it is the form that
    /// matches the spec's addresses.
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u8).range(7..=8), help_heading = GUESSED)]
    address_bits: Option<u8>,
    /// For an export that does not mark its transfers: a new one starts after this time, such as 30us
    ///
    /// The guess is 1.8 times the usual time between two bytes. If that gives warnings and another
    /// time in the file gives far fewer, the guess is that other time.
    #[arg(long, value_name = "TIME", value_parser = parse_time, help_heading = GUESSED)]
    transfer_gap: Option<Duration>,
    /// The radix of values that have no prefix such as 0x
    ///
    /// The guess is the radix that fits all the values at the start of the file.
    #[arg(long, help_heading = GUESSED)]
    radix: Option<RadixName>,
    /// What SPI's MISO channel has: nothing, the chip's data, or the data/command pin
    ///
    /// If the data/command pin is not recorded, it is guessed from the bytes. The lines of sigrok-cli are
    /// taken as pairs of MISO and MOSI if that gives fewer warnings, or if every second line is idle.
    #[arg(long, help_heading = GUESSED)]
    miso: Option<MisoName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum RadixName {
    Hex,
    Decimal,
    Octal,
    Binary,
    Ascii,
}

#[derive(Clone, Copy, ValueEnum)]
enum MisoName {
    Unused,
    Data,
    Dc,
}

pub fn parse_address(text: &str) -> Result<u8, &'static str> {
    let text = text.to_lowercase();
    let address = u8::from_str_radix(text.trim_start_matches("0x").trim_end_matches('h'), 16).ok();
    address.filter(|&address| address <= 0x7F).ok_or("write it in hex, from 00 to 7F")
}

fn parse_time(text: &str) -> Result<Duration, &'static str> {
    let units = [("ns", 1e-9), ("us", 1e-6), ("ms", 1e-3), ("s", 1.0)];
    let text = text.trim().replace(['µ', 'μ'], "u").to_lowercase();
    let seconds = units
        .iter()
        .find_map(|(unit, size)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size));
    let time = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("write a number and ns, us, ms or s, as in 30us")
}

impl Arguments {
    fn format(&self) -> Format {
        let wants_color = io::stdout().is_terminal()
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        match self {
            Self { json: true, .. } => Format::Json,
            Self { events: true, .. } => Format::Events,
            _ if wants_color => Format::ColorText,
            _ => Format::Text,
        }
    }

    fn decoder(&self, device: &Device) -> Decoder {
        let radix = self.radix.map(|radix| match radix {
            RadixName::Hex => Radix::Hex,
            RadixName::Decimal => Radix::Decimal,
            RadixName::Octal => Radix::Octal,
            RadixName::Binary => Radix::Binary,
            RadixName::Ascii => Radix::Ascii,
        });
        let miso = self.miso.map(|miso| match miso {
            MisoName::Unused => Miso::Unused,
            MisoName::Data => Miso::Data,
            MisoName::Dc => Miso::DataCommand,
        });
        let mut decoder = Decoder::new(device).with_format(self.format()).with_chip(self.chip);
        decoder = self.address.into_iter().fold(decoder, Decoder::with_address);
        decoder = self.cs.into_iter().fold(decoder, Decoder::with_chip_select);
        decoder = self.bus.as_deref().into_iter().fold(decoder, Decoder::with_bus);
        decoder = self.chain.into_iter().fold(decoder, Decoder::with_chain_length);
        decoder = self.address_bits.into_iter().fold(decoder, Decoder::with_address_bits);
        decoder = self.transfer_gap.into_iter().fold(decoder, Decoder::with_transfer_gap);
        decoder = radix.into_iter().fold(decoder, Decoder::with_radix);
        decoder = miso.into_iter().fold(decoder, Decoder::with_miso);
        if self.animate.is_some() {
            decoder = decoder.with_animation(self.run_on.unwrap_or_default());
        }
        if self.running || self.from_power_on {
            decoder = decoder.with_running_chip(self.running);
        }
        decoder.with_reversed_bits(self.reverse_bits).with_replies_on_mosi(self.replies_on_mosi)
    }
}

/// Output whose reader may leave early, as `head` does, while the run has more to do than print.
struct Outlasting<W> {
    output: W,
    has_more_to_do: bool,
}

impl<W> Outlasting<W> {
    fn excuse<T>(&self, outcome: io::Result<T>, done: T) -> io::Result<T> {
        let is_closed = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
        if self.has_more_to_do && outcome.as_ref().is_err_and(is_closed) {
            Ok(done)
        } else {
            outcome
        }
    }
}

impl<W: Write> Write for Outlasting<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let outcome = self.output.write(bytes);
        self.excuse(outcome, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = self.output.flush();
        self.excuse(outcome, ())
    }
}

/// Refuses a picture that cannot be drawn, or that would replace an input. `trace` is `None` for
/// standard input.
fn check_svg(
    (option, svg): (&str, &Path),
    device: &Device,
    trace: Option<&Path>,
) -> Result<(), Stop> {
    if !device.has_display() {
        let name = device.name();
        return Err(Stop::Failed(format!(
            "error: {name} has no display, so {option} has nothing to draw"
        )));
    }
    // Only a file can be lost, and opening a pipe would wait for its other end.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let Some(target) = handle(svg) else { return Ok(()) };
    let trace =
        trace.map_or_else(|| Handle::stdin().ok(), handle).map(|trace| (trace, "the trace"));
    let specs =
        device.files().iter().filter_map(|path| Some((handle(path)?, "a file of the spec")));
    match trace.into_iter().chain(specs).find(|(input, _)| *input == target) {
        Some((_, what)) => {
            let cause = io::Error::other(format!("it is {what}. Give {option} another file"));
            Err(Stop::io("write", svg, &cause))
        }
        None => Ok(()),
    }
}

pub fn run(arguments: Arguments) -> Result<(), Stop> {
    let device = crate::load_and_warn(vec![arguments.spec.clone()])?.remove(0);
    let (decoder, svg) = (arguments.decoder(&device), arguments.svg.as_deref());
    let trace = Some(arguments.trace.as_path()).filter(|path| path.as_os_str() != "-");
    let animate = arguments.animate.as_deref();
    for (option, file) in [("--svg", svg), ("--animate", animate)] {
        file.map_or(Ok(()), |file| check_svg((option, file), &device, trace))?;
    }
    if svg.zip(animate).is_some_and(|(svg, animate)| {
        std::path::absolute(svg).ok() == std::path::absolute(animate).ok()
    }) {
        return Err(Stop::Failed("error: --svg and --animate need two different files".to_owned()));
    }
    let has_more_to_do = arguments.strict || svg.or(animate).is_some();
    let (output, remarks) =
        (Outlasting { output: io::stdout().lock(), has_more_to_do }, io::stderr());
    let Decoded { picture, face, animation, warning_count, why_unreached, .. } = match trace {
        None => decoder.run_with_remarks("<stdin>", io::stdin().lock(), output, remarks)?,
        Some(trace) => {
            let file = File::open(trace).map_err(|cause| Stop::io("read", trace, &cause))?;
            decoder.run_with_remarks(&trace.to_string_lossy(), file, output, remarks)?
        }
    };
    if let Some(svg) = svg {
        if face.is_none() && picture.levels().is_empty() {
            return Err(Stop::Failed(
                "error: --svg has nothing to draw, as the trace does not show a mode that has a panel\n\
                 help: if the trace starts at power-on, add --from-power-on"
                    .to_owned(),
            ));
        }
        whole_file::write(svg, &face.map_or_else(|| picture.to_svg(), |face| face.to_svg()))
            .map_err(|cause| Stop::io("write", svg, &cause))?;
    }
    if let Some((file, animation)) = animate.zip(animation) {
        if animation.is_unknown() {
            return Err(Stop::Failed(
                "error: --animate has nothing to draw, as the trace does not show the light of any LED\n\
                 help: if the trace starts at power-on, add --from-power-on"
                    .to_owned(),
            ));
        }
        whole_file::write(file, &animation.to_svg())
            .map_err(|cause| Stop::io("write", file, &cause))?;
        let length = animation.duration();
        if arguments.run_on.is_none() && length < Duration::from_secs(1) {
            let _ = writeln!(
                io::stderr(),
                "note: the animation lasts only {length:?}, as the trace does. \
                 Add --for \"5 s\" to see what follows"
            );
        }
    }
    let fault = match why_unreached {
        _ if !arguments.strict => return Ok(()),
        _ if warning_count > 0 => "allows no warning",
        Some(_) => "needs traffic for the chip",
        None => return Ok(()),
    };
    Err(Stop::Failed(format!("error: --strict {fault}")))
}
