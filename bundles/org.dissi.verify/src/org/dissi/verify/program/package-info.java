/** The SOS program that all the theorems share. */
package org.dissi.verify.program;
