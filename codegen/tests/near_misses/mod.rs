//! Specs that one small change takes to either side of a check, so that each part of a condition counts.

mod displays;
mod registers;
mod sequences;

use regsmith::Device;

const ACCEPTED: &str = "";

/// Each case is `[old, new, faults]`. With `old` replaced, the spec has just these faults, which `|`
/// separates.
#[track_caller]
fn assert_cases(spec: &str, cases: &[[&str; 3]]) {
    let mut wrong = String::new();
    for [old, new, faults] in [["", "", ACCEPTED]].iter().chain(cases) {
        assert!(spec.contains(old), "no `{old}`");
        let text = format!("{{ format: 1, name: chip, {} }}", spec.replacen(old, new, 1));
        let report = Device::parse("chip.yaml", text).err().map(|error| format!("{error}\n"));
        let (report, faults) = (report.unwrap_or_default(), faults.split_terminator('|'));
        if report.matches("error:").count() != faults.clone().count()
            || !faults.into_iter().all(|fault| report.contains(fault))
        {
            wrong += &format!("\nwith `{new}` for `{old}`:\n{report}");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}
