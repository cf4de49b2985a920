/** The text and the number that one cell holds. */
package org.dissi.data.cell;
