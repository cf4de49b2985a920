/** Delimited text. */
package org.dissi.data.text;
