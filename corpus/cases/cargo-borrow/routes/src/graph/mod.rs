mod names;

use crate::Error;
use names::Names;

pub type Stop = usize;

#[derive(Default)]
pub struct Graph {
    names: Names,
    legs: Vec<(Stop, Stop, u32)>,
}

impl Graph {
    pub fn connect(&mut self, from: &str, to: &str, minutes: u32) {
        let leg = (self.names.intern(from), self.names.intern(to), minutes);
        self.legs.push(leg);
    }

    pub fn stop(&self, name: &str) -> Result<Stop, Error> {
        self.names.find(name).ok_or_else(|| Error::UnknownStop(name.to_string()))
    }

    pub fn legs_from(&self, stop: Stop) -> Vec<(Stop, u32)> {
        self.legs.iter().filter(|leg| leg.0 == stop).map(|leg| (leg.1, leg.2)).collect()
    }
}
