/** Our own solver's entry point, and what a solve will cost. */
package org.dissi.sdp.solve;
