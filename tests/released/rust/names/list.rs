//! Every public item of the released crates, by the crates that have it, from their rustdoc JSON.

use super::*;

in_each!([bare buffered_frame fan ht16d31 ht16d33 ht16d35 ht16d595 ht16k33 included max7219 my_chip relay_word tmp117 type_ wide_register write_only] {
    { const fn f<const MIN: i8, const MAX: i8>() -> chip::I8<MIN, MAX> { <chip::I8<MIN, MAX>>::MIN } }
    { const fn f<const MIN: i8, const MAX: i8>() -> chip::I8<MIN, MAX> { <chip::I8<MIN, MAX>>::MAX } }
    { const fn f<const MIN: i8, const MAX: i8, const VALUE: i8>() -> chip::I8<MIN, MAX> { <chip::I8<MIN, MAX>>::new::<VALUE>() } }
    { const fn f<const MIN: i8, const MAX: i8>(a: i8) -> Result<chip::I8<MIN, MAX>, chip::OutOfRange> { <chip::I8<MIN, MAX>>::try_new(a) } }
    { const fn f<const MIN: i8, const MAX: i8>(a: i8) -> chip::I8<MIN, MAX> { <chip::I8<MIN, MAX>>::saturating(a) } }
    { const fn f<const MIN: i8, const MAX: i8>(a: chip::I8<MIN, MAX>) -> i8 { <chip::I8<MIN, MAX>>::get(a) } }
    { fn f<const MIN: i8, const MAX: i8>(a: chip::I8<MIN, MAX>) -> impl Clone + Copy + Debug + Eq + Format + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<i8, Error = chip::OutOfRange> { a } }
    { fn f<const MIN: i8, const MAX: i8>(a: i8) -> impl From<chip::I8<MIN, MAX>> { a } }
    { const fn f<const MIN: i16, const MAX: i16>() -> chip::I16<MIN, MAX> { <chip::I16<MIN, MAX>>::MIN } }
    { const fn f<const MIN: i16, const MAX: i16>() -> chip::I16<MIN, MAX> { <chip::I16<MIN, MAX>>::MAX } }
    { const fn f<const MIN: i16, const MAX: i16, const VALUE: i16>() -> chip::I16<MIN, MAX> { <chip::I16<MIN, MAX>>::new::<VALUE>() } }
    { const fn f<const MIN: i16, const MAX: i16>(a: i16) -> Result<chip::I16<MIN, MAX>, chip::OutOfRange> { <chip::I16<MIN, MAX>>::try_new(a) } }
    { const fn f<const MIN: i16, const MAX: i16>(a: i16) -> chip::I16<MIN, MAX> { <chip::I16<MIN, MAX>>::saturating(a) } }
    { const fn f<const MIN: i16, const MAX: i16>(a: chip::I16<MIN, MAX>) -> i16 { <chip::I16<MIN, MAX>>::get(a) } }
    { fn f<const MIN: i16, const MAX: i16>(a: chip::I16<MIN, MAX>) -> impl Clone + Copy + Debug + Eq + Format + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<i16, Error = chip::OutOfRange> { a } }
    { fn f<const MIN: i16, const MAX: i16>(a: i16) -> impl From<chip::I16<MIN, MAX>> { a } }
    { const fn f<const MIN: i32, const MAX: i32>() -> chip::I32<MIN, MAX> { <chip::I32<MIN, MAX>>::MIN } }
    { const fn f<const MIN: i32, const MAX: i32>() -> chip::I32<MIN, MAX> { <chip::I32<MIN, MAX>>::MAX } }
    { const fn f<const MIN: i32, const MAX: i32, const VALUE: i32>() -> chip::I32<MIN, MAX> { <chip::I32<MIN, MAX>>::new::<VALUE>() } }
    { const fn f<const MIN: i32, const MAX: i32>(a: i32) -> Result<chip::I32<MIN, MAX>, chip::OutOfRange> { <chip::I32<MIN, MAX>>::try_new(a) } }
    { const fn f<const MIN: i32, const MAX: i32>(a: i32) -> chip::I32<MIN, MAX> { <chip::I32<MIN, MAX>>::saturating(a) } }
    { const fn f<const MIN: i32, const MAX: i32>(a: chip::I32<MIN, MAX>) -> i32 { <chip::I32<MIN, MAX>>::get(a) } }
    { fn f<const MIN: i32, const MAX: i32>(a: chip::I32<MIN, MAX>) -> impl Clone + Copy + Debug + Eq + Format + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<i32, Error = chip::OutOfRange> { a } }
    { fn f<const MIN: i32, const MAX: i32>(a: i32) -> impl From<chip::I32<MIN, MAX>> { a } }
    { const fn f<const MIN: i64, const MAX: i64>() -> chip::I64<MIN, MAX> { <chip::I64<MIN, MAX>>::MIN } }
    { const fn f<const MIN: i64, const MAX: i64>() -> chip::I64<MIN, MAX> { <chip::I64<MIN, MAX>>::MAX } }
    { const fn f<const MIN: i64, const MAX: i64, const VALUE: i64>() -> chip::I64<MIN, MAX> { <chip::I64<MIN, MAX>>::new::<VALUE>() } }
    { const fn f<const MIN: i64, const MAX: i64>(a: i64) -> Result<chip::I64<MIN, MAX>, chip::OutOfRange> { <chip::I64<MIN, MAX>>::try_new(a) } }
    { const fn f<const MIN: i64, const MAX: i64>(a: i64) -> chip::I64<MIN, MAX> { <chip::I64<MIN, MAX>>::saturating(a) } }
    { const fn f<const MIN: i64, const MAX: i64>(a: chip::I64<MIN, MAX>) -> i64 { <chip::I64<MIN, MAX>>::get(a) } }
    { fn f<const MIN: i64, const MAX: i64>(a: chip::I64<MIN, MAX>) -> impl Clone + Copy + Debug + Eq + Format + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<i64, Error = chip::OutOfRange> { a } }
    { fn f<const MIN: i64, const MAX: i64>(a: i64) -> impl From<chip::I64<MIN, MAX>> { a } }
    { const fn f<const MIN: u8, const MAX: u8>() -> chip::U8<MIN, MAX> { <chip::U8<MIN, MAX>>::MIN } }
    { const fn f<const MIN: u8, const MAX: u8>() -> chip::U8<MIN, MAX> { <chip::U8<MIN, MAX>>::MAX } }
    { const fn f<const MIN: u8, const MAX: u8, const VALUE: u8>() -> chip::U8<MIN, MAX> { <chip::U8<MIN, MAX>>::new::<VALUE>() } }
    { const fn f<const MIN: u8, const MAX: u8>(a: u8) -> Result<chip::U8<MIN, MAX>, chip::OutOfRange> { <chip::U8<MIN, MAX>>::try_new(a) } }
    { const fn f<const MIN: u8, const MAX: u8>(a: u8) -> chip::U8<MIN, MAX> { <chip::U8<MIN, MAX>>::saturating(a) } }
    { const fn f<const MIN: u8, const MAX: u8>(a: chip::U8<MIN, MAX>) -> u8 { <chip::U8<MIN, MAX>>::get(a) } }
    { fn f<const MIN: u8, const MAX: u8>(a: chip::U8<MIN, MAX>) -> impl Clone + Copy + Debug + Eq + Format + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u8, Error = chip::OutOfRange> { a } }
    { fn f<const MIN: u8, const MAX: u8>(a: u8) -> impl From<chip::U8<MIN, MAX>> { a } }
    { const fn f<const MIN: u16, const MAX: u16>() -> chip::U16<MIN, MAX> { <chip::U16<MIN, MAX>>::MIN } }
    { const fn f<const MIN: u16, const MAX: u16>() -> chip::U16<MIN, MAX> { <chip::U16<MIN, MAX>>::MAX } }
    { const fn f<const MIN: u16, const MAX: u16, const VALUE: u16>() -> chip::U16<MIN, MAX> { <chip::U16<MIN, MAX>>::new::<VALUE>() } }
    { const fn f<const MIN: u16, const MAX: u16>(a: u16) -> Result<chip::U16<MIN, MAX>, chip::OutOfRange> { <chip::U16<MIN, MAX>>::try_new(a) } }
    { const fn f<const MIN: u16, const MAX: u16>(a: u16) -> chip::U16<MIN, MAX> { <chip::U16<MIN, MAX>>::saturating(a) } }
    { const fn f<const MIN: u16, const MAX: u16>(a: chip::U16<MIN, MAX>) -> u16 { <chip::U16<MIN, MAX>>::get(a) } }
    { fn f<const MIN: u16, const MAX: u16>(a: chip::U16<MIN, MAX>) -> impl Clone + Copy + Debug + Eq + Format + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u16, Error = chip::OutOfRange> { a } }
    { fn f<const MIN: u16, const MAX: u16>(a: u16) -> impl From<chip::U16<MIN, MAX>> { a } }
    { const fn f<const MIN: u32, const MAX: u32>() -> chip::U32<MIN, MAX> { <chip::U32<MIN, MAX>>::MIN } }
    { const fn f<const MIN: u32, const MAX: u32>() -> chip::U32<MIN, MAX> { <chip::U32<MIN, MAX>>::MAX } }
    { const fn f<const MIN: u32, const MAX: u32, const VALUE: u32>() -> chip::U32<MIN, MAX> { <chip::U32<MIN, MAX>>::new::<VALUE>() } }
    { const fn f<const MIN: u32, const MAX: u32>(a: u32) -> Result<chip::U32<MIN, MAX>, chip::OutOfRange> { <chip::U32<MIN, MAX>>::try_new(a) } }
    { const fn f<const MIN: u32, const MAX: u32>(a: u32) -> chip::U32<MIN, MAX> { <chip::U32<MIN, MAX>>::saturating(a) } }
    { const fn f<const MIN: u32, const MAX: u32>(a: chip::U32<MIN, MAX>) -> u32 { <chip::U32<MIN, MAX>>::get(a) } }
    { fn f<const MIN: u32, const MAX: u32>(a: chip::U32<MIN, MAX>) -> impl Clone + Copy + Debug + Eq + Format + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u32, Error = chip::OutOfRange> { a } }
    { fn f<const MIN: u32, const MAX: u32>(a: u32) -> impl From<chip::U32<MIN, MAX>> { a } }
    { const fn f<const MIN: u64, const MAX: u64>() -> chip::U64<MIN, MAX> { <chip::U64<MIN, MAX>>::MIN } }
    { const fn f<const MIN: u64, const MAX: u64>() -> chip::U64<MIN, MAX> { <chip::U64<MIN, MAX>>::MAX } }
    { const fn f<const MIN: u64, const MAX: u64, const VALUE: u64>() -> chip::U64<MIN, MAX> { <chip::U64<MIN, MAX>>::new::<VALUE>() } }
    { const fn f<const MIN: u64, const MAX: u64>(a: u64) -> Result<chip::U64<MIN, MAX>, chip::OutOfRange> { <chip::U64<MIN, MAX>>::try_new(a) } }
    { const fn f<const MIN: u64, const MAX: u64>(a: u64) -> chip::U64<MIN, MAX> { <chip::U64<MIN, MAX>>::saturating(a) } }
    { const fn f<const MIN: u64, const MAX: u64>(a: chip::U64<MIN, MAX>) -> u64 { <chip::U64<MIN, MAX>>::get(a) } }
    { fn f<const MIN: u64, const MAX: u64>(a: chip::U64<MIN, MAX>) -> impl Clone + Copy + Debug + Eq + Format + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u64, Error = chip::OutOfRange> { a } }
    { fn f<const MIN: u64, const MAX: u64>(a: u64) -> impl From<chip::U64<MIN, MAX>> { a } }
    {   type T = chip::OutOfRange;
        implements!(Value + Hash + Display + core::error::Error);
        const UNIT: T = chip::OutOfRange; }
});

