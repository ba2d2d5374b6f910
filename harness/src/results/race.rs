//! Ratios between structures, beside their targets.

use super::Family;
use super::summary::{Rows, TIME, figure, geometric_mean};
use super::tables::{Table, table, texts};

const ORDINARY: [&str; 7] = ["critical", "sparse", "dense", "window", "teardown", "grid", "road"];
const HARD: [&str; 3] = ["ring", "barbell", "ladder"];

fn ratio(top: &Rows, bottom: &Rows) -> Option<f64> {
    Some(top.median(TIME)? / bottom.median(TIME)?)
}

fn speed_up(rows: &Rows, ours: &str, theirs: &str, workload: &str) -> Option<f64> {
    ratio(&rows.of(theirs, workload), &rows.of(ours, workload))
}

fn times(ratio: Option<f64>) -> String {
    ratio.map_or("time-out".to_owned(), |ratio| format!("{ratio:.2}×"))
}

/// The geometric mean, the lowest ratio, and any workload that a time-out keeps out of both.
fn spread(rows: &Rows, ours: &str, theirs: &str) -> Option<String> {
    let both = |name: &&str| [ours, theirs].iter().all(|structure| !rows.of(structure, name).0.is_empty());
    let names = rows.by_workload().into_iter().map(|(name, _)| name).filter(both);
    let ratios: Vec<_> = names.map(|name| (speed_up(rows, ours, theirs, name), name)).collect();
    let (finished, stopped): (Vec<_>, Vec<_>) = ratios.into_iter().partition(|(ratio, _)| ratio.is_some());
    let (lowest, workload) =
        finished.iter().min_by(|a, b| a.0.unwrap_or_default().total_cmp(&b.0.unwrap_or_default()))?;
    let mean = times(geometric_mean(finished.iter().map(|(ratio, _)| *ratio)));
    let left_out = |(_, name): &(_, &str)| {
        let loser = if rows.of(ours, name).median(TIME).is_some() { theirs } else { ours };
        format!("; without {name}, where {loser} timed out")
    };
    Some(format!("{mean}; lowest {} on {workload}{}", times(*lowest), stopped.iter().map(left_out).collect::<String>()))
}

pub fn against_peers(rows: &Rows) -> Option<Table> {
    let mut lines = Vec::new();
    for (vertices, rows) in rows.filter(|row| row.family != Family::File).group(|row| row.vertices) {
        let mut add = |ours: &str, workloads: &str, target: &str, measured: Option<String>| {
            lines
                .extend(measured.map(|measured| texts([ours, workloads, &figure(vertices as f64), target, &measured])));
        };
        let forests = rows.filter(|row| row.workload.ends_with("-build") || row.workload.ends_with("-churn"));
        add("link-cut", "build and churn", "3.5× lctree", spread(&forests, "link-cut", "lctree"));
        add("ett", "build and churn", "2.5× lctree", spread(&forests, "ett", "lctree"));
        let ordinary = rows.filter(|row| ORDINARY.contains(&row.workload.as_str()));
        add(
            "DynamicGraph",
            "the seven ordinary graphs",
            "1.5× dndtree; lowest 0.7×",
            spread(&ordinary, "hdt-ett", "dndtree"),
        );
        for workload in HARD {
            let [hard, sparse] = [workload, "sparse"].map(|workload| rows.of("hdt-ett", workload));
            let measured = (!hard.0.is_empty() && !sparse.0.is_empty()).then(|| times(ratio(&hard, &sparse)));
            add("DynamicGraph", workload, "at most 6× its time on sparse", measured);
        }
    }
    for (file, rows) in rows.filter(|row| row.family == Family::File).by_workload() {
        let measured = format!("{} dndtree", times(speed_up(&rows, "hdt-ett", "dndtree", file)));
        lines.push(texts(["DynamicGraph", file, &figure(rows.0[0].vertices as f64), "", &measured]));
    }
    let header = texts(["ours", "workloads", "vertices", "target", "measured"]);
    table("race", "Against the peers: speed-ups as geometric means of median times", header, 5, lines)
}

pub fn own_ratios(rows: &Rows) -> Option<Table> {
    let pairs = [
        ("ett", "ett-splay"),
        ("ett", "ett-red-black"),
        ("ett", "link-cut"),
        ("hdt-ett", "hdt-link-cut"),
        ("hdt-ett", "textbook-ett"),
        ("hdt-ett", "textbook-ett-splay"),
    ];
    let lines = pairs
        .into_iter()
        .filter_map(|(ours, theirs)| Some(texts([ours, theirs, &spread(rows, ours, theirs)?])))
        .collect();
    let caption = format!(
        "Speed-ups at {} vertices: geometric means over the workloads",
        figure(rows.0.first()?.vertices as f64)
    );
    table("ratios", &caption, texts(["structure", "against", "speed-up"]), 3, lines)
}
