fn main() {
    //~ E0080
    let _ = ht16d33::command::Current::new(ht16d33::U8::new::<16>());
}
