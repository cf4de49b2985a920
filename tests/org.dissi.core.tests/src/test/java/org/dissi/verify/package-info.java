/** A simulated input-output log, and the system that reads it. */
package org.dissi.verify;
