fn main() {
    //~ this clock leaves no gap between bytes
    let _ = ht16d33::Pacing::slow_clock::<250_001>();
}
