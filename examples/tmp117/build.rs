fn main() -> Result<(), regsmith::Error> {
    regsmith::build("../../spec/catalog/tmp117.yaml")
}
