//! The page that is shown, and the cells of the memories as formulas and tests read them.

use super::store::Content;
use crate::formula::{Expr, NoValue};
use crate::model::{DisplayTerm, FULL, Term};
use crate::sim::machine::Machine;
use crate::sim::machine::evaluator::{Evaluator, Value};

impl Machine {
    pub(super) fn shown_page(&self) -> Option<u32> {
        self.assuming_evaluator().shown_page()
    }

    pub(super) fn shown_cell(&self, memory: usize, x: u32, y: u32) -> Option<Content<u16>> {
        self.assuming_evaluator().shown_cell(memory, x, y)
    }

    /// One page of a memory as `[y][x]`. `None` if the mode lacks the memory or the page.
    pub fn cells(&self, memory: usize, page: u32) -> Option<Vec<Vec<Option<u16>>>> {
        let layout = self.layout(memory).filter(|_| page < self.pages(memory))?;
        let (store, grid) = (&self.display.stores[layout.ram], layout.grid);
        if let Some(content) = store.uniform(layout, page) {
            let line = vec![content.known().map(u16::from); grid.width as usize];
            return Some(vec![line; grid.height as usize]);
        }
        let line = |y| (0..grid.width).map(|x| store.cell(layout, page, x, y).known()).collect();
        Some((0..grid.height).map(line).collect())
    }

    pub fn pages(&self, memory: usize) -> u32 {
        let model = self.model();
        self.mode()
            .filter(|_| model.memories[memory].paged)
            .map_or(1, |mode| model.modes[mode].pages.into())
    }

    /// The width and height of the panel. If the mode is not known, all that it may be must agree.
    pub(super) fn panel_size(&self) -> Option<(u32, u32)> {
        let display = &self.model().memories[self.model().display()?];
        let size = |mode| display.layout_in(mode).map(|it| (it.grid.width, it.grid.height));
        if let Some(mode) = self.mode() {
            return size(mode);
        }
        let mut sizes = self.possible_modes().map(size);
        let first = sizes.next()?;
        first.filter(|_| sizes.all(|other| other == first))
    }
}

/// The x and the y of a cell, and its page unless that is the one that is shown.
type Address = (i128, i128, Option<i128>);

impl Evaluator<'_> {
    /// Makes this LED the one that formulas are about.
    pub(super) fn at(&self, x: u32, y: u32) -> &Self {
        self.led.set((x, y));
        self
    }

    fn shown_page(&self) -> Option<u32> {
        let (chip, model) = (self.chip, self.chip.model());
        *self.page.get_or_init(|| {
            let page = match &model.lit.page {
                Some(page) => u32::try_from(self.value(page).ok()?).ok()?,
                None => model.page_shown.map_or(Some(0), |shown| chip.count(shown))?,
            };
            (page < model.modes[chip.mode()?].pages.into()).then_some(page)
        })
    }

    /// A cell on the page that is shown. `None` if the mode lacks the memory.
    pub(super) fn shown_cell(&self, memory: usize, x: u32, y: u32) -> Option<Content<u16>> {
        let (layout, is_paged) =
            (self.chip.layout(memory)?, self.chip.model().memories[memory].paged);
        let page = if is_paged { self.shown_page() } else { Some(0) };
        let store = &self.chip.display.stores[layout.ram];
        Some(page.map_or(Content::Unknown, |page| store.cell(layout, page, x, y)))
    }

    pub(in crate::sim::machine) fn display_term(&self, term: &DisplayTerm) -> Value {
        let (chip, model) = (self.chip, self.chip.model());
        let number = match *term {
            DisplayTerm::X => Some(self.led.get().0),
            DisplayTerm::Y => Some(self.led.get().1),
            DisplayTerm::Width => chip.panel_size().map(|size| size.0),
            DisplayTerm::Height => chip.panel_size().map(|size| size.1),
            DisplayTerm::Pages => chip.mode().map(|mode| model.modes[mode].pages.into()),
            DisplayTerm::Share(ref place) => return self.share(self.address(place)?),
            DisplayTerm::Cell { memory, field, ref place } => {
                let (cell, _) = self.cell(memory, self.address(place)?)?;
                let Some(field) = model.memories[memory].cell_field(field) else {
                    return Ok(cell.into());
                };
                return self.number(field, field.bits(&cell.to_le_bytes()));
            }
        };
        number.map(i128::from).ok_or(NoValue::Unknown)
    }

    fn address(&self, place: &[Expr<Term>]) -> Result<Address, NoValue> {
        Ok((
            self.of(&place[0])?,
            self.of(&place[1])?,
            place.get(2).map(|it| self.of(it)).transpose()?,
        ))
    }

    /// A cell, and the greatest value that it can have. A cell that the mode lacks is 0.
    fn cell(&self, memory: usize, (x, y, page): Address) -> Result<(u16, u16), NoValue> {
        let (chip, lacking) = (self.chip, Ok((0, 1)));
        let Some(layout) = chip.layout(memory) else {
            return chip.mode().map_or(Err(NoValue::Unknown), |_| lacking);
        };
        let page = match page {
            Some(page) => page,
            None if chip.model().memories[memory].paged => {
                self.shown_page().ok_or(NoValue::Unknown)?.into()
            }
            None => 0,
        };
        let within = |number, count| u32::try_from(number).ok().filter(|&it| it < count);
        let (Some(x), Some(y), Some(page)) = (
            within(x, layout.grid.width),
            within(y, layout.grid.height),
            within(page, chip.pages(memory)),
        ) else {
            return lacking;
        };
        let cell = chip.display.stores[layout.ram].cell(layout, page, x, y);
        Ok((cell.known().ok_or(NoValue::Unknown)?, layout.grid.most()))
    }

    /// A cell of `display` as a share of [`FULL`], or 0 if its line is not scanned.
    pub(super) fn share(&self, address: Address) -> Value {
        let is_scanned = u32::try_from(address.1).map_or(Some(false), |y| self.chip.is_scanned(y));
        let Some(display) = self.chip.model().display().filter(|_| is_scanned != Some(false))
        else {
            return Ok(0);
        };
        match self.cell(display, address)? {
            (1.., _) if is_scanned.is_none() => Err(NoValue::Unknown),
            // Rounded up, so that scaling it back gives the cell again.
            (cell, most) => Ok((i128::from(cell) * FULL + i128::from(most) - 1) / i128::from(most)),
        }
    }
}
