//! The oracle, which sees all operations in advance and shares no code with what it checks.
//!
//! It finds the forest at each moment by halving time, as Eppstein does. Within a span, an edge that
//! lasts throughout is contracted if it is always in the forest, and dropped if it never is. What
//! remains is no larger than the span, so k operations take O(k log k) unions after the first pass.

use super::{Answer, Op, WeightedTrace, print};
use dynamic_forest::support::DisjointSets;
use std::ops::Range;

/// An edge for as long as it keeps one weight. Moment 0 is the start, and moment t follows operation t.
#[derive(Clone)]
struct Spell {
    ends: [u32; 2],
    moments: Range<usize>,
    /// The weight and the id. A query is an edge for one moment, with none. It is lighter than any
    /// other, so it pushes the bottleneck out of the forest.
    rank: Option<(u32, u32)>,
}

impl Spell {
    fn unite(&self, trees: &mut DisjointSets) -> bool {
        trees.unite(self.ends[0] as usize, self.ends[1] as usize)
    }
}

/// From the lightest.
fn spells(trace: &WeightedTrace) -> Vec<Spell> {
    let end = trace.ops.len() + 1;
    let begin = |ends, moment, weight, id| Spell {
        ends,
        moments: moment..end,
        rank: Some((weight, id)),
    };

    // By id, each edge's latest spell.
    let starting = (0..).zip(&trace.start);
    let mut latest =
        Vec::from_iter(starting.map(|(id, edge)| begin([edge.u, edge.v], 0, edge.weight, id)));
    let mut others = Vec::new();

    for (moment, &op) in (1..).zip(&trace.ops) {
        match op {
            Op::Insert(edge) => latest.push(begin(
                [edge.u, edge.v],
                moment,
                edge.weight,
                latest.len() as u32,
            )),
            Op::Remove { id } => latest[id as usize].moments.end = moment,
            Op::SetWeight { id, weight } => {
                let spell = &mut latest[id as usize];
                spell.moments.end = moment;
                others.push(std::mem::replace(
                    spell,
                    begin(spell.ends, moment, weight, id),
                ));
            }
            Op::Bottleneck { u, v } => others.push(Spell {
                ends: [u, v],
                moments: moment..moment + 1,
                rank: None,
            }),
        }
    }

    others.append(&mut latest);
    others.sort_unstable_by_key(|spell| spell.rank);
    others
}

/// Appends the sum of the forest's prints at each moment of a span. `sum` has the contracted edges'.
fn sum_over(
    span: Range<usize>,
    vertices: usize,
    spells: &[Spell],
    mut sum: Answer,
    sums: &mut Vec<Answer>,
) {
    let meets = |spell: &&Spell| spell.moments.start < span.end && spell.moments.end > span.start;
    let lasts = |spell: &Spell| spell.moments.start <= span.start && spell.moments.end >= span.end;

    // An edge is always in the forest if it is so even when all passing edges come first.
    let mut with_passing = DisjointSets::new(vertices);
    for spell in spells.iter().filter(meets).filter(|spell| !lasts(spell)) {
        spell.unite(&mut with_passing);
    }

    let mut without_passing = DisjointSets::new(vertices);
    let mut contracted = DisjointSets::new(vertices);
    let mut undecided = Vec::new();
    for spell in spells.iter().filter(meets) {
        if lasts(spell) && !spell.unite(&mut without_passing) {
            continue;
        }

        if lasts(spell) && spell.unite(&mut with_passing) {
            spell.unite(&mut contracted);
            sum = sum.wrapping_add(spell.rank.map_or(0, |(_, id)| print(id)));
        } else {
            undecided.push(spell.clone());
        }
    }

    if span.len() == 1 {
        return sums.push(sum);
    }

    let mut numbers = vec![None; vertices];
    let mut count = 0;
    for end in undecided.iter_mut().flat_map(|spell| &mut spell.ends) {
        *end = *numbers[contracted.find(*end as usize)].get_or_insert_with(|| {
            count += 1;
            count - 1
        });
    }

    let middle = span.start.midpoint(span.end);
    for half in [span.start..middle, middle..span.end] {
        sum_over(half, count as usize, &undecided, sum, sums);
    }
}

pub fn answers(trace: &WeightedTrace) -> Vec<Answer> {
    let mut sums = Vec::new();
    sum_over(
        0..trace.ops.len() + 1,
        trace.vertices,
        &spells(trace),
        0,
        &mut sums,
    );

    let mut before = sums[0];
    let answer = |(op, &sum): (&Op, &Answer)| match op {
        Op::Bottleneck { .. } => before.wrapping_sub(sum),
        _ => sum.wrapping_sub(std::mem::replace(&mut before, sum)),
    };
    trace.ops.iter().zip(&sums[1..]).map(answer).collect()
}
