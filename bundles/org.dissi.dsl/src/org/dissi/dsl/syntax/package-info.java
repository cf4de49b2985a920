/** From text to the EMF model: decoding, tokens, and syntax errors in the user's words. */
package org.dissi.dsl.syntax;
