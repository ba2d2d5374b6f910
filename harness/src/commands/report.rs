//! `harness report`: the charts and tables of stored results.

use crate::charts::folder::Charts;
use crate::input;
use crate::output;
use crate::results::summary::Rows;
use crate::results::{self, Table, sheets, tables};
use crate::text::counted;
use anyhow::{Context, Result, ensure};
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// A results.csv from an earlier run
    #[arg(value_name = "RESULTS.csv")]
    results: PathBuf,
    /// The folder for the charts [default: that of the results]
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// A Markdown page whose tables to refresh, each between `<!-- table NAME -->` and `<!-- end -->`
    #[arg(long, value_name = "FILE.md")]
    page: Vec<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    let rows = results::read(&args.results).with_context(|| input::display_name(&args.results))?;
    let beside = args
        .results
        .parent()
        .filter(|&folder| folder != "")
        .unwrap_or(Path::new("."));
    let folder = args.out.as_deref().unwrap_or(beside);
    fs::create_dir_all(folder)
        .with_context(|| format!("cannot write to the folder {}", folder.display()))?;

    let sheets = sheets::split(&rows);
    if sheets.len() > 1 {
        output::warn(format_args!(
            "the results hold {} sets of unlike runs; \
             each has its own tables, and charts with its number in their names",
            sheets.len()
        ));
    }
    let charts = Charts::stage(&sheets, folder)?;
    let tables = tables_of(&sheets);

    let mut pages = Vec::new();
    for path in &args.page {
        let page = fs::read_to_string(path)
            .map_err(Into::into)
            .and_then(|page| refresh(&page, &tables));
        let page = page.with_context(|| path.display().to_string())?;
        pages.push(output::stage(path, |out| out.write_all(page.as_bytes()))?);
    }

    // Nothing is replaced until everything has been written.
    let chart_count = charts.commit()?;
    for page in pages {
        page.commit()?;
    }

    let charts = counted(chart_count, "chart");
    print(&tables, &format!("Wrote {charts} to {}", folder.display()))
}

pub(super) fn tables_of(sheets: &[Rows]) -> Vec<Table> {
    let mut all = Vec::new();
    for (number, sheet) in (1..).zip(sheets) {
        for mut table in tables::all(sheet) {
            if sheets.len() > 1 {
                table.text = format!(
                    "Set {number}. {}\n{}",
                    sheets::particulars(sheet),
                    table.text
                );
            }
            all.push(table);
        }
    }
    all
}

pub(super) fn print(tables: &[Table], closing: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    for table in tables {
        writeln!(out, "{}\n", table.text)?;
    }
    Ok(writeln!(out, "{closing}")?)
}

fn refresh(page: &str, tables: &[Table]) -> Result<String> {
    let mut parts = page.split("<!-- table ");
    let mut fresh = parts.next().unwrap_or_default().to_owned();

    for part in parts {
        let name = part.split_whitespace().next().unwrap_or_default();
        let (_, after) = part
            .split_once("<!-- end -->")
            .with_context(|| format!("the table '{name}' has no <!-- end -->"))?;

        let texts = Vec::from_iter(
            tables
                .iter()
                .filter(|table| table.name == name)
                .map(|table| table.text.as_str()),
        );

        ensure!(
            !texts.is_empty(),
            "the results have no rows for the table '{name}'"
        );
        fresh += &format!(
            "<!-- table {name} -->\n{}\n<!-- end -->{after}",
            texts.join("\n\n")
        );
    }
    Ok(fresh)
}