in_each!([bare buffered_frame fan ht16d31 ht16d33 ht16d35 ht16k33 included max7219 my_chip tmp117 type_ write_only] {
    { const fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: I) -> chip::asynch::Driver<I, M> { <chip::asynch::Driver<I, M>>::new(a) } }
    { fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: chip::asynch::Driver<I, M>) -> I::Parts { <chip::asynch::Driver<I, M>>::release(a) } }
    { fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: usize) -> Result<(), chip::OutOfRange> { <chip::asynch::Driver<I, M>>::set_transfer_limit(a, b) } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode, C: chip::Writable>(a: &mut chip::asynch::Driver<I, M>, b: C) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::write::<C>(a, b).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: &[u8]) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::write_raw(a, b).await } }
    { async fn f<I: chip::asynch::ReadInterface, M: chip::mode::Mode, C: chip::Readable>(a: &mut chip::asynch::Driver<I, M>) -> Result<C, chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::read::<C>(a).await } }
    { async fn f<I: chip::asynch::ReadInterface, M: chip::mode::Mode, C>(a: &mut chip::asynch::Driver<I, M>, b: impl FnOnce(C) -> C) -> Result<(), chip::Error<I::Error>> where C: chip::ReadBack + chip::Writable { <chip::asynch::Driver<I, M>>::modify::<C>(a, b).await } }
    { async fn f<I: chip::asynch::ReadInterface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: &[u8], c: &mut [u8]) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::read_raw(a, b, c).await } }
    { fn f<I, M>(a: chip::asynch::Driver<I, M>) -> impl Send where I: Send, M: Send { a } }
    { fn f<I, M>(a: chip::asynch::Driver<I, M>) -> impl Sync where I: Sync, M: Sync { a } }
    { fn f<I: Debug, M: Debug>(a: chip::asynch::Driver<I, M>) -> impl Debug { a } }
    { fn f<T: chip::asynch::Interface>(a: T) -> impl Sized { a } }
    { fn f<T: chip::asynch::Interface>(a: T::Error) -> impl Sized { a } }
    { fn f<T: chip::asynch::Interface>(a: T::Parts) -> impl Sized { a } }
    { const fn f<T: chip::asynch::Interface>() -> usize { T::OVERHEAD } }
    { async fn f<T: chip::asynch::Interface>(a: &mut T, b: &[u8]) -> Result<(), T::Error> { T::write(a, b).await } }
    { fn f<T: chip::asynch::Interface>(a: T) -> T::Parts { T::release(a) } }
    { fn f<T: chip::asynch::ReadInterface>(a: T) -> impl chip::asynch::Interface { a } }
    { async fn f<T: chip::asynch::ReadInterface>(a: &mut T, b: &[u8], c: &mut [u8]) -> Result<(), T::Error> { T::write_read(a, b, c).await } }
    { fn f<T: chip::mode::Mode>(a: T) -> impl Sized { a } }
    { const fn f<T: chip::mode::Mode>() -> u8 { T::PAGES } }
    { const fn f<T: chip::mode::Mode>() -> Option<u32> { T::FRAME_TIME_US } }
    { fn f<T: chip::ReadBack>(a: T) -> impl Sized { a } }
    { fn f<T: chip::Readable>(a: T) -> impl Sized { a } }
    { fn f<T: chip::Writable>(a: T) -> impl Copy { a } }
    { fn f<E>(a: chip::Error<E>) -> impl Send where E: Send { a } }
    { fn f<E>(a: chip::Error<E>) -> impl Sync where E: Sync { a } }
    { fn f<E>(a: chip::Error<E>) -> impl Format where E: Format { a } }
    { fn f<E: Clone>(a: chip::Error<E>) -> impl Clone { a } }
    { fn f<E: Copy>(a: chip::Error<E>) -> impl Copy { a } }
    { fn f<E: Debug>(a: chip::Error<E>) -> impl Debug + Display + core::error::Error { a } }
    { fn f<E: PartialEq>(a: chip::Error<E>) -> impl PartialEq { a } }
    { fn f<E: Eq>(a: chip::Error<E>) -> impl Eq { a } }
    { fn f<E>(a: chip::Error<E>) -> impl From<Infallible> + From<chip::OutOfRange> { a } }
    { fn f<E>(a: chip::Error<E>) -> impl From<chip::OutOfRange> { a } }
    { const C: usize = chip::MIN_TRANSFER_LIMIT; }
    { const fn f<I: chip::Interface, M: chip::mode::Mode>(a: I) -> chip::Driver<I, M> { <chip::Driver<I, M>>::new(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: chip::Driver<I, M>) -> I::Parts { <chip::Driver<I, M>>::release(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: usize) -> Result<(), chip::OutOfRange> { <chip::Driver<I, M>>::set_transfer_limit(a, b) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode, C: chip::Writable>(a: &mut chip::Driver<I, M>, b: C) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::write::<C>(a, b) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: &[u8]) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::write_raw(a, b) } }
    { fn f<I: chip::ReadInterface, M: chip::mode::Mode, C: chip::Readable>(a: &mut chip::Driver<I, M>) -> Result<C, chip::Error<I::Error>> { <chip::Driver<I, M>>::read::<C>(a) } }
    { fn f<I: chip::ReadInterface, M: chip::mode::Mode, C>(a: &mut chip::Driver<I, M>, b: impl FnOnce(C) -> C) -> Result<(), chip::Error<I::Error>> where C: chip::ReadBack + chip::Writable { <chip::Driver<I, M>>::modify::<C>(a, b) } }
    { fn f<I: chip::ReadInterface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: &[u8], c: &mut [u8]) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::read_raw(a, b, c) } }
    { fn f<I, M>(a: chip::Driver<I, M>) -> impl Send where I: Send, M: Send { a } }
    { fn f<I, M>(a: chip::Driver<I, M>) -> impl Sync where I: Sync, M: Sync { a } }
    { fn f<I: Debug, M: Debug>(a: chip::Driver<I, M>) -> impl Debug { a } }
    { fn f<T: chip::Interface>(a: T) -> impl Sized { a } }
    { fn f<T: chip::Interface>(a: T::Error) -> impl Sized { a } }
    { fn f<T: chip::Interface>(a: T::Parts) -> impl Sized { a } }
    { const fn f<T: chip::Interface>() -> usize { T::OVERHEAD } }
    { fn f<T: chip::Interface>(a: &mut T, b: &[u8]) -> Result<(), T::Error> { T::write(a, b) } }
    { fn f<T: chip::Interface>(a: T) -> T::Parts { T::release(a) } }
    { fn f<T: chip::ReadInterface>(a: T) -> impl chip::Interface { a } }
    { fn f<T: chip::ReadInterface>(a: &mut T, b: &[u8], c: &mut [u8]) -> Result<(), T::Error> { T::write_read(a, b, c) } }
});

in_each!([buffered_frame fan ht16d31 ht16d33 ht16d35 ht16k33 included my_chip tmp117 type_ write_only] {
    { const fn f<B: hal_async::i2c::I2c, M: chip::mode::Mode>(a: B, b: chip::Address) -> chip::asynch::Driver<chip::asynch::I2cInterface<B>, M> { <chip::asynch::Driver<chip::asynch::I2cInterface<B>, M>>::i2c(a, b) } }
    { fn f<B>(a: chip::asynch::I2cInterface<B>) -> impl Send where B: Send { a } }
    { fn f<B>(a: chip::asynch::I2cInterface<B>) -> impl Sync where B: Sync { a } }
    { fn f<B: Debug>(a: chip::asynch::I2cInterface<B>) -> impl Debug { a } }
    { fn f<B: hal_async::i2c::I2c>(a: chip::asynch::I2cInterface<B>) -> impl chip::asynch::Interface<Error = B::Error, Parts = B> + chip::asynch::ReadInterface { a } }
    { use chip::bus::Address; }
    { const fn f<B: hal::i2c::I2c, M: chip::mode::Mode>(a: B, b: chip::Address) -> chip::Driver<chip::I2cInterface<B>, M> { <chip::Driver<chip::I2cInterface<B>, M>>::i2c(a, b) } }
    { fn f<B>(a: chip::I2cInterface<B>) -> impl Send where B: Send { a } }
    { fn f<B>(a: chip::I2cInterface<B>) -> impl Sync where B: Sync { a } }
    { fn f<B: Debug>(a: chip::I2cInterface<B>) -> impl Debug { a } }
    { fn f<B: hal::i2c::I2c>(a: chip::I2cInterface<B>) -> impl chip::Interface<Error = B::Error, Parts = B> + chip::ReadInterface { a } }
});

in_each!([buffered_frame ht16d31 ht16d33 ht16d35 ht16d595 ht16k33 included max7219 type_ wide_register] {
    { fn f<const MAX: u8>(a: chip::U8<0, MAX>) -> impl chip::Cell + chip::Paint<Color = graphics::pixelcolor::Gray8> { a } }
    { fn f<T: chip::Cell>(a: T) -> impl Copy { a } }
    { fn f<T: chip::Surface>(a: T) -> impl Sized { a } }
    { fn f<T: chip::Surface>(a: T::Cell) -> impl chip::Cell { a } }
    { const fn f<T: chip::Surface>() -> usize { T::WIDTH } }
    { const fn f<T: chip::Surface>() -> usize { T::HEIGHT } }
    { fn f<T: chip::Surface>(a: &mut T, b: usize, c: usize, d: T::Cell) -> Result<(), chip::OutOfRange> { T::set(a, b, c, d) } }
    { fn f<T: chip::Paint>(a: T) -> impl Copy { a } }
    { fn f<T: chip::Paint>(a: T::Color) -> impl graphics::pixelcolor::PixelColor { a } }
    { fn f<T: chip::Paint>(a: T::Color) -> T { T::from_color(a) } }
    {   type T = chip::Layout;
        implements!(Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);
        const_fns!(width(&T) -> usize, height(&T) -> usize, cell_bits(&T) -> u8,
            position(&T, usize, usize) -> Option<chip::Position>, cell_at(&T, u16, u8) -> Option<(usize, usize)>); }
    {   type T = chip::Position;
        implements!(Value + Hash);
        fields!(address: u16, shift: u8, mask: u8); }
    {   type T = chip::Led;
        implements!(Value + Hash);
        const_fns!(new(usize, usize, usize) -> T);
        fields!(chip: usize, x: usize, y: usize); }
    { fn f<C: Copy>(a: chip::Led) -> impl chip::PixelLeds<C, Value = C> { a } }
    { const fn f<S, W, P, const CHIPS: usize>(a: [S; CHIPS], b: usize, c: usize, d: W) -> chip::Panel<S, W, CHIPS> where S: chip::Surface, W: Fn(usize, usize) -> Option<P>, P: chip::PixelLeds<S::Cell> { <chip::Panel<S, W, CHIPS>>::new(a, b, c, d) } }
    { fn f<S, W, P, const CHIPS: usize>(a: chip::Panel<S, W, CHIPS>, b: chip::Rotation) -> chip::Panel<S, W, CHIPS> where S: chip::Surface, W: Fn(usize, usize) -> Option<P>, P: chip::PixelLeds<S::Cell> { <chip::Panel<S, W, CHIPS>>::rotated(a, b) } }
    { fn f<S, W, P, const CHIPS: usize>(a: chip::Panel<S, W, CHIPS>) -> chip::Panel<S, W, CHIPS> where S: chip::Surface, W: Fn(usize, usize) -> Option<P>, P: chip::PixelLeds<S::Cell> { <chip::Panel<S, W, CHIPS>>::mirrored(a) } }
    { const fn f<S, W, P, const CHIPS: usize>(a: &chip::Panel<S, W, CHIPS>) -> (usize, usize) where S: chip::Surface, W: Fn(usize, usize) -> Option<P>, P: chip::PixelLeds<S::Cell> { <chip::Panel<S, W, CHIPS>>::dimensions(a) } }
    { fn f<S, W, P, const CHIPS: usize>(a: &mut chip::Panel<S, W, CHIPS>, b: usize, c: usize, d: P::Value) -> Result<(), chip::OutOfRange> where S: chip::Surface, W: Fn(usize, usize) -> Option<P>, P: chip::PixelLeds<S::Cell> { <chip::Panel<S, W, CHIPS>>::set(a, b, c, d) } }
    { fn f<S, W, P, const CHIPS: usize>(a: &mut chip::Panel<S, W, CHIPS>, b: P::Value) -> Result<(), chip::OutOfRange> where S: chip::Surface, W: Fn(usize, usize) -> Option<P>, P: chip::PixelLeds<S::Cell> { <chip::Panel<S, W, CHIPS>>::fill(a, b) } }
    { const fn f<S, W, const CHIPS: usize>(a: &chip::Panel<S, W, CHIPS>) -> &[S; CHIPS] { <chip::Panel<S, W, CHIPS>>::frames(a) } }
    { const fn f<S, W, const CHIPS: usize>(a: &mut chip::Panel<S, W, CHIPS>) -> &mut [S; CHIPS] { <chip::Panel<S, W, CHIPS>>::frames_mut(a) } }
    { fn f<S, W, const CHIPS: usize>(a: chip::Panel<S, W, CHIPS>) -> impl Send where W: Send, S: Send { a } }
    { fn f<S, W, const CHIPS: usize>(a: chip::Panel<S, W, CHIPS>) -> impl Sync where W: Sync, S: Sync { a } }
    { fn f<S, W, P, const CHIPS: usize>(a: chip::Panel<S, W, CHIPS>) -> impl graphics::geometry::OriginDimensions where S: chip::Surface, W: Fn(usize, usize) -> Option<P>, P: chip::PixelLeds<S::Cell> { a } }
    { fn f<S, W, P, const CHIPS: usize>(a: chip::Panel<S, W, CHIPS>) -> impl graphics::draw_target::DrawTarget<Color = <P::Value as chip::Paint>::Color, Error = chip::OutOfRange> where S: chip::Surface, W: Fn(usize, usize) -> Option<P>, P: chip::PixelLeds<S::Cell, Value: chip::Paint> { a } }
    { fn f<S: Clone, W: Clone, const CHIPS: usize>(a: chip::Panel<S, W, CHIPS>) -> impl Clone { a } }
    { fn f<S: Debug, W: Debug, const CHIPS: usize>(a: chip::Panel<S, W, CHIPS>) -> impl Debug { a } }
    { fn f<T: chip::PixelLeds<C>, C>(a: T) -> impl Copy { a } }
    { fn f<T: chip::PixelLeds<C>, C>(a: T::Value) -> impl Copy { a } }
    {   type T = chip::Rotation;
        implements!(Value + Default + Hash);
        variants!(Deg0, Deg90, Deg180, Deg270); }
});

in_each!([bare fan ht16k33 included max7219 my_chip tmp117 write_only] {
    {   type T = chip::mode::Only;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Only; }
});

in_each!([buffered_frame ht16d31 ht16d33 ht16d35 ht16d595 max7219 wide_register write_only] {
    { const C: hal::spi::Mode = chip::bus::SPI_MODE; }
});

