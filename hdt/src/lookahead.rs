//! Starting cache misses early.

/// Starts to load an item. It is only a hint, so the index may be out of range.
#[inline]
pub fn prefetch<T>(list: &[T], index: impl TryInto<usize>) {
    const FIRST_LEVEL_CACHE: i32 = 0;
    let address = list.as_ptr().wrapping_add(index.try_into().unwrap_or(0));
    branches::prefetch_read_data::<T, FIRST_LEVEL_CACHE>(address);
}
