mod frontier;

use crate::graph::{Graph, Stop};
use frontier::Frontier;

pub fn shortest(graph: &Graph, from: Stop, to: Stop) -> Option<u32> {
    let mut frontier = Frontier::starting_at(from);
    while let Some(nearest) = frontier.settle_nearest() {
        if nearest.stop == to {
            return Some(nearest.minutes);
        }
        frontier.extend_from_last(graph);
    }
    None
}
