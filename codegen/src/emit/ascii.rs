//! Any text in ASCII, for compilers and code pages that mangle the rest.

/// Spells out the signs that datasheets use, and gives any other character as `<U+4EAE>`.
pub fn spell(text: &str) -> String {
    // Within a Greek word, μ and Ω are letters like their neighbours.
    let is_greek =
        |c| matches!(c, '\u{370}'..='\u{3FF}' | '\u{1F00}'..='\u{1FFF}') && unit(c).is_none();
    let mut spelt = String::with_capacity(text.len());
    let mut before = ' ';
    let mut rest = text.chars().peekable();
    while let Some(c) = rest.next() {
        if c.is_ascii() {
            spelt.push(c);
        } else {
            let is_greek_word = is_greek(before) || rest.peek().copied().is_some_and(is_greek);
            match sign(c).or(unit(c).filter(|_| !is_greek_word)) {
                Some(spelling) => spelt.push_str(spelling),
                None => spelt += &format!("<U+{:04X}>", u32::from(c)),
            }
        }
        before = c;
    }
    spelt
}

/// Unicode has each of these twice: as a sign, and as a Greek letter.
fn unit(c: char) -> Option<&'static str> {
    match c {
        '\u{B5}' | '\u{3BC}' => Some("u"),
        '\u{2126}' | '\u{3A9}' => Some("Ohm"),
        _ => None,
    }
}

fn sign(c: char) -> Option<&'static str> {
    Some(match c {
        '×' => "x",
        '·' | '⋅' => "*",
        '÷' => "/",
        '±' => "+/-",
        '−' | '‐' | '‑' | '–' => "-",
        '—' => "--",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '≈' => "~",
        '→' => "->",
        '←' => "<-",
        '°' => "deg",
        '℃' => "degC",
        '℉' => "degF",
        '²' => "^2",
        '³' => "^3",
        '‘' | '’' => "'",
        '“' | '”' => "\"",
        '…' => "...",
        '©' => "(c)",
        '®' => "(R)",
        '™' => "(TM)",
        _ => return None,
    })
}
