//! A small SVG writer. A picture brings its own background, so it reads on any page.

use std::fmt::Write;

/// Pale fills on which dark text is easy to read.
pub const TINTS: [&str; 4] = ["#dbeafe", "#fef3c7", "#dcfce7", "#fce7f3"];
pub const NEUTRAL: &str = "#f1f5f9";

const STYLE: &str = "text{font:12px ui-monospace,Menlo,Consolas,DejaVu Sans Mono,monospace;\
    fill:#0f172a;text-anchor:middle}.s{font-size:10px;fill:#475569}.l{text-anchor:start}\
    .b{stroke:#64748b}";

#[derive(Clone, Copy)]
pub enum Style {
    Normal,
    Small,
    /// Small, and starting at its place instead of centred on it.
    SmallLeft,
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

    pub fn rectangle(
        &mut self,
        (x, y): (usize, usize),
        (width, height): (usize, usize),
        fill: &str,
    ) {
        let _ = writeln!(
            self.0,
            r#"<rect class="b" x="{x}" y="{y}" width="{width}" height="{height}" fill="{fill}"/>"#
        );
    }

    pub fn circle(&mut self, (x, y): (usize, usize), radius: usize, fill: &str) {
        let _ = writeln!(self.0, r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}"/>"#);
    }

    pub fn text(&mut self, (x, y): (usize, usize), style: Style, content: &str) {
        let class = match style {
            Style::Normal => "",
            Style::Small => r#" class="s""#,
            Style::SmallLeft => r#" class="s l""#,
        };
        let _ = writeln!(self.0, r#"<text{class} x="{x}" y="{y}">{}</text>"#, xml(content));
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}

fn xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
