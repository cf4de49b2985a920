/**
 * Dense linear algebra: OpenBLAS for large operands, Java for small ones and as the fallback.
 *
 * <p>The kernel and the order of summation follow from the operands' sizes alone, so results do not
 * depend on timing or on the number of threads.
 */
package org.dissi.blas;
