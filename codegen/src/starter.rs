//! The spec that a newcomer starts from.

use crate::{Device, Error, model::Name, syntax::literal::Literal};

/// A commented spec of a made-up chip called `name`, which generates as it is.
///
/// # Errors
///
/// If a spec cannot have this name.
pub fn starter_spec(name: &str) -> Result<String, Error> {
    Name::parse(name)
        .map_err(|fault| Error::new(format_args!("{}; {}", fault.message, fault.help)))?;
    let spec = include_str!("../templates/starter.yaml").replace("my_chip", name);
    Device::parse(format!("{name}.yaml"), &spec)?;
    Ok(spec)
}
