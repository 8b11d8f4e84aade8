//! Where on the buses a board's chips are.

use crate::model::Name;
use crate::model::board::{Board, Link};
use crate::trace::Endpoint;

/// One address or chip select, with the chip or the chain behind it.
pub struct Port<'a> {
    pub name: &'a Name,
    pub place: Endpoint,
    /// Indices into the board's chips, from the controller's end.
    pub chips: Vec<usize>,
}

/// In the order of the file, which is also the order of the chip selects.
pub fn ports(board: &Board) -> Vec<Port<'_>> {
    let mut ports: Vec<Port> = Vec::new();
    for (id, chip) in board.chips.iter().enumerate() {
        let group = board.group_of(id);
        let (name, chips) = match group.link {
            Link::Chain if group.chips[0] != id => continue,
            Link::Chain => (&group.name, group.chips.clone()),
            Link::Separate | Link::Cascade => (&chip.name, vec![id]),
        };
        let on_spi = ports.iter().filter(|port| port.place.address().is_none()).count();
        let place = chip.address.map_or(Endpoint::Spi(on_spi as u8), Endpoint::I2c);
        ports.push(Port { name, place, chips });
    }
    ports
}
