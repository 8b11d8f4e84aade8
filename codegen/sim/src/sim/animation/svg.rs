//! An animation as an SVG file. It uses only `<animate>`, so it also plays as an image in a page.
//!
//! All lamps are drawn dark. Over them lies one path for each set of lamps that change together.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Animation, Frame};
use crate::sim::face::drawing::{
    Lamp, Outline, Point, SEGMENT_WIDTH, Scene, face_scene, panel_scene,
};
use crate::sim::picture::color;

const MOST_BYTES: usize = 1_000_000;

/// With `None`, nothing is drawn.
type Paint = Option<(u8, u8, u8)>;
/// Each change of paint with its frame, from frame 0 on.
type Track = Vec<(usize, Paint)>;

impl Animation {
    /// The animation as an SVG file with no script, which plays again and again.
    ///
    /// It has 50 frames per second. If it would have more than 1,024 frames or 1 MB, the rate is
    /// halved until it fits. So a long animation can miss a fast effect.
    pub fn to_svg(&self) -> String {
        let mut animation = self.clone();
        loop {
            let svg = animation.draw();
            if svg.len() < MOST_BYTES || animation.frames.len() <= 1 {
                return svg;
            }
            animation.halve();
        }
    }

    fn scene(&self) -> Scene {
        if let Some(board) = self.device.board() {
            return face_scene(board);
        }
        let has_panel = |frame: &&Frame| frame.iter().any(|chip| !chip.is_empty());
        let chips = self.frames.iter().rfind(has_panel).into_iter().flat_map(|frame| frame.iter());
        panel_scene(
            &chips
                .map(|lines| (lines.first().map_or(0, Vec::len), lines.len()))
                .collect::<Vec<_>>(),
        )
    }

    fn draw(&self) -> String {
        let Scene { mut svg, lamps } = self.scene();
        let dark =
            lamps.iter().map(|lamp| ((width_of(lamp), vec![(0, Some(color(Some(0))))]), lamp));
        let mut tracks = Vec::new();
        for lamp in &lamps {
            let [lit, unknown] = self.tracks(lamp);
            // What is not known is drawn thin.
            tracks.extend([((width_of(lamp), lit), lamp), ((width_of(lamp) / 3, unknown), lamp)]);
        }
        tracks.retain(|((_, track), _)| track.iter().any(|(_, paint)| paint.is_some()));
        // Fades are shorter as whole tracks, and a picture that keeps changing as single stretches.
        let stretches = tracks
            .iter()
            .flat_map(|((width, track), lamp)| stretches(track).map(|it| ((*width, it), *lamp)));
        let ways = [self.paths(tracks.iter().cloned()), self.paths(stretches)];
        svg.append("<g fill=\"none\" stroke-linecap=\"round\">\n");
        svg.append(&self.paths(dark));
        svg.append(if ways[0].len() <= ways[1].len() { &ways[0] } else { &ways[1] });
        svg.append("</g>\n");
        svg.finish()
    }

    /// The paints of a lamp where it is lit, and where it is not known.
    fn tracks(&self, lamp: &Lamp) -> [Track; 2] {
        let mut tracks = [Track::new(), Track::new()];
        for (at, frame) in self.frames.iter().enumerate() {
            let levels = levels(lamp, frame);
            let paints = [levels.and_then(lit_color), levels.is_none().then(|| color(None))];
            for (track, paint) in tracks.iter_mut().zip(paints) {
                track
                    .extend(track.last().is_none_or(|last| last.1 != paint).then_some((at, paint)));
            }
        }
        tracks
    }

