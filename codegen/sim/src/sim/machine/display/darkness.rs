//! Why nothing is lit, and what would mend it.

use super::{remedy::Remedies, store::Content};
use crate::model::{Condition, FieldId, FieldKind, Need};
use crate::sim::machine::{Cause, Machine, known::Maybe};

type Position = (u32, u32);

/// Why a panel is dark, or why it may be.
#[derive(Clone, PartialEq, Eq)]
pub struct Reason {
    /// With its remedy.
    pub text: String,
    /// What would have to be known to be sure of it.
    pub unknown: Option<String>,
}

impl Reason {
    fn sure(text: String) -> Self {
        Self { text, unknown: None }
    }

    fn unsure(reason: &str, unknown: String) -> Self {
        let text = format!("it may be that {reason}: {unknown} is not known");
        Self { text, unknown: Some(unknown) }
    }
}

/// Something that a cell needs to light. `None` stands for being on a scanned line.
type Obstacle<'a> = Option<&'a Need>;

impl Machine {
    /// Each reason that no cell is known to be lit, the sure ones first. Empty if one is lit.
    pub fn why_dark(&self, chain_length: usize) -> Vec<Reason> {
        let model = self.model();
        let Some(display) = model.display().filter(|_| self.picture().lit_cells().is_empty())
        else {
            return Vec::new();
        };
        let (mut reasons, mut remedies) = (Vec::new(), Remedies::new(self, chain_length));
        if !self.outputs_enabled {
            reasons
                .push(Reason::sure("the outputs are disabled. Drive the output-enable pin".into()));
        }
        if self.has_clock() == Some(false) {
            reasons.push(Reason::sure(
                "the chip is a follower, and no leader runs to give it a clock".into(),
            ));
        }
        let mut stores = model.memories.iter().zip(&self.display.stores);
        if let Some((memory, _)) = stores.find(|(_, store)| store.awaits_latch()) {
            let latch = memory.latched_by.map(|id| &model.commands[id].name);
            let text =
                |latch| format!("what was written to {} waits for {latch}. Send it", memory.name);
            reasons.extend(latch.map(text).map(Reason::sure));
        }
        let is_switched_off = !reasons.is_empty();
        let Some(layout) = self.layout(display) else {
            let is_off = |need: &&Need| {
                matches!(need.condition, Condition::Field { .. })
                    && self.is_met(need, 0, 0) == Some(false)
            };
            let off = model.lit.needs.iter().filter(is_off);
            reasons.extend(off.map(|need| self.explain(need, &[], true, &mut remedies)));
            reasons.push(self.explain_mode());
            return reasons;
        };
        let value = |&(x, y): &Position| self.shown_cell(display, x, y).and_then(Content::known);
        let mut drawn: Vec<_> = layout
            .grid
            .cells()
            .filter(|place| value(place).is_some_and(|value| value != 0))
            .collect();
        let is_blank = drawn.is_empty();
        if is_blank {
            drawn = layout.grid.cells().collect();
        }
        for (obstacle, is_sure) in self.obstacles(&drawn, is_blank || is_switched_off) {
            reasons.extend(match obstacle {
                Some(need) => Some(self.explain(need, &drawn, is_sure, &mut remedies)),
                None => model.last_scanned_line.map(|last| {
                    let lowest_drawn = drawn.iter().map(|&(_, y)| y).max().unwrap_or(0);
                    let mut reason = self.blame("cells lie past the scanned lines", last);
                    reason.text += &remedies.set(last, lowest_drawn.into());
                    reason
                }),
            });
        }
        reasons.extend(is_blank.then(|| self.explain_blank(display, &mut remedies)));
        if reasons.is_empty() {
            reasons.push(match self.picture().levels().iter().flatten().all(Option::is_some) {
                true => Reason::sure("an effect has moved what is drawn out of view".to_owned()),
                false => Reason::unsure(
                    "an effect has moved what is drawn",
                    "the state of that effect".to_owned(),
                ),
            });
        }
        reasons
    }

