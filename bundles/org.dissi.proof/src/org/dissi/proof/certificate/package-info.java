/** Proofs by sums of squares: that a claim holds, or that its region is empty. */
package org.dissi.proof.certificate;
