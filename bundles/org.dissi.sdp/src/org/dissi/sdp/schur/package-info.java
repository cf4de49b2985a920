/** The constraint operator A of a problem, and the assembly of its Schur matrix. */
package org.dissi.sdp.schur;
