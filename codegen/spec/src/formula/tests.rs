use super::{Meaning, NoValue, Scope, parse};
use crate::diagnostic::Fault;
use crate::limits;

/// Each name stands for its value.
struct Names;

impl Scope for Names {
    type Name = Option<i128>;

    fn name(&mut self, path: &str) -> Result<Meaning<Self::Name>, Fault> {
        match path {
            "seven" | "chip.type" => Ok(Meaning::Number(Some(7))),
            "unknown" => Ok(Meaning::Number(None)),
            "on" => Ok(Meaning::Truth(Some(1))),
            _ => Err(Fault::new("no such name", "")),
        }
    }

    fn function(&mut self, name: &str, all: &[&str]) -> Option<Result<Meaning<Self::Name>, Fault>> {
        (name == "letters").then(|| Ok(Meaning::Number(Some(all.concat().len() as i128))))
    }

    fn value_of(&mut self, _: &Self::Name, word: &str) -> Option<Result<i128, Fault>> {
        (word == "fast").then_some(Ok(7))
    }
}

fn value(text: &str) -> Result<i128, NoValue> {
    parse(text, &mut Names).unwrap().evaluate(&|name| name.ok_or(NoValue::Unknown))
}

#[test]
fn operators_mean_what_they_do_in_c() {
    for (text, expected) in [
        ("1 + 2 * 3 << 1", 14),
        ("-seven / 2", -3),
        ("-seven % 2", -1),
        ("-seven >> 1", -4),
        ("-seven << 2", -28),
        ("(seven & 0x0C) == 4", 1),
        ("1 | 0x6 ^ 0b11 & 2", 5),
        ("(seven ^ 1) + 10 / 5 * seven + seven * 9 / 5", 32),
        ("sqrt(seven * seven) + sqrt(seven * seven - 1)", 13),
        ("12 * on + !on", 12),
        ("clamp(seven, 0, 5) + min(1, 2,) + max(1, 2) + abs(-seven)", 15),
        ("if seven < 7 { 1 } else if seven <= 7 { 2 } else { 3 } + 10", 12),
        ("chip.type == fast && seven != 0b1_000", 1),
        ("letters(a.b, (c)) + letters() + 1", 7),
    ] {
        assert_eq!(value(text), Ok(expected), "{text}");
    }
}

#[test]
fn a_value_is_unknown_only_if_it_depends_on_what_is_unknown() {
    for (text, expected) in [
        ("unknown + 1", Err(NoValue::Unknown)),
        ("0 * unknown + (unknown & 0)", Ok(0)),
        ("unknown > 0 && !on", Ok(0)),
        ("unknown > 0 || on", Ok(1)),
        ("unknown > 0 && 1 / 0 > 0", Err(NoValue::Unknown)),
        ("if unknown > 0 { seven } else { 7 }", Ok(7)),
        ("if unknown > 0 { seven } else { 8 }", Err(NoValue::Unknown)),
        ("if on { 1 } else { 1 / 0 }", Ok(1)),
        ("on || 1 / 0 > 0", Ok(1)),
        ("0 * (1 % 0)", Err(NoValue::DivisionByZero)),
        ("seven << 126", Err(NoValue::Overflow)),
        ("sqrt(-seven)", Err(NoValue::NegativeRoot)),
        ("seven >> -1", Err(NoValue::Overflow)),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn a_fault_is_shown_where_it_starts() {
    // The `@` marks the place.
    for marked in [
        "1 + @nine",
        "1 + (2 @3)",
        "1 + min(2, (3 @*)) << 1",
        "1 @+",
        "1 + @* 2",
        "1 < 2 @<= 3",
        "1 @, 2",
        "@(1 + 2",
        "1 + 2@)",
        "(@int32_t)seven",
        "on @? 1 : 2",
        "seven * @1.5",
        "seven * @010",
        "seven * @4096UL",
        "on && @seven & 1 == 1",
        "if @seven { 1 } else { 2 }",
        "1 + @if on { 1 }",
        "if on @1 else 2",
        "if on @{} else { 2 }",
        "1 + @log(4)",
        "seven@[1 + 1]",
        "1 + @min(4)",
        "1 + @(1, 2)",
        "2 @× 3",
        "seven / (2@^16 - 1)",
        "seven@^2",
        "10 @^ seven",
        "@9 / 5 * seven + 32",
        "seven * (@-1 / 4)",
        "@",
    ] {
        let (at, fault) = parse(&marked.replace('@', ""), &mut Names).unwrap_err();
        assert_eq!(Some(at.start), marked.find('@'), "{marked}: {}", fault.message);
    }
}

#[test]
fn the_limits_keep_the_stack_small() {
    let nested =
        |open: &str, close: &str, levels| open.repeat(levels) + "on" + &close.repeat(levels);
    let check = move || {
        let shapes = [
            ("(", ")"),
            ("-", ""),
            ("abs(", ")"),
            ("if ", " { on } else { on }"),
            ("on || on && 1 == 1 + 1 * (", ")"),
        ];
        for (open, close) in shapes {
            assert!(value(&nested(open, close, limits::FORMULA_NESTING)).is_ok(), "{open}");
            assert!(parse(&nested(open, close, limits::FORMULA_NESTING + 1), &mut Names).is_err());
            assert!(parse(&nested(open, close, 100_000), &mut Names).is_err());
        }
        let most = (limits::FORMULA_TOKENS - 1) / 2;
        assert_eq!(value(&nested("1 + ", "", most)), Ok(most as i128 + 1));
        assert!(parse(&nested("1 + ", "", most + 1), &mut Names).is_err());
    };
    // That is what the main thread has on Windows.
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn any_tokens_give_a_formula_or_a_fault() {
    let words: Vec<_> =
        "1 on seven min letters if else ( ) { } , - ! * & && | || < << > == /".split(' ').collect();
    let mut state = 1_u64;
    for round in 0..20_000 {
        let word = |_| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            words[(state >> 33) as usize % words.len()]
        };
        let text = (0..1 + round % 8).map(word).collect::<Vec<_>>().join(" ");
        let at = parse(&text, &mut Names).map_or_else(|(at, _)| at, |expr| expr.at);
        assert!(text.get(at).is_some_and(|part| !part.is_empty()), "{text}");
    }
}
