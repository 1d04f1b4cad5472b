//! The throughput results, which the table and the chart both show.

/// The speeds on one workload with one consumer.
pub struct Row {
    pub workload: String,
    pub consumer: String,
    /// MB/s for each generator. For logos it is that of the better back end.
    pub speeds: Vec<(&'static str, f64)>,
}

impl Row {
    /// The first generator's speed over each other's.
    pub fn ratios(&self) -> impl Iterator<Item = f64> {
        self.speeds[1..].iter().map(|(_, speed)| self.speeds[0].1 / speed)
    }
}
