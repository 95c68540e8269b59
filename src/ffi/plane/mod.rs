//! Systems of equations, and the topology of plane curves.

mod drawing;
mod points;
mod queries;
mod topology;
