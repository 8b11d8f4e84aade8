//! A spec's names as identifiers and file names, which must not be keywords.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::model::{Element, Field, Name};

type Keywords = LazyLock<HashSet<&'static str>>;

const RUST_KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// Keywords of C and C++, and the lower-case macros that compilers and libraries define.
const C_KEYWORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch \
    char char16_t char32_t char8_t class co_await co_return co_yield compl complex concept const \
    const_cast consteval constexpr constinit continue decltype default delete do double \
    dynamic_cast else enum errno explicit export extern false float for friend goto i386 if \
    imaginary inline int int16_t int32_t int64_t int8_t linux long mutable namespace new noexcept \
    noreturn not not_eq nullptr operator or or_eq private protected public register \
    reinterpret_cast requires restrict return short signed size_t sizeof static static_assert \
    static_cast stderr stdin stdout struct switch template this thread_local throw true try \
    typedef typeid typename typeof typeof_unqual uint16_t uint32_t uint64_t uint8_t union unix \
    unsigned using virtual void volatile wchar_t while xor xor_eq";

impl Name {
    /// A module, or a file before its extension.
    pub fn file_stem(&self) -> String {
        if self.is_windows_device() { format!("{}_", self.snake) } else { self.rust() }
    }

    /// Whether Windows keeps this name for a device, so that no file or folder can have it.
    pub fn is_windows_device(&self) -> bool {
        matches!(
            self.snake.as_bytes(),
            b"aux"
                | b"con"
                | b"nul"
                | b"prn"
                | [b'c', b'o', b'm', b'0'..=b'9']
                | [b'l', b'p', b't', b'0'..=b'9']
        )
    }

    /// A Rust function or field. A keyword gains an underscore.
    pub fn rust(&self) -> String {
        static KEYWORDS: Keywords = Keywords::new(|| RUST_KEYWORDS.split(' ').collect());
        self.avoiding(&KEYWORDS)
    }

    /// A member of a C struct. A keyword of C or C++ gains an underscore.
    pub fn c(&self) -> String {
        static KEYWORDS: Keywords = Keywords::new(|| C_KEYWORDS.split(' ').collect());
        self.avoiding(&KEYWORDS)
    }

    fn avoiding(&self, keywords: &Keywords) -> String {
        let suffix = if keywords.contains(self.snake.as_str()) { "_" } else { "" };
        format!("{}{suffix}", self.snake)
    }
}

impl Field {
    /// What stands for it in a C struct.
    pub fn member(&self) -> String {
        match &self.element {
            Some(Element { array, index, .. }) => format!("{}[{index}]", array.c()),
            None => self.name.c(),
        }
    }
}
