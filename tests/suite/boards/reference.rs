//! What each call should do to the cells. It uses the model, and of the plan only the matrix font.

use std::collections::HashMap;

use regsmith::model::board::{Board, Digits, Led, Matrix, Shape};
use regsmith::{plan, sim};

use super::calls::{Align, Call, Color, Drawing};

pub struct Reference<'a> {
    board: &'a Board,
    cells: HashMap<Led, u16>,
    fades: HashMap<Led, u16>,
    /// Of each row of digits that has been given one.
    levels: HashMap<usize, u8>,
}

type Outcome<T = ()> = Result<T, &'static str>;

impl<'a> Reference<'a> {
    pub fn new(board: &'a Board) -> Self {
        Self { board, cells: HashMap::new(), fades: HashMap::new(), levels: HashMap::new() }
    }

    /// Gives the name of the result.
    pub fn perform(&mut self, call: &Call) -> &'static str {
        match call {
            Call::Draw(thing, drawing) => return self.draw(*thing, drawing).err().unwrap_or("Ok"),
            Call::Clear => (self.cells, self.fades) = Default::default(),
            Call::Init | Call::Flush | Call::CutPower | Call::Refresh => {}
        }
        "Ok"
    }

    pub fn check(&self, simulated: &sim::Board) {
        for (id, chip) in self.board.chips.iter().enumerate() {
            let (group, what) =
                (self.board.group_of(id), format!("{}.{}", self.board.name, chip.name));
            let (held, grid) = (simulated.chip(&chip.name.snake).unwrap(), group.grid());
            let expected = |cells: &HashMap<Led, u16>| -> Vec<Vec<_>> {
                let cell = |x, y| Some(cells.get(&Led { chip: id, x, y }).copied().unwrap_or(0));
                (0..grid.height).map(|y| (0..grid.width).map(|x| cell(x, y)).collect()).collect()
            };
            assert_eq!(held.cells("display", 0).unwrap(), expected(&self.cells), "{what}");
            if group.fade.is_some() {
                assert_eq!(held.cells("fade", 0).unwrap(), expected(&self.fades), "{what}");
            }
            for setting in &chip.settings {
                let value = held.field(&group.model.field_path(setting.field)).unwrap();
                assert_eq!(value, Some(setting.bits.into()), "{what}");
            }
            let is_lit = self.cells.iter().any(|(led, cell)| led.chip == id && *cell != 0);
            assert!(!is_lit || held.why_dark().is_empty(), "{what}: {:?}", held.why_dark());
            assert_eq!(held.warnings(), [""; 0], "{what}");
        }
    }

    fn light(&mut self, led: Option<Led>, level: u8, channel: Option<usize>) {
        let cell = |led: Led| {
            self.board.light.cell(level, channel, self.board.group_of(led.chip).grid().most())
        };
        self.cells.extend(led.map(|led| (led, cell(led))));
    }

    fn draw(&mut self, thing: usize, drawing: &Drawing) -> Outcome {
        let element = &self.board.face[thing];
        match (&element.shape, drawing) {
            (_, Drawing::SetLevel(level)) => drop(self.levels.insert(thing, *level)),
            (Shape::Digits(row), _) => self.digits(thing, row, drawing)?,
            (Shape::Matrix(matrix), _) => self.matrix(matrix, drawing)?,
            (Shape::Icon(leds), _) => {
                let (level, fade) = match (drawing, self.board.groups[element.group].fade) {
                    (&Drawing::Fade { blinks, speed }, Some(fade)) => {
                        let mut cell = [if blinks { fade.blink } else { fade.breathe }];
                        fade.speed_field(&self.board.groups[element.group].model)
                            .set_bits(&mut cell, speed.into());
                        (255, cell[0])
                    }
                    (&Drawing::Level(level), _) => (level, 0),
                    _ => (255 * u8::from(matches!(drawing, Drawing::Switch(true))), 0),
                };
                for &led in leds {
                    self.light(Some(led), level, None);
                    self.fades.insert(led, fade.into());
                }
            }
        }
        Ok(())
    }

    fn digits(&mut self, thing: usize, row: &Digits, drawing: &Drawing) -> Outcome {
        let count = row.digits.len();
        let (patterns, align) = match *drawing {
            Drawing::Segments(ref patterns, align) => (patterns.clone(), align),
            Drawing::Text(text, align) => (self.patterns(row, text)?, align),
            Drawing::Decimal { value, places, align } => {
                let width =
                    if align == Align::ZeroPadded { count + usize::from(places > 0) } else { 0 };
                let number = f64::from(value) / 10_f64.powi(places.into());
                (self.patterns(row, &format!("{number:0width$.0$}", places.into()))?, align)
            }
            _ => unreachable!(),
        };
        let spare = count.checked_sub(patterns.len()).ok_or("DoesNotFit")?;
        let before = [0, spare / 2, spare, spare][align as usize];
        let patterns = [vec![0; before], patterns, vec![0; spare - before]].concat();
        let digits = row.digits.iter().zip(patterns);
        let segments = digits.flat_map(|(leds, it)| {
            leds.iter().zip(0..).map(move |(led, bit)| (*led, it >> bit & 1 == 1))
        });
        let segments: Vec<_> = segments.collect();
        if segments.contains(&(None, true)) {
            return Err("NoSegment");
        }
        let level = self.levels.get(&thing).copied().unwrap_or(255);
        segments
            .into_iter()
            .for_each(|(led, is_lit)| self.light(led, level * u8::from(is_lit), None));
        Ok(())
    }

    fn patterns(&self, row: &Digits, text: &str) -> Outcome<Vec<u32>> {
        let longest = self.board.rows().map(|(_, row)| row.digits.len()).max().unwrap();
        let (mut patterns, point) = (Vec::new(), row.segments.point());
        for character in text.chars() {
            match (character, patterns.last_mut()) {
                ('.', Some(last)) if *last & point == 0 => *last |= point,
                ('.', _) => patterns.push(point),
                _ => patterns.push(row.segments.glyph(character).ok_or("NoGlyph")?),
            }
            // Of two faults, the first in the text is given.
            if patterns.len() > longest {
                return Err("DoesNotFit");
            }
        }
        Ok(patterns)
    }

    fn matrix(&mut self, matrix: &Matrix, drawing: &Drawing) -> Outcome {
        let (width, height) = (matrix.width as i64, matrix.height as i64);
        let all = |color| (0..height).flat_map(move |y| (0..width).map(move |x| (x, y, color)));
        let pixels: Vec<_> = match *drawing {
            Drawing::Pixel(x, y, _) if x >= matrix.width || y >= matrix.height => {
                return Err("OutOfRange");
            }
            Drawing::Pixel(x, y, color) => vec![(x as i64, y as i64, color)],
            Drawing::Fill(color) => all(color).collect(),
            Drawing::Write(x, y, text, color) => {
                written(&columns(text)?, x.into(), y.into(), color)
            }
            Drawing::Marquee(text, step, color) => {
                let columns = columns(text)?;
                let x = width - i64::from(step) % (width + columns.len() as i64);
                all([0; 3]).chain(written(&columns, x, (height - 7).max(0) / 2, color)).collect()
            }
            _ => unreachable!(),
        };
        let is_inside =
            |(x, y, _): &(i64, i64, Color)| (0..width).contains(x) && (0..height).contains(y);
        for (x, y, color) in pixels.into_iter().filter(is_inside) {
            for (channel, &led) in matrix.pixel(x as usize, y as usize).iter().enumerate() {
                self.light(led, color[channel], (matrix.channels == 3).then_some(channel));
            }
        }
        Ok(())
    }
}

fn columns(text: &str) -> Outcome<Vec<u8>> {
    let font: HashMap<_, _> = plan::matrix_font().into_iter().collect();
    let glyph = |character| {
        let mut columns = font.get(&character).ok_or("NoGlyph")?.to_vec();
        while columns.pop_if(|column| *column == 0).is_some() {}
        Ok(if character == ' ' { vec![0; 2] } else { columns })
    };
    Ok(text.chars().map(glyph).collect::<Outcome<Vec<_>>>()?.join(&0))
}

fn written(columns: &[u8], left: i64, top: i64, color: Color) -> Vec<(i64, i64, Color)> {
    let lit = |(column, x): (&u8, i64)| {
        let rows: Vec<_> = (0..7).filter(|row| column >> row & 1 == 1).collect();
        rows.into_iter().map(move |row| (x, top + row, color))
    };
    columns.iter().zip(left..).flat_map(lit).collect()
}
