use crate::output::{self, Staged};
use crate::results::summary::Rows;
use crate::results::{Table, tables};
use crate::results::{self, Row};
use crate::{charts, input};
use anyhow::{Context, Result};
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
    let beside = args.results.parent().filter(|&folder| folder != "").unwrap_or(Path::new("."));
    let folder = args.out.as_deref().unwrap_or(beside);
    fs::create_dir_all(folder).with_context(|| format!("cannot write to the folder {}", folder.display()))?;
    let (mut staged, tables) = (stage_charts(&rows, folder)?, tables::all(&Rows(rows.iter().collect())));
    let chart_count = staged.len();
    for path in &args.page {
        let page = fs::read_to_string(path).map_err(Into::into).and_then(|page| refresh(&page, &tables));
        let page = page.with_context(|| path.display().to_string())?;
        staged.push(output::stage(path, |out| out.write_all(page.as_bytes()))?);
    }
    staged.into_iter().try_for_each(Staged::commit)?;
    print(&tables, format_args!("Wrote {chart_count} charts to {}", folder.display()))
}

pub(super) fn stage_charts(rows: &[Row], folder: &Path) -> Result<Vec<Staged>> {
    let figures = charts::studies::all(&Rows(rows.iter().collect())).into_iter();
    figures
        .map(|(name, figure)| {
            figure.to_png().and_then(|png| output::stage(&folder.join(name), |out| out.write_all(&png)))
        })
        .collect()
}

pub(super) fn print(tables: &[Table], closing: std::fmt::Arguments) -> Result<()> {
    let mut out = io::stdout().lock();
    tables.iter().try_for_each(|table| writeln!(out, "{}\n", table.text))?;
    Ok(writeln!(out, "{closing}")?)
}

fn refresh(page: &str, tables: &[Table]) -> Result<String> {
    let mut parts = page.split("<!-- table ");
    let mut fresh = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let name = part.split_whitespace().next().unwrap_or_default();
        let (_, after) =
            part.split_once("<!-- end -->").with_context(|| format!("the table '{name}' has no <!-- end -->"))?;
        let table = tables
            .iter()
            .find(|table| table.name == name)
            .with_context(|| format!("the results have no rows for the table '{name}'"))?;
        fresh += &format!("<!-- table {name} -->\n{}\n<!-- end -->{after}", table.text);
    }
    Ok(fresh)
}
