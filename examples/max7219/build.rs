fn main() -> Result<(), regsmith::Error> {
    regsmith::build("max7219.yaml")
}
