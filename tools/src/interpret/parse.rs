//! The values of primitive types, which a rule with no action parses from its text.

use lexgen::internal::Parse;
use lexgen_runtime::private::{Failure, numeral};

/// What `text` is as a value of the type `name`, shown as generated code shows it. `None` for another type.
pub fn parse(name: &str, how: Parse, text: &[u8]) -> Option<Result<String, Failure>> {
    let radix = if let Parse::Radix(radix) = how { radix } else { 10 };
    macro_rules! by_name {
        ($($integer:ident)*; $($other:ident)*) => {
            match name {
                $(stringify!($integer) => shown($integer::from_str_radix(numeral(text), radix)),)*
                $(stringify!($other) => shown(numeral(text).parse::<$other>()),)*
                _ => return None,
            }
        };
    }
    Some(by_name!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize; f32 f64 bool char))
}

fn shown(parsed: Result<impl ToString, impl Into<Failure>>) -> Result<String, Failure> {
    parsed.map(|value| value.to_string()).map_err(Into::into)
}
