//! Firmware on the released crates. Without the feature `all_specs` it uses the four families alone.

// A later compiler or a deprecation may warn, and that breaks nothing.
#![allow(warnings)]

mod board;
mod names;
mod values;

mod blocking {
    use embedded_hal as hal;
    #[cfg(feature = "all_specs")]
    use {
        buffered_frame as display, included as k33, max7219 as m7219, tmp117 as t117,
        write_only as sensor,
    };
    use {ht16d31 as h31, ht16d33 as h33, ht16d35 as h35, ht16d595 as h595};

    macro_rules! done {
        ($call:expr) => {
            $call
        };
    }
    macro_rules! methods {
        ($(fn $name:ident $inputs:tt -> $output:ty $body:block)*) => { $(fn $name $inputs -> $output $body)* };
    }
    include!("families.rs");
    #[cfg(feature = "all_specs")]
    include!("other_chips.rs");
}

mod asynch {
    use embedded_hal_async as hal;
    #[cfg(feature = "all_specs")]
    use {
        buffered_frame::asynch as display, included::asynch as k33, max7219::asynch as m7219,
        tmp117::asynch as t117, write_only::asynch as sensor,
    };
    use {
        ht16d31::asynch as h31, ht16d33::asynch as h33, ht16d35::asynch as h35,
        ht16d595::asynch as h595,
    };

    macro_rules! done {
        ($call:expr) => {
            crate::board::block_on($call)
        };
    }
    macro_rules! methods {
        ($(fn $name:ident $inputs:tt -> $output:ty $body:block)*) => { $(async fn $name $inputs -> $output $body)* };
    }
    include!("families.rs");
    #[cfg(feature = "all_specs")]
    include!("other_chips.rs");
}

fn main() {
    values::check();
    blocking::families();
    asynch::families();
    #[cfg(feature = "all_specs")]
    {
        blocking::other_chips();
        asynch::other_chips();
    }
    board::ask("done");
}
