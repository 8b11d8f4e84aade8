//! The bytes of one RAM.

use crate::model::{Grid, Layout, ones};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Still as it was at power-on.
    Unwritten,
    Unknown,
    Known(u8),
}

impl Content {
    pub fn known(self) -> Option<u8> {
        if let Self::Known(value) = self { Some(value) } else { None }
    }
}

impl From<Option<u8>> for Content {
    fn from(byte: Option<u8>) -> Self {
        byte.map_or(Self::Unknown, Self::Known)
    }
}

/// Nothing says how one layout's bytes appear in another, so only the last one used is known.
#[derive(Clone, Default)]
pub struct Store {
    grid: Option<Grid>,
    /// The bytes that hold cells, for each page that has been touched.
    pages: Vec<Vec<Content>>,
    /// Something may have been written anywhere.
    is_blurred: bool,
}

impl Store {
    fn untouched(&self) -> Content {
        if self.is_blurred { Content::Unknown } else { Content::Unwritten }
    }

    fn page(&self, layout: &Layout, page: u32) -> &[Content] {
        let pages = if self.grid == Some(layout.grid) { &self.pages[..] } else { &[] };
        pages.get(page as usize).map_or(&[], Vec::as_slice)
    }

    pub fn byte(&self, layout: &Layout, page: u32, index: u32) -> Content {
        self.page(layout, page).get(index as usize).copied().unwrap_or(self.untouched())
    }

    pub fn cell(&self, layout: &Layout, page: u32, x: u32, y: u32) -> Content {
        let index = (x * layout.packing.step_x + y * layout.packing.step_y) / 8;
        match self.byte(layout, page, index) {
            Content::Known(byte) => Content::Known(
                (byte >> layout.grid.position(x, y).1) & ones(layout.grid.cell_bits) as u8,
            ),
            other => other,
        }
    }

    pub fn is_all_written(&self, layout: &Layout, page: u32) -> bool {
        let bytes = self.page(layout, page);
        self.is_blurred || !(bytes.is_empty() || bytes.contains(&Content::Unwritten))
    }

    pub fn page_mut(&mut self, layout: &Layout, page: u32) -> &mut [Content] {
        if self.grid.replace(layout.grid) != Some(layout.grid) {
            self.pages.clear();
        }
        let (page, untouched) = (page as usize, self.untouched());
        self.pages.resize_with(self.pages.len().max(page + 1), Vec::new);
        self.pages[page].resize(layout.packing.len as usize, untouched);
        &mut self.pages[page]
    }

    /// Forgets every byte, after a write that could have gone anywhere.
    pub fn blur(&mut self) {
        *self = Self { is_blurred: true, ..Self::default() };
    }
}