    /// One path for the lamps that have the same width and track.
    fn paths<'a>(&self, all: impl Iterator<Item = ((usize, Track), &'a Lamp)>) -> String {
        let mut alike: BTreeMap<_, Vec<_>> = BTreeMap::new();
        all.for_each(|(key, lamp)| alike.entry(key).or_default().push(lamp));
        let mut text = String::new();
        for ((width, track), lamps) in alike {
            // A viewer that plays nothing shows the middle of the animation.
            let still = paint_at(&track, self.frames.len() / 2);
            let _ = write!(
                text,
                r#"<path d="{}" stroke="{}" stroke-width="{width}""#,
                outlines(&lamps),
                still.map_or("none".to_owned(), |_| spelt(still))
            );
            let _ = match track.len() {
                1 => writeln!(text, "/>"),
                _ => writeln!(text, ">{}</path>", self.changes(&track)),
            };
        }
        text
    }

    fn changes(&self, track: &Track) -> String {
        let count = self.frames.len();
        let list = |items: &mut dyn Iterator<Item = String>| items.collect::<Vec<_>>().join(";");
        // Without times, the values take equal turns.
        let (values, times) = match 2 * track.len() > count {
            true => (list(&mut (0..count).map(|at| spelt(paint_at(track, at)))), String::new()),
            false => {
                let share = |&(at, _): &(usize, Paint)| {
                    ((at * 10_000 / count) as f64 / 10_000.0).to_string()
                };
                let times = format!(r#" keyTimes="{}""#, list(&mut track.iter().map(share)));
                (list(&mut track.iter().map(|&(_, paint)| spelt(paint))), times)
            }
        };
        let seconds = self.length.max(self.step).as_secs_f64();
        format!(
            r#"<animate attributeName="stroke" values="{values}"{times} dur="{seconds}s" calcMode="discrete" repeatCount="indefinite"/>"#
        )
    }
}

/// Red, green and blue as they look, from 0 to 255. An LED of one colour is amber.
fn levels(lamp: &Lamp, frame: &Frame) -> Option<[u32; 3]> {
    let level = |at: usize| match lamp.leds[at] {
        Some(led) => {
            (*frame.get(led.chip)?.get(led.y as usize)?.get(led.x as usize)?).map(u32::from)
        }
        None => Some(0),
    };
    match lamp.leds.len() {
        3 => Some([level(0)?, level(1)?, level(2)?]),
        _ => level(0).map(|level| [level, level * 3 / 4, level / 16]),
    }
}

/// The colour of a dark lamp gives way as the light grows.
fn lit_color([red, green, blue]: [u32; 3]) -> Paint {
    let (most, dark) = (red.max(green).max(blue), color(Some(0)));
    let mixed = |level: u32, dark: u8| (level + u32::from(dark) * (255 - most) / 255) as u8;
    (most > 0).then(|| (mixed(red, dark.0), mixed(green, dark.1), mixed(blue, dark.2)))
}

fn paint_at(track: &Track, frame: usize) -> Paint {
    track[track.partition_point(|&(at, _)| at <= frame) - 1].1
}

/// A track for each stretch in which this one has a colour.
fn stretches(track: &Track) -> impl Iterator<Item = Track> {
    track.iter().enumerate().filter(|(_, change)| change.1.is_some()).map(|(index, &change)| {
        let before = (change.0 > 0).then_some((0, None));
        let after = track.get(index + 1).map(|&(at, _)| (at, None));
        [before, Some(change), after].into_iter().flatten().collect()
    })
}

/// No paint is spelt as transparent, because Chromium animates `none` as black.
fn spelt(paint: Paint) -> String {
    paint
        .map_or("#0000".to_owned(), |(red, green, blue)| format!("#{red:02x}{green:02x}{blue:02x}"))
}

fn width_of(lamp: &Lamp) -> usize {
    match lamp.outline {
        Outline::Dot { radius, .. } => 2 * radius,
        Outline::Segment(_) => SEGMENT_WIDTH,
    }
}

/// A dot is a line of no length with round ends.
fn outlines(lamps: &[&Lamp]) -> String {
    let (mut text, mut pen) = (String::new(), (0, 0));
    let mut to = |(x, y): Point| {
        let from = std::mem::replace(&mut pen, (x as isize, y as isize));
        format!("{} {}", x as isize - from.0, y as isize - from.1)
    };
    for lamp in lamps {
        let _ = match lamp.outline {
            Outline::Dot { centre, .. } => write!(text, "m{}h0", to(centre)),
            Outline::Segment([start, end]) => write!(text, "m{}l{}", to(start), to(end)),
        };
    }
    text
}
