#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Insert,
    Remove,
    Query,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Op {
    pub action: Action,
    pub u: u32,
    pub v: u32,
}

impl Op {
    #[inline]
    pub fn ends(self) -> (usize, usize) {
        (self.u as usize, self.v as usize)
    }

    #[inline]
    pub fn key(self) -> u64 {
        pair_key(self.u, self.v)
    }
}

/// One number for an unordered pair.
#[inline]
pub fn pair_key(u: u32, v: u32) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

#[inline]
pub fn key_pair(key: u64) -> (u32, u32) {
    ((key >> 32) as u32, key as u32)
}
