//! A user's `build.rs`.

fn main() -> Result<(), regsmith::Error> {
    regsmith::build("ht16k33.yaml")
}
