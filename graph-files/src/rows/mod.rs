//! What every reader produces, and the checks that make a [`GraphFile`] of it.

mod intervals;

use crate::event::{Action, Event};
use crate::options::{Format, Options};
use crate::problem::{Problem, Result};
use crate::text::{counted, quote};
use crate::time::{Intervals, Times};
use crate::vertices::Vertices;
use hashbrown::HashMap;

/// A file that has been read. The [crate's front page](crate) has an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GraphFile {
    /// The format that it was read in.
    pub format: Format,
    /// Every vertex that an event names, and any that the file declares besides.
    pub vertices: Vertices,
    /// In time order, with ties in the file's order. Every removal finds its edge present.
    pub events: Vec<Event>,
    /// The time of each event, if the file has times.
    pub times: Option<Times>,
    /// Set if the file gives each edge a start and perhaps an end, which are its insertion and its
    /// removal. The edge is then active for all the time between them.
    pub intervals: Option<Intervals>,
    /// The caller's options, with all that was worked out from the file. They repeat this reading.
    pub options: Options,
    /// One line for people that says how the file was read.
    pub description: String,
    /// The ways in which this reading may not be what the file's author meant.
    pub warnings: Vec<Problem>,
}

/// Whether a removal must name its ends in the same order as the insertion did.
#[derive(Clone, Copy)]
pub enum Direction {
    Matters,
    Ignored,
}

/// A file's events, not yet checked against each other.
pub struct Rows {
    pub vertices: Vertices,
    pub events: Vec<Event>,
    pub times: Option<Times>,
    /// Each edge has a start, and perhaps an end.
    pub has_intervals: bool,
    /// Some rows were skipped for want of a time.
    pub lacks_untimed_rows: bool,
    pub direction: Direction,
    /// Parts of the description.
    pub notes: Vec<String>,
    pub warnings: Vec<Problem>,
    intervals: Option<Intervals>,
    /// The events that come just after their times: open starts and closed ends.
    delayed: Vec<usize>,
    /// In the order of the file.
    removals: Vec<Removal>,
    /// Each event's place in the file, once sorting has moved any.
    order: Option<Vec<u32>>,
}

pub struct Removal {
    /// Its place among the events, before they are sorted.
    pub row: usize,
    pub line: u64,
}

/// What comes of playing the events in order.
pub struct Playback {
    /// How many insertions repeat an edge that is present.
    repeats: usize,
    /// The events that remove an edge which is absent.
    pub failed_removals: Vec<usize>,
}

impl Rows {
    pub fn new(vertices: Vertices) -> Self {
        Self {
            vertices,
            events: Vec::new(),
            times: None,
            has_intervals: false,
            lacks_untimed_rows: false,
            intervals: None,
            delayed: Vec::new(),
            direction: Direction::Ignored,
            notes: Vec::new(),
            warnings: Vec::new(),
            removals: Vec::new(),
            order: None,
        }
    }

    /// For a format whose vertices are known only at the end.
    pub fn without_vertices() -> Self {
        Self::new(Vertices::numbered(0, 0))
    }

    #[inline]
    pub fn push(&mut self, event: Event, line: u64) {
        if event.action == Action::Remove {
            let row = self.events.len();
            self.removals.push(Removal { row, line });
        }
        self.events.push(event);
    }

    #[inline]
    pub fn insert(&mut self, source: u32, target: u32) {
        self.events.push(Event {
            action: Action::Insert,
            source,
            target,
        });
    }

    /// Makes removals of these insertions. It must come before any sorting.
    pub fn set_removals(&mut self, removals: Vec<Removal>) {
        for removal in &removals {
            self.events[removal.row].action = Action::Remove;
        }
        self.removals = removals;
    }

    /// Makes an insertion of every removal.
    pub fn cancel_removals(&mut self) {
        self.removals.clear();
        for event in &mut self.events {
            event.action = Action::Insert;
        }
    }

    /// Sorts the events by time. A second call changes nothing.
    pub fn sort(&mut self) -> Result<()> {
        if u32::try_from(self.events.len()).is_err() {
            let cause = format!("the file has more rows than the limit of {}", u32::MAX);
            return Err(Problem::new(cause));
        }

        let Some(times) = &mut self.times else {
            return Ok(());
        };

        if let Some(order) = times.sort() {
            self.events = order.iter().map(|&row| self.events[row as usize]).collect();
            self.order = Some(order);
        }
        Ok(())
    }

