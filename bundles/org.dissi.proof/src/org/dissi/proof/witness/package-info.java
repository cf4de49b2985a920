/** The trusted check of a run that breaks a claim. */
package org.dissi.proof.witness;
