// Both return milliseconds.

export const readWallTime = () => performance.now();

/** Returns the CPU time of this thread, which does not depend on other processes. */
export function readCpuTime() {
  // Linux updates a thread's time only at scheduler ticks, or when the time of its process is read.
  process.cpuUsage();
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}
