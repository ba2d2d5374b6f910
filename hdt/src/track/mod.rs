//! What a graph keeps on request: labels, and the journal of open checkpoints. All of it follows
//! from the engine's events.

mod journal;
mod labels;
mod undo;

pub use journal::{Checkpoint, KeyStep};
pub use labels::Labels;

use crate::ComponentId;
use crate::engine::{Event, Observer};
use dynamic_forest::LevelForest;
use journal::{Entry, Journal};

/// It is empty while nothing is kept, so that a plain update makes only one test.
#[derive(Clone)]
pub struct Tracker<F: LevelForest>(Option<Box<Followers<F>>>);

#[derive(Clone)]
pub struct Followers<F: LevelForest> {
    labels: Option<Labels>,
    journal: Journal<F>,
}

impl<F: LevelForest> Tracker<F> {
    pub const EMPTY: Self = Self(None);

    /// `None` if nothing is kept.
    #[inline(always)]
    pub fn followers(&mut self) -> Option<&mut Followers<F>> {
        self.0.as_deref_mut()
    }

    fn start_following(&mut self) -> &mut Followers<F> {
        self.0.get_or_insert_with(|| {
            Box::new(Followers {
                labels: None,
                journal: Journal::new(),
            })
        })
    }

    #[inline]
    pub fn labels(&self) -> Option<&Labels> {
        self.0.as_ref()?.labels.as_ref()
    }

    pub fn keep_labels(&mut self, labels: Labels) {
        let followers = self.start_following();
        followers.labels = Some(labels);
        followers.journal.log.push(Entry::BeganLabels);
    }

    #[inline(always)]
    pub fn clear_label_changes(&mut self) {
        if let Some(Followers {
            labels: Some(labels),
            ..
        }) = self.followers()
        {
            labels.clear_changes();
        }
    }

    /// Gives a label to an isolated vertex that was out of use.
    #[inline]
    pub fn put_to_use(&mut self, id: ComponentId) {
        if let Some(Followers {
            labels: Some(labels),
            journal,
            ..
        }) = self.followers()
        {
            labels.begin(id, None, &mut journal.log);
        }
    }
}

impl<F: LevelForest> Observer<F> for Tracker<F> {
    #[inline]
    fn follows_components(&self) -> bool {
        self.0.as_deref().is_some_and(Followers::follows_components)
    }

    #[inline]
    fn notice(&mut self, event: Event<'_, F>) {
        if let Some(followers) = self.followers() {
            followers.notice(event);
        }
    }
}

impl<F: LevelForest> Observer<F> for Followers<F> {
    #[inline(always)]
    fn follows_components(&self) -> bool {
        self.labels.is_some()
    }

    /// The journal notes labels before edges and vertices, and so undoes them afterwards.
    #[inline(always)]
    fn notice(&mut self, event: Event<'_, F>) {
        let Self { labels, journal } = self;
        match event {
            Event::Regrouped(regrouping) => {
                if let Some(labels) = labels {
                    labels.regroup(regrouping, &mut journal.log);
                }
                journal.log.push_edges(regrouping.action, regrouping.edges);
            }
            Event::Renumbered(renumbering) => {
                if let Some(labels) = labels {
                    labels.renumber(renumbering);
                }
            }
            Event::AddedVertex(id) => {
                if let Some(labels) = labels {
                    labels.begin(id, None, &mut journal.log);
                }
                journal.log.push(Entry::AddedVertex);
            }
            Event::ReplacedValue { vertex, former } => journal.push_value(vertex, former),
            Event::Cleared(engine) => {
                journal.push_graph(*engine, labels.as_mut().map(Labels::clear))
            }
        }
    }
}