in_each!([buffered_frame ht16d31 ht16d33 ht16d35 ht16k33 included max7219 type_] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode, K>(a: &mut chip::asynch::Driver<I, M>, b: &mut chip::Frame<M, K>) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::WritableMemory { <chip::asynch::Driver<I, M>>::flush::<K>(a, b).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode, K, W, const CHIPS: usize>(a: &mut [chip::asynch::Driver<I, M>; CHIPS], b: &mut chip::Panel<chip::Frame<M, K>, W, CHIPS>) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::WritableMemory { <chip::asynch::Driver<I, M>>::flush_panel::<K, W, CHIPS>(a, b).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode, K>(a: &mut chip::asynch::Driver<I, M>, b: K, c: K::Cell) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::WritableMemory { <chip::asynch::Driver<I, M>>::fill_memory::<K>(a, b, c).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode, K>(a: &mut chip::asynch::Driver<I, M>, b: K, c: u16, d: &[u8]) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::WritableMemory { <chip::asynch::Driver<I, M>>::write_memory::<K>(a, b, c, d).await } }
    { async fn f<I: chip::asynch::ReadInterface, M: chip::mode::Mode, K>(a: &mut chip::asynch::Driver<I, M>, b: K) -> Result<chip::Frame<M, K>, chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::ReadableMemory { <chip::asynch::Driver<I, M>>::read_frame::<K>(a, b).await } }
    { async fn f<I: chip::asynch::ReadInterface, M: chip::mode::Mode, K>(a: &mut chip::asynch::Driver<I, M>, b: K, c: u16, d: &mut [u8]) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::ReadableMemory { <chip::asynch::Driver<I, M>>::read_memory::<K>(a, b, c, d).await } }
    { const fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>() -> usize { <chip::Frame<M, K>>::WIDTH } }
    { const fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>() -> usize { <chip::Frame<M, K>>::HEIGHT } }
    { const fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: K) -> chip::Frame<M, K> where K: Copy { <chip::Frame<M, K>>::of(a) } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: &chip::Frame<M, K>, b: usize, c: usize) -> Option<K::Cell> { <chip::Frame<M, K>>::get(a, b, c) } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: &mut chip::Frame<M, K>, b: usize, c: usize, d: K::Cell) -> Result<(), chip::OutOfRange> { <chip::Frame<M, K>>::set(a, b, c, d) } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: &mut chip::Frame<M, K>, b: K::Cell) -> Result<(), chip::OutOfRange> { <chip::Frame<M, K>>::fill(a, b) } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: &chip::Frame<M, K>) -> impl Iterator<Item = (usize, usize, K::Cell)> { <chip::Frame<M, K>>::cells(a) } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: &chip::Frame<M, K>) -> &[u8] { <chip::Frame<M, K>>::as_bytes(a) } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: &mut chip::Frame<M, K>) { <chip::Frame<M, K>>::invalidate(a) } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M, Cell = bool>>(a: &chip::Frame<M, K>) -> impl Iterator<Item = (usize, usize)> { <chip::Frame<M, K>>::marked(a) } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: chip::Frame<M, K>) -> impl Clone + Debug + Default + Format + chip::Surface<Cell = K::Cell> + graphics::geometry::OriginDimensions { a } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M, Cell: PartialEq>>(a: chip::Frame<M, K>) -> impl PartialEq { a } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M, Cell: Eq>>(a: chip::Frame<M, K>) -> impl Eq { a } }
    { fn f<M: chip::mode::Mode, K: chip::MemoryIn<M>>(a: chip::Frame<M, K>) -> impl graphics::draw_target::DrawTarget<Color = <K::Cell as chip::Paint>::Color, Error = Infallible> where K::Cell: chip::Paint { a } }
    { fn f<T: chip::MemoryIn<M>, M: chip::mode::Mode>(a: T) -> impl Sized { a } }
    { fn f<T: chip::MemoryIn<M>, M: chip::mode::Mode>(a: T::Cell) -> impl chip::Cell { a } }
    { const fn f<T: chip::MemoryIn<M>, M: chip::mode::Mode>() -> chip::Layout { T::LAYOUT } }
    { fn f<T: chip::ReadableMemory>(a: T) -> impl Sized { a } }
    { fn f<T: chip::WritableMemory>(a: T) -> impl Sized { a } }
    { fn f<I: chip::Interface, M: chip::mode::Mode, K>(a: &mut chip::Driver<I, M>, b: &mut chip::Frame<M, K>) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::WritableMemory { <chip::Driver<I, M>>::flush::<K>(a, b) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode, K, W, const CHIPS: usize>(a: &mut [chip::Driver<I, M>; CHIPS], b: &mut chip::Panel<chip::Frame<M, K>, W, CHIPS>) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::WritableMemory { <chip::Driver<I, M>>::flush_panel::<K, W, CHIPS>(a, b) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode, K>(a: &mut chip::Driver<I, M>, b: K, c: K::Cell) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::WritableMemory { <chip::Driver<I, M>>::fill_memory::<K>(a, b, c) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode, K>(a: &mut chip::Driver<I, M>, b: K, c: u16, d: &[u8]) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::WritableMemory { <chip::Driver<I, M>>::write_memory::<K>(a, b, c, d) } }
    { fn f<I: chip::ReadInterface, M: chip::mode::Mode, K>(a: &mut chip::Driver<I, M>, b: K) -> Result<chip::Frame<M, K>, chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::ReadableMemory { <chip::Driver<I, M>>::read_frame::<K>(a, b) } }
    { fn f<I: chip::ReadInterface, M: chip::mode::Mode, K>(a: &mut chip::Driver<I, M>, b: K, c: u16, d: &mut [u8]) -> Result<(), chip::Error<I::Error>> where K: chip::MemoryIn<M> + chip::ReadableMemory { <chip::Driver<I, M>>::read_memory::<K>(a, b, c, d) } }
});

in_each!([buffered_frame ht16d31 ht16d33 ht16d35 ht16k33 included max7219] {
    { const fn f<M: chip::mode::Mode>() -> chip::Frame<M> where chip::memory::Display: chip::MemoryIn<M> { <chip::Frame<M>>::new() } }
});

in_each!([ht16d31 ht16d33 ht16d35 ht16k33 included my_chip tmp117] {
    { const C: u32 = chip::bus::I2C_MAX_HZ; }
});

in_each!([buffered_frame ht16d31 ht16d33 ht16d35 max7219 write_only] {
    { const fn f<S: hal_async::spi::SpiDevice, M: chip::mode::Mode>(a: S) -> chip::asynch::Driver<chip::asynch::SpiInterface<S>, M> { <chip::asynch::Driver<chip::asynch::SpiInterface<S>, M>>::spi(a) } }
    { fn f<S>(a: chip::asynch::SpiInterface<S>) -> impl Send where S: Send { a } }
    { fn f<S>(a: chip::asynch::SpiInterface<S>) -> impl Sync where S: Sync { a } }
    { fn f<S: Debug>(a: chip::asynch::SpiInterface<S>) -> impl Debug { a } }
    { fn f<S: hal_async::spi::SpiDevice>(a: chip::asynch::SpiInterface<S>) -> impl chip::asynch::Interface<Error = S::Error, Parts = S> + chip::asynch::ReadInterface { a } }
    { const C: u32 = chip::bus::SPI_SELECT_HOLD_NS; }
    { const C: u32 = chip::bus::SPI_BYTE_GAP_NS; }
    { const fn f<S: hal::spi::SpiDevice, M: chip::mode::Mode>(a: S) -> chip::Driver<chip::SpiInterface<S>, M> { <chip::Driver<chip::SpiInterface<S>, M>>::spi(a) } }
    { fn f<S>(a: chip::SpiInterface<S>) -> impl Send where S: Send { a } }
    { fn f<S>(a: chip::SpiInterface<S>) -> impl Sync where S: Sync { a } }
    { fn f<S: Debug>(a: chip::SpiInterface<S>) -> impl Debug { a } }
    { fn f<S: hal::spi::SpiDevice>(a: chip::SpiInterface<S>) -> impl chip::Interface<Error = S::Error, Parts = S> + chip::ReadInterface { a } }
});

in_each!([ht16d31 ht16d33 ht16d35 ht16d595 relay_word wide_register] {
    { fn f<B, P>(a: chip::WireError<B, P>) -> impl Send where B: Send, P: Send { a } }
    { fn f<B, P>(a: chip::WireError<B, P>) -> impl Sync where B: Sync, P: Sync { a } }
    { fn f<B, P>(a: chip::WireError<B, P>) -> impl Format where B: Format, P: Format { a } }
    { fn f<B: Clone, P: Clone>(a: chip::WireError<B, P>) -> impl Clone { a } }
    { fn f<B: Copy, P: Copy>(a: chip::WireError<B, P>) -> impl Copy { a } }
    { fn f<B: Debug, P: Debug>(a: chip::WireError<B, P>) -> impl Debug + Display + core::error::Error { a } }
    { fn f<B: PartialEq, P: PartialEq>(a: chip::WireError<B, P>) -> impl PartialEq { a } }
    { fn f<B: Eq, P: Eq>(a: chip::WireError<B, P>) -> impl Eq { a } }
});

in_each!([ht16d31 ht16d33 ht16d35 ht16k33 included tmp117] {
    { const C: u32 = chip::bus::POWER_ON_WAIT_US; }
});

in_each!([buffered_frame ht16d31 ht16d33 ht16d35 type_] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::apply_mode(a).await } }
    { fn f<I: chip::asynch::Interface, M: chip::mode::Mode, N: chip::mode::Mode>(a: chip::asynch::Driver<I, M>) -> chip::asynch::Driver<I, N> { <chip::asynch::Driver<I, M>>::into_mode::<N>(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::apply_mode(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode, N: chip::mode::Mode>(a: chip::Driver<I, M>) -> chip::Driver<I, N> { <chip::Driver<I, M>>::into_mode::<N>(a) } }
});

in_each!([fan ht16d31 ht16d33 ht16d35 my_chip] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: chip::Config, c: &mut impl hal_async::delay::DelayNs) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::init(a, b, c).await } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: chip::Config, c: &mut impl hal::delay::DelayNs) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::init(a, b, c) } }
});

in_each!([ht16d31 ht16d33 ht16d35 ht16d595 max7219] {
    { const C: u32 = chip::bus::SPI_MAX_HZ; }
});

in_each!([buffered_frame ht16d31 ht16d33 ht16d35] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::standby(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::wake(a).await } }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Display: chip::MemoryIn<M> { <chip::memory::Display>::layout::<M>() } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::standby(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::wake(a) } }
});

in_each!([buffered_frame ht16d31 ht16d33 type_] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: u8) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::select_page(a, b).await } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: u8) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::select_page(a, b) } }
});

in_each!([buffered_frame ht16k33 included max7219] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: chip::Config) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::init(a, b).await } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: chip::Config) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::init(a, b) } }
});

in_each!([ht16d31 ht16d33 ht16d35 tmp117] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: &mut impl hal_async::delay::DelayNs) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::soft_reset(a, b).await } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: &mut impl hal::delay::DelayNs) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::soft_reset(a, b) } }
});

in_each!([ht16d31 ht16d33 ht16d35] {
    { const fn f<B: hal_async::spi::SpiBus, P: hal::digital::OutputPin, D: hal_async::delay::DelayNs, M: chip::mode::Mode>(a: B, b: P, c: D) -> chip::asynch::Driver<chip::asynch::PacedInterface<B, P, D>, M> { <chip::asynch::Driver<chip::asynch::PacedInterface<B, P, D>, M>>::spi_paced(a, b, c) } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut [chip::asynch::Driver<I, M>], b: chip::Config, c: &mut impl hal_async::delay::DelayNs) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::init_cascade(a, b, c).await } }
    { fn f<B, P, D>(a: chip::asynch::PacedInterface<B, P, D>) -> impl Send where B: Send, P: Send, D: Send { a } }
    { fn f<B, P, D>(a: chip::asynch::PacedInterface<B, P, D>) -> impl Sync where B: Sync, P: Sync, D: Sync { a } }
    { fn f<B: Debug, P: Debug, D: Debug>(a: chip::asynch::PacedInterface<B, P, D>) -> impl Debug { a } }
    { fn f<B: hal_async::spi::SpiBus, P: hal::digital::OutputPin, D: hal_async::delay::DelayNs>(a: chip::asynch::PacedInterface<B, P, D>) -> impl chip::asynch::Interface<Error = chip::WireError<B::Error, P::Error>, Parts = (B, P, D)> + chip::asynch::ReadInterface { a } }
    {   type T = chip::command::ConfigurationDepth;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Gray = 0, Binary = 1); }
    {   type T = chip::command::Cascade;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::command::CascadeRole) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1],
            is_valid(T) -> bool, role(T) -> chip::command::CascadeRole, with_role(T, chip::command::CascadeRole) -> T); }
    {   type T = chip::command::SystemControl;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            oscillator(T) -> bool, with_oscillator(T, bool) -> T, display(T) -> bool, with_display(T, bool) -> T); }
    {   type T = chip::command::FunctionFlag;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8, RESET: T);
        const_fns!(from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool, first_line(T) -> bool,
            overheated(T) -> bool); }
    {   type T = chip::command::SoftReset;
        implements!(Value + Default + Hash);
        constants!(WRITE: u8);
        const UNIT: T = chip::command::SoftReset; }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Fade: chip::MemoryIn<M> { <chip::memory::Fade>::layout::<M>() } }
    { const fn f<T: chip::mode::Mode>() -> chip::command::Configuration { T::SELECT } }
    { const fn f<B: hal::spi::SpiBus, P: hal::digital::OutputPin, D: hal::delay::DelayNs, M: chip::mode::Mode>(a: B, b: P, c: D) -> chip::Driver<chip::PacedInterface<B, P, D>, M> { <chip::Driver<chip::PacedInterface<B, P, D>, M>>::spi_paced(a, b, c) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut [chip::Driver<I, M>], b: chip::Config, c: &mut impl hal::delay::DelayNs) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::init_cascade(a, b, c) } }
    { fn f<B, P, D>(a: chip::PacedInterface<B, P, D>) -> impl Send where B: Send, P: Send, D: Send { a } }
    { fn f<B, P, D>(a: chip::PacedInterface<B, P, D>) -> impl Sync where B: Sync, P: Sync, D: Sync { a } }
    { fn f<B: Debug, P: Debug, D: Debug>(a: chip::PacedInterface<B, P, D>) -> impl Debug { a } }
    { fn f<B: hal::spi::SpiBus, P: hal::digital::OutputPin, D: hal::delay::DelayNs>(a: chip::PacedInterface<B, P, D>) -> impl chip::Interface<Error = chip::WireError<B::Error, P::Error>, Parts = (B, P, D)> + chip::ReadInterface { a } }
});

