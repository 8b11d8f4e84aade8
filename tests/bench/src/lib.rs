//! The benchmarks that run on the host. Those that count bytes are exact, so tests guard them.

pub mod bus;
pub mod layouts;
pub mod least;
pub mod scenes;
