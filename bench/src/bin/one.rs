use diameter_bench::{Result, Sample, jobs};
fn main() -> Result<()> {
    let a = Vec::from_iter(std::env::args().skip(1));
    let samples = Sample::all()?;
    if a.len() == 1 {
        let mut all = Vec::from_iter(samples.iter().map(|s| jobs(s).unwrap()));
        for line in std::io::stdin().lines() {
            let w = Vec::from_iter(line?.split(' ').map(|w| w.parse::<usize>().unwrap()));
            let job = &mut all[w[0]][w[1]];
            (job.run)(w[2] as u32 / 8)?;
            println!(
                "{}",
                (job.run)(w[2] as u32)?.as_nanos() as f64 / w[2] as f64
            );
        }
        return Ok(());
    }
    if a.is_empty() {
        for s in &samples {
            let mut j = jobs(s)?;
            let t = Vec::from_iter(diameter_bench::timing::rounds(&mut j)?.into_iter().map(
                |mut v| {
                    v.sort_by(f64::total_cmp);
                    v[150]
                },
            ));
            for (j, t) in j.iter().zip(&t) {
                print!("{:.4}/{:?} {t:.1}  ", format!("{:?}", j.side), j.work);
            }
            println!(
                "\n   dec {:.2} build {:.2} enc/floor {:.2}",
                t[4] / t[1],
                t[5] / t[2],
                t[3] / t[0]
            );
        }
        return Ok(());
    }
    let mut jobs = jobs(&samples[a[0].parse::<usize>()?])?;
    let n: u32 = a[2].parse()?;
    let job = &mut jobs[a[1].parse::<usize>()?];
    println!("{:?} {:?}", job.work, (job.run)(n)? / n);
    Ok(())
}
