package org.dissi.sdp.solve;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;

/** The memory that one solve may use. It does not vary with the load, so refusals repeat. */
final class Memory {
  private Memory() {}

  /** Collectors keep part of the heap for young objects, and the caller has data too. */
  static long heap() {
    return (long) (0.65 * Runtime.getRuntime().maxMemory());
  }

  /** Most of the machine's or the container's memory. */
  static long machine() {
    try {
      ObjectName system = new ObjectName(ManagementFactory.OPERATING_SYSTEM_MXBEAN_NAME);
      Object total =
          ManagementFactory.getPlatformMBeanServer().getAttribute(system, "TotalMemorySize");
      return (long) (0.8 * ((Number) total).doubleValue());
    } catch (JMException e) {
      return 2 * heap();
    }
  }
}
