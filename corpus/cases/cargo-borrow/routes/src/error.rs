use std::fmt;

#[derive(Debug, PartialEq)]
pub enum Error {
    BadLine(usize),
    UnknownStop(String),
    NoRoute,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::BadLine(number) => write!(out, "line {number} is not `from to minutes`"),
            Error::UnknownStop(name) => write!(out, "no stop is called {name}"),
            Error::NoRoute => write!(out, "there is no route"),
        }
    }
}
