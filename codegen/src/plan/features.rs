//! The parts of the runtime that a chip can need.

use std::collections::BTreeSet;

use super::{Action, Call, Kind, Plan, Refused, Routine, Verb};
use crate::model::{Arithmetic, Bus, Command, Failure, Field, Model, Payload, PinHigh};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
pub enum Feature {
    /// A driver that sends opcodes.
    Commands,
    /// A driver that shifts words in and latches them.
    ShiftRegister,
    I2c,
    Broadcast,
    /// The first byte of each I2C transfer goes into the chip's address.
    AddressBits,
    /// The first byte of the storage's address goes into the opcode.
    AddressInOpcode,
    Spi,
    /// The spec names no bus, so the bytes can go out on any that needs no address.
    AnyBus,
    /// The chip can be read on SPI.
    SpiReads,
    /// For a device that cannot keep the chip's timing itself.
    SpiWithoutDelay,
    PacedSpi,
    /// For wiring on which the chip cannot answer.
    WriteOnlySpi,
    /// The chip can answer on the pin that it listens on.
    ThreeWire,
    DaisyChain,
    /// The interface sends commands and data in different ways.
    DataChannel,
    ControlByte,
    DataPin,
    /// The data/command pin is high for everything after an opcode.
    PayloadsAsData,
    /// The chip waits for the rest of a command that was cut off.
    OpenCommands,
    /// Such a command is finished before the next.
    Filler,
    /// Some bits go before each opcode.
    Prefix,
    LsbFirst,
    /// A bus packs each address and its value into words.
    Words,
    /// That bus is SPI, where a reply comes back while a word is sent.
    SpiWords,
    /// A write is two words, and the chip waits for the second.
    OpenWords,
    /// On SPI, something is read after a request or during an opcode.
    SpiReplies,
    /// On SPI, dummy bytes follow the opcode of each read.
    SpiDummy,
    /// The opcodes of copies lie further apart on SPI than on I2C.
    ShiftedCopies,
    /// Each transfer is an opcode, as it stands, and a payload.
    NoRoutes,
    /// Transfers that are more than an opcode, as it stands, and a payload.
    Routes,
    /// The driver asks its interface which bus it is.
    KnownBus,
    Checksums,
    /// A byte that comes back during each opcode on SPI.
    Status,
    Repeats,
    Banks,
    BankKey,
    Remembered,
    /// Some transfer only writes.
    Writes,
    Reads,
    /// Reads that have no request before them.
    BareReads,
    /// Reads with a request, a wait or data.
    Exchanges,
    WrittenData,
    /// Some call builds a transfer of data or of a memory on its stack.
    LargeBuffers,
    Storage,
    Tables,
    Polls,
    /// The driver tells a missing acknowledge from other failures.
    Nacks,
    /// Some write need not be acknowledged.
    Unacknowledged,
    Expectations,
    Identity,
    InvalidReadings,
    /// Some read gives the payload that the driver has saved for a retry.
    SavedPayloads,
    /// Some modify starts from another command.
    Latches,
    /// Some reply can be unfit to be written back from.
    ReplyChecks,
    /// Some reply is told from that of a line which nothing drives.
    IdleLines,
    /// Some reply has a field that can hold an undefined value.
    UndefinedReplies,
    /// Some call refuses because of a rule.
    Conflicts,
    /// The driver reads the settings that the rules test.
    ReadsSettings,
    /// Some write makes the driver forget a setting that the chip needs to take that write.
    WritesInDoubt,
    /// Some plain write or read has other actions around its transfer.
    Steps,
    /// Some write of RAM has other actions around it, for a rule or a latch.
    RamSteps,
    RamLatch,
    Scales,
    /// Scales with fractions, in whole numbers.
    WholeScales,

    /// A driver that sends opcodes has modes, pages or memories.
    Display,
    Flags,
    Modes,
    SeveralModes,
    Pages,
    /// Cell maps, panels and drawing.
    Cells,
    /// Frames of a memory behind opcodes, and the calls that move RAM.
    Frames,
    /// Frames of a chain of shift registers.
    ChainFrames,
    /// Cells that can cross bytes.
    WideCells,
    /// Grids with tiles or reversed axes.
    Folds,
    /// Memories that have their address in the transfer, and so may be read.
    AddressedRam,
    /// Of the next four, frames have one. Here a burst is all that it takes.
    PlainBursts,
    /// Something may have to be sent before a burst, or its bits be reversed.
    SteeredBursts,
    /// Commands say where data goes.
    Pointer,
    /// Half a byte at each address.
    Nibbles,
    /// Changes are planned as runs of bytes, as they are without nibbles or windows.
    Bursts,
    /// The pointer's commands also say where a line ends.
    Windows,
    /// The pointer's commands answer in one bank.
    PointerBank,
    /// A command says how the pointer moves.
    PointerSetup,
    /// The same, beside memories that do not need it.
    SetupOfOneRam,
    /// Memories with an address, on a chip with banks.
    RamInBanks,
    /// Some memory answers only in certain banks.
    BankedRam,
    BankPages,
    /// Frames with the contents that change nothing.
    NeutralFrames,
    /// Conversions between frames and milliseconds.
    FrameTimes,
    Fills,
    PagedFills,
    /// Some call writes the neutral bytes of a memory.
    Loads,
    Refresh,
    RefreshWaits,
    /// The driver knows which memories the user has written, as a refresh cannot restore those.
    UserMemories,
    /// The same for pages.
    UserPages,
    /// A refresh needs the frame of the memory `display`.
    RefreshesPicture,
    PagedRefills,
    /// Only a board has these.
    BoardDigits,
    BoardIcons,
    BoardMatrices,
    /// Some icon can breathe and blink.
    BoardFades,
    /// Some segment, point or pixel is not fitted.
    BoardGaps,
}

