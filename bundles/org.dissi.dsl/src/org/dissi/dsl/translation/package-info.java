/** Translates the EMF model into claims, and finds what is wrong with it on the way. */
package org.dissi.dsl.translation;
