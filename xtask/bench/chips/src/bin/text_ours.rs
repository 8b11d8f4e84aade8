//! Text on an SSD1306, page by page.

#![no_std]
#![no_main]

use by_pages as driver;

#[path = "../text.rs"]
mod text;
