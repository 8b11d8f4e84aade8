//! Compiles only while every released name keeps its type, its bounds and its `const`.

use core::convert::Infallible;
use core::fmt::{Debug, Display};
use core::hash::Hash;

use defmt::Format;
use {embedded_graphics_core as graphics, embedded_hal as hal, embedded_hal_async as hal_async};

trait Value: Copy + Debug + Eq + Format + Send + Sync {}
impl<T: Copy + Debug + Eq + Format + Send + Sync> Value for T {}

const fn any<T>() -> T {
    panic!("never called")
}

/// Checks a block for each crate, which it knows as `chip`.
macro_rules! in_each {
    ([$($name:ident)*] $block:block) => { $(in_one!($name, const _: () = { use ::$name as chip; $block };);)* };
}

macro_rules! in_one {
    (ht16d31, $item:item) => { $item };
    (ht16d33, $item:item) => { $item };
    (ht16d35, $item:item) => { $item };
    (ht16d595, $item:item) => { $item };
    ($other:ident, $item:item) => { #[cfg(feature = "all_specs")] $item };
}

// These speak of the type `T` that is in scope.
macro_rules! implements {
    ($($bounds:tt)*) => { fn implements(value: T) -> impl $($bounds)* { value } };
}

macro_rules! constants {
    ($($name:ident: $type:ty),*) => { $(const _: $type = T::$name;)* };
}

macro_rules! const_fns {
    ($($name:ident($($input:ty),*) -> $output:ty),*) => {
        $({ const fn f() -> $output { T::$name($(any::<$input>()),*) } })*
    };
}

macro_rules! fields {
    ($($name:ident: $type:ty),*) => { $({ fn f(value: T) -> $type { value.$name } })* };
}

/// A `match` without a last arm, so that an added variant fails too.
macro_rules! variants {
    ($($name:ident $(= $code:literal)?),*) => {
        fn variants(value: T) { match value { $(T::$name => {})* } }
        $($(assert!(T::$name as i128 == $code);)?)*
    };
}

mod list;