in_each!([ht16d595 relay_word wide_register] {
    { const fn f<const CHIPS: usize, B: hal_async::spi::SpiBus, L: hal::digital::OutputPin, D: hal_async::delay::DelayNs>(a: B, b: L, c: D) -> chip::asynch::Driver<CHIPS, B, L, D> { <chip::asynch::Driver<CHIPS, B, L, D>>::new(a, b, c) } }
    { fn f<const CHIPS: usize, B: hal_async::spi::SpiBus, L: hal::digital::OutputPin, D: hal_async::delay::DelayNs, E: hal::digital::OutputPin>(a: chip::asynch::Driver<CHIPS, B, L, D>, b: E) -> chip::asynch::Driver<CHIPS, B, L, D, E> { <chip::asynch::Driver<CHIPS, B, L, D>>::with_output_enable::<E>(a, b) } }
    { fn f<const CHIPS: usize, B, L, D, E: hal::digital::OutputPin>(a: &mut chip::asynch::Driver<CHIPS, B, L, D, E>, b: bool) -> Result<(), E::Error> { <chip::asynch::Driver<CHIPS, B, L, D, E>>::enable_outputs(a, b) } }
    { async fn f<const CHIPS: usize, B, L, D, E>(a: &mut chip::asynch::Driver<CHIPS, B, L, D, E>, b: &[u8]) -> Result<(), chip::WireError<B::Error, L::Error>> where B: hal_async::spi::SpiBus, L: hal::digital::OutputPin, D: hal_async::delay::DelayNs { <chip::asynch::Driver<CHIPS, B, L, D, E>>::write_raw(a, b).await } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::asynch::Driver<CHIPS, B, L, D, E>) -> (B, L, D, E) where B: hal_async::spi::SpiBus, L: hal::digital::OutputPin, D: hal_async::delay::DelayNs { <chip::asynch::Driver<CHIPS, B, L, D, E>>::release(a) } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::asynch::Driver<CHIPS, B, L, D, E>) -> impl Send where B: Send, L: Send, D: Send, E: Send { a } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::asynch::Driver<CHIPS, B, L, D, E>) -> impl Sync where B: Sync, L: Sync, D: Sync, E: Sync { a } }
    { fn f<const CHIPS: usize, B: Debug, L: Debug, D: Debug, E: Debug>(a: chip::asynch::Driver<CHIPS, B, L, D, E>) -> impl Debug { a } }
    { const C: u32 = chip::bus::LATCH_PULSE_NS; }
    { const fn f<const CHIPS: usize, B: hal::spi::SpiBus, L: hal::digital::OutputPin, D: hal::delay::DelayNs>(a: B, b: L, c: D) -> chip::Driver<CHIPS, B, L, D> { <chip::Driver<CHIPS, B, L, D>>::new(a, b, c) } }
    { fn f<const CHIPS: usize, B: hal::spi::SpiBus, L: hal::digital::OutputPin, D: hal::delay::DelayNs, E: hal::digital::OutputPin>(a: chip::Driver<CHIPS, B, L, D>, b: E) -> chip::Driver<CHIPS, B, L, D, E> { <chip::Driver<CHIPS, B, L, D>>::with_output_enable::<E>(a, b) } }
    { fn f<const CHIPS: usize, B, L, D, E: hal::digital::OutputPin>(a: &mut chip::Driver<CHIPS, B, L, D, E>, b: bool) -> Result<(), E::Error> { <chip::Driver<CHIPS, B, L, D, E>>::enable_outputs(a, b) } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: &mut chip::Driver<CHIPS, B, L, D, E>, b: &[u8]) -> Result<(), chip::WireError<B::Error, L::Error>> where B: hal::spi::SpiBus, L: hal::digital::OutputPin, D: hal::delay::DelayNs { <chip::Driver<CHIPS, B, L, D, E>>::write_raw(a, b) } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::Driver<CHIPS, B, L, D, E>) -> (B, L, D, E) where B: hal::spi::SpiBus, L: hal::digital::OutputPin, D: hal::delay::DelayNs { <chip::Driver<CHIPS, B, L, D, E>>::release(a) } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::Driver<CHIPS, B, L, D, E>) -> impl Send where B: Send, L: Send, D: Send, E: Send { a } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::Driver<CHIPS, B, L, D, E>) -> impl Sync where B: Sync, L: Sync, D: Sync, E: Sync { a } }
    { fn f<const CHIPS: usize, B: Debug, L: Debug, D: Debug, E: Debug>(a: chip::Driver<CHIPS, B, L, D, E>) -> impl Debug { a } }
});

in_each!([ht16k33 included max7219] {
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Only, Cell = bool> { a } }
});

