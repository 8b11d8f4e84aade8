//! Text on an SSD1306, through windows.

#![no_std]
#![no_main]

use panels::ssd1306_windowed as driver;

#[path = "../text.rs"]
mod text;
