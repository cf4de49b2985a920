/** Semidefinite programs and their interior-point solver. */
package org.dissi.sdp;
