//! Decimals with nine places.

/// Billionths of the unit that a file's times count, which for dates is the second.
pub type Ticks = i128;

/// One of the file's units.
pub const ONE: Ticks = 1_000_000_000;

const PLACES: usize = 9;

/// Reads a decimal below 10²⁴, perhaps with an exponent. Digits past the ninth place are dropped.
#[inline]
pub fn parse_number(text: &str) -> Option<Ticks> {
    match text.parse::<i64>() {
        Ok(whole) => Some(Ticks::from(whole) * ONE),
        Err(_) => parse_decimal(text),
    }
}

fn parse_decimal(text: &str) -> Option<Ticks> {
    /// Far beyond nanoseconds since 1970, and far from overflow.
    const LARGEST: f64 = 1e24;

    // A float checks the syntax and the size, but would round the digits.
    text.parse::<f64>()
        .ok()
        .filter(|number| number.abs() < LARGEST)?;

    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let whole = whole.trim_start_matches(['+', '-']);
    let exponent: i16 = exponent.parse().ok()?;

    let kept = (whole.len() + PLACES).saturating_add_signed(exponent.into());
    let digits = whole
        .bytes()
        .chain(fraction.bytes())
        .chain(std::iter::repeat(b'0'));
    let mut ticks = 0;
    for digit in digits.take(kept) {
        ticks = ticks * 10 + Ticks::from(digit - b'0');
    }

    Some(if text.starts_with('-') { -ticks } else { ticks })
}

/// Writes a time as a decimal, without trailing zeros.
pub fn format_number(ticks: Ticks) -> String {
    let sign = if ticks < 0 { "-" } else { "" };
    let whole = (ticks / ONE).abs();
    let fraction = (ticks % ONE).abs();

    let text = format!("{sign}{whole}.{fraction:0PLACES$}");
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
