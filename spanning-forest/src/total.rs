//! The exact sum of some weights, which come and go.

/// A weight that can be added up: an integer of up to 64 bits, or a float. It cannot be implemented
/// elsewhere.
pub trait Number: sealed::Summand {
    /// `i128` for integers, which no total overflows, and `f64` for floats.
    type Total: sealed::Readable;
}

mod sealed {
    use super::Sums;

    pub trait Summand {
        /// `sign` is 1 or -1.
        fn add_to(&self, sums: &mut Sums, sign: i8);
    }

    pub trait Readable {
        fn read(sums: &Sums) -> Self;
    }
}

macro_rules! numbers {
    ($total:ty, $add:ident: $($number:ty)*) => {$(
        impl Number for $number {
            type Total = $total;
        }

        impl sealed::Summand for $number {
            fn add_to(&self, sums: &mut Sums, sign: i8) {
                sums.$add(*self as $total, sign);
            }
        }
    )*};
}

numbers!(i128, add_integer: i8 i16 i32 i64 isize u8 u16 u32 u64 usize);
numbers!(f64, add_float: f32 f64);

impl sealed::Readable for i128 {
    fn read(sums: &Sums) -> Self {
        sums.integers
    }
}

impl sealed::Readable for f64 {
    fn read(sums: &Sums) -> Self {
        match sums.infinities {
            [0, 0] => rounded(sums.digits),
            [_, 0] => Self::INFINITY,
            [0, _] => Self::NEG_INFINITY,
            _ => Self::NAN,
        }
    }
}

/// A sum that code for any weight can keep up, once code for numbers has made it.
#[derive(Clone)]
pub struct Total<W> {
    sums: Sums,
    add: fn(&W, &mut Sums, i8),
}

impl<W: Number> Total<W> {
    pub fn of<'a>(weights: impl Iterator<Item = &'a W>) -> Self
    where
        W: 'a,
    {
        let mut total = Self {
            sums: Sums::ZERO,
            add: W::add_to,
        };
        weights.for_each(|weight| total.add(weight));
        total
    }

    pub fn value(&self) -> W::Total {
        sealed::Readable::read(&self.sums)
    }
}

impl<W> Total<W> {
    pub fn add(&mut self, weight: &W) {
        (self.add)(weight, &mut self.sums, 1);
    }

    pub fn subtract(&mut self, weight: &W) {
        (self.add)(weight, &mut self.sums, -1);
    }
}

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const DIGIT_BITS: u32 = 32;

/// Floats span 2,098 bits, and 2³⁰ of them add 30.
const DIGITS: usize = 67;

/// A multiple of the least float, lowest digit first. Carries wait until it is read: a forest has
/// under 2³⁰ edges, so no digit overflows.
type Digits = [i64; DIGITS];

#[derive(Clone)]
pub struct Sums {
    integers: i128,
    digits: Digits,
    /// How many are positive, and how many negative.
    infinities: [i64; 2],
}

impl Sums {
    const ZERO: Self = Self {
        integers: 0,
        digits: [0; DIGITS],
        infinities: [0; 2],
    };

    fn add_integer(&mut self, integer: i128, sign: i8) {
        self.integers += integer * i128::from(sign);
    }

    fn add_float(&mut self, float: f64, sign: i8) {
        if float.is_infinite() {
            self.infinities[usize::from(float < 0.0)] += i64::from(sign);
            return;
        }

        // The size is `mantissa << shift` times the least float. Only a subnormal has no shift to spare.
        let bits = float.abs().to_bits();
        let shift = (bits >> FRACTION_BITS).saturating_sub(1);
        let mantissa = bits - (shift << FRACTION_BITS);

        let sign = i64::from(if float < 0.0 { -sign } else { sign });
        let mut rest = u128::from(mantissa) << (shift as u32 % DIGIT_BITS);
        for digit in &mut self.digits[(shift as u32 / DIGIT_BITS) as usize..][..3] {
            *digit += sign * i64::from(rest as u32);
            rest >>= DIGIT_BITS;
        }
    }
}

/// Leaves each digit within its bits, and says whether the number was not negative.
fn carry(digits: &mut Digits) -> bool {
    let mut carried = 0;
    for digit in digits {
        let sum = *digit + carried;
        *digit = i64::from(sum as u32);
        carried = sum >> DIGIT_BITS;
    }
    carried == 0
}

/// The nearest float.
fn rounded(signed: Digits) -> f64 {
    let mut digits = signed;
    if !carry(&mut digits) {
        return -rounded(signed.map(|digit| -digit));
    }

    // Three digits have more bits than a float. The others can only break a tie.
    let highest = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0);
    let (lower, leading) = digits[..=highest].split_at(highest.saturating_sub(2));
    let append = |number: u128, &digit: &i64| number << DIGIT_BITS | digit as u128;
    let has_rest = lower.iter().any(|&digit| digit != 0);
    let mut float = (leading.iter().rev().fold(0, append) | u128::from(has_rest)) as f64;

    // Scaling by powers of two is exact, short of overflow.
    float *= f64::from_bits(1);
    for _ in lower {
        float *= (1u64 << DIGIT_BITS) as f64;
    }
    float
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sum(weights: &[f64]) -> f64 {
        Total::of(weights.iter()).value()
    }

    #[test]
    fn a_sum_of_two_is_rounded_as_the_machine_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..200_000 {
            let a = f64::from_bits(rng.u64(..) >> (round % 2 * rng.u32(..64)));
            let b = f64::from_bits(a.to_bits() ^ rng.u64(..) >> 5 ^ rng.u64(..2) << 63);
            if a.is_finite() && b.is_finite() {
                assert_eq!(sum(&[a, b]), a + b, "{a:e} + {b:e}");
            }
        }
    }

    #[test]
    fn nothing_is_lost_on_the_way() {
        assert_eq!(sum(&[]), 0.0);
        assert_eq!(sum(&[0.1; 10]), 1.0);
        assert_eq!(sum(&[1e300, 1e-300, -1e300]), 1e-300);
        assert_eq!(sum(&[f64::MAX, f64::MAX, -f64::MAX]), f64::MAX);
        assert_eq!(sum(&[-f64::MAX, -f64::MAX]), f64::NEG_INFINITY);
        assert_eq!(sum(&[1.0, f64::EPSILON / 2.0, 1e-200]), 1.0 + f64::EPSILON);
        assert_eq!(
            Total::of([u64::MAX; 4].iter()).value(),
            4 * i128::from(u64::MAX)
        );
    }

    #[test]
    fn an_infinity_leaves_no_trace() {
        let mut total = Total::of([0.5, f64::INFINITY, f64::NEG_INFINITY].iter());
        assert!(total.value().is_nan());
        total.subtract(&f64::INFINITY);
        assert_eq!(total.value(), f64::NEG_INFINITY);
        total.subtract(&f64::NEG_INFINITY);
        assert_eq!(total.value(), 0.5);
    }
}
