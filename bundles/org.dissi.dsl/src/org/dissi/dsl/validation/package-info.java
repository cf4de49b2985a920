/** Xtext's validator for the language, which is the source of every diagnostic. */
package org.dissi.dsl.validation;
