//! Keys whose value is one of a few words.

use schemars::{Schema, json_schema};

use super::Literal;
use crate::diagnostic::{Fault, suggest};
use crate::model::{
    Access, Axis, BitOrder, ByteOrder, Gaps, Level, Transfer, UndefinedValues, Wrap,
};

macro_rules! keywords {
    ($($type:ident { $first:literal => $default:ident $(, $word:literal => $variant:ident)* })*) => {$(
        impl Literal for $type {
            const EXAMPLE: &str = $first;

            fn parse(text: &str) -> Result<Self, Fault> {
                match text {
                    $first => Ok(Self::$default),
                    $($word => Ok(Self::$variant),)*
                    _ => Err(Fault::new(
                        format!("`{text}` is not a choice here"),
                        suggest(text, [$first $(, $word)*]),
                    )),
                }
            }

            fn schema() -> Schema {
                json_schema!({ "enum": [$first $(, $word)*] })
            }
        }
    )*};
}

keywords! {
    Access { "read_write" => ReadWrite, "read_only" => ReadOnly }
    Axis { "x" => X, "y" => Y }
    BitOrder { "lsb_first" => LsbFirst, "msb_first" => MsbFirst }
    ByteOrder { "big" => Big, "little" => Little }
    Gaps { "unknown" => Unknown, "skipped" => Skipped }
    Level { "active_low" => Low, "active_high" => High }
    Transfer { "burst" => Burst, "whole" => Whole, "single_byte" => SingleByte }
    UndefinedValues { "stored" => Stored, "ignored" => Ignored }
    Wrap { "at_end" => AtEnd, "after_scanned_lines" => AfterScannedLines, "unknown" => Unknown }
}
