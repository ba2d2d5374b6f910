//! A picture of one structure, with a panel for each step of a trace.
//!
//! `levels`, `paths` and `tours` each read their structure into scenes, which `scene` paints.

mod levels;
mod paths;
mod scene;
mod tours;

use crate::trace::Op;
use anyhow::Result;
use hdt::Error;
use scene::{Pen, Scene};

/// With more, the vertices of a panel would crowd each other.
pub const MOST_VERTICES: usize = 12;

/// The structures that can be drawn.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Choice {
    /// Euler tours
    Ett,
    /// Link-cut trees
    LinkCut,
    /// HDT as published, with its levels
    #[value(alias = "textbook-ett")]
    Hdt,
}

/// What a picture says once, above its panels.
struct Heading {
    title: &'static str,
    note: &'static str,
    /// The kinds of line, and their meanings.
    key: &'static [(Pen, &'static str)],
    columns: usize,
}

/// A structure that can say how it looks.
trait Drawn {
    fn heading(&self) -> Heading;

    /// The structure as it stands.
    fn scene(&self) -> Scene;

    /// Runs an operation, and shows what it did. `None` for a query that changes nothing.
    fn step(&mut self, op: Op) -> Result<Option<Scene>, Error>;
}

pub struct Picture {
    structure: Box<dyn Drawn>,
    scenes: Vec<Scene>,
}

impl Picture {
    pub fn new(choice: Choice, vertices: usize) -> Self {
        let structure: Box<dyn Drawn> = match choice {
            Choice::Ett => Box::new(tours::Tours::new(vertices)),
            Choice::LinkCut => Box::new(paths::Paths::new(vertices)),
            Choice::Hdt => Box::new(levels::Levels::new(vertices)),
        };
        Self {
            structure,
            scenes: Vec::new(),
        }
    }

    /// Runs an operation of the set-up. Those share the first panel.
    pub fn set_up(&mut self, op: Op) -> Result<(), Error> {
        self.structure.step(op)?;
        self.scenes = vec![self.structure.scene().titled("at the start".to_owned())];
        Ok(())
    }

    pub fn step(&mut self, op: Op) -> Result<(), Error> {
        self.scenes.extend(self.structure.step(op)?);
        Ok(())
    }

    pub fn panel_count(&self) -> usize {
        self.scenes.len()
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        scene::paint(&self.structure.heading(), &self.scenes)
    }
}
