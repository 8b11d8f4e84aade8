//! Lines of the runtime that only some chips need.
//!
//! They stand between the comments `if Feature` and `end`, with an `else` if need be. `if A|B` is for
//! chips with either feature, and `if !A` for chips without it.

use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};

use crate::plan::{Feature, Plan};

/// The text without those comments, and without the lines for features that the plan lacks.
pub fn needed(text: &str, plan: &Plan) -> String {
    let has = |names: &str| {
        let features = names.split('|').map(|name| {
            let feature = Feature::deserialize(StrDeserializer::<Error>::new(name));
            feature.expect("the runtime names only features, as a test makes sure")
        });
        features.filter(|&feature| plan.has(feature)).count() > 0
    };
    let (mut open, mut kept) = (Vec::new(), String::with_capacity(text.len()));
    for line in text.split_inclusive('\n') {
        let code = line.trim();
        let comment = ["// ", "/* ", "# "].into_iter().find_map(|start| code.strip_prefix(start));
        match comment.map(|comment| comment.trim_end_matches(" */")) {
            Some("end") => drop(open.pop()),
            Some("else") => {
                open.last_mut().into_iter().for_each(|is_kept: &mut bool| *is_kept ^= true)
            }
            Some(comment) if comment.starts_with("if ") && !comment[3..].contains(' ') => {
                let names = &comment[3..];
                open.push(names.strip_prefix('!').map_or_else(|| has(names), |names| !has(names)));
            }
            _ if open.iter().all(|&is_kept| is_kept) => kept.push_str(line),
            _ => {}
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use crate::plan::{Feature, Plan};

    #[test]
    fn every_region_of_the_runtime_names_a_feature_and_is_closed() {
        for (path, text) in crate::runtime::FILES {
            let marked = format!("{text}after all regions");
            assert!(
                super::needed(&marked, &Plan::default()).ends_with("after all regions"),
                "{path}"
            );
        }
    }

    #[test]
    #[should_panic = "unknown variant `Spy`"]
    fn a_misspelt_feature_is_not_passed_over() {
        super::needed("// if I2c|Spy\n// end\n", &Plan::default());
    }

    #[test]
    fn regions_nest_in_both_languages() {
        let plan = Plan { features: [Feature::Spi].into(), ..Plan::default() };
        let text = "a\n  // if I2c|Spi\nb\n/* if I2c */\nc\n/* else */\nd\n/* end */\n// end\n// if so, e\n";
        assert_eq!(super::needed(text, &plan), "a\nb\nd\n// if so, e\n");
        assert_eq!(super::needed("// if !I2c\na\n// end\n// if !Spi\nb\n// end\n", &plan), "a\n");
    }
}
