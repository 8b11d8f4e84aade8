fn main() -> Result<(), regsmith::Error> {
    let specs = [
        "spec/ht16d33",
        "spec/ht16d35",
        "spec/ht16d595",
        "examples/ht16k33/ht16k33",
        "examples/tmp117/tmp117",
        "tests/specs/bare",
    ];
    specs.iter().try_for_each(|spec| regsmith::build(format!("../../../{spec}.yaml")))
}
