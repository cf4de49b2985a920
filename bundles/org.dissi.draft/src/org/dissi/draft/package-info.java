/** Writes a first specification from a raw log. */
package org.dissi.draft;
