/** The measurements behind docs/performance.md. */
package org.dissi.benchmark;
