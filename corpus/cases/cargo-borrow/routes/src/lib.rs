//! Finds the shortest route between two stops.
mod error;
pub mod graph;
mod parse;
pub mod search;

pub use error::Error;

pub fn minutes_between(timetable: &str, from: &str, to: &str) -> Result<u32, Error> {
    let graph = parse::timetable(timetable)?;
    let (from, to) = (graph.stop(from)?, graph.stop(to)?);
    search::shortest(&graph, from, to).ok_or(Error::NoRoute)
}