    pub fn play(&self, direction: Direction) -> Playback {
        let mut copies_present = HashMap::<u64, u32>::new();
        let mut playback = Playback {
            repeats: 0,
            failed_removals: Vec::new(),
        };

        for (index, event) in self.events.iter().enumerate() {
            let key = match direction {
                Direction::Matters => event.directed_key(),
                Direction::Ignored => event.key(),
            };

            match event.action {
                Action::Query => {}
                Action::Insert => {
                    let copies = copies_present.entry(key).or_default();
                    playback.repeats += usize::from(*copies > 0 && !event.is_loop());
                    *copies += 1;
                }
                Action::Remove => match copies_present.get_mut(&key) {
                    None => playback.failed_removals.push(index),
                    Some(1) => drop(copies_present.remove(&key)),
                    Some(copies) => *copies -= 1,
                },
            }
        }
        playback
    }

    /// The error for an event that removes an absent edge.
    pub fn failed_removal(&self, index: usize) -> Problem {
        let row = match &self.order {
            Some(order) => order[index] as usize,
            None => index,
        };
        let removal = self.removals.partition_point(|removal| removal.row < row);

        let source = quote(&self.vertices.name(self.events[index].source));
        let target = quote(&self.vertices.name(self.events[index].target));
        let cause = format!("there is no edge from {source} to {target} to delete");
        let refusal = Problem::at(self.removals[removal].line, cause);
        refusal.remedy("skip_absent", "yes", "skips such removals")
    }

    fn insertions(&self) -> impl Iterator<Item = &Event> {
        let events = self.events.iter();
        events.filter(|event| event.action == Action::Insert)
    }

    /// Inserts each absent edge just before its removal, so that only its vertices are seen.
    fn skip_removals(&mut self, absent: &[usize]) {
        let mut places = Vec::from_iter((0..self.events.len()).chain(absent.iter().copied()));
        places.sort();

        self.events = places.iter().map(|&place| self.events[place]).collect();
        if let Some(Times { values, .. }) = &mut self.times {
            *values = places.iter().map(|&place| values[place]).collect();
        }
        for (earlier, place) in absent.iter().enumerate() {
            self.events[place + earlier].action = Action::Insert;
        }
    }

    /// Checks every removal, and counts the insertions of an edge that is present.
    fn count_repeats(&mut self, skips_absent: bool) -> Result<usize> {
        if !self.removals.is_empty() {
            let playback = self.play(self.direction);
            match playback.failed_removals[..] {
                ref absent if skips_absent => {
                    let skipped = counted(absent.len(), "removal");
                    self.notes
                        .push(format!("{skipped} of an absent edge skipped"));
                    self.skip_removals(absent);
                }
                [index, ..] => return Err(self.failed_removal(index)),
                [] => {}
            }
            return Ok(playback.repeats);
        }

        // Without removals the order is of no account, and sorting is faster than a hash table.
        let edges = self.insertions().filter(|event| !event.is_loop());
        let mut keys: Vec<_> = edges.map(|event| event.key()).collect();
        keys.sort_unstable();
        Ok(keys.windows(2).filter(|pair| pair[0] == pair[1]).count())
    }

    pub fn finish(mut self, format: Format, is_gzip: bool, options: Options) -> Result<GraphFile> {
        self.sort()?;
        let loops = self.insertions().filter(|event| event.is_loop()).count();
        let rows = match self.intervals {
            Some(_) => counted(self.insertions().count(), "interval"),
            None => counted(self.events.len(), "row"),
        };
        let repeats = self.count_repeats(options.skip_absent)?;

        let mut parts = vec![format!("read as {format}")];
        parts.extend(is_gzip.then(|| "gzip".to_owned()));
        parts.extend(options.encoding.clone());
        parts.append(&mut self.notes);
        parts.extend(self.vertices.is_two_sided().then(|| "bipartite".to_owned()));

        if self.order.is_some() {
            parts.push("sorted by time".to_owned());
        }

        parts.push(match &self.times {
            Some(times) => times.clock.describe(),
            None => "no times".to_owned(),
        });

        parts.extend(self.intervals.map(|intervals| match intervals {
            Intervals::HalfOpen => "an edge is gone at its end time".to_owned(),
            Intervals::Closed => "an edge is live through its end time".to_owned(),
        }));

        parts.push([rows, counted(loops, "loop"), counted(repeats, "repeat")].join(", "));

        Ok(GraphFile {
            format,
            options,
            vertices: self.vertices,
            events: self.events,
            times: self.times,
            intervals: self.intervals,
            description: parts.join("; "),
            warnings: self.warnings,
        })
    }
}
