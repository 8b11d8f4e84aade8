//! Text on an SSD1306, through windows.

#![no_std]
#![no_main]

use by_windows as driver;

#[path = "../text.rs"]
mod text;
