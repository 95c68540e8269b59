//! How much memory the process's own resource limits leave, such as that of `ulimit -v`.

/// A call holds its input, its results and earlier steps beside the step that asks, so a step may have
/// this part of what is left. `make bench-hosts` measures the whole against the largest step.
const SHARE: u64 = 4;

/// The bytes that one step may hold before an allocation could fail.
#[cfg(target_os = "linux")]
pub(super) fn room() -> u64 {
    use rlimit::{INFINITY, Resource};
    let left = |resource: Resource, field: &str| match resource.get_soft() {
        Ok(INFINITY) | Err(_) => u64::MAX,
        Ok(limit) => limit.saturating_sub(in_use(field).unwrap_or(0)) / SHARE,
    };
    left(Resource::AS, "VmSize:").min(left(Resource::DATA, "VmData:"))
}

#[cfg(not(target_os = "linux"))]
pub(super) fn room() -> u64 {
    u64::MAX / SHARE
}

/// One size of the process, in bytes.
#[cfg(target_os = "linux")]
fn in_use(field: &str) -> Option<u64> {
    let status = std::fs::read("/proc/self/status").ok()?;
    let status = String::from_utf8_lossy(&status);
    let size = status.lines().find_map(|line| line.strip_prefix(field))?;
    Some(size.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}
