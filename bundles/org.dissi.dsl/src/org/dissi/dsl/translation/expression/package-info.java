/** Expands expressions into exact polynomials and matrices. */
package org.dissi.dsl.translation.expression;
