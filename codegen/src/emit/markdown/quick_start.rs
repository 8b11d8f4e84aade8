//! The shortest way to a chip that works.

use super::markup::{blocks, table};
use super::pins;
use crate::model::Model;
use crate::plan::Plan;

pub fn section(model: &Model, _plan: &Plan) -> String {
    blocks([pins::wiring(model), addresses(model)])
}

fn addresses(model: &Model) -> String {
    let addresses = model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses);
    let rows = addresses.map(|(name, address)| {
        [
            name.to_string(),
            format!("0x{address:02X}"),
            format!("`Address::{}`", name.pascal),
            format!("`{}_ADDRESS_{}`", model.name.upper, name.upper),
        ]
    });
    table(["Strap", "7-bit I2C address", "Rust", "C"], rows)
}
