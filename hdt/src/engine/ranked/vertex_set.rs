//! A set of vertices that lists its members without looking at the rest.

use alloc::vec::Vec;

const WORD: usize = u64::BITS as usize;

/// Five layers of 64-bit words cover 2³⁰ vertices with one word at the top.
const LAYERS: usize = 5;

/// Layer 0 has a bit for each vertex. Each layer above has a bit for each word below it, which is
/// set if that word is not zero.
#[derive(Clone, Default)]
pub struct VertexSet {
    layers: [Vec<u64>; LAYERS],
    len: usize,
}

impl VertexSet {
    /// Makes room for the vertices below this count.
    #[inline]
    pub fn grow_to(&mut self, vertex_count: usize) {
        if vertex_count <= self.layers[0].len() * WORD {
            return;
        }

        let mut bits = vertex_count;
        for layer in &mut self.layers {
            layer.resize(bits.div_ceil(WORD), 0);
            bits = layer.len();
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether a vertex changes is hard to predict, so nothing branches on that.
    #[inline]
    pub fn set(&mut self, v: u32, is_member: bool) {
        let mut bit = v as usize;
        let was_member = self.layers[0][bit / WORD] >> (bit % WORD) & 1;
        self.len = self.len + usize::from(is_member) - was_member as usize;

        for layer in &mut self.layers {
            let word = &mut layer[bit / WORD];
            let others = *word & !(1 << (bit % WORD));
            *word = others | u64::from(is_member) << (bit % WORD);
            if others != 0 {
                break;
            }
            bit /= WORD;
        }
    }

    /// The members in rising order, in O(1) each.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        core::iter::successors(self.first_from(0, 0), |&v| self.first_from(0, v + 1))
            .map(|v| v as u32)
    }

    /// The first set bit of a layer that is not before `bit`.
    fn first_from(&self, layer: usize, bit: usize) -> Option<usize> {
        let words = self.layers.get(layer)?;
        let rest_of_word = words.get(bit / WORD)? >> (bit % WORD);
        if rest_of_word != 0 {
            return Some(bit + rest_of_word.trailing_zeros() as usize);
        }

        let word = self.first_from(layer + 1, bit / WORD + 1)?;
        Some(word * WORD + words[word].trailing_zeros() as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn it_lists_members_that_are_far_apart_in_every_layer() {
        const COUNT: u32 = (1 << 25) + 1;

        let mut set = VertexSet::default();
        assert_eq!(set.iter().next(), None);

        set.grow_to(COUNT as usize);

        let mut model = BTreeSet::new();
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let v = (1 << rng.u32(1..=25)) - rng.u32(0..3);
            let is_new = model.insert(v);
            if !is_new {
                model.remove(&v);
            }
            set.set(v, is_new);
            assert!(set.iter().eq(model.iter().copied()));
            assert_eq!(set.len(), model.len());
        }
    }
}
