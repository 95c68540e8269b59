//! `rootiso solve`: the real solutions of a system.

use super::numbers;
use super::shared::{Equations, Shared, counted};
use crate::failure::{Failure, Result, Status};
use crate::job::Job;
use crate::table;
use crate::terminal::Terminal;
use rootiso::{Error, Points, Topology};
use serde_json::{Value, json};

#[derive(clap::Args)]
pub struct System {
    /// Give the intersection multiplicities of two curves
    #[arg(long, help_heading = "Output")]
    multiplicities: bool,
    /// Print only the number of distinct solutions
    #[arg(long, conflicts_with_all = ["multiplicities", "digits"], help_heading = "Output")]
    count: bool,
    #[command(flatten)]
    pub shared: Shared,
}

impl System {
    pub fn run(&self, terminal: &Terminal) -> Result<()> {
        let (shared, job) = (&self.shared, Job::new(&self.shared.resources, terminal));
        let watch = terminal.watch(job.deadline);
        let Equations { polys, names } = shared.read(&job)?;
        if shared.plot.is_some() && names.len() != 2 {
            return Err(Failure::new(Status::Usage, "--plot needs a system in two variables"));
        }
        let points = match shared.ranges(&names)? {
            Some(ranges) => rootiso::solve_within(&polys, &ranges, &job.options("solving")?)?,
            None => rootiso::solve(&polys, &job.options("solving")?)?,
        };
        let headline = counted(points.len(), "real solution", "real solutions");
        if shared.plot.is_some() {
            shared.draw(&Topology::new(&polys, &job.options("analysing")?)?, &names, &headline, &job)?;
        }
        let output = match (self.count, shared.json) {
            (true, true) => json!({ "variables": names, "count": points.len() }).to_string(),
            (true, false) => points.len().to_string(),
            (false, _) => self.solutions(&points, &names, headline, &job)?,
        };
        drop(watch);
        terminal.print(&output)
    }

    fn solutions(&self, points: &Points, names: &[String], headline: String, job: &Job) -> Result<String> {
        let multiplicity = |k| match points.multiplicity(k, &job.step_options()?) {
            Err(Error::Infinite(_)) => Ok(json!("infinite")),
            found => Ok(json!(found?)),
        };
        let multiplicities = (0..points.len())
            .filter(|_| self.multiplicities)
            .map(multiplicity)
            .collect::<Result<Vec<Value>>>()?;
        let decimals = numbers::decimals(&Vec::from_iter(points.iter()), self.shared.digits, job)?;
        if self.shared.json {
            let solution = |(k, (point, shown)): (usize, (&[_], &Vec<String>))| {
                let point = point.iter().zip(shown).map(|(x, shown)| numbers::to_json(x, shown, job));
                let mut solution = json!({ "point": point.collect::<Result<Value>>()? });
                multiplicities.get(k).into_iter().for_each(|found| solution["multiplicity"] = found.clone());
                Ok(solution)
            };
            let solutions =
                points.iter().zip(&decimals).enumerate().map(solution).collect::<Result<Value>>()?;
            return Ok(
                json!({ "variables": names, "count": points.len(), "solutions": solutions }).to_string()
            );
        } else if points.is_empty() {
            return Ok(headline);
        }
        let mut rows =
            vec![[&["#".into()], names, &["multiplicity".into()][..self.multiplicities.into()]].concat()];
        for (k, shown) in decimals.into_iter().enumerate() {
            let multiplicity = multiplicities.get(k).map(|found| found.to_string().replace('"', ""));
            rows.push([(k + 1).to_string()].into_iter().chain(shown).chain(multiplicity).collect());
        }
        Ok(format!("{headline}\n{}", table::align(&rows)))
    }
}
