use ht16d33::{BufferedFrame, Ht16d33, Interface, mode::Gray16x16};

pub fn show(leds: &mut Ht16d33<impl Interface, Gray16x16>, frame: &mut BufferedFrame<Gray16x16>) {
    //~ E0596
    let _ = leds.flush(frame);
}

fn main() {}
