/** Results for programs. A field, once there, is never removed. */
package org.dissi.report.json;
