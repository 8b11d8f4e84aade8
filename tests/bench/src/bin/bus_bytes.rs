//! Prints the RAM of a frame with its driver, and the bus bytes of a flush.

use regsmith_bench::layouts::{self, Traffic};
use regsmith_bench::scenes;

fn main() {
    let reports = layouts::measure();
    let excess = |report: &&layouts::Report| 8 * report.our_ram - 9 * report.chip_ram;
    let worst = reports.iter().max_by_key(excess);
    for report in
        reports.iter().filter(|report| report.layout == "ht16d33 Gray16x16 Display").chain(worst)
    {
        let target = 1.125 * report.chip_ram as f64 + 24.0;
        println!(
            "RAM in Rust, {}: {} B for {} B on the chip (target {target})",
            report.layout, report.our_ram, report.chip_ram
        );
    }
    for limit in [None, Some(32)] {
        for scene in scenes::NAMES {
            let all = reports.iter().flat_map(|report| &report.traffic);
            let runs: Vec<_> =
                all.filter(|traffic| traffic.scene == scene && traffic.limit == limit).collect();
            let total = |bytes: fn(&Traffic) -> usize| {
                runs.iter().map(|traffic| bytes(traffic)).sum::<usize>()
            };
            let worst = runs
                .iter()
                .map(|traffic| traffic.ours as f64 / traffic.least as f64)
                .fold(1.0, f64::max);
            println!(
                "Bus bytes, {scene}, {}: {} B, least {} B, worst layout {worst:.3} x the least, {:.3} x whole frames",
                limit.map_or("no limit".to_owned(), |limit| format!("limit {limit}")),
                total(|traffic| traffic.ours),
                total(|traffic| traffic.least),
                total(|traffic| traffic.ours) as f64 / total(|traffic| traffic.whole_frames) as f64,
            );
        }
    }
}
