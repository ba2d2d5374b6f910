//! What every reader produces, and the checks that make a [`GraphFile`] of it.

use crate::decode::Decoding;
use crate::event::{Action, Event};
use crate::lines::Line;
use crate::options::{Format, Options};
use crate::problem::{Problem, Result};
use crate::text::{counted, quote};
use crate::time::spells::Spell;
use crate::time::{Intervals, Ticks, TimeReader, Times};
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
    pub direction: Direction,
    /// Parts of the description.
    pub notes: Vec<String>,
    pub warnings: Vec<Problem>,
    intervals: Option<Intervals>,
    /// The events at whose own time an edge is not yet live.
    open_starts: Vec<usize>,
    /// In the order of the file.
    removals: Vec<Removal>,
    /// Each event's place in the file, once sorting has moved any.
    order: Option<Vec<u32>>,
}

pub struct Removal {
    /// Its place among the events, before they are sorted.
    row: usize,
    line: u64,
    /// It ends an interval, and the edge is live through its time.
    is_closed: bool,
}

impl Removal {
    pub fn new(row: usize, line: u64) -> Self {
        Self {
            row,
            line,
            is_closed: false,
        }
    }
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
            intervals: None,
            open_starts: Vec::new(),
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
            self.removals.push(Removal::new(self.events.len(), line));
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

    /// Ends the edge that was just inserted.
    pub fn end_latest(&mut self, line: u64, is_open: bool) {
        let row = self.events.len();
        self.events.push(Event {
            action: Action::Remove,
            ..self.events[row - 1]
        });
        self.removals.push(Removal {
            row,
            line,
            is_closed: !is_open,
        });
    }

    /// Adds an edge for the length of a spell.
    pub fn push_spell(
        &mut self,
        [source, target]: [u32; 2],
        spell: Spell,
        times: &mut TimeReader,
        line: &Line,
    ) -> Result<()> {
        self.has_intervals = true;
        self.insert(source, target);
        match spell.start {
            Some(start) => times.push(start.time, line)?,
            None => times.push_beginning(),
        }
        if spell.start.is_some_and(|start| start.is_open) {
            self.open_starts.push(self.events.len() - 1);
        }

        if let Some(end) = spell.end {
            self.end_latest(line.number, end.is_open);
            times.push(end.time, line)?;
        }
        Ok(())
    }

    /// It must come before any sorting.
    pub fn set_times(&mut self, times: TimeReader, options: &mut Options) -> Result<()> {
        self.times = times.finish(options, &mut self.warnings)?;
        if self.has_intervals {
            self.settle_intervals(options.expects_times);
        }
        Ok(())
    }

    /// Makes the intervals all of one kind, by moving the other bounds by one tick, and warns of
    /// those that hold no time.
    fn settle_intervals(&mut self, expects_times: bool) {
        let Some(Times { values, .. }) = &mut self.times else {
            return;
        };

        // Among both kinds, the file's last time stays as it is written.
        let last_end = self
            .removals
            .iter()
            .max_by_key(|end| (values[end.row], end.is_closed));
        let is_closed = last_end.is_some_and(|end| end.is_closed);
        self.intervals = Some(if is_closed {
            Intervals::Closed
        } else {
            Intervals::HalfOpen
        });

        for &row in &self.open_starts {
            values[row] += 1;
        }

        // Under a window, an interval of no length counts as any other event does.
        let is_instant_lost = !is_closed && !expects_times;
        let mut lines = Vec::new();
        for removal in &self.removals {
            let start = values[removal.row - 1];
            let end = values[removal.row] + Ticks::from(removal.is_closed) - Ticks::from(is_closed);
            values[removal.row] = end.max(start);
            if end < start || (end == start && is_instant_lost) {
                lines.push(removal.line);
            }
        }

        if let Some(&first) = lines.first() {
            let cause = format!(
                "an edge's end is not after its start, so it ends as it starts, in {}",
                counted(lines.len(), "row")
            );
            let warning = Problem::at(first, cause).remedy("end_column", "none", "reads no ends");
            self.warnings.push(warning);
        }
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
        Problem::at(self.removals[removal].line, cause).remedy(
            "skip_absent",
            "yes",
            "skips such removals",
        )
    }

    fn insertions(&self) -> impl Iterator<Item = &Event> {
        let events = self.events.iter();
        events.filter(|event| event.action == Action::Insert)
    }

    /// `absent` are places among the events, in rising order.
    fn skip_removals(&mut self, absent: &[usize]) {
        fn remove<T>(items: &mut Vec<T>, places: &[usize]) {
            let mut all = 0..;
            items.retain(|_| {
                all.next()
                    .is_some_and(|place| places.binary_search(&place).is_err())
            });
        }

        remove(&mut self.events, absent);
        if let Some(times) = &mut self.times {
            remove(&mut times.values, absent);
        }
        self.times.take_if(|times| times.values.is_empty());
        self.notes.push(format!(
            "{} of an absent edge skipped",
            counted(absent.len(), "removal")
        ));
    }

    /// Checks every removal, and counts the insertions of an edge that is present.
    fn count_repeats(&mut self, skips_absent: bool) -> Result<usize> {
        if !self.removals.is_empty() {
            let playback = self.play(self.direction);
            match playback.failed_removals[..] {
                ref absent if skips_absent => self.skip_removals(absent),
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

    pub fn finish(
        mut self,
        format: Format,
        decoding: Decoding,
        mut options: Options,
    ) -> Result<GraphFile> {
        self.sort()?;
        let repeats = self.count_repeats(options.skip_absent)?;
        let loops = self.insertions().filter(|event| event.is_loop()).count();

        let mut parts = vec![format!("read as {format}")];
        parts.extend(decoding.is_gzip.then(|| "gzip".to_owned()));
        parts.extend(decoding.encoding.map(|it| it.name().to_owned()));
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

        let rows = match self.intervals {
            Some(_) => counted(self.insertions().count(), "interval"),
            None => counted(self.events.len(), "row"),
        };
        let counts = [rows, counted(loops, "loop"), counted(repeats, "repeat")];

        parts.push(counts.join(", "));

        options.format = Some(format);
        options.encoding = decoding.encoding.map(|it| it.name().to_owned());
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