in_each!([buffered_frame write_only] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::attach(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::take_over(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::resume(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::adopt(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::identify(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::probe(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::sync(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::reset(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::restore(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::recover(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::forget(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::invalidate(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::spi_write_only(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::spi_without_delay(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::spi_no_delay(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::spi_paced_write_only(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::write_only(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::into_write_only(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::bind_spi_write_only(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::write_at(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::read_at(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::modify_at(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::exchange(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::poll(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::transmit(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::receive(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::transfer(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::read_setting(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::write_block(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::read_block(a).await } }
    {   type T = chip::command::Mark;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::command::Buffered;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::command::Error;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::command::Result;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::command::Frame;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::command::Timeout;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::command::Checksum;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::command::Identity;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::command::Index;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            value(T) -> u8, with_value(T, u8) -> T); }
    {   type T = chip::Address;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8);
        variants!(Any); }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::attach(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::take_over(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::resume(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::adopt(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::identify(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::probe(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::sync(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::reset(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::restore(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::recover(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::forget(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::invalidate(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::spi_write_only(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::spi_without_delay(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::spi_no_delay(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::spi_paced_write_only(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::write_only(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::into_write_only(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::bind_spi_write_only(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::write_at(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::read_at(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::modify_at(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::exchange(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::poll(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::transmit(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::receive(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::transfer(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::read_setting(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::write_block(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::read_block(a) } }
});

in_each!([fan my_chip] {
    {   type T = chip::command::Temperature;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8);
        const_fns!(from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            value(T) -> chip::I16<-2048, 2047>, value_deg_c(T) -> f32); }
    {   type T = chip::Config;
        implements!(Value + Default);
        const_fns!(new() -> T, with_control(T, chip::command::Control) -> T); }
});

in_each!([ht16d31 ht16d33] {
    { fn f<B>(a: chip::asynch::BroadcastInterface<B>) -> impl Send where B: Send { a } }
    { fn f<B>(a: chip::asynch::BroadcastInterface<B>) -> impl Sync where B: Sync { a } }
    { fn f<B: Debug>(a: chip::asynch::BroadcastInterface<B>) -> impl Debug { a } }
    { fn f<B: hal_async::i2c::I2c>(a: chip::asynch::BroadcastInterface<B>) -> impl chip::asynch::Interface<Error = B::Error, Parts = B> { a } }
    { const fn f<B: hal_async::i2c::I2c, M: chip::mode::Mode>(a: B) -> chip::asynch::Driver<chip::asynch::BroadcastInterface<B>, M> { <chip::asynch::Driver<chip::asynch::BroadcastInterface<B>, M>>::i2c_broadcast(a) } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: chip::DetectOpenConfig) -> Result<chip::Frame<M, chip::memory::Open>, chip::Error<I::Error>> where I: chip::asynch::ReadInterface, chip::memory::Open: chip::MemoryIn<M> { <chip::asynch::Driver<I, M>>::detect_open(a, b).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: chip::DetectShortConfig) -> Result<chip::Frame<M, chip::memory::Short>, chip::Error<I::Error>> where I: chip::asynch::ReadInterface, chip::memory::Short: chip::MemoryIn<M> { <chip::asynch::Driver<I, M>>::detect_short(a, b).await } }
    { const C: u8 = chip::bus::I2C_BROADCAST_ADDRESS; }
    {   type T = chip::command::PicturePage;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 15>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            page(T) -> chip::U8<0, 15>, with_page(T, chip::U8<0, 15>) -> T); }
    {   type T = chip::command::MovieStart;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool, play(T) -> bool,
            with_play(T, bool) -> T, page(T) -> chip::U8<0, 15>, with_page(T, chip::U8<0, 15>) -> T); }
    {   type T = chip::command::MovieLength;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T, PAGES_1: T, PAGES_2: T, PAGES_3: T, PAGES_4: T, PAGES_5: T, PAGES_6: T,
            PAGES_7: T, PAGES_8: T, PAGES_9: T, PAGES_10: T, PAGES_11: T, PAGES_12: T, PAGES_13: T, PAGES_14: T,
            PAGES_15: T, PAGES_16: T);
        const_fns!(new(chip::U8<0, 15>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            length(T) -> chip::U8<0, 15>, with_length(T, chip::U8<0, 15>) -> T, length_pages(T) -> i32,
            try_with_length_pages(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::MovieLoops;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::value::Loops) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1],
            is_valid(T) -> bool, loops(T) -> chip::value::Loops, with_loops(T, chip::value::Loops) -> T); }
    {   type T = chip::command::MovieDelay;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 63>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            delay(T) -> chip::U8<0, 63>, with_delay(T, chip::U8<0, 63>) -> T, delay_frames(T) -> i32,
            try_with_delay_frames(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::MovieLastPage;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 15>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            page(T) -> chip::U8<0, 15>, with_page(T, chip::U8<0, 15>) -> T); }
    {   type T = chip::command::Scrolling;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            enabled(T) -> bool, with_enabled(T, bool) -> T, direction(T) -> chip::command::ScrollingDirection,
            with_direction(T, chip::command::ScrollingDirection) -> T, interval(T) -> chip::U8<0, 31>,
            with_interval(T, chip::U8<0, 31>) -> T, interval_frames(T) -> i32,
            try_with_interval_frames(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::ScrollingDirection;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Left = 0, Right = 1); }
    {   type T = chip::command::DisplaySource;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::command::DisplaySourceKind) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1],
            is_valid(T) -> bool, kind(T) -> chip::command::DisplaySourceKind,
            with_kind(T, chip::command::DisplaySourceKind) -> T); }
    {   type T = chip::command::DisplaySourceKind;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Picture = 0, Movie = 1); }
    {   type T = chip::command::FadeControl;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            enabled(T) -> bool, with_enabled(T, bool) -> T, curve(T) -> chip::command::FadeControlCurve,
            with_curve(T, chip::command::FadeControlCurve) -> T, scope(T) -> chip::command::FadeControlScope,
            with_scope(T, chip::command::FadeControlScope) -> T, fall(T) -> chip::command::FadeControlFall,
            with_fall(T, chip::command::FadeControlFall) -> T, dark(T) -> chip::value::PhaseLength,
            with_dark(T, chip::value::PhaseLength) -> T, bright(T) -> chip::value::PhaseLength,
            with_bright(T, chip::value::PhaseLength) -> T); }
    {   type T = chip::command::FadeControlCurve;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Linear = 0, Gamma = 1); }
    {   type T = chip::command::FadeControlScope;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(EachCell = 0, Global = 1); }
    {   type T = chip::command::FadeControlFall;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Same = 0, Double = 1); }
    {   type T = chip::command::GlobalFade;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            effect(T) -> chip::value::Effect, with_effect(T, chip::value::Effect) -> T,
            time(T) -> chip::value::FadeTime, with_time(T, chip::value::FadeTime) -> T); }
    {   type T = chip::command::CascadeRole;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Alone = 0, Leader = 1, Follower = 2); }
    {   type T = chip::command::Current;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T, MA_3: T, MA_6: T, MA_9: T, MA_12: T, MA_15: T, MA_18: T, MA_21: T, MA_24: T,
            MA_27: T, MA_30: T, MA_33: T, MA_36: T, MA_39: T, MA_42: T, MA_45: T, MA_48: T);
        const_fns!(new(chip::U8<0, 15>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            level(T) -> chip::U8<0, 15>, with_level(T, chip::U8<0, 15>) -> T, level_ma(T) -> i32,
            try_with_level_ma(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Brightness;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool, duty(T) -> u8,
            with_duty(T, u8) -> T, duty_percent(T) -> f32,
            try_with_duty_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Protection;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            thermal(T) -> bool, with_thermal(T, bool) -> T, auto_shutdown(T) -> bool, with_auto_shutdown(T, bool) -> T,
            open_test(T) -> bool, with_open_test(T, bool) -> T, short_test(T) -> bool, with_short_test(T, bool) -> T); }
    {   type T = chip::command::Blanking;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            enabled(T) -> bool, with_enabled(T, bool) -> T, voltage(T) -> chip::U8<0, 15>,
            with_voltage(T, chip::U8<0, 15>) -> T, voltage_percent(T) -> f32,
            try_with_voltage_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Status;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8);
        const_fns!(from_bytes([u8; 17]) -> T, to_bytes(T) -> [u8; 17], is_valid(T) -> bool,
            display_source(T) -> chip::command::DisplaySource, configuration(T) -> chip::command::Configuration,
            fade_control(T) -> chip::command::FadeControl, global_fade(T) -> chip::command::GlobalFade,
            cascade(T) -> chip::command::Cascade, system_control(T) -> chip::command::SystemControl,
            current(T) -> chip::command::Current, brightness(T) -> chip::command::Brightness,
            protection(T) -> chip::command::Protection, blanking(T) -> chip::command::Blanking,
            scrolling(T) -> chip::command::Scrolling, picture_page(T) -> chip::command::PicturePage,
            movie_start(T) -> chip::command::MovieStart, movie_length(T) -> chip::command::MovieLength,
            movie_loops(T) -> chip::command::MovieLoops, movie_delay(T) -> chip::command::MovieDelay,
            movie_last_page(T) -> chip::command::MovieLastPage); }
    {   type T = chip::command::MoviePageStatus;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8, RESET: T);
        const_fns!(from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            state(T) -> chip::value::Playback, page(T) -> chip::U8<0, 15>); }
    {   type T = chip::command::MovieLoopStatus;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8, RESET: T);
        const_fns!(from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            state(T) -> chip::value::Playback, pass(T) -> chip::value::Loops); }
    {   type T = chip::command::RamPage;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 15>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            page(T) -> chip::U8<0, 15>, with_page(T, chip::U8<0, 15>) -> T); }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Enable: chip::MemoryIn<M> { <chip::memory::Enable>::layout::<M>() } }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Open: chip::MemoryIn<M> { <chip::memory::Open>::layout::<M>() } }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Short: chip::MemoryIn<M> { <chip::memory::Short>::layout::<M>() } }
    {   type T = chip::value::FadeTime;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Off = 0, Frames256 = 1, Frames512 = 2, Frames1024 = 3, Frames1536 = 4, Frames2048 = 5,
            Frames2560 = 6, Frames3072 = 7); }
    {   type T = chip::value::Effect;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Fade = 0, Blink = 1); }
    {   type T = chip::value::PhaseLength;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Quarter = 0, Half = 1, Same = 2, Double = 3); }
    {   type T = chip::value::Playback;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Idle = 0, Playing = 2, Finished = 3); }
    {   type T = chip::value::Loops;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Times1 = 0, Times2 = 1, Times3 = 2, Times4 = 3, Times5 = 4, Times6 = 5, Times7 = 6, Times8 = 7,
            Endless = 8); }
    {   type T = chip::value::FadeCell;
        implements!(Value + Default + Hash + chip::Cell);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            effect(T) -> chip::value::Effect, with_effect(T, chip::value::Effect) -> T,
            time(T) -> chip::value::FadeTime, with_time(T, chip::value::FadeTime) -> T); }
    {   type T = chip::Config;
        implements!(Value + Default);
        const_fns!(new() -> T, with_current(T, chip::command::Current) -> T,
            with_brightness(T, chip::command::Brightness) -> T, with_blanking(T, chip::command::Blanking) -> T,
            with_cascade(T, chip::command::Cascade) -> T); }
    {   type T = chip::DetectOpenConfig;
        implements!(Value + Default);
        const_fns!(new() -> T, with_current(T, chip::command::Current) -> T); }
    {   type T = chip::DetectShortConfig;
        implements!(Value + Default);
        const_fns!(new() -> T, with_current(T, chip::command::Current) -> T); }
    {   type T = chip::Address;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8);
        variants!(Gnd, Scl, Sda, Vdd); }
    { fn f<B>(a: chip::BroadcastInterface<B>) -> impl Send where B: Send { a } }
    { fn f<B>(a: chip::BroadcastInterface<B>) -> impl Sync where B: Sync { a } }
    { fn f<B: Debug>(a: chip::BroadcastInterface<B>) -> impl Debug { a } }
    { fn f<B: hal::i2c::I2c>(a: chip::BroadcastInterface<B>) -> impl chip::Interface<Error = B::Error, Parts = B> { a } }
    { const fn f<B: hal::i2c::I2c, M: chip::mode::Mode>(a: B) -> chip::Driver<chip::BroadcastInterface<B>, M> { <chip::Driver<chip::BroadcastInterface<B>, M>>::i2c_broadcast(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: chip::DetectOpenConfig) -> Result<chip::Frame<M, chip::memory::Open>, chip::Error<I::Error>> where I: chip::ReadInterface, chip::memory::Open: chip::MemoryIn<M> { <chip::Driver<I, M>>::detect_open(a, b) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: chip::DetectShortConfig) -> Result<chip::Frame<M, chip::memory::Short>, chip::Error<I::Error>> where I: chip::ReadInterface, chip::memory::Short: chip::MemoryIn<M> { <chip::Driver<I, M>>::detect_short(a, b) } }
});

in_each!([ht16d31 ht16d35] {
    {   type T = chip::command::Configuration;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::command::ConfigurationDepth) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1],
            is_valid(T) -> bool, depth(T) -> chip::command::ConfigurationDepth,
            with_depth(T, chip::command::ConfigurationDepth) -> T); }
    {   type T = chip::memory::Fade;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray, Cell = chip::value::FadeCell>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Fade; }
    {   type T = chip::mode::Gray;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Gray; }
    { fn f(a: chip::memory::Fade) -> impl chip::MemoryIn<chip::mode::Gray, Cell = chip::value::FadeCell> { a } }
    {   type T = chip::mode::Binary;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Binary; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Binary, Cell = bool> { a } }
});

in_each!([ht16d35 my_chip] {
    {   type T = chip::Address;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8);
        variants!(A0Low, A0High); }
});

in_each!([ht16d595 wide_register] {
    { async fn f<const CHIPS: usize, B, L, D, E>(a: &mut chip::asynch::Driver<CHIPS, B, L, D, E>, b: &mut chip::Frame<CHIPS>) -> Result<(), chip::WireError<B::Error, L::Error>> where B: hal_async::spi::SpiBus, L: hal::digital::OutputPin, D: hal_async::delay::DelayNs { <chip::asynch::Driver<CHIPS, B, L, D, E>>::flush(a, b).await } }
    {   type T = chip::memory::Display;
        implements!(Value + Default + Hash);
        const_fns!(layout() -> chip::Layout);
        const UNIT: T = chip::memory::Display; }
    { const fn f<const CHIPS: usize>() -> usize { <chip::Frame<CHIPS>>::WIDTH } }
    { const fn f<const CHIPS: usize>() -> usize { <chip::Frame<CHIPS>>::HEIGHT } }
    { const fn f<const CHIPS: usize>() -> chip::Frame<CHIPS> { <chip::Frame<CHIPS>>::new() } }
    { fn f<const CHIPS: usize>(a: &chip::Frame<CHIPS>, b: usize, c: usize) -> Option<bool> { <chip::Frame<CHIPS>>::get(a, b, c) } }
    { fn f<const CHIPS: usize>(a: &mut chip::Frame<CHIPS>, b: usize, c: usize, d: bool) -> Result<(), chip::OutOfRange> { <chip::Frame<CHIPS>>::set(a, b, c, d) } }
    { fn f<const CHIPS: usize>(a: &mut chip::Frame<CHIPS>, b: bool) { <chip::Frame<CHIPS>>::fill(a, b) } }
    { fn f<const CHIPS: usize>(a: &chip::Frame<CHIPS>) -> &[u8] { <chip::Frame<CHIPS>>::as_bytes(a) } }
    { fn f<const CHIPS: usize>(a: &mut chip::Frame<CHIPS>) { <chip::Frame<CHIPS>>::invalidate(a) } }
    { fn f<const CHIPS: usize>(a: chip::Frame<CHIPS>) -> impl Clone + Debug + Default + Format + PartialEq + Send + Sync + chip::Surface<Cell = bool> + graphics::geometry::OriginDimensions { a } }
    { fn f<const CHIPS: usize>(a: chip::Frame<CHIPS>) -> impl graphics::draw_target::DrawTarget<Color = <bool as chip::Paint>::Color, Error = Infallible> where bool: chip::Paint { a } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: &mut chip::Driver<CHIPS, B, L, D, E>, b: &mut chip::Frame<CHIPS>) -> Result<(), chip::WireError<B::Error, L::Error>> where B: hal::spi::SpiBus, L: hal::digital::OutputPin, D: hal::delay::DelayNs { <chip::Driver<CHIPS, B, L, D, E>>::flush(a, b) } }
});

in_each!([ht16k33 included] {
    { fn f<I>(a: chip::asynch::Ht16k33<I>) -> chip::asynch::Driver<I, chip::mode::Only> { a } }
    {   type T = chip::command::System;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(bool) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            oscillator(T) -> bool, with_oscillator(T, bool) -> T); }
    {   type T = chip::command::InterruptFlag;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8, RESET: T);
        const_fns!(from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool, pressed(T) -> u8); }
    {   type T = chip::command::DisplaySetup;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            blink(T) -> chip::command::DisplaySetupBlink, with_blink(T, chip::command::DisplaySetupBlink) -> T,
            on(T) -> bool, with_on(T, bool) -> T); }
    {   type T = chip::command::DisplaySetupBlink;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Off = 0, Hz2 = 1, Hz1 = 2, Hz0_5 = 3); }
    {   type T = chip::command::RowOrInterrupt;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::command::RowOrInterruptPin) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1],
            is_valid(T) -> bool, pin(T) -> chip::command::RowOrInterruptPin,
            with_pin(T, chip::command::RowOrInterruptPin) -> T); }
    {   type T = chip::command::RowOrInterruptPin;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Row = 0, InterruptLow = 1, InterruptHigh = 3); }
    {   type T = chip::command::Dimming;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T, SIXTEENTHS_1: T, SIXTEENTHS_2: T, SIXTEENTHS_3: T, SIXTEENTHS_4: T,
            SIXTEENTHS_5: T, SIXTEENTHS_6: T, SIXTEENTHS_7: T, SIXTEENTHS_8: T, SIXTEENTHS_9: T, SIXTEENTHS_10: T,
            SIXTEENTHS_11: T, SIXTEENTHS_12: T, SIXTEENTHS_13: T, SIXTEENTHS_14: T, SIXTEENTHS_15: T,
            SIXTEENTHS_16: T);
        const_fns!(new(chip::U8<0, 15>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            duty(T) -> chip::U8<0, 15>, with_duty(T, chip::U8<0, 15>) -> T, duty_sixteenths(T) -> i32,
            try_with_duty_sixteenths(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::memory::Display;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Only, Cell = bool>);
        constants!(WRITE: u8, READ: u8);
        const_fns!(layout() -> chip::Layout);
        const UNIT: T = chip::memory::Display; }
    {   type T = chip::memory::Keys;
        implements!(Value + Default + Hash + chip::ReadableMemory + chip::MemoryIn<chip::mode::Only, Cell = bool>);
        constants!(READ: u8);
        const_fns!(layout() -> chip::Layout);
        const UNIT: T = chip::memory::Keys; }
    { fn f(a: chip::memory::Keys) -> impl chip::MemoryIn<chip::mode::Only, Cell = bool> { a } }
    {   type T = chip::Config;
        implements!(Value + Default);
        const_fns!(new() -> T, with_dimming(T, chip::command::Dimming) -> T,
            with_row_or_interrupt(T, chip::command::RowOrInterrupt) -> T); }
    {   type T = chip::Address;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8);
        variants!(A000, A001, A010, A011, A100, A101, A110, A111); }
    { fn f<I>(a: chip::Ht16k33<I>) -> chip::Driver<I, chip::mode::Only> { a } }
});

in_each!([relay_word wide_register] {
    { async fn f<const CHIPS: usize, B, L, D, E>(a: &mut chip::asynch::Driver<CHIPS, B, L, D, E>, b: [chip::command::Word; CHIPS]) -> Result<(), chip::WireError<B::Error, L::Error>> where B: hal_async::spi::SpiBus, L: hal::digital::OutputPin, D: hal_async::delay::DelayNs { <chip::asynch::Driver<CHIPS, B, L, D, E>>::write(a, b).await } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: &mut chip::Driver<CHIPS, B, L, D, E>, b: [chip::command::Word; CHIPS]) -> Result<(), chip::WireError<B::Error, L::Error>> where B: hal::spi::SpiBus, L: hal::digital::OutputPin, D: hal::delay::DelayNs { <chip::Driver<CHIPS, B, L, D, E>>::write(a, b) } }
});

in_each!([bare] {
    { fn f<I>(a: chip::asynch::Bare<I>) -> chip::asynch::Driver<I, chip::mode::Only> { a } }
    { fn f<I>(a: chip::Bare<I>) -> chip::Driver<I, chip::mode::Only> { a } }
});

in_each!([buffered_frame] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::standby_cascade(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::wake_cascade(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::attach_cascade(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::change_mode(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::switch_mode(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::enter_mode(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::assume_mode(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::show_page(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::flush_buffered(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::flush_shadowed(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::buffered_frame_init(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::frame_init_buffered(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::frame_clear(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::start_effect(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::stop_effect(a).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut [chip::asynch::Driver<I, M>], b: chip::Config) -> Result<(), chip::Error<I::Error>> { <chip::asynch::Driver<I, M>>::init_cascade(a, b).await } }
    { fn f<I, M>(a: chip::asynch::BufferedFrame<I, M>) -> chip::asynch::Driver<I, M> { a } }
    {   type T = chip::command::Setup;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(bool) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            deep(T) -> bool, with_deep(T, bool) -> T); }
    {   type T = chip::command::Link;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(chip::command::LinkRole) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1],
            is_valid(T) -> bool, role(T) -> Result<chip::command::LinkRole, chip::OutOfRange>,
            with_role(T, chip::command::LinkRole) -> T); }
    {   type T = chip::command::LinkRole;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Alone = 0, Leader = 1, Follower = 2); }
    {   type T = chip::command::Power;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(bool) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            on(T) -> bool, with_on(T, bool) -> T); }
    {   type T = chip::command::Bank;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(chip::U8<0, 1>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            number(T) -> chip::U8<0, 1>, with_number(T, chip::U8<0, 1>) -> T); }
    {   type T = chip::memory::Display;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Unknown, Cell = bool> + chip::MemoryIn<chip::mode::Any, Cell = u8>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Display; }
    {   type T = chip::memory::Shown;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::MemoryIn<chip::mode::Unknown, Cell = bool> +
            chip::MemoryIn<chip::mode::Any, Cell = bool>);
        constants!(WRITE: u8);
        const UNIT: T = chip::memory::Shown; }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Shown: chip::MemoryIn<M> { <chip::memory::Shown>::layout::<M>() } }
    { const fn f<T: chip::mode::Mode>() -> chip::command::Setup { T::SELECT } }
    {   type T = chip::mode::Unknown;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Unknown; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Unknown, Cell = bool> { a } }
    { fn f(a: chip::memory::Shown) -> impl chip::MemoryIn<chip::mode::Unknown, Cell = bool> { a } }
    {   type T = chip::mode::Any;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Any; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Any, Cell = u8> { a } }
    { fn f(a: chip::memory::Shown) -> impl chip::MemoryIn<chip::mode::Any, Cell = bool> { a } }
    {   type T = chip::Config;
        implements!(Value + Default);
        const_fns!(new() -> T, with_link(T, chip::command::Link) -> T); }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::standby_cascade(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::wake_cascade(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::attach_cascade(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::change_mode(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::switch_mode(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::enter_mode(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::assume_mode(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::show_page(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::flush_buffered(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::flush_shadowed(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::buffered_frame_init(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::frame_init_buffered(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::frame_clear(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::start_effect(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::stop_effect(a) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut [chip::Driver<I, M>], b: chip::Config) -> Result<(), chip::Error<I::Error>> { <chip::Driver<I, M>>::init_cascade(a, b) } }
    { fn f<I, M>(a: chip::BufferedFrame<I, M>) -> chip::Driver<I, M> { a } }
});

in_each!([fan] {
    { fn f<I>(a: chip::asynch::Fan<I>) -> chip::asynch::Driver<I, chip::mode::Only> { a } }
    {   type T = chip::command::Control;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool, run(T) -> bool,
            with_run(T, bool) -> T, ramp(T) -> chip::command::ControlRamp,
            with_ramp(T, chip::command::ControlRamp) -> T, duty(T) -> Result<chip::U8<0, 10>, chip::OutOfRange>,
            with_duty(T, chip::U8<0, 10>) -> T, duty_percent(T) -> Result<i32, chip::OutOfRange>,
            try_with_duty_percent(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::ControlRamp;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(None = 0, Slow = 1, Fast = 2); }
    {   type T = chip::command::Reset;
        implements!(Value + Default + Hash + chip::Writable);
        constants!(WRITE: u8);
        const UNIT: T = chip::command::Reset; }
    {   type T = chip::Address;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8);
        variants!(Default); }
    { fn f<I>(a: chip::Fan<I>) -> chip::Driver<I, chip::mode::Only> { a } }
});

in_each!([ht16d31] {
    { fn f<I, M>(a: chip::asynch::Ht16d31<I, M>) -> chip::asynch::Driver<I, M> { a } }
    {   type T = chip::memory::Display;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray, Cell = u8> + chip::MemoryIn<chip::mode::Binary, Cell = bool>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Display; }
    {   type T = chip::memory::Enable;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray, Cell = bool>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Enable; }
    {   type T = chip::memory::Open;
        implements!(Value + Default + Hash + chip::ReadableMemory + chip::MemoryIn<chip::mode::Gray, Cell = bool> +
            chip::MemoryIn<chip::mode::Binary, Cell = bool>);
        constants!(READ: u8);
        const UNIT: T = chip::memory::Open; }
    {   type T = chip::memory::Short;
        implements!(Value + Default + Hash + chip::ReadableMemory + chip::MemoryIn<chip::mode::Gray, Cell = bool> +
            chip::MemoryIn<chip::mode::Binary, Cell = bool>);
        constants!(READ: u8);
        const UNIT: T = chip::memory::Short; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Gray, Cell = u8> { a } }
    { fn f(a: chip::memory::Enable) -> impl chip::MemoryIn<chip::mode::Gray, Cell = bool> { a } }
    { fn f(a: chip::memory::Open) -> impl chip::MemoryIn<chip::mode::Gray, Cell = bool> { a } }
    { fn f(a: chip::memory::Short) -> impl chip::MemoryIn<chip::mode::Gray, Cell = bool> { a } }
    { fn f(a: chip::memory::Open) -> impl chip::MemoryIn<chip::mode::Binary, Cell = bool> { a } }
    { fn f(a: chip::memory::Short) -> impl chip::MemoryIn<chip::mode::Binary, Cell = bool> { a } }
    { fn f<I, M>(a: chip::Ht16d31<I, M>) -> chip::Driver<I, M> { a } }
});

in_each!([ht16d33] {
    { fn f<I, M>(a: chip::asynch::Ht16d33<I, M>) -> chip::asynch::Driver<I, M> { a } }
    {   type T = chip::command::Configuration;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            depth(T) -> chip::command::ConfigurationDepth, with_depth(T, chip::command::ConfigurationDepth) -> T,
            matrix(T) -> Result<chip::command::ConfigurationMatrix, chip::OutOfRange>,
            with_matrix(T, chip::command::ConfigurationMatrix) -> T); }
    {   type T = chip::command::ConfigurationMatrix;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Size18x10 = 1, Size12x12 = 2, Size16x16 = 3); }
    {   type T = chip::memory::Display;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray18x10, Cell = u8> + chip::MemoryIn<chip::mode::Gray12x12, Cell = u8> +
            chip::MemoryIn<chip::mode::Gray16x16, Cell = u8> + chip::MemoryIn<chip::mode::Binary18x10, Cell = bool> +
            chip::MemoryIn<chip::mode::Binary12x12, Cell = bool> +
            chip::MemoryIn<chip::mode::Binary16x16, Cell = bool>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Display; }
    {   type T = chip::memory::Fade;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray18x10, Cell = chip::value::FadeCell> +
            chip::MemoryIn<chip::mode::Gray12x12, Cell = chip::value::FadeCell> +
            chip::MemoryIn<chip::mode::Gray16x16, Cell = chip::value::FadeCell>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Fade; }
    {   type T = chip::memory::Enable;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray18x10, Cell = bool> + chip::MemoryIn<chip::mode::Gray12x12, Cell = bool> +
            chip::MemoryIn<chip::mode::Gray16x16, Cell = bool>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Enable; }
    {   type T = chip::memory::Open;
        implements!(Value + Default + Hash + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray18x10, Cell = bool> + chip::MemoryIn<chip::mode::Binary18x10, Cell = bool> +
            chip::MemoryIn<chip::mode::Gray12x12, Cell = bool> + chip::MemoryIn<chip::mode::Binary12x12, Cell = bool> +
            chip::MemoryIn<chip::mode::Gray16x16, Cell = bool> + chip::MemoryIn<chip::mode::Binary16x16, Cell = bool>);
        constants!(READ: u8);
        const UNIT: T = chip::memory::Open; }
    {   type T = chip::memory::Short;
        implements!(Value + Default + Hash + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray18x10, Cell = bool> + chip::MemoryIn<chip::mode::Binary18x10, Cell = bool> +
            chip::MemoryIn<chip::mode::Gray12x12, Cell = bool> + chip::MemoryIn<chip::mode::Binary12x12, Cell = bool> +
            chip::MemoryIn<chip::mode::Gray16x16, Cell = bool> + chip::MemoryIn<chip::mode::Binary16x16, Cell = bool>);
        constants!(READ: u8);
        const UNIT: T = chip::memory::Short; }
    {   type T = chip::mode::Gray18x10;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Gray18x10; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Gray18x10, Cell = u8> { a } }
    { fn f(a: chip::memory::Fade) -> impl chip::MemoryIn<chip::mode::Gray18x10, Cell = chip::value::FadeCell> { a } }
    { fn f(a: chip::memory::Enable) -> impl chip::MemoryIn<chip::mode::Gray18x10, Cell = bool> { a } }
    { fn f(a: chip::memory::Open) -> impl chip::MemoryIn<chip::mode::Gray18x10, Cell = bool> { a } }
    { fn f(a: chip::memory::Short) -> impl chip::MemoryIn<chip::mode::Gray18x10, Cell = bool> { a } }
    {   type T = chip::mode::Gray12x12;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Gray12x12; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Gray12x12, Cell = u8> { a } }
    { fn f(a: chip::memory::Fade) -> impl chip::MemoryIn<chip::mode::Gray12x12, Cell = chip::value::FadeCell> { a } }
    { fn f(a: chip::memory::Enable) -> impl chip::MemoryIn<chip::mode::Gray12x12, Cell = bool> { a } }
    { fn f(a: chip::memory::Open) -> impl chip::MemoryIn<chip::mode::Gray12x12, Cell = bool> { a } }
    { fn f(a: chip::memory::Short) -> impl chip::MemoryIn<chip::mode::Gray12x12, Cell = bool> { a } }
    {   type T = chip::mode::Gray16x16;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Gray16x16; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Gray16x16, Cell = u8> { a } }
    { fn f(a: chip::memory::Fade) -> impl chip::MemoryIn<chip::mode::Gray16x16, Cell = chip::value::FadeCell> { a } }
    { fn f(a: chip::memory::Enable) -> impl chip::MemoryIn<chip::mode::Gray16x16, Cell = bool> { a } }
    { fn f(a: chip::memory::Open) -> impl chip::MemoryIn<chip::mode::Gray16x16, Cell = bool> { a } }
    { fn f(a: chip::memory::Short) -> impl chip::MemoryIn<chip::mode::Gray16x16, Cell = bool> { a } }
    {   type T = chip::mode::Binary18x10;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Binary18x10; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Binary18x10, Cell = bool> { a } }
    { fn f(a: chip::memory::Open) -> impl chip::MemoryIn<chip::mode::Binary18x10, Cell = bool> { a } }
    { fn f(a: chip::memory::Short) -> impl chip::MemoryIn<chip::mode::Binary18x10, Cell = bool> { a } }
    {   type T = chip::mode::Binary12x12;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Binary12x12; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Binary12x12, Cell = bool> { a } }
    { fn f(a: chip::memory::Open) -> impl chip::MemoryIn<chip::mode::Binary12x12, Cell = bool> { a } }
    { fn f(a: chip::memory::Short) -> impl chip::MemoryIn<chip::mode::Binary12x12, Cell = bool> { a } }
    {   type T = chip::mode::Binary16x16;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Binary16x16; }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Binary16x16, Cell = bool> { a } }
    { fn f(a: chip::memory::Open) -> impl chip::MemoryIn<chip::mode::Binary16x16, Cell = bool> { a } }
    { fn f(a: chip::memory::Short) -> impl chip::MemoryIn<chip::mode::Binary16x16, Cell = bool> { a } }
    { fn f<I, M>(a: chip::Ht16d33<I, M>) -> chip::Driver<I, M> { a } }
});

in_each!([ht16d35] {
    { fn f<I, M>(a: chip::asynch::Ht16d35<I, M>) -> chip::asynch::Driver<I, M> { a } }
    {   type T = chip::command::Scrolling;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            enabled(T) -> bool, with_enabled(T, bool) -> T, vertical(T) -> bool, with_vertical(T, bool) -> T,
            horizontal(T) -> bool, with_horizontal(T, bool) -> T,
            vertical_direction(T) -> chip::command::ScrollingVerticalDirection,
            with_vertical_direction(T, chip::command::ScrollingVerticalDirection) -> T,
            horizontal_direction(T) -> chip::command::ScrollingHorizontalDirection,
            with_horizontal_direction(T, chip::command::ScrollingHorizontalDirection) -> T); }
    {   type T = chip::command::ScrollingVerticalDirection;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Up = 0, Down = 1); }
    {   type T = chip::command::ScrollingHorizontalDirection;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Right = 0, Left = 1); }
    {   type T = chip::command::ScrollSpeed;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            vertical(T) -> chip::U8<0, 15>, with_vertical(T, chip::U8<0, 15>) -> T, vertical_frames(T) -> i32,
            try_with_vertical_frames(T, i32) -> Result<T, chip::OutOfRange>, horizontal(T) -> chip::U8<0, 15>,
            with_horizontal(T, chip::U8<0, 15>) -> T, horizontal_frames(T) -> i32,
            try_with_horizontal_frames(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Scan;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            polarity(T) -> chip::command::ScanPolarity, with_polarity(T, chip::command::ScanPolarity) -> T,
            span(T) -> chip::U8<0, 7>, with_span(T, chip::U8<0, 7>) -> T, span_commons(T) -> i32,
            try_with_span_commons(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::ScanPolarity;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(High = 0, Low = 1); }
    {   type T = chip::command::GlobalBlink;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            effect(T) -> chip::value::Effect, with_effect(T, chip::value::Effect) -> T,
            period(T) -> chip::value::Period, with_period(T, chip::value::Period) -> T); }
    {   type T = chip::command::CascadeRole;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Alone = 0, Leader = 1, AloneExternalClock = 2, LeaderExternalClock = 3, Follower = 4); }
    {   type T = chip::command::Current;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 7>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            ratio(T) -> chip::U8<0, 7>, with_ratio(T, chip::U8<0, 7>) -> T, ratio_percent(T) -> f32,
            try_with_ratio_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Brightness;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 64>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            duty(T) -> chip::U8<0, 64>, with_duty(T, chip::U8<0, 64>) -> T, duty_percent(T) -> f32,
            try_with_duty_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::ModeControl;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            thermal(T) -> bool, with_thermal(T, bool) -> T, auto_shutdown(T) -> bool, with_auto_shutdown(T, bool) -> T,
            useg(T) -> bool, with_useg(T, bool) -> T, mask(T) -> bool, with_mask(T, bool) -> T, ucom(T) -> bool,
            with_ucom(T, bool) -> T, blink(T) -> bool, with_blink(T, bool) -> T, fade(T) -> bool,
            with_fade(T, bool) -> T); }
    {   type T = chip::command::ComEnable;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            commons(T) -> u8, with_commons(T, u8) -> T); }
    {   type T = chip::command::RowEnable;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U32<0, 0xFFFFFFF>) -> T, from_bytes([u8; 4]) -> T, to_bytes(T) -> [u8; 4],
            is_valid(T) -> bool, rows(T) -> chip::U32<0, 0xFFFFFFF>, with_rows(T, chip::U32<0, 0xFFFFFFF>) -> T); }
    {   type T = chip::command::DirectPins;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            lit(T) -> chip::value::DirectRows, with_lit(T, chip::value::DirectRows) -> T,
            direct(T) -> chip::value::DirectRows, with_direct(T, chip::value::DirectRows) -> T); }
    {   type T = chip::command::Row27Pwm;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 64>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            duty(T) -> chip::U8<0, 64>, with_duty(T, chip::U8<0, 64>) -> T, duty_percent(T) -> f32,
            try_with_duty_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Row26Pwm;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 64>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            duty(T) -> chip::U8<0, 64>, with_duty(T, chip::U8<0, 64>) -> T, duty_percent(T) -> f32,
            try_with_duty_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Row25Pwm;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 64>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            duty(T) -> chip::U8<0, 64>, with_duty(T, chip::U8<0, 64>) -> T, duty_percent(T) -> f32,
            try_with_duty_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Row24Pwm;
        implements!(Value + Hash + Default + chip::Writable + chip::ReadBack);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 64>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            duty(T) -> chip::U8<0, 64>, with_duty(T, chip::U8<0, 64>) -> T, duty_percent(T) -> f32,
            try_with_duty_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Status;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8);
        const_fns!(from_bytes([u8; 20]) -> T, to_bytes(T) -> [u8; 20], is_valid(T) -> bool,
            configuration(T) -> chip::command::Configuration, scan(T) -> chip::command::Scan,
            global_blink(T) -> chip::command::GlobalBlink, cascade(T) -> chip::command::Cascade,
            system_control(T) -> chip::command::SystemControl, current(T) -> chip::command::Current,
            brightness(T) -> chip::command::Brightness, mode_control(T) -> chip::command::ModeControl,
            scrolling(T) -> chip::command::Scrolling, scroll_speed(T) -> chip::command::ScrollSpeed,
            com_enable(T) -> chip::command::ComEnable, row_enable(T) -> chip::command::RowEnable,
            direct_pins(T) -> chip::command::DirectPins, row_27_pwm(T) -> chip::command::Row27Pwm,
            row_26_pwm(T) -> chip::command::Row26Pwm, row_25_pwm(T) -> chip::command::Row25Pwm,
            row_24_pwm(T) -> chip::command::Row24Pwm); }
    {   type T = chip::memory::Display;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray, Cell = chip::U8<0, 63>> +
            chip::MemoryIn<chip::mode::Binary, Cell = bool>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Display; }
    {   type T = chip::memory::Ucom;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray, Cell = bool> + chip::MemoryIn<chip::mode::Binary, Cell = bool>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Ucom; }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Ucom: chip::MemoryIn<M> { <chip::memory::Ucom>::layout::<M>() } }
    {   type T = chip::memory::Useg;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray, Cell = chip::value::UsegCell> +
            chip::MemoryIn<chip::mode::Binary, Cell = chip::value::UsegCell>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Useg; }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Useg: chip::MemoryIn<M> { <chip::memory::Useg>::layout::<M>() } }
    {   type T = chip::memory::Mask;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Gray, Cell = bool>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Mask; }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Mask: chip::MemoryIn<M> { <chip::memory::Mask>::layout::<M>() } }
    { fn f(a: chip::memory::Display) -> impl chip::MemoryIn<chip::mode::Gray, Cell = chip::U8<0, 63>> { a } }
    { fn f(a: chip::memory::Ucom) -> impl chip::MemoryIn<chip::mode::Gray, Cell = bool> { a } }
    { fn f(a: chip::memory::Useg) -> impl chip::MemoryIn<chip::mode::Gray, Cell = chip::value::UsegCell> { a } }
    { fn f(a: chip::memory::Mask) -> impl chip::MemoryIn<chip::mode::Gray, Cell = bool> { a } }
    { fn f(a: chip::memory::Ucom) -> impl chip::MemoryIn<chip::mode::Binary, Cell = bool> { a } }
    { fn f(a: chip::memory::Useg) -> impl chip::MemoryIn<chip::mode::Binary, Cell = chip::value::UsegCell> { a } }
    {   type T = chip::value::Effect;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Blink = 0, Fade = 1); }
    {   type T = chip::value::Period;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Off = 0, Seconds1 = 1, Seconds2 = 2, Seconds4 = 3); }
    {   type T = chip::value::DirectRows;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(None = 0, Row27 = 1, Rows26To27 = 2, Rows25To27 = 4, Rows24To27 = 8); }
    {   type T = chip::value::FadeCellDelay;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(None = 0, Quarter = 1, Half = 2, ThreeQuarters = 3); }
    {   type T = chip::value::FadeCell;
        implements!(Value + Default + Hash + chip::Cell);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            effect(T) -> chip::value::Effect, with_effect(T, chip::value::Effect) -> T,
            delay(T) -> chip::value::FadeCellDelay, with_delay(T, chip::value::FadeCellDelay) -> T,
            period(T) -> chip::value::Period, with_period(T, chip::value::Period) -> T); }
    {   type T = chip::value::UsegCell;
        implements!(Value + Default + Hash + chip::Cell);
        const_fns!(new(chip::U8<0, 27>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            row(T) -> Result<chip::U8<0, 27>, chip::OutOfRange>, with_row(T, chip::U8<0, 27>) -> T); }
    {   type T = chip::Config;
        implements!(Value + Default);
        const_fns!(new() -> T, with_com_enable(T, chip::command::ComEnable) -> T,
            with_row_enable(T, chip::command::RowEnable) -> T, with_scan(T, chip::command::Scan) -> T,
            with_current(T, chip::command::Current) -> T, with_brightness(T, chip::command::Brightness) -> T,
            with_direct_pins(T, chip::command::DirectPins) -> T, with_cascade(T, chip::command::Cascade) -> T); }
    { fn f<I, M>(a: chip::Ht16d35<I, M>) -> chip::Driver<I, M> { a } }
});

in_each!([ht16d595] {
    { async fn f<const CHIPS: usize, B, L, D, E>(a: &mut chip::asynch::Driver<CHIPS, B, L, D, E>, b: [chip::command::Outputs; CHIPS]) -> Result<(), chip::WireError<B::Error, L::Error>> where B: hal_async::spi::SpiBus, L: hal::digital::OutputPin, D: hal_async::delay::DelayNs { <chip::asynch::Driver<CHIPS, B, L, D, E>>::write(a, b).await } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::asynch::Ht16d595<CHIPS, B, L, D, E>) -> chip::asynch::Driver<CHIPS, B, L, D, E> { a } }
    {   type T = chip::command::Outputs;
        implements!(Value + Default + Hash);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool, on(T) -> u8,
            with_on(T, u8) -> T); }
    { fn f<const CHIPS: usize, B, L, D, E>(a: &mut chip::Driver<CHIPS, B, L, D, E>, b: [chip::command::Outputs; CHIPS]) -> Result<(), chip::WireError<B::Error, L::Error>> where B: hal::spi::SpiBus, L: hal::digital::OutputPin, D: hal::delay::DelayNs { <chip::Driver<CHIPS, B, L, D, E>>::write(a, b) } }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::Ht16d595<CHIPS, B, L, D, E>) -> chip::Driver<CHIPS, B, L, D, E> { a } }
});

in_each!([max7219] {
    { const fn f<S: hal_async::spi::SpiDevice, M: chip::mode::Mode, const CHIPS: usize>(a: S) -> chip::asynch::Driver<chip::asynch::DaisyChain<S, CHIPS>, M> { <chip::asynch::Driver<chip::asynch::DaisyChain<S, CHIPS>, M>>::daisy_chain(a) } }
    { fn f<S: hal_async::spi::SpiDevice, M: chip::mode::Mode, const CHIPS: usize>(a: &mut chip::asynch::Driver<chip::asynch::DaisyChain<S, CHIPS>, M>, b: usize) -> Result<(), chip::OutOfRange> { <chip::asynch::Driver<chip::asynch::DaisyChain<S, CHIPS>, M>>::select_chip(a, b) } }
    { fn f<S, const CHIPS: usize>(a: chip::asynch::DaisyChain<S, CHIPS>) -> impl Send where S: Send { a } }
    { fn f<S, const CHIPS: usize>(a: chip::asynch::DaisyChain<S, CHIPS>) -> impl Sync where S: Sync { a } }
    { fn f<S: Debug, const CHIPS: usize>(a: chip::asynch::DaisyChain<S, CHIPS>) -> impl Debug { a } }
    { fn f<S: hal_async::spi::SpiDevice, const CHIPS: usize>(a: chip::asynch::DaisyChain<S, CHIPS>) -> impl chip::asynch::Interface<Error = S::Error, Parts = S> { a } }
    { fn f<I>(a: chip::asynch::Max7219<I>) -> chip::asynch::Driver<I, chip::mode::Only> { a } }
    {   type T = chip::command::NoOp;
        implements!(Value + Default + Hash + chip::Writable);
        constants!(WRITE: u8);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool); }
    {   type T = chip::command::DecodeMode;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            digits(T) -> u8, with_digits(T, u8) -> T); }
    {   type T = chip::command::Intensity;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(chip::U8<0, 15>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            duty(T) -> chip::U8<0, 15>, with_duty(T, chip::U8<0, 15>) -> T, duty_percent(T) -> f32,
            try_with_duty_percent(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::ScanLimit;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T, DIGITS_1: T, DIGITS_2: T, DIGITS_3: T, DIGITS_4: T, DIGITS_5: T, DIGITS_6: T,
            DIGITS_7: T, DIGITS_8: T);
        const_fns!(new(chip::U8<0, 7>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            last_digit(T) -> chip::U8<0, 7>, with_last_digit(T, chip::U8<0, 7>) -> T, last_digit_digits(T) -> i32,
            try_with_last_digit_digits(T, i32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Power;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(bool) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            on(T) -> bool, with_on(T, bool) -> T); }
    {   type T = chip::command::DisplayTest;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(bool) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            on(T) -> bool, with_on(T, bool) -> T); }
    {   type T = chip::memory::Display;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::MemoryIn<chip::mode::Only, Cell = bool>);
        constants!(WRITE: u8);
        const_fns!(layout() -> chip::Layout);
        const UNIT: T = chip::memory::Display; }
    {   type T = chip::Config;
        implements!(Value + Default);
        const_fns!(new() -> T, with_scan_limit(T, chip::command::ScanLimit) -> T,
            with_decode_mode(T, chip::command::DecodeMode) -> T, with_intensity(T, chip::command::Intensity) -> T); }
    { const fn f<S: hal::spi::SpiDevice, M: chip::mode::Mode, const CHIPS: usize>(a: S) -> chip::Driver<chip::DaisyChain<S, CHIPS>, M> { <chip::Driver<chip::DaisyChain<S, CHIPS>, M>>::daisy_chain(a) } }
    { fn f<S: hal::spi::SpiDevice, M: chip::mode::Mode, const CHIPS: usize>(a: &mut chip::Driver<chip::DaisyChain<S, CHIPS>, M>, b: usize) -> Result<(), chip::OutOfRange> { <chip::Driver<chip::DaisyChain<S, CHIPS>, M>>::select_chip(a, b) } }
    { fn f<S, const CHIPS: usize>(a: chip::DaisyChain<S, CHIPS>) -> impl Send where S: Send { a } }
    { fn f<S, const CHIPS: usize>(a: chip::DaisyChain<S, CHIPS>) -> impl Sync where S: Sync { a } }
    { fn f<S: Debug, const CHIPS: usize>(a: chip::DaisyChain<S, CHIPS>) -> impl Debug { a } }
    { fn f<S: hal::spi::SpiDevice, const CHIPS: usize>(a: chip::DaisyChain<S, CHIPS>) -> impl chip::Interface<Error = S::Error, Parts = S> { a } }
    { fn f<I>(a: chip::Max7219<I>) -> chip::Driver<I, chip::mode::Only> { a } }
});

in_each!([my_chip] {
    { fn f<I>(a: chip::asynch::MyChip<I>) -> chip::asynch::Driver<I, chip::mode::Only> { a } }
    {   type T = chip::command::SoftReset;
        implements!(Value + Default + Hash + chip::Writable);
        constants!(WRITE: u8);
        const UNIT: T = chip::command::SoftReset; }
    {   type T = chip::command::Control;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            enable(T) -> bool, with_enable(T, bool) -> T, speed(T) -> chip::command::ControlSpeed,
            with_speed(T, chip::command::ControlSpeed) -> T, gain(T) -> Result<chip::U8<0, 20>, chip::OutOfRange>,
            with_gain(T, chip::U8<0, 20>) -> T); }
    {   type T = chip::command::ControlSpeed;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Idle = 0, Slow = 1, Fast = 2); }
    { fn f<I>(a: chip::MyChip<I>) -> chip::Driver<I, chip::mode::Only> { a } }
});

in_each!([relay_word] {
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::asynch::RelayWord<CHIPS, B, L, D, E>) -> chip::asynch::Driver<CHIPS, B, L, D, E> { a } }
    {   type T = chip::command::Word;
        implements!(Value + Default + Hash);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            gain(T) -> chip::U8<0, 127>, with_gain(T, chip::U8<0, 127>) -> T, gain_db(T) -> f32,
            try_with_gain_db(T, f32) -> Result<T, chip::OutOfRange>, mute(T) -> bool, with_mute(T, bool) -> T); }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::RelayWord<CHIPS, B, L, D, E>) -> chip::Driver<CHIPS, B, L, D, E> { a } }
});

