/** Workbooks. */
package org.dissi.data.xlsx;
