//! How much memory the process's container leaves. A container is a Linux control group, of version 1
//! or 2. No allocation fails at its limit: the kernel kills the process.

use std::fs;
use std::path::Path;

/// Where one version of control groups is mounted, and what it calls its figures.
struct Version {
    /// The controller that `/proc/self/cgroup` lists for the group. Version 2 lists none.
    controller: &'static str,
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The rows of `memory.stat` that count caches, which the kernel drops before it kills.
    caches: &'static [&'static str],
}

const VERSIONS: [Version; 2] = [
    Version {
        controller: "memory",
        mount: "sys/fs/cgroup/memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        caches: &["total_active_file", "total_inactive_file"],
    },
    Version {
        controller: "",
        mount: "sys/fs/cgroup",
        limit: "memory.max",
        usage: "memory.current",
        caches: &["active_file", "inactive_file", "slab_reclaimable"],
    },
];

/// Version 1 writes a number of bytes above this where there is no limit. Version 2 writes `max`.
const NO_LIMIT: u64 = 1 << 62;

/// The bytes that the process may still touch, or `None` if no group limits it. `root` is the root of the
/// file system.
pub(super) fn left(root: &Path) -> Option<u64> {
    let groups = fs::read(root.join("proc/self/cgroup")).ok()?;
    let groups = String::from_utf8_lossy(&groups);
    VERSIONS.iter().find_map(|version| Some(version.left(root, version.group(&groups)?)))?
}

impl Version {
    /// The path of the process's group, from lines of the form `number:controllers:path`.
    fn group<'a>(&self, groups: &'a str) -> Option<&'a str> {
        let entries = groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(':'));
        let mut ours = entries.filter(|(names, _)| names.split(',').any(|name| name == self.controller));
        ours.next().map(|(_, path)| path.trim_start_matches('/'))
    }

    /// The least that the group or any group above it leaves. A container often has its own group mounted
    /// as the topmost one, and the directories of the path are then absent.
    fn left(&self, root: &Path, group: &str) -> Option<u64> {
        let mount = root.join(self.mount);
        Path::new(group).ancestors().filter_map(|group| self.left_in(&mount.join(group))).min()
    }

    fn left_in(&self, directory: &Path) -> Option<u64> {
        let read = |name| fs::read_to_string(directory.join(name)).ok();
        let number = |name| read(name)?.trim().parse::<u64>().ok();
        let limit = number(self.limit).filter(|&limit| limit < NO_LIMIT)?;
        let statistics = read("memory.stat").unwrap_or_default();
        let rows = statistics.lines().filter_map(|line| line.split_once(' '));
        let caches = rows.filter(|(name, _)| self.caches.contains(name));
        let cached = caches.filter_map(|(_, bytes)| bytes.parse().ok()).fold(0, u64::saturating_add);
        Some(limit.saturating_sub(number(self.usage).unwrap_or(0).saturating_sub(cached)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What is left in a file system with these groups, and these files under `/sys/fs/cgroup`.
    fn left_with(groups: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = std::env::temp_dir().join(format!("rootiso-container-{}", std::process::id()));
        let files = files.iter().map(|&(name, text)| (format!("sys/fs/cgroup/{name}"), text));
        for (name, text) in files.chain([("proc/self/cgroup".into(), groups)]) {
            fs::create_dir_all(root.join(&name).parent().unwrap()).unwrap();
            fs::write(root.join(name), text).unwrap();
        }
        let found = left(&root);
        fs::remove_dir_all(root).unwrap();
        found
    }

    #[test]
    fn the_tightest_group_counts_and_caches_do_not() {
        let nested = [
            ("a/b/memory.max", "900\n"),
            ("a/b/memory.current", "100\n"),
            ("a/memory.max", "1000\n"),
            ("a/memory.current", "700\n"),
            ("a/memory.stat", "anon 600\nfile 100\ninactive_file 30\nactive_file 20\n"),
            ("memory.max", "max\n"),
        ];
        assert_eq!(left_with("0::/a/b\n", &nested), Some(350));
        assert_eq!(left_with("0::/elsewhere\n", &nested), None);
        assert_eq!(left_with("0::/\n", &[("memory.max", "10\n"), ("memory.current", "11\n")]), Some(0));

        let hybrid = "5:cpu:/other\n4:blkio,memory:/docker/1f\n0::/\n";
        let own = [
            ("memory/memory.limit_in_bytes", "1000\n"),
            ("memory/memory.usage_in_bytes", "700\n"),
            ("memory/memory.stat", "inactive_file 1\ntotal_inactive_file 30\n"),
        ];
        assert_eq!(left_with(hybrid, &own), Some(330));
        assert_eq!(left_with(hybrid, &[("memory/memory.limit_in_bytes", "9223372036854771712\n")]), None);
        assert_eq!(left_with("nonsense", &own), None);
    }
}
