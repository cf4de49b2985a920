/** Solvers that are installed as programs. */
package org.dissi.sdp.external;