in_each!([tmp117] {
    { fn f<I>(a: chip::asynch::Tmp117<I>) -> chip::asynch::Driver<I, chip::mode::Only> { a } }
    {   type T = chip::command::Temperature;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8, RESET: T);
        const_fns!(from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool, value(T) -> i16,
            value_deg_c(T) -> f32); }
    {   type T = chip::command::Configuration;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            high_alert(T) -> bool, low_alert(T) -> bool, data_ready(T) -> bool, eeprom_busy(T) -> bool,
            mode(T) -> chip::command::ConfigurationMode, with_mode(T, chip::command::ConfigurationMode) -> T,
            cycle(T) -> chip::command::ConfigurationCycle, with_cycle(T, chip::command::ConfigurationCycle) -> T,
            averaging(T) -> chip::command::ConfigurationAveraging,
            with_averaging(T, chip::command::ConfigurationAveraging) -> T,
            limits(T) -> chip::command::ConfigurationLimits, with_limits(T, chip::command::ConfigurationLimits) -> T,
            polarity(T) -> chip::command::ConfigurationPolarity,
            with_polarity(T, chip::command::ConfigurationPolarity) -> T, pin(T) -> chip::command::ConfigurationPin,
            with_pin(T, chip::command::ConfigurationPin) -> T, soft_reset(T) -> bool, with_soft_reset(T, bool) -> T); }
    {   type T = chip::command::ConfigurationMode;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Continuous = 0, Shutdown = 1, OneShot = 3); }
    {   type T = chip::command::ConfigurationCycle;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Ms15_5 = 0, Ms125 = 1, Ms250 = 2, Ms500 = 3, S1 = 4, S4 = 5, S8 = 6, S16 = 7); }
    {   type T = chip::command::ConfigurationAveraging;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(None = 0, Of8 = 1, Of32 = 2, Of64 = 3); }
    {   type T = chip::command::ConfigurationLimits;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Window = 0, Thermostat = 1); }
    {   type T = chip::command::ConfigurationPolarity;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(ActiveLow = 0, ActiveHigh = 1); }
    {   type T = chip::command::ConfigurationPin;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Alert = 0, DataReady = 1); }
    {   type T = chip::command::HighLimit;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(i16) -> T, from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            value(T) -> i16, with_value(T, i16) -> T, value_deg_c(T) -> f32,
            try_with_value_deg_c(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::LowLimit;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(i16) -> T, from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            value(T) -> i16, with_value(T, i16) -> T, value_deg_c(T) -> f32,
            try_with_value_deg_c(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::EepromLock;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            unlocked(T) -> bool, with_unlocked(T, bool) -> T, busy(T) -> bool); }
    {   type T = chip::command::Eeprom1;
        implements!(Value + Default + Hash + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8);
        const_fns!(new(u16) -> T, from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            data(T) -> u16, with_data(T, u16) -> T); }
    {   type T = chip::command::Eeprom2;
        implements!(Value + Default + Hash + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8);
        const_fns!(new(u16) -> T, from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            data(T) -> u16, with_data(T, u16) -> T); }
    {   type T = chip::command::Offset;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(i16) -> T, from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            value(T) -> i16, with_value(T, i16) -> T, value_deg_c(T) -> f32,
            try_with_value_deg_c(T, f32) -> Result<T, chip::OutOfRange>); }
    {   type T = chip::command::Eeprom3;
        implements!(Value + Default + Hash + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8);
        const_fns!(new(u16) -> T, from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            data(T) -> u16, with_data(T, u16) -> T); }
    {   type T = chip::command::DeviceId;
        implements!(Value + Hash + chip::Readable);
        constants!(READ: u8, RESET: T);
        const_fns!(from_bytes([u8; 2]) -> T, to_bytes(T) -> [u8; 2], is_valid(T) -> bool,
            revision(T) -> chip::U8<0, 15>, id(T) -> chip::U16<0, 4095>); }
    {   type T = chip::Address;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8);
        variants!(Gnd, Vcc, Sda, Scl); }
    { fn f<I>(a: chip::Tmp117<I>) -> chip::Driver<I, chip::mode::Only> { a } }
});

