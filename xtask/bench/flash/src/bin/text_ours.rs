//! Text on an SSD1306, page by page.

#![no_std]
#![no_main]

use panels::ssd1306 as driver;

#[path = "../text.rs"]
mod text;
