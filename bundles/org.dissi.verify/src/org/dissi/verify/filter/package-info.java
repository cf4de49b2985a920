/** Filters on the signals that an ellipsoid bounds. */
package org.dissi.verify.filter;
