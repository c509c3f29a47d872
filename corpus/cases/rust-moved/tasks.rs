use std::collections::BTreeMap;

#[derive(Debug, PartialEq)]
pub enum State {
    Waiting,
    Running { worker: u8 },
    Done(i32),
}

pub struct Task {
    pub name: String,
    pub state: State,
}

#[derive(Default)]
pub struct Board {
    tasks: Vec<Task>,
    by_worker: BTreeMap<u8, Vec<String>>,
}

impl Board {
    pub fn add(&mut self, name: &str) {
        self.tasks.push(Task { name: name.to_owned(), state: State::Waiting });
    }

    pub fn start(&mut self, name: String, worker: u8) -> Option<usize> {
        let index = self.tasks.iter().position(|task| task.name == name)?;
        self.tasks[index].state = State::Running { worker };
        self.by_worker.entry(worker).or_default().push(name);
        println!("{} goes to worker {}", name, worker);
        Some(index)
    }

    pub fn failures(&self) -> impl Iterator<Item = &str> + '_ {
        self.tasks.iter().filter_map(|task| match task.state {
            State::Done(code) if code != 0 => Some(task.name.as_str()),
            _ => None,
        })
    }
}
