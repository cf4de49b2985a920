/** What was read from a file, whatever its format. */
package org.dissi.data.table;
