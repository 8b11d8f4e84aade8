//! What the bits of a field stand for.

use super::{Rig, device, from_catalog, warnings};

#[test]
fn a_quantity_may_have_another_prefix_than_its_field() {
    let cases = [
        ("15625/256", "Hz", "915 MHz", 0xE4_C000),
        ("3", "mA", "0.009 A", 3),
        ("250", "µs", "1.5ms", 6),
        ("250", "µs", "500 us", 2),
        ("0.001", "m", "5 mm", 5),
    ];
    for (step, unit, quantity, code) in cases {
        let device = device(&format!(
            "commands: {{ c: {{ write: 1, size: 3, fields: {{ f: {{ bits: 23:0, scale: {{ step: {step}, unit: {unit} }} }} }} }} }}\n\
             sequences: {{ s: {{ steps: {{ send: c, with: {{ f: {quantity} }} }} }} }}"
        ));
        let send = device.model().sequences[0].sends().next().unwrap();
        assert_eq!(send.with[0].bits, code, "{quantity}");
    }
}

#[test]
fn each_encoding_gives_each_of_its_numbers_one_code() {
    for (keys, width, numbers) in
        [("bcd", 7, 0..=79), ("bcd", 8, 0..=99), ("sign_magnitude", 8, -127..=127)]
    {
        let device = device(&format!(
            "commands: {{ c: {{ address: 1, value: {{ bits: {}:0, encoding: {keys} }} }} }}",
            width - 1
        ));
        let field = &device.model().commands[0].payload.fields[0];
        let codes = (0..1 << width).filter(|&bits| field.canonical(bits, &[]) == Some(bits));
        let mut found: Vec<_> = codes.map(|bits| field.number(bits)).collect();
        found.sort_unstable();
        assert_eq!(found, numbers.collect::<Vec<_>>(), "{keys}");
    }
}

#[test]
fn bcd_has_no_digit_above_nine() {
    let device = device("commands: { c: { address: 1, value: { encoding: bcd } } }");
    assert_eq!(
        warnings(&device, "i2c 40 w 01 59\ni2c 40 w 01 1A"),
        ["2: c.value has the undefined value 0x1A"]
    );
}

#[test]
fn an_open_enum_takes_any_code() {
    let spec = |open| {
        format!(
            "commands: {{ c: {{ address: 1, value: {{ values: {{ off: 0 }}, open: {open} }} }} }}"
        )
    };
    assert_eq!(
        [true, false].map(|open| warnings(&device(&spec(open)), "i2c 40 w 01 07").len()),
        [0, 1]
    );
}

#[test]
fn a_reading_is_set_in_the_scale_that_is_selected() {
    let mut rig = Rig::new(&from_catalog("lis3dh"), 0x18);
    for (range, code) in [(0x00, 16000), (0x30, 1333)] {
        rig.write(&[0x23, range]);
        rig.chip.inject_value("acceleration.z", 9.806).unwrap();
        assert_eq!(rig.chip.field("acceleration.z").unwrap(), Some(code));
    }
    for value in [1000.0, f64::NAN] {
        assert!(rig.chip.inject_value("acceleration.z", value).is_err());
    }
}

#[test]
fn a_scale_has_a_whole_form_that_fits_32_bits() {
    let cases = [
        ("step: 1/128, unit: °C", Some(("milli_deg_c", [125, 0, 16], false))),
        (
            "offset: -45, step: 175/65535, unit: °C",
            Some(("milli_deg_c", [35000, -589_815_000, 13107], true)),
        ),
        ("step: 1/65535, unit: V", Some(("micro_v", [200_000, 0, 13107], true))),
        ("step: 15625/256, unit: Hz", Some(("whole_hz", [15625, 0, 256], false))),
        ("step: 3, unit: mA", None),
    ];
    for (scale, expected) in cases {
        let device = device(&format!(
            "commands: {{ c: {{ address: 1, size: 2, value: {{ scale: {{ {scale} }} }} }} }}"
        ));
        let whole = device.model().commands[0].payload.fields[0].scale().unwrap().whole.as_ref();
        let found = whole.map(|whole| {
            (
                &whole.unit_name.snake[..],
                [whole.terms.step, whole.terms.offset, whole.terms.divisor],
                whole.needs_64_bits,
            )
        });
        assert_eq!(found, expected, "{scale}");
    }
}

#[test]
fn a_fallback_takes_the_codes_that_are_left_and_writes_its_own() {
    let spec = "commands:
      first: { address: 0, value: { enum: kind, values: { low: 0b0000_00xx, rest: { code: 9, fallback: true }, top: 255 } } }
      second: { address: 1, value: { enum: kind } }";
    let device = device(spec);
    let [kind] = &device.model().enums[..] else { panic!("the fields share one enum") };
    assert_eq!((kind.name.snake.as_str(), kind.values[1].code()), ("kind", 9));
    assert!(kind.is_total());
    for code in 0..=255 {
        let expected = match code {
            0..4 => "low",
            255 => "top",
            _ => "rest",
        };
        assert_eq!(kind.value_of(code).unwrap().name.snake, expected);
    }
}

#[test]
fn an_open_enum_starts_from_zero() {
    let device =
        device("commands: { a: { address: 0, value: { open: true, values: { one: 1 } } } }");
    assert_eq!(device.model().commands[0].payload.initial, [0]);
}

#[test]
fn the_text_of_a_scaled_value_leads_back_to_its_code() {
    for (above, below, offset) in
        [(150.0, 32768.0, 0.0), (-1.0, 3.0, 9000.0), (175.0, 65535.0, -45.0)]
    {
        let device = device(&format!(
            "commands: {{ limit: {{ address: 0, size: 2, value: {{ signed: true, \
             scale: {{ step: {above}/{below}, offset: {offset}, unit: A }} }} }} }}"
        ));
        let scale = device.model().commands[0].payload.fields[0].scale().unwrap();
        for code in -32768..=32767 {
            let shown: f64 = scale.number_text(code).parse().unwrap();
            assert_eq!(((shown - offset) * below / above).round(), code as f64, "{shown}");
        }
        assert!(offset != 0.0 || scale.describe(32767) == "149.995 A");
    }
}

#[test]
fn a_test_for_the_top_of_a_saturating_range_passes_on_just_the_codes_from_there_up() {
    for (signed, least, most) in [(false, 0, 15), (true, -8, 7)] {
        for top in least..=most {
            let device = device(&format!(
                "commands: {{ c: {{ address: 1, value: {{ bits: 3:0, signed: {signed}, range: {least}..={top}, saturates: true }} }} }}"
            ));
            let field = &device.model().commands[0].payload.fields[0];
            let patterns = field.patterns(field.bits_of_number(top), &[]);
            for bits in 0..16 {
                let passes = patterns.iter().any(|pattern| pattern.matches(bits));
                assert_eq!(passes, field.number(bits) >= top, "{bits} in {least}..={top}");
            }
        }
    }
}
