//! A random graph among random other columns.

use fastrand::Rng;

pub type Edge = [String; 2];

#[derive(Clone)]
pub enum Cell {
    Missing,
    Whole(u32),
    Fraction(f64),
    Text(String),
}

pub struct Column {
    pub name: &'static str,
    pub cells: Vec<Cell>,
}

pub struct Table {
    pub columns: Vec<Column>,
    /// The places of the source and the target.
    pub ends: [usize; 2],
    /// Its ends have usual names, and no column gives a reason to warn.
    pub is_clean: bool,
}

const USUAL_ENDS: [[&str; 2]; 5] = [
    ["source", "target"],
    ["from", "to"],
    ["bus0", "bus1"],
    ["id_l", "id_r"],
    ["from_stop", "to_stop"],
];
const UNUSUAL_ENDS: [[&str; 2]; 3] = [["lender", "debtor"], ["Von", "Nach"], ["predator", "prey"]];

const NOTES: [&str; 10] = [
    "ok",
    "checked twice",
    "late, again",
    "one; two; three",
    "a 12\" pipe",
    "the \"old\" one",
    "first line\nsecond line",
    "dear all,\n\n# see below\nthanks",
    "#1 in the list",
    "% of the load",
];

struct Extra {
    name: &'static str,
    cell: fn(&mut Rng) -> Cell,
}

fn one_of(texts: &[&str], rng: &mut Rng) -> Cell {
    Cell::Text(texts[rng.usize(..texts.len())].to_owned())
}

#[rustfmt::skip]
const EXTRAS: [Extra; 8] = [
    Extra { name: "note", cell: |rng| one_of(&NOTES, rng) },
    Extra { name: "Remarks (free text)", cell: |rng| one_of(&NOTES, rng) },
    Extra { name: "type", cell: |rng| one_of(&["road", "rail", "ferry"], rng) },
    Extra { name: "colour", cell: |rng| one_of(&["red", "dark green"], rng) },
    Extra { name: "weight", cell: |rng| Cell::Fraction(f64::from(rng.u32(1..100)) / 8.0) },
    Extra { name: "load", cell: |rng| Cell::Fraction(rng.f64()) },
    Extra { name: "km", cell: |rng| Cell::Whole(rng.u32(2..5000)) },
    Extra { name: "paid", cell: |rng| Cell::Whole(rng.u32(..2)) },
];

fn random_ends(rows: usize, rng: &mut Rng) -> [Vec<Cell>; 2] {
    let spellings: [fn(u32) -> Cell; 4] = [
        Cell::Whole,
        |id| Cell::Whole(1000 + 7 * id),
        |id| Cell::Text(format!("stop-{id}")),
        |id| Cell::Text(format!("Elm St, no. {id}")),
    ];
    let spell = spellings[rng.usize(..spellings.len())];

    let vertices = rng.u32(4..4 + 2 * rows as u32);
    [(); 2].map(|()| (0..rows).map(|_| spell(rng.u32(..vertices))).collect())
}

impl Table {
    pub fn random(rng: &mut Rng) -> Self {
        let rows = rng.usize(8..60);
        let has_usual_ends = rng.bool();
        let names = if has_usual_ends {
            rng.choice(USUAL_ENDS)
        } else {
            rng.choice(UNUSUAL_ENDS)
        };
        let names = names.unwrap();

        let mut columns = Vec::new();
        for extra in &EXTRAS {
            if rng.usize(..3) > 0 {
                continue;
            }

            let missing_share = rng.choice([0.0, 0.0, 0.2, 0.8]).unwrap();
            let cell = |_| {
                if rng.f64() < missing_share {
                    Cell::Missing
                } else {
                    (extra.cell)(rng)
                }
            };
            columns.push(Column {
                name: extra.name,
                cells: (0..rows).map(cell).collect(),
            });
        }
        rng.shuffle(&mut columns);

        // No reader can tell which of two unknown names is the source, so that one comes first.
        let source = rng.usize(..=columns.len());
        let target = rng.usize(source + 1..=columns.len() + 1);
        for ((place, name), cells) in [source, target]
            .into_iter()
            .zip(names)
            .zip(random_ends(rows, rng))
        {
            columns.insert(place, Column { name, cells });
        }

        let is_clean = has_usual_ends && columns.iter().all(|column| column.name != "paid");
        Self {
            columns,
            ends: [source, target],
            is_clean,
        }
    }

    pub fn row_count(&self) -> usize {
        self.columns[0].cells.len()
    }

    pub fn end_names(&self) -> [&str; 2] {
        self.ends.map(|end| self.columns[end].name)
    }

    /// Sorted.
    pub fn edges(&self) -> Vec<Edge> {
        let name = |end: usize, row: usize| match &self.columns[end].cells[row] {
            Cell::Whole(id) => id.to_string(),
            Cell::Text(text) => text.clone(),
            Cell::Missing | Cell::Fraction(_) => unreachable!("an end is an id or a name"),
        };

        let mut edges =
            Vec::from_iter((0..self.row_count()).map(|row| self.ends.map(|end| name(end, row))));
        edges.sort();
        edges
    }
}
