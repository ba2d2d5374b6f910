//! Whether a run can fit in memory.

use anyhow::{Result, ensure};
use std::sync::LazyLock;

/// The bytes that this process may use: its cgroup's limit, or else the machine's. 0 if unknown.
fn memory_limit() -> u64 {
    static LIMIT: LazyLock<u64> = LazyLock::new(|| {
        let Ok(mut system) = sysinfo::System::new() else {
            return 0;
        };
        system.refresh_memory();

        let own_cgroup = sysinfo::get_current_pid().ok().and_then(|pid| {
            system.refresh_processes(sysinfo::ProcessesToUpdate::Some(&[pid]), false);
            system.process(pid)?.cgroup_limits()
        });
        // In some containers the process's own cgroup is mounted as the root.
        let cgroup = own_cgroup.or_else(|| system.cgroup_limits());
        cgroup.map_or(system.total_memory(), |limits| limits.total_memory)
    });
    *LIMIT
}

/// Refuses work that cannot fit, before the system would grant the memory and then kill the run.
pub fn check_memory(vertices: usize, operations: usize) -> Result<()> {
    const GIB: f64 = (1 << 30) as f64;

    // A low estimate: one forest with its trace and the oracle's tables.
    let needed = (100.0 * vertices as f64 + 24.0 * operations as f64) / GIB;
    let total = memory_limit() as f64 / GIB;
    ensure!(
        total == 0.0 || needed <= total,
        "{vertices} vertices and {operations} operations need over {needed:.1} GiB of memory, \
         and this process may use {total:.1}; lower --vertices or --operations"
    );
    ensure!(
        u32::try_from(operations).is_ok(),
        "{operations} operations are more than the limit of {}",
        u32::MAX
    );
    Ok(())
}
