use crate::graph::{Graph, Stop};

#[derive(Clone, Copy)]
pub struct Visit {
    pub stop: Stop,
    pub minutes: u32,
}

pub struct Frontier {
    open: Vec<Visit>,
    settled: Vec<Visit>,
}

impl Frontier {
    pub fn starting_at(stop: Stop) -> Self {
        Frontier { open: vec![Visit { stop, minutes: 0 }], settled: Vec::new() }
    }

    pub fn settle_nearest(&mut self) -> Option<Visit> {
        self.open.sort_by_key(|visit| u32::MAX - visit.minutes);
        let nearest = self.open.pop()?;
        self.settled.push(nearest);
        Some(nearest)
    }

    pub fn extend_from_last(&mut self, graph: &Graph) {
        let last = &self.settled[self.settled.len() - 1];
        for (stop, minutes) in graph.legs_from(last.stop) {
            self.offer(Visit { stop, minutes: last.minutes + minutes });
        }
    }

    fn offer(&mut self, visit: Visit) {
        if self.settled.iter().all(|done| done.stop != visit.stop) {
            self.open.push(visit);
        }
    }
}
