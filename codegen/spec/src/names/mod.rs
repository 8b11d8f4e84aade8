//! What the checks must know of the outputs, to refuse names that clash there.
//!
//! A spec may not use a `RESERVED` name, so those lists can never grow: a spec that was accepted
//! stays accepted. The generator renames its other names to suit the spec.

pub mod c;
mod keywords;
pub mod rust;
