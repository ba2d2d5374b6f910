//! `harness list`: the structures and workloads.

use crate::structures::STRUCTURES;
use crate::workloads::WORKLOADS;
use crate::{weighted, workloads};
use anyhow::Result;
use std::io::{self, Write};

pub fn run() -> Result<()> {
    let mut out = io::stdout().lock();
    writeln!(
        out,
        "Structures (--structure). Naming one of our forests also runs HDT over it."
    )?;

    let structures = STRUCTURES
        .iter()
        .map(|structure| (structure.name, structure.about));

    for (name, about) in structures.chain([
        ("hdt", "HDT over every forest"),
        ("all", "everything above"),
    ]) {
        writeln!(out, "  {name:<20}{about}")?;
    }

    for (title, group, is_forest) in [("Forest", "forests", true), ("Graph", "graphs", false)] {
        writeln!(
            out,
            "\n{title} workloads (--workload NAME, or --workload {group} for all of these)"
        )?;
        for workload in WORKLOADS
            .iter()
            .filter(|workload| workload.is_forest() == is_forest)
        {
            writeln!(out, "  {:<20}{}", workload.name, workload.about)?;
        }
    }

    writeln!(
        out,
        "\nStructures with weights (--study spanning --structure NAME)"
    )?;
    for structure in weighted::structures::STRUCTURES {
        writeln!(out, "  {:<20}{}", structure.name, structure.about)?;
    }

    writeln!(
        out,
        "\nWorkloads with weights (--study spanning --workload NAME)"
    )?;
    for workload in workloads::weighted::WORKLOADS {
        writeln!(out, "  {:<20}{}", workload.name, workload.about)?;
    }
    Ok(())
}
