/** From the EMF model to claims. Whatever cannot be translated is reported as a problem. */
package org.dissi.dsl.generator;
