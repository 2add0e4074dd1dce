//! Division by a positive constant, as a multiplication, which is several times as quick.
//!
//! To divide by 7 is to multiply by 1/7. That is kept as a whole number, scaled up by a power of two
//! and rounded up, so `x / 7` is `x * ⌈2^66 / 7⌉ >> 66`. Granlund and Montgomery show that for an `x`
//! below 2^63 the rounding never changes the result.

/// The scaled reciprocal of a divisor that is at least 3, and no power of two.
pub fn reciprocal(divisor: i64) -> i64 {
    let scale = 1u128 << (64 + divisor.ilog2());
    scale.div_ceil(divisor as u128) as i64
}

/// Rounds toward zero.
#[inline(always)]
pub fn divide(value: i64, divisor: i64, reciprocal: i64) -> i64 {
    // This also shows the compiler that the divisor needs no checks.
    let divisor = divisor.max(1);
    if value < 0 {
        std::hint::cold_path();
        return value / divisor;
    }
    let product = u128::from(value as u64) * u128::from(reciprocal as u64);
    ((product >> 64) as u64 >> divisor.ilog2()) as i64
}

/// Is never negative.
#[inline(always)]
pub fn modulo_of(value: i64, divisor: i64, reciprocal: i64) -> i64 {
    if value < 0 {
        std::hint::cold_path();
        return value.rem_euclid(divisor.max(1));
    }
    value - divide(value, divisor, reciprocal) * divisor
}

/// A shift rounds down, so a negative number is first moved up to round toward zero.
#[inline(always)]
pub fn divide_by_power_of_2(value: i64, power: u32) -> i64 {
    (value + ((value >> 63) & ((1 << power) - 1))) >> power
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn multiplying_gives_what_dividing_does(value: i64, divisor in 3..=i64::MAX, shift in 0..62u32) {
        let divisor = i64::max(divisor >> shift, 3);
        proptest::prop_assume!(divisor.count_ones() > 1);
        let reciprocal = reciprocal(divisor);
        let last_multiple = i64::MAX - i64::MAX % divisor;
        for value in [value, 0, divisor, divisor - 1, last_multiple, last_multiple - 1, i64::MAX, i64::MIN] {
            assert_eq!(divide(value, divisor, reciprocal), value / divisor);
            assert_eq!(modulo_of(value, divisor, reciprocal), value.rem_euclid(divisor));
        }
    }
}
