/** Chooses what to try for a claim, and puts the findings into words. */
package org.dissi.verify.strategy;