in_each!([type_] {
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>, b: chip::Config) -> Result<chip::command::Result, chip::Error<I::Error>> where I: chip::asynch::ReadInterface { <chip::asynch::Driver<I, M>>::init(a, b).await } }
    { async fn f<I: chip::asynch::Interface, M: chip::mode::Mode>(a: &mut chip::asynch::Driver<I, M>) -> Result<chip::Frame<M, chip::memory::Frame>, chip::Error<I::Error>> where I: chip::asynch::ReadInterface, chip::memory::Frame: chip::MemoryIn<M> { <chip::asynch::Driver<I, M>>::loop_(a).await } }
    { fn f<I, M>(a: chip::asynch::Type<I, M>) -> chip::asynch::Driver<I, M> { a } }
    {   type T = chip::command::Result;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            result(T) -> Result<chip::command::ResultResult, chip::OutOfRange>,
            with_result(T, chip::command::ResultResult) -> T, loop_(T) -> chip::value::Option,
            with_loop(T, chip::value::Option) -> T, int(T) -> Result<chip::command::ResultInt, chip::OutOfRange>,
            with_int(T, chip::command::ResultInt) -> T, self_(T) -> chip::I8<-1, 0>,
            with_self(T, chip::I8<-1, 0>) -> T, half_way(T) -> Result<chip::I8<-2, 2>, chip::OutOfRange>,
            with_half_way(T, chip::I8<-2, 2>) -> T); }
    {   type T = chip::command::ResultResult;
        implements!(Value + Hash);
        constants!(BAD: T, WORSE: T);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Ok = 0, Err = 1); }
    {   type T = chip::command::ResultInt;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Alone = 1); }
    {   type T = chip::command::Config;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(i64) -> T, from_bytes([u8; 8]) -> T, to_bytes(T) -> [u8; 8], is_valid(T) -> bool,
            class(T) -> i64, with_class(T, i64) -> T); }
    {   type T = chip::command::Default;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 40]) -> T, to_bytes(T) -> [u8; 40], is_valid(T) -> bool,
            wide(T) -> u64, with_wide(T, u64) -> T,
            sparse(T) -> Result<chip::command::DefaultSparse, chip::OutOfRange>,
            with_sparse(T, chip::command::DefaultSparse) -> T); }
    {   type T = chip::command::DefaultSparse;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u64, from_bits(u64) -> Result<T, chip::OutOfRange>);
        variants!(Zero = 0, Eleven = 17, Top = 18446744073709551615); }
    {   type T = chip::command::Ok;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool); }
    {   type T = chip::command::Mod;
        implements!(Value + Default + Hash + chip::Writable);
        constants!(WRITE: u8);
        const UNIT: T = chip::command::Mod; }
    {   type T = chip::command::Aux;
        implements!(Value + Hash + Default);
        const_fns!(new(chip::U8<3, 3>) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            page(T) -> Result<chip::U8<3, 3>, chip::OutOfRange>, with_page(T, chip::U8<3, 3>) -> T); }
    {   type T = chip::command::Com1;
        implements!(Value + Default + Hash + chip::Writable);
        constants!(WRITE: u8);
        const_fns!(new(chip::command::Com1Every) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1],
            is_valid(T) -> bool, every(T) -> chip::command::Com1Every, with_every(T, chip::command::Com1Every) -> T); }
    {   type T = chip::command::Com1Every;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Low = 0, High = 128); }
    {   type T = chip::command::Bank;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new(u8) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            number(T) -> u8, with_number(T, u8) -> T); }
    {   type T = chip::command::Restart;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new(bool) -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool,
            now(T) -> bool, with_now(T, bool) -> T); }
    {   type T = chip::command::Mode;
        implements!(Value + Hash + Default + chip::Writable);
        constants!(WRITE: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool, wide(T) -> bool,
            with_wide(T, bool) -> T, last(T) -> Result<chip::U8<0, 5>, chip::OutOfRange>,
            with_last(T, chip::U8<0, 5>) -> T, spare(T) -> bool, with_spare(T, bool) -> T); }
    {   type T = chip::memory::Frame;
        implements!(Value + Default + Hash + chip::WritableMemory + chip::ReadableMemory +
            chip::MemoryIn<chip::mode::Narrow, Cell = u8>);
        constants!(WRITE: u8, READ: u8);
        const UNIT: T = chip::memory::Frame; }
    { const fn f<M: chip::mode::Mode>() -> chip::Layout where chip::memory::Frame: chip::MemoryIn<M> { <chip::memory::Frame>::layout::<M>() } }
    { const fn f<T: chip::mode::Mode>() -> chip::command::Mode { T::SELECT } }
    {   type T = chip::mode::Narrow;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Narrow; }
    { fn f(a: chip::memory::Frame) -> impl chip::MemoryIn<chip::mode::Narrow, Cell = u8> { a } }
    {   type T = chip::mode::Bare;
        implements!(Value + Default + Hash + chip::mode::Mode);
        const UNIT: T = chip::mode::Bare; }
    {   type T = chip::value::Option;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(Some = 1, None = 0); }
    {   type T = chip::value::Unused;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8, from_bits(u8) -> Result<T, chip::OutOfRange>);
        variants!(On = 5, Off = 0, No = 1, Y = 2); }
    {   type T = chip::Config;
        implements!(Value + Default);
        const_fns!(new() -> T, with_result(T, chip::command::Result) -> T); }
    { const fn f<M: chip::mode::Mode>() -> chip::Frame<M> where chip::memory::Frame: chip::MemoryIn<M> { <chip::Frame<M>>::new() } }
    {   type T = chip::Address;
        implements!(Value + Hash);
        const_fns!(bits(T) -> u8);
        variants!(Self_, Same); }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>, b: chip::Config) -> Result<chip::command::Result, chip::Error<I::Error>> where I: chip::ReadInterface { <chip::Driver<I, M>>::init(a, b) } }
    { fn f<I: chip::Interface, M: chip::mode::Mode>(a: &mut chip::Driver<I, M>) -> Result<chip::Frame<M, chip::memory::Frame>, chip::Error<I::Error>> where I: chip::ReadInterface, chip::memory::Frame: chip::MemoryIn<M> { <chip::Driver<I, M>>::loop_(a) } }
    { fn f<I, M>(a: chip::Type<I, M>) -> chip::Driver<I, M> { a } }
});

