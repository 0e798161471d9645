//! How counts and truths become inputs of the network.

/// Nearly log₂(1 + count), read from the bits of a float so that every machine agrees.
#[inline]
pub fn log(count: u32) -> f32 {
    ((count as f32 + 1.0).to_bits() as i32 - (127 << 23)) as f32 / (1 << 23) as f32
}

#[inline]
pub fn flag(value: bool) -> f32 {
    f32::from(u8::from(value))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_logarithm_is_exact_at_powers_of_two() {
        assert_eq!([0, 1, 2, 3, 1023].map(super::log), [0.0, 1.0, 1.5, 2.0, 10.0]);
    }
}
