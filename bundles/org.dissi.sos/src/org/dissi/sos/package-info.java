/** Sum-of-squares programs: lowering to an SDP, and rounding back to exact numbers. */
package org.dissi.sos;
