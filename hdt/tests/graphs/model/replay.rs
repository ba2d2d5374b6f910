//! Replays, against the model's single calls.

use super::{Checked, Draw, Forest};
use hdt::{Answer, Error, Operation};

impl<F: Forest> Checked<F> {
    /// Most removals find their edge.
    fn any_operations(&self, Draw { len, seed }: Draw) -> Vec<Operation> {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut live = self.stored_edges();

        let operations = (0..len).map(|_| {
            let u = self.any_vertex(rng);
            let v = self.any_vertex(rng);
            match rng.usize(..30) {
                0 => Operation::Remove(u, v),
                1..10 => Operation::Connected(u, v),
                10..20 if !live.is_empty() => {
                    let (u, v) = live.swap_remove(rng.usize(..live.len()));
                    Operation::Remove(v, u)
                }
                _ => {
                    live.push((u, v));
                    Operation::Insert(u, v)
                }
            }
        });
        operations.collect()
    }

    fn perform_in_model(&mut self, operation: Operation) -> Result<Answer, Error> {
        match operation {
            Operation::Insert(u, v) => self.insert_in_model(u, v).map(Answer::Changed),
            Operation::Remove(u, v) => self.remove_in_model(u, v).map(Answer::Changed),
            Operation::Connected(u, v) => {
                self.known(u)?;
                self.known(v)?;
                Ok(Answer::Connected(self.sizes_if_apart(u, v).is_none()))
            }
            _ => unreachable!("{operation:?} is never drawn"),
        }
    }

    /// Compares each answer, and the graph that comes with it.
    pub(super) fn replay(&mut self, draw: Draw) {
        let operations = self.any_operations(draw);
        let mut replayed = self.graph.clone();
        let mut answered = 0;

        let outcome = replayed.replay(operations.iter().copied(), |graph, answer| {
            assert_eq!(Ok(answer), self.perform_in_model(operations[answered]));
            answered += 1;

            self.graph = graph.clone();
            if let Answer::Changed(_) = answer {
                self.follow_labels();
            }
            self.compare_labels();
            self.compare_components();
        });
        self.graph = replayed;

        let refused = operations.get(answered).map(|&operation| {
            let cause = self.perform_in_model(operation).unwrap_err();
            (answered, cause)
        });
        assert_eq!(outcome.err().map(|it| (it.index, it.cause)), refused);
    }
}
