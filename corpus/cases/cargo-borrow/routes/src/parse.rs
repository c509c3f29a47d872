use crate::graph::Graph;
use crate::Error;

pub fn timetable(text: &str) -> Result<Graph, Error> {
    let mut graph = Graph::default();
    for (index, line) in text.lines().enumerate() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [from, to, minutes] = words[..] else {
            return Err(Error::BadLine(index + 1));
        };
        graph.connect(from, to, minutes.parse().map_err(|_| Error::BadLine(index + 1))?);
    }
    Ok(graph)
}
