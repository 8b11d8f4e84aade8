fn main() -> Result<(), regsmith::Error> {
    regsmith::build("tmp117.yaml")
}
