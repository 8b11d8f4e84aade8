fn main() {
    //~ E0308
    let _ = ht16d33::Config::new().with_brightness(ht16d35::command::Brightness::RESET);
}
