use ht16d33::command::{Scrolling, ScrollingDirection};

fn main() {
    //~ E0308
    let _ = Scrolling::new().with_interval(ScrollingDirection::Left);
}
