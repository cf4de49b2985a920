/** The SDPA format and other solvers' answers. */
package org.dissi.sdp.file;
