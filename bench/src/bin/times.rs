//! Prints the table of times, and draws it beside this program.

use diameter_bench::report::{self, Column};
use diameter_bench::{Programs, Result, Sample, chart, jobs, timing};

fn main() -> Result<()> {
    let samples = Sample::all()?;
    let mut programs = Programs::compile()?;
    let mut columns = Vec::new();
    for sample in &samples {
        let mut jobs = jobs(sample)?;
        jobs.extend(programs.jobs(sample)?);
        let times = timing::rounds(&mut jobs)?;
        columns.push(Column::new(sample, &jobs, times));
    }
    println!("{}", report::times(&columns));
    for note in &programs.notes {
        println!("{note}.\n");
    }
    let path = std::env::current_exe()?.with_file_name("codec.svg");
    std::fs::write(&path, chart::chart(&columns))?;
    eprintln!("The chart is in {}", path.display());
    Ok(())
}
