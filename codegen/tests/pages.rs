//! What the reference pages say.

use std::collections::HashSet;

use regsmith::{Decoder, Device, Output};

fn load(spec: &str) -> Device {
    Device::load(format!("../spec/{spec}.yaml")).unwrap_or_else(|error| panic!("{error}"))
}

fn page(device: &Device) -> String {
    let generated = regsmith::generate(std::slice::from_ref(device), &[Output::Docs]).unwrap();
    let path = format!("docs/{}.md", device.name());
    let page = generated.files().find(|(own, _)| *own == path).unwrap().1.to_owned();
    let files: HashSet<_> = generated.files().map(|(path, _)| path).collect();
    for target in page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
        let is_there = match target.strip_prefix('#') {
            Some(anchor) => {
                let mut titles = page.lines().filter_map(|line| line.strip_prefix("## "));
                page.contains(&format!("<a id=\"{anchor}\">"))
                    || titles.any(|title| title.to_lowercase().replace(' ', "-") == anchor)
            }
            None => files.contains(format!("docs/{target}").as_str()),
        };
        assert!(is_there, "{path} leads to {target}");
    }
    page
}

/// The anode and the cathode of a cell.
fn pins(device: &Device, mode: &str, x: usize, y: usize) -> [String; 2] {
    let model = device.model();
    let mode = model.modes.iter().position(|own| own.name.snake == mode).unwrap();
    let pins = model.cell_pins.iter().find(|pins| pins.modes.contains(&mode)).unwrap();
    let cell = pins.line(y).nth(x).unwrap();
    [cell.anode, cell.cathode].map(|pin| pin.unwrap_or("supply").to_owned())
}

#[test]
fn a_line_is_fed_by_its_scan_pin_and_passes_over_it() {
    let [ht16d31, ht16d33, ht16d35, ht16d595] =
        ["ht16d31", "ht16d33", "ht16d35", "ht16d595"].map(load);
    assert_eq!(pins(&ht16d31, "gray", 0, 0), ["CA0", "CA1"]);
    assert_eq!(pins(&ht16d31, "gray", 1, 1), ["CA1", "CA2"]);
    assert_eq!(pins(&ht16d31, "binary", 7, 8), ["CA8", "CA7"]);
    assert_eq!(pins(&ht16d33, "gray_18x10", 9, 0), ["CA10", "CA11"]);
    // The waveforms show CA10 as the ninth line, and CA14 or CA18 as the last.
    assert_eq!(pins(&ht16d33, "gray_12x12", 8, 8), ["CA10", "CA12"]);
    assert_eq!(pins(&ht16d33, "binary_12x12", 11, 11), ["CA14", "CA15"]);
    assert_eq!(pins(&ht16d33, "gray_16x16", 15, 15), ["CA18", "CA19"]);
    assert_eq!(pins(&ht16d35, "gray", 27, 3), ["COM3", "ROW27"]);
    assert_eq!(pins(&ht16d595, "only", 5, 0), ["supply", "OUT5"]);
}

#[test]
fn the_small_package_reaches_as_many_cells_as_its_datasheet_says() {
    let page = page(&load("ht16d33"));
    let rows = page.lines().filter(|line| line.starts_with("| 24-pin") && line.contains(" of "));
    let counts: Vec<_> = rows.map(|row| row.rsplit(" | ").next().unwrap()).collect();
    assert_eq!(counts, ["114 of 180 |", "182 of 256 |"]);
}

#[test]
fn every_item_of_the_holtek_families_names_its_section() {
    for device in ["ht16d31", "ht16d33", "ht16d35", "ht16d595"].map(load) {
        let model = device.model();
        let items = (model.commands.iter().map(|it| (&it.name, &it.prose)))
            .chain(model.memories.iter().map(|it| (&it.name, &it.prose)))
            .chain(model.sequences.iter().map(|it| (&it.name, &it.prose)))
            .chain(model.rules.iter().map(|it| (&it.name, &it.prose)));
        let page = page(&device);
        for (name, prose) in items {
            assert!(prose.section.as_ref().is_some_and(|section| page.contains(section)), "{name}");
        }
    }
}

#[test]
fn what_is_alike_is_shown_once() {
    let page = page(&load("ht16d35"));
    assert_eq!(page.matches("Its fields are like those of [row_27_pwm]").count(), 3);
    assert_eq!(page.matches("rows_24_to_27").count(), 1);
    assert_eq!(page.matches("![Map of").count(), 4);
    assert_eq!(page.matches("100 to 56.25 %").count(), 1);
}

#[test]
fn each_page_of_the_catalog_has_its_links_and_an_example() {
    for entry in std::fs::read_dir("../spec/catalog").unwrap() {
        let page = page(&Device::load(entry.unwrap().path()).unwrap());
        assert!(page.contains("```rust") && page.contains("```c"), "{page}");
    }
}

/// The bytes of a page's quick start as a trace, but for those that it tells of in words.
fn quick_start(device: &Device, bus: &str) -> String {
    let page = page(device);
    let listing = page.split_once("Or send the bytes").unwrap().1.split("```").nth(1).unwrap();
    let transfer = |line: &str| {
        let (bytes, label) = line.split_once("   ").filter(|_| !line.contains(['…', '×']))?;
        let bus = if label.ends_with("as data") { "spi dc=1" } else { bus };
        (!bytes.contains("read")).then(|| format!("{bus} w {bytes}\n"))
    };
    listing.lines().filter_map(transfer).collect()
}

#[test]
fn the_bytes_of_a_quick_start_reach_their_banks_and_the_first_cell() {
    for (name, bus, switch) in [
        ("is31fl3731", "i2c 74", "power"),
        ("is31fl3741", "i2c 30", "configuration"),
        ("ssd1306", "spi dc=0", "power"),
        ("tm1638", "spi", "control"),
    ] {
        let device = load(&format!("catalog/{name}"));
        let (trace, mut text) = (quick_start(&device, bus), Vec::new());
        Decoder::new(&device).run("page", trace.as_bytes(), &mut text).unwrap();
        let text = String::from_utf8(text).unwrap();
        let transfers: Vec<_> = text.split("\n\n").next().unwrap().lines().collect();
        let last_setting = transfers.iter().rfind(|line| line.contains(" = true")).unwrap();
        assert!(last_setting.contains(&format!("  {switch}: ")), "{text}");
        let cell = ["  display", "1 byte, cell", " (0, 0)"];
        assert!(cell.iter().all(|part| transfers.last().unwrap().contains(part)), "{text}");
    }
}

#[test]
fn the_summary_has_the_banks_of_a_memory() {
    assert!(page(&load("catalog/is31fl3741")).contains("| 0 to 1 |  |  | 0x00 | 0x00 | [display]"));
}