    /// What keeps these cells dark or may do so, each with whether that is sure.
    fn obstacles(&self, drawn: &[Position], is_explained: bool) -> Vec<(Obstacle<'_>, bool)> {
        let count = |obstacle: Obstacle, truth: Maybe| {
            let is_met =
                |x, y| obstacle.map_or_else(|| self.is_scanned(y), |it| self.is_met(it, x, y));
            drawn.iter().filter(|&&(x, y)| is_met(x, y) == truth).count()
        };
        let all = self.model().lit.needs.iter().map(Some).chain([None]);
        let counts: Vec<_> = all.map(|it| (it, count(it, Some(false)), count(it, None))).collect();
        // A board may leave some cells off on purpose. That counts only if nothing darkens them all.
        let darkens_all = counts.iter().any(|(_, off, unknown)| off + unknown == drawn.len());
        let enough = if is_explained || darkens_all { drawn.len() } else { 1 };
        let counted = counts.into_iter().filter(|(_, off, unknown)| off + unknown >= enough);
        let mut found: Vec<_> = counted.map(|(it, off, _)| (it, off >= enough)).collect();
        found.sort_by_key(|(_, is_sure)| !is_sure);
        found
    }

    fn explain_mode(&self) -> Reason {
        match (self.mode(), self.possible_modes().next()) {
            (Some(mode), _) => Reason::sure(format!(
                "the mode {} has no display memory",
                self.model().modes[mode].name
            )),
            (None, None) => Reason::sure("the settings select none of the spec's modes".to_owned()),
            (None, Some(_)) => {
                Reason { text: "the mode is not known".into(), unknown: Some("the mode".into()) }
            }
        }
    }

    fn explain(
        &self,
        need: &Need,
        drawn: &[Position],
        is_sure: bool,
        remedies: &mut Remedies,
    ) -> Reason {
        let model = self.model();
        let (mut reason, remedy) = match need.condition {
            Condition::Field { setting, equal } => {
                let others = model
                    .reset_bits(setting.field)
                    .into_iter()
                    .chain(self.legal_values(setting.field));
                let mut others = others.filter(|&bits| !model.means(&setting, bits));
                let bits = if equal { Some(setting.bits) } else { others.next() };
                (
                    self.blame(&need.reason, setting.field),
                    bits.map(|bits| remedies.set(setting.field, bits)),
                )
            }
            Condition::FieldBit { field, .. } => {
                let bits = self.legal_values(field).next();
                (self.blame(&need.reason, field), bits.map(|bits| remedies.set(field, bits)))
            }
            Condition::Cell { memory, .. } => {
                let name = format!("the {} RAM", model.memories[memory].name);
                let is_unwritten =
                    |&(x, y): &Position| self.shown_cell(memory, x, y) == Some(Content::Unwritten);
                let reason = match is_sure {
                    true => Reason::sure(need.reason.clone()),
                    false if drawn.iter().all(is_unwritten) => {
                        Reason::sure(match self.power_cut() {
                            Some(cut) => format!("{name} was lost in {cut}"),
                            None => format!("{name} was never written"),
                        })
                    }
                    false => Reason::unsure(&need.reason, name),
                };
                (reason, self.passing_cell(memory).map(|cell| remedies.fill(memory, cell)))
            }
        };
        if let Some(setting) = need.when.iter().find(|setting| self.holds(setting).is_none()) {
            reason = Reason::unsure(&need.reason, model.field_path(setting.field));
        }
        reason.text += &remedy.unwrap_or_default();
        reason
    }

    /// The least legal value of a cell that meets all the needs which test its memory.
    fn passing_cell(&self, id: usize) -> Option<u16> {
        let (model, memory) = (self.model(), &self.model().memories[id]);
        let tests_it = |need: &&Need| {
            matches!(need.condition, Condition::Cell { memory, .. } if memory == id)
                && self.applies(need) != Some(false)
        };
        (0..=self.layout(id)?.grid.most()).find(|&cell| {
            memory.defines(cell, &model.enums)
                && model.lit.needs.iter().filter(tests_it).all(|need| self.passes(need, cell))
        })
    }

