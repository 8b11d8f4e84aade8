//! A small SVG writer. A picture brings its own background, so it reads on any page.

use std::fmt::Write;

pub use crate::sim::face::draw as face;

const STYLE: &str = "text{font:12px ui-monospace,Menlo,Consolas,DejaVu Sans Mono,monospace;\
    fill:#0f172a;text-anchor:middle}.s{font-size:10px;fill:#475569}.l{text-anchor:start}\
    .b{stroke:#64748b}";

#[derive(Clone, Copy)]
pub enum Style {
    Normal,
    Small,
    /// Small, and starting at its place instead of centred on it.
    SmallLeft,
    /// The same, for a dark background.
    OnDark,
}

pub struct Svg(String);

impl Svg {
    pub fn new(width: usize, height: usize, background: &str, title: &str) -> Self {
        Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\">\n<title>{}</title>\n<style>{STYLE}</style>\n\
             <rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"{background}\"/>\n",
            xml(title)
        ))
    }

    pub fn circle(&mut self, (x, y): (usize, usize), radius: usize, fill: &str) {
        let _ = writeln!(self.0, r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}"/>"#);
    }

    pub fn line(&mut self, [(x1, y1), (x2, y2)]: [(usize, usize); 2], width: usize, color: &str) {
        let _ = writeln!(
            self.0,
            r#"<path d="M{x1} {y1}L{x2} {y2}" stroke="{color}" stroke-width="{width}" stroke-linecap="round"/>"#
        );
    }

    pub fn text(&mut self, (x, y): (usize, usize), style: Style, content: &str) {
        let class = match style {
            Style::Normal => "",
            Style::Small => r#" class="s""#,
            Style::SmallLeft => r#" class="s l""#,
            Style::OnDark => r#" class="s l" style="fill:#b6c2d1""#,
        };
        let _ = writeln!(self.0, r#"<text{class} x="{x}" y="{y}">{}</text>"#, xml(content));
    }

    /// Adds elements that are already written out.
    pub fn append(&mut self, elements: &str) {
        self.0 += elements;
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}

fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
