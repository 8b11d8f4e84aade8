//! A subject with its spec read and its programs built.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use regsmith::model::{Model, Transfer};
use regsmith::plan::{Call, LEAST_TRANSFER_LIMIT, Plan};
use regsmith::{Device, Output};

use super::{c, rust, subjects::Subject};

pub struct Cast {
    pub subject: Subject,
    pub device: Device,
    plan: Plan,
    /// It has both the blocking and the async driver.
    pub(super) rust: PathBuf,
    pub(super) c: PathBuf,
}

impl Cast {
    pub fn new(spec: &Path, subject: Subject) -> Self {
        let device = Device::load(spec).unwrap_or_else(|error| panic!("{error}"));
        let folder = crate::scratch(&format!("lives/{}", device.name()));
        let generated = regsmith::generate(std::slice::from_ref(&device), Output::ALL).unwrap();
        generated.write(folder.join("out")).unwrap();
        let (plan, (rust, c)) = (Plan::new(device.model()), Default::default());
        let cast = Self { subject, device, plan, rust, c };
        let (rust, c) = std::thread::scope(|scope| {
            let c = scope.spawn(|| c::build(&cast, &folder));
            (rust::build(&cast, &folder), c.join().unwrap())
        });
        Self { rust, c, ..cast }
    }

    pub fn model(&self) -> &Model {
        self.device.model()
    }

    pub fn call(&self, name: &str) -> Option<&Call> {
        self.plan.calls.iter().find(|call| call.name.snake == name)
    }

    /// On one board.
    pub fn chips(&self) -> usize {
        if self.model().is_shift_register() { self.subject.chain } else { 1 }
    }

    pub fn i2c_address(&self) -> u8 {
        let mut named = self.model().buses.i2c.iter().flat_map(|i2c| &i2c.addresses);
        named.next().map_or(0x20, |address| address.1)
    }

    /// The commands that hold the subject's settings.
    pub fn written(&self) -> BTreeSet<&str> {
        self.subject.settings.iter().map(|path| path.split_once('.').unwrap().0).collect()
    }

    /// Each memory that can be written, in each mode that has it.
    pub fn frames(&self) -> Vec<(usize, usize)> {
        let model = self.model();
        let in_mode = |mode| {
            let memories = model.memories.iter().enumerate();
            let can_write = model.is_shift_register();
            memories.filter_map(move |(id, memory)| {
                memory.layout_in(mode).filter(|_| can_write || memory.write.is_some())?;
                Some((mode, id))
            })
        };
        (0..model.modes.len()).flat_map(in_mode).collect()
    }

    /// The memory that the firmware reads: the last that can be read, of those that no test fills.
    pub fn readable(&self, mode: usize) -> Option<usize> {
        self.model().memories.iter().rposition(|memory| {
            memory.read.is_some() && memory.test.is_none() && memory.layout_in(mode).is_some()
        })
    }

    /// The least transfer limit under which no call is too long.
    pub fn least_limit(&self) -> usize {
        let (model, plan) = (self.model(), &self.plan);
        let writes = plan.writes.iter().flatten().map(|write| write.transferred);
        let reads = plan.reads.iter().flatten().map(|read| read.transferred);
        let whole = model.memories.iter().filter(|memory| memory.transfer == Transfer::Whole);
        let whole = whole.flat_map(|memory| {
            let lead = model.header_len(memory).max(memory.dummy);
            memory.layouts.iter().map(move |layout| lead + layout.packing.len as usize)
        });
        writes.chain(reads).chain(whole).fold(LEAST_TRANSFER_LIMIT, usize::max)
    }

    /// Whether the driver sends a command as it sees fit, so that no wish for it lasts.
    pub fn steers_by(&self, command: usize) -> bool {
        let model = self.model();
        let ways = model.memories.iter().flat_map(|memory| &memory.ways);
        let pointing = ways.flat_map(|way| {
            let when = way.when.iter().map(|setting| setting.field);
            when.chain(way.column.iter().chain(&way.line).copied())
        });
        let selecting = model.page_select.into_iter().chain(model.banks.map(|banks| banks.select));
        pointing.chain(selecting).any(|field| field.command == command)
    }
}
