/** Exact polynomials, vectors and matrices. */
package org.dissi.algebra;
