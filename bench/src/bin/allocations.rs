//! Prints the table of allocations. It is a program of its own because counting slows the
//! allocator, and so whichever side allocates more.

use diameter_bench::report::{self, Column};
use diameter_bench::{Result, Sample, jobs};

fn main() -> Result<()> {
    let samples = Sample::all()?;
    let mut columns = Vec::new();
    for sample in &samples {
        let (mut jobs, mut counts) = (jobs(sample)?, Vec::new());
        for job in &mut jobs {
            // The first run grows the buffer that is reused.
            let mut outcome = (job.run)(1);
            let counted = allocation_counter::measure(|| outcome = (job.run)(1));
            counts.push(vec![counted.count_total as f64]);
            outcome?;
        }
        columns.push(Column::new(sample, &jobs, counts));
    }
    println!("{}", report::allocations(&columns));
    Ok(())
}