in_each!([wide_register] {
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::asynch::WideRegister<CHIPS, B, L, D, E>) -> chip::asynch::Driver<CHIPS, B, L, D, E> { a } }
    {   type T = chip::command::Word;
        implements!(Value + Default + Hash);
        const_fns!(new() -> T, from_bytes([u8; 3]) -> T, to_bytes(T) -> [u8; 3], is_valid(T) -> bool,
            upper(T) -> chip::U16<0, 4095>, with_upper(T, chip::U16<0, 4095>) -> T, lower(T) -> chip::U16<0, 4095>,
            with_lower(T, chip::U16<0, 4095>) -> T); }
    { fn f<const CHIPS: usize, B, L, D, E>(a: chip::WideRegister<CHIPS, B, L, D, E>) -> chip::Driver<CHIPS, B, L, D, E> { a } }
});

in_each!([write_only] {
    { fn f<I>(a: chip::asynch::WriteOnly<I>) -> chip::asynch::Driver<I, chip::mode::Only> { a } }
    {   type T = chip::command::Flags;
        implements!(Value + Hash + Default + chip::Writable + chip::Readable);
        constants!(WRITE: u8, READ: u8, RESET: T);
        const_fns!(new() -> T, from_bytes([u8; 1]) -> T, to_bytes(T) -> [u8; 1], is_valid(T) -> bool, at(T) -> bool,
            with_at(T, bool) -> T, bits(T) -> bool, with_bits(T, bool) -> T, raw(T) -> bool, with_raw(T, bool) -> T,
            default(T) -> bool, with_default(T, bool) -> T, clear(T) -> bool, with_clear(T, bool) -> T,
            clear_raw(T) -> bool, with_clear_raw(T, bool) -> T, index(T) -> bool, with_index(T, bool) -> T,
            neutral(T) -> bool, with_neutral(T, bool) -> T); }
    { fn f<I>(a: chip::WriteOnly<I>) -> chip::Driver<I, chip::mode::Only> { a } }
});