    /// Some legal values of a field, from the greatest.
    fn legal_values(&self, id: FieldId) -> impl Iterator<Item = u64> {
        let (model, field) = (self.model(), self.model().field(id));
        let values = match &field.kind {
            FieldKind::Bool => vec![1, 0],
            FieldKind::Integer(integer) => {
                vec![field.bits_of_number(integer.max), field.bits_of_number(integer.min)]
            }
            FieldKind::Enum(named) => {
                model.enums[*named].values.iter().rev().map(|value| value.code()).collect()
            }
        };
        values.into_iter()
    }

    /// The reason, said only as surely as the field is known, and how the field came to be so.
    fn blame(&self, reason: &str, id: FieldId) -> Reason {
        match self.state_of(id) {
            Some(state) => Reason::sure(format!("{reason}: {state}")),
            None => Reason::unsure(reason, self.model().field_path(id)),
        }
    }

    fn state_of(&self, id: FieldId) -> Option<String> {
        let (model, path, record) = (self.model(), self.model().field_path(id), self.record_of(id));
        let value = model.field(id).describe(self.bits(id)?, &model.enums);
        let (unit, at) = (if self.is_on_bus { "transfer" } else { "line" }, record.changed_at);
        Some(match record.cause {
            Cause::Write => format!("{unit} {at} set {path} to {value}"),
            Cause::PowerOn => format!("{path} is still at its reset value, {value}"),
            Cause::PowerCut => {
                format!("{} put {path} back to its reset value, {value}", self.power_cut()?)
            }
            Cause::Reset => format!("{path} has had its reset value, {value}, since {unit} {at}"),
            Cause::Unseen | Cause::Effect => format!("{path} is {value}"),
        })
    }

    fn power_cut(&self) -> Option<String> {
        Some(match self.power_cut_at? {
            0 => "the power cut before the first transfer".to_owned(),
            last => format!("the power cut after transfer {last}"),
        })
    }

    fn explain_blank(&self, display: usize, remedies: &mut Remedies) -> Reason {
        let has = |page, wanted: fn(Content<u16>) -> bool| {
            self.layout(display).is_some_and(|layout| {
                let store = &self.display.stores[layout.ram];
                let count = if store.uniform(layout, page).is_some() { 1 } else { usize::MAX };
                layout.grid.cells().take(count).any(|(x, y)| wanted(store.cell(layout, page, x, y)))
            })
        };
        let is_drawn = |&page: &u32| has(page, |cell| cell.known().is_some_and(|cell| cell != 0));
        if let Some((field, page)) =
            self.model().page_shown.zip((0..self.pages(display)).find(is_drawn))
        {
            if self.count(field).is_some_and(|chosen| self.shown_page() != Some(chosen))
                && self.model().lit.page.is_some()
            {
                return match self.shown_page() {
                    Some(shown) => Reason::sure(format!(
                        "an effect now shows page {shown}, and the picture is on page {page}"
                    )),
                    None => Reason::unsure(
                        "an effect shows a blank page",
                        "the page that is up".to_owned(),
                    ),
                };
            }
            let mut reason =
                self.blame(&format!("page {page}, which has the picture, is not shown"), field);
            reason.text += &remedies.set(field, page.into());
            return reason;
        }
        let shown = self.shown_page().filter(|_| self.model().memories[display].paged).unwrap_or(0);
        let is_unwritten = !has(shown, |cell| cell != Content::Unwritten);
        let cause = match self.power_cut() {
            Some(cut) if is_unwritten => &format!("nothing has been drawn since {cut}"),
            _ if !has(shown, |cell| cell.known().is_none()) => {
                "nothing is drawn: every cell of display is 0"
            }
            _ if has(shown, |cell| cell.known().is_some()) => {
                "nothing is known to be drawn: every known cell of display is 0"
            }
            _ => "nothing is known to be drawn: no cell of display was seen to be written",
        };
        let unknown =
            has(shown, |cell| cell == Content::Unknown).then(|| "the display RAM".to_owned());
        Reason { text: format!("{cause}{}", remedies.draw(display)), unknown }
    }
}
