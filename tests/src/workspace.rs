//! Cargo for the workspaces that tests write.
//!
//! Those in one parent folder share a target folder, so that their dependencies are built once.
//! Their own crates and programs need names that differ.

use std::path::{Path, PathBuf};
use std::process::Command;

fn target(workspace: &Path) -> PathBuf {
    workspace.with_file_name("target")
}

/// Any warning is an error.
pub fn cargo(workspace: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(workspace).env("CARGO_TARGET_DIR", target(workspace));
    cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    cargo.env("RUSTFLAGS", "-Dwarnings").env("RUSTDOCFLAGS", "-Dwarnings");
    cargo
}

/// Where [`cargo`] puts a program.
pub fn built(workspace: &Path, program: &str) -> PathBuf {
    target(workspace).join("debug").join(program)
}
