//! What the diagrams of a reference page have in common: tints, a legend and numbered axes.

use regsmith_sim::svg::{Style, Svg};

/// Pale fills on which dark text is easy to read.
pub const TINTS: [&str; 4] = ["#dbeafe", "#fef3c7", "#dcfce7", "#fce7f3"];
pub const NEUTRAL: &str = "#f1f5f9";

const PAPER: &str = "#ffffff";
/// What each fill becomes for a reader who prefers dark pages.
const DARK: [(&str, &str); 6] = [
    (PAPER, "#0d1117"),
    (NEUTRAL, "#1c2330"),
    (TINTS[0], "#1b3557"),
    (TINTS[1], "#4a3a10"),
    (TINTS[2], "#14432a"),
    (TINTS[3], "#50203f"),
];
const LEGEND_LINE: usize = 16;

/// A drawing in tints that follows the reader's colour scheme. Under it is a `legend`, each of
/// whose lines may have a swatch.
pub fn diagram(
    (width, height): (usize, usize),
    title: &str,
    legend: &[(Option<&str>, String)],
) -> Svg {
    let longest = legend.iter().map(|(_, line)| 34 + 6 * line.chars().count()).max();
    let (width, bottom) = (width.max(longest.unwrap_or(0)), height + LEGEND_LINE * legend.len());
    let mut svg = Svg::new(width, bottom, PAPER, title);
    let fills = DARK.map(|(light, dark)| format!("[fill='{light}']{{fill:{dark}}}")).concat();
    svg.append(&format!(
        "<style>@media(prefers-color-scheme:dark){{text{{fill:#e6edf3}}.s{{fill:#b6c2d1}}{fills}}}</style>\n"
    ));
    for ((swatch, line), top) in legend.iter().zip((height - 2..).step_by(LEGEND_LINE)) {
        swatch.inspect(|fill| rectangle(&mut svg, (8, top), (11, 11), fill));
        svg.text((24, top + 9), Style::SmallLeft, line);
    }
    svg
}

/// Numbers the columns and lines of a grid of `cells`, each of a `size`, from its corner.
pub fn axes(
    svg: &mut Svg,
    (left, top): (usize, usize),
    size: (usize, usize),
    cells: (usize, usize),
) {
    svg.text((8, top - 7), Style::SmallLeft, "y \\ x");
    for x in 0..cells.0 {
        svg.text((left + x * size.0 + size.0 / 2, top - 7), Style::Small, &x.to_string());
    }
    for y in 0..cells.1 {
        svg.text((left / 2, top + y * size.1 + size.1 / 2 + 4), Style::Small, &y.to_string());
    }
}

pub fn rectangle(
    svg: &mut Svg,
    (x, y): (usize, usize),
    (width, height): (usize, usize),
    fill: &str,
) {
    svg.append(&format!(
        "<rect class=\"b\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{fill}\"/>\n"
));
}