pub(super) fn those_needed<const N: usize>(features: [(bool, Feature); N]) -> BTreeSet<Feature> {
    features.into_iter().filter_map(|(is_needed, feature)| is_needed.then_some(feature)).collect()
}

pub(super) fn needed(model: &Model) -> BTreeSet<Feature> {
    let shifts = model.is_shift_register();
    let i2c = model.buses.i2c.as_ref().filter(|_| !shifts);
    let spi = model.buses.spi.as_ref().filter(|_| !shifts);
    let (pin, has_control_byte) =
        (model.data_command_pin(), i2c.is_some_and(|i2c| i2c.channels.is_some()));
    let has_spi_words = model.words_on(Bus::Spi).is_some();
    let can_read = model.commands.iter().any(|command| command.read.is_some())
        || model.memories.iter().any(|memory| memory.read.is_some());
    those_needed([
        (!shifts, Feature::Commands),
        (shifts, Feature::ShiftRegister),
        (i2c.is_some(), Feature::I2c),
        (i2c.is_some_and(|i2c| i2c.broadcast.is_some()), Feature::Broadcast),
        (i2c.is_some_and(|i2c| i2c.framing.address_bits.is_some()), Feature::AddressBits),
        (spi.is_some_and(|spi| spi.framing.address_bits.is_some()), Feature::AddressInOpcode),
        (spi.is_some(), Feature::Spi),
        (!shifts && i2c.is_none() && spi.is_none(), Feature::AnyBus),
        (spi.is_some_and(|spi| !spi.is_write_only), Feature::SpiReads),
        (
            pin.is_none() && spi.is_some_and(|spi| spi.select_hold.max(spi.byte_gap).nanos > 0),
            Feature::SpiWithoutDelay,
        ),
        (spi.is_some() && can_read, Feature::WriteOnlySpi),
        (
            pin.is_none() && spi.is_some_and(|spi| spi.three_wire && !spi.is_write_only),
            Feature::ThreeWire,
        ),
        (model.is_paced(), Feature::PacedSpi),
        (model.buses.chain_idle().is_some(), Feature::DaisyChain),
        (has_control_byte || pin.is_some(), Feature::DataChannel),
        (has_control_byte, Feature::ControlByte),
        (pin.is_some(), Feature::DataPin),
        (pin == Some(PinHigh::Payloads), Feature::PayloadsAsData),
        (model.prefix().is_some(), Feature::Prefix),
        (model.is_lsb_first(), Feature::LsbFirst),
        (model.words.is_some(), Feature::Words),
        (has_spi_words, Feature::SpiWords),
        (model.words.as_ref().is_some_and(|it| it.closing().is_some()), Feature::OpenWords),
        (
            spi.is_some_and(|it| (!it.is_write_only && !has_spi_words) || it.status.is_some()),
            Feature::SpiReplies,
        ),
        (spi.is_some_and(|spi| spi.status.is_some()), Feature::Status),
        (model.commands.iter().any(|command| command.repeat.is_some()), Feature::Repeats),
        (model.commands.iter().any(|command| command.is_remembered), Feature::Remembered),
        (model.banks.is_some(), Feature::Banks),
        (model.banks.is_some_and(|banks| banks.unlock.is_some()), Feature::BankKey),
    ])
    .into_iter()
    .chain(model.commands.iter().flat_map(|command| of_payload(&command.payload)))
    .collect()
}

pub(super) fn of_payload(payload: &Payload) -> impl Iterator<Item = Feature> {
    payload.fields.iter().flat_map(Field::conversions).map(|each| match each.arithmetic {
        Arithmetic::Rounded(_) => Feature::WholeScales,
        _ => Feature::Scales,
    })
}

pub(super) fn of_transfers(model: &Model, plan: &Plan) -> BTreeSet<Feature> {
    let actions: Vec<_> = plan.actions().collect();
    let any = |is_wanted: &dyn Fn(&Action) -> bool| actions.iter().any(|action| is_wanted(action));
    let fails = |is_wanted: fn(Failure) -> bool| {
        any(&|action| matches!(action, Action::Test(test) if is_wanted(test.failure)))
    };
    let refuses = |error| any(&|action| matches!(action, Action::Refuse(it) if it.error == error));
    let fetches = || actions.iter().filter_map(|action| action.fetch());
    let reads: Vec<_> = plan.read_routes().collect();
    let writes: Vec<_> = plan.write_routes().collect();
    let routes = || reads.iter().chain(&writes);
    let has_tables = any(&|action| matches!(action, Action::Table(_)));
    let asks_first = fetches().any(|fetch| fetch.is_asked_apart(model));
    let has_shifted_copies = routes().any(|route| route.spi_shift != 0);
    let differs = has_shifted_copies
        || routes().any(|route| route.spi_flips != 0)
        || [Feature::Words, Feature::I2c, Feature::Spi].into_iter().all(|it| plan.has(it))
        || any(&|action| matches!(action, Action::Table(table) if table.differs_on_spi()));
    let has_dummy = model.dummy_on(Bus::Spi) > 0 && !reads.is_empty();
    let polls_for_acknowledge = any(&Action::polls_for_acknowledge);
    let is_unacknowledged = writes.iter().any(|route| !route.is_acknowledged);
    let has_data = |command: &Command| command.write.is_some() && command.data.is_some();
    let mut features = those_needed([
        (differs || has_dummy || plan.checksums.is_some(), Feature::KnownBus),
        (has_dummy, Feature::SpiDummy),
        (has_shifted_copies, Feature::ShiftedCopies),
        (plan.checksums.is_some(), Feature::Checksums),
        (fetches().any(|fetch| !fetch.is_plain), Feature::Exchanges),
        (model.commands.iter().any(has_data), Feature::WrittenData),
        (has_tables, Feature::Tables),
    ]);
    let accesses = (0..model.commands.len()).flat_map(|id| plan.accesses(model, id));
    let (mut has_steps, mut has_conflicts) = (false, plan.calls.iter().any(Call::can_conflict));
    for call in accesses.filter(|call| !matches!(call.kind, Kind::Access(Verb::Modify, _))) {
        has_steps |= call.has_steps();
        has_conflicts |= call.can_conflict();
    }
    let has_latches = model.commands.iter().any(|command| command.latch.is_some());
    let can_be_invalid = fails(|failure| failure == Failure::InvalidReading)
        || fetches().any(|fetch| !fetch.invalid_if.is_empty())
        || plan.has_invalid_results(model)
        || refuses(Refused::InvalidReading);
    let replies = fetches().filter_map(|fetch| Some(fetch.reply.as_ref()?.1));
    let mut replies =
        replies.chain((0..model.commands.len()).filter(|&id| plan.read(id).is_some()));
    let has_routes = !features.is_empty()
        || [Feature::Banks, Feature::Prefix, Feature::LsbFirst, Feature::Words]
            .into_iter()
            .any(|feature| plan.has(feature))
        || routes().any(|route| !route.is_plain());
    features.extend(those_needed([
        (has_routes, Feature::Routes),
        (
            features.contains(&Feature::WrittenData) || plan.has(Feature::Frames),
            Feature::LargeBuffers,
        ),
        (plan.reads.iter().flatten().any(|read| read.refuses_idle_line), Feature::IdleLines),
        (replies.any(|id| model.can_read_undefined(id)), Feature::UndefinedReplies),
        (has_steps || has_latches, Feature::Steps),
        (has_latches, Feature::Latches),
        (can_be_invalid, Feature::InvalidReadings),
        (plan.reads.iter().flatten().any(|read| read.saved.is_some()), Feature::SavedPayloads),
        (has_conflicts, Feature::Conflicts),
        (plan.is_busy(Routine::ReadSettings), Feature::ReadsSettings),
        (plan.is_busy(Routine::BeforeRamWrite), Feature::RamSteps),
        (plan.reads.iter().flatten().any(|read| read.mode_member.is_some()), Feature::ReplyChecks),
        (!has_routes, Feature::NoRoutes),
        (!writes.is_empty() || has_tables || asks_first, Feature::Writes),
        (!reads.is_empty(), Feature::Reads),
        (
            asks_first
                || polls_for_acknowledge
                || reads.iter().any(|route| route.opcode.is_empty()),
            Feature::BareReads,
        ),
        (any(&|action| matches!(action, Action::EachChunk(..))), Feature::Storage),
        (
            polls_for_acknowledge || fails(|failure| matches!(failure, Failure::Timeout { .. })),
            Feature::Polls,
        ),
        (polls_for_acknowledge || is_unacknowledged, Feature::Nacks),
        (is_unacknowledged, Feature::Unacknowledged),
        (
            fails(|failure| failure == Failure::Unexpected) || refuses(Refused::Unexpected),
            Feature::Expectations,
        ),
        (fails(|failure| failure == Failure::WrongIdentity), Feature::Identity),
    ]));
    features
}
